import type { Bins } from '../../../check/histogram.js';
import { type RuleResult, standingOf } from '../../../check/results.js';
import { formatQuantity } from '../../../common/units.js';
import type { Capture } from './capture.js';
import { badge, type Child, counted, html, note, svg, table } from './dom.js';

const [WIDTH, HEIGHT, BARS] = [240, 26, 48];

interface Measured extends RuleResult {
  readonly worst: number;
  readonly limit: number;
}

/** 1 for a minimum and -1 for a maximum. Where the catalogue does not say, the status tells which side is wrong. */
function senseOf({ id, status, worst, limit }: Measured, capture: Capture): number {
  const bound = capture.rules[id]?.bound;
  if (bound) return bound === 'min' ? 1 : -1;
  if (status === 'inconclusive' || status === 'skipped') return 0;
  return Math.sign(worst - limit) * (status === 'passed' ? 1 : -1);
}

/** Idle stretches make some intervals vastly longer than the limit, so a wide range is drawn logarithmically. */
function histogram(bins: Bins, { limit, unit }: Measured, sense: number): SVGElement {
  const [least, most] = [Math.min(limit, bins[0][0]), Math.max(limit, bins[bins.length - 1][0])];
  const knee = Math.abs(limit) || Math.abs(bins.find(([value]) => value !== 0)?.[0] ?? 1);
  const logarithmic = most - least > 20 * knee;
  const warp = (value: number): number => (logarithmic ? Math.log1p((value - least) / knee) : value - least);
  const share = (value: number): number => (most > least ? warp(value) / warp(most) : 0.5);
  const x = (part: number): number => 6 + part * (WIDTH - 12);
  const bars = new Map<string, { part: number; bad: boolean; first: number; last: number; total: number }>();
  for (const [value, total] of bins) {
    const bad = sense * (value - limit) < 0;
    const key = `${Math.round(share(value) * BARS)} ${bad}`;
    const bar = bars.get(key) ?? { part: share(value), bad, first: value, last: value, total: 0 };
    bars.set(key, { ...bar, last: value, total: bar.total + total });
  }
  const tallest = Math.max(...[...bars.values()].map(({ total }) => total));
  const said = (value: number): string => formatQuantity(value, unit);
  const label = `Values from ${said(bins[0][0])} to ${said(bins[bins.length - 1][0])}`;
  return svg(
    'svg',
    { class: 'histogram', width: WIDTH, height: HEIGHT + 17, role: 'img', 'aria-label': label },
    svg('path', { class: 'grid', d: `M0 ${HEIGHT + 0.5}H${WIDTH}` }),
    [...bars.values()].map(({ part, bad, first, last, total }) => {
      const height = 3 + ((HEIGHT - 5) * Math.log1p(total)) / Math.log1p(tallest);
      const title = svg(
        'title',
        {},
        `${said(first)}${last > first ? ` to ${said(last)}` : ''}: ${counted(total, 'time')}`,
      );
      return svg('rect', { class: bad ? 'bad' : 'good', x: x(part) - 2, y: HEIGHT - height, width: 4, height }, title);
    }),
    svg('path', { class: 'limit', d: `M${x(share(limit))} 0V${HEIGHT + 2}` }),
    svg('text', { class: 'tick', y: HEIGHT + 13 }, said(least)),
    logarithmic && svg('text', { class: 'tick', x: WIDTH / 2, y: HEIGHT + 13, 'text-anchor': 'middle' }, 'log'),
    svg('text', { class: 'tick', x: WIDTH, y: HEIGHT + 13, 'text-anchor': 'end' }, said(most)),
  );
}

export function timingSection(capture: Capture): Child {
  const measured = capture.report.rules.filter(
    (rule): rule is Measured => rule.worst !== undefined && rule.limit !== undefined,
  );
  if (measured.length === 0) return note('No timing was measured.');
  const tightness = (rule: Measured): number =>
    rule.status === 'skipped'
      ? Number.MAX_VALUE
      : (senseOf(rule, capture) * (rule.worst - rule.limit)) / (Math.abs(rule.limit) || 1);
  const rows = measured
    .sort((a, b) => tightness(a) - tightness(b))
    .map((rule) => {
      const { id, bus, worst, limit, unit, histogram: bins, reason } = rule;
      const sense = senseOf(rule, capture);
      const margin = Number((sense * (worst - limit)).toFixed(6));
      return html(
        'tr',
        {},
        html(
          'td',
          'wide',
          html('code', {}, id),
          html('span', 'dim', ` on ${bus}`),
          html('div', 'dim', reason ?? capture.rules[id]?.title),
        ),
        html('td', {}, badge(standingOf(rule))),
        html('td', 'number', formatQuantity(worst, unit)),
        html('td', 'number', ['≤ ', '', '≥ '][sense + 1], formatQuantity(limit, unit)),
        html(
          'td',
          margin < 0 ? 'number error' : 'number',
          sense !== 0 && html('b', {}, margin > 0 && '+', formatQuantity(margin, unit)),
        ),
        html('td', {}, bins && bins.length > 0 && histogram(bins, rule, sense)),
      );
    });
  return [
    note(
      'The tightest margin comes first. The dashed line is the limit; bar heights are logarithmic, so that one outlier shows.',
    ),
    html(
      'div',
      'panel',
      table(['Parameter', 'Status', '>Worst', '>Limit', '>Margin', 'Distribution'], rows, 'margins'),
    ),
  ];
}
