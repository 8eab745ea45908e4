import type { Bus, BusRecord } from '../../buses/bus.js';

/** Well past the records that can wait for the model, whose findings come latest. */
const KEPT_SPANS = 65536;

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly address: number;
}

/** As `decode` prints it; NaN if the record has none, or a digit is undefined. */
export function addressOf(record: BusRecord, bus: Bus): number {
  const { address } = bus.describe(record);
  return typeof address === 'string' ? Number(address) : Number.NaN;
}

/** When one bus's latest transactions to waived addresses took place. */
export class Spans {
  /** Every transaction that starts before this time has been seen. */
  horizon = Number.NEGATIVE_INFINITY;
  private spans: Span[] = [];

  add(span: Span): void {
    if (this.spans.push(span) > 2 * KEPT_SPANS) this.spans = this.spans.slice(KEPT_SPANS);
  }

  /** The first transaction that holds all of this stretch of time. */
  around(from: number, to: number): Span | undefined {
    const { spans } = this;
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (spans[middle].end < to) low = middle + 1;
      else high = middle;
    }
    return spans[low]?.start <= from ? spans[low] : undefined;
  }
}
