import type { LineEvent } from '../../../buses/sideband/event.js';
import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { carried, type RegisterAccess } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { CARDTYPE, PWRCYCLE, present, status } from './fields.js';
import { SETTLE_NS, type StatusReads } from './reads.js';

const CARDWP = status('CARDWP');

const SHOWN: readonly (readonly [pin: string, field: Field])[] = [
  ['pccard.ready', status('READY')],
  ['pccard.ready', present('IREQCINT')],
  ['pccard.iois16', CARDWP],
  ['pccard.bvd1', status('BVD1')],
  ['pccard.bvd2', status('BVD2')],
  ['cardbus.int', present('IREQCINT')],
  ['cardbus.stschg', present('CARDSTS')],
];

/** `pccard.ready` on socket B is `pccard-b.ready`. */
export const roleOn = (socket: Socket, pin: string): string => pin.replace('.', `-${SOCKET_LETTERS[socket]}.`);

/** Whether a card's pin may mean what its name says: nothing shows the socket empty, off, or with the other type. */
export function inForce(chip: Chip, socket: Socket, role: string): boolean {
  const { present: seated, card } = chip.cards[socket];
  const otherType = role.startsWith('cardbus') ? '16-bit' : 'cardbus';
  return seated !== false && card?.type !== otherType && chip.get(socket, PWRCYCLE) !== 0;
}

/** Judges the bits that show the levels of one socket's status pins. */
export class StatusPins {
  private readonly shown: readonly { readonly role: string; readonly field: Field; reported?: LineEvent }[];

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly reads: StatusReads,
  ) {
    this.shown = SHOWN.map(([pin, field]) => ({ role: roleOn(socket, pin), field }));
  }

  /** Returns whether it is one of this socket's status pins. */
  accept({ role, high, unknown, label, start }: LineEvent): boolean {
    let mine = false;
    for (const { role: own, field } of this.shown) {
      if (own !== role) continue;
      mine = true;
      const level = !unknown && this.shows(role, field) ? Number(high) : undefined;
      this.chip.update(this.socket, field, level, start, label);
    }
    return mine;
  }

  read(access: RegisterAccess): void {
    const { chip } = this;
    for (const bit of this.shown) {
      const { role, field } = bit;
      const [seen, line] = [carried(access, field), chip.lines.get(role)];
      if (seen === undefined || !line || line === bit.reported || !this.shows(role, field)) continue;
      if (seen === Number(line.high)) chip.rule('card-pin-level').pass();
      else if ((line.initial && !line.resumed) || access.time - line.start >= chip.ticks(SETTLE_NS)) {
        bit.reported = line;
        const notes = [`${line.label} has been ${line.high ? 'high' : 'low'} since ${chip.when(line.start)}`];
        this.reads.wrong('card-pin-level', field, seen, access.time, { notes, signals: [role] });
      }
    }
  }

  private shows(role: string, field: Field): boolean {
    const { chip, socket } = this;
    return inForce(chip, socket, role) && !(field === CARDWP && chip.get(socket, CARDTYPE) === 1);
  }
}
