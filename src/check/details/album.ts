import type { History, Strand } from '../history.js';
import type { Finding } from '../results.js';
import type { WideWaveform } from './data.js';

/** The first findings of each rule are pictured, and the records around them are kept. */
const PICTURED_FINDINGS = 10;
/** Past this many, only a rule's first finding is. */
const MOST_PICTURES = 200;
const ROWS_AFTER = 1024;

/** What to draw for a finding. */
export interface Subject {
  readonly concerned: readonly Strand[];
  /** The strands whose changes set the time scale. */
  readonly pace: readonly Strand[];
  /** Every signal of the bus. */
  readonly all: readonly Strand[];
}

interface Due {
  readonly finding: Finding;
  readonly ticks: number;
  readonly subject: Subject;
}

/** The long waveforms of the HTML report. */
export class Album {
  private readonly pictures = new Map<Finding, WideWaveform>();
  private readonly counts = new Map<string, number>();
  /** Of the pictured findings, in rising order. */
  private readonly times: number[] = [];
  private due: Due[] = [];

  constructor(private readonly history: History) {}

  add(finding: Finding, ticks: number, subjectOf: () => Subject): void {
    const key = `${finding.rule} ${finding.bus}`;
    const count = this.counts.get(key) ?? 0;
    if (count >= (this.times.length < MOST_PICTURES ? PICTURED_FINDINGS : 1)) return;
    this.counts.set(key, count + 1);
    this.times.splice(this.firstFrom(ticks), 0, ticks);
    this.due.push({ finding, ticks, subject: subjectOf() });
  }

  draw(atEnd: boolean): void {
    this.due = this.due.filter(({ finding, ticks, subject: { concerned, pace, all } }) => {
      if (!atEnd && !this.history.hasPassed(ticks, ROWS_AFTER)) return true;
      const others = all.filter(({ label }) => !concerned.some((strand) => strand.label === label));
      const picture = this.history.drawWide([...concerned, ...others], pace.length > 0 ? pace : all, ticks);
      if (picture) this.pictures.set(finding, { ...picture, concerned: concerned.length || others.length });
      return false;
    });
  }

  pictureOf(finding: Finding): WideWaveform | null {
    return this.pictures.get(finding) ?? null;
  }

  hasFindingIn(from: number, to: number): boolean {
    const first = this.firstFrom(from);
    return first < this.times.length && this.times[first] <= to;
  }

  private firstFrom(ticks: number): number {
    let [low, high] = [0, this.times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] < ticks) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
