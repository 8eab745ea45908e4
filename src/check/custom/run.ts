import type { Bus, BusRecord } from '../../buses/bus.js';
import { sidebandBus } from '../../buses/sideband/bus.js';
import type { Capture, Rows } from '../../capture/capture.js';
import { listed } from '../../common/text.js';
import type { Wiring } from '../../wiring/wiring.js';
import { type Skip, whySkipped } from '../applicability.js';
import type { BusRun } from '../bus-run.js';
import type { RuleDefinition, Severity } from '../definition.js';
import type { Court } from '../family-judge.js';
import type { FoundBus } from '../finding-log.js';
import type { RuleResult } from '../results.js';
import { Tally } from '../tally.js';
import { definitionOf, type RecordKind, recordKindOf, type TimingKind, timingKindOf } from './definition.js';
import { Expectation } from './expectation.js';
import { Invariant } from './invariant.js';
import { requireSound } from './mistakes.js';
import { type Pattern, patternsOf } from './pattern.js';
import { type Phrase, phrasesOf } from './phrase.js';
import { Probe } from './probe.js';
import type { RecordRule } from './record-rule.js';
import type { CustomRule } from './schema.js';
import { Sightings } from './sightings.js';
import { CUSTOM_BUS, Signals } from './signals.js';
import { type Probes, TimingRule } from './timing-rule.js';

const NO_PROBES = { captured: () => 0, hasAll: () => false, label: String };

/** `requireSound` has refused every rule with a mistake. */
const ignore = (): void => undefined;

/** Why no bus of a pattern could show a match, if none could. */
function whyBlind(
  pattern: Pattern,
  definition: RuleDefinition,
  runs: readonly BusRun[],
  court: Court,
): Skip | undefined {
  const present = runs.filter(({ name }) => pattern.buses.has(name));
  if (present.length === 0) return { reason: `needs the bus ${listed([...pattern.buses.keys()], 'or')}` };
  for (const { name, skipped, wires } of present) {
    if (skipped) return { reason: `${name} is skipped: ${skipped}` };
    const needs = pattern.buses.get(name)?.filter((need) => need.replace('*', '') in wires.pinout.pins);
    const skip = whySkipped({ ...definition, needs }, wires, court.clockwork.axis, court.board);
    if (skip) return skip;
  }
  return undefined;
}

/** The user's own rules on one capture. Their channels must be known before there is a court, hence two steps. */
export class CustomRun {
  /** The buses' wiring, and a word for each channel that a rule names. */
  readonly wiring: Wiring;
  /** Those words, for the finding log to draw. */
  readonly drawn: readonly [string, FoundBus];
  private readonly probes = new Map<CustomRule, Probes | Skip>();
  private readonly reports: (() => RuleResult)[] = [];
  private readonly timing: TimingRule[] = [];
  private readonly records: RecordRule[] = [];
  private readonly watched = new Set<string>();
  private readonly sightings = new Sightings();
  private court: Court | undefined = undefined;

  constructor(
    private readonly rules: readonly CustomRule[],
    { channels }: Capture,
    wiring: Wiring,
  ) {
    const signals = new Signals(channels, wiring);
    for (const rule of rules) {
      const kind = timingKindOf(rule);
      if (kind) this.probes.set(rule, probesOf(rule, kind, signals));
    }
    this.wiring = signals.wiring;
    const { wires } = signals;
    this.drawn = [CUSTOM_BUS, { bus: { ...sidebandBus, pinout: wires.pinout }, wires }];
  }

  /** Some rule can do without a bus. */
  get timesChannels(): boolean {
    return this.probes.size > 0;
  }

  /** Some rule looks at what the model says of a record. */
  get needsAnnotations(): boolean {
    return this.records.length > 0;
  }

  /** Why the timing rules prove nothing, where there is no bus to prove anything either. */
  get whyIdle(): string | undefined {
    const timed = this.results().filter((_, index) => this.probes.has(this.rules[index]));
    if (timed.some(({ checks }) => checks > 0)) return undefined;
    return timed.map(({ id, reason = 'found nothing to measure' }) => `${id} ${reason}`).join('; ');
  }

