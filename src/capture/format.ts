import type { Capture, ReadOptions } from './capture.js';
import type { Source } from './source.js';

/** A file format. To add one, write it and list it in open.ts. */
export interface Format {
  /** What a user would call it. */
  readonly title: string;
  /** Judges the first few kilobytes, given as Latin-1 so that a character is a byte. */
  recognises(head: string): boolean;
  /** Reads the header. The capture then owns the source. */
  open(source: Source, options: ReadOptions): Promise<Capture>;
}
