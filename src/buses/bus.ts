import type { Rows, TimeAxis } from '../capture/capture.js';
import type { Remark } from '../common/errors.js';
import type { Pinout, WiredBus } from '../wiring/pins.js';
import type { Judge } from './judge.js';

export const POWER_SWITCHES = ['tps2226', 'tps2224', 'tps2223', 'tps2216', 'tps2214', 'tps2206'] as const;

/** A 16-bit card's speed grades: its access time in nanoseconds. */
export const CARD_SPEEDS = [100, 150, 200, 250, 600] as const;

/** A bus's signalling voltage. */
export const SIGNALLINGS = [3.3, 5] as const;
export type Signalling = (typeof SIGNALLINGS)[number];

/** What a capture cannot tell about its board. */
export interface BoardFacts {
  /** The probe is at the pins that drive the bus, so output delays can be judged. */
  readonly probeAtDriver?: boolean;
  /** Every master's GNT# was captured, so a transaction with no grant is a fault. */
  readonly allGrants?: boolean;
  /** Every device has parity response and SERR# enabled, so a parity error must be reported. */
  readonly parityResponse?: boolean;
  /** The AD line (11 to 31) that is wired to the PCI1520's IDSEL. */
  readonly idselLine?: number;
  /** The first of `POWER_SWITCHES` if absent. */
  readonly powerSwitch?: (typeof POWER_SWITCHES)[number];
  /** If absent, what the card's CIS declared earlier in the capture, else the most lenient limits. */
  readonly cardSpeed?: (typeof CARD_SPEEDS)[number];
  /** Of the PCI bus. If absent, what a captured VCCP shows, else the most lenient limits. */
  readonly signalling?: Signalling;
  /** Of the sockets, likewise with VCCA and VCCB. */
  readonly cardSignalling?: Signalling;
}

/** What a later stage has to say about a record. */
export interface Annotation {
  /** Lines for the text listing. */
  readonly lines: readonly string[];
  /** Fields added to the record's JSON. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** A decoded transaction or event, in ticks and numbers. `describe` turns it into what users see. */
export interface BusRecord {
  /** Tells the record's type; several buses may share one. */
  readonly kind: string;
  readonly bus: string;
  start: number;
  end: number;
  /** Cut short by the capture's edge or by a reset. */
  truncated: boolean;
  /** One part of a long transfer; the next record of this bus goes on with it. */
  continued: boolean;
  /** It began before the capture did, so none of it could be judged. */
  readonly headless?: boolean;
  /** The sampling may have missed part of it. */
  readonly doubtful?: boolean;
  /** It only tells the model a state, and is left out of listings. */
  readonly unlisted?: boolean;
  /** It says nothing new, so the text listing leaves it out. */
  readonly routine?: boolean;
  /** Orders a bus's records that start together, where the bus may emit them in any order. Default: 0. */
  readonly rank?: number;
  annotations?: Annotation[];
}

/** A record holds at most this many data items; a longer transfer is emitted in parts. */
export const MAX_ITEMS_PER_RECORD = 65536;

export interface MonitorContext<R extends BusRecord> {
  readonly wires: WiredBus;
  readonly axis: TimeAxis;
  readonly board: BoardFacts;
  readonly judge: Judge;
  readonly emit: (record: R) => void;
  readonly remark: Remark;
}

/** A role that the traffic seen should have moved. */
export interface Expected {
  readonly role: string;
  /** Ends the sentence "TRDY# never changes, although …". */
  readonly although: string;
}

/** Decodes one bus and reports to its rules. */
export interface Monitor {
  scan(rows: Rows): void;
  /** The capture stops here: emit what is open as truncated, and judge nothing that was still due. */
  cut(time: number): void;
  /** The earliest `start` of any record that it has yet to emit from rows already scanned; Infinity if none. */
  openSince(): number;
  /** Emits the open record as a part marked `continued`, because other buses' records are piling up behind it. */
  split(time: number): void;
  /** Receives every bus's records, ordered by start, for rules that need another bus. It lags behind `scan`. */
  observe?(record: BusRecord): void;
  /** Asked once, at the end. */
  expectedToMove(): Expected[];
}

/** How to tell that a clock was sampled too slowly to follow. */
export interface ClockNeeds {
  readonly role: string;
  /** Nanoseconds. With samples no further apart than this, a legal clock is always followed. */
  readonly slowestSafePeriod: number;
  /** Roles in the clock's word that betray an aliased clock, since they change at most `movesPerCycle` times in one. */
  readonly synchronous: readonly string[];
  /** 1 if not given. */
  readonly movesPerCycle?: number;
  /** Samples a second to ask the user for. */
  readonly advisedRate: number;
  /** The rule on the clock's shortest phase, and the limit that the figures above assume. A lower one scales them. */
  readonly phase?: { readonly rule: string; readonly ns: number };
}

export interface Bus<R extends BusRecord = BusRecord> {
  readonly pinout: Pinout;
  /** The family of its rules. */
  readonly family: string;
  /** Without this role it can be decoded only from a file with one row a clock. */
  readonly clockedBy?: string;
  readonly clock?: ClockNeeds;
  /** It accompanies other buses, and its records are no traffic. Alone, it counts only with channels of its own. */
  readonly auxiliary?: boolean;
  /** It is worth decoding by itself, but has no rules: its records are no traffic to judge. */
  readonly unjudged?: boolean;
  monitor(context: MonitorContext<R>): Monitor;
  /** The record's JSON fields, beyond `bus`, `start`, `end`, `truncated` and `continued`. */
  describe(record: R): Record<string, unknown>;
  /** One line for the text listing. */
  summarize(record: R): string;
  /** Where in the record a finding at `time` lies: `memory-write 0x90000040, word 2 of 3`. */
  locate(record: R, time: number): string;
}
