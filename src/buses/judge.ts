/** What decoders and the model need from the checker. They report; they know nothing of severity or output. */

export interface Evidence {
  /** Signals to draw beside those that the rule always shows: `trdy`, `ad[9]`. */
  readonly signals?: readonly string[];
  /** The bus on which it was seen, for a rule that belongs to no one bus. */
  readonly bus?: string;
  readonly measured?: number;
  readonly limit?: number;
  /** Of `measured` and `limit`, where they are neither nanoseconds nor a count. */
  readonly unit?: 'V' | 'V/ns';
  /** Further lines of the story: the cause, the state that governed it. */
  readonly notes?: readonly string[];
}

/** One rule on one bus. Each call counts as one check. */
export interface Rule {
  /** False if it is switched off or lacks what it needs. Calls on an inactive rule do nothing. */
  readonly active: boolean;
  /** The count (of clocks, say) that its file or the user gives as `min` or `max`. */
  readonly limit: number;
  pass(times?: number): void;
  /** `time` is in ticks. In the message, `{frame}` stands for that role's label on this bus. */
  fail(time: number, message: string, evidence?: Evidence): void;
  /** Its condition arose, but the capture cannot decide it. */
  doubt(): void;
}

/**
 * A named moment on a bus, such as `scl-rise`. A timing rule measures from the latest `from` moment to the next `to`
 * moment, and uses that `from` up.
 */
export interface Moment {
  /** Some rule or measurement listens, so it is worth working out when this happens. */
  readonly watched: boolean;
  /** `wire` (`32 * word + bit`) names the signal concerned, where that varies. */
  at(time: number, wire?: number): void;
  /** It happened at or before this time, so an interval from it can meet a minimum but never break one. */
  by(time: number): void;
  /** Its latest occurrence starts no interval after all. */
  forget(): void;
  /** It happened, but the capture cannot place it: every rule that ends here is left undecided once. */
  doubt(): void;
}

export interface Judge {
  /** By the name after the family's slash. A rule that this family lacks is inactive. */
  rule(name: string): Rule;
  moment(name: string): Moment;
  /** Picks the column for rules whose limits come in grades. */
  selectGrade(grade: string): void;
  /** No interval spans this point. */
  forgetMoments(): void;
}
