import type { SocketEvent } from '../../../buses/socket/event.js';
import type { Chip } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import type { Detection } from './detection.js';
import { CARD_3V, CARD_5V, CARD_16BIT, CARD_VOLTAGES, CBCARD, CVSTEST, force, NOTACARD, present } from './fields.js';
import { PATIENCE_NS, SETTLE_NS, type StatusReads, wroteOne } from './reads.js';

const TYPES = [CBCARD, CARD_16BIT, NOTACARD];

/** The present-state bits that an interrogation sets, each with the bit that forces it. */
const FORCIBLE = (['CBCARD', '16BITCARD', 'NOTACARD', 'DATALOST', '5VCARD', '3VCARD', 'XVCARD', 'YVCARD'] as const).map(
  (name) => ({ field: present(name), forcer: force(`F${name}`) }),
);

/** No card is seated and interrogated in less time. */
const SHORTEST_INSERTION_NS = 1e6;

/** Judges the card's type and voltages in the present-state register: as detected, or as forced. */
export class Identity {
  /** The register may show something else than the card until this time. */
  private overriddenUntil = Number.NEGATIVE_INFINITY;
  /** The bits that were forced to 1, and when. */
  private readonly forced = new Map<Field, number>();
  private reported = false;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly reads: StatusReads,
    private readonly detection: Detection,
  ) {}

  accept({ event, start }: SocketEvent): void {
    if (event === 'insertion' || event === 'removal') this.refresh(start, start);
  }

  /** The chip identifies the card afresh, and has done so by `until`. */
  refresh(time: number, until: number): void {
    this.overriddenUntil = until;
    this.reported = false;
    this.forced.clear();
    for (const { field } of FORCIBLE) this.chip.update(this.socket, field, undefined, time, '');
  }

  accessed(access: RegisterAccess): void {
    if (access.write) this.write(access);
    else if (touches(access, CBCARD.register)) {
      this.readForced(access);
      this.readDetected(access);
    }
  }

  private write(access: RegisterAccess): void {
    const { chip } = this;
    if (!touches(access, CVSTEST.register)) return;
    const retest = wroteOne(access, CVSTEST);
    // A write of 0 may clear the bit that it would force, so every write overrides the card.
    this.refresh(access.time, retest ? access.time + chip.ticks(PATIENCE_NS) : Number.POSITIVE_INFINITY);
    if (retest !== false) return;
    for (const { field, forcer } of FORCIBLE) {
      if (!wroteOne(access, forcer)) continue;
      this.forced.set(field, access.time);
      chip.update(this.socket, field, 1, access.time, `a write of 1 to ${forcer.name}`);
    }
  }

  private readForced(access: RegisterAccess): void {
    const { chip, detection } = this;
    for (const [field, time] of this.forced) {
      const seen = carried(access, field);
      const unseenCard = detection.levels.cd1 === null && access.time - time > chip.ticks(SHORTEST_INSERTION_NS);
      if (seen === 1) chip.rule('forced-state').pass();
      if (seen !== 0) continue;
      this.forced.delete(field);
      const notes = [`F${field.name} was written with 1 at ${chip.when(time)}`];
      if (unseenCard || detection.steadyAt > time) chip.rule('forced-state').doubt();
      else this.reads.wrong('forced-state', field, seen, access.time, { notes });
    }
  }

  private readDetected(access: RegisterAccess): void {
    const { chip } = this;
    const { card, since = 0 } = chip.cards[this.socket];
    const steadyFor = access.time - this.detection.steadyAt;
    if (!card?.type || card.type === 'reserved' || this.reported) return;
    if (access.time < this.overriddenUntil || steadyFor < chip.ticks(SETTLE_NS)) return;
    const unfinished = card.voltages === null || TYPES.every((field) => !carried(access, field));
    if (unfinished && steadyFor < chip.ticks(PATIENCE_NS)) return;
    const cardBus = card.type === 'cardbus';
    const expected: [Field, boolean][] = [
      [CBCARD, cardBus],
      [CARD_16BIT, !cardBus],
    ];
    // Silicon has shown a card with no voltage bit at all, and the pins cannot tell a dual-voltage 16-bit card.
    if (card.voltages && !card.disputed && CARD_VOLTAGES.some((field) => carried(access, field))) {
      const low = card.voltages.includes('3.3V');
      expected.push([CARD_3V, low]);
      if (cardBus || !low) expected.push([CARD_5V, card.voltages.includes('5V')]);
    }
    const wiring = `${cardBus ? 'CardBus' : '16-bit'} card${card.voltages ? ` for ${card.voltages.join(', ')}` : ''}`;
    for (const [field, set] of expected) {
      const seen = carried(access, field);
      if (seen === Number(set)) chip.rule('card-type').pass();
      else if (seen !== undefined) {
        this.reported = true;
        const notes = [`the pins show a ${wiring}, seated since ${chip.when(since)}`];
        this.reads.wrong('card-type', field, seen, access.time, { notes });
      }
    }
  }
}
