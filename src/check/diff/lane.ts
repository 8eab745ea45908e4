import { leadIn, nextAnchor, pairUp, type Steps } from './align.js';
import { type Both, Ledger, SIDES, type Side } from './ledger.js';
import type { Feed, Source } from './source.js';
import { matches, type Step } from './step.js';

/** A feed's queue from a moving start, since taking steps off an array one by one is slow. */
class Cursor implements Steps {
  private taken = 0;

  constructor(private readonly queue: Step[] = []) {}

  get length(): number {
    return this.queue.length - this.taken;
  }

  at(index: number): Step {
    return this.queue[this.taken + index];
  }

  take(): Step {
    return this.queue[this.taken++];
  }

  commit(): void {
    this.queue.splice(0, this.taken);
  }
}

/** The comparison of one bus, or of one side signal. */
export class Lane {
  readonly ledger = new Ledger();
  private aligned = false;

  constructor(
    readonly name: string,
    readonly label: Pick<Feed, 'bus' | 'signal'>,
    private readonly sources: Both<Source>,
    /** How many steps of each side are looked at to find where they agree. */
    private readonly window: number,
  ) {}

  feed(side: Side): Feed | undefined {
    return this.sources[side].feeds.get(this.name);
  }

  backlog(side: Side): number {
    return this.feed(side)?.queue.length ?? 0;
  }

  /** Sets aside the steps that began before the other capture did. */
  skipUntil(side: Side, time: number): void {
    const steps = new Cursor(this.feed(side)?.queue);
    while (steps.length > 0 && (steps.at(0).latest ?? steps.at(0)).start < time) {
      this.ledger.single(side, steps.take(), this.ledger.before[side]);
    }
    // Of a loop that spans that moment, the other capture can have seen only the later rounds.
    for (let n = 0; n < steps.length && steps.at(n).start < time; n++) Object.assign(steps.at(n), steps.at(n).latest);
    steps.commit();
  }

  /** Compares as far as can be decided. If `forced`, it makes room even though it would rather see more. */
  advance(forced = false): void {
    const steps = { good: new Cursor(this.feed('good')?.queue), bad: new Cursor(this.feed('bad')?.queue) };
    const { good, bad } = steps;
    const ended = (side: Side): boolean => !!this.sources[side].extent;
    const mustDecide = (): boolean =>
      forced
        ? Math.max(good.length, bad.length) >= this.window / 2
        : SIDES.every((side) => ended(side) || steps[side].length >= this.window);
    while (good.length + bad.length > 0) {
      const both = good.length > 0 && bad.length > 0;
      if (both && this.aligned && matches(good.at(0), bad.at(0))) this.ledger.pair(good.take(), bad.take());
      else if (both) {
        if (!mustDecide()) break;
        if (this.aligned) this.resynchronise(steps, ended('good') && ended('bad'));
        else this.align(steps);
      } else {
        const [side, silent]: Side[] = good.length > 0 ? ['good', 'bad'] : ['bad', 'good'];
        if (!ended(silent) && !mustDecide()) break;
        this.ledger.single(side, steps[side].take());
      }
    }
    good.commit();
    bad.commit();
  }

  private align(steps: Both<Cursor>): void {
    const counts = leadIn(steps.good, steps.bad);
    for (const [index, side] of SIDES.entries()) {
      for (let n = 0; n < counts[index]; n++) this.ledger.single(side, steps[side].take(), this.ledger.before[side]);
    }
    this.aligned = true;
  }

  private resynchronise(steps: Both<Cursor>, isAll: boolean): void {
    const { good, bad } = steps;
    // With no agreement in sight, half is kept in case it lies just ahead.
    const half = Math.ceil(Math.min(good.length, bad.length) / 2);
    const anchor = nextAnchor(good, bad) ?? (isAll ? [good.length, bad.length] : [half, half]);
    for (const move of pairUp(good, bad, anchor[0] + anchor[1] > 0 ? anchor : [1, 1])) {
      if (move === 'pair') this.ledger.pair(good.take(), bad.take());
      else this.ledger.single(move, steps[move].take());
    }
  }
}
