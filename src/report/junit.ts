import { type CaptureReport, type Finding, type RuleResult, standingOf } from '../check/results.js';
import { plural } from '../common/text.js';
import { formatInstant } from '../common/units.js';
import { joinLines } from './text.js';
import { describeUnusedWaivers, describeUsedWaivers } from './waivers.js';
import { branch, leaf } from './xml.js';

/** The findings written out in one case; CI servers show no more than a screenful. */
const LISTED_FINDINGS = 20;

interface Case {
  readonly name: string;
  /** Absent if it passed. */
  readonly outcome?: {
    readonly tag: 'failure' | 'error' | 'skipped';
    readonly type?: string;
    readonly message: string;
  };
  readonly lines?: readonly string[];
}

interface Suite {
  readonly name: string;
  readonly file?: string;
  readonly cases: readonly Case[];
  readonly output: readonly string[];
}

/** Jenkins fails a job whose report has no case, as an empty shard's would. */
const NO_CAPTURES: Suite = {
  name: 'no captures',
  cases: [{ name: 'capture', outcome: { tag: 'skipped', message: 'this run had no capture to check' } }],
  output: [],
};

function findingLines(finding: Finding, { timeBase }: CaptureReport): string[] {
  const { severity, time, bus, message, context, notes = [] } = finding;
  return [
    `${severity} @ ${formatInstant(time, timeBase)} on ${bus}: ${message}`,
    ...(context ? [`  in ${context}`] : []),
    ...notes.map((note) => `  note: ${note}`),
  ];
}

function brokenCase(name: string, rule: RuleResult, findings: readonly Finding[], report: CaptureReport): Case {
  const { id, severity, failures, checks, waived } = rule;
  const shown = findings.slice(0, LISTED_FINDINGS);
  const lines = [
    ...shown.flatMap((finding) => findingLines(finding, report)),
    `${failures} of ${plural(checks, 'check')} failed${failures > shown.length ? `; the first ${shown.length} are listed` : ''}`,
    ...(waived ? [`${waived} more waived`] : []),
    `more: buslint rules ${id}`,
  ];
  const excess = severity === 'warning' ? report.tooManyWarnings : undefined;
  if (severity === 'warning' && !excess) return { name, lines };
  const message = `${findings[0]?.message ?? plural(failures, severity)}${excess ? ` (${excess})` : ''}`;
  return { name, outcome: { tag: 'failure', type: severity, message }, lines };
}

function whySkipped(rule: RuleResult): string {
  const [status, { reason, waived }] = [standingOf(rule), rule];
  if (status === 'waived') return `${plural(waived ?? 0, 'finding')}, all waived`;
  return status === 'unexercised' ? 'its condition never arose' : (reason ?? 'no reason given');
}

function ruleCase(rule: RuleResult, report: CaptureReport): Case {
  const [status, { id, bus }] = [standingOf(rule), rule];
  const several = report.rules.some((other) => other.id === id && other !== rule);
  const name = several ? `${id} on ${bus}` : id;
  if (status === 'passed') return { name };
  if (status !== 'failed') return { name, outcome: { tag: 'skipped', message: `${status}: ${whySkipped(rule)}` } };
  // A finding of the model names the bus on which it was seen, not the model.
  const findings = report.findings.filter((finding) => finding.rule === id && (!several || finding.bus === bus));
  return brokenCase(name, rule, findings, report);
}

/** GitLab shows only an element's text and Jenkins leads with its message, so both say it. */
const problem = (name: string, tag: 'failure' | 'error', type: string, message: string): Case => ({
  name,
  outcome: { tag, type, message },
  lines: [message],
});

function suiteOf(report: CaptureReport, name: string): Suite {
  const { file, error, requirements = [], rules, remarks } = report;
  const cases = [
    error === undefined ? { name: 'capture' } : problem('capture', 'error', 'unchecked', error),
    ...requirements.map(({ name, unmet }) =>
      unmet ? problem(`require ${name}`, 'failure', 'requirement', unmet) : { name: `require ${name}` },
    ),
    ...rules.map((rule) => ruleCase(rule, report)),
  ];
  const waived = describeUsedWaivers(report).map((line) => `waived: ${line}`);
  return { name, file, cases, output: [...waived, ...remarks.map((remark) => `remark: ${remark}`)] };
}

function unusedWaiverSuites(reports: readonly CaptureReport[]): Suite[] {
  const cases = describeUnusedWaivers(reports).map(
    (name): Case => ({ name, outcome: { tag: 'skipped', message: 'unused: it excused nothing in this run' } }),
  );
  return cases.length > 0 ? [{ name: 'unused waivers', cases, output: [] }] : [];
}

function countsOf(cases: readonly Case[]): Record<string, number> {
  const count = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

function caseXml({ name, outcome, lines = [] }: Case, suite: Suite): string[] {
  const attributes = { classname: suite.name, name, ...(suite.file && { file: suite.file }), time: 0 };
  if (!outcome) return branch('testcase', attributes, lines.length > 0 ? [leaf('system-out', {}, lines)] : []);
  const { tag, ...details } = outcome;
  return branch('testcase', attributes, [leaf(tag, details, lines)]);
}

const suiteXml = (suite: Suite): string[] =>
  branch('testsuite', { name: suite.name, ...countsOf(suite.cases), time: 0 }, [
    ...suite.cases.flatMap((one) => caseXml(one, suite)),
    ...(suite.output.length > 0 ? [leaf('system-out', {}, suite.output)] : []),
  ]);

/** JUnit XML: a suite a capture, a case a rule. */
export function asJunit(reports: readonly CaptureReport[]): string {
  const seen = new Map<string, number>();
  const suites = reports.map((report) => {
    // GitLab drops a case whose names repeat another's.
    const turn = (seen.get(report.file) ?? 0) + 1;
    seen.set(report.file, turn);
    return suiteOf(report, turn > 1 ? `${report.file} (${turn})` : report.file);
  });
  const all = suites.length > 0 ? [...suites, ...unusedWaiverSuites(reports)] : [NO_CAPTURES];
  const { tests, failures, errors } = countsOf(all.flatMap(({ cases }) => cases));
  const root = branch('testsuites', { name: 'buslint', tests, failures, errors }, all.flatMap(suiteXml));
  return joinLines(['<?xml version="1.0" encoding="UTF-8"?>', ...root]);
}
