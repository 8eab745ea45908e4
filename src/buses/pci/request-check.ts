import { lowestBit } from '../../common/bits.js';
import type { Judge, Rule } from '../judge.js';
import { DEVICE_SELECT_BITS, isType0, TRANSACTION_RULES, type TransactionRule } from './request-rules.js';
import { COMMAND_NAMES, type PciCommand, type PciTransaction } from './transaction.js';

/** Judges each transaction's command and address once it is over. */
export class RequestCheck {
  private readonly byCommand = new Map<PciCommand | null, readonly (readonly [TransactionRule, Rule])[]>();
  private readonly idsel: Rule;
  /** The AD lines that may be the captured IDSEL's: those that were high whenever it was. */
  private selectLines: number;

  constructor(
    judge: Judge,
    private readonly idselLine: number | undefined,
  ) {
    const live = TRANSACTION_RULES.map((rule) => [rule, judge.rule(rule.name)] as const).filter(
      ([, { active }]) => active,
    );
    for (const command of [...COMMAND_NAMES, null]) {
      this.byCommand.set(
        command,
        live.filter(([{ commands }]) => commands?.(command) ?? true),
      );
    }
    this.idsel = judge.rule('config-without-idsel');
    this.selectLines = idselLine === undefined ? DEVICE_SELECT_BITS : 1 << idselLine;
  }

  transaction(now: PciTransaction, before: PciTransaction): void {
    for (const [{ when, holds, says, at }, rule] of this.byCommand.get(now.command) ?? []) {
      if (!when(now, before)) continue;
      if (holds(now, before, rule.limit)) rule.pass();
      else rule.fail(at?.(now) ?? now.start, says(now, before, rule.limit));
    }
    if (this.idsel.active && isType0(now) && now.devselClocks !== null) this.judgeSelection(now);
  }

  private judgeSelection({ start, address, addressUnknown, idsel }: PciTransaction): void {
    if (idsel === null) return;
    const unseen = addressUnknown & DEVICE_SELECT_BITS;
    const declared = this.idselLine !== undefined;
    if (idsel && !declared) this.selectLines &= address | unseen;
    const lines = this.selectLines;
    const singleLine = lines !== 0 && (lines & (lines - 1)) === 0;
    if (singleLine && (address & DEVICE_SELECT_BITS) === lines && (declared || unseen === 0)) {
      const line = `{ad[${lowestBit(lines)}]}`;
      if (idsel) this.idsel.pass();
      else this.idsel.fail(start, `a cycle for the device on ${line} was claimed with its {idsel} low`);
    } else if (unseen !== 0 && ((address | unseen) & lines) !== 0) {
      // The lines that were not captured may have selected this device or another.
      if (idsel) this.idsel.pass();
      else this.idsel.doubt();
    }
  }
}
