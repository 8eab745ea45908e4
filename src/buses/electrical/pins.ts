import type { Channel } from '../../capture/capture.js';
import { candidatesFor } from '../../wiring/candidates.js';
import { nameChannels } from '../../wiring/card-names.js';
import { readMappings } from '../../wiring/mapping.js';
import { strangeWords } from '../../wiring/ranking.js';
import type { Wiring } from '../../wiring/wiring.js';
import type { Bus } from '../bus.js';
import { BUSES } from '../buses.js';

/** An analog channel with a role. */
export interface AnalogPin {
  readonly bus: Bus;
  readonly role: string;
  readonly label: string;
  readonly channel: number;
}

/**
 * Gives analog channels their roles. An oscilloscope has too few channels for a whole bus, so a pin counts even where
 * its bus was not found; and a pin that is decoded from a logic channel is measured on an analog one of its name.
 */
export function findAnalogPins(
  file: string,
  channels: readonly Channel[],
  wiring: Wiring,
  map: Readonly<Record<string, string>> = {},
): AnalogPin[] {
  if (channels.every(({ kind }) => kind !== 'analog')) return [];
  const pins = new Map<number, AnalogPin | undefined>();
  const add = (bus: Bus, role: string, bit: number, channel: number, invert: boolean): void => {
    const { label, width, borrows, perDevice } = bus.pinout.pins[role];
    if (borrows || pins.has(channel) || channels[channel].kind !== 'analog') return;
    const indexed = width && !(perDevice && bit === 0) ? label.replace(/#?$/, `[${bit}]$&`) : label;
    // Behind an inverter, the voltages are not the pin's.
    pins.set(channel, invert ? undefined : { bus, role, label: indexed, channel });
  };
  const roles = BUSES.flatMap((bus) => Object.keys(bus.pinout.pins).map((role) => ({ bus, role })));
  const nameOf = ({ bus, role }: (typeof roles)[number]): string => `${bus.pinout.bus}.${role}`;

  const pinouts = BUSES.map(({ pinout }) => pinout);
  const mappings = readMappings(channels, pinouts, { file, map, remark: () => undefined });
  for (const mapping of mappings) {
    const { bus, role } = roles.find((known) => nameOf(known) === mapping.role) as (typeof roles)[number];
    for (const [bit, { channel, invert }] of mapping.source?.wires ?? []) add(bus, role, bit, channel, invert);
  }
  for (const wires of wiring.buses.filter(({ implied }) => !implied)) {
    const bus = BUSES.find(({ pinout }) => pinout.bus === wires.pinout.bus) as Bus;
    for (const { word, shift, channel, invert } of wiring.taps) {
      if (wires.tapped[word - wires.firstWord] === undefined) continue;
      const [role, bit = 0] = wires.signalAt(32 * (word - wires.firstWord) + shift).split(/[[\]]/);
      add(bus, role, Number(bit), channel, invert);
    }
  }
  const analog = nameChannels(channels).filter(({ channel }) => channel.kind === 'analog');
  for (const { bus, role } of roles) {
    const emptied = mappings.some((mapping) => mapping.role === nameOf({ bus, role }) && !mapping.source);
    if (emptied || [...pins.values()].some((pin) => pin?.bus === bus && pin.role === role)) continue;
    const [candidate, rival] = candidatesFor(bus.pinout.pins[role], bus.pinout, analog).filter(
      (named) => !named.common && strangeWords(named, undefined, bus.pinout).length === 0,
    );
    if (candidate && !rival) for (const [bit, { channel }] of candidate.wires) add(bus, role, bit, channel, false);
  }
  return [...pins.values()].filter((pin) => pin !== undefined);
}
