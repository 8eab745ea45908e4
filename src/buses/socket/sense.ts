import { type TimeAxis, toTicks } from '../../capture/capture.js';
import { DETECTS, SENSES, VS1, VS2 } from './signals.js';

/** Levels that last less long are spikes, or skew between two tied pins. */
const SETTLE_NS = 1000;
const SETTLE_SAMPLES = 2;

const BOUNCE_NS = 10e6;

/** One stay of a card in the socket, and what the CD and VS pins have shown of it. */
export interface Visit {
  readonly since: number;
  /** It was there when the capture began. */
  readonly initial: boolean;
  /** No step of its interrogation can have been missed. */
  readonly witnessed: boolean;
  /** The CD pin and the VS pin that moved as one. */
  tied: number;
  /** The VS pins that were high while both CD pins stayed low. */
  open: number;
  /** The last step of the interrogation; `since` if there was none. */
  lastStep: number;
}

/** Whether a visit that ended at `time`, and had no traffic, was only the contacts bouncing. */
export const isBounce = ({ since, lastStep }: Visit, time: number, axis: TimeAxis): boolean =>
  axis.base === 'time' && lastStep === since && time - since < toTicks(axis, BOUNCE_NS);

export interface SenseListener {
  began(time: number, present: boolean): void;
  arrived(visit: Visit): void;
  learned(visit: Visit): void;
  departed(visit: Visit, time: number): void;
}

/** Follows cards in and out of a socket, and tells the controller's interrogation from a removal. */
export class CardSense {
  visit: Visit | undefined = undefined;
  private readonly settle: number;
  private settled: number | undefined = undefined;
  private latest: number | undefined = undefined;
  private latestSince = 0;
  /** The captured pins that are not x. */
  private readable = 0;
  /** One CD pin is high since then, and may be following one of the VS pins in `pins`. */
  private lifted: { readonly since: number; pins: number } | undefined = undefined;

  constructor(
    private readonly captured: number,
    axis: TimeAxis,
    private readonly listener: SenseListener,
  ) {
    this.settle = axis.base === 'time' ? toTicks(axis, SETTLE_NS) : SETTLE_SAMPLES;
  }

  /** The earliest time that it may yet report. */
  get undecidedSince(): number {
    const unsettled = this.latest === this.settled ? Number.POSITIVE_INFINITY : this.latestSince;
    return Math.min(unsettled, this.lifted?.since ?? unsettled);
  }

  row(time: number, level: number, unknown: number): void {
    this.advance(time);
    const levels = level & this.captured;
    this.readable = this.captured & (level | ~unknown);
    if (unknown & ~level & DETECTS || levels === this.latest) return;
    this.latest = levels;
    this.latestSince = time;
    if (this.settled !== undefined) return;
    this.listener.began(time, !(levels & DETECTS));
    this.accept(time, levels);
  }

  advance(time: number): void {
    if (this.latest === undefined || this.latest === this.settled || time - this.latestSince < this.settle) return;
    this.accept(this.latestSince, this.latest);
  }

  /** A CD pin that stays high is no interrogation. */
  stopWaiting(): void {
    if (this.visit && this.lifted) this.depart(this.visit, this.lifted.since);
  }

  private accept(time: number, levels: number): void {
    const before = this.settled;
    this.settled = levels;
    if (!this.visit) {
      if (!(levels & DETECTS)) this.arrive(time, levels, before);
    } else if (levels & DETECTS) this.lift(this.visit, time, levels);
    else this.rest(this.visit, time, levels);
  }

  private arrive(since: number, levels: number, before: number | undefined): void {
    const initial = before === undefined;
    // One CD pin that falls with a VS pin may be the end of an interrogation's step.
    const midStep = !initial && (before & DETECTS) !== DETECTS && (before & ~levels & SENSES) !== 0;
    const witnessed = !initial && !midStep && (this.readable & SENSES) === SENSES;
    this.visit = { since, initial, witnessed, tied: 0, open: levels & SENSES, lastStep: since };
    this.listener.arrived(this.visit);
  }

  /** Every card grounds one CD pin, and the other can rise only with a VS pin that is not open. */
  private lift(visit: Visit, time: number, levels: number): void {
    const since = this.lifted?.since ?? time;
    const leaders = (levels | ~this.readable) & SENSES & ~visit.open;
    const pins = (leaders | (levels & DETECTS)) & (this.lifted?.pins ?? (visit.tied || -1));
    if ((levels & DETECTS) === DETECTS || !(pins & SENSES) || !(pins & DETECTS)) this.depart(visit, since);
    else this.lifted = { since, pins };
  }

  private rest(visit: Visit, time: number, levels: number): void {
    const pins = (this.lifted?.pins ?? 0) & this.readable & ~levels;
    if ((pins & SENSES) === VS1 || (pins & SENSES) === VS2) visit.tied = pins;
    this.lifted = undefined;
    visit.open |= levels & SENSES & ~visit.tied;
    visit.lastStep = time;
    this.listener.learned(visit);
  }

  private depart(visit: Visit, time: number): void {
    this.visit = this.lifted = undefined;
    this.listener.departed(visit, time);
  }
}
