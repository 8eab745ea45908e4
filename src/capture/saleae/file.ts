import type { Remark } from '../../common/errors.js';
import type { Channel } from '../capture.js';
import { DAMAGED, type Source } from '../source.js';

export const SIGNATURE = '<SALEAE>';

const PREAMBLE_BYTES = 16;
const BATCH_EVENTS = 4096;
/** By version. */
const CHUNK_HEADER_BYTES = { logic: [28, 36], analog: [32, 40] } as const;
const ITEM_BYTES = { logic: 8, analog: 4 } as const;
const LATEST_SECONDS = 4e9;
/** A chunk's stated begin and end are not on the sample grid, so an edge may lie a little outside them. */
const OVERHANG_SECONDS = 1e-3;

/** A stretch of unbroken recording. Times are in seconds. */
interface Chunk {
  readonly level: number;
  readonly begin: number;
  readonly end: number;
  /** Between samples; undefined where the file does not say. */
  readonly step: number | undefined;
  readonly count: number;
}

const u64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function digitalChunk(bytes: Buffer, version: number): Chunk {
  const at = version === 0 ? 4 : 12;
  const step = version === 0 ? undefined : 1 / bytes.readDoubleLE(4);
  const [begin, end] = [bytes.readDoubleLE(at), bytes.readDoubleLE(at + 8)];
  return { level: bytes.readUInt32LE(0), begin, end, step, count: u64(bytes, at + 16) };
}

function analogChunk(bytes: Buffer, version: number): Chunk {
  const at = version === 0 ? 16 : 24;
  const step = u64(bytes, at) / (version === 0 ? u64(bytes, 8) : bytes.readDoubleLE(16));
  const begin = bytes.readDoubleLE(0);
  return { level: 0, begin, end: begin, step, count: u64(bytes, at + 8) };
}

/** One channel's export, decoded into batches of events: a value from some time on, or the end of a chunk. */
export class ChannelFile {
  /** In seconds, never decreasing. */
  readonly times: Float64Array = new Float64Array(BATCH_EVENTS);
  readonly values: Float32Array = new Float32Array(BATCH_EVENTS);
  readonly ends: Uint8Array = new Uint8Array(BATCH_EVENTS);
  count = 0;
  /** The longest time between samples that any chunk so far has stated, in seconds. */
  step: number | undefined = undefined;
  private chunk: Chunk | undefined = undefined;
  private taken = 0;
  private level = 0;
  private latest = Number.NEGATIVE_INFINITY;
  private chunksLeft = 1;
  private offset = 0;
  private finished = false;

  private constructor(
    readonly source: Source,
    readonly kind: Channel['kind'],
    private readonly version: number,
    private readonly remark: Remark | undefined,
  ) {}

  /** Reads the header and the first batch. */
  static async open(source: Source, remark: Remark | undefined): Promise<ChannelFile> {
    const head = await source.peek(PREAMBLE_BYTES + 8);
    const empty = source.error(undefined, 'the export is empty or cut short in its header', 'Export it again.');
    if (!SIGNATURE.startsWith(head.toString('latin1', 0, SIGNATURE.length))) {
      throw source.error('offset 0', 'this is not a Saleae Logic 2 binary export', DAMAGED);
    }
    if (head.length < PREAMBLE_BYTES + 8) throw empty;
    const [version, type] = [head.readUInt32LE(8), head.readUInt32LE(12)];
    if (version > 1 || type > 1) {
      const cause = `Saleae binary version ${version}, type ${type}, is not known (a .sal holds such files)`;
      throw source.error('offset 8', cause, 'In Logic 2, choose File > Export Raw Data, and export it as CSV.');
    }
    const file = new ChannelFile(source, type === 0 ? 'logic' : 'analog', version, remark);
    if (version === 1) file.chunksLeft = u64(head, PREAMBLE_BYTES);
    file.skip(PREAMBLE_BYTES + 8 * version);
    if (!(await file.refill())) throw empty;
    return file;
  }

