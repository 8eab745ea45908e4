import type { Evidence, Judge, Moment, Rule } from '../judge.js';

/** Whether the levels taken for the latest edges may be the wrong ones. */
export interface Confidence {
  misread: boolean;
}

class WaryRule implements Rule {
  readonly active: boolean;
  readonly limit: number;

  constructor(
    private readonly rule: Rule,
    private readonly confidence: Confidence,
  ) {
    this.active = rule.active;
    this.limit = rule.limit;
  }

  pass(times?: number): void {
    this.rule.pass(times);
  }

  fail(time: number, message: string, evidence?: Evidence): void {
    if (this.confidence.misread) this.rule.doubt();
    else this.rule.fail(time, message, evidence);
  }

  doubt(): void {
    this.rule.doubt();
  }
}

/** A judge whose protocol rules are left undecided, not failed, while the sampling may have misread the bus. */
export function waryJudge(judge: Judge, confidence: Confidence): Judge {
  return {
    rule: (name: string): Rule => new WaryRule(judge.rule(name), confidence),
    moment: (name: string): Moment => judge.moment(name),
    selectGrade: (grade: string): void => judge.selectGrade(grade),
    forgetMoments: (): void => judge.forgetMoments(),
  };
}
