import type { BusRecord } from '../buses/bus.js';
import type { Rule } from '../buses/judge.js';
import type { LineEvent } from '../buses/sideband/event.js';
import type { Card, SocketEvent } from '../buses/socket/event.js';
import type { ModelContext } from './context.js';
import { fieldLabel, fieldReading, instant, originStory, registerLabel, registerValue } from './registers/describe.js';
import type { Socket } from './registers/file.js';
import type { Field, Register, Span } from './registers/space.js';
import { RegisterState } from './state.js';
import { ticksOf } from './time.js';
import { Verdicts } from './verdicts.js';

export { socketName } from './registers/describe.js';

/** PRST# lasts at least this long. */
const SHORTEST_RESET_NS = 1e6;

export const SOCKET_LETTERS = ['a', 'b'] as const;

/** The socket of a card-side bus or role: `cardbus-b`, `pccard-a.ready`. */
export const socketOf = (name: string): Socket => (name[name.indexOf('-') + 1] === 'b' ? 1 : 0);

/** What the card-detect pins have shown of a socket. */
export interface Occupancy {
  /** Undefined if they were not captured. */
  present?: boolean;
  card?: Card;
  since?: number;
}

/** What is known of the chip and its surroundings. Facets share it. */
export class Chip extends RegisterState {
  /** The latest event of each side signal whose level is known, by role. */
  readonly lines = new Map<string, LineEvent>();
  readonly cards: readonly [Occupancy, Occupancy] = [{}, {}];
  readonly verdicts: Verdicts;
  /** So many ticks could hide a PRST# that was not captured. */
  readonly silenceForReset: number;

  constructor(readonly context: ModelContext) {
    super();
    this.verdicts = new Verdicts(context.judge);
    this.silenceForReset = context.captured('pci.rst') ? Number.POSITIVE_INFINITY : this.ticks(SHORTEST_RESET_NS);
  }

  /** The chip itself changed a field; undefined makes it unknown. `why` follows "set at 1.2 µs by". */
  update(socket: Socket, span: Span, value: number | undefined, time: number, why: string): void {
    const file = this.files[span.space];
    if (value === undefined) file.forget(socket, span.word, span.mask);
    else file.set(socket, span.word, span.mask, value << span.shift, 0, { how: 'chip', time, why });
  }

  /** For a finding's notes: `Command (04h) MEM_EN (bit 1) is 1, written at 1.2 µs`. */
  story(socket: Socket, item: Field | Register): string {
    const file = this.files[item.space];
    const [value, unknown] = [file.value(socket, item.word), ~file.known(socket, item.word)];
    const label = 'register' in item ? fieldLabel(item) : registerLabel(item);
    if ((item.mask & ~unknown) === 0) return `${label} is not known`;
    const reading = 'register' in item ? fieldReading(item, value, unknown) : registerValue(item, value, unknown);
    const origin = file.origin(socket, item.word, item.mask);
    return `${label} is ${reading}${origin ? `, ${originStory(this.context.axis, origin, socket)}` : ''}`;
  }

  /** A rule of the model. Its verdicts are held back while the device may still prove to be another. */
  rule(name: string): Rule {
    return this.verdicts.rule(name);
  }

  /** Whether a side signal is asserted; undefined if it was not captured or its level is not known. */
  asserted(role: string): boolean | undefined {
    return this.lines.get(role)?.asserted;
  }

  /** A time in ticks, as a finding words it. */
  when(ticks: number): string {
    return instant(this.context.axis, ticks);
  }

  ticks(ns: number): number {
    return ticksOf(this.context.axis, ns);
  }

  /** Follows the side signals and card detection. */
  notice(record: BusRecord): void {
    if (record.kind === 'line') {
      const event = record as LineEvent;
      if (event.unknown) this.lines.delete(event.role);
      else this.lines.set(event.role, event);
    } else if (record.kind === 'socket') {
      this.noticeSocket(record as SocketEvent);
    }
  }

  private noticeSocket(change: SocketEvent): void {
    const occupancy = this.cards[socketOf(change.bus)];
    if (change.event === 'levels') return;
    if (change.event !== 'identified') occupancy.since = change.start;
    occupancy.present = change.event === 'initial' ? change.present : change.event !== 'removal';
    occupancy.card = 'card' in change ? change.card : undefined;
  }
}
