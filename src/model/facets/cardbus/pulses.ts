import type { LineEvent } from '../../../buses/sideband/event.js';
import type { Chip } from '../../chip.js';

/** More than any burst's worth of errors that is worth telling apart. */
const MAX_DEMANDS = 16;

export interface Demand {
  readonly rule: string;
  /** The line must be low at some time in this span or, if `forbidden`, must not fall in it. */
  readonly from: number;
  readonly to: number;
  readonly forbidden?: boolean;
  readonly message: string;
  readonly notes: readonly string[];
  readonly met?: (time: number) => void;
}

/** Holds PERR# or SERR# to what the chip owes on it. */
export class ErrorLine {
  private demands: Demand[] = [];
  private fell = Number.NEGATIVE_INFINITY;
  private rose = Number.NEGATIVE_INFINITY;
  private knownSince = Number.POSITIVE_INFINITY;

  constructor(
    private readonly chip: Chip,
    readonly bus: string,
    readonly role: string,
  ) {}

  /** The time of its latest fall, if that lies in this span. */
  fallIn(from: number, to: number): number | undefined {
    return this.fell >= from && this.fell <= to ? this.fell : undefined;
  }

  expect(demand: Demand): void {
    if (this.knownSince > demand.from || this.demands.length >= MAX_DEMANDS) return;
    const wasLow = this.fell > this.rose || this.rose >= demand.from;
    if (!wasLow) this.demands.push(demand);
    else if (!demand.forbidden) this.meet(demand, Math.max(this.fell, demand.from));
  }

  changed({ start, asserted, unknown, initial }: LineEvent): void {
    if (unknown) this.forget();
    if (unknown || initial) this.knownSince = unknown ? Number.POSITIVE_INFINITY : start;
    if (asserted && !unknown) this.fell = start;
    else if (this.fell > this.rose) this.rose = start;
    this.advance(start);
  }

  advance(now: number): void {
    if (this.demands.length === 0) return;
    this.demands = this.demands.filter((demand) => {
      const { from, to, forbidden } = demand;
      const wasLow = this.fell <= to && (this.fell > this.rose ? now >= from : this.rose >= from);
      if (!wasLow && now <= to) return true;
      if (wasLow === !forbidden) this.meet(demand, Math.max(this.fell, from));
      else this.fail(demand);
      return false;
    });
  }

  forget(): void {
    this.demands = [];
  }

  private meet({ rule, met }: Demand, time: number): void {
    this.chip.rule(rule).pass();
    met?.(time);
  }

  private fail({ rule, from, message, notes }: Demand): void {
    this.chip.rule(rule).fail(from, message, { bus: this.bus, signals: [`${this.bus}.clk`, this.role], notes });
  }
}
