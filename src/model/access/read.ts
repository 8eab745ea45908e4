import { lowestBit } from '../../common/bits.js';
import type { Chip } from '../chip.js';
import { INTERRUPT_PIN } from '../config/space.js';
import { ownerOf } from '../registers/describe.js';
import type { RegisterFile, Transfer } from '../registers/file.js';
import { mayHaveBeenRemoved, unseenRemovalExplains } from '../reset/removal.js';
import { ruleName } from '../verdicts.js';
import { expectRead } from './expect.js';
import { type Comparison, difference, grounds } from './explain.js';

const CHECKS = ['fixed-bits', 'read-back', 'reset-value', 'interrupt-pin'] as const;

/** The bits of a read that one rule answers for. */
interface Share {
  readonly rule: string;
  readonly bits: number;
}

/** Splits the predictable bits of a read among the rules, errors first. */
function shareOut({ file, read, expected }: Comparison): Share[] {
  const { socket, word } = read;
  const judged = expected.bits & read.lanes & ~read.unknown;
  const fixed = judged & file.space.words[word].fixed;
  const pin = file.space.name === 'config' && word === INTERRUPT_PIN.word ? judged & INTERRUPT_PIN.mask : 0;
  const stored = judged & ~fixed & ~pin;
  let fromReset = 0;
  for (let rest = stored; rest; rest &= rest - 1) {
    const bit = 1 << lowestBit(rest);
    if (file.origin(socket, word, bit)?.how === 'reset') fromReset |= bit;
  }
  const bitsOf: Record<(typeof CHECKS)[number], number> = {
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

/** A reset whose line was not captured. */
export interface HiddenReset {
  /** The end of the latest silence on the bus that could hide one. */
  readonly silenceEnded: number;
  /** A read at this time shows that there was one. */
  happened(time: number): void;
}

/** Holds reads of one register space against its file. */
export class ReadChecker {
  /** Wrong bits that no later read can teach the model, and that were reported already. */
  private readonly reported: Int32Array;

  constructor(
    private readonly chip: Chip,
    private readonly file: RegisterFile,
    private readonly hiddenReset: HiddenReset,
  ) {
    this.reported = new Int32Array(2 * file.space.words.length);
  }

  /** Returns the bits that contradict the model. */
  check(read: Transfer): number {
    const comparison = this.compare(read);
    const shares = shareOut(comparison);
    const wrong = shares.reduce((bits, share) => bits | share.bits, 0) & (read.value ^ comparison.expected.value);
    const reset = wrong !== 0 && this.hiddenResetExplains(read, wrong);
    if (reset || (wrong && this.file.space.name === 'exca' && unseenRemovalExplains(this.chip, read, wrong))) {
      for (const { rule, bits } of shares) this.chip.rule(rule)[bits & wrong ? 'doubt' : 'pass']();
      if (reset) this.hiddenReset.happened(read.time);
      else mayHaveBeenRemoved(this.chip, read.socket);
      return reset ? 0 : wrong;
    }
    for (const { rule, bits } of shares) if (!(bits & wrong)) this.chip.rule(rule).pass();
    const slot = 2 * read.word + read.socket;
    const fresh = wrong & ~this.reported[slot];
    const broken = shares.find(({ bits }) => bits & fresh);
    if (broken) this.report(comparison, broken, fresh);
    const { fixed, live } = this.file.space.words[read.word];
    this.reported[slot] = (this.reported[slot] & ~(read.lanes & ~read.unknown)) | (wrong & (fixed | live));
    return wrong;
  }

  /** Another device takes the chip's place. */
  forgetReported(): void {
    this.reported.fill(0);
  }

  private compare(read: Transfer): Comparison {
    return { file: this.file, axis: this.chip.context.axis, read, expected: expectRead(this.file, read) };
  }

  private hiddenResetExplains({ socket, word, value }: Transfer, wrong: number): boolean {
    const { defaults, eeprom } = this.file.space.words[word];
    if (wrong & (value ^ defaults) & ~eeprom || wrong & this.file.space.words[word].fixed) return false;
    const origin = this.file.origin(socket, word, wrong);
    return (
      origin !== undefined && origin.time < this.hiddenReset.silenceEnded && !(wrong & this.file.space.words[word].live)
    );
  }

  private report(comparison: Comparison, broken: Share, wrong: number): void {
    const { socket, word, time } = comparison.read;
    const fields = this.file.space.words[word].registers
      .flatMap((item) => item.fields)
      .filter(({ mask }) => mask & wrong);
    const first = fields.find(({ mask }) => mask & wrong & broken.bits) ?? fields[0];
    this.chip
      .rule(broken.rule)
      .fail(time, `PCI1520 ${ownerOf(this.file.space, socket)}: ${difference(comparison, first)}`, {
        notes: [
          ...grounds(comparison, first, first.mask & wrong & broken.bits),
          ...fields.filter((item) => item !== first).map((item) => `also, ${difference(comparison, item)}`),
        ],
      });
  }
}
