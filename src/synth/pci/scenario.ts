import type { PciCommand, PciTermination } from '../../buses/pci/transaction.js';

/** Scenarios are plain data, as YAML gives it. Times are nanoseconds; waits and idles are clocks. */

export type PciBusName = 'pci' | 'cardbus-a' | 'cardbus-b';

export type OptionalPin = 'rst' | 'grst' | 'par' | 'idsel' | 'req' | 'gnt' | 'perr' | 'serr' | 'lock' | 'clkrun';

export type DevselSpeed = 'fast' | 'medium' | 'slow' | 'subtractive';

/** Given on a transaction, these are the defaults for its words. */
export interface PhaseOptions {
  /** A set bit is an enabled lane. Default: all four. */
  readonly byteEnables?: number;
  readonly masterWaits?: number;
  /** In the first phase, counted from the earliest clock that DEVSEL# and the turnaround allow. */
  readonly targetWaits?: number;
}

export interface WordStep extends PhaseOptions {
  readonly value: number;
  readonly badParity?: boolean;
}

export interface TransactionStep extends PhaseOptions {
  readonly command: PciCommand;
  readonly address?: number;
  /** Makes it a dual address cycle. */
  readonly addressHigh?: number;
  /**
   * The words that the master sets out to move. A retry or master abort moves none; a target abort or a disconnect
   * without data refuses the last. Default: one word of 0.
   */
  readonly data?: readonly (number | WordStep)[];
  /** Default: medium. */
  readonly devsel?: DevselSpeed;
  /** Default: normal, or a master abort for the commands that nobody may claim. */
  readonly termination?: Exclude<PciTermination, 'broken'>;
  /** The master has not yet raised FRAME# when the target stops it. */
  readonly wantsMore?: boolean;
  /** No idle clock separates it from the transaction before. */
  readonly backToBack?: boolean;
  readonly idsel?: boolean;
  /** A locked access, after which the master holds the lock or releases it. */
  readonly lock?: 'hold' | 'release';
  /** Which REQ#/GNT# pair it uses. Default: a master whose pair is not captured. */
  readonly master?: number;
  /** It is granted while the transaction before is still running. */
  readonly earlyGrant?: boolean;
  /** It loses its grant right after the address. */
  readonly preempted?: boolean;
  readonly badAddressParity?: boolean;
  /** Whether PERR# and SERR# report its bad parity. Default: they do. */
  readonly reportParity?: boolean;
}

export interface IdleStep {
  readonly idle: number;
  /** The master on which the bus is parked meanwhile. */
  readonly parked?: number;
}

export interface IdleUntilStep {
  readonly idleUntil: number;
}

export interface ResetStep {
  readonly reset: 'prst' | 'grst' | 'both';
  /** Default: a little over 1 ms. */
  readonly duration?: number;
  /** How long the clock runs before the reset ends. Default: a little over 100 µs. */
  readonly clocked?: number;
  /** It strikes in the middle of a memory read. */
  readonly abrupt?: boolean;
}

/** The host announces a stop on CLKRUN#. A device objects at once, or asks for the clock again after `duration`. */
export interface ClockRunStep {
  readonly clockRun: 'stop' | 'objection';
  readonly duration?: number;
}

/** The clock stops low for this long, unannounced: legal only on a board without CLKRUN#. */
export interface StopClockStep {
  readonly stopClock: number;
}

/** The idle bus's clock runs this many times slower, for `clocks` cycles. */
export interface SlowClockStep {
  readonly slowClock: number;
  readonly clocks: number;
}

/** Traffic with one defect, named after the rule that it breaks: `irdy-withdrawn`. */
export interface FaultStep {
  readonly fault: string;
}

export type PciStep =
  TransactionStep | IdleStep | IdleUntilStep | ResetStep | ClockRunStep | StopClockStep | SlowClockStep | FaultStep;

export interface PciScenario {
  /** Decides the channels' names and the rules' family. Default: `pci`. */
  readonly bus?: PciBusName;
  /** When the clock's first cycle begins, with its low half. Default: 0. */
  readonly start?: number;
  /** Default: 30. */
  readonly period?: number;
  /** The fraction of a cycle for which the clock is high. Default: 0.5. */
  readonly duty?: number;
  /** From a clock edge to the outputs that it launches. Default: 5. */
  readonly delay?: number;
  /** `z` as in a simulator, or `held` (the default) as an analyzer sees it: pulled up, or keeping the last level. */
  readonly undriven?: 'z' | 'held';
  /** The optional pins that exist. Default: PRST#, PAR, IDSEL, PERR#, SERR#, and any other that a step uses. */
  readonly pins?: readonly OptionalPin[];
  /** How many REQ#/GNT# pairs there are. Default: as many as the steps use. */
  readonly masters?: number;
  readonly steps: readonly PciStep[];
}

/** The fields of a drawn transaction that a decoder should give back, as `decode --format jsonl` writes them. */
export interface DrawnTransaction {
  readonly bus: PciBusName;
  readonly start: number;
  readonly command: PciCommand;
  readonly address: string;
  readonly data: readonly { readonly value: string; readonly byteEnables: number }[];
  readonly termination?: PciTermination;
  readonly truncated?: true;
}
