import { type Rows, toTicks } from '../../capture/capture.js';
import type { Expected, Monitor, MonitorContext } from '../bus.js';
import { cardOf } from './card-table.js';
import type { Card, CardType, PinLevels, SocketChange, SocketEvent } from './event.js';
import { CardSense, isBounce, type SenseListener, type Visit } from './sense.js';
import { CD1, CD2, VS1, VS2 } from './signals.js';

/** An interrogation is over once it has paused this long. */
const PAUSE_NS = 10e6;

/** A controller has interrogated a card this long after its insertion. */
const PATIENCE_NS = 1e9;

const UNKNOWN: Card = { type: null, voltages: null, disputed: false };

/** Lists insertions and removals. An insertion waits until its card's type is known. */
export class SocketMonitor implements Monitor, SenseListener {
  private readonly sense: CardSense;
  private readonly sightings: { time: number; type: CardType }[] = [];
  private traffic: CardType | undefined = undefined;
  /** What the listing says of the present card so far. */
  private told: Card | undefined = undefined;
  private pins: number | undefined = undefined;
  /** Records before this time may have been delivered. */
  private scanned = Number.NEGATIVE_INFINITY;

  constructor(private readonly context: MonitorContext<SocketEvent>) {
    this.sense = new CardSense(context.wires.tapped[0], context.axis, this);
  }

  /** The socket's other pins show traffic of this type, at a time that is not yet scanned. */
  notice(time: number, type: CardType): void {
    this.sightings.push({ time, type });
  }

  scan({ count, stride, times, values }: Rows): void {
    for (let row = 0, at = 2 * this.context.wires.firstWord; row < count; row++, at += stride) {
      const pins = (values[at] & 0xf) | ((values[at + 1] & 0xf) << 4);
      if (pins === this.pins) continue;
      this.pins = pins;
      this.advance(times[row]);
      this.sense.row(times[row], values[at], values[at + 1]);
      this.emit(times[row], { event: 'levels', levels: this.levelsOf(values[at], values[at + 1]) }, { unlisted: true });
    }
    this.advance(times[count - 1]);
    this.scanned = Math.min(times[count - 1], this.openSince());
  }

  cut(time: number): void {
    this.advance(time);
    const { visit } = this.sense;
    if (visit) this.tell(visit, time, false, !this.isOver(visit, time));
  }

  openSince(): number {
    const { visit, undecidedSince } = this.sense;
    return visit && !this.told ? visit.since : undecidedSince;
  }

  split(time: number): void {
    if (this.sense.visit) this.tell(this.sense.visit, time, false);
    if (time - this.sense.undecidedSince > this.ticks(PATIENCE_NS)) this.sense.stopWaiting();
  }

  expectedToMove(): Expected[] {
    return [];
  }

  began(time: number, present: boolean): void {
    this.emit(time, { event: 'initial', present }, { unlisted: true });
  }

  arrived(visit: Visit): void {
    this.traffic = undefined;
    this.told = visit.initial ? UNKNOWN : undefined;
  }

  learned(): void {}

  departed(visit: Visit, time: number): void {
    if (!this.told && isBounce(visit, time, this.context.axis)) return;
    this.tell(visit, time, false);
    this.emit(time, { event: 'removal' });
  }

  private advance(time: number): void {
    while (this.sightings.length > 0 && this.sightings[0].time <= time) {
      const [sighting] = this.sightings.splice(0, 1);
      this.sense.advance(sighting.time);
      this.traffic = sighting.type;
      if (this.sense.visit) this.tell(this.sense.visit, sighting.time, true);
    }
    this.sense.advance(time);
    const { visit, undecidedSince } = this.sense;
    if (!visit || time - undecidedSince > this.ticks(PATIENCE_NS)) this.sense.stopWaiting();
    else if (time - visit.lastStep > this.ticks(PATIENCE_NS)) this.tell(visit, time, true);
  }

  private isOver(visit: Visit, time: number): boolean {
    const stepped = visit.lastStep > visit.since || visit.open !== 0;
    const quiet = Math.min(time, this.sense.undecidedSince) - visit.lastStep;
    return this.traffic !== undefined || quiet >= this.ticks(stepped ? PAUSE_NS : PATIENCE_NS);
  }

  /** Lists the insertion, or whatever has become known since. */
  private tell(visit: Visit, time: number, over: boolean, cutShort = false): void {
    const card = cardOf(visit, visit.witnessed && (over || this.isOver(visit, time)), this.traffic);
    if (!this.told) {
      const truncated = cutShort && card.voltages === null;
      this.emit(visit.since, { event: 'insertion', card }, { end: visit.lastStep, truncated });
    } else if (card.type === null || (card.type === this.told.type && (this.told.voltages || !card.voltages))) return;
    else if (visit.initial && card.voltages === null && visit.tied === 0) return;
    else this.emit(Math.max(visit.lastStep, this.scanned), { event: 'identified', card });
    this.told = card;
  }

  /** Without a time base, no wait is long enough to prove anything, and none is too short. */
  private ticks(ns: number): number {
    if (this.context.axis.base === 'time') return toTicks(this.context.axis, ns);
    return ns === PATIENCE_NS ? Number.POSITIVE_INFINITY : 0;
  }

  private levelsOf(level: number, unknown: number): PinLevels {
    const missing = ~this.context.wires.tapped[0] | (unknown & ~level);
    const of = (pin: number): 0 | 1 | null => (missing & pin ? null : level & pin ? 1 : 0);
    return { cd1: of(CD1), cd2: of(CD2), vs1: of(VS1), vs2: of(VS2) };
  }

  private emit(
    start: number,
    change: SocketChange,
    more: { end?: number; truncated?: boolean; unlisted?: true } = {},
  ): void {
    const { bus } = this.context.wires.pinout;
    this.context.emit({
      kind: 'socket',
      bus,
      start,
      end: start,
      truncated: false,
      continued: false,
      ...more,
      ...change,
    });
  }
}
