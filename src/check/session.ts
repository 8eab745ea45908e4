import type { Bus, BusRecord } from '../buses/bus.js';
import { BUSES } from '../buses/buses.js';
import type { Judge } from '../buses/judge.js';
import type { CardType } from '../buses/socket/event.js';
import { SocketMonitor } from '../buses/socket/monitor.js';
import { Sockets } from '../buses/socket/sockets.js';
import type { Capture, Extent, Rows } from '../capture/capture.js';
import { InputError, type Remark, sayingOnce } from '../common/errors.js';
import { listed } from '../common/text.js';
import type { Chip } from '../model/chip.js';
import type { ModelContext } from '../model/context.js';
import { type Wiring, wire } from '../wiring/wiring.js';
import { BusRun } from './bus-run.js';
import type { CustomRun } from './custom/run.js';
import { ElectricalCheck } from './electrical.js';
import type { Court } from './family-judge.js';
import { FindingLog, type FoundBus } from './finding-log.js';
import type { Waiver } from './gate/waiver.js';
import { ModelRun, scoutOf } from './model-run.js';
import type { CaptureOptions } from './options.js';
import { RecordOrder } from './order.js';
import type { RuleResult } from './results.js';
import { cautiousJudge } from './routed/muted-judge.js';
import { RoutedPins } from './routed/pins.js';
import { withRoutableBuses } from './routed/wiring.js';
import type { RuleSettings } from './rule-settings.js';
import { StillLines } from './still-lines.js';

const CHANNELS_NAMED = 8;

export interface Purpose {
  readonly settings: RuleSettings;
  readonly remark: Remark;
  readonly waivers?: readonly Waiver[];
  readonly initialState?: ModelContext['initialState'];
  readonly custom?: (capture: Capture, wiring: Wiring) => CustomRun;
  /** Timing rules keep every value that they measure. */
  readonly histograms?: boolean;
  /** Sees the chip just before the model takes each record. */
  readonly beforeRecord?: (record: BusRecord, chip: Chip) => void;
  /** Receives every listed record, ordered by start and annotated by the model. */
  readonly onRecord?: (record: BusRecord, bus: Bus) => void;
}

function noBusRecognised({ file, channels }: Capture): InputError {
  const names = channels.slice(0, CHANNELS_NAMED).map(({ name }) => name);
  if (channels.length > CHANNELS_NAMED) names.push(`${channels.length - CHANNELS_NAMED} more`);
  return new InputError({
    file,
    cause: `no bus was recognised among its channels (${listed(names) || 'it has none'})`,
    remedy: 'Give each channel its role with --map, as in --map serial.scl=D0 --map serial.sda=D1.',
  });
}

/** One pass over one capture: rows to the buses, their records in order to the model, and all of it to the rules. */
export class Session {
  readonly log: FindingLog;
  readonly electrical: ElectricalCheck;
  readonly custom: CustomRun | undefined;
  private readonly allRuns: readonly BusRun[];
  private readonly sockets: Sockets;
  private readonly wiring: Wiring;
  private readonly found = new Map<string, FoundBus>();
  private readonly court: Court;
  private readonly order = new RecordOrder(
    (record) => this.deliver(record),
    (bus) => this.allRuns.findIndex(({ name }) => name === bus),
  );
  private readonly routed: RoutedPins;
  private readonly stillLines: StillLines;
  /** Absent if nothing could come of it: its rules all need a PCI bus. */
  private readonly modelRun: ModelRun | undefined;
  private readonly remark: Remark;
  private windows = 1;
  private readonly everyRow: boolean;

