import type { Channel, Tap } from '../capture/capture.js';
import type { Pin } from './pins.js';

/** One bit of one channel. */
export interface Wire {
  readonly channel: number;
  /** Counted from the channel's rightmost bit as 0. */
  readonly bit: number;
  /** The same for all the names of one wire. */
  readonly net: string;
  readonly invert: boolean;
}

/** Wires by their number within a vector, a family or a role. */
export type Wires = Map<number, Wire>;

/** What feeds a role, and its name as `info` shows it. */
export interface Source {
  readonly name: string;
  readonly wires: Wires;
}

/** A channel's bits by their declared indexes. A one-bit channel gets the number `alone`. */
export function wiresOf(channel: Channel, index: number, alone = 0): Wires {
  const step = channel.left < channel.right ? -1 : 1;
  const wires: Wires = new Map();
  for (let bit = 0; bit < channel.width; bit++) {
    const number = channel.width === 1 ? alone : channel.right + step * bit;
    wires.set(number, { channel: index, bit, net: `${channel.net}:${bit}`, invert: false });
  }
  return wires;
}

export const inOrder = (wires: Wires): [number, Wire][] => [...wires].sort(([a], [b]) => a - b);

/** Equal for two sets of wires that differ only in name. */
export const identity = (wires: Wires): string =>
  inOrder(wires)
    .map(([number, wire]) => `${number}=${wire.net}`)
    .join();

/** `top.AD` for a vector, `top.AD0..top.AD31` for a family. */
export function nameOf(wires: Wires, channels: readonly Channel[]): string {
  const names = inOrder(wires).map(([, wire]) => channels[wire.channel].name);
  return names[0] === names.at(-1) ? names[0] : `${names[0]}..${names.at(-1)}`;
}

/** The fewest taps that copy the wires to the pin's place in a row. */
export function tapsFor(wires: Wires, pin: Pin, firstWord: number): Tap[] {
  const taps: Tap[] = [];
  for (const [number, { channel, bit, invert }] of inOrder(wires)) {
    const shift = pin.shift + number;
    const last = taps.at(-1);
    const continues =
      last?.channel === channel &&
      last.invert === invert &&
      last.bit + last.width === bit &&
      last.shift + last.width === shift;
    if (continues) taps[taps.length - 1] = { ...last, width: last.width + 1 };
    else taps.push({ channel, bit, width: 1, word: firstWord + pin.word, shift, invert });
  }
  return taps;
}
