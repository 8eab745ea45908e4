import type { Channel } from '../capture/capture.js';
import { InputError, type Remark } from '../common/errors.js';
import { didYouMean, listed, plural } from '../common/text.js';
import { usualNames } from './candidates.js';
import { ChannelLookup, type Found, type Refuse } from './lookup.js';
import type { Pin, Pinout } from './pins.js';
import type { Source, Wires } from './source.js';

/** One `--map`, understood. */
export interface Mapping {
  /** With its bus: `pci.ad`. */
  readonly role: string;
  /** Absent if it is for the whole role. */
  readonly bit: number | undefined;
  /** Absent for `none`. */
  readonly source: Source | undefined;
}

function findRole(text: string, pinouts: readonly Pinout[], refuse: Refuse): { role: string; pin: Pin; bit?: number } {
  const [, role, index] = /^(.*?)(?:\[(\d+)\])?$/s.exec(text.trim().toLowerCase()) ?? [];
  const pins = new Map<string, Pin>(
    pinouts.flatMap(({ bus, pins }) => Object.entries(pins).map(([name, pin]) => [`${bus}.${name}`, pin] as const)),
  );
  const pin = pins.get(role);
  if (!pin) {
    const valid = [...pins].filter(([, { borrows }]) => !borrows).map(([name]) => name);
    const lacksBus = valid.find((name) => name.endsWith(`.${role}`));
    const ofBus = valid.filter((name) => name.startsWith(`${role.split('.')[0]}.`));
    // `pci.clock` is nearer to `pci.lock`, but means `pci.clk`.
    const alias = ofBus.find((name) => usualNames(pins.get(name) as Pin).includes(role.split('.')[1]));
    const meant = lacksBus ?? alias;
    const choices = ofBus.length
      ? `That bus has ${listed(ofBus)}.`
      : `Write BUS.ROLE, where BUS is ${listed(
          pinouts.map(({ bus }) => bus),
          'or',
        )}.`;
    return refuse(
      `there is no role ${role}`,
      meant ? `Did you mean ${meant}?` : didYouMean(role, valid).trim() || choices,
    );
  }
  if (pin.borrows) refuse(`${role} is the same wire as ${pin.borrows}`, `Map ${pin.borrows} instead.`);
  if (index === undefined) return { role, pin };
  if (!pin.width) refuse(`${role} is a single wire`, `Write ${role} with no index.`);
  if (Number(index) >= pin.width) refuse(`${role} has no bit ${index}`, `Its bits are 0 to ${pin.width - 1}.`);
  return { role, pin, bit: Number(index) };
}

function asOneWire(found: Found, given: string, bit: number, refuse: Refuse): Wires {
  const [[number, wire]] = found.wires;
  if (found.wires.size > 1) {
    refuse(`${found.name} has ${found.wires.size} bits, and one is needed`, `Pick one, as in '${given}[${number}]'.`);
  }
  return new Map([[bit, wire]]);
}

/** Bits keep their numbers if the role has them all; a run of just the role's width is moved down to bit 0. */
function asWideRole(found: Found, role: string, width: number, refuse: Refuse, remark: Remark): Wires {
  const numbers = [...found.wires.keys()];
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  if (low >= 0 && high < width) return found.wires;
  if (high - low + 1 === width) return new Map([...found.wires].map(([number, wire]) => [number - low, wire]));
  if (low !== 0) {
    refuse(
      `${found.name} has bits ${low} to ${high}, and ${role} has bits 0 to ${width - 1}`,
      `Select ${plural(width, 'bit')} with [HIGH:LOW], or map them one by one as '${role}[0]=CHANNEL'.`,
    );
  }
  remark(`${found.name} is wider than ${role}: only its bits 0 to ${width - 1} are read.`);
  return new Map([...found.wires].filter(([number]) => number < width));
}

export function readMappings(
  channels: readonly Channel[],
  pinouts: readonly Pinout[],
  { file, map = {}, remark }: { file: string; map?: Readonly<Record<string, string>>; remark: Remark },
): Mapping[] {
  if (Object.keys(map).length === 0) return [];
  const lookup = new ChannelLookup(channels);
  return Object.entries(map).map(([left, right]): Mapping => {
    const refuse: Refuse = (cause, remedy) => {
      throw new InputError({ file, place: `--map ${left}=${right}`, cause, remedy });
    };
    const { role, pin, bit } = findRole(left, pinouts, refuse);
    const text = right.trim();
    if (text === 'none') return { role, bit, source: undefined };
    // Some analyzers' users mark an active-low channel by naming it `!RESET`.
    const invert = text.startsWith('!') && !channels.some(({ name, leaf }) => name === text || leaf === text);
    const given = invert ? text.slice(1).trim() : text;
    if (given === '') refuse('no channel is given', `Name one, or write ${left}=none to leave the role empty.`);
    const width = bit === undefined ? (pin.width ?? 1) : 1;
    const found = lookup.find(given, width > 1 && !pin.perDevice, refuse);
    if (width > 1 && !found.numbered && !pin.perDevice) {
      refuse(
        `${found.name} is one wire, and ${role} has ${width}`,
        `Name a vector or the stem of a family of wires, or map one bit as '${role}[0]=${given}'.`,
      );
    }
    const wires =
      width > 1 && found.numbered
        ? asWideRole(found, role, width, refuse, remark)
        : asOneWire(found, given, bit ?? 0, refuse);
    const polarised: Wires = new Map([...wires].map(([number, wire]) => [number, { ...wire, invert }]));
    return { role, bit, source: { name: (invert ? '!' : '') + found.name, wires: polarised } };
  });
}
