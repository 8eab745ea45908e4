import type { BusRecord } from '../bus.js';
import type { Judge } from '../judge.js';
import type { LineEvent } from './event.js';
import { wireOf } from './signals.js';

/** Both sockets and all LEDs share a rule's moments, so a pulse is handed over whole, once it has ended. */
export function timePulse(judge: Judge, name: string, start: number, end: number, wire: number): void {
  judge.moment(`${name}-start`).at(start, wire);
  judge.moment(`${name}-end`).at(end, wire);
}

export const isEdge = ({ initial, unknown }: LineEvent): boolean => !initial && !unknown;

/** The widths of a card's pulses, where the line is known to carry pulses. */
export class CardPulses {
  private readonly pccard: string;
  private readonly roles: Readonly<Record<'ready' | 'reset' | 'stschg' | 'crst', string>>;
  /** Before its first I/O cycle a card's IREQ# may still be READY, whose pulses have no minimum. */
  private ioCard = false;
  private requestSince = Number.NaN;
  /** Outside reset, CSTSCHG is a level that lasts only until the host clears it. */
  private inReset = false;
  private wakeSince = Number.NaN;

  constructor(
    private readonly socket: 'a' | 'b',
    private readonly judge: Judge,
  ) {
    const [pccard, cardbus] = [`pccard-${socket}`, `cardbus-${socket}`];
    this.pccard = pccard;
    this.roles = {
      ready: `${pccard}.ready`,
      reset: `${pccard}.reset`,
      stschg: `${cardbus}.stschg`,
      crst: `${cardbus}.rst`,
    };
  }

  traffic(record: BusRecord): void {
    if (record.bus === this.pccard && 'space' in record && record.space === 'io') this.ioCard = true;
  }

  line(event: LineEvent): void {
    const { role, asserted, unknown } = event;
    if (role === this.roles.ready) this.request(event);
    else if (role === this.roles.stschg) this.wake(event);
    else if (role === this.roles.reset && (asserted || unknown)) this.forgetCard();
    else if (role === this.roles.crst) {
      this.inReset = asserted && !unknown;
      this.wakeSince = Number.NaN;
    }
  }

  private forgetCard(): void {
    this.ioCard = false;
    this.requestSince = Number.NaN;
  }

  private request(event: LineEvent): void {
    if (event.unknown) this.forgetCard();
    if (!Number.isNaN(this.requestSince)) this.time('ireq', this.requestSince, event.start, 'ready');
    this.requestSince = this.ioCard && isEdge(event) && event.asserted ? event.start : Number.NaN;
  }

  private wake(event: LineEvent): void {
    if (isEdge(event) && !Number.isNaN(this.wakeSince)) this.time('wake', this.wakeSince, event.start, 'cstschg');
    this.wakeSince = this.inReset && isEdge(event) && event.asserted ? event.start : Number.NaN;
  }

  private time(pulse: string, start: number, end: number, pin: string): void {
    timePulse(this.judge, pulse, start, end, wireOf(`${this.socket}_${pin}`));
  }
}
