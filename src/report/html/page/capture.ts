import type { KeptRecord } from '../../../check/details/data.js';
import type { CaptureReport, Finding } from '../../../check/results.js';
import { formatDuration, formatInstant } from '../../../common/units.js';
import type { PageData } from '../data.js';

/** The number of items before the first for which `isBefore` is false. */
export function countBefore<T>(sorted: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One capture's report, indexed, and the links between the sections that show it. */
export class Capture {
  readonly records: readonly KeptRecord[];
  readonly leftOut: number;
  readonly causes = new Map<KeptRecord, KeptRecord>();
  readonly effects = new Map<KeptRecord, KeptRecord[]>();
  readonly findingsIn = new Map<KeptRecord, Finding[]>();
  showFinding: (finding: Finding) => void = () => {};
  showOnTimeline: (record: KeptRecord) => void = () => {};

  constructor(
    readonly report: CaptureReport,
    readonly rules: PageData['rules'],
  ) {
    this.records = report.details?.records ?? [];
    this.leftOut = (report.details?.total ?? 0) - this.records.length;
    const byStart = new Map(this.records.map((record) => [`${record.bus} ${record.start}`, record]));
    for (const record of this.records) {
      const cause = record.origin && byStart.get(`${record.origin.bus} ${record.origin.start}`);
      if (!cause) continue;
      this.causes.set(record, cause);
      const effects = this.effects.get(cause) ?? [];
      effects.push(record);
      this.effects.set(cause, effects);
    }
    for (const finding of report.findings) {
      const record = this.recordOf(finding);
      if (record) this.findingsIn.set(record, [...(this.findingsIn.get(record) ?? []), finding]);
    }
  }

  instant(time: number): string {
    return formatInstant(time, this.report.timeBase);
  }

  duration(length: number): string {
    return this.report.timeBase === 'time' ? formatDuration(length) : `${Math.round(length)} samples`;
  }

  recordOf({ bus, time }: Finding): KeptRecord | undefined {
    for (let at = this.startedBy(time) - 1; at >= 0; at--) {
      const record = this.records[at];
      if (record.bus === bus) return time <= record.end ? record : undefined;
    }
    return undefined;
  }

  /** The unbroken run of records on each side of a time; none if it falls among those left out. */
  around(time: number, each: number): KeptRecord[] {
    const at = this.startedBy(time);
    const [before, after] = [this.records[at - 1], this.records[at]];
    if (before && after && after.index > before.index + 1 && time > before.end) return [];
    const anchor = before ? at - 1 : at;
    const first = Math.max(0, at - each);
    return this.records
      .slice(first, at + each)
      .filter(({ index }, offset) => index - this.records[anchor].index === first + offset - anchor);
  }

  private startedBy(time: number): number {
    return countBefore(this.records, ({ start }) => start <= time);
  }
}
