import type { ResetStep } from '../pci/scenario.js';
import type { CardName } from '../socket.js';
import type { ChipFault } from './faults.js';

/** What a driver, its cards and its neighbours do, as plain data. The board supplies all that the chip does in turn. */

export type SocketName = 'a' | 'b';

export const BOARD_BUSES = ['pci', 'cardbus', 'pccard', 'socket', 'serial', 'p2c', 'irqser', 'pins'] as const;

export type BoardBus = (typeof BOARD_BUSES)[number];

/** Without `write` it is a read. `bytes` defaults to 1 for ExCA registers, and otherwise to 4. */
interface RegisterAccess {
  readonly write?: number;
  readonly bytes?: number;
}

export type RegisterStep = RegisterAccess &
  (
    | { readonly config: number }
    | { readonly register: number }
    | { readonly exca: number }
    /** An ExCA register, through the index and data ports. */
    | { readonly legacy: number }
  );

/** What the target on the far side does, and how the chip gets it there. */
export interface Crossing {
  /** How often the far target retries first. */
  readonly farRetries?: number;
  readonly farWaits?: number;
  readonly abort?: 'master' | 'target';
}

export interface TrafficStep extends Crossing {
  /** The host's access goes `down` to a card; a CardBus card's goes `up`. */
  readonly go: 'down' | 'up';
  /** Default: memory. */
  readonly space?: 'memory' | 'io';
  /** Of a doubleword. */
  readonly address: number;
  readonly write?: readonly number[];
  /** How many doublewords are read, if there is no `write`. Default: 1. */
  readonly read?: number;
  /** Default: all four lanes. */
  readonly byteEnables?: number;
  /** The most words in a posted burst on the master's side, and on the far side. Default: all. */
  readonly nearBurst?: number;
  readonly farBurst?: number;
  /** How many words the chip reads ahead, where it may. */
  readonly prefetch?: number;
}

/** A type 1 access. `bus` defaults to the socket's CardBus bus. */
export interface CardConfigStep extends Crossing {
  readonly cardConfig: number;
  readonly write?: number;
  readonly bus?: number;
  readonly device?: number;
}

export interface InsertStep {
  readonly insert: CardName;
  /** In attribute memory, or from 80h of a CardBus card's configuration space. */
  readonly cis?: readonly number[];
  /** A 16-bit card's ports do not assert IOIS16#. */
  readonly narrowPorts?: boolean;
  readonly bounces?: number;
}

/** Each concerns socket A unless it says otherwise. */
export type BoardStep = { readonly socket?: SocketName } & (
  | RegisterStep
  | TrafficStep
  | CardConfigStep
  | InsertStep
  | { readonly reset: ResetStep['reset'] }
  | { readonly remove: true }
  /** Reads `bytes` of a 16-bit card's CIS through the attribute window at this address. */
  | { readonly readCis: number; readonly bytes: number }
  /** A word address on the serial bus: loads B0h to B2h, and polls B3h. `slave` defaults to the EEPROM's 50h. */
  | { readonly serial: number; readonly write?: number; readonly slave?: number }
  /** The card raises or withdraws CINT# or IREQ#. */
  | { readonly interrupt: boolean }
  /** The card raises or withdraws CSTSCHG, or STSCHG# on BVD1. */
  | { readonly statusChange: boolean }
  /** A CardBus card pulses CSERR#. */
  | { readonly systemError: true }
  /** Two other devices on the PCI bus talk at this memory address. */
  | { readonly other: number; readonly write?: readonly number[]; readonly devsel?: 'fast' | 'medium' | 'slow' }
  /** The host runs this many IRQSER cycles. */
  | { readonly poll: number }
  /** Clocks. */
  | { readonly idle: number }
  /** Nanoseconds, for which the clocks stop. */
  | { readonly wait: number }
  | { readonly repeat: number; readonly steps: readonly BoardStep[] }
  /** The chip misbehaves at its next chance. */
  | { readonly fault: ChipFault }
);

export interface BoardScenario {
  /** The contents of a serial EEPROM, from word 0. Without one the board has no serial bus. */
  readonly eeprom?: readonly number[];
  /** The board has CLKRUN#, on which the host asks before it stops the clock. */
  readonly clockRun?: boolean;
  /** INTA# and INTB# are called MFUNC0 and MFUNC1. */
  readonly mfuncNames?: boolean;
  /** Buses that have no probes. `pins` are the chip's interrupt, wake-up and multifunction outputs. */
  readonly without?: readonly BoardBus[];
  /** The chip begins with its defaults, and both sockets empty. A socket takes one kind of card in a scenario. */
  readonly steps: readonly BoardStep[];
}