  constructor(
    readonly capture: Capture,
    private readonly options: CaptureOptions,
    private readonly purpose: Purpose,
  ) {
    const { file, channels, axis } = capture;
    const { settings, onRecord, initialState } = purpose;
    const remark = sayingOnce(purpose.remark);
    this.remark = remark;
    const named = wire(
      channels,
      BUSES.map(({ pinout }) => pinout),
      { file, map: options.map, remark },
    );
    const routed = withRoutableBuses(named, options.map);
    this.custom = purpose.custom?.(capture, routed);
    this.wiring = this.custom?.wiring ?? routed;
    for (const wires of this.wiring.buses) {
      const bus = BUSES.find(({ pinout }) => pinout.bus === wires.pinout.bus) as Bus;
      this.found.set(wires.pinout.bus, { bus, wires });
    }

    const drawn = this.custom ? new Map([...this.found, this.custom.drawn]) : this.found;
    this.log = new FindingLog(drawn, this.wiring.words, axis, file, purpose.waivers);
    this.stillLines = new StillLines(this.wiring);
    const clockwork = { axis, uncertainty: 0, histograms: purpose.histograms };
    this.court = { settings, board: options, clockwork, sink: this.log.add.bind(this.log) };
    this.electrical = new ElectricalCheck(capture, named, options.map, this.court);
    const busless = [...this.found.values()].every(({ bus, wires }) => bus.auxiliary && wires.onlyBorrows);
    this.custom?.convene(this.court);
    if (busless && !this.electrical.voltages) {
      if (!this.custom?.timesChannels) throw noBusRecognised(capture);
      remark('no bus was recognised, so only custom rules apply; --map gives channels their roles');
    }

    const routable = this.wiring.buses.slice(named.buses.length);
    const annotate = !!onRecord || !!this.custom?.needsAnnotations;
    const setup = { buses: this.wiring.buses, court: this.court, remark, initialState, annotate };
    this.routed = new RoutedPins(named, routable, options.map ?? {}, () => scoutOf(setup));
    const emit = (record: BusRecord): void => {
      this.routed.notice(record);
      this.log.waivers.notice(record, (this.found.get(record.bus) as FoundBus).bus);
      this.order.add(record);
    };
    this.allRuns = [...this.found.values()].map(
      ({ bus, wires }) => new BusRun(this.routed.adapt(bus, wires), wires, this.court, emit, remark),
    );
    const onTraffic = this.noticeTraffic.bind(this);
    this.sockets = new Sockets(this.wiring, axis, remark, onTraffic, (rows) => this.scan(rows));
    this.everyRow = this.settleClocks();
    for (const run of this.allRuns) if (this.sockets.hasRun(run.wires)) this.wake(run);

    const filter = (judge: Judge): Judge =>
      routable.length > 0 ? cautiousJudge(judge, (bus) => this.routed.isDormant(bus)) : judge;
    const isWatched = annotate || purpose.beforeRecord !== undefined;
    this.modelRun = this.found.has('pci') || isWatched ? new ModelRun({ ...setup, filter }) : undefined;
  }

  /** Only with a PCI bus, or for a purpose that watches the records. */
  get chip(): Chip {
    return (this.modelRun as ModelRun).model.chip;
  }

  /** Why the model has nothing to follow, so far. */
  get whyModelIdle(): string | undefined {
    if (!this.found.has('pci')) return 'no PCI bus was captured';
    return this.runs.find(({ name }) => name === 'pci')?.skipped ?? this.modelRun?.whyIdle;
  }

  /** The buses found, less any meaning of a socket's pins that they never had. */
  get runs(): BusRun[] {
    return this.allRuns.filter(({ name, wires }) => this.sockets.counts(wires) && !this.routed.isDormant(name));
  }

  /** The buses on which the verdict rests: side signals only if there is nothing else. */
  get mainRuns(): BusRun[] {
    const main = this.runs.filter(({ bus }) => !bus.auxiliary);
    return main.length > 0 ? main : this.runs;
  }

  /** Yields after each chunk of input. */
  async *read(): AsyncGenerator<void, Extent> {
    const { taps, words } = this.wiring;
    const plan = { taps, words, everyRow: this.everyRow, voltages: this.electrical.voltages };
    const reading = this.capture.read(plan, (rows) => this.receive(rows));
    for (;;) {
      const step = await reading.next();
      if (step.done) {
        this.finish(step.value.end);
        return step.value;
      }
      this.options.onProgress?.(step.value);
      yield;
    }
  }

  async readAll(): Promise<Extent> {
    const reading = this.read();
    for (;;) {
      const step = await reading.next();
      if (step.done) return step.value;
    }
  }

