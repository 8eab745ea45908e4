import { type Rows, toTicks } from '../../capture/capture.js';
import { plural } from '../../common/text.js';
import type { BusRecord, Expected, Monitor, MonitorContext } from '../bus.js';
import { PcCardChecks } from './checks.js';
import { CisTracker } from './cis/tracker.js';
import type { PcCardCycle } from './cycle.js';
import { Lines } from './lines.js';
import { isAbsent, isDark, isUnpowered } from './presence.js';
import { Pulse } from './pulse.js';
import { Recorder } from './record.js';
import { remarksOnProbes } from './remarks.js';
import { CONTROL_WORD, ENABLES, IO_STROBES, IORD, IOWR, OE, REG, RESET, STROBES, WE } from './signals.js';
import { PowerUpCheck } from './start-up.js';

/** Far longer than WAIT# may stretch a cycle: lines that are all low for this long have no power. */
const LONGEST_DARK_CYCLE_NS = 100_000;

type SocketState = 'absent' | 'unpowered' | 'live';

/** Cuts a socket's rows into cycles, one for each strobe that selects the card. */
export class PcCardMonitor implements Monitor {
  private readonly lines = new Lines();
  private readonly pulses = [OE, WE, IORD, IOWR].map((strobe) => new Pulse(strobe));
  private readonly cis = new CisTracker();
  private readonly recorder: Recorder;
  private readonly checks: PcCardChecks;
  private readonly powerUp: PowerUpCheck;
  private readonly tappedControl: number;
  private readonly longestDarkCycle: number;
  private state: SocketState = 'absent';
  private lastChange = 0;
  private cycles = 0;
  private strobes = 0;

  constructor(private readonly context: MonitorContext<PcCardCycle>) {
    const { wires, axis, judge } = context;
    this.recorder = new Recorder(wires, this.cis);
    this.checks = new PcCardChecks(context, this.lines);
    this.powerUp = new PowerUpCheck(judge, wires.pinout.bus, wires.pinout.socket ?? 'a');
    this.tappedControl = wires.tapped[CONTROL_WORD];
    this.longestDarkCycle = axis.base === 'time' ? toTicks(axis, LONGEST_DARK_CYCLE_NS) : Infinity;
  }

  scan({ count, stride, times, values, uncertainty }: Rows): void {
    const { before, now } = this.lines;
    this.lines.uncertainty = uncertainty;
    for (let row = 0, at = 2 * this.context.wires.firstWord; row < count; row++, at += stride) {
      now.read(values, at, this.tappedControl);
      if (now.equals(before)) continue;
      this.step(times[row]);
      before.copy(now);
      this.lastChange = times[row];
    }
  }

  cut(time: number): void {
    this.noticeDarkness(time);
    this.checks.wait.cut(time);
    this.leave('absent', time);
    if (this.cycles > 0) for (const remark of remarksOnProbes(this.context.wires)) this.context.remark(remark);
  }

  openSince(): number {
    return Math.min(...this.pulses.map(({ open, fall }) => (open ? fall : Infinity)));
  }

  split(time: number): void {
    for (const pulse of this.pulses) {
      if (pulse.isCycle) this.context.emit({ ...this.recorder.record(pulse, time, false), continued: true });
      pulse.fall = time;
      pulse.headless = true;
    }
  }

  observe(record: BusRecord): void {
    this.powerUp.observe(record);
  }

  expectedToMove(): Expected[] {
    const expected: Expected[] = [];
    if (this.cycles === 0 && this.strobes > 0 && this.context.wires.has('ce1')) {
      expected.push({ role: 'ce1', although: `the capture has ${plural(this.strobes, 'strobe')}` });
    }
    if (this.checks.wait.unexplained > 1) expected.push({ role: 'wait', although: 'cycles end while it is low' });
    return expected;
  }

  private step(time: number): void {
    const { now } = this.lines;
    this.noticeDarkness(time);
    if (isAbsent(now)) this.leave('absent', time);
    else if (isUnpowered(now)) this.leave('unpowered', time);
    else if (this.state === 'live') this.follow(time);
    // As power comes, the lines rise one by one.
    else if (this.state === 'absent' || !(now.low & STROBES)) this.wake(time);
  }

  private noticeDarkness(time: number): void {
    const { before } = this.lines;
    const overlong = this.state === 'live' && time - this.lastChange > this.longestDarkCycle;
    if (overlong && before.low & STROBES && isDark(before)) this.leave('unpowered', time);
  }

  /** What looked like a cycle as the power went was only the lines falling one by one. */
  private leave(state: SocketState, time: number): void {
    if (this.state === 'live') {
      for (const pulse of this.pulses) {
        if (state === 'absent') this.abandon(pulse, time);
        pulse.open = false;
      }
      this.checks.forget();
      this.cis.reset();
    }
    this.state = state;
  }

  private wake(time: number): void {
    this.state = 'live';
    this.lines.restart(time);
    for (const pulse of this.pulses) if (this.lines.now.low & pulse.strobe) this.begin(pulse, time, true);
  }

  private follow(time: number): void {
    const { lines, pulses } = this;
    const { before, now } = lines;
    const lost = this.tappedControl & (before.low | before.high) & ~(now.low | now.high);
    const interrupted = (lost & (ENABLES | REG)) | (before.low & now.high & RESET);
    for (const pulse of pulses) {
      if (!pulse.open) continue;
      if (now.high & pulse.strobe) this.finish(pulse, time);
      else if (interrupted || lost & pulse.strobe) this.abandon(pulse, time);
    }
    lines.noteChanges(time);
    let inCycle = false;
    for (const pulse of pulses) {
      if (pulse.open) this.advance(pulse, time);
      else if (now.low & ~before.low & pulse.strobe) this.begin(pulse, time, !(before.high & pulse.strobe));
      inCycle ||= pulse.isCycle;
    }
    this.checks.row(time, inCycle);
  }

  private begin(pulse: Pulse, time: number, headless: boolean): void {
    const { now } = this.lines;
    // In a DMA transfer, which has REG# high under an I/O strobe, OE# or WE# marks the terminal count.
    if (!pulse.io && now.low & IO_STROBES && now.high & REG) return;
    this.strobes++;
    pulse.begin(time, headless || (this.tappedControl & ENABLES & ~(now.low | now.high)) !== 0);
    this.advance(pulse, time);
  }

  private advance(pulse: Pulse, time: number): void {
    const wasCycle = pulse.isCycle;
    pulse.follow(time, this.lines);
    if (wasCycle || !pulse.isCycle) return;
    for (const other of this.pulses) {
      if (other === pulse || !other.isCycle) continue;
      other.rival = pulse.strobe;
      pulse.rival = other.strobe;
      pulse.intruded = true;
    }
  }

  private finish(pulse: Pulse, time: number): void {
    if (pulse.isCycle) {
      const cycle = this.emit(pulse, time, true);
      this.checks.cycle(pulse, cycle);
      if (cycle.tuple !== undefined) this.checks.grades.declare(this.cis.commonSpeed());
    }
    pulse.open = false;
  }

  private abandon(pulse: Pulse, time: number): void {
    if (pulse.isCycle) this.emit(pulse, time, false);
    pulse.open = false;
    this.checks.forgetPreviousCycle();
  }

  private emit(pulse: Pulse, time: number, finished: boolean): PcCardCycle {
    const cycle = this.recorder.record(pulse, time, finished);
    this.cycles++;
    this.context.emit(cycle);
    return cycle;
  }
}
