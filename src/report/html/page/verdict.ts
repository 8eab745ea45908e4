import type { CaptureReport } from '../../../check/results.js';
import { formatDuration } from '../../../common/units.js';
import type { PageCapture } from '../data.js';
import { statusBar, statusCounts } from './coverage.js';
import { badge, type Child, count, counted, html } from './dom.js';

export function outcomeOf({ verdict, rules, unmet = [] }: CaptureReport): string {
  if (verdict === 'error') return 'could not be checked';
  const found = (['error', 'warning'] as const).flatMap((level) => {
    const total = rules.reduce((sum, { severity, failures }) => sum + (severity === level ? failures : 0), 0);
    return total > 0 ? [counted(total, level)] : [];
  });
  const undecided = rules.filter(({ status }) => status === 'inconclusive').length;
  const excused = rules.reduce((sum, { waived = 0 }) => sum + waived, 0);
  return [
    found.join(', ') || 'no findings',
    ...(excused > 0 ? [`${count(excused)} waived`] : []),
    ...(unmet.length > 0 ? [`${counted(unmet.length, 'requirement')} not met`] : []),
    ...(undecided > 0 ? [`${counted(undecided, 'rule')} inconclusive`] : []),
  ].join('; ');
}

function resolutionOf({ resolution }: CaptureReport): string {
  if (resolution === null) return 'none: the file counts samples';
  return resolution === 0 ? 'exact' : formatDuration(resolution);
}

export function verdictSection(report: PageCapture, unusedWaivers: readonly string[]): HTMLElement {
  const { verdict, file, error, unmet = [], buses, rules, remarks } = report;
  const fact = (name: string, ...value: Child[]): HTMLElement =>
    html('div', {}, html('dt', {}, name), html('dd', {}, value));
  const traffic = buses.map(({ bus, records, skipped }) =>
    html(
      'span',
      'traffic',
      html('code', {}, bus),
      ' ',
      skipped === undefined ? html('b', {}, count(records)) : `skipped: ${skipped}`,
    ),
  );
  const reasons = [...(error ? [error] : []), ...unmet];
  return html(
    'section',
    { id: 'verdict', class: `verdict ${verdict}` },
    html(
      'h1',
      {},
      html('span', `stamp ${verdict}`, verdict.toUpperCase()),
      ' ',
      html('span', 'file', file),
      ' ',
      html('span', 'outcome', outcomeOf(report)),
    ),
    reasons.length > 0 &&
      html(
        'ul',
        'reasons',
        reasons.map((text) => html('li', {}, text)),
      ),
    rules.length > 0 &&
      html(
        'dl',
        {},
        fact('Rules', statusCounts(rules), statusBar(rules)),
        buses.length > 0 && fact('Transactions and events', traffic),
        fact('Resolution', resolutionOf(report)),
      ),
    remarks.length > 0 &&
      html(
        'ul',
        'notes',
        remarks.map((text) => html('li', {}, text)),
      ),
    report.abridged &&
      html(
        'p',
        'dim',
        'Its timeline, transactions and registers were left out, since the run has many captures. Check it alone to see them.',
      ),
    report.excused.map((text) => html('p', '', badge('waived'), ' ', text)),
    unusedWaivers.map((text) => html('p', '', html('span', 'badge warning', 'unused waiver'), ' ', text)),
  );
}
