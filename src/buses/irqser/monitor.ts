import { type Rows, toTicks } from '../../capture/capture.js';
import type { Expected, Monitor, MonitorContext } from '../bus.js';
import type { Moment } from '../judge.js';
import { FramingChecks } from './checks.js';
import type { IrqserCycle } from './cycle.js';
import { Framer } from './framer.js';
import { CLK, CLKRUN, LINE, RST } from './signals.js';

/** With samples further apart than the setup time, a legal change can land in the clock edge's own sample. */
const SETUP_NS = 7;

/** Turns rows into samples of the line, and times its changes against the clock. */
export class IrqserMonitor implements Monitor {
  private readonly checks: FramingChecks;
  private readonly framer: Framer;
  private readonly settles: Moment;
  private readonly sampled: Moment;
  private readonly launch: Moment;
  private readonly firstChange: Moment;
  private readonly clocked: boolean;
  /** The previous row: lines that are high or floating, and lines that are x. */
  private high = 0;
  private unknown = -1;
  private running = false;
  private clockRunLow = false;
  private edge = Number.NaN;
  private changedAt = Number.NaN;
  private uncertainty = 0;
  private coarse = false;
  /** The line has changed in the last sample before an edge, or in the first after one. */
  private sawLateChange = false;
  private sawEarlyChange = false;

  constructor(private readonly context: MonitorContext<IrqserCycle>) {
    const { wires, judge, emit } = context;
    this.checks = new FramingChecks(judge, wires.has('rst'));
    this.framer = new Framer(wires.pinout.bus, this.checks, wires.has('rst'), emit);
    this.settles = judge.moment('line-settles');
    this.sampled = judge.moment('line-sampled');
    this.launch = judge.moment('launch');
    this.firstChange = judge.moment('first-change');
    this.clocked = wires.has('clk');
  }

  scan({ count, stride, times, values, uncertainty, sampled }: Rows): void {
    const { axis, wires } = this.context;
    this.uncertainty = uncertainty;
    this.coarse = this.clocked && axis.base === 'time' && uncertainty > toTicks(axis, SETUP_NS);
    // A file that states no rate may have been drawn on a grid, with each change on the edge that launched it.
    if (!sampled) this.sawEarlyChange = true;
    for (let row = 0, at = 2 * wires.firstWord; row < count; row++, at += stride) {
      const high = values[at];
      const unknown = values[at + 1] & ~high;
      if (high !== this.high || unknown !== this.unknown || !this.clocked) this.row(times[row], high, unknown);
    }
  }

  cut(time: number): void {
    this.framer.interrupt(time);
  }

  openSince(): number {
    return this.framer.openSince();
  }

  split(time: number): void {
    this.framer.split(time);
  }

  expectedToMove(): Expected[] {
    return [{ role: 'clk', although: 'IRQSER needs it to run' }];
  }

  private row(time: number, high: number, unknown: number): void {
    const rose = (high & ~this.high & ~this.unknown & CLK) !== 0;
    const moved = (((high ^ this.high) | (unknown ^ this.unknown)) & LINE) !== 0;
    if (this.running && rose) this.clockRose(time, moved);
    // An undefined reset counts as asserted, and an undefined clock hides its edges.
    const running = (high & RST) !== 0 && (unknown & CLK) === 0;
    if (running && !this.running) {
      const fromReset = ((this.high | this.unknown) & RST) === 0;
      this.framer.begin(time, (high & LINE) !== 0, fromReset);
    } else if (this.running && !running) {
      this.interrupt(time);
    } else if (running && moved && this.clocked) {
      this.lineChanged(time);
    }
    this.running = running;
    this.high = high;
    this.unknown = unknown;
    if (running && !this.clocked) this.sample(time);
  }

  private clockRose(time: number, lineMoves: boolean): void {
    if (!Number.isNaN(this.changedAt)) {
      if (time - this.changedAt < 1.5 * this.uncertainty && this.changedAt !== this.edge) this.sawLateChange = true;
      this.settles.at(this.changedAt);
      this.sampled.at(time);
      this.changedAt = Number.NaN;
    }
    if (lineMoves && this.coarse && (this.sawLateChange || !this.sawEarlyChange)) this.checks.distrust(time);
    this.sample(time);
    this.edge = this.unknown & LINE ? Number.NaN : time;
    this.launch.at(time);
  }

  private lineChanged(time: number): void {
    if (Number.isNaN(this.edge)) return;
    if (time === this.edge) {
      // It may as well have come just before the edge as just after.
      if (this.uncertainty > 0) this.sampled.doubt();
    } else if (time - this.edge < 1.5 * this.uncertainty) {
      this.sawEarlyChange = true;
    }
    // Two changes with no edge between them suggest that the sampling missed one.
    if (this.coarse && !Number.isNaN(this.changedAt)) this.checks.distrust(time);
    this.firstChange.at(time);
    this.changedAt = time;
  }

  private sample(time: number): void {
    const { framer, high, unknown } = this;
    if (high & LINE) framer.high(time);
    else if (unknown & LINE) framer.undefinedLevel(time);
    else framer.low(time);
    if (this.clockRunLow && high & CLKRUN) framer.clockRunRose(time);
    this.clockRunLow = ((high | unknown) & CLKRUN) === 0;
  }

  private interrupt(time: number): void {
    this.framer.interrupt(time);
    this.context.judge.forgetMoments();
    this.edge = this.changedAt = Number.NaN;
    this.clockRunLow = false;
  }
}
