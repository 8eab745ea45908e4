import type { Bus, BusRecord } from '../../buses/bus.js';
import { type TimeAxis, toNs } from '../../capture/capture.js';
import type { KeptRecord } from './data.js';

/** Records kept from the capture's start. */
const HEAD = 3000;
/** Records wait this long for a finding to claim them, so as many are kept from the capture's end. */
const WAITING = 2000;
/** Long transfers end the wait early, so that it holds no more data items than this. */
const WAITING_ITEMS = 500_000;
/** Records kept on each side of a finding. */
const AROUND = 20;
const MOST_LINES = 16;
const LONGEST_LINE = 400;

interface Waiting {
  readonly record: BusRecord;
  readonly bus: Bus;
  readonly items: number;
}

function itemsIn(record: BusRecord): number {
  let items = 0;
  for (const key in record) {
    const value = record[key as keyof BusRecord];
    if (Array.isArray(value)) items += value.length;
  }
  return items;
}

function shortened(lines: readonly string[]): string[] {
  const cut = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return lines.length > MOST_LINES ? [...cut, `… and ${lines.length - MOST_LINES} more lines`] : cut;
}

/** Keeps the first records, the last, and those around findings. Only these are ever put into words. */
export class RecordKeeper {
  total = 0;
  private readonly kept: KeptRecord[] = [];
  private readonly waiting = new Array<Waiting | undefined>(WAITING);
  private readonly latestStarts = new Float64Array(AROUND);
  private oldest = 0;
  private items = 0;

  constructor(
    private readonly axis: TimeAxis,
    private readonly hasFindingIn: (from: number, to: number) => boolean,
  ) {}

  add(record: BusRecord, bus: Bus): void {
    while (this.total - this.oldest === WAITING || this.items > WAITING_ITEMS) this.settleOldest(false);
    const items = itemsIn(record);
    this.waiting[this.total++ % WAITING] = { record, bus, items };
    this.items += items;
  }

  finish(): KeptRecord[] {
    while (this.oldest < this.total) this.settleOldest(true);
    return this.kept;
  }

  private settleOldest(atEnd: boolean): void {
    const index = this.oldest++;
    const { record, bus, items } = this.waiting[index % WAITING] as Waiting;
    const ahead = this.waiting[Math.min(index + AROUND, this.total - 1) % WAITING] as Waiting;
    const behind = this.latestStarts[index % AROUND];
    if (atEnd || index < HEAD || this.hasFindingIn(behind, Math.max(record.end, ahead.record.start))) {
      this.keep(index, record, bus);
    }
    this.latestStarts[index % AROUND] = record.start;
    this.waiting[index % WAITING] = undefined;
    this.items -= items;
  }

  private keep(index: number, record: BusRecord, bus: Bus): void {
    const { annotations = [] } = record;
    const origin = annotations.findLast(({ fields }) => fields.origin)?.fields.origin as KeptRecord['origin'];
    this.kept.push({
      index,
      bus: record.bus,
      start: toNs(this.axis, record.start),
      end: toNs(this.axis, record.end),
      lines: shortened([bus.summarize(record), ...annotations.flatMap(({ lines }) => lines)]),
      ...(origin && { origin }),
    });
  }
}
