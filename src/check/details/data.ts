import type { FunctionState } from '../../model/snapshot.js';
import type { Waveform } from '../results.js';

/** A transaction or event that was kept for the HTML report. */
export interface KeptRecord {
  /** Its place among all of the capture's records, from 0. A jump shows that some were left out. */
  readonly index: number;
  readonly bus: string;
  readonly start: number;
  readonly end: number;
  /** The summary, then any lines of annotation. */
  readonly lines: readonly string[];
  /** The record that caused it. */
  readonly origin?: { readonly bus: string; readonly start: number };
}

/** How many records began in each stretch of time, whether kept or not. */
export interface Density {
  readonly from: number;
  readonly step: number;
  readonly lanes: readonly { readonly bus: string; readonly counts: readonly number[] }[];
}

/** A longer waveform than a finding's own, with the rest of its bus's signals. */
export interface WideWaveform extends Waveform {
  /** The part to show at first. */
  readonly focus: readonly [from: number, to: number];
  /** This many of the first traces are those that the rule concerns. */
  readonly concerned: number;
}

/** What the HTML report shows beyond the verdict. It is plain data, of bounded size. */
export interface Details {
  readonly end: number;
  /** Of records, kept or not. */
  readonly total: number;
  readonly records: readonly KeptRecord[];
  readonly density: Density;
  /** One for each of the report's findings. */
  readonly waveforms: readonly (WideWaveform | null)[];
  /** At the capture's end. */
  readonly registers: readonly FunctionState[];
  readonly whyNoRegisters?: string;
}
