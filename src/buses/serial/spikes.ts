/** A line's level is 0, 1, or this. */
export const UNKNOWN = 2;

class Line {
  /** The level that has lasted long enough to count. */
  level = UNKNOWN;
  /** The level on the wire now. */
  raw = UNKNOWN;
  /** When `raw` left `level`; Infinity while they agree. */
  since = Infinity;

  /** Returns the length of the spike that this ends, if it ends one. */
  see(time: number, raw: number): number | undefined {
    if (raw === this.raw) return undefined;
    const wasPulse = raw === this.level && raw !== UNKNOWN && this.raw !== UNKNOWN;
    const length = time - this.since;
    this.raw = raw;
    this.since = raw === this.level ? Infinity : time;
    return wasPulse ? length : undefined;
  }

  accept(): void {
    this.level = this.raw;
    this.since = Infinity;
  }
}

export interface LevelSink {
  levels(time: number, scl: number, sda: number): void;
  spike(time: number, length: number): void;
}

/** Holds each edge back until it has lasted `shortest` ticks, then passes it on with its own time. */
export class SpikeFilter {
  shortest = 0;
  private readonly scl = new Line();
  private readonly sda = new Line();

  constructor(private readonly sink: LevelSink) {}

  /** The time of the oldest edge still held; Infinity if none. */
  heldSince(): number {
    return Math.min(this.scl.since, this.sda.since);
  }

  see(time: number, scl: number, sda: number): void {
    this.advanceTo(time);
    const onScl = this.scl.see(time, scl);
    const onSda = this.sda.see(time, sda);
    if (onScl !== undefined) this.sink.spike(time, onScl);
    if (onSda !== undefined) this.sink.spike(time, onSda);
  }

  /** Neither line changed before `time`. */
  advanceTo(time: number): void {
    for (let edge = this.heldSince(); time - edge >= this.shortest; edge = this.heldSince()) {
      if (this.scl.since === edge) this.scl.accept();
      if (this.sda.since === edge) this.sda.accept();
      this.sink.levels(edge, this.scl.level, this.sda.level);
    }
  }
}
