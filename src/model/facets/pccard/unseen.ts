/** Memory or I/O, read or write: an index from 0 to 3. */
export const kindOf = (io: boolean, write: boolean): number => (io ? 2 : 0) + (write ? 1 : 0);

export const KINDS: readonly number[] = [0, 1, 2, 3];

/**
 * Causes that the model could not follow, by kind. They excuse cycles until the socket falls quiet, since the chip
 * works through its buffer without long pauses.
 */
export class UnseenCauses {
  private readonly latest = KINDS.map(() => -Infinity);
  private readonly until = KINDS.map(() => -Infinity);
  private readonly quiet = KINDS.map(() => 0);

  add(kind: number, time: number, quiet: number): void {
    this.quiet[kind] = this.excuses(kind, time) ? Math.max(quiet, this.quiet[kind]) : quiet;
    this.latest[kind] = Math.max(this.latest[kind], time);
    this.until[kind] = Math.max(this.until[kind], time + quiet);
  }

  excuses(kind: number, time: number): boolean {
    return time <= this.until[kind];
  }

  socketBusy(start: number, end: number): void {
    for (const kind of KINDS) {
      if (this.excuses(kind, start)) this.until[kind] = Math.max(this.until[kind], end + this.quiet[kind]);
    }
  }

  /** An access that began at this time has reached the card, so those before it are over. */
  overtaken(kind: number, time: number): void {
    if (this.latest[kind] < time) this.until[kind] = -Infinity;
  }
}
