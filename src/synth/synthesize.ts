import type { Remark } from '../common/errors.js';
import type { Scenario } from './scenario.js';

export const SYNTH_FORMATS = ['vcd', 'csv'] as const;
export type SynthFormat = (typeof SYNTH_FORMATS)[number];

/** The path of a YAML file, its text, or the scenario as data. */
export type ScenarioInput =
  | string
  | { readonly name: string; readonly content: string }
  | (Scenario & { readonly version?: 1; readonly sampleRate?: number | string });

export interface SynthOptions {
  /** Default: vcd. */
  readonly format?: SynthFormat;
  /** Hertz, or text such as `100 MHz`. It wins over the scenario's. With neither, times are exact. */
  readonly sampleRate?: number | string;
  /** One wire a pin and only 0 and 1, as an analyzer sees them. CSV is always so. */
  readonly wires?: boolean;
  readonly onRemark?: Remark;
}

export interface SynthFault {
  /** As `listFaults` gives it: `pci/setup` or `board/write-data`. */
  readonly name: string;
  /** The rule that it breaks at that time. A board's fault names none: the model finds its effects later. */
  readonly rule?: string;
  /** Nanoseconds, before any sampling. */
  readonly time: number;
}

/** A capture, which `checkCapture` and the others take as it is. */
export interface Synthesis {
  readonly name: string;
  readonly content: string;
  /** In order of time. */
  readonly faults: readonly SynthFault[];
}

// The drawers, the YAML parser and the validator are loaded only by those who use them.

/** Draws a scenario as a capture. */
export async function synthesize(input: ScenarioInput, options: SynthOptions = {}): Promise<Synthesis> {
  return (await import('./generate.js')).generate(input, options);
}

/** The names of the faults that a scenario can plant. */
export async function listFaults(): Promise<string[]> {
  return (await import('./fault-names.js')).allFaultNames();
}
