import type { Evidence, Judge, Rule } from '../buses/judge.js';

/** Holding back more findings than this would not be bounded. */
const MAX_HELD = 256;

const ASSUMED_NOTE =
  "the device is taken for a PCI1520 only because IDSEL selected it; if it is another, use --rule 'model/*=off'";

/** Many checks are two rules: an error where the expectation follows from confirmed facts, else a warning. */
export const ruleName = (check: string, sure: boolean): string => (sure ? check : `${check}-unconfirmed`);

interface HeldFinding {
  readonly rule: Rule;
  readonly time: number;
  readonly message: string;
  readonly evidence: Evidence;
}

class HoldableRule implements Rule {
  readonly active: boolean;
  readonly limit: number;
  passes = 0;
  doubts = 0;

  constructor(
    readonly target: Rule,
    private readonly verdicts: Verdicts,
  ) {
    this.active = target.active;
    this.limit = target.limit;
  }

  pass(times = 1): void {
    if (this.verdicts.holding) this.passes += times;
    else this.target.pass(times);
  }

  doubt(): void {
    if (this.verdicts.holding) this.doubts++;
    else this.target.doubt();
  }

  fail(time: number, message: string, evidence?: Evidence): void {
    if (this.active) this.verdicts.report({ rule: this.target, time, message, evidence: { bus: 'pci', ...evidence } });
  }
}

/** Reports to the rules. A finding cannot be taken back, so while the device may be another, verdicts are held. */
export class Verdicts {
  holding = false;
  /** No device has been taken for the chip, so any write may have changed it unseen. */
  chipMissing = false;
  private readonly rules = new Map<string, HoldableRule>();
  private held: HeldFinding[] = [];

  constructor(private readonly judge: Judge) {}

  /** Its findings are on the PCI bus unless their evidence names another. */
  rule(name: string): Rule {
    const rule = this.rules.get(name) ?? new HoldableRule(this.judge.rule(name), this);
    this.rules.set(name, rule);
    return rule;
  }

  report(finding: HeldFinding): void {
    if (!this.holding) finding.rule.fail(finding.time, finding.message, finding.evidence);
    else if (this.held.push(finding) >= MAX_HELD) this.flush(true);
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
    for (const rule of this.rules.values()) rule.passes = rule.doubts = 0;
  }

  /** Reports what is held; `assumed` if the device has still not said what it is. */
  flush(assumed: boolean): void {
    if (assumed && this.chipMissing) this.discard();
    for (const { rule, time, message, evidence } of this.held) {
      rule.fail(time, message, assumed ? { ...evidence, notes: [...(evidence.notes ?? []), ASSUMED_NOTE] } : evidence);
    }
    for (const { target, passes, doubts } of this.rules.values()) {
      if (passes > 0) target.pass(passes);
      for (let done = 0; done < doubts; done++) target.doubt();
    }
    this.discard();
  }
}
