import { isSocketWord, type NamedChannel, socketNamed } from './card-names.js';
import { plain } from './connector.js';
import { readerOf } from './names.js';
import type { Pin, Pinout } from './pins.js';
import { type Wire, type Wires, wiresOf } from './source.js';

/** Where a signal is, and whose it is. */
export interface Place {
  readonly scope: readonly string[];
  readonly path: readonly string[];
  readonly qualifiers: readonly string[];
  /** Its name or scope says which socket it is on. */
  readonly onSocket?: boolean;
}

/** A wire, vector or family of wires whose name fits a role. */
export interface Candidate extends Place {
  /** The usual name that it bears. */
  readonly usual: string;
  readonly common: boolean;
  readonly side: number;
  /** It bears the pin's very label, active-low mark and all. */
  readonly exact: boolean;
  readonly vector: boolean;
  /** Some of it is measured in volts. */
  analog: boolean;
  /** By the role's bit numbers. */
  readonly wires: Wires;
  /** It has further bits, which the role has no room for. */
  overflows: boolean;
}

export const usualNames = (pin: Pin): string[] => [...(pin.names ?? []), ...(pin.commonNames ?? [])];

const LOW_MARK = /(#|_[nlb])$|^[!~/]|^n_?(?=r)/i;

function candidatesNamed(usual: string, pin: Pin, pinout: Pinout, channels: readonly NamedChannel[]): Candidate[] {
  const read = readerOf(usual, pinout.prefixes);
  const width = pin.width ?? 1;
  const common = !pin.names?.includes(usual);
  const found: Candidate[] = [];
  const families = new Map<string, Candidate>();
  for (const { channel, index, name, only } of channels) {
    const reading = read(name);
    const vector = channel.width > 1 && only === undefined;
    if (!reading || (vector && width === 1)) continue;
    // Beside a mere VCC, `EEPROM_VCC` and `VCC5` are other parts' rails.
    const foreign = reading.number !== undefined || reading.qualifiers.some((word) => !pinout.prefixes.includes(word));
    if (pinout.voltagesOnly && (channel.kind !== 'analog' || foreign)) continue;
    const { number, side } = reading;
    const isBit = width > 1 && !vector;
    if (isBit && number === undefined && !pin.perDevice) continue;
    const socket = pinout.socket && socketNamed(reading.qualifiers, name.path);
    if (pinout.socket && (socket ?? 'a') !== pinout.socket) continue;
    const owners = reading.qualifiers.filter((word) => !pinout.socket || !isSocketWord(word));
    const qualifiers = isBit || number === undefined ? owners : [...owners, String(number)];
    const alone = isBit ? (number ?? 0) : 0;
    const all = [...wiresOf(channel, index, alone)]
      .filter(([bit]) => only === undefined || bit === only)
      .map(([bit, wire]): [number, Wire] => [vector ? bit : alone, wire]);
    const fitting = all.filter(([bit]) => bit >= 0 && bit < width);
    const key = JSON.stringify([name.path, qualifiers, socket, side, vector]);
    let family = families.get(key);
    if (!family || fitting.some(([bit, wire]) => (family?.wires.get(bit) ?? wire).net !== wire.net)) {
      const { scope, path } = name;
      const exact = usual === plain(pin.label) && LOW_MARK.test(channel.leaf) === pin.label.endsWith('#');
      const place = { scope, path, qualifiers, onSocket: socket !== undefined };
      family = { ...place, usual, common, exact, side, vector, analog: false, wires: new Map(), overflows: false };
      families.set(key, family);
      found.push(family);
    }
    for (const [bit, wire] of fitting) family.wires.set(bit, wire);
    family.analog ||= channel.kind === 'analog';
    // REQ64# is another signal, not a sixty-fifth master.
    family.overflows ||= fitting.length < all.length && (vector || !pin.perDevice);
  }
  return found.filter(({ wires }) => wires.size > 0);
}

const LETTERS = new WeakMap<readonly NamedChannel[], { each: string[]; all: string }>();

/** The channels whose names hold a usual name's letters. For most of the hundreds of names, no pattern need be compiled. */
function spelling(usual: string, channels: readonly NamedChannel[]): NamedChannel[] {
  let letters = LETTERS.get(channels);
  if (!letters) {
    const each = channels.map(({ name }) => name.words.replaceAll('_', ''));
    letters = { each, all: each.join() };
    LETTERS.set(channels, letters);
  }
  const { each, all } = letters;
  const wanted = usual.replaceAll('_', '');
  return all.includes(wanted) ? channels.filter((_, index) => each[index].includes(wanted)) : [];
}

/** Everything that is named like the pin, wherever it is. */
export function candidatesFor(pin: Pin, pinout: Pinout, channels: readonly NamedChannel[]): Candidate[] {
  return usualNames(pin).flatMap((usual) => {
    const near = spelling(usual, channels);
    return near.length > 0 ? candidatesNamed(usual, pin, pinout, near) : [];
  });
}
