import type { Severity } from '../check/definition.js';
import {
  type BusResult,
  type CaptureReport,
  type RuleResult,
  type RuleStatus,
  type Standing,
  standingOf,
} from '../check/results.js';
import { plural } from '../common/text.js';
import { formatDuration, formatQuantity } from '../common/units.js';
import { field, groupBy, type Page, printable, wrap } from './text.js';
import { describeUnusedWaivers, describeUsedWaivers } from './waivers.js';

const STATUSES: readonly RuleStatus[] = ['passed', 'failed', 'inconclusive', 'unexercised', 'skipped'];
const NAME_WIDTH = 'to check more'.length;
/** A larger group of skipped rules is counted rather than named. */
const NAMED_RULES = 2;
/** Past this many, the signals that would let more rules run are only counted. */
const NAMED_SIGNALS = 10;

const withStatus = (report: CaptureReport, wanted: Standing): RuleResult[] =>
  report.rules.filter((rule) => standingOf(rule) === wanted);

const idsOf = (rules: readonly RuleResult[]): string[] => [...new Set(rules.map(({ id }) => id))];

const explained = (rules: readonly RuleResult[], reason: string): string =>
  rules.length > NAMED_RULES ? `${reason} (${plural(rules.length, 'rule')})` : `${idsOf(rules).join(', ')}: ${reason}`;

function verdictWord(verdict: CaptureReport['verdict'], { colors }: Page): string {
  const paint = { pass: colors.green, fail: colors.red, error: colors.red }[verdict];
  return colors.bold(paint(verdict.toUpperCase()));
}

function outcome(report: CaptureReport): string {
  if (report.verdict === 'error') return 'could not be checked';
  const counted = (level: Severity): string[] => {
    const count = report.rules.reduce((sum, rule) => sum + (rule.severity === level ? rule.failures : 0), 0);
    return count > 0 ? [plural(count, level)] : [];
  };
  const found = [...counted('error'), ...counted('warning')].join(', ') || 'no findings';
  const undecided = withStatus(report, 'inconclusive').length;
  const waived = report.rules.reduce((sum, rule) => sum + (rule.waived ?? 0), 0);
  const unmet = report.requirements?.filter((requirement) => requirement.unmet).length ?? 0;
  const clauses = [
    found,
    waived > 0 && `${waived} waived`,
    unmet > 0 && `${plural(unmet, 'requirement')} unmet`,
    report.tooManyWarnings && 'too many warnings',
    undecided > 0 && `${plural(undecided, 'rule')} inconclusive`,
  ];
  return clauses.filter(Boolean).join('; ');
}

/** Side signals and card detection have events; a bus with none of those is not worth a line. */
function traffic({ bus, records, skipped }: BusResult): string[] {
  if (skipped !== undefined) return [`${bus}: skipped, ${skipped}`];
  if (!/^(sideband|socket|supply)/.test(bus)) return [`${bus}: ${plural(records, 'transaction')}`];
  return records > 0 ? [`${bus}: ${plural(records, 'event')}`] : [];
}

function resolutionOf({ resolution }: CaptureReport): string {
  if (resolution === null) return 'none: the file counts samples';
  return resolution === 0 ? 'exact' : formatDuration(resolution);
}

function doubtOf({ id, reason, undecided, checks, worst, limit, unit }: RuleResult): string {
  if (worst === undefined || limit === undefined) return `${id}: ${reason}`;
  return `${id}: ${undecided} of ${plural(checks, 'check')}; worst ${formatQuantity(worst, unit)}, limit ${formatQuantity(limit, unit)}`;
}

/** Timing rules all have the same reason, so it is given once, above their figures. */
function inconclusive(report: CaptureReport): string[] {
  const rules = withStatus(report, 'inconclusive');
  const timed = rules.filter(({ worst }) => worst !== undefined);
  const lead = timed.length > 0 ? ['too close to the limit for this resolution; a higher sample rate may decide:'] : [];
  return [...rules.filter((rule) => !timed.includes(rule)).map(doubtOf), ...lead, ...timed.map(doubtOf)];
}

