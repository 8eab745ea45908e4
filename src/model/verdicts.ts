import type { Judge, Rule } from '../buses/judge.js';

export const CHECKS = ['fixed-bits', 'read-back', 'reset-value', 'interrupt-pin'] as const;

export type Check = (typeof CHECKS)[number];

/** Each check is two rules: an error where it follows from confirmed facts, else a warning. */
export type RuleName = Check | `${Check}-unconfirmed`;

export const ruleName = (check: Check, sure: boolean): RuleName => (sure ? check : `${check}-unconfirmed`);

export interface Contradiction {
  readonly rule: RuleName;
  readonly time: number;
  readonly message: string;
  readonly notes: readonly string[];
}

/** Holding back more than this would not be bounded. */
const MAX_HELD = 256;

const ASSUMED_NOTE =
  "the device is taken for a PCI1520 only because IDSEL selected it; if it is another, use --rule 'model/*=off'";

/** Reports to the rules. A finding cannot be taken back, so while the device may be another, verdicts are held. */
export class Verdicts {
  private readonly rules: ReadonlyMap<RuleName, Rule>;
  private holding = false;
  private held: Contradiction[] = [];
  private readonly heldCounts = { pass: new Map<RuleName, number>(), doubt: new Map<RuleName, number>() };

  constructor(judge: Judge) {
    const names = CHECKS.flatMap((check) => [ruleName(check, true), ruleName(check, false)]);
    this.rules = new Map(names.map((name) => [name, judge.rule(name)]));
  }

  count(outcome: 'pass' | 'doubt', name: RuleName): void {
    const counts = this.heldCounts[outcome];
    if (this.holding) counts.set(name, (counts.get(name) ?? 0) + 1);
    else this.rules.get(name)?.[outcome]();
  }

  fail(contradiction: Contradiction): void {
    if (!this.holding) this.report(contradiction);
    else if (this.held.push(contradiction) >= MAX_HELD) this.flush(true);
  }

  hold(): void {
    this.holding = true;
  }

  /** The device is a PCI1520. */
  release(): void {
    if (this.holding) this.flush(false);
    this.holding = false;
  }

  /** The device is another. */
  discard(): void {
    this.held = [];
    this.heldCounts.pass.clear();
    this.heldCounts.doubt.clear();
  }

  /** Reports what is held; `assumed` if the device has still not said what it is. */
  flush(assumed: boolean): void {
    for (const item of this.held) this.report(assumed ? { ...item, notes: [...item.notes, ASSUMED_NOTE] } : item);
    for (const outcome of ['pass', 'doubt'] as const) {
      for (const [name, count] of this.heldCounts[outcome]) {
        for (let done = 0; done < count; done++) this.rules.get(name)?.[outcome]();
      }
    }
    this.discard();
  }

  private report({ rule, time, message, notes }: Contradiction): void {
    this.rules.get(rule)?.fail(time, message, { bus: 'pci', notes });
  }
}
