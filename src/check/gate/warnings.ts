import { InputError } from '../../common/errors.js';
import { plural } from '../../common/text.js';
import type { CaptureReport } from '../results.js';

const warningsOf = ({ rules }: CaptureReport): number =>
  rules.reduce((sum, { severity, failures }) => sum + (severity === 'warning' ? failures : 0), 0);

/** A capture that could not be judged stays so, whatever else is wrong with it. */
export function failedFor(report: CaptureReport, unmet: readonly string[]): CaptureReport {
  if (unmet.length === 0) return report;
  return { ...report, verdict: report.verdict === 'error' ? 'error' : 'fail', unmet };
}

export function validateWarningLimit(max: number | undefined): void {
  if (max === undefined || (Number.isInteger(max) && max >= 0)) return;
  throw new InputError({ cause: `${max} is no limit for warnings`, remedy: 'Give a whole number, 0 or more.' });
}

/** If the captures have more than `max` warnings in all, fails each that has any. Waived warnings do not count. */
export function limitWarnings(reports: readonly CaptureReport[], max: number | undefined): CaptureReport[] {
  validateWarningLimit(max);
  const total = reports.reduce((sum, report) => sum + warningsOf(report), 0);
  if (max === undefined || total <= max) return [...reports];
  return reports.map((report) => {
    const own = warningsOf(report);
    if (own === 0) return report;
    const counted = own === total ? plural(own, 'warning') : `${plural(own, 'warning')} here and ${total} in the run`;
    const tooManyWarnings = `${counted}, but the limit is ${max}`;
    const others = (report.unmet ?? []).filter((sentence) => sentence !== report.tooManyWarnings);
    return { ...failedFor(report, [...others, tooManyWarnings]), tooManyWarnings };
  });
}
