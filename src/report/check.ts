import type { CaptureReport } from '../check/results.js';
import { findingLines } from './finding.js';
import { summaryLines, totalLine } from './summary.js';
import { joinLines, pageOf, type TextStyle, toJson } from './text.js';

function asText(reports: readonly CaptureReport[], style?: TextStyle): string {
  const page = pageOf(style);
  const sections = reports.map((report) => [...findingLines(report, page), ...summaryLines(report, page)]);
  if (reports.length > 1) sections.push([totalLine(reports, page)]);
  return sections.map(joinLines).join('\n');
}

const FORMATTERS = {
  text: asText,
  json: (reports: readonly CaptureReport[]): string => toJson({ version: 1, captures: reports }),
};

export type ReportFormat = keyof typeof FORMATTERS;
export const REPORT_FORMATS = Object.keys(FORMATTERS) as ReportFormat[];

/** What `buslint check` prints for these captures. */
export function formatReports(reports: readonly CaptureReport[], format: ReportFormat, style?: TextStyle): string {
  return FORMATTERS[format](reports, style);
}
