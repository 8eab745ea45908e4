import { type RuleResult, type Standing, standingOf } from '../../../check/results.js';
import type { Capture } from './capture.js';
import { badge, type Child, count, fill, html, note, searchBox, svg, table } from './dom.js';

const MEANINGS: Readonly<Record<Standing, string>> = {
  failed: 'broken at least once',
  waived: 'broken, and excused',
  inconclusive: 'the capture could not decide',
  passed: 'its condition arose, and it held',
  unexercised: 'its condition never arose',
  skipped: 'it could not run',
};
const STATUSES = Object.keys(MEANINGS) as Standing[];

const tallyOf = (rules: readonly RuleResult[]): [Standing, number][] =>
  STATUSES.map((wanted): [Standing, number] => [
    wanted,
    rules.filter((rule) => standingOf(rule) === wanted).length,
  ]).filter(([, total]) => total > 0);

export const statusCounts = (rules: readonly RuleResult[]): string =>
  tallyOf(rules)
    .map(([status, total]) => `${total}\u00a0${status}`)
    .join(', ');

export function statusBar(rules: readonly RuleResult[]): SVGElement {
  let x = 0;
  const parts = tallyOf(rules).map(([status, width]) => {
    x += width;
    return svg('rect', { class: status, x: x - width, width, height: 1 });
  });
  return svg(
    'svg',
    { class: 'statuses', viewBox: `0 0 ${rules.length} 1`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    parts,
  );
}

function ruleTable(rules: readonly RuleResult[], capture: Capture): HTMLElement {
  const rows = rules
    .map((rule) => ({ ...rule, status: standingOf(rule) }))
    .toSorted((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status))
    .map(({ id, status, checks, failures, waived = 0, undecided, reason }) =>
      html(
        'tr',
        {},
        html('td', 'tight', html('code', {}, id)),
        html('td', {}, badge(status)),
        [checks, failures, waived, undecided].map((value) => html('td', 'number', value > 0 && count(value))),
        html('td', 'wide', capture.rules[id]?.title, reason && html('div', 'dim', reason)),
      ),
    );
  return table(['Rule', 'Status', '>Checks', '>Failures', '>Waived', '>Undecided', 'What must hold'], rows);
}

export function coverageSection(capture: Capture): Child {
  const { rules } = capture.report;
  if (rules.length === 0) return note('No rule ran.');
  const groups = html('div');
  const show = (shown: readonly RuleResult[], open: boolean): void => {
    const parts = [...new Set(shown.map(({ bus }) => bus))].map((name) => {
      const own = shown.filter(({ bus }) => bus === name);
      const summary = html(
        'summary',
        {},
        html('code', {}, name),
        statusBar(own),
        html('span', 'dim', statusCounts(own)),
      );
      return html('details', { class: 'group', open }, summary, ruleTable(own, capture));
    });
    fill(groups, parts.length > 0 ? parts : note('Nothing matches'));
  };
  const search = searchBox('Search rules or statuses', (matches) => {
    const found = rules.filter(({ id, bus, status, reason }) =>
      matches([id, bus, status, reason, capture.rules[id]?.title].join(' ')),
    );
    show(found, found.length < rules.length);
  });
  show(rules, false);
  const legend = html(
    'p',
    'note legend',
    STATUSES.map((status) => html('span', {}, badge(status), ` ${MEANINGS[status]}`)),
  );
  return [legend, html('div', 'panel', html('div', 'toolbar', search), groups)];
}
