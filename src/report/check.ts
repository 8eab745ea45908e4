import type { CaptureReport } from '../check/results.js';
import { findingLines } from './finding.js';
import { htmlDocument } from './html/document.js';
import { asJunit } from './junit.js';
import { summaryLines, totalLine, unusedWaiverLines } from './summary.js';
import { joinLines, pageOf, type TextStyle, toJson } from './text.js';
import { unusedWaivers } from './waivers.js';

function asText(reports: readonly CaptureReport[], style?: TextStyle): string {
  const page = pageOf(style);
  const sections = reports.map((report) => [...findingLines(report, page), ...summaryLines(report, page)]);
  const unused = unusedWaiverLines(reports, page);
  if (unused.length > 0) sections.push(unused);
  if (reports.length > 1) sections.push([totalLine(reports, page)]);
  return sections.map(joinLines).join('\n');
}

/** Asking for an HTML report as well must not change the JSON. */
const withoutDetails = ({ details, ...report }: CaptureReport): CaptureReport =>
  details ? { ...report, rules: report.rules.map(({ histogram: _, ...rule }) => rule) } : report;

function asJson(reports: readonly CaptureReport[]): string {
  const hasWaivers = reports.some(({ waivers }) => waivers);
  const captures = reports.map(withoutDetails);
  return toJson({ version: 1, captures, ...(hasWaivers && { unusedWaivers: unusedWaivers(reports) }) });
}

const FORMATTERS = {
  text: asText,
  json: asJson,
  // Called, not named, so that these two late parts load only when used.
  junit: (reports: readonly CaptureReport[]): string => asJunit(reports),
  html: (reports: readonly CaptureReport[]): string => htmlDocument(reports, asText(reports)),
};

export type ReportFormat = keyof typeof FORMATTERS;
export const REPORT_FORMATS = Object.keys(FORMATTERS) as ReportFormat[];

/** What `buslint check` prints for these captures. */
export function formatReports(reports: readonly CaptureReport[], format: ReportFormat, style?: TextStyle): string {
  return FORMATTERS[format](reports, style);
}
