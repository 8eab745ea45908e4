import type { PcCardCycle } from '../../../buses/pccard/cycle.js';
import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { EXCA, interfaceStatus, interruptControl, powerControl } from '../../exca/registers.js';
import type { Socket } from '../../registers/file.js';
import { type Access, laneCount, take } from './access.js';
import { bestMatch, isBlocked, isDue, isUntouched, repeats } from './match.js';
import { KINDS, kindOf, UnseenCauses } from './unseen.js';
import { CardVerdicts } from './verdicts.js';

const COE = EXCA.field(powerControl, 'COE');
const RESET = EXCA.field(interruptControl, 'RESET');
const CARDPWR = EXCA.field(interfaceStatus, 'CARDPWR');

/** The chip's latency is not documented. It should be a few clocks; these are times for which the socket is idle. */
const PATIENCE_NS = 50e3;
const DRAINED_NS = 1500;

/** Twice the longest discard timer. */
const ABANDONED_NS = 2e6;

/** Far more than the chip can buffer. */
const MAX_QUEUED = 1024;

/** One socket's accesses, in the order in which they must reach the card. */
export class CardQueue {
  readonly bus: string;
  /** Software has reached the ExCA registers, so the socket is this chip's. */
  attended = false;
  private accesses: Access[] = [];
  private readonly verdicts: CardVerdicts;
  private readonly unseen = new UnseenCauses();
  private readonly patience: number;
  private readonly abandoned: number;
  private readonly enablesCaptured: boolean;
  private idleSince = -Infinity;
  /** A cycle has shown that the socket is powered and driven. */
  private live = false;

  constructor(
    private readonly chip: Chip,
    readonly socket: Socket,
  ) {
    this.bus = `pccard-${SOCKET_LETTERS[socket]}`;
    this.verdicts = new CardVerdicts(chip, socket, this.bus);
    this.patience = chip.ticks(PATIENCE_NS);
    this.abandoned = chip.ticks(ABANDONED_NS);
    this.enablesCaptured = ['ce1', 'ce2'].every((pin) => chip.context.captured(`${this.bus}.${pin}`));
  }

  /** Accesses from before this time may still be on their way. */
  begin(time: number): void {
    for (const kind of KINDS) this.unseen.add(kind, time, this.chip.ticks(DRAINED_NS));
  }

  /** Something that cannot be followed may cause cycles of this kind. */
  excuse(kind: number, time: number): void {
    this.unseen.add(kind, time, this.patience);
  }

  /** An access through a window cannot be followed. It may be the end of one that was being retried. */
  lose(kind: number, time: number): void {
    this.excuse(kind, time);
    for (const access of this.accesses) if (access.completed === undefined) access.doubtful = true;
  }

  /** Takes an attempt, which may repeat one that was retried. */
  offer(attempt: Access): void {
    const { write, value, route, start } = attempt;
    const index = this.accesses.findIndex((other) => repeats(attempt, other));
    const earlier: Access | undefined = this.accesses[index];
    if (earlier && (!isUntouched(earlier) || earlier.reported)) {
      Object.assign(earlier, { lastAttempt: start, completed: attempt.completed, value, unknown: attempt.unknown });
      return;
    }
    if (earlier) this.accesses.splice(index, 1);
    // Unless it is posted, its cycles may have run for an attempt that was not followed.
    const doubtful = !(write && !route.io) && this.unseen.excuses(kindOf(route.io, write), start);
    if (this.accesses.length >= MAX_QUEUED) this.drop(attempt.completed ?? start);
    this.accesses.push({ ...attempt, start: earlier?.start ?? start, doubtful: doubtful || !!earlier?.doubtful });
  }

  cycle(cycle: PcCardCycle): void {
    const kind = kindOf(cycle.space === 'io', cycle.direction === 'write');
    if (cycle.truncated || cycle.continued) {
      this.drop(cycle.end);
      this.excuse(kind, cycle.end);
    } else {
      this.live = true;
      this.explain(cycle, kind);
    }
    this.unseen.socketBusy(cycle.start, cycle.end);
    this.idleSince = cycle.end;
  }

  /** Settles what no record from this time on can change. */
  advance(time: number): void {
    for (let index = 0; index < this.accesses.length; index++) {
      const access = this.accesses[index];
      const { completed } = access;
      if (completed === undefined) {
        if (time - access.lastAttempt > this.abandoned) this.accesses.splice(index--, 1);
        continue;
      }
      if (time <= completed) return;
      const over = !access.write && access.owed === 0 && access.slack === 0;
      if (!over && time - Math.max(completed, this.idleSince) <= this.patience) continue;
      this.retire(access, `the socket then stayed idle for over ${PATIENCE_NS / 1000} µs`);
      this.accesses.splice(index--, 1);
    }
  }

