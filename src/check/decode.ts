import type { Bus, BusRecord } from '../buses/bus.js';
import { isMemoryWrite, type PciTransaction } from '../buses/pci/transaction.js';
import { type CaptureInput, type TimeAxis, toNs } from '../capture/capture.js';
import { InputError, type Remark } from '../common/errors.js';
import { listed, plural } from '../common/text.js';
import { type RecordFilter, Sieve } from './filter.js';
import type { CaptureOptions } from './options.js';
import { prepareToDecode } from './prepare.js';
import type { DecodedRecord, ListedRecord } from './results.js';
import { Session } from './session.js';

export interface DecodeOptions extends CaptureOptions {
  /** It chooses what is listed; the model still follows every record. */
  readonly filter?: RecordFilter;
}

class Listed implements ListedRecord {
  readonly timeBase: TimeAxis['base'];
  readonly bus: string;
  readonly start: number;
  readonly routine: boolean;

  constructor(
    private readonly raw: BusRecord,
    private readonly kind: Bus,
    private readonly axis: TimeAxis,
  ) {
    this.timeBase = axis.base;
    this.bus = raw.bus;
    this.routine = raw.routine ?? false;
    this.start = toNs(axis, raw.start);
  }

  /** The model links a posted write to its origin only once it has seen a record past the write's end. */
  awaitsLink(modelTime: number): boolean {
    const { raw } = this;
    return raw.kind === 'pci' && raw.end >= modelTime && isMemoryWrite((raw as PciTransaction).command);
  }

  record(): DecodedRecord {
    const { end, truncated, continued, annotations = [] } = this.raw;
    return Object.assign(
      { bus: this.bus, start: this.start, end: toNs(this.axis, end) },
      this.kind.describe(this.raw),
      truncated && { truncated },
      continued && { continued },
      ...annotations.map(({ fields }) => fields),
    );
  }

  lines(): string[] {
    return [this.kind.summarize(this.raw), ...(this.raw.annotations ?? []).flatMap(({ lines }) => lines)];
  }
}

export function requireDecodableBus({ mainRuns: main, capture }: Session): void {
  if (main.some(({ skipped }) => !skipped)) return;
  const cause = main.map(({ name, skipped }) => `${name} cannot be decoded: ${skipped}`).join('; ');
  throw new InputError({ file: capture.file, cause, remedy: '"buslint info" shows the roles and the resolution.' });
}

function remarkOnFilter({ active, matched, uncertain }: Sieve, { runs }: Session, remark: Remark): void {
  if (active && matched === 0) {
    remark(`no record matches the filter; the buses captured are ${listed(runs.map(({ name }) => name))}`);
  }
  if (uncertain > 0) {
    remark(
      `the address of ${plural(uncertain, 'listed record')} was not wholly captured, and may not be the one asked for`,
    );
  }
}

/** Lists every bus's records, ordered by start, a group for each chunk of input. No more is read until the next is asked for. */
export async function* listCapture(input: CaptureInput, options: DecodeOptions = {}): AsyncGenerator<ListedRecord[]> {
  const sieve = new Sieve(options.filter);
  const { capture, purpose } = await prepareToDecode(input, options);
  try {
    sieve.requireFit(capture);
    let modelTime = Number.NEGATIVE_INFINITY;
    const ready: Listed[] = [];
    const session = new Session(capture, options, {
      ...purpose,
      beforeRecord: ({ start }) => {
        modelTime = start;
      },
      onRecord: (record, bus) => {
        if (sieve.accepts(record, bus, capture)) ready.push(new Listed(record, bus, capture.axis));
      },
    });
    for await (const _chunk of session.read()) {
      const held = ready.findIndex((entry) => entry.awaitsLink(modelTime));
      const settled = ready.splice(0, held < 0 ? ready.length : held);
      if (settled.length > 0) yield settled;
      if (ready.length === 0 && toNs(capture.axis, modelTime) > sieve.to) break;
    }
    if (ready.length > 0) yield ready;
    requireDecodableBus(session);
    remarkOnFilter(sieve, session, purpose.remark);
  } finally {
    await capture.close();
  }
}

/** Every bus's transactions, ordered by start, as `decode --format jsonl` prints them. */
export async function* decodeCapture(input: CaptureInput, options: DecodeOptions = {}): AsyncGenerator<DecodedRecord> {
  for await (const group of listCapture(input, options)) for (const entry of group) yield entry.record();
}
