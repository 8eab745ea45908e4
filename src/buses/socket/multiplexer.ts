import type { Rows, TimeAxis } from '../../capture/capture.js';
import type { Remark } from '../../common/errors.js';
import type { Socket } from '../../wiring/connector.js';
import type { WiredBus } from '../../wiring/pins.js';
import { CONTROL_WORD, STROBES } from '../pccard/signals.js';
import { type Bits, bitsOf, blankRows, firstPoweredRow } from './blanking.js';
import { provenType } from './card-table.js';
import type { CardType } from './event.js';
import { CardSense, isBounce, type SenseListener, type Visit } from './sense.js';
import { TrafficWatch } from './traffic.js';

const TYPES: readonly CardType[] = ['16-bit', 'cardbus'];
const TYPE_NAMES: Record<CardType, string> = { '16-bit': '16-bit', cardbus: 'CardBus' };

/** Of these, some are high on any card that has power. */
const RESTING_HIGH: Record<CardType, readonly string[]> = {
  '16-bit': ['ce1', 'ce2', 'oe', 'we', 'iord', 'iowr'],
  cardbus: ['frame', 'irdy', 'trdy', 'stop', 'devsel'],
};

export interface MultiplexerContext {
  readonly socket: Socket;
  readonly buses: Readonly<Record<CardType, WiredBus | undefined>>;
  readonly detect: WiredBus | undefined;
  /** Every bus found, since others may borrow the card's pins. */
  readonly all: readonly WiredBus[];
  readonly axis: TimeAxis;
  readonly remark: Remark;
  /** The first sure traffic of each card. */
  readonly onTraffic: (time: number, type: CardType) => void;
}

/** From `since` on, the pins have this meaning, or none. */
interface Span {
  readonly since: number;
  readonly type: CardType | undefined;
  /** A card has just come in, and may have no power yet. */
  unpowered: boolean;
}

/** The time since the socket was last filled or emptied. */
interface Stay {
  readonly since: number;
  readonly state: 'unknown' | 'empty' | 'inserted' | 'removed';
  traffic?: CardType;
}

/** Decides which meaning a socket's pins have at each time, and blanks the other's words to x. */
export class Multiplexer implements SenseListener {
  /** The buses that have had the pins. */
  readonly used = new Set<WiredBus>();
  private readonly sense: CardSense | undefined;
  private readonly watch: TrafficWatch | undefined;
  /** The one meaning that the channels are named in. */
  private readonly named: CardType | undefined;
  private readonly bits: Record<CardType, Bits[]>;
  private readonly spans: Span[] = [];
  private readonly said = new Set<string>();
  private lastTraffic: CardType | undefined = undefined;
  private stay: Stay = { since: Number.NEGATIVE_INFINITY, state: 'unknown' };

  constructor(private readonly context: MultiplexerContext) {
    const { socket, buses, all, detect, axis } = context;
    this.bits = { '16-bit': bitsOf(`pccard-${socket}`, all), cardbus: bitsOf(`cardbus-${socket}`, all) };
    const named = TYPES.filter((type) => buses[type]?.implied === false);
    this.named = named.length === 1 ? named[0] : undefined;
    this.sense = detect && new CardSense(detect.tapped[0], axis, this);
    this.watch = buses['16-bit'] && new TrafficWatch(buses['16-bit'], axis, this.sighted.bind(this));
    this.decide(this.named);
  }

  /** One for the next capture window, which knows only which buses have been in use. */
  successor(): Multiplexer {
    const next = new Multiplexer(this.context);
    for (const wires of this.used) next.used.add(wires);
    return next;
  }

  /** Gathers evidence. It may change the meaning of any row that `blank` has not yet had. */
  look({ count, stride, times, values, uncertainty }: Rows): void {
    const { sense, watch } = this;
    const detect = 2 * (this.context.detect?.firstWord ?? 0);
    for (let row = 0, at = 0; row < count; row++, at += stride) {
      sense?.row(times[row], values[at + detect], values[at + detect + 1]);
      watch?.row(times[row], values, at, uncertainty);
    }
  }

  /** The capture ends here. */
  cut(time: number): void {
    this.sense?.advance(time);
    if (this.stay.state !== 'empty' || this.stay.traffic) return;
    this.say(`CD1# and CD2# show no card, so the other pins are not decoded. ${this.probeAdvice}`);
  }

  blank(rows: Rows): void {
    const { spans } = this;
    for (let from = 0; from < rows.count; ) {
      while (spans.length > 1 && spans[1].since <= rows.times[from]) spans.shift();
      const until = spans[1]?.since ?? Number.POSITIVE_INFINITY;
      let to = from;
      while (to < rows.count && rows.times[to] < until) to++;
      this.blankSpan(spans[0], rows, from, to);
      from = to;
    }
  }

