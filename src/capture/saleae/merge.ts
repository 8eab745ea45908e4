import type { RowWriter } from '../rows.js';
import type { ChannelFile } from './file.js';

/** A place in one channel's events. */
export class Cursor {
  /** Of the next event, in ticks; infinite after the last. */
  next: number;
  /** The last value, and its time. */
  value = Number.NaN;
  since = Number.NaN;
  recording = false;
  readonly analog: boolean;
  private index = 0;

  constructor(
    readonly file: ChannelFile,
    readonly net: number,
    private readonly ticksPerSecond: number,
  ) {
    this.analog = file.kind === 'analog';
    this.next = this.tick();
  }

  /** Takes the events of this time. False if the batch runs out, after which `refill` is due. */
  take(time: number): boolean {
    const { file } = this;
    while (this.next === time) {
      this.recording = file.ends[this.index] === 0;
      if (this.recording) {
        this.value = file.values[this.index];
        this.since = time;
      }
      if (++this.index === file.count) return false;
      this.next = this.tick();
    }
    return true;
  }

  async refill(): Promise<void> {
    this.index = 0;
    this.next = (await this.file.refill()) ? this.tick() : Number.POSITIVE_INFINITY;
  }

  /** Between samples, as at another channel's edge, a held value would put a step into every slope. */
  voltsAt(time: number): number {
    const { value, since } = this;
    if (!this.recording) return Number.NaN;
    if (time === since || this.file.ends[this.index] === 1) return value;
    return value + ((this.file.values[this.index] - value) * (time - since)) / (this.next - since);
  }

  private tick(): number {
    return Math.round(this.file.times[this.index] * this.ticksPerSecond) + 0;
  }
}

/**
 * Merges channels by time. A capture window lasts while all the leading channels are recorded: the digital ones, or
 * else the analog ones.
 */
export class Merger {
  /** Where the last window ended; NaN if there has been none. */
  end = Number.NaN;
  /** Some leading channels were recorded at a time when others were not. */
  uneven = false;
  private readonly leading: readonly Cursor[];
  private inWindow = false;
  private time: number;

  constructor(
    private readonly cursors: readonly Cursor[],
    private readonly writer: RowWriter,
  ) {
    const digital = cursors.filter(({ analog }) => !analog);
    this.leading = digital.length > 0 ? digital : cursors;
    this.time = this.earliest();
  }

  /** Goes on until a cursor needs a refill, and returns it; undefined at the end. */
  run(): Cursor | undefined {
    const { cursors } = this;
    for (; this.time < Number.POSITIVE_INFINITY; this.time = this.earliest()) {
      for (const cursor of cursors) if (!cursor.take(this.time)) return cursor;
      this.write(this.time);
    }
    return undefined;
  }

  private earliest(): number {
    let time = Number.POSITIVE_INFINITY;
    for (const { next } of this.cursors) if (next < time) time = next;
    return time;
  }

  private write(time: number): void {
    const { writer, leading } = this;
    let recording = 0;
    let edge = false;
    for (const cursor of leading) {
      if (cursor.recording) recording++;
      if (cursor.since === time && !cursor.analog) edge = true;
    }
    const wasInWindow = this.inWindow;
    this.inWindow = recording === leading.length;
    if (!this.inWindow) {
      if (recording > 0) this.uneven = true;
      if (!wasInWindow) return;
      this.end = time;
      if (!edge) return;
    }
    if (wasInWindow) writer.advance(time);
    else writer.resume(time, this.end);
    for (const cursor of this.cursors) {
      if (cursor.analog) writer.putVolts(cursor.net, cursor.voltsAt(time));
      else if (cursor.since === time || !wasInWindow) writer.put(cursor.net, cursor.value, 0);
    }
  }
}
