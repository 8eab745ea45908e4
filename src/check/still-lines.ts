import type { Expected } from '../buses/bus.js';
import type { Rows } from '../capture/capture.js';
import { listed } from '../common/text.js';
import type { WiredBus } from '../wiring/pins.js';
import type { Wiring } from '../wiring/wiring.js';

/** Remembers which wires were ever seen both low and high. */
export class StillLines {
  private readonly seenHigh: Int32Array;
  private readonly seenLow: Int32Array;

  /** By word, the wires that have a channel. */
  private readonly tapped: Int32Array;

  constructor({ words, buses }: Wiring) {
    this.tapped = new Int32Array(words);
    for (const { firstWord, tapped } of buses) this.tapped.set(tapped, firstWord);
    this.seenHigh = new Int32Array(words);
    this.seenLow = new Int32Array(words);
  }

  scan({ count, stride, values }: Rows): void {
    for (let word = 0; word < this.seenHigh.length; word++) {
      if ((this.tapped[word] & ~(this.seenHigh[word] & this.seenLow[word])) === 0) continue;
      let high = 0;
      let low = 0;
      for (let at = 2 * word, end = count * stride; at < end; at += stride) {
        high |= values[at];
        low |= ~(values[at] | values[at + 1]);
      }
      this.seenHigh[word] |= high;
      this.seenLow[word] |= low;
    }
  }

  /** A remark, if any captured wire of the role never changed. */
  remarkOn(wires: WiredBus, { role, although }: Expected): string | undefined {
    const pin = wires.pinout.pins[role];
    const word = wires.firstWord + pin.word;
    const still = wires.captured(role) & ~((this.seenHigh[word] & this.seenLow[word]) >>> pin.shift);
    if (still === 0) return undefined;
    const bits = Array.from({ length: pin.width ?? 1 }, (_, bit) => bit).filter((bit) => (still >>> bit) & 1);
    const labels = bits.length === (pin.width ?? 1) ? [pin.label] : bits.map((bit) => wires.label(`${role}[${bit}]`));
    return `${listed(labels)} never ${labels.length > 1 ? 'change' : 'changes'}, although ${although}: the probe may be off`;
  }
}