const largestFirst = <T>(groups: Map<string, T[]>): [string, T[]][] =>
  [...groups].sort(([, a], [, b]) => b.length - a.length);

function signalsToCapture(skipped: readonly RuleResult[]): string[] {
  const labels = skipped.flatMap(({ missing = [] }) => missing);
  const wanted = largestFirst(groupBy(labels, (label) => label)).map(
    ([label, { length }], index) => `${label} (${index === 0 ? `needed by ${plural(length, 'rule')}` : length})`,
  );
  const rest = wanted.splice(NAMED_SIGNALS);
  if (rest.length > 0) wanted.push(`and ${rest.length} more, which --format json lists`);
  return wanted.length > 0 ? [`capture ${wanted.join(', ')}`] : [];
}

/** What would let the skipped rules run, the most rewarding first. A bus skipped whole has said why already. */
function advice(report: CaptureReport): string[] {
  const skippedBuses = new Set(report.buses.filter(({ skipped }) => skipped !== undefined).map(({ bus }) => bus));
  const skipped = withStatus(report, 'skipped').filter(({ bus }) => !skippedBuses.has(bus));
  const others = skipped.filter(({ missing }) => !missing?.length);
  const byReason = largestFirst(groupBy(others, ({ reason }) => reason ?? 'skipped'));
  return [...signalsToCapture(skipped), ...byReason.map(([reason, rules]) => explained(rules, reason))];
}

const withoutFile = (error: string, file: string): string =>
  [`${file}: `, `${file}, `].some((lead) => error.startsWith(lead)) ? error.slice(file.length + 2) : error;

/** The verdict, and how much of the capture and of the rules it rests on. */
export function summaryLines(report: CaptureReport, page: Page): string[] {
  const heading = `${verdictWord(report.verdict, page)}  ${printable(report.file)}: ${outcome(report)}`;
  const row = (name: string, paragraphs: string[]): string[] => field(name, NAME_WIDTH, paragraphs, page.width);
  const gate = [...row('unmet', [...(report.unmet ?? [])]), ...row('waived', describeUsedWaivers(report))];
  if (report.error !== undefined) return [heading, ...row('reason', [withoutFile(report.error, report.file)]), ...gate];
  const counts = STATUSES.map((status) => `${withStatus(report, status).length} ${status}`);
  const waived = withStatus(report, 'waived').length;
  if (waived > 0) counts.splice(2, 0, `${waived} waived`);
  return [
    heading,
    ...gate,
    ...row('traffic', report.buses.flatMap(traffic)),
    ...row('resolution', [resolutionOf(report)]),
    ...row('rules', [counts.join(', ')]),
    ...row('inconclusive', inconclusive(report)),
    ...row('to check more', advice(report)),
  ];
}

/** A waiver that excused nothing is either stale or misspelt. */
export function unusedWaiverLines(reports: readonly CaptureReport[], { colors, width }: Page): string[] {
  const unused = describeUnusedWaivers(reports);
  if (unused.length === 0) return [];
  const heading = colors.yellow(`${plural(unused.length, 'waiver')} excused nothing in this run:`);
  return [heading, ...unused.flatMap((text) => wrap(text, width, '  ', '    '))];
}

/** The last line of a run over several captures. */
export function totalLine(reports: readonly CaptureReport[], page: Page): string {
  const count = (wanted: CaptureReport['verdict']): number =>
    reports.filter(({ verdict }) => verdict === wanted).length;
  const unchecked = count('error') > 0 ? `, ${count('error')} could not be checked` : '';
  return page.colors.bold(
    `${plural(reports.length, 'capture')}: ${count('pass')} passed, ${count('fail')} failed${unchecked}`,
  );
}
