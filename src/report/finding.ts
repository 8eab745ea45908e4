import { ruleById } from '../check/catalogue.js';
import type { CaptureReport, Finding } from '../check/results.js';
import { formatInstant } from '../common/units.js';
import { groupBy, type Page, printable, wrap } from './text.js';
import { drawWaveform } from './waveform.js';

/** The repeats of a rule that get a line each; the rest are only counted. */
const LISTED_REPEATS = 3;

const paintOf = ({ severity }: Finding, { colors }: Page): ((text: string) => string) =>
  severity === 'error' ? colors.red : colors.yellow;

function placeOf(finding: Finding, report: CaptureReport): string {
  const runsOnSeveralBuses = report.rules.filter(({ id }) => id === finding.rule).length > 1;
  return formatInstant(finding.time, report.timeBase) + (runsOnSeveralBuses ? ` on ${printable(finding.bus)}` : '');
}

function picture(finding: Finding, report: CaptureReport, page: Page): string[] {
  if (!finding.waveform?.traces.length) return [];
  const { lines, caret } = drawWaveform(finding.waveform, finding.time, page.width - 2);
  const pointer = paintOf(finding, page)(`^ ${formatInstant(finding.time, report.timeBase)}`);
  return ['', ...[...lines, ' '.repeat(caret) + pointer].map((line) => `  ${line}`)];
}

function repeats(findings: readonly Finding[], report: CaptureReport, page: Page): string[] {
  const counted = report.rules.reduce((sum, rule) => sum + (rule.id === findings[0].rule ? rule.failures : 0), 0);
  const total = Math.max(counted, findings.length);
  if (total === 1) return [];
  const shown = findings.slice(1, 1 + LISTED_REPEATS);
  const unshown = total - 1 - shown.length;
  const lines = shown.flatMap((finding) => {
    const where = finding.context ? ` in ${finding.context}` : '';
    const news = finding.message === findings[0].message ? where : `: ${finding.message}`;
    return wrap(`@ ${placeOf(finding, report)}${news}`, page.width, '    ', '      ');
  });
  return [`  ${total} times in all; again:`, ...lines, ...(unshown > 0 ? [`    and ${unshown} more`] : [])];
}

function footer(id: string, { colors, width }: Page): string[] {
  const source = ruleById(id)?.source;
  const more = `more: buslint rules ${id}`;
  const together = wrap(source ? `${source} · ${more}` : more, width, '  ');
  const lines = source && together.length > 1 ? [...wrap(source, width, '  '), `  ${printable(more)}`] : together;
  return lines.map((line) => colors.dim(line));
}

function ruleBlock(findings: readonly Finding[], report: CaptureReport, page: Page): string[] {
  const [first] = findings;
  const { colors, width } = page;
  const severity = colors.bold(paintOf(first, page)(first.severity));
  return [
    `${severity}  ${colors.bold(printable(first.rule))}  ${printable(report.file)} @ ${placeOf(first, report)}`,
    ...wrap(first.message, width, '  '),
    ...(first.context ? wrap(`in ${first.context}`, width, '  ') : []),
    ...(first.notes ?? []).flatMap((note) => wrap(note, width, '  note: ')),
    ...picture(first, report, page),
    ...repeats(findings, report, page),
    ...footer(first.rule, page),
    '',
  ];
}

/** Each broken rule's first finding in full, like a compiler's error, with its repeats folded beneath. */
export const findingLines = (report: CaptureReport, page: Page): string[] =>
  [...groupBy(report.findings, ({ rule }) => rule).values()].flatMap((findings) => ruleBlock(findings, report, page));