  /** Power, reset or the card changed: what was on its way may or may not arrive. */
  disturb(time: number): void {
    this.advance(time);
    this.drop(time);
    this.live = false;
  }

  cut(time: number): void {
    this.advance(time);
    for (const access of this.accesses) {
      if (access.completed === undefined || isBlocked(access) || (access.write && access.owed !== 0)) continue;
      this.retire(access, 'a read must reach the card before it completes');
    }
    this.clear();
  }

  clear(): void {
    this.accesses = [];
    this.live = false;
  }

  private drop(time: number): void {
    for (const access of this.accesses) {
      const { completed, write, owed, open, route } = access;
      if (completed === undefined) {
        access.doubtful = true;
        continue;
      }
      // A write may still bring bytes that it does not owe, such as the odd ones of attribute memory.
      if ((write ? open : owed) !== 0) this.excuse(kindOf(route.io, write), time);
      if (owed === 0 && !isBlocked(access)) this.retire(access, '');
    }
    this.accesses = this.accesses.filter(({ completed }) => completed === undefined);
  }

  private explain(cycle: PcCardCycle, kind: number): void {
    const excused = this.unseen.excuses(kind, cycle.start);
    const match = bestMatch(this.accesses, cycle);
    if (match && (match.exact || !excused)) {
      const { placement, telling, rivals } = match;
      const { access } = placement;
      for (const rival of rivals) rival.doubtful = true;
      if (telling) this.unseen.overtaken(kind, access.start);
      else if (excused) access.doubtful = true;
      this.verdicts.placed(placement, cycle);
      take(placement, cycle);
      if (rivals.length === 0 && (telling || !excused)) this.retireBefore(access, cycle);
    } else if (excused) {
      if (match && isBlocked(match.placement.access)) match.placement.access.doubtful = true;
      this.verdicts.rules.uncaused.doubt();
    } else this.misfit(cycle);
  }

  private misfit(cycle: PcCardCycle): void {
    const write = cycle.direction === 'write';
    const alike = this.accesses.filter(
      (access) => access.write === write && access.route.io === (cycle.space === 'io'),
    );
    const access = alike.find(({ slack }) => slack > 0) ?? alike.find(isDue) ?? alike.find(({ owed }) => owed !== 0);
    if (!access) {
      if (this.attended) this.verdicts.uncaused(cycle);
      return;
    }
    this.verdicts.misplaced(access, cycle);
    access.slack = Math.max(0, (access.slack || laneCount(access.owed)) - cycle.width / 8);
    access.owed = 0;
    access.reported = true;
  }

  /** Completed accesses keep their order, so those ahead of one that has reached the card are over. */
  private retireBefore(reached: Access, cycle: PcCardCycle): void {
    const position = this.accesses.indexOf(reached);
    this.accesses = this.accesses.filter((access, index) => {
      // The chip may have taken a retried access at its first attempt, ahead of those that came in between.
      if (index >= position || access.completed === undefined || access.start > reached.start) return true;
      const late = access.owed !== 0;
      this.retire(access, `a later access reached the card at ${this.chip.when(cycle.start)}`);
      // If it was only overtaken, its cycles are yet to come, and are no second fault.
      if (late) this.excuse(kindOf(access.route.io, access.write), cycle.end);
      return false;
    });
  }

  private retire(access: Access, proof: string): void {
    const { rules } = this.verdicts;
    if (access.reported) return;
    if (isBlocked(access)) {
      if (access.doubtful) rules['write-protect'].doubt();
      else if (this.enablesCaptured && this.isDriven()) rules['write-protect'].pass();
      return;
    }
    if (access.owed === 0) {
      if (!isUntouched(access)) rules.missing.pass();
    } else if (access.doubtful || !this.enablesCaptured || !this.isDriven()) rules.missing.doubt();
    else this.verdicts.missing(access, proof);
    if (!access.write) this.verdicts.returnedData(access);
  }

  private isDriven(): boolean {
    const { chip, socket } = this;
    const { present, card } = chip.cards[socket];
    if (this.live) return true;
    if (present === false || card?.type === 'cardbus') return false;
    const inReset = chip.asserted(`${this.bus}.reset`) ?? chip.get(socket, RESET) !== 1;
    return chip.get(socket, COE) === 1 && chip.get(socket, CARDPWR) === 1 && !inReset;
  }
}
