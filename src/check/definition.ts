/** How well a rule's fact is established. */
export const BASES = {
  standard: 'It is a rule of a public bus standard, known from documents and bus monitors that restate it.',
  manual: "It is stated in TI's documents for the PCI1520.",
  silicon: 'It was seen on real PCI1520 silicon.',
  document: 'Its figure is taken from the data sheet of another part that follows the same standard.',
  integrity: 'What passes through a bridge must not change on its way.',
  advisory: 'It is advice, and working systems ignore it.',
  sibling: 'It rests only on a sibling chip, a driver or an emulator, and is not confirmed for the PCI1520.',
  unconfirmed: 'It rests on general knowledge that no document at hand confirms.',
  custom: 'It is a rule of your own.',
} as const;

export type Severity = 'error' | 'warning';

/** A duration (`7 ns`), a count (`16 clocks`), or a duration for each grade; the first grade applies until one is picked. */
export type Limit = string | Readonly<Record<string, string>>;

/** One entry of a file in `rules/`. */
export interface RuleDefinition {
  readonly id: string;
  /** What must hold, as one sentence without its full stop. */
  readonly title: string;
  readonly severity: Severity;
  readonly basis: keyof typeof BASES;
  /** The document and section. */
  readonly source: string;
  readonly explanation: string;
  /**
   * Roles without which it is skipped. `ad` is met by any of its bits, `ad*` only by all, `a|b` by either.
   * The model's rules write the bus too: `pci.ad`.
   */
  readonly needs?: readonly string[];
  /** A board fact that the user must declare before it runs. */
  readonly requires?: 'probeAtDriver' | 'allGrants' | 'parityResponse';
  /** Roles drawn under a finding; by default, those it needs. */
  readonly show?: readonly string[];
  readonly min?: Limit;
  readonly max?: Limit;
  /** The moments between which a timing rule measures. */
  readonly from?: string;
  readonly to?: string;
  /** A timing rule's message. It may hold `{measured}`, `{limit}`, `{signal}`, and a role's label as `{clk}`. */
  readonly says?: string;
  /** It needs the voltages of a bus's pins, or of the supply rails. */
  readonly analog?: 'pins' | 'rails';
  /** Of an analog rule's limit, unless that is a duration. */
  readonly unit?: 'V' | 'V/ns';
  /** With the clamp rail captured, the limit for 3.3 V signalling is this share of it. */
  readonly ofRail?: number;
  /** With the clamp rail captured, the limit is this many volts above it. */
  readonly aboveRail?: number;
}
