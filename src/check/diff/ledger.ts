import type { Difference, Outside, ShownStep, Stretch } from './results.js';
import { changesBetween, matches, type Step } from './step.js';

export const SIDES = ['good', 'bad'] as const;
export type Side = (typeof SIDES)[number];
export type Both<T> = Readonly<Record<Side, T>>;
export const otherThan = (side: Side): Side => (side === 'good' ? 'bad' : 'good');

export const MOST_DIFFERENCES = 10;
const CONTEXT_STEPS = 2;
const STEPS_SHOWN = 3;

const shown = ({ start, wording, times }: Step): ShownStep => ({
  time: start,
  text: wording.text(),
  ...(times > 1 && { times }),
});

/** Any number of steps in a row, in bounded memory. */
export class Run {
  count = 0;
  readonly first: Step[] = [];
  last: Step | undefined = undefined;

  add(step: Step): this {
    if (this.count++ < STEPS_SHOWN) this.first.push(step);
    this.last = step;
    return this;
  }

  get stretch(): Stretch {
    return { count: this.count, steps: this.first.map(shown) };
  }
}

type Entry = Omit<Difference, 'bus' | 'signal' | 'time'> & { readonly time: (offset: number) => number };

/** The outcome of one lane's comparison, as it grows. */
export class Ledger {
  matched = 0;
  partlyCompared = 0;
  count = 0;
  readonly ignored = { good: 0, bad: 0 };
  readonly entries: Entry[] = [];
  readonly outside: Outside[] = [];
  /** The first and last events that both captures have. */
  firstPair: Both<Step> | undefined = undefined;
  lastPair: Both<Step> | undefined = undefined;
  /** What only one side has, before its first pair and since its last. */
  readonly before: Both<Run> = { good: new Run(), bad: new Run() };
  unpaired: Both<Run> = { good: new Run(), bad: new Run() };
  private readonly context: Both<Step>[] = [];

  /** Takes a step that the other side lacks. */
  single(side: Side, step: Step, run: Run = this.unpaired[side]): void {
    if (step.waiting) this.ignored[side]++;
    else run.add(step);
  }

  pair(good: Step, bad: Step): void {
    const pair = { good, bad };
    this.closeUnpaired(bad.start);
    this.firstPair ??= pair;
    this.lastPair = pair;
    if (!matches(good, bad)) {
      this.enter('changed', { good: new Run().add(good), bad: new Run().add(bad) });
      return;
    }
    this.matched++;
    if (good.partial || bad.partial) this.partlyCompared++;
    if (this.context.push(pair) > CONTEXT_STEPS) this.context.shift();
  }

  closeUnpaired(until: number): void {
    const { good, bad } = this.unpaired;
    if (good.count + bad.count === 0) return;
    this.enter(bad.count === 0 ? 'missing' : good.count === 0 ? 'added' : 'replaced', this.unpaired, until);
    this.unpaired = { good: new Run(), bad: new Run() };
  }

  /** `until` is the time in BAD by which it had happened. `leading` steps come before all others. */
  enter(kind: Difference['kind'], runs: Both<Run>, until = Number.POSITIVE_INFINITY, leading = false): void {
    this.count++;
    const context = leading ? [] : this.context.splice(0);
    if (this.entries.length >= MOST_DIFFERENCES && !leading) return;
    const [[good], [bad]] = [runs.good.first, runs.bad.first];
    const last = leading ? undefined : this.lastPair;
    this.entries.push({
      kind,
      time: (offset) => bad?.start ?? Math.min(until, good.start + (last ? last.bad.start - last.good.start : offset)),
      context: context.map((pair) => ({ good: shown(pair.good), bad: shown(pair.bad) })),
      good: runs.good.stretch,
      bad: runs.bad.stretch,
      changes: kind === 'changed' ? changesBetween(good, bad) : [],
    });
  }
}
