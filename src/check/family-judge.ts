import type { BoardFacts } from '../buses/bus.js';
import type { Judge, Moment, Rule } from '../buses/judge.js';
import { type Probes, whySkipped } from './applicability.js';
import type { RuleDefinition } from './definition.js';
import type { RuleResult } from './results.js';
import type { RuleSettings } from './rule-settings.js';
import { type FailureSink, Tally } from './tally.js';
import { type Clockwork, Interval, TimedMoment } from './timing.js';

export interface Court {
  readonly settings: RuleSettings;
  readonly board: BoardFacts;
  readonly clockwork: Clockwork;
  readonly sink: FailureSink;
}

export interface Jurisdiction {
  /** A bus's name, or `model`. */
  readonly bus: string;
  readonly rules: readonly RuleDefinition[];
  readonly probes: Probes;
  readonly signalAt: (wire: number) => string;
}

const ABSENT: RuleDefinition = { id: '', title: '', severity: 'error', basis: 'standard', source: '', explanation: '' };

/** Runs one family's rules on one bus. */
export class FamilyJudge implements Judge {
  private readonly tallies = new Map<string, Tally>();
  private readonly intervals = new Map<Tally, Interval>();
  private readonly moments = new Map<string, TimedMoment>();
  private readonly absent: Tally;

  constructor({ bus, rules, probes, signalAt }: Jurisdiction, { settings, board, clockwork, sink }: Court) {
    this.absent = new Tally(ABSENT, bus, 'error', Number.POSITIVE_INFINITY, { reason: '' }, sink);
    for (const rule of rules) {
      const level = settings.level(rule);
      const skip = level === 'off' ? { reason: 'switched off' } : whySkipped(rule, probes, clockwork.axis, board);
      const limits = settings.limitsOf(rule);
      const [limit = 0] = limits.values();
      const tally = new Tally(rule, bus, level === 'off' ? rule.severity : level, limit, skip, sink);
      this.tallies.set(rule.id.slice(rule.id.indexOf('/') + 1), tally);
      if (!rule.from || !rule.to || skip) continue;
      const interval = new Interval(tally, limits, clockwork, signalAt);
      this.intervals.set(tally, interval);
      this.timedMoment(rule.from).opens.push(interval);
      this.timedMoment(rule.to).closes.push(interval);
    }
  }

  rule(name: string): Rule {
    return this.tallies.get(name) ?? this.absent;
  }

  moment(name: string): Moment {
    return this.timedMoment(name);
  }

  selectGrade(grade: string): void {
    for (const interval of this.intervals.values()) interval.selectGrade(grade);
  }

  forgetMoments(): void {
    for (const interval of this.intervals.values()) interval.forget();
  }

  restart(): void {
    for (const interval of this.intervals.values()) interval.restart();
  }

  /** Skips every rule after all. */
  withdraw(reason: string): void {
    for (const tally of this.tallies.values()) tally.withdraw(reason);
  }

  results(): RuleResult[] {
    return [...this.tallies.values()].map((tally) => (this.intervals.get(tally) ?? tally).result());
  }

  private timedMoment(name: string): TimedMoment {
    const moment = this.moments.get(name) ?? new TimedMoment();
    this.moments.set(name, moment);
    return moment;
  }
}