  convene(court: Court): void {
    this.court = court;
    for (const rule of this.rules) {
      const definition = definitionOf(rule);
      const level = court.settings.level(definition);
      const severity = level === 'off' ? definition.severity : level;
      const probes = this.probes.get(rule);
      const skip =
        level === 'off'
          ? { reason: 'switched off' }
          : probes && 'reason' in probes
            ? probes
            : whySkipped(definition, NO_PROBES, court.clockwork.axis, court.board);
      if (skip) this.reports.push(() => new Tally(definition, CUSTOM_BUS, severity, 0, skip, court.sink).result());
      else if (probes)
        this.addTiming(new TimingRule(timingKindOf(rule) as TimingKind, probes as Probes, definition, severity, court));
      else this.addRecords(rule, definition, severity, court);
    }
  }

  scan(rows: Rows): void {
    for (const rule of this.timing) rule.scan(rows);
  }

  accept(record: BusRecord, decoder: Bus): void {
    if (record.headless || !this.watched.has(record.bus)) return;
    const seen = this.sightings.of(record, decoder);
    for (const rule of this.records) rule.accept(seen);
  }

  /** The capture stops, for a gap unless it is the `last` time. */
  cut(time: number, last: boolean): void {
    for (const rule of this.timing) rule.cut(time);
    for (const rule of this.records) rule.cut(time, last);
    this.sightings.restart();
  }

  /** Only the end shows which buses could be followed, and whether the model found its chip. */
  finish(runs: readonly BusRun[], whyModelIdle: string | undefined): void {
    for (const { patterns, tally } of this.records) {
      for (const pattern of Object.values(patterns)) {
        const skip = whyBlind(pattern, tally.definition, runs, this.court as Court);
        const reason = skip?.reason ?? (pattern.needsChip ? whyModelIdle : undefined);
        if (reason && tally.active) tally.withdraw(reason);
      }
    }
    for (const { name, skipped, lacksClock } of runs) {
      if (!skipped || lacksClock) continue;
      const aliased = this.timing.filter(({ probes }) =>
        probes.some(({ signal }) => signal.role.startsWith(`${name}.`)),
      );
      for (const { bounds } of aliased) bounds.withdraw(`${name} is skipped: ${skipped}`);
    }
  }

  results(): RuleResult[] {
    return this.reports.map((report) => report());
  }

  private addTiming(rule: TimingRule): void {
    this.timing.push(rule);
    this.reports.push(() => rule.bounds.result());
  }

  private addRecords(rule: CustomRule, definition: RuleDefinition, severity: Severity, court: Court): void {
    const kind = recordKindOf(rule) as RecordKind;
    const patterns = patternsOf(rule, kind, ignore);
    const { max = 0 } = court.settings.boundsOf(definition);
    const tally = new Tally(definition, CUSTOM_BUS, severity, max, undefined, court.sink);
    const running = new (kind === 'eventually' ? Expectation : Invariant)(rule, patterns, tally, court.clockwork);
    for (const { buses } of Object.values(patterns)) for (const bus of buses.keys()) this.watched.add(bus);
    this.records.push(running);
    this.reports.push(() => running.result());
  }
}

/** Refuses rules with mistakes before any capture is read. */
export function prepare(rules: readonly CustomRule[]): (capture: Capture, wiring: Wiring) => CustomRun {
  requireSound(rules);
  return (capture, wiring) => new CustomRun(rules, capture, wiring);
}

function probesOf(rule: CustomRule, kind: TimingKind, signals: Signals): Probes | Skip {
  const probes: Record<string, Probe> = {};
  for (const [key, phrase] of Object.entries<Phrase | undefined>({ ...phrasesOf(rule, kind, ignore) })) {
    if (!phrase) continue;
    const signal = signals.find(phrase.signal);
    if ('reason' in signal) return signal;
    const bit = signal.mask & -signal.mask;
    if (phrase.verb !== 'changes' && bit !== (signal.mask | 0)) {
      return { reason: `${phrase.signal} has several bits, so "${phrase.verb}" needs one, as in ${phrase.signal}[0]` };
    }
    probes[key] = new Probe(signal, phrase.verb);
  }
  return { subject: probes.subject, reference: probes.reference, condition: probes.condition };
}
