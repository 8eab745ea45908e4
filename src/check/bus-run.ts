import type { Bus, BusRecord, Expected, Monitor, MonitorContext } from '../buses/bus.js';
import type { Rows } from '../capture/capture.js';
import type { Remark } from '../common/errors.js';
import type { WiredBus } from '../wiring/pins.js';
import { rulesOf } from './catalogue.js';
import { ClockWatch } from './clock-watch.js';
import { type Court, FamilyJudge } from './family-judge.js';
import type { BusResult, RuleResult } from './results.js';

/** One bus of one capture: its monitor, its rules, and whether it can be followed at all. */
export class BusRun {
  readonly name: string;
  readonly judge: FamilyJudge;
  monitor: Monitor;
  /** By role, from every capture window so far. */
  readonly expectedToMove = new Map<string, Expected>();
  skipped: string | undefined = undefined;
  /** Remarks wait here until the bus is known to be in use. */
  private unsaid: string[] | undefined = [];
  private records = 0;
  private wholeRecords = 0;
  private doubtfulRecords = 0;
  private readonly context: MonitorContext<BusRecord>;
  private readonly clockWatch: ClockWatch | undefined;

  constructor(
    readonly bus: Bus,
    readonly wires: WiredBus,
    court: Court,
    emit: (record: BusRecord) => void,
    private readonly onRemark: Remark,
  ) {
    const { axis } = court.clockwork;
    this.name = bus.pinout.bus;
    const signalAt = (wire: number): string => wires.signalAt(wire);
    this.judge = new FamilyJudge({ bus: this.name, rules: rulesOf(bus.family), probes: wires, signalAt }, court);
    const count = (record: BusRecord): void => {
      if (!record.unlisted) this.records++;
      if (!record.unlisted && !record.headless && !record.doubtful) this.wholeRecords++;
      if (record.doubtful && !record.headless) this.doubtfulRecords++;
      emit(record);
    };
    const remark: Remark = (text) => this.remark(text);
    this.context = { wires, axis, board: court.board, judge: this.judge, emit: count, remark };
    this.monitor = bus.monitor(this.context);
    this.clockWatch =
      bus.clock && wires.has(bus.clock.role) ? new ClockWatch(bus.clock, wires, axis, this.judge) : undefined;
  }

  get lacksClock(): boolean {
    return this.bus.clockedBy !== undefined && !this.wires.has(this.bus.clockedBy);
  }

  /** It has records, but the sampling may have spoiled every one. */
  get allDoubtful(): boolean {
    return this.wholeRecords === 0 && this.doubtfulRecords > 0;
  }

  get sawTraffic(): boolean {
    if (this.skipped || this.bus.unjudged) return false;
    return this.bus.auxiliary ? this.ruleResults().some(({ checks }) => checks > 0) : this.wholeRecords > 0;
  }

  /** The bus is in use, so what there is to say about it matters. */
  wake(): void {
    for (const text of this.unsaid ?? []) this.onRemark(text);
    this.unsaid = undefined;
  }

  scan(rows: Rows): void {
    if (this.skipped) return;
    const tooSlow = this.clockWatch?.scan(rows);
    if (tooSlow) this.skip(tooSlow);
    else this.monitor.scan(rows);
  }

  cut(time: number): void {
    this.monitor.cut(time);
    for (const expected of this.monitor.expectedToMove()) this.expectedToMove.set(expected.role, expected);
  }

  restart(): void {
    this.judge.restart();
    this.clockWatch?.restart();
    this.monitor = this.bus.monitor(this.context);
  }

  skip(reason: string): void {
    this.skipped = reason;
    this.judge.withdraw(reason);
    this.remark(`${this.name} is skipped: ${reason}`);
  }

  /** A reset line alone does not make every side signal that is missing worth a mention. */
  ruleResults(): RuleResult[] {
    const incidental = this.bus.auxiliary && this.wires.onlyBorrows;
    return this.judge.results().filter(({ missing }) => !(incidental && missing));
  }

  result(): BusResult {
    return { bus: this.name, records: this.records, ...(this.skipped && { skipped: this.skipped }) };
  }

  private remark(text: string): void {
    if (this.unsaid) this.unsaid.push(text);
    else this.onRemark(text);
  }
}
