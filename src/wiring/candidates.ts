import type { Channel } from '../capture/capture.js';
import { type ParsedName, readerOf } from './names.js';
import type { Pin, Pinout } from './pins.js';
import { type Wires, wiresOf } from './source.js';

/** Where a signal is, and whose it is. */
export interface Place {
  readonly scope: readonly string[];
  readonly path: readonly string[];
  readonly qualifiers: readonly string[];
}

/** A wire, vector or family of wires whose name fits a role. */
export interface Candidate extends Place {
  /** The usual name that it bears. */
  readonly usual: string;
  readonly common: boolean;
  readonly side: number;
  readonly vector: boolean;
  /** By the role's bit numbers. */
  readonly wires: Wires;
  /** It has further bits, which the role has no room for. */
  overflows: boolean;
}

export interface NamedChannel {
  readonly channel: Channel;
  readonly name: ParsedName;
}

export const usualNames = (pin: Pin): string[] => [...(pin.names ?? []), ...(pin.commonNames ?? [])];

function candidatesNamed(usual: string, pin: Pin, pinout: Pinout, channels: readonly NamedChannel[]): Candidate[] {
  const read = readerOf(usual, pinout.prefixes);
  const width = pin.width ?? 1;
  const common = !pin.names?.includes(usual);
  const found: Candidate[] = [];
  const families = new Map<string, Candidate>();
  for (const [index, { channel, name }] of channels.entries()) {
    const reading = read(name);
    const vector = channel.width > 1;
    if (!reading || (vector && width === 1)) continue;
    const { number, side } = reading;
    const isBit = width > 1 && !vector;
    if (isBit && number === undefined && !pin.perDevice) continue;
    const qualifiers = isBit || number === undefined ? reading.qualifiers : [...reading.qualifiers, String(number)];
    const all = [...wiresOf(channel, index, isBit ? number : 0)];
    const fitting = all.filter(([bit]) => bit >= 0 && bit < width);
    const key = JSON.stringify([name.path, qualifiers, side, vector]);
    let family = families.get(key);
    if (!family || fitting.some(([bit, wire]) => (family?.wires.get(bit) ?? wire).net !== wire.net)) {
      const { scope, path } = name;
      family = { scope, path, qualifiers, usual, common, side, vector, wires: new Map(), overflows: false };
      families.set(key, family);
      found.push(family);
    }
    for (const [bit, wire] of fitting) family.wires.set(bit, wire);
    // REQ64# is another signal, not a sixty-fifth master.
    family.overflows ||= fitting.length < all.length && (vector || !pin.perDevice);
  }
  return found.filter(({ wires }) => wires.size > 0);
}

/** Everything that is named like the pin, wherever it is. */
export const candidatesFor = (pin: Pin, pinout: Pinout, channels: readonly NamedChannel[]): Candidate[] =>
  usualNames(pin).flatMap((usual) => candidatesNamed(usual, pin, pinout, channels));
