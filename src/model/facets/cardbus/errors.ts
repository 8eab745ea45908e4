import type { BusRecord } from '../../../buses/bus.js';
import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { type Chip, SOCKET_LETTERS, socketOf } from '../../chip.js';
import { retryStatus } from '../../config/device.js';
import { CONFIG, PWR_STATE } from '../../config/space.js';
import type { Facet, RegisterAccess } from '../../facet.js';
import { SOCKETS, type Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import type { Reset } from '../../reset/apply.js';
import { cycleStory, isType1 } from './cycles.js';
import { CB_DPAR, CPERREN, CRST, CSERREN, PERR_EN, SERR_EN, VCCCTRL } from './fields.js';
import { BusErrorFlag } from './flag.js';
import { ErrorLine } from './pulses.js';
import type { Routes } from './routes.js';
import { Side } from './side.js';

/** No latency is documented for SERR#, so this is generous. */
const SERR_WITHIN_NS = 2000;
const FLAG_WITHIN_NS = 240;
/** Twice the 2^15 clocks after which a retry expires. */
const RETRY_EXPIRY_NS = 2e6;

const BUSES = ['pci', ...SOCKET_LETTERS.map((letter) => `cardbus-${letter}`)];
const EXPIRY_FLAGS = ['TEXP_PCI', 'TEXP_CBA', 'TEXP_CBB'] as const;

/** Aborts, parity errors and system errors, on their way to the status registers, PERR# and SERR#. */
export class ErrorReports implements Facet {
  readonly primary: readonly Side[];
  readonly secondary: readonly Side[];
  private readonly serr: ErrorLine;
  private readonly lines: readonly ErrorLine[];
  /** In the order of `BUSES`. */
  private readonly expired: readonly BusErrorFlag[];
  private readonly flags: readonly BusErrorFlag[];
  /** The next record is the first, and what went before it may yet set a flag. */
  private blind = true;

  constructor(
    private readonly chip: Chip,
    private readonly routes: readonly Routes[],
  ) {
    const perr = BUSES.map((bus) => new ErrorLine(chip, bus, `${bus}.perr`));
    this.serr = new ErrorLine(chip, 'pci', 'pci.serr');
    this.lines = [...perr, this.serr];
    this.primary = SOCKETS.map((socket) => new Side(chip, socket, perr[0]));
    this.secondary = SOCKETS.map((socket) => new Side(chip, socket, perr[1 + socket]));
    for (const side of this.secondary)
      side.onBadData = ({ time }, why): void => this.systemError(side.socket, time, why, [CB_DPAR, CPERREN]);
    this.expired = EXPIRY_FLAGS.map((name, index) => {
      const observable = ['trdy', 'stop', 'devsel'].every((role) => chip.context.captured(`${BUSES[index]}.${role}`));
      return new BusErrorFlag(chip, 0, CONFIG.field(retryStatus, name), observable);
    });
    this.flags = [
      ...[...this.primary, ...this.secondary].flatMap(({ flags }) => Object.values(flags)),
      ...this.expired,
    ];
  }

  record(record: BusRecord): void {
    if (this.blind) this.gainSight(record.start);
    for (const line of this.lines) line.advance(record.start);
    if (record.kind === 'pci') this.transaction(record as PciTransaction);
    else if (record.kind === 'line') this.line(record as LineEvent);
  }

  accessed(access: RegisterAccess): void {
    if (access.space !== 'config') return;
    for (const flag of this.flags) flag.accessed(access);
    if (access.write && (access.word === SERR_EN.word || access.word === CSERREN.word)) this.serr.forget();
  }

  reset({ global, time }: Reset): void {
    for (const line of this.lines) line.forget();
    // Which resets spare these flags is not documented.
    for (const flag of this.flags) {
      if (global === 'reset') flag.clear(time);
      else flag.mayClear();
    }
  }

  forget(): void {
    for (const item of [...this.lines, ...this.flags]) item.forget();
    this.blind = true;
  }

  cut(time: number): void {
    for (const line of this.lines) line.advance(time);
    this.forget();
  }

  /** SERR# must follow, if SERR_EN and all these are set. */
  systemError(socket: Socket, time: number, why: string, enables: readonly Field[]): void {
    const { chip } = this;
    const governors = [SERR_EN, ...enables];
    if (governors.some((item) => chip.get(socket, item) !== 1) || chip.get(socket, PWR_STATE)) return;
    if (chip.asserted('sideband.suspend') || chip.asserted('pci.clk') === false) return;
    const to = time + chip.ticks(SERR_WITHIN_NS);
    const { SYS_ERR } = this.primary[socket].flags;
    this.serr.expect({
      rule: 'serr-response',
      from: time,
      to,
      message: `the PCI1520 did not assert {serr} for ${why}`,
      notes: governors.map((item) => chip.story(socket, item)),
      met: (fell: number): void => SYS_ERR.set(fell, fell + chip.ticks(FLAG_WITHIN_NS), `SERR# for ${why}`),
    });
  }

  private gainSight(time: number): void {
    this.blind = false;
    for (const flag of this.flags) flag.maySet(time + this.chip.ticks(FLAG_WITHIN_NS));
    for (const flag of this.expired) flag.maySet(time + this.chip.ticks(RETRY_EXPIRY_NS));
  }

  private transaction(record: PciTransaction): void {
    const bus = BUSES.indexOf(record.bus);
    if (record.data.length === 0 || record.faulted)
      this.expired[bus].maySet(record.end + this.chip.ticks(RETRY_EXPIRY_NS));
    if (bus > 0) this.secondary[bus - 1].witness(record);
    else this.onPci(record);
  }

  private onPci(record: PciTransaction): void {
    const until = record.end + this.chip.ticks(FLAG_WITHIN_NS);
    for (const side of this.primary) side.witness(record);
    // A cycle for a device or a card that is not there may count as master-aborted without running on CardBus.
    for (const routes of this.routes) {
      if ((isType1(record) || !routes.mayBeReady) && routes.goesDown(record) !== false)
        this.secondary[routes.socket].flags.MABORT.maySet(until);
    }
    if (!record.badAddressParity || record.faulted) return;
    const socket = this.routes.find((routes) => routes.goesDown(record))?.socket;
    if (socket === undefined) return;
    const why = `the bad address parity of ${cycleStory(this.chip, record)}`;
    this.primary[socket].flags.PAR_ERR.set(record.start, until, why);
    this.systemError(socket, record.start, why, [PERR_EN]);
  }

  private line(event: LineEvent): void {
    const { chip } = this;
    const { role, start, asserted, unknown, initial } = event;
    if (role === 'pci.clk' || role === 'sideband.suspend' || role.endsWith('rst')) this.serr.forget();
    if (!role.endsWith('err')) return;
    this.lines.find((line) => line.role === role)?.changed(event);
    // A rise ends a time of being low, and counts as much as the fall.
    if (initial && !asserted && !event.resumed) return;
    const until = start + chip.ticks(FLAG_WITHIN_NS);
    const sides = role.startsWith('pci') ? this.primary : [this.secondary[socketOf(role)]];
    if (role.endsWith('perr')) for (const side of sides) side.complaint(until);
    else if (role !== 'pci.serr') this.cardError(socketOf(role), start, until, asserted && !initial && !unknown);
    else if (SOCKETS.some((socket) => chip.get(socket, SERR_EN) !== 0))
      for (const side of sides) side.flags.SYS_ERR.maySet(until);
  }

  private cardError(socket: Socket, time: number, until: number, fell: boolean): void {
    const { SYS_ERR } = this.secondary[socket].flags;
    SYS_ERR.maySet(until + this.chip.ticks(SERR_WITHIN_NS));
    // The pin is a 16-bit card's WAIT#, and falls when the socket loses power.
    if (!fell || !this.routes[socket].mayBeReady || this.chip.get(socket, VCCCTRL) === 0) return;
    if (this.chip.get(socket, CRST) !== 0 && this.chip.asserted(`${BUSES[1 + socket]}.rst`) !== false) return;
    const why = `CSERR# at ${this.chip.when(time)}`;
    SYS_ERR.set(time, until, why);
    this.systemError(socket, time, why, [CSERREN]);
  }
}
