import { lowestBit } from '../../common/bits.js';
import type { ModelContext } from '../context.js';
import { instant } from '../registers/describe.js';
import type { RegisterFile, Transfer } from '../registers/file.js';
import { CHECKS, type Check, type RuleName, ruleName, type Verdicts } from '../verdicts.js';
import { expectRead } from './expect.js';
import { type Comparison, difference, grounds } from './explain.js';
import { CONFIG, INTERRUPT_PIN } from './space.js';

/** The bits of a read that one rule answers for. */
interface Share {
  readonly rule: RuleName;
  readonly bits: number;
}

/** Splits the predictable bits of a read among the rules, errors first. */
function shareOut({ file, read, expected }: Comparison): Share[] {
  const { socket, word } = read;
  const judged = expected.bits & read.lanes & ~read.unknown;
  const fixed = judged & CONFIG.words[word].fixed;
  const pin = word === INTERRUPT_PIN.word ? judged & INTERRUPT_PIN.mask : 0;
  const stored = judged & ~fixed & ~pin;
  let fromReset = 0;
  for (let rest = stored; rest; rest &= rest - 1) {
    const bit = 1 << lowestBit(rest);
    if (file.origin(socket, word, bit)?.how === 'reset') fromReset |= bit;
  }
  const bitsOf: Record<Check, number> = {
    'fixed-bits': fixed,
    'read-back': stored & ~fromReset,
    'reset-value': fromReset,
    'interrupt-pin': pin,
  };
  const shares: Share[] = [];
  for (const sure of [true, false]) {
    for (const check of CHECKS) {
      const bits = bitsOf[check] & (sure ? expected.sure : ~expected.sure);
      if (bits) shares.push({ rule: ruleName(check, sure), bits });
    }
  }
  return shares;
}

/** Holds configuration reads against the register file. */
export class ReadChecker {
  /** The end of the latest silence on the bus that could hide a reset whose line was not captured. */
  hiddenResetBefore = -Infinity;
  private readonly context: ModelContext;
  private readonly file: RegisterFile;
  private readonly verdicts: Verdicts;
  /** Wrong bits that no later read can teach the model, and that were reported already. */
  private readonly reported = new Int32Array(2 * CONFIG.words.length);
  private remarked = false;

  constructor(context: ModelContext, file: RegisterFile, verdicts: Verdicts) {
    this.context = context;
    this.file = file;
    this.verdicts = verdicts;
  }

  /** Returns the bits that contradict the model. */
  check(read: Transfer): number {
    const comparison = this.compare(read);
    const shares = shareOut(comparison);
    const wrong = shares.reduce((bits, share) => bits | share.bits, 0) & (read.value ^ comparison.expected.value);
    if (wrong && this.hiddenResetExplains(read, wrong)) {
      for (const { rule, bits } of shares) this.verdicts.count(bits & wrong ? 'doubt' : 'pass', rule);
      this.startAfresh(read.time);
      return 0;
    }
    for (const { rule, bits } of shares) if (!(bits & wrong)) this.verdicts.count('pass', rule);
    const slot = 2 * read.word + read.socket;
    const fresh = wrong & ~this.reported[slot];
    const broken = shares.find(({ bits }) => bits & fresh);
    if (broken) this.report(comparison, broken, fresh);
    const { fixed, live } = CONFIG.words[read.word];
    this.reported[slot] = (this.reported[slot] & ~(read.lanes & ~read.unknown)) | (wrong & (fixed | live));
    return wrong;
  }

  /** Another device takes the chip's place. */
  forgetReported(): void {
    this.reported.fill(0);
  }

  private compare(read: Transfer): Comparison {
    return { file: this.file, axis: this.context.axis, read, expected: expectRead(this.file, read) };
  }

  private hiddenResetExplains({ socket, word, value }: Transfer, wrong: number): boolean {
    const { defaults, eeprom } = CONFIG.words[word];
    if (wrong & (value ^ defaults) & ~eeprom || wrong & CONFIG.words[word].fixed) return false;
    const origin = this.file.origin(socket, word, wrong);
    return origin !== undefined && origin.time < this.hiddenResetBefore && !(wrong & CONFIG.words[word].live);
  }

  private startAfresh(time: number): void {
    this.file.forgetAll();
    if (this.remarked) return;
    this.remarked = true;
    this.context.remark(
      `The PCI1520's registers look reset at ${instant(this.context.axis, time)}, after a silence on the bus. ` +
        'Capture PRST# to tell a reset from a fault.',
    );
  }

  private report(comparison: Comparison, broken: Share, wrong: number): void {
    const { socket, word, time } = comparison.read;
    const fields = CONFIG.words[word].registers.flatMap((item) => item.fields).filter(({ mask }) => mask & wrong);
    const first = fields.find(({ mask }) => mask & wrong & broken.bits) ?? fields[0];
    this.verdicts.fail({
      rule: broken.rule,
      time,
      message: `PCI1520 function ${socket}: ${difference(comparison, first)}`,
      notes: [
        ...grounds(comparison, first, first.mask & wrong & broken.bits),
        ...fields.filter((item) => item !== first).map((item) => `also, ${difference(comparison, item)}`),
      ],
    });
  }
}
