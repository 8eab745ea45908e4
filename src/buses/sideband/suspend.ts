import type { Judge, Rule } from '../judge.js';
import { FRAME, GRANT, IRDY } from './signals.js';

/** The PCI lines that were certainly low, and certainly high, in one row. */
export interface PciLevels {
  readonly low: number;
  readonly high: number;
}

/** A change in the same row as SUSPEND# may have come on either side of it. */
function judge(rule: Rule, time: number, lines: number, rows: readonly PciLevels[], message: string): void {
  if (rows.every(({ low }) => low & lines)) rule.fail(time, message);
  else if (rows.every(({ high }) => (high & lines) === lines)) rule.pass();
  else rule.doubt();
}

/** The state of the PCI bus as SUSPEND# falls. */
export class SuspendCheck {
  private readonly whileBusy: Rule;
  private readonly whileGranted: Rule;

  constructor(rules: Judge) {
    this.whileBusy = rules.rule('suspend-while-busy');
    this.whileGranted = rules.rule('suspend-while-granted');
  }

  fell(time: number, before: PciLevels, now: PciLevels): void {
    judge(this.whileBusy, time, FRAME | IRDY, [before, now], '{suspend} fell during a PCI transaction');
    judge(this.whileGranted, time, GRANT, [before, now], '{suspend} fell while {gnt[0]} was low');
  }
}
