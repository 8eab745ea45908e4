import type { Rows } from '../../capture/capture.js';
import type { RuleDefinition, Severity } from '../definition.js';
import type { Court } from '../family-judge.js';
import type { Clockwork } from '../timing.js';
import { Bounds } from './bounds.js';
import type { TimingKind } from './definition.js';
import type { Truth } from './numbers.js';
import type { Probe } from './probe.js';

export interface Probes {
  readonly subject: Probe;
  readonly reference?: Probe;
  readonly condition?: Probe;
}

const PAST = { rises: 'rose', falls: 'fell', changes: 'changed', high: 'high', low: 'low' } as const;
const PLAIN = { rises: 'rise', falls: 'fall', changes: 'change', high: 'high', low: 'low' } as const;

/** How a finding begins: for an interval that ended, and for one that is overdue. */
function wording(kind: TimingKind, { subject, reference = subject }: Probes): [ended: string, overdue?: string] {
  const { label } = subject.signal;
  const edge = `${reference.signal.label} ${PAST[reference.verb]}`;
  const absent = `${label} did not ${PLAIN[subject.verb]}`;
  if (kind === 'pulse')
    return [`${label} was ${subject.verb} for {measured}`, `${label} was still ${subject.verb} after {measured}`];
  if (kind === 'period') return [`${label} had a period of {measured}`, `${absent} again in {measured}`];
  if (kind === 'setup') return [`${label} changed {measured} before ${edge}`];
  return [
    `${label} ${PAST[subject.verb]} {measured} after ${edge}`,
    kind === 'delay' ? `${absent} in the {measured} after ${edge}` : undefined,
  ];
}

/** Turns the edges of a rule's signals into the starts and ends of its intervals. */
export class TimingRule {
  readonly bounds: Bounds;
  readonly probes: readonly Probe[];
  private readonly subject: Probe;
  private readonly reference: Probe;
  private readonly condition: Probe | undefined;
  private readonly overdue: string | undefined;
  private readonly clockwork: Clockwork;
  /** When the open interval began, if one is open. */
  private since: number | undefined = undefined;
  /** The condition and the subject, as they were before this row. */
  private applied: Truth;
  private wasKnown = false;

  constructor(
    private readonly kind: TimingKind,
    probes: Probes,
    definition: RuleDefinition,
    severity: Severity,
    court: Court,
  ) {
    const { subject, reference, condition } = probes;
    const [says, overdue] = wording(kind, probes);
    this.probes = [reference, subject, condition].filter((probe) => probe !== undefined);
    const show = this.probes.map(({ signal }) => signal.role);
    const to = kind === 'period' ? definition.from : definition.to;
    this.bounds = new Bounds({ ...definition, show, to }, severity, says, court);
    this.subject = subject;
    this.reference = reference ?? subject;
    this.condition = condition;
    this.overdue = overdue;
    this.clockwork = court.clockwork;
    this.applied = condition ? undefined : true;
  }

  scan({ count, stride, times, values }: Rows): void {
    const { probes } = this;
    for (let row = 0; row < count; row++) {
      let stirred = false;
      for (let i = 0; i < probes.length; i++) if (probes[i].step(values, row * stride)) stirred = true;
      if (stirred) this.step(times[row]);
    }
  }

  /** The capture stops, for good or for a gap. */
  cut(time: number): void {
    const due = this.kind === 'delay' && this.since !== undefined && this.bounds.max;
    if (!this.abandon(time) && due) this.bounds.doubt('it ends before the time is up');
    for (const probe of this.probes) probe.restart();
    this.applied = this.condition ? undefined : true;
    this.wasKnown = false;
  }

  private step(time: number): void {
    const { kind, subject, reference, condition } = this;
    const applies = condition ? condition.holds : true;
    const sampled = kind === 'setup' || kind === 'hold';
    const lost = reference.lost || condition?.lost || (subject.lost && !sampled);
    if (lost && (applies !== false || this.applied)) {
      if (!this.abandon(time)) this.bounds.doubt('a signal was undefined');
    }
    if (kind === 'setup') this.stepSetup(time);
    else if (kind === 'hold') this.stepHold(time);
    else if (kind === 'pulse') this.stepPulse(time, applies);
    else if (kind === 'period') this.stepPeriod(time);
    else this.stepDelay(time, applies);
    if (!applies && !sampled) this.abandon(time);
    this.applied = applies;
    this.wasKnown = subject.known;
  }

  private stepPulse(time: number, applies: Truth): void {
    const { holds, fired } = this.subject;
    if (!holds) this.close(time);
    else if (applies && this.since === undefined) this.open(time, !fired);
  }

  private stepPeriod(time: number): void {
    if (!this.subject.fired) return;
    this.close(time);
    this.open(time);
  }

  private stepDelay(time: number, applies: Truth): void {
    if (this.reference.fired && applies) {
      if (this.since !== undefined) this.bounds.reopen(time);
      else if (this.wasKnown || this.subject.known) this.open(time);
      else this.bounds.doubt('a signal was undefined');
    }
    if (this.subject.fired) this.close(time);
  }

  private stepSetup(time: number): void {
    if (this.takesEdge()) this.close(time);
    if (this.subject.moved) this.open(time);
    else if (this.subject.known && !this.wasKnown) this.open(time, true);
  }

  private stepHold(time: number): void {
    if (this.takesEdge()) this.open(time);
    if (this.subject.moved) this.close(time);
  }

  /**
   * Whether there is a clock edge to measure from. Like a flip-flop, it sees the signals as they were before its row.
   * In a sampled capture, a change in the edge's own sample may lie on either side of it.
   */
  private takesEdge(): boolean {
    if (!this.reference.fired || this.applied === false) return false;
    const racing = this.clockwork.uncertainty > 0 && (this.subject.moved || this.condition?.moved);
    if (this.applied && this.wasKnown && !racing) return true;
    this.bounds.doubt(racing ? 'a signal changed in the same sample as the edge' : 'a signal was undefined');
    return false;
  }

  private open(time: number, atLeast = false): void {
    this.since = time;
    this.bounds.open(time, atLeast);
  }

  private close(time: number): void {
    this.since = undefined;
    this.bounds.close(time);
  }

  /** Gives up the open interval, and says whether it had failed by then. */
  private abandon(time: number): boolean {
    const { since, overdue } = this;
    this.since = undefined;
    this.bounds.forget();
    return since !== undefined && overdue !== undefined && this.bounds.failIfOverdue(since, time, overdue);
  }
}
