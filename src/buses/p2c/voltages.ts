import type { BoardFacts, BusRecord } from '../bus.js';
import type { Judge, Rule } from '../judge.js';
import type { SocketEvent } from '../socket/event.js';
import type { P2cWord, SocketPower, VccLevel } from './word.js';

/** What is known of one socket. */
class Socket {
  vcc: VccLevel | null = null;
  /** The last voltage that it was given, if it has been at that or at 0 V ever since. */
  lastPowered: VccLevel | null = null;
  /** What shows that it holds a CardBus card. */
  cardBus: 'detection' | 'traffic' | null = null;
  /** The present pairing of card and voltage has been judged. */
  judged = false;

  constructor(readonly name: 'A' | 'B') {}

  supply(vcc: VccLevel | null): void {
    if (vcc !== this.vcc) this.judged = false;
    this.vcc = vcc;
    if (vcc !== '0V') this.lastPowered = vcc;
    // Without the detect pins, a card may be swapped unseen whenever the socket is off.
    if (vcc !== '3.3V' && vcc !== '5V' && this.cardBus === 'traffic') this.cardBus = null;
  }
}

/** The rules on what the words ask for. It reads records in their order, so that a word meets the card of its time. */
export class VoltageChecks {
  private readonly a = new Socket('A');
  private readonly b = new Socket('B');
  private readonly stepDown: Rule;
  private readonly vppAlone: Rule;
  private readonly no12V: Rule;
  private readonly cardBus5V: Rule;
  private readonly lacks12V: boolean;

  constructor(judge: Judge, { powerSwitch }: BoardFacts) {
    this.stepDown = judge.rule('5v-to-3v3');
    this.vppAlone = judge.rule('vpp-without-vcc');
    this.no12V = judge.rule('12v-unavailable');
    this.cardBus5V = judge.rule('5v-on-cardbus');
    this.lacks12V = powerSwitch === 'tps2223';
  }

  observe(record: BusRecord): void {
    const socket = record.bus.endsWith('-b') ? this.b : this.a;
    if (record.kind === 'p2c') {
      this.latched(record as P2cWord);
    } else if (record.kind === 'p2c-reset') {
      this.a.supply('0V');
      this.b.supply('0V');
    } else if (record.kind === 'socket') {
      this.detected(socket, record as SocketEvent);
    } else if (record.kind === 'pci' && record.bus !== 'pci' && !record.truncated) {
      socket.cardBus ??= 'traffic';
      this.judgeCard(socket, record.start);
    } else if (record.kind === 'pccard' && socket.cardBus === 'traffic') {
      socket.cardBus = null;
    }
  }

  private detected(socket: Socket, change: SocketEvent): void {
    if (change.event === 'initial' || change.event === 'levels') return;
    if (change.event !== 'identified') socket.judged = false;
    socket.cardBus = change.event !== 'removal' && change.card.type === 'cardbus' ? 'detection' : null;
    this.judgeCard(socket, change.start);
  }

  private latched({ a, b, end, ignored, faulted, headless }: P2cWord): void {
    if (ignored) return;
    if (faulted) for (const rule of [this.stepDown, this.vppAlone]) rule.doubt();
    this.power(this.a, faulted || headless ? null : a, end);
    this.power(this.b, faulted || headless ? null : b, end);
  }

  private power(socket: Socket, power: SocketPower | null, time: number): void {
    if (power?.vcc === '3.3V' && socket.lastPowered === '5V') {
      if (socket.vcc === '0V') this.stepDown.pass();
      else this.stepDown.fail(time, `socket ${socket.name} went from 5 V to 3.3 V with no 0 V word between`);
    }
    if (power) this.judgeVpp(socket, power, time);
    socket.supply(power?.vcc ?? null);
    this.judgeCard(socket, time);
  }

  private judgeVpp({ name }: Socket, { vcc, vpp }: SocketPower, time: number): void {
    if (vpp !== '3.3V' && vpp !== '5V' && vpp !== '12V') return;
    if (vcc !== '0V') this.vppAlone.pass();
    else this.vppAlone.fail(time, `socket ${name} was given a VPP of ${vpp.replace('V', ' V')} with its VCC off`);
    if (!this.lacks12V) return;
    if (vpp !== '12V') this.no12V.pass();
    else this.no12V.fail(time, `a VPP of 12 V was asked for socket ${name}, but the TPS2223 has no 12 V`);
  }

  private judgeCard(socket: Socket, time: number): void {
    if (socket.judged || !socket.cardBus || (socket.vcc !== '3.3V' && socket.vcc !== '5V')) return;
    socket.judged = true;
    const notes = [
      `the card is known as CardBus from ${socket.cardBus === 'traffic' ? 'its traffic' : 'card detection'}`,
    ];
    if (socket.vcc === '3.3V') this.cardBus5V.pass();
    else this.cardBus5V.fail(time, `socket ${socket.name} has 5 V on a CardBus card`, { notes });
  }
}
