import type { Bus, BusRecord } from '../../buses/bus.js';
import { toNs, toTicks } from '../../capture/capture.js';
import { formatInstant } from '../../common/units.js';
import type { RuleResult } from '../results.js';
import { KEPT_FINDINGS, type Tally } from '../tally.js';
import type { Clockwork } from '../timing.js';
import { exceeds } from './bounds.js';
import type { Truth } from './numbers.js';
import type { Pattern, Patterns, Sighting } from './pattern.js';
import type { CustomRule } from './schema.js';

export interface Seen extends Sighting {
  readonly raw: BusRecord;
  readonly decoder: Bus;
}

/** The roles drawn under a finding, by the bus's family. */
const SHOWN: Readonly<Record<string, readonly string[]>> = {
  pci: ['frame', 'irdy', 'trdy', 'ad'],
  cardbus: ['frame', 'irdy', 'trdy', 'ad'],
  pccard: ['ce1', 'oe', 'we', 'iord', 'iowr', 'a', 'd'],
  serial: ['scl', 'sda'],
  p2c: ['clock', 'data', 'latch'],
  irqser: ['irqser'],
};

export const UNSHOWN = 'a record has undefined digits, or does not show a field';
export const GAP = 'what happened in a gap is unknown';

/** What the rules over records share. */
export abstract class RecordRule {
  protected readonly target: Pattern;
  private readonly doubts = new Set<string>();

  constructor(
    protected readonly rule: CustomRule,
    readonly patterns: Patterns,
    readonly tally: Tally,
    protected readonly clockwork: Clockwork,
  ) {
    this.target = patterns.target as Pattern;
  }

  abstract accept(record: Seen): void;

  /** The capture stops, for a gap unless it is the `last` time. */
  abstract cut(time: number, last: boolean): void;

  result(): RuleResult {
    const result = this.tally.result();
    if (result.status !== 'inconclusive') return result;
    return { ...result, reason: `${result.reason}: ${[...this.doubts].join('; ')}` };
  }

  /** Whether a time is `within` the limit of another, as far as the resolution tells. */
  protected isInTime(since: number, time: number): Truth {
    if (this.rule.within === undefined) return true;
    if (exceeds(time - since, this.within, this.clockwork)) return false;
    return time - since + this.clockwork.uncertainty <= this.within * (1 + 1e-12) ? true : undefined;
  }

  protected get within(): number {
    return toTicks(this.clockwork.axis, this.tally.limit);
  }

  protected doubt(why: string): void {
    this.doubts.add(why);
    this.tally.doubt();
  }

  /** `p2c at 60 ms: 0x108 …` */
  protected told({ raw, decoder }: Seen): string {
    const { axis } = this.clockwork;
    return `${raw.bus} at ${formatInstant(toNs(axis, raw.start), axis.base)}: ${decoder.summarize(raw)}`;
  }

  /** Fails at a record, which gives the finding its transaction and its waveform. */
  protected failAt({ raw, decoder, fields }: Seen, message: string, notes: readonly string[]): void {
    if (this.tally.failures >= KEPT_FINDINGS) {
      this.tally.fail(raw.start, '');
      return;
    }
    const signals = typeof fields.role === 'string' ? [fields.role] : SHOWN[decoder.family];
    const lines = (raw.annotations ?? []).flatMap((annotation) => annotation.lines).slice(0, 4);
    const evidence = { bus: raw.bus, signals, notes: [...lines, ...notes, ...this.purpose] };
    this.tally.fail(raw.start, `${message}: ${decoder.summarize(raw)}`, evidence);
  }

  /** The author's own words, for a finding's notes. */
  protected get purpose(): string[] {
    return [this.rule.title, this.rule.why].filter((text) => text !== undefined);
  }
}
