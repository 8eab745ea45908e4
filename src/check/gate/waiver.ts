/** Excuses the findings that meet all of its conditions. */
export interface Waiver {
  /** A rule id, which may end in `*`. */
  readonly rule?: string;
  /** A pattern for the capture's path, as for `matchesPath`. */
  readonly file?: string;
  /** Inclusive, in nanoseconds on the file's own axis, or sample numbers. */
  readonly time?: { readonly from?: number; readonly to?: number };
  /** Inclusive: the address of the transaction in which the finding lies. */
  readonly address?: { readonly from: number; readonly to: number };
  readonly reason: string;
  /** Where it was written, for the report: `buslint.yaml, line 12`. */
  readonly place?: string;
}

/** What a capture must prove, or else fail. */
export interface Requirements {
  /** Rules that must have the status `passed`. An id may end in `*`. */
  readonly rules?: readonly string[];
  /** Buses that must show traffic. */
  readonly buses?: readonly string[];
}

/** A pattern is a rule's id, or the start of one and a `*`. */
export const matchesId = (pattern: string, id: string): boolean =>
  pattern.endsWith('*') ? id.startsWith(pattern.slice(0, -1)) : id === pattern;
