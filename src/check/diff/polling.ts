import { matches, type Step, sameTarget } from './step.js';

/** The most steps in one round of a polling loop. */
const LONGEST_LOOP = 4;
/** From an index port to its data port. */
const PORT_REACH = 4;

function selects(step: Step, next: Step): boolean {
  if (step.role !== 'select' || next.role !== 'read' || step.port === undefined || next.port === undefined)
    return false;
  return next.port >= step.port && next.port - step.port <= PORT_REACH;
}

const onlyLooks = (round: readonly Step[]): boolean =>
  round.every((step, at) => step.role === 'read' || selects(step, round[(at + 1) % round.length]));

/**
 * Folds the identical rounds of a polling loop into one, and marks the rounds before its last as waiting.
 * Reads that give a new value every time, as a FIFO's do, are kept as they are.
 */
export class PollingFolder {
  private readonly held: Step[] = [];
  /** Steps that took over from a round with other values. */
  private readonly successors = new WeakSet<Step>();

  constructor(
    private readonly release: (step: Step) => void,
    private readonly ignore: (count: number) => void,
  ) {}

  add(step: Step): void {
    const { held } = this;
    held.push(step);
    if (step.role !== 'other' && !this.fold()) this.markPartRound(step);
    while (held.length > 2 * LONGEST_LOOP) this.release(held.shift() as Step);
  }

  finish(): void {
    for (const step of this.held.splice(0)) this.release(step);
  }

  private fold(): boolean {
    const { held } = this;
    for (let length = 1; length <= LONGEST_LOOP && 2 * length <= held.length; length++) {
      if (!sameTarget(held[held.length - 1], held[held.length - 1 - length])) continue;
      const [before, round] = [held.slice(-2 * length, -length), held.slice(-length)];
      const repeats = round.every((step, at) => (step.role === 'read' ? sameTarget : matches)(step, before[at]));
      if (!repeats || !onlyLooks(round) || !onlyLooks(before)) continue;
      if (round.every((step, at) => matches(step, before[at]))) {
        for (const [at, step] of before.entries()) {
          step.times += round[at].times;
          step.latest = round[at].latest ?? { start: round[at].start, end: round[at].end };
        }
        held.length -= length;
        this.ignore(length);
        return true;
      }
      for (const step of before) if (step.times > 1 || !this.successors.has(step)) step.waiting = true;
      for (const [at, step] of round.entries()) {
        this.successors.add(step);
        // Either round may be the one that a quicker run's is paired with.
        if (before[at].waiting && matches(step, before[at])) step.waiting = true;
      }
    }
    return false;
  }

  /** A loop may be left in the middle of a round. */
  private markPartRound(step: Step): void {
    const { held } = this;
    for (let at = held.length - 2; at >= 0 && at >= held.length - 1 - LONGEST_LOOP && held[at].times > 1; at--) {
      if (step.role !== 'read' || !sameTarget(held[at], step)) continue;
      if (!matches(held[at], step)) for (const looped of held.slice(at, -1)) looped.waiting = true;
      return;
    }
  }
}