  began(_time: number, present: boolean): void {
    if (present) return;
    this.stay = { since: Number.NEGATIVE_INFINITY, state: 'empty' };
    this.decide(undefined);
  }

  arrived(visit: Visit): void {
    if (!visit.initial) {
      this.stay = { since: visit.since, state: 'inserted' };
      this.watch?.forget();
      // It may be the last card's contacts bouncing.
      this.decide(this.lastTraffic ?? this.named);
    }
    this.learned(visit);
  }

  learned(visit: Visit): void {
    // Open VS pins may only be probes that are off, so they do not overrule the channels' names.
    const type = provenType(visit);
    if (type && !this.stay.traffic && (visit.tied || visit.witnessed || !this.named)) this.decide(type);
  }

  departed(visit: Visit, time: number): void {
    const idle = this.watch && !this.stay.traffic && !visit.initial;
    if (idle && isBounce(visit, time, this.context.axis)) this.decide(undefined);
    this.stay = { since: time, state: 'removed' };
    this.watch?.forget();
    this.decide(undefined);
  }

  private get probeAdvice(): string {
    return `If their probes are off, add --map socket-${this.context.socket}.cd1=none.`;
  }

  private sighted(type: CardType, sure: boolean, time: number): void {
    const { stay } = this;
    if (stay.traffic === type) return;
    const inForce = this.spans[this.spans.length - 1].type;
    const vacant = stay.state === 'empty' || stay.state === 'removed';
    if (stay.state === 'removed') {
      if (sure) this.say('the pins still move after the card is removed; that is not decoded.');
    } else if (
      sure ||
      (type === '16-bit' && !vacant && !stay.traffic && (inForce === type || this.named !== 'cardbus'))
    ) {
      this.follow(type, time);
    } else if (!inForce && !vacant && !stay.traffic) this.decide(type);
  }

  private follow(type: CardType, time: number): void {
    const { stay } = this;
    const { entry, exit } = this.watch as TrafficWatch;
    const detected = this.sense?.visit && provenType(this.sense.visit);
    if (stay.state === 'empty') this.say(`there is traffic, although CD1# and CD2# show no card. ${this.probeAdvice}`);
    else if (detected && detected !== type) {
      this.say(
        `the CD and VS pins show a ${TYPE_NAMES[detected]} card, but the traffic is ${TYPE_NAMES[type]} and is decoded so.`,
      );
    }
    if (stay.traffic) {
      const since = Math.max(entry[type], stay.since);
      this.switchAt(Math.min(exit[stay.traffic], since), undefined, false);
      this.switchAt(since, type, false);
    } else this.decide(type);
    stay.traffic = this.lastTraffic = type;
    this.context.onTraffic(time, type);
  }

  /** Gives the whole stay a meaning. */
  private decide(type: CardType | undefined): void {
    const last = this.spans.at(-1);
    if (last?.since === this.stay.since && last.type === type) return;
    // Several strobes that are all low as a capture begins are no cycle.
    const strobes = (this.context.buses['16-bit']?.tapped[CONTROL_WORD] ?? 0) & STROBES;
    const telling = type === '16-bit' && (strobes & (strobes - 1)) !== 0;
    this.switchAt(this.stay.since, type, this.stay.state === 'inserted' || telling);
  }

  private switchAt(since: number, type: CardType | undefined, unpowered: boolean): void {
    while (this.spans.length > 0 && this.spans[this.spans.length - 1].since >= since) this.spans.pop();
    this.spans.push({ since, type, unpowered });
  }

  private blankSpan(span: Span, rows: Rows, from: number, to: number): void {
    const { buses } = this.context;
    const owner = span.type && buses[span.type];
    if (span.type && !owner) {
      const needed =
        span.type === 'cardbus' ? 'CFRAME# (A23) and CIRDY# (A15)' : 'CE1# (CC/BE0#) and a strobe such as OE# (CAD11)';
      this.say(`a ${TYPE_NAMES[span.type]} card is not decoded: that needs ${needed}.`);
    }
    let live = from;
    if (span.type && owner && span.unpowered) {
      live = firstPoweredRow(owner, RESTING_HIGH[span.type], rows, from, to);
      span.unpowered = live === to;
    }
    for (const type of TYPES) blankRows(this.bits[type], rows, from, type === span.type ? live : to);
    if (owner && live < to) this.used.add(owner);
  }

  private say(text: string): void {
    if (!this.said.has(text)) this.context.remark(`Socket ${this.context.socket.toUpperCase()}: ${text}`);
    this.said.add(text);
  }
}
