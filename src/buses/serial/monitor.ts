import { type Rows, toNs, toTicks } from '../../capture/capture.js';
import { plural } from '../../common/text.js';
import { formatInstant } from '../../common/units.js';
import type { Expected, Monitor, MonitorContext } from '../bus.js';
import { SerialChecks } from './checks.js';
import { CLOCKS_PER_BYTE, Framer } from './framer.js';
import { SCL, SDA } from './signals.js';
import { type LevelSink, SpikeFilter, UNKNOWN } from './spikes.js';
import type { SerialTransfer } from './transfer.js';

const SPIKE_NS = 50;
/** With a resolution up to this, even a 400 kHz clock's 600 ns pulse spans two samples, so one of one is no clock. */
const COARSEST_FOR_SPIKES_NS = 300;

/** `z` reads high, as the pull-up makes it. */
const levelOf = (levels: number, undefinedBits: number, line: number): number =>
  levels & line ? 1 : undefinedBits & line ? UNKNOWN : 0;

/** Turns the two lines' levels into STARTs, STOPs and clock edges. */
export class SerialMonitor implements Monitor, LevelSink {
  private readonly filter: SpikeFilter;
  private readonly framer: Framer;
  /** Absent once the capture is over. */
  private checks: SerialChecks | undefined;
  private scl = UNKNOWN;
  private sda = UNKNOWN;
  private sclRises = 0;
  private sdaEdges = 0;
  private spikes = 0;
  private firstSpike = 0;
  private readonly longestSpike: number;

  constructor(private readonly context: MonitorContext<SerialTransfer>) {
    const { axis, judge, wires, emit } = context;
    this.longestSpike = axis.base === 'time' ? toTicks(axis, SPIKE_NS) : 0;
    this.filter = new SpikeFilter(this);
    this.framer = new Framer(wires.pinout.bus, emit);
    this.checks = new SerialChecks(judge, axis, this.framer);
  }

  scan({ count, stride, times, values, uncertainty }: Rows): void {
    if (this.checks) this.checks.uncertainty = uncertainty;
    // A spike that a sample happens to catch looks a whole sample long.
    const { axis } = this.context;
    const widens = axis.base === 'time' && toNs(axis, uncertainty) <= COARSEST_FOR_SPIKES_NS;
    this.filter.shortest = this.longestSpike + (widens ? uncertainty : 0);
    for (let row = 0, at = 2 * this.context.wires.firstWord; row < count; row++, at += stride) {
      const levels = values[at];
      const undefinedBits = values[at + 1];
      this.filter.see(times[row], levelOf(levels, undefinedBits, SCL), levelOf(levels, undefinedBits, SDA));
    }
  }

  levels(time: number, scl: number, sda: number): void {
    const known = this.scl !== UNKNOWN && this.sda !== UNKNOWN;
    if (scl === UNKNOWN || sda === UNKNOWN) {
      this.checks?.lose();
      this.framer.abandon(time, this.scl === 0);
    } else if (known) {
      this.step(time, scl, sda);
    }
    this.scl = scl;
    this.sda = sda;
  }

  spike(time: number, length: number): void {
    if (this.spikes++ === 0) this.firstSpike = time;
    if (this.checks && length + this.checks.uncertainty > this.longestSpike) this.checks.doubtTiming();
  }

  cut(time: number): void {
    this.filter.advanceTo(time);
    // Many files end on the STOP's own edge. So the last edges are decoded, but as they might be spikes, not judged.
    this.checks = undefined;
    this.filter.advanceTo(Number.MAX_VALUE);
    this.framer.abandon(time, this.scl === 0);
    this.remarkOnSpikes();
  }

  openSince(): number {
    return Math.min(this.framer.open?.start ?? Infinity, this.filter.heldSince());
  }

  split(time: number): void {
    this.framer.split(Math.min(time, this.filter.heldSince()));
  }

  expectedToMove(): Expected[] {
    const expected: Expected[] = [];
    if (this.sclRises >= CLOCKS_PER_BYTE) expected.push({ role: 'sda', although: `SCL pulses ${this.sclRises} times` });
    if (this.sdaEdges > 2) expected.push({ role: 'scl', although: `SDA changes ${this.sdaEdges} times` });
    return expected;
  }

  /** SDA that moves together with either edge of SCL is taken to move while SCL is low. */
  private step(time: number, scl: number, sda: number): void {
    const { checks, framer } = this;
    if (scl < this.scl) {
      checks?.fall(time);
      framer.fall();
    }
    if (sda !== this.sda) {
      this.sdaEdges++;
      if (scl === 0 || this.scl === 0) {
        checks?.data(time);
      } else if (sda === 0) {
        checks?.start(time);
        framer.start(time);
      } else {
        checks?.stop(time);
        framer.stop(time);
      }
    }
    if (scl > this.scl) {
      this.sclRises++;
      checks?.rise(time);
      framer.rise(time, sda);
    }
  }

  private remarkOnSpikes(): void {
    const { spikes, firstSpike } = this;
    if (spikes === 0) return;
    const first = formatInstant(toNs(this.context.axis, firstSpike), 'time');
    this.context.remark(
      `Ignored ${plural(spikes, 'spike')} shorter than ${SPIKE_NS} ns on SCL or SDA; the first ends at ${first}.`,
    );
  }
}
