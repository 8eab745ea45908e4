import type { LineEvent } from '../../../buses/sideband/event.js';
import type { PinLevels, SocketEvent } from '../../../buses/socket/event.js';
import type { Chip } from '../../chip.js';
import { EXCA, powerControl, statusChange, statusChangeConfig } from '../../exca/registers.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { SOCKET, socketControl, socketEvent } from '../../socket/registers.js';
import type { Detection } from './detection.js';
import { CARDTYPE, CVSTEST, detect, force, RINGEN } from './fields.js';
import { EventFlag } from './flag.js';
import { PATIENCE_NS, SETTLE_NS, type StatusReads, wroteOne } from './reads.js';
import { inForce, roleOn } from './status-pins.js';

const [FCDETECT1, FCDETECT2, FCARDSTS] = [force('FCDETECT1'), force('FCDETECT2'), force('FCARDSTS')];
const SWCSC = detect('SWCSC');
const VCC_FIELDS = [SOCKET.field(socketControl, 'VCCCTRL'), EXCA.field(powerControl, 'EXCAVCC')];

const ENABLES = { CDCHANGE: 'CDEN', READYCHANGE: 'READYEN', BATWARN: 'BATWARNEN', BATDEAD: 'BATDEADEN' } as const;

type StatusPin = 'ready' | 'bvd1' | 'bvd2' | 'stschg';

