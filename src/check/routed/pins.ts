import type { Bus, BusRecord, Monitor, MonitorContext } from '../../buses/bus.js';
import { isConfig, type PciTransaction } from '../../buses/pci/transaction.js';
import type { SerialTransfer } from '../../buses/serial/transfer.js';
import type { Burst, LineEvent } from '../../buses/sideband/event.js';
import { MFUNC_ROLES } from '../../buses/sideband/signals.js';
import type { Rows } from '../../capture/capture.js';
import type { Remark } from '../../common/errors.js';
import type { Chip } from '../../model/chip.js';
import { SERIAL_ADDRESS } from '../../model/config/space.js';
import { functionOf } from '../../model/multifunction.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { Wiring } from '../../wiring/wiring.js';
import type { ModelRun } from '../model-run.js';
import { mutedJudge } from './muted-judge.js';

const RESETS: readonly string[] = ['pci.rst', 'pci.grst', 'sideband.suspend'];
const [SDA_PIN, IRQSER_PIN] = [1, 3];

/** The PCI decoder must know from the start whether it has these. */
const PCI_PINS = [
  { pin: 4, role: 'pci.lock', label: 'LOCK#' },
  { pin: 6, role: 'pci.clkrun', label: 'CLKRUN#' },
];

/**
 * Two unrelated lines do not make a START, an ordinary address, a ninth clock and a STOP.
 * A reserved address counts only if software asked for it.
 */
function isUnmistakable({ address, ack, termination }: SerialTransfer, chip?: Chip): boolean {
  if (address === null || ack === null || termination === null) return false;
  if (address >= 0x08 && address <= 0x77) return true;
  const requested = chip?.files.config.origin(0, SERIAL_ADDRESS.word, SERIAL_ADDRESS.mask)?.how === 'write';
  return requested && (chip?.get(0, SERIAL_ADDRESS) ?? -1) >> 1 === address;
}

/**
 * Decodes IRQSER and the serial bus from channels named MFUNCn, while the pins carry them. The model proper lags
 * behind the decoders, so a second one, the scout, follows only configuration accesses and resets, and judges nothing.
 */
export class RoutedPins {
  /** The buses that no pin has yet been shown to carry. */
  private readonly dormant = new Set<string>();
  private readonly scout: ModelRun | undefined;
  private unseen: BusRecord[] = [];
  /** When IRQSER's routing came or went, beyond the rows masked so far. */
  private readonly turns: number[] = [];
  private routed = false;
  private passing = false;
  private readonly hints = new Set<string>();

  constructor(
    private readonly wiring: Wiring,
    routable: readonly WiredBus[],
    private readonly map: Readonly<Record<string, string>>,
    createScout: () => ModelRun,
  ) {
    for (const { pinout } of routable) this.dormant.add(pinout.bus);
    this.scout = [1, 3, 4, 6].some((pin) => MFUNC_ROLES[pin] in wiring.roles) ? createScout() : undefined;
    this.survey(Number.NEGATIVE_INFINITY);
  }

  isDormant(bus: string): boolean {
    return this.dormant.has(bus);
  }

  /** The bus itself, or for one on MFUNC pins, a bus that is silent while they carry something else. */
  adapt(bus: Bus, { pinout }: WiredBus): Bus {
    if (!this.dormant.has(pinout.bus)) return bus;
    const monitor = (context: MonitorContext<BusRecord>): Monitor => {
      const inner = bus.monitor(pinout.bus === 'serial' ? this.serialContext(context) : context);
      return {
        scan: (rows) => {
          if (pinout.bus === 'irqser') this.mask(rows, 2 * context.wires.firstWord);
          inner.scan(rows);
        },
        cut: (time) => inner.cut(time),
        openSince: () => inner.openSince(),
        split: (time) => inner.split(time),
        expectedToMove: () => [],
      };
    };
    return { ...bus, monitor };
  }

  /** Sees each record as it is decoded. */
  notice(record: BusRecord): void {
    if (!this.scout) return;
    const configures = record.bus === 'pci' && isConfig((record as PciTransaction).command);
    if (configures || (record.kind === 'line' && RESETS.includes((record as LineEvent).role))) {
      // A copy, so that the scout's annotations go nowhere.
      this.unseen.push({ ...record, annotations: undefined });
    } else if (record.kind === 'burst' && (record as Burst).role === MFUNC_ROLES[IRQSER_PIN]) {
      this.catchUp();
      const unknown = !functionOf(this.scout.model.chip, IRQSER_PIN);
      if (unknown) this.hint(IRQSER_PIN, 'irqser.line', 'is busy while its routing is not known. If it is IRQSER');
    }
  }

  /** Gives the scout what has been decoded so far. */
  catchUp(): void {
    if (this.unseen.length === 0) return;
    for (const record of this.unseen.sort((a, b) => a.start - b.start)) {
      this.scout?.model.accept(record);
      this.survey(record.end);
    }
    this.unseen = [];
  }

  restart(): void {
    this.scout?.restart();
    this.turns.length = 0;
    this.routed = this.passing = false;
  }

  finish(remark: Remark): void {
    for (const hint of this.hints) remark(hint);
  }

  private survey(time: number): void {
    if (!this.scout) return;
    const { chip } = this.scout.model;
    // The serial bus is detected only at GRST#, so one sight of SBDETECT holds.
    if (functionOf(chip, SDA_PIN)?.role === 'serial.sda') this.dormant.delete('serial');
    for (const { pin, role, label } of PCI_PINS) {
      if (functionOf(chip, pin)?.role === role) this.hint(pin, role, `is routed as ${label}. For the PCI rules on it`);
    }
    const routed = functionOf(chip, IRQSER_PIN)?.role === 'irqser.line' && this.isFree(IRQSER_PIN, 'irqser.line');
    if (routed === this.routed) return;
    this.routed = routed;
    if (routed) this.dormant.delete('irqser');
    this.turns.push(time);
  }

  private isFree(pin: number, role: string): boolean {
    return MFUNC_ROLES[pin] in this.wiring.roles && !(role in this.wiring.roles || role in this.map);
  }

  private hint(pin: number, role: string, text: string): void {
    if (!this.isFree(pin, role)) return;
    const mapping = `${role}=${this.wiring.roles[MFUNC_ROLES[pin]]}`;
    this.hints.add(`MFUNC${pin} ${text}, add --map ${/^[\w./=-]+$/.test(mapping) ? mapping : `'${mapping}'`}.`);
  }

  /** Makes IRQSER's word undefined in the rows in which it is not routed. */
  private mask({ count, stride, times, values }: Rows, offset: number): void {
    this.catchUp();
    for (let row = 0, at = offset; row < count; row++, at += stride) {
      for (; this.turns.length > 0 && this.turns[0] <= times[row]; this.turns.shift()) this.passing = !this.passing;
      if (this.passing) continue;
      values[at] = 0;
      values[at + 1] = -1;
    }
  }

  private serialContext(context: MonitorContext<BusRecord>): MonitorContext<BusRecord> {
    const heard = (): boolean => {
      this.catchUp();
      return !this.dormant.has('serial');
    };
    const emit = (record: BusRecord): void => {
      this.catchUp();
      if (isUnmistakable(record as SerialTransfer, this.scout?.model.chip)) this.dormant.delete('serial');
      if (heard()) context.emit(record);
    };
    return { ...context, emit, judge: mutedJudge(context.judge, heard) };
  }
}
