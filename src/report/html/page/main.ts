import type { PageCapture, PageData } from '../data.js';
import { Capture } from './capture.js';
import { coverageSection } from './coverage.js';
import { badge, button, type Child, counted, fill, html, table } from './dom.js';
import { findingsSection } from './findings.js';
import { transactionsSection } from './records.js';
import { registersSection } from './registers.js';
import { timelineSection } from './timeline.js';
import { timingSection } from './timing.js';
import { outcomeOf, verdictSection } from './verdict.js';

const data: PageData = JSON.parse(document.getElementById('data')?.textContent ?? '');
const navigation = html('nav', { 'aria-label': 'Sections' });
const content = html('div');

function sectionsOf(capture: Capture): [title: string, body: Child][] {
  const { details, rules, findings } = capture.report;
  if (rules.length + findings.length === 0 && !details) return [];
  const sections: [string, Child][] = [
    ['Findings', findingsSection(capture)],
    ['Timeline', details && timelineSection(capture, details)],
    ['Transactions', details && transactionsSection(capture)],
    ['Timing', timingSection(capture)],
    ['Coverage', coverageSection(capture)],
    ['Registers', details && registersSection(details)],
  ];
  return sections.filter(([, body]) => body);
}

function show(report: PageCapture): void {
  const sections = sectionsOf(new Capture(report, data.rules));
  fill(
    navigation,
    sections.map(([title]) => html('a', { href: `#${title.toLowerCase()}` }, title)),
  );
  fill(
    content,
    verdictSection(report, data.unusedWaivers),
    sections.map(([title, body]) => html('section', { id: title.toLowerCase() }, html('h2', {}, title), body)),
  );
}

function overview(captures: readonly PageCapture[]): HTMLElement {
  const verdicts = ['fail', 'error', 'pass'] as const;
  const choose = (chosen: number): void => {
    for (const [at, row] of rows.entries()) row.classList.toggle('marked', at === chosen);
    if (captures[chosen]) show(captures[chosen]);
  };
  const rows = captures.map((report, at) =>
    html(
      'tr',
      {},
      html('td', {}, badge(report.verdict)),
      html(
        'td',
        'wide',
        button('link', () => choose(at), report.file),
      ),
      html('td', 'tight dim', outcomeOf(report)),
    ),
  );
  choose(0);
  const [failed, unchecked, passed] = verdicts.map(
    (wanted) => captures.filter(({ verdict }) => verdict === wanted).length,
  );
  const title = `${counted(captures.length, 'capture')}: ${passed} passed, ${failed} failed${unchecked > 0 ? `, ${unchecked} could not be checked` : ''}`;
  return html(
    'section',
    { id: 'captures' },
    html('h2', {}, title),
    html('div', 'panel', table(['Verdict', 'Capture', 'Outcome'], rows)),
  );
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
}

const several = data.captures.length !== 1 && overview(data.captures);
if (!several) show(data.captures[0]);
const theme = button({ 'aria-label': 'Switch between light and dark' }, switchTheme, '◐');
fill(
  document.body,
  html('header', {}, html('a', { class: 'brand', href: '#top' }, 'buslint'), navigation, theme),
  html('main', {}, several, content),
);
