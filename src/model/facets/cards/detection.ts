import type { PinLevels, SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { carried, type RegisterAccess } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { ruleName } from '../../verdicts.js';
import { CARD_16BIT, CBCARD, detect, present, status } from './fields.js';
import { PATIENCE_NS, SETTLE_NS, type StatusReads } from './reads.js';

/** An interrogation pauses no longer than this between its steps. */
const PAUSE_NS = 10e6;

const NO_LEVELS: PinLevels = { cd1: null, cd2: null, vs1: null, vs2: null };

/** Each bit, its pin, and whether it shows the pin inverted. */
const DETECT_BITS: readonly (readonly [Field, 'cd1' | 'cd2', 0 | 1])[] = [
  [present('CDETECT1'), 'cd1', 0],
  [present('CDETECT2'), 'cd2', 0],
  [status('CDETECT1'), 'cd1', 1],
  [status('CDETECT2'), 'cd2', 1],
];

const SENSE_BITS: readonly (readonly [Field, 'vs1' | 'vs2'])[] = [
  [detect('VS1STAT'), 'vs1'],
  [detect('VS2STAT'), 'vs2'],
];

/** Follows one socket's CD and VS pins, and judges the bits that show them. */
export class Detection {
  levels = NO_LEVELS;
  /** The last change of a pin, or the last reset. */
  private changedAt = Number.NEGATIVE_INFINITY;
  private identifyingUntil = Number.NEGATIVE_INFINITY;
  /** When a CD pin fell, until the chip shows that it has noticed. */
  private unnoticedSince = Number.NEGATIVE_INFINITY;
  private insertion: SocketEvent | undefined = undefined;
  private reported = new Set<Field>();

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly reads: StatusReads,
  ) {}

  /** When the chip has finished with the card, as far as the pins show. */
  get steadyAt(): number {
    const { insertion, levels } = this;
    const cutOff = insertion?.truncated && (insertion.end > insertion.start || (levels.vs1 === 0 && levels.vs2 === 0));
    return cutOff ? Number.POSITIVE_INFINITY : Math.max(this.changedAt, this.identifyingUntil);
  }

  /** A card has gone in, and neither an interrogation nor a read of its type has shown the debouncing to be over. */
  mayBeDebouncing(time: number): boolean {
    const interrogated = this.insertion !== undefined && this.insertion.end > this.insertion.start;
    return !interrogated && time - this.unnoticedSince < this.chip.ticks(PATIENCE_NS);
  }

  accept(event: SocketEvent): void {
    if (event.event === 'insertion') {
      this.insertion = event;
      this.identifyingUntil = event.end;
    } else if (event.event === 'removal') {
      this.insertion = undefined;
      this.identifyingUntil = event.start;
    } else if (event.event === 'levels') this.move(event.levels, event.start);
  }

  restart(time: number): void {
    this.changedAt = time;
  }

  cut(): void {
    this.levels = NO_LEVELS;
    this.insertion = undefined;
  }

  read(access: RegisterAccess): void {
    const { chip, levels } = this;
    const steadyFor = access.time - this.steadyAt;
    if (steadyFor < chip.ticks(SETTLE_NS) || this.mayBeMidStep()) return;
    const sure = access.space === 'socket' && steadyFor >= chip.ticks(PATIENCE_NS);
    const showsCard = DETECT_BITS.some(([field, , inverted]) => carried(access, field) === inverted);
    if (showsCard && (carried(access, CBCARD) || carried(access, CARD_16BIT)))
      this.unnoticedSince = Number.NEGATIVE_INFINITY;
    const lagging = !showsCard && this.mayBeDebouncing(access.time);
    for (const [field, pin, inverted] of DETECT_BITS) {
      if (!lagging || levels[pin] !== 0) this.judge(access, field, pin, inverted, sure);
      else if (carried(access, field) !== undefined) chip.rule('card-detect-unconfirmed').doubt();
    }
    for (const [field, pin] of SENSE_BITS) {
      // A low VS pin may be the chip's own doing, while the bit shows the card's wiring.
      const { card } = chip.cards[this.socket];
      const grounded = pin === 'vs1' && card?.type === '16-bit' && card.voltages?.includes('3.3V');
      if (levels[pin] === 1 || grounded) this.judge(access, field, pin, 0, false);
    }
  }

  /** A CardBus card ties one CD pin to a VS pin, which the chip raises to interrogate it. */
  private mayBeMidStep(): boolean {
    const { cd1, cd2, vs1, vs2 } = this.levels;
    return cd1 !== cd2 && (cd1 === 1 || cd2 === 1) && !(vs1 === 0 && vs2 === 0);
  }

  private move(levels: PinLevels, time: number): void {
    const before = this.levels;
    this.levels = levels;
    this.changedAt = before === NO_LEVELS ? time - this.chip.ticks(SETTLE_NS) : time;
    this.reported.clear();
    const sensed = levels.vs1 !== before.vs1 || levels.vs2 !== before.vs2;
    const seated = before.cd1 === 0 && before.cd2 === 0 && (levels.cd1 === 0 || levels.cd2 === 0);
    const listed = this.insertion !== undefined && time <= this.insertion.end;
    const fell = (before.cd1 === 1 && levels.cd1 === 0) || (before.cd2 === 1 && levels.cd2 === 0);
    if (sensed && seated) this.unnoticedSince = Number.NEGATIVE_INFINITY;
    else if (fell && (!sensed || (before.cd1 === 1 && before.cd2 === 1))) this.unnoticedSince = time;
    if (sensed && seated && !listed) this.identifyingUntil = time + this.chip.ticks(PAUSE_NS);
    for (const [field, pin, inverted] of DETECT_BITS) {
      const level = this.mayBeMidStep() ? null : levels[pin];
      this.chip.update(this.socket, field, level === null ? undefined : level ^ inverted, time, 'its pin');
    }
    for (const [field] of SENSE_BITS) this.chip.update(this.socket, field, undefined, time, '');
  }

  private judge(access: RegisterAccess, field: Field, pin: keyof PinLevels, inverted: number, sure: boolean): void {
    const [seen, level] = [carried(access, field), this.levels[pin]];
    if (seen === undefined || level === null) return;
    const rule = ruleName('card-detect', sure);
    if (seen === (level ^ inverted)) this.chip.rule(rule).pass();
    else if (!this.reported.has(field)) {
      this.reported.add(field);
      const since = this.chip.when(Math.max(0, this.changedAt));
      this.reads.wrong(rule, field, seen, access.time, {
        signals: [`socket-${SOCKET_LETTERS[this.socket]}.${pin}`],
        notes: [`${pin.toUpperCase()}# has been ${level ? 'high' : 'low'} since ${since} or earlier`],
      });
    }
  }
}
