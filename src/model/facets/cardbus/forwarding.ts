import type { BusRecord } from '../../../buses/bus.js';
import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { SOCKET_LETTERS, socketOf } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import { EXCA, powerControl } from '../../exca/registers.js';
import { type Facet, type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { SOCKET, socketControl } from '../../socket/registers.js';
import type { Crossing } from './crossing.js';
import { isLegible } from './cycles.js';
import { CARDBUS_BUS, CRST, LAST_WINDOW, MAST_EN } from './fields.js';
import type { Path } from './path.js';

/** Writes that may take the card away from under what is on its way. */
const DISTURBING = [CRST, PWR_STATE, SOCKET.register(socketControl), EXCA.register(powerControl)];

/** Keeps one socket's crossing in step with time, resets and the registers. */
export class Forwarding implements Facet {
  private readonly bus: string;
  private readonly disturbingRoles: readonly string[];
  private readonly paths: readonly Path[];
  /** The transaction of each bus that has begun, and whose end time has not yet passed. */
  private onPci: PciTransaction | undefined = undefined;
  private onCard: PciTransaction | undefined = undefined;
  private sawCardTraffic = false;

  constructor(
    private readonly socket: Socket,
    private readonly crossing: Crossing,
  ) {
    this.bus = `cardbus-${SOCKET_LETTERS[socket]}`;
    this.disturbingRoles = [`${this.bus}.rst`, 'pci.rst', 'pci.grst', 'sideband.suspend'];
    this.paths = [crossing.down, crossing.up];
  }

  record(record: BusRecord): void {
    this.settle(record.start, record.bus);
    for (const { way } of this.paths) way.watch(record.start);
    if (record.kind === 'pci') {
      if (record.bus === 'pci' || record.bus === this.bus) this.transaction(record as PciTransaction);
    } else if (record.kind === 'line') {
      const { role, initial } = record as LineEvent;
      if (!initial && this.disturbingRoles.includes(role)) this.disturb();
    } else if (record.kind === 'socket' && socketOf(record.bus) === this.socket) {
      if ((record as SocketEvent).event !== 'initial') this.disturb();
    }
  }

  accessed(access: RegisterAccess): void {
    if (!access.write || access.socket !== this.socket) return;
    const { space, word, unknown } = access;
    if (DISTURBING.some((span) => touches(access, span))) this.disturb();
    if (space !== 'config') return;
    const setsRoutes = word >= CARDBUS_BUS.word && word <= LAST_WINDOW.word;
    if (!setsRoutes && !touches(access, MAST_EN)) return;
    this.excuse();
    if (unknown === 0 && !this.sawCardTraffic) for (const { way } of this.paths) way.startAfresh();
  }

  reset({ socket, pci }: Reset): void {
    if ((socket ?? this.socket) !== this.socket) return;
    this.forget();
    if (pci === 'reset') for (const { way } of this.paths) way.startAfresh();
  }

  forget(): void {
    this.onPci = this.onCard = undefined;
    this.crossing.forget();
    for (const { way } of this.paths) way.loseTrack();
  }

  cut(time: number): void {
    this.settle(Number.POSITIVE_INFINITY);
    this.crossing.cut(time);
    this.forget();
    this.sawCardTraffic = false;
  }

  private transaction(record: PciTransaction): void {
    const { crossing } = this;
    const onPci = record.bus === 'pci';
    this.sawCardTraffic ||= !onPci;
    if (!isLegible(record)) {
      this.forget();
      return;
    }
    (onPci ? crossing.up : crossing.down).way.farTraffic(record);
    if (onPci) {
      this.onPci = record;
      crossing.pciBegan(record);
    } else {
      this.onCard = record;
      crossing.cardBegan(record);
    }
  }

  /** Judges what has ended before `now`, or before the next record of `bus`, in the order in which it ended. */
  private settle(now: number, bus?: string): void {
    const { onPci, onCard } = this;
    const pciEnded = onPci && (onPci.end < now || bus === 'pci');
    const cardEnded = onCard && (onCard.end < now || bus === this.bus);
    const cardFirst = cardEnded && (!pciEnded || onCard.end <= onPci.end);
    if (pciEnded) this.onPci = undefined;
    if (cardEnded) this.onCard = undefined;
    if (cardFirst) this.crossing.cardEnded(onCard);
    if (pciEnded) this.crossing.pciEnded(onPci);
    if (cardEnded && !cardFirst) this.crossing.cardEnded(onCard);
  }

  private disturb(): void {
    this.crossing.alive = false;
    this.excuse();
  }

  private excuse(): void {
    for (const { posted, delayed } of this.paths) {
      posted.excuse();
      delayed.excuse();
    }
  }
}
