import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, socketName, socketOf } from '../../chip.js';
import { PME_EN, PWR_STATE } from '../../config/space.js';
import { carried, type Facet, type RegisterAccess, touches } from '../../facet.js';
import { SOCKETS, type Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { BATDEADEN, CARDTYPE, CDEN, CDMASK, CSTSMASK, PMESTAT, PWRCYCLE, RINGEN } from './fields.js';
import { DETECT_DELAY_NS, inReset, WAKE_DELAY_NS } from './outputs.js';

interface WakeEvent {
  readonly time: number;
  /** By then PMESTAT is set. */
  readonly due: number;
  readonly delayNs: number;
  readonly why: string;
}

/** PMESTAT. Which events set it in D0, or while they are masked, is not known; so it may always read 1. */
export class WakeStatus implements Facet {
  private readonly coming: (WakeEvent | undefined)[] = [undefined, undefined];
  /** How each PMESTAT came to be 1. */
  private readonly stories: string[] = [];

  constructor(private readonly chip: Chip) {}

  /** The event that must already have set a function's PMESTAT, or will. */
  pending(socket: Socket): WakeEvent | undefined {
    return this.coming[socket];
  }

  record(record: BusRecord): void {
    this.cut(record.start);
    if (record.kind === 'line') this.line(record as LineEvent);
    else if (record.kind === 'socket') this.detection(record as SocketEvent);
  }

  accessed(access: RegisterAccess): void {
    const { chip } = this;
    const { socket, before, time } = access;
    if (access.write) {
      const governs = [PMESTAT, PWR_STATE, CSTSMASK, CDEN].some((field) => touches(access, field));
      if (governs) this.coming[socket] = undefined;
      return;
    }
    const value = carried(access, PMESTAT);
    if (value === undefined) return;
    const wasSet = (before.known & before.value & PMESTAT.mask) !== 0;
    if (value === 1 && (wasSet || this.coming[socket])) chip.rule('pme-status').pass();
    else if (wasSet) {
      chip.rule('pme-status').fail(time, `PMESTAT of function ${socket} reads 0, although nothing has cleared it`, {
        notes: [this.stories[socket], chip.story(socket, PME_EN), chip.story(socket, PWR_STATE)],
      });
    }
    if (value === 0) return;
    this.coming[socket] = undefined;
    this.stories[socket] = chip.story(socket, PMESTAT);
  }

  reset(): void {
    this.forget();
  }

  forget(): void {
    this.coming.fill(undefined);
  }

  /** Sets what has fallen due. */
  cut(now: number): void {
    for (let index = 0; index < SOCKETS.length; index++) {
      const event = this.coming[index];
      if (!event || now <= event.due) continue;
      const socket = SOCKETS[index];
      this.coming[socket] = undefined;
      this.chip.update(socket, PMESTAT, 1, event.time, event.why);
      this.stories[socket] = this.chip.story(socket, PMESTAT);
    }
  }

  private line({ role, label, high, initial, unknown, start }: LineEvent): void {
    if (!role.startsWith('cardbus-') && !role.startsWith('pccard-')) return;
    const socket = socketOf(role);
    const is = (field: Field, value: number): boolean => this.chip.get(socket, field) === value;
    const wake = role.endsWith('.stschg') && high && is(CSTSMASK, 1);
    const change =
      role.endsWith('.bvd1') && !high && is(BATDEADEN, 1) && is(CARDTYPE, 1) && is(RINGEN, 0) && !is(PWRCYCLE, 0);
    this.event(socket, (wake || change) && !initial && !unknown, start, WAKE_DELAY_NS, label);
  }

  private detection({ bus, event, start }: SocketEvent): void {
    const socket = socketOf(bus);
    const enabled = this.chip.get(socket, CDMASK) === 3 || this.chip.get(socket, CDEN) === 1;
    const moved = event === 'insertion' || event === 'removal';
    this.event(socket, enabled && moved, start, DETECT_DELAY_NS, `a card's ${event} in ${socketName(socket)}`);
  }

  private event(socket: Socket, enabled: boolean, time: number, delayNs: number, why: string): void {
    const { chip } = this;
    if (chip.get(socket, PMESTAT) === 1) return;
    chip.update(socket, PMESTAT, undefined, time, why);
    const armed = chip.get(socket, PME_EN) === 1 && (chip.get(socket, PWR_STATE) ?? 0) > 0 && !inReset(chip);
    if (enabled && armed) this.coming[socket] ??= { time, due: time + chip.ticks(delayNs), delayNs, why };
  }
}
