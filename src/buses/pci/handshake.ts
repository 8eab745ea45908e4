import { lowestBit } from '../../common/bits.js';
import type { Judge, Rule } from '../judge.js';
import { type Decoder, Stage } from './decoder.js';
import { type ClockRule, HANDSHAKE_RULES } from './handshake-rules.js';
import { HandshakeView, SITUATIONS, situationOf } from './handshake-view.js';
import type { Sample } from './sample.js';
import { HANDSHAKE, IRDY, TARGET_LINES } from './signals.js';

/** What the rules make of one situation, and how often it arose. */
interface Outcome {
  readonly kept: readonly Rule[];
  readonly broken: { readonly rule: Rule; readonly message: string } | undefined;
  times: number;
}

/** Runs the handshake rules. A bus passes through a few hundred situations at most, so each is judged once and then counted. */
export class HandshakeCheck {
  /** A fault is still in progress, so what it drags along is not judged. */
  disturbed = false;
  /** The number of a situation's outcome, from 1. */
  private readonly numbers = new Uint16Array(SITUATIONS);
  private readonly outcomes: Outcome[] = [];
  private readonly live: readonly (readonly [ClockRule, Rule])[];
  private readonly controlDefined: Rule;
  private sawTransaction = false;

  constructor(
    judge: Judge,
    private readonly nameOf: (controlBit: number) => string,
  ) {
    this.live = HANDSHAKE_RULES.map((rule) => [rule, judge.rule(rule.name)] as const).filter(
      ([, { active }]) => active,
    );
    this.controlDefined = judge.rule('control-undefined');
  }

  clock(bus: Sample, decoder: Decoder): void {
    const contested = bus.contested & HANDSHAKE;
    const recovered = bus.high(HANDSHAKE) || (decoder.started && bus.high(TARGET_LINES | IRDY));
    if (decoder.started) this.sawTransaction = true;
    if (!this.disturbed && decoder.stage !== Stage.unframed) {
      if (contested === 0) this.judgeSituation(bus, decoder);
      else if (this.sawTransaction) this.reportContested(bus, contested);
    }
    if (!this.disturbed) return;
    if (decoder.ended) decoder.ended.faulted = true;
    if (recovered && contested === 0) this.disturbed = false;
    else if (decoder.isOpen) decoder.current.faulted = true;
  }

  /** Credits the rules with the situations counted so far, and forgets the bus's past. */
  settle(): void {
    for (const outcome of this.outcomes) {
      for (const rule of outcome.kept) rule.pass(outcome.times);
      if (outcome.times > 0) this.controlDefined.pass(outcome.times);
      outcome.times = 0;
    }
    this.disturbed = this.sawTransaction = false;
  }

  private reportContested(bus: Sample, contested: number): void {
    const signal = this.nameOf(lowestBit(contested));
    this.controlDefined.fail(bus.time, `{${signal}} is undefined at a clock edge`, { signals: [signal] });
    this.disturbed = true;
  }

  private judgeSituation(bus: Sample, decoder: Decoder): void {
    const situation = situationOf(bus, decoder);
    this.numbers[situation] ||= this.outcomes.push(this.outcomeOf(new HandshakeView(situation)));
    const outcome = this.outcomes[this.numbers[situation] - 1];
    outcome.times++;
    if (!outcome.broken) return;
    outcome.broken.rule.fail(bus.time, outcome.broken.message);
    this.disturbed = true;
  }

  private outcomeOf(view: HandshakeView): Outcome {
    const kept: Rule[] = [];
    let broken: Outcome['broken'];
    for (const [{ when, holds, says }, rule] of this.live) {
      if (!when(view)) continue;
      if (holds(view)) kept.push(rule);
      else broken ??= { rule, message: typeof says === 'string' ? says : says(view) };
    }
    return { kept, broken, times: 0 };
  }
}