  /** Replaces the batch; false at the end of the file. */
  async refill(): Promise<boolean> {
    this.count = 0;
    while (!this.finished && this.count < BATCH_EVENTS) {
      if (!this.chunk) await this.beginChunk();
      else if (this.taken < this.chunk.count) await this.takeItems(this.chunk);
      else this.endChunk(this.chunk);
    }
    return this.count > 0;
  }

  private async beginChunk(): Promise<void> {
    const size = CHUNK_HEADER_BYTES[this.kind][this.version];
    const bytes = await this.source.peek(size);
    if (this.chunksLeft === 0) {
      if (bytes.length > 0) throw this.damage('the file goes on after the samples that it declares');
      this.finished = true;
      return;
    }
    if (bytes.length < size) return this.cutShort();
    const chunk = (this.kind === 'logic' ? digitalChunk : analogChunk)(bytes, this.version);
    const { level, begin, end, step } = chunk;
    if (step !== undefined && !(step >= 1e-12 && step <= 1e4)) throw this.damage('the sample rate is impossible');
    if (level > 1) throw this.damage('the first level is neither 0 nor 1');
    if (!(begin > -LATEST_SECONDS && begin <= end && end < LATEST_SECONDS))
      throw this.damage('the times are impossible');
    if (begin < this.latest - (step ?? 0)) throw this.damage('a chunk begins before the one before it ends');
    if (step !== undefined) this.step = Math.max(this.step ?? 0, step);
    this.skip(size);
    this.chunksLeft--;
    this.chunk = chunk;
    this.taken = 0;
    this.level = level;
    if (this.kind === 'logic') this.add(begin, level, 0);
  }

  private async takeItems(chunk: Chunk): Promise<void> {
    const size = ITEM_BYTES[this.kind];
    const bytes = await this.source.peek(size * Math.min(chunk.count - this.taken, BATCH_EVENTS - this.count));
    const items = Math.floor(bytes.length / size);
    if (items === 0) return this.cutShort();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (this.kind === 'logic') this.addEdges(view, items, chunk);
    else this.addVolts(view, items, chunk);
    this.taken += items;
    this.skip(items * size);
  }

  private addEdges(view: DataView, items: number, { begin, end }: Chunk): void {
    for (let item = 0; item < items; item++) {
      const time = view.getFloat64(8 * item, true);
      if (!(time >= begin - OVERHANG_SECONDS && time <= end + OVERHANG_SECONDS)) {
        throw this.damage('an edge lies outside the time that was recorded', 8 * item);
      }
      if (time < this.latest && this.taken + item > 0) throw this.damage('time runs backwards', 8 * item);
      this.level ^= 1;
      this.add(time, this.level, 0);
    }
  }

  private addVolts(view: DataView, items: number, { begin, step = 0 }: Chunk): void {
    for (let item = 0; item < items; item++) {
      this.add(begin + (this.taken + item) * step, view.getFloat32(4 * item, true), 0);
    }
  }

  private endChunk({ begin, end, step = 0 }: Chunk): void {
    if (this.kind === 'logic') this.add(end, Number.NaN, 1);
    else if (this.taken > 0) this.add(begin + this.taken * step, Number.NaN, 1);
    this.chunk = undefined;
  }

  private cutShort(): void {
    // An edge may be missing at any time after the last that was read, so the stated end no longer holds.
    if (this.chunk) this.endChunk({ ...this.chunk, end: this.latest });
    this.finished = true;
    if (Number.isFinite(this.latest)) {
      this.remark?.(`${this.source.name} is cut short at offset ${this.offset}; it was read as far as it goes.`);
    }
  }

  private add(time: number, value: number, ends: number): void {
    if (time > this.latest) this.latest = time;
    this.times[this.count] = this.latest;
    this.values[this.count] = value;
    this.ends[this.count++] = ends;
  }

  private skip(bytes: number): void {
    this.source.start += bytes;
    this.offset += bytes;
  }

  private damage(cause: string, further = 0): Error {
    return this.source.error(`offset ${this.offset + further}`, cause, DAMAGED);
  }
}
