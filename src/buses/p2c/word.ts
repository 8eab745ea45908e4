import type { BusRecord } from '../bus.js';

export type VccLevel = '0V' | '3.3V' | '5V' | 'hi-z';
/** `vcc` is a VPP that follows the socket's VCC. */
export type VppLevel = VccLevel | '12V' | 'vcc';

/** What a word asks the switch to give one socket. */
export interface SocketPower {
  readonly vcc: VccLevel;
  readonly vpp: VppLevel;
}

/** One latch of the power switch. It starts at the clock of the word's first bit, and ends as LATCH rises. */
export interface P2cWord extends BusRecord {
  readonly kind: 'p2c';
  /** 11, or 9 for a TPS2206. */
  readonly length: number;
  /** Bit n is Dn; a bit that is not `known` is 0. */
  readonly word: number;
  /** The bits that the capture shows. */
  readonly known: number;
  /** D8 is low, so all four outputs float. Null if D8 is not known. */
  readonly shutdown: boolean | null;
  /** Null unless every bit that decides the socket's outputs is known. */
  readonly a: SocketPower | null;
  readonly b: SocketPower | null;
  /** RESET# was low, so the switch took no notice of the word. */
  readonly ignored: boolean;
  /** It had too few clocks, or the order of its edges is in doubt, so the switch may have taken another word. */
  readonly faulted: boolean;
}

/** RESET# fell, which grounds every output. It is not listed. */
export interface P2cReset extends BusRecord {
  readonly kind: 'p2c-reset';
}
