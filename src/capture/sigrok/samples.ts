import { lowBits, lowestBit } from '../../common/bits.js';
import type { RowWriter } from '../rows.js';

/** A multiple of 4, so that a span begins on a word. */
const SPAN_SAMPLES = 1 << 14;

/** Finds the changes in blocks of little-endian samples, in which bit n is net n. */
export class SampleScanner {
  private readonly bytes: Buffer;
  private readonly view: DataView;
  private readonly words: Int32Array;
  /** For each 32 bits of a sample: which are tapped, and what they last were. */
  private readonly masks: Int32Array;
  private readonly levels: Int32Array;

  constructor(
    block: ArrayBuffer,
    private readonly unitSize: number,
    private readonly writer: RowWriter,
  ) {
    this.bytes = Buffer.from(block);
    this.view = new DataView(block);
    this.words = new Int32Array(block);
    this.masks = new Int32Array(Math.ceil(unitSize / 4));
    this.levels = new Int32Array(this.masks.length);
    for (let net = 0; net < 8 * unitSize; net++) {
      if (!(writer.reach[net] > 0)) continue;
      this.masks[net >> 5] |= 1 << (net & 31);
      writer.put(net, 0, 0);
    }
  }

  /** Takes a whole block, which begins with sample `first` of the capture. */
  scan(first: number, samples: number): void {
    const { unitSize, bytes } = this;
    for (let from = 0; from < samples; from += SPAN_SAMPLES) {
      const to = Math.min(samples, from + SPAN_SAMPLES);
      const start = from * unitSize;
      const end = to * unitSize;
      // A span that equals itself moved by a sample holds one value, and the native comparison shows that soonest.
      if (bytes.compare(bytes, start, end - unitSize, start + unitSize, end) === 0) this.take(first, from);
      else this.scanSpan(first, from, to);
    }
  }

  /** Takes one sample of the block. */
  take(first: number, sample: number): void {
    const { masks, levels, writer } = this;
    for (let group = 0; group < masks.length; group++) {
      const level = this.view.getInt32(sample * this.unitSize + 4 * group, true);
      let changed = (level ^ levels[group]) & masks[group];
      if (changed === 0) continue;
      levels[group] = level;
      if (first + sample > writer.time) writer.advance(first + sample);
      for (; changed !== 0; changed &= changed - 1) {
        const bit = lowestBit(changed);
        writer.put(32 * group + bit, (level >> bit) & 1, 0);
      }
    }
  }

  private scanSpan(first: number, from: number, to: number): void {
    const { unitSize, words, masks, levels } = this;
    let sample = from;
    if (4 % unitSize === 0) {
      // Most words repeat the last sample, and one comparison shows it.
      const perWord = 4 / unitSize;
      const spread = unitSize === 1 ? 0x01010101 : unitSize === 2 ? 0x00010001 : 1;
      const mask = Math.imul(masks[0], spread);
      const whole = Math.floor(to / perWord);
      for (let word = from / perWord; word < whole; word++) {
        const repeated = Math.imul(levels[0] & lowBits(8 * unitSize), spread) & mask;
        while (word < whole && (words[word] & mask) === repeated) word++;
        if (word < whole) for (let part = 0; part < perWord; part++) this.take(first, word * perWord + part);
      }
      sample = whole * perWord;
    }
    for (; sample < to; sample++) this.take(first, sample);
  }
}
