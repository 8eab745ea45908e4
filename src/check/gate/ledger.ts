import type { Bus, BusRecord } from '../../buses/bus.js';
import type { Evidence } from '../../buses/judge.js';
import { type TimeAxis, toNs } from '../../capture/capture.js';
import { matchesPath } from '../../common/paths.js';
import type { BusRun } from '../bus-run.js';
import type { WaiverResult } from '../results.js';
import { KEPT_FINDINGS, type Tally } from '../tally.js';
import { addressOf, Spans } from './spans.js';
import { matchesId, type Waiver } from './waiver.js';

/** The newest failures may lie past the end of a transaction that is still open, so they are never merged. */
const KEPT_APART = 1024;

/** A failure as its rule reported it. */
export interface Failure {
  readonly tally: Tally;
  readonly ticks: number;
  readonly text: string;
  readonly evidence: Evidence;
}

/** `count` failures in a row, from `since` to the last, which stands for them all. */
interface Run {
  readonly since: number;
  readonly last: Failure;
  readonly count: number;
}

interface Account {
  readonly waiver: Waiver;
  readonly appliesToFile: boolean;
  /** By tally, because a rule may be withdrawn later. */
  readonly counts: Map<Tally, number>;
}

/** Failures of one rule on one bus that wait for their transaction, to be held against the same waivers. */
interface Queue {
  readonly accounts: readonly Account[];
  readonly spans: Spans;
  runs: Run[];
}

const within = (value: number, { from = -Infinity, to = Infinity }: NonNullable<Waiver['time']>): boolean =>
  value >= from && value <= to;

/** Decides which failures of one capture are waived, and counts them. */
export class WaiverLedger {
  private readonly accounts: readonly Account[];
  private readonly addresses: readonly NonNullable<Waiver['address']>[];
  private readonly byTally = new Map<Tally, Account[]>();
  private readonly queues = new Map<string, Queue>();
  private readonly spans = new Map<string, Spans>();

  constructor(
    waivers: readonly Waiver[],
    file: string,
    private readonly axis: TimeAxis,
    /** Receives each failure that stands, with the number that it stands for. */
    private readonly uphold: (failure: Failure, count: number) => void,
  ) {
    this.accounts = waivers.map((waiver) => ({
      waiver,
      appliesToFile: waiver.file === undefined || matchesPath(waiver.file, file),
      counts: new Map(),
    }));
    this.addresses = this.accounts.flatMap(({ waiver, appliesToFile }) => (appliesToFile && waiver.address) || []);
  }

  /** Some waiver could excuse a failure of this rule. */
  concerns(tally: Tally): boolean {
    return this.accountsOf(tally).length > 0;
  }

  hear(failure: Failure): void {
    const { tally, ticks, evidence } = failure;
    const ns = toNs(this.axis, ticks);
    const accounts = this.accountsOf(tally).filter(({ waiver }) => !waiver.time || within(ns, waiver.time));
    const bus = evidence.bus ?? tally.bus;
    const spans = this.spansOf(bus);
    const run = { since: ticks, last: failure, count: 1 };
    const waits = accounts.some(({ waiver }) => waiver.address) && ticks >= spans.horizon;
    if (!waits) {
      this.decide(run, accounts, spans);
      return;
    }
    const key = [tally.definition.id, tally.bus, bus, ...accounts.map((one) => this.accounts.indexOf(one))].join();
    const queue = this.queues.get(key) ?? { accounts, spans, runs: [] };
    this.queues.set(key, queue);
    queue.runs.push(run);
  }

  /** Takes each record as its decoder emits it. */
  notice(record: BusRecord, bus: Bus): void {
    if (this.addresses.length === 0 || record.unlisted) return;
    const address = addressOf(record, bus);
    if (!this.addresses.some((range) => within(address, range))) return;
    this.spansOf(record.bus).add({ start: record.start, end: record.end, address });
  }

  /** Decides what can be decided. `now` is the time of the last row scanned, or Infinity at a capture's edge. */
  settle(now: number, buses: readonly Pick<BusRun, 'name' | 'monitor'>[] = []): void {
    if (this.addresses.length === 0) return;
    for (const spans of this.spans.values()) spans.horizon = now;
    for (const { name, monitor } of buses) this.spansOf(name).horizon = Math.min(now, monitor.openSince());
    for (const queue of this.queues.values()) {
      const { accounts, spans, runs } = queue;
      for (const run of runs) if (run.last.ticks < spans.horizon) this.decide(run, accounts, spans);
      queue.runs = merged(runs.filter(({ last }) => last.ticks >= spans.horizon));
    }
  }

  /** After a gap, once everything before it is settled. */
  restart(): void {
    this.spans.clear();
    this.queues.clear();
  }

  /** The first few undecided failures of each rule. */
  waiting(few: number): Failure[] {
    return [...this.queues.values()].flatMap(({ runs }) => runs.slice(0, few).map(({ last }) => last));
  }

  /** Some failure of this rule was excused by a waiver with neither a time nor an address. */
  waivedOutright(id: string): boolean {
    return this.accounts.some(
      ({ waiver, counts }) =>
        !waiver.time && !waiver.address && [...counts.keys()].some((one) => one.active && one.definition.id === id),
    );
  }

  results(): WaiverResult[] {
    return this.accounts.map(({ waiver, counts }) => ({
      ...waiver,
      count: [...counts].reduce((sum, [tally, count]) => sum + (tally.active ? count : 0), 0),
    }));
  }

  private decide({ since, last, count }: Run, accounts: readonly Account[], spans: Spans): void {
    const address = spans.around(since, last.ticks)?.address ?? Number.NaN;
    const met = accounts.filter(({ waiver }) => !waiver.address || within(address, waiver.address));
    for (const { counts } of met) counts.set(last.tally, (counts.get(last.tally) ?? 0) + count);
    if (met.length > 0) last.tally.waived += count;
    else this.uphold(last, count);
  }

  private accountsOf(tally: Tally): Account[] {
    const { id } = tally.definition;
    const accounts =
      this.byTally.get(tally) ??
      this.accounts.filter(({ waiver, appliesToFile }) => appliesToFile && matchesId(waiver.rule ?? '*', id));
    this.byTally.set(tally, accounts);
    return accounts;
  }

  private spansOf(bus: string): Spans {
    const spans = this.spans.get(bus) ?? new Spans();
    this.spans.set(bus, spans);
    return spans;
  }
}

/** What still waits lies in one open transaction, which may never end: all but the first and the newest become a count. */
function merged(runs: Run[]): Run[] {
  if (runs.length <= KEPT_FINDINGS + 2 * KEPT_APART) return runs;
  const middle = runs.slice(KEPT_FINDINGS, -KEPT_APART).reduce((a, b) => ({
    since: Math.min(a.since, b.since),
    last: b.last.ticks >= a.last.ticks ? b.last : a.last,
    count: a.count + b.count,
  }));
  return [...runs.slice(0, KEPT_FINDINGS), middle, ...runs.slice(-KEPT_APART)];
}
