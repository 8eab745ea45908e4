import type { CardName } from '../socket.js';
import { EXCA, Registers, SOCKET } from './registers.js';
import type { InsertStep, SocketName } from './scenario.js';

export type Vcc = '0V' | '3.3V' | '5V';
export type Vpp = Vcc | '12V';

/** Bytes that differ from address to address until they are written. */
export class Store {
  private readonly written = new Map<number, number>();

  constructor(private readonly salt: number) {}

  word(address: number): number {
    return this.written.get(address >>> 2) ?? Math.imul((address >>> 2) + this.salt, 0x9e37_79b1) >>> 0;
  }

  setWord(address: number, value: number, lanes = 0xf): void {
    let mask = 0;
    for (let lane = 0; lane < 4; lane++) if ((lanes >> lane) & 1) mask |= 0xff << (8 * lane);
    this.written.set(address >>> 2, ((this.word(address) & ~mask) | (value & mask)) >>> 0);
  }

  byte(address: number): number {
    return (this.word(address) >>> (8 * (address & 3))) & 0xff;
  }

  setByte(address: number, value: number): void {
    this.setWord(address, value << (8 * (address & 3)), 1 << (address & 3));
  }
}

const VOLTAGE_BITS = { '5V': 0x400, '3.3V': 0x800, 'X.XV': 0x1000, 'Y.YV': 0x2000 };

/** The type and voltage bits of the present-state register. */
function identityOf(name: CardName): number {
  if (name === 'reserved') return 0x80;
  const [type, ...voltages] = name.split(' ') as [string, ...(keyof typeof VOLTAGE_BITS)[]];
  return voltages.reduce((bits, voltage) => bits | VOLTAGE_BITS[voltage], type === 'cardbus' ? 0x20 : 0x10);
}

export class Card {
  readonly cardBus: boolean;
  readonly identity: number;
  readonly widePorts: boolean;
  readonly memory = new Store(1);
  readonly io = new Store(2);
  /** Attribute memory, or a CardBus card's configuration space. */
  readonly setup = new Store(3);
  interrupting = false;
  changed = false;

  constructor({ insert, cis = [], narrowPorts }: InsertStep) {
    this.cardBus = insert.startsWith('cardbus');
    this.identity = identityOf(insert);
    this.widePorts = !narrowPorts;
    if (this.cardBus) {
      const header = { 0: 0x1234_8765, 4: 0x0200_0000, 8: 0x0200_0001, 12: 0, 40: 0x80, 60: 0x100 };
      for (const [offset, value] of Object.entries(header)) this.setup.setWord(Number(offset), value);
    }
    for (const [index, byte] of cis.entries()) this.setup.setByte(this.cardBus ? 0x80 + index : 2 * index, byte);
  }

  accepts(vcc: Vcc): boolean {
    return vcc === '0V' || (this.identity & VOLTAGE_BITS[vcc]) !== 0;
  }
}

/** One function of the chip, with its socket. */
export class Slot {
  readonly registers = new Registers();
  card: Card | undefined;
  /** The kind of card that its probes are named for. */
  wiredFor: 'cardbus' | 'pccard' | undefined;
  /** The present-state bits that interrogation and power requests leave. */
  sensed = 0x6;
  vcc: Vcc = '0V';
  vpp: Vpp = '0V';
  /** It has left D0-uninitialized. */
  active = false;
  /** A 16-bit card has come out of reset. */
  awake = false;

  constructor(
    readonly name: SocketName,
    readonly index: number,
  ) {}

  get powered(): boolean {
    return this.vcc !== '0V';
  }

  get inReset(): boolean {
    return this.wiredFor === 'cardbus' ? this.registers.has(0x3e, 0x40) : !this.registers.has(EXCA + 3, 0x40);
  }

  get live(): boolean {
    return this.card !== undefined && this.powered && !this.inReset;
  }

  get ioCard(): boolean {
    return this.registers.has(EXCA + 3, 0x20);
  }

  /** The level of READY, IREQ# or CINT#. */
  get readyPin(): number {
    return Number(!this.card?.interrupting && (this.wiredFor === 'cardbus' || this.awake));
  }

  /** The level of CSTSCHG, or of BVD1. */
  get statusPin(): number {
    return Number((this.card?.changed ?? false) === (this.wiredFor === 'cardbus'));
  }

  get functionalRequest(): boolean {
    return this.live && this.card?.interrupting === true && (this.card.cardBus || this.ioCard);
  }

  get statusRequest(): boolean {
    const { registers } = this;
    return registers.has(SOCKET, registers.get(SOCKET + 4)) || registers.has(EXCA + 4, registers.get(EXCA + 5) & 0xf);
  }

  /** Latches socket events, and those ExCA flags that are enabled. */
  raise(events: number, flags: number): void {
    this.registers.put(SOCKET, events);
    this.registers.put(EXCA + 4, flags & this.registers.get(EXCA + 5));
  }
}
