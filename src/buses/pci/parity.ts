import { oddParity } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import type { Judge, Rule } from '../judge.js';
import { type Decoder, Stage } from './decoder.js';
import type { Sample } from './sample.js';
import { CBE, IRDY, PAR, PERR, SERR, TRDY } from './signals.js';
import type { PciTransaction, PciWord } from './transaction.js';

/** What AD held on an edge. The last three are what PAR covers. */
const NOTHING = 0;
const UNSEEN = 1;
const ADDRESS = 2;
const WAITING_DATA = 3;
const MOVED_DATA = 4;

/** Added to one of those once PAR has shown it wrong. */
const BAD = 8;

/** PAR on the edge after an address or a word, and PERR# and SERR# on the edge after that. */
export class ParityCheck {
  /** Addresses and words whose parity was judged, and how many were wrong. */
  judged = 0;
  wrong = 0;
  private readonly addressParity: Rule;
  private readonly dataParity: Rule;
  private readonly parityDefined: Rule;
  private readonly perrMissing: Rule;
  private readonly serrMissing: Rule;
  private readonly perrWithoutError: Rule;
  private readonly perrReleasedEarly: Rule;
  private readonly serrHeld: Rule;
  private oneAgo = UNSEEN;
  private twoAgo = UNSEEN;
  private timeOneAgo = 0;
  private word: PciWord | null = null;
  private transaction: PciTransaction | null = null;
  private perrReported = false;
  /** PERR# has been low since it reported a wait state's parity, and the word has yet to move. */
  private perrEarly = false;
  private serrClocks = 0;

  /** `complete`: all of AD, C/BE# and PAR was captured. */
  constructor(
    judge: Judge,
    private readonly complete: boolean,
  ) {
    this.addressParity = judge.rule('address-parity');
    this.dataParity = judge.rule('data-parity');
    this.parityDefined = judge.rule('parity-undefined');
    this.perrMissing = judge.rule('perr-missing');
    this.serrMissing = judge.rule('serr-missing');
    this.perrWithoutError = judge.rule('perr-without-error');
    this.perrReleasedEarly = judge.rule('perr-released-early');
    this.serrHeld = judge.rule('serr-held');
  }

  clock(bus: Sample, decoder: Decoder, disturbed: boolean): void {
    if (bus.low(SERR) || this.serrClocks > 0) this.timeSerr(bus);
    if (!this.complete) return;
    if (this.twoAgo >= BAD || bus.low(PERR) || bus.wasLow(PERR)) this.judgeReports(bus);
    this.twoAgo = this.oneAgo >= ADDRESS ? this.judgePar(bus) : this.oneAgo;
    this.oneAgo = this.contentOf(bus, decoder, disturbed);
    this.timeOneAgo = bus.time;
    this.word = decoder.moved;
    this.transaction = decoder.current;
  }

  forget(): void {
    this.oneAgo = this.twoAgo = UNSEEN;
    this.serrClocks = 0;
    this.perrEarly = false;
  }

  private contentOf(bus: Sample, decoder: Decoder, disturbed: boolean): number {
    if (decoder.started || decoder.addressed) return ADDRESS;
    if (disturbed || decoder.stage === Stage.unframed) return UNSEEN;
    if (decoder.moved) return MOVED_DATA;
    if (!decoder.inData) return NOTHING;
    if (!decoder.reading && !decoder.writing) return UNSEEN;
    return bus.low(decoder.writing ? IRDY : TRDY) ? WAITING_DATA : NOTHING;
  }

  private judgePar(bus: Sample): number {
    const content = this.oneAgo;
    const rule = content === ADDRESS ? this.addressParity : this.dataParity;
    const counts = content !== WAITING_DATA;
    if (bus.pastAdUnknown !== 0 || bus.pastControlUnknown & CBE) {
      if (counts) rule.doubt();
      return UNSEEN;
    }
    if (bus.controlUnknown & PAR) {
      if (counts)
        this.parityDefined.fail(this.timeOneAgo, '{par} is undefined on the clock after valid {ad} and {cbe}');
      return UNSEEN;
    }
    const wrong = oddParity(bus.pastAd ^ (bus.pastControl & CBE) ^ (bus.control & PAR)) === 1;
    if (counts) {
      this.judged++;
      this.parityDefined.pass();
      if (wrong) this.reportParity(bus, rule);
      else rule.pass();
    }
    return wrong ? content + BAD : content;
  }

  private reportParity(bus: Sample, rule: Rule): void {
    this.wrong++;
    if (this.word) this.word.badParity = true;
    else if (this.transaction) this.transaction.badAddressParity = true;
    const par = bus.low(PAR) ? 0 : 1;
    const covered = `{ad} ${hex(bus.pastAd, 8)} and {cbe} ${hex(bus.pastControl, 1)}`;
    rule.fail(this.timeOneAgo, `{par} is ${par} after ${covered}; even parity needs ${1 - par}`);
  }

  private judgeReports(bus: Sample): void {
    const { twoAgo } = this;
    const badData = twoAgo > BAD + ADDRESS;
    if (twoAgo === BAD + ADDRESS) {
      if (bus.low(SERR)) this.serrMissing.pass();
      else this.serrMissing.fail(bus.time, '{serr} did not report the bad address parity of two clocks before');
    }
    // An early PERR# must last, even if the parity has come right since.
    const lasting = this.perrEarly && (twoAgo & ~BAD) >= WAITING_DATA;
    this.perrEarly = bus.low(PERR) && (twoAgo === BAD + WAITING_DATA || (lasting && twoAgo === WAITING_DATA));
    if (lasting && (badData || twoAgo === MOVED_DATA)) {
      if (bus.low(PERR)) this.perrReleasedEarly.pass();
      else this.perrReleasedEarly.fail(bus.time, '{perr} rose before the second clock after the word moved');
    } else if (twoAgo === BAD + MOVED_DATA) {
      if (bus.low(PERR)) this.perrMissing.pass();
      else this.perrMissing.fail(bus.time, '{perr} did not report the bad data parity of two clocks before');
    }
    if (bus.high(PERR)) this.perrReported = false;
    else if (badData || lasting) this.perrWithoutError.pass();
    else if (twoAgo !== UNSEEN && !this.perrReported) {
      const seen = twoAgo === WAITING_DATA || twoAgo === MOVED_DATA ? 'the data had good parity' : 'there was no data';
      this.perrWithoutError.fail(bus.time, `{perr} is low, but two clocks before ${seen}`);
      this.perrReported = true;
    }
  }

  private timeSerr(bus: Sample): void {
    const { limit } = this.serrHeld;
    if (bus.high(SERR)) {
      if (this.serrClocks <= limit) this.serrHeld.pass();
      this.serrClocks = 0;
    } else if (++this.serrClocks === limit + 1) {
      this.serrHeld.fail(bus.time, `{serr} has been low for more than ${limit} clocks`, { limit });
    }
  }
}
