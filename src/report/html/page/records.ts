import type { KeptRecord } from '../../../check/details/data.js';
import type { Capture } from './capture.js';
import { button, type Child, count, counted, fill, html, note, searchBox, table } from './dom.js';

const PAGE = 50;
const NAMED_EFFECTS = 4;

function linksOf(record: KeptRecord, capture: Capture): Child {
  const link = (lead: string, other: KeptRecord): HTMLElement =>
    button('link', () => capture.showOnTimeline(other), `${lead} ${other.bus} at ${capture.instant(other.start)}`);
  const { origin } = record;
  const cause = capture.causes.get(record);
  const effects = capture.effects.get(record) ?? [];
  const links = [
    (capture.findingsIn.get(record) ?? []).map((finding) =>
      button(`link ${finding.severity}`, () => capture.showFinding(finding), `▲ ${finding.rule}`),
    ),
    cause
      ? link('← caused by', cause)
      : origin &&
        html('span', 'dim', `← caused by ${origin.bus} at ${capture.instant(origin.start)}, which was left out`),
    effects.slice(0, NAMED_EFFECTS).map((effect) => link('→ causes', effect)),
    effects.length > NAMED_EFFECTS && html('span', 'dim', `and ${effects.length - NAMED_EFFECTS} more`),
  ];
  return html('div', 'links', links);
}

function rowOf(record: KeptRecord, capture: Capture, marked: boolean): HTMLElement {
  const [summary, ...annotations] = record.lines;
  return html(
    'tr',
    marked ? 'record marked' : 'record',
    html(
      'td',
      'number',
      button(
        { class: 'link', title: 'Show on the timeline' },
        () => capture.showOnTimeline(record),
        capture.instant(record.start),
      ),
    ),
    html('td', 'number dim', record.end > record.start && capture.duration(record.end - record.start)),
    html('td', 'tight', record.bus),
    html(
      'td',
      'wide',
      summary,
      annotations.map((line) => html('div', 'dim', line)),
      linksOf(record, capture),
    ),
  );
}

export function recordTable(
  records: readonly KeptRecord[],
  capture: Capture,
  marked?: KeptRecord,
  showsGaps = false,
): HTMLElement {
  const rows = records.map((record, at) => {
    const gap = showsGaps && at > 0 ? record.index - records[at - 1].index - 1 : 0;
    return [
      gap > 0 && html('tr', 'gap', html('td', { colspan: 4 }, `${count(gap)} left out`)),
      rowOf(record, capture, record === marked),
    ];
  });
  return table(['>Start', '>Length', 'Bus', 'Transaction'], rows, 'records');
}

export const leftOutNote = ({ leftOut, records }: Capture): Child =>
  leftOut > 0 &&
  note(
    `${count(leftOut)} of ${count(leftOut + records.length)} transactions were checked but left out of this file. It keeps the start, the end, and what surrounds the first findings of each rule; `,
    html('code', {}, 'buslint decode'),
    ' lists them all.',
  );

export function transactionsSection(capture: Capture): Child {
  const { records } = capture;
  if (records.length === 0) return note('The capture holds no transactions.');
  const texts = records.map((record) => {
    const rules = capture.findingsIn.get(record)?.map(({ rule }) => rule) ?? [];
    return [capture.instant(record.start), record.bus, ...record.lines, ...rules].join(' ');
  });
  const buses = [...new Set(records.map(({ bus }) => bus))];
  const busChoice = html(
    'select',
    { 'aria-label': 'Bus' },
    ['All buses', ...buses].map((bus) => html('option', {}, bus)),
  );
  const [body, status] = [html('div'), html('span', { class: 'readout', 'aria-live': 'polite' })];
  let matches = (_text: string): boolean => true;
  let found = records;
  let first = 0;
  const turnTo = (wanted: number): void => {
    first = Math.max(0, Math.min(wanted, Math.floor((found.length - 1) / PAGE) * PAGE));
    const whole = found.length === records.length;
    const shown = found.slice(first, first + PAGE);
    const skipped = whole && first > 0 ? shown[0].index - found[first - 1].index - 1 : 0;
    fill(
      body,
      skipped > 0 && note(`${count(skipped)} left out before these.`),
      shown.length > 0 && recordTable(shown, capture, undefined, whole),
    );
    fill(
      status,
      shown.length > 0
        ? `${count(first + 1)} to ${count(first + shown.length)} of ${counted(found.length, 'transaction')}`
        : 'Nothing matches',
    );
    pager.hidden = found.length <= PAGE;
  };
  const pager = html(
    'span',
    'buttons',
    button('', () => turnTo(0), 'First'),
    button('', () => turnTo(first - PAGE), 'Previous'),
    button('', () => turnTo(first + PAGE), 'Next'),
    button('', () => turnTo(found.length), 'Last'),
  );
  const filter = (): void => {
    const bus = buses[busChoice.selectedIndex - 1];
    found = records.filter((record, at) => (!bus || record.bus === bus) && matches(texts[at]));
    turnTo(0);
  };
  const search = searchBox('Search: address, register, command…', (test) => {
    matches = test;
    filter();
  });
  busChoice.addEventListener('change', filter);
  filter();
  return [leftOutNote(capture), html('div', 'panel', html('div', 'toolbar', search, busChoice, status, pager), body)];
}
