import type { Rows } from '../../capture/capture.js';
import { pinMask, type WiredBus } from '../../wiring/pins.js';

/** Some bits of one word of a row. */
export interface Bits {
  readonly word: number;
  readonly mask: number;
}

/** Every place in a row that holds a captured pin of this bus, borrowed copies included. */
export function bitsOf(bus: string, all: readonly WiredBus[]): Bits[] {
  const masks = new Map<number, number>();
  for (const { pinout, firstWord, tapped } of all) {
    for (const pin of Object.values(pinout.pins)) {
      if ((pin.borrows?.split('.')[0] ?? pinout.bus) !== bus) continue;
      const word = firstWord + pin.word;
      masks.set(word, (masks.get(word) ?? 0) | (pinMask(pin) & tapped[pin.word]));
    }
  }
  return [...masks].map(([word, mask]) => ({ word, mask })).filter(({ mask }) => mask !== 0);
}

/** Makes the bits x, as they are before a capture's first value. */
export function blankRows(bits: readonly Bits[], { stride, values }: Rows, from: number, to: number): void {
  for (const { word, mask } of bits) {
    for (let at = from * stride + 2 * word, end = to * stride; at < end; at += stride) {
      values[at] &= ~mask;
      values[at + 1] |= mask;
    }
  }
}

/** The first row in which any of these roles, which share a word, is high; `to` if there is none. */
export function firstPoweredRow(
  wires: WiredBus,
  roles: readonly string[],
  rows: Rows,
  from: number,
  to: number,
): number {
  const { pins } = wires.pinout;
  const { word } = pins[roles[0]];
  const mask = roles.reduce((all, role) => all | pinMask(pins[role]), 0) & wires.tapped[word];
  let row = from;
  while (row < to && !(rows.values[row * rows.stride + 2 * (wires.firstWord + word)] & mask)) row++;
  return row;
}