  /** The model's rules are listed only where there is a PCI bus for it to follow. */
  ruleResults(): RuleResult[] {
    return [
      ...this.runs.flatMap((run) => run.ruleResults()),
      ...this.electrical.results(this.runs.map(({ name }) => name)),
      ...(this.modelRun && this.found.has('pci') ? this.modelRun.judge.results() : []),
      ...(this.custom?.results() ?? []),
    ];
  }

  private get liveRuns(): BusRun[] {
    return this.allRuns.filter(({ skipped, wires }) => !skipped && this.sockets.hasRun(wires));
  }

  private wake(run: BusRun): void {
    if (!this.routed.isDormant(run.name)) run.wake();
  }

  private noticeTraffic(socket: string, time: number, type: CardType): void {
    const monitor = this.allRuns.find(({ name }) => name === `socket-${socket}`)?.monitor;
    if (monitor instanceof SocketMonitor) monitor.notice(time, type);
  }

  /** Decides whether rows stand in for a missing clock channel; if they cannot, the buses that lack one are skipped. */
  private settleClocks(): boolean {
    const clockless = this.allRuns.filter(({ lacksClock }) => lacksClock);
    const rowsAreClocks = this.options.rowPerClock || this.capture.rowsMayBeClocks;
    if (rowsAreClocks && clockless.some(({ wires }) => !wires.implied)) return true;
    for (const run of clockless) {
      const { label, borrows = `${run.name}.${run.bus.clockedBy}` } = run.wires.pinOf(run.bus.clockedBy as string);
      run.skip(
        `it needs ${label}: name it with --map ${borrows}=CHANNEL, or give --row-per-clock if each row is a clock`,
      );
    }
    return false;
  }

  /** After a gap every decoder and the model start afresh, so that no rule or expectation spans it. */
  private receive(rows: Rows): void {
    if (rows.gapSince !== undefined) {
      this.closeWindow(rows.gapSince);
      this.windows++;
      for (const part of [this.sockets, this.routed, ...this.allRuns, this.modelRun, this.log]) part?.restart();
    }
    this.sockets.scan(rows);
  }

  private scan(rows: Rows): void {
    this.court.clockwork.uncertainty = rows.uncertainty;
    this.log.remember(rows);
    this.stillLines.scan(rows);
    this.custom?.scan(rows);
    for (const run of this.allRuns) {
      if (!this.sockets.hasRun(run.wires)) continue;
      this.wake(run);
      run.scan(rows);
    }
    this.routed.catchUp();
    this.log.waivers.settle(rows.times[rows.count - 1], this.liveRuns);
    this.order.release(
      this.liveRuns.map(({ monitor }) => monitor),
      rows.times[rows.count - 1],
    );
    this.log.drawWaveforms(false);
  }

  private deliver(record: BusRecord): void {
    for (const { monitor, skipped } of this.allRuns) if (!skipped) monitor.observe?.(record);
    this.purpose.beforeRecord?.(record, this.chip);
    this.modelRun?.model.accept(record);
    if (record.unlisted) return;
    this.custom?.accept(record, (this.found.get(record.bus) as FoundBus).bus);
    this.log.locateIn(record);
    this.purpose.onRecord?.(record, (this.found.get(record.bus) as FoundBus).bus);
  }

  private closeWindow(end: number, last = false): void {
    this.sockets.cut(end);
    for (const run of this.runs) run.wake();
    for (const run of this.liveRuns) run.cut(end);
    this.routed.catchUp();
    this.log.waivers.settle(Number.POSITIVE_INFINITY);
    this.order.releaseAll();
    this.modelRun?.model.cut(end);
    this.custom?.cut(end, last);
    this.log.waivers.settle(Number.POSITIVE_INFINITY);
    this.log.drawWaveforms(true);
  }

  private finish(end: number): void {
    const { remark, windows } = this;
    this.electrical.finish();
    this.closeWindow(end, true);
    this.routed.finish(remark);
    const idle = this.whyModelIdle;
    if (idle) this.modelRun?.judge.withdraw(idle);
    this.custom?.finish(this.runs, idle);
    if (windows > 1) remark(`the file holds ${windows} capture windows, and no rule spans the gap between two`);
    for (const { expectedToMove, wires } of this.liveRuns) {
      for (const expected of expectedToMove.values()) {
        const text = this.stillLines.remarkOn(wires, expected);
        if (text) remark(text);
      }
    }
  }
}
