import { lowBits, lowestBit } from '../../common/bits.js';
import type { RowWriter } from '../rows.js';

const BUFFER_BYTES = 1 << 18;

/** Finds the changes in a stream of little-endian samples, in which bit n is net n. */
export class SampleScanner {
  /** How many whole samples have been scanned. */
  count = 0;
  /** How many bytes of a sample are waiting for the rest of it. */
  held = 0;
  /** The input is copied here, so that it is aligned however it was cut. */
  private readonly bytes: Uint8Array = new Uint8Array(BUFFER_BYTES + 4);
  private readonly view: DataView = new DataView(this.bytes.buffer);
  private readonly words: Int32Array = new Int32Array(this.bytes.buffer);
  /** For each 32 bits of a sample: which are tapped, and what they last were. */
  private readonly masks: Int32Array;
  private readonly levels: Int32Array;

  constructor(
    private readonly unitSize: number,
    private readonly writer: RowWriter,
  ) {
    this.masks = new Int32Array(Math.ceil(unitSize / 4));
    this.levels = new Int32Array(this.masks.length);
    for (let net = 0; net < 8 * unitSize; net++) if (writer.reach[net] > 0) this.masks[net >> 5] |= 1 << (net & 31);
  }

  scan(chunk: Uint8Array): void {
    const { bytes, unitSize } = this;
    for (let from = 0; from < chunk.length; ) {
      const part = chunk.subarray(from, from + BUFFER_BYTES - this.held);
      bytes.set(part, this.held);
      from += part.length;
      const filled = this.held + part.length;
      const samples = Math.floor(filled / unitSize);
      if (samples > 0) this.scanSamples(samples);
      this.count += samples;
      this.held = filled - samples * unitSize;
      bytes.copyWithin(0, samples * unitSize, filled);
    }
  }

  private scanSamples(samples: number): void {
    const { unitSize, words, masks, levels } = this;
    if (this.count === 0) {
      for (let group = 0; group < masks.length; group++) levels[group] = ~this.view.getInt32(4 * group, true);
      this.writer.advance(0);
      this.take(0);
    }
    let sample = 0;
    if (4 % unitSize === 0) {
      // Most words repeat the last sample, and one comparison shows it.
      const perWord = 4 / unitSize;
      const spread = unitSize === 1 ? 0x01010101 : unitSize === 2 ? 0x00010001 : 1;
      const mask = Math.imul(masks[0], spread);
      const whole = Math.floor(samples / perWord);
      for (let word = 0; word < whole; word++) {
        const repeated = Math.imul(levels[0] & lowBits(8 * unitSize), spread) & mask;
        while (word < whole && (words[word] & mask) === repeated) word++;
        if (word < whole) for (let part = 0; part < perWord; part++) this.take(word * perWord + part);
      }
      sample = whole * perWord;
    }
    for (; sample < samples; sample++) this.take(sample);
  }

  private take(sample: number): void {
    const { masks, levels, writer } = this;
    for (let group = 0; group < masks.length; group++) {
      const level = this.view.getInt32(sample * this.unitSize + 4 * group, true);
      let changed = (level ^ levels[group]) & masks[group];
      if (changed === 0) continue;
      levels[group] = level;
      if (this.count + sample > writer.time) writer.advance(this.count + sample);
      for (; changed !== 0; changed &= changed - 1) {
        const bit = lowestBit(changed);
        writer.put(32 * group + bit, (level >> bit) & 1, 0);
      }
    }
  }
}
