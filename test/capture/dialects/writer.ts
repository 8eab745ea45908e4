import type { Samples } from './samples.js';

/** A row of cells, or a line that is none: a comment, a blank line, a line of VCD. */
export type Line = string | readonly string[];

/** A file before it becomes bytes, so that it can be touched cell by cell. */
export interface Sheet {
  readonly lines: readonly Line[];
  /** Absent in a VCD. */
  readonly separator?: string;
  /** A column of times that someone might rewrite in other units. Its heading is on the line before the first time. */
  readonly time?: { readonly column: number; readonly ns: readonly number[] };
}

export interface Writer {
  readonly name: string;
  write(samples: Samples): Sheet;
  /** The file's time, counted in samples, of a change that sample 0 would be the first to show. Default: 0. */
  readonly origin?: number;
  /** The file has no true time, so its reader needs the sample period. */
  readonly countsSamples?: boolean;
  /** It holds voltages. */
  readonly analog?: boolean;
  /** The most wires that one file can hold. */
  readonly capacity?: number;
  /** What `--map` must call a probe, if the file does not hold its name. */
  channel?(index: number): string;
}

/** Instruments put time 0 at the trigger, which here is this sample. */
export const TRIGGER = 7;

export const sinceTrigger = ({ period }: Samples, at: number): number => (at - TRIGGER) * period;