/** Sets one socket's event flags from their causes. */
export class CardEvents {
  readonly flags: readonly EventFlag[];
  private readonly roles: Readonly<Record<StatusPin, string>>;
  private readonly detects: readonly [cd1: EventFlag, cd2: EventFlag, exca: EventFlag];
  private readonly cardStatus: EventFlag;
  private readonly ready: EventFlag;
  private readonly weak: EventFlag;
  private readonly dead: EventFlag;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    reads: StatusReads,
    private readonly detection: Detection,
  ) {
    const pin = (name: string): string => roleOn(socket, `pccard.${name}`);
    const roles = {
      ready: pin('ready'),
      bvd1: pin('bvd1'),
      bvd2: pin('bvd2'),
      stschg: roleOn(socket, 'cardbus.stschg'),
    };
    this.roles = roles;
    const debouncing = (time: number): boolean =>
      detection.mayBeDebouncing(time) && chip.cards[socket].present === true;
    const event = (name: 'CD1EVENT' | 'CD2EVENT' | 'CSTSEVENT', watched: () => boolean): EventFlag =>
      new EventFlag(chip, socket, reads, {
        field: SOCKET.field(socketEvent, name),
        watched,
        lags: name === 'CSTSEVENT' ? undefined : debouncing,
        documented: name !== 'CSTSEVENT',
      });
    const change = (name: keyof typeof ENABLES, watched: () => boolean): EventFlag => {
      const [field, enable] = [EXCA.field(statusChange, name), EXCA.field(statusChangeConfig, ENABLES[name])];
      return new EventFlag(chip, socket, reads, {
        field,
        enable,
        watched,
        lags: name === 'CDCHANGE' ? debouncing : undefined,
      });
    };
    const seesDetects = (): boolean => detection.levels.cd1 !== null && detection.levels.cd2 !== null;
    // A pin that stays asserted may hold its flag.
    const rests = (role: string) => (): boolean => chip.asserted(role) === false;
    this.detects = [event('CD1EVENT', seesDetects), event('CD2EVENT', seesDetects), change('CDCHANGE', seesDetects)];
    this.cardStatus = event('CSTSEVENT', () => chip.lines.has(roles.stschg) || chip.lines.has(roles.bvd1));
    this.ready = change('READYCHANGE', () => chip.lines.has(roles.ready));
    this.weak = change('BATWARN', rests(roles.bvd2));
    this.dead = change('BATDEAD', rests(roles.bvd1));
    this.flags = [...this.detects, this.cardStatus, this.ready, this.weak, this.dead];
  }

  /** `before` are the levels until this event. */
  detected(event: SocketEvent, before: PinLevels): void {
    const { start } = event;
    if (event.event === 'levels') {
      const { cd1, cd2 } = event.levels;
      if (cd1 !== before.cd1 || cd2 !== before.cd2) this.stir(start, before.cd1 !== null || before.cd2 !== null);
    } else if (event.event === 'insertion' || event.event === 'removal') {
      const dueAt = this.detection.steadyAt === Number.POSITIVE_INFINITY ? start + this.patience() : event.end;
      const { cd1, cd2 } = this.detection.levels;
      // A card may leave by one pin alone, so a removal's flags are left to `stir` until both are high.
      if (event.event === 'insertion' || (cd1 === 1 && cd2 === 1)) this.raiseDetects(start, event.event, dueAt);
      else this.stir(start, true);
    }
    const { cd1, cd2 } = this.detection.levels;
    const { present, since } = this.chip.cards[this.socket];
    const left = event.event === 'levels' && present === false && since === start && before.cd1 === 0;
    if (left && cd1 === 1 && cd2 === 1) this.raiseDetects(start, 'removal', start);
  }

  line({ role, high, initial, resumed, unknown, label, start }: LineEvent): void {
    const { chip, socket, roles } = this;
    const edge = !initial && !unknown && inForce(chip, socket, role);
    const memoryCard = chip.get(socket, CARDTYPE) === 0;
    const settled = initial && !resumed ? start : start + chip.ticks(SETTLE_NS);
    const maySet = (flag: EventFlag): void => flag.mayRise(start, settled);
    const set = (flag: EventFlag, certain: boolean): void =>
      edge && certain ? flag.raise(start, `${label} ${high ? 'rising' : 'falling'}`) : maySet(flag);
    if (role === roles.stschg) {
      set(this.cardStatus, high);
      maySet(this.dead);
    } else if (role === roles.ready) set(this.ready, high && memoryCard);
    else if (role === roles.bvd2) set(this.weak, !high && memoryCard && chip.asserted(roles.bvd1) === false);
    else if (role === roles.bvd1) {
      // With RINGEN the pin is RI#, which need not be a status change too.
      set(this.dead, !high && chip.get(socket, RINGEN) === 0);
      maySet(this.cardStatus);
      if (chip.asserted(roles.bvd2) !== false) maySet(this.weak);
    }
  }

  accessed(access: RegisterAccess): void {
    for (const flag of this.flags) flag.accessed(access);
    if (!access.write) return;
    const { time } = access;
    const [cd1, cd2, change] = this.detects;
    cd1.forcedBy(access, FCDETECT1);
    cd2.forcedBy(access, FCDETECT2);
    this.cardStatus.forcedBy(access, FCARDSTS);
    change.forcedBy(access, SWCSC);
    // Whether the two sets of flags mirror each other is not known.
    if (wroteOne(access, SWCSC) !== false) for (const flag of [cd1, cd2]) flag.mayRise(time);
    if (wroteOne(access, FCDETECT1) !== false || wroteOne(access, FCDETECT2) !== false) change.mayRise(time);
    if (wroteOne(access, FCARDSTS) !== false) this.dead.mayRise(time);
    if (wroteOne(access, CVSTEST) !== false) this.stir(time, true);
    // The manual lists the end of a power cycle as a cause of CDCHANGE.
    if (VCC_FIELDS.some((field) => touches(access, field) && carried(access, field) !== 0)) {
      change.mayRise(time, time + this.patience());
      for (const flag of [this.cardStatus, this.ready, this.weak, this.dead]) flag.mayRise(time);
    }
  }

  reset({ pme, time, kind }: Reset): void {
    for (const flag of this.flags) flag.reset(pme, time, kind);
    // The chip finds a seated card anew.
    if (this.chip.cards[this.socket].present === true) this.stir(time, true);
  }

  private raiseDetects(time: number, what: string, dueAt: number): void {
    for (const flag of this.detects) flag.raise(time, `the card's ${what}`, { dueAt, slow: true });
  }

  private stir(time: number, slow: boolean): void {
    for (const flag of this.detects) flag.mayRise(time, slow ? time + this.patience() : time);
    for (const flag of [this.cardStatus, this.ready, this.weak, this.dead]) flag.mayRise(time);
  }

  private patience(): number {
    return this.chip.ticks(PATIENCE_NS);
  }
}
