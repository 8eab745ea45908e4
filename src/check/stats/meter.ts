import type { BusRecord } from '../../buses/bus.js';
import { type TimeAxis, toNs } from '../../capture/capture.js';
import { tidy } from '../../common/units.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { BusStats, Traffic } from './results.js';

/** Counts what any bus has: transactions, and the time that they take. */
export class Meter<R extends BusRecord = BusRecord> {
  private transactions = 0;
  private truncated = 0;
  private doubtful = 0;
  private busyTicks = 0;
  /** The record in hand goes on with the one before. */
  protected resumed = false;

  constructor(
    protected readonly wires: WiredBus,
    protected readonly axis: TimeAxis,
  ) {}

  add(record: R): void {
    if (!this.resumed) this.transactions++;
    if (record.truncated && !record.continued) this.truncated++;
    if (record.doubtful && !record.continued) this.doubtful++;
    this.busyTicks += this.lengthOf(record);
    this.count(record);
    this.resumed = record.continued;
  }

  /** A new capture window begins. */
  restart(): void {
    this.resumed = false;
  }

  result(capturedTicks: number): BusStats {
    const { axis, busyTicks, transactions, truncated, doubtful } = this;
    const { unknown: reasons, ...traffic } = this.traffic();
    const { bytes } = traffic;
    const unknown = { ...reasons };
    if (capturedTicks <= 0) unknown.utilisation = 'the capture has no length';
    const timeless = axis.base === 'samples' || axis.nominal;
    const noRate =
      reasons.bytes ?? (timeless ? 'the file has no measured time; give --sample-period' : unknown.utilisation);
    if (noRate && bytes !== undefined) unknown.bytesPerSecond = noRate;
    const rate = (ticks: number): number | null =>
      noRate || ticks <= 0 ? null : tidy((Number(bytes) * 1e9) / toNs(axis, ticks));
    return {
      bus: this.wires.pinout.bus,
      transactions,
      truncated,
      doubtful,
      utilisation: unknown.utilisation ? null : tidy(Math.min(1, busyTicks / capturedTicks)),
      ...(bytes !== undefined && { bytesPerSecond: rate(capturedTicks), bytesPerBusySecond: rate(busyTicks) }),
      ...traffic,
      unknown,
    };
  }

  protected lengthOf({ start, end }: R): number {
    return end - start;
  }

  protected count(_record: R): void {}

  protected traffic(): Traffic {
    return { unknown: {} };
  }

  /** Names the first of these roles that has no channel. */
  protected lacking(...roles: string[]): string | undefined {
    const role = roles.find((name) => !this.wires.has(name));
    return role && `${this.wires.pinOf(role).label} was not captured`;
  }
}

/** Blanks each figure that has a reason not to be known, and keeps the reason. */
export function withheld(figures: Omit<Traffic, 'unknown'>, reasons: { [K in keyof Traffic]?: string }): Traffic {
  const given = Object.entries(reasons).filter(([, reason]) => reason);
  const blanks = Object.fromEntries(given.map(([name]) => [name, null]));
  return { ...figures, ...blanks, unknown: Object.fromEntries(given) };
}
