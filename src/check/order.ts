import type { BusRecord, Monitor } from '../buses/bus.js';

/** Past this many waiting records, the transfer that holds them back is emitted in parts. */
const MAX_WAITING = 16384;

/** Merges the buses' records into one sequence ordered by start. */
export class RecordOrder {
  private waiting: BusRecord[] = [];

  /** `rankOf` orders the buses where records start together, so that it does not matter which was finished first. */
  constructor(
    private readonly deliver: (record: BusRecord) => void,
    private readonly rankOf: (bus: string) => number,
  ) {}

  add(record: BusRecord): void {
    this.waiting.push(record);
  }

  /** Delivers every record that no monitor can still precede. `now` is the time of the last row scanned. */
  release(monitors: readonly Monitor[], now: number): void {
    this.releaseBefore(Math.min(...monitors.map((monitor) => monitor.openSince())));
    if (this.waiting.length <= MAX_WAITING) return;
    const newest = this.waiting[this.waiting.length - MAX_WAITING / 2].start;
    for (const monitor of monitors) if (monitor.openSince() <= newest) monitor.split(now);
    this.releaseBefore(Math.min(...monitors.map((monitor) => monitor.openSince())));
  }

  releaseAll(): void {
    this.releaseBefore(Number.POSITIVE_INFINITY);
  }

  private releaseBefore(horizon: number): void {
    const ordered = this.waiting.sort(
      (a, b) => a.start - b.start || this.rankOf(a.bus) - this.rankOf(b.bus) || (a.rank ?? 0) - (b.rank ?? 0),
    );
    let count = 0;
    while (count < ordered.length && ordered[count].start < horizon) this.deliver(ordered[count++]);
    this.waiting = ordered.slice(count);
  }
}
