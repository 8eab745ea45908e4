import type { WideWaveform } from '../../../check/details/data.js';
import type { Finding } from '../../../check/results.js';
import type { Capture } from './capture.js';
import { badge, button, type Child, count, fill, html, note } from './dom.js';
import { recordTable } from './records.js';
import { waveformOf } from './waveform.js';

const RECORDS_EACH_SIDE = 3;

function pictureOf(finding: Finding, { report }: Capture): WideWaveform | undefined {
  const { waveform } = finding;
  const wide = report.details?.waveforms[report.findings.indexOf(finding)];
  return wide ?? (waveform && { ...waveform, focus: [waveform.from, waveform.to], concerned: waveform.traces.length });
}

function detailOf(finding: Finding, capture: Capture): Child {
  const { rule, severity, bus, time, message, context, notes = [] } = finding;
  const facts = capture.rules[rule];
  const picture = pictureOf(finding, capture);
  const around = capture.around(time, RECORDS_EACH_SIDE);
  return [
    html('h3', {}, message),
    html(
      'p',
      'dim',
      badge(severity),
      ' ',
      html('code', {}, rule),
      ` on ${bus} at ${capture.instant(time)}`,
      context && `, in ${context}`,
    ),
    notes.length > 0 &&
      html(
        'ul',
        'notes',
        notes.map((text) => html('li', {}, text)),
      ),
    picture
      ? waveformOf(picture, finding, capture)
      : note("No waveform was kept: only a rule's first findings have one, and only on logic signals."),
    around.length > 0 && html('div', 'panel', recordTable(around, capture, capture.recordOf(finding))),
    around.length === 0 && capture.leftOut > 0 && note('The transactions around it were left out.'),
    facts &&
      html(
        'p',
        'about',
        html('b', {}, `${facts.title}. `),
        facts.explanation,
        html('span', 'dim', ` Source: ${facts.source}.`),
      ),
  ];
}

/** A list of the broken rules beside one finding in full; a rule's repeats are chosen from a menu. */
export function findingsSection(capture: Capture): Child {
  const { findings, rules } = capture.report;
  if (findings.length === 0) return note('No findings.');
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const repeatsOf = (id: string): Finding[] => findings.filter(({ rule }) => rule === id);
  const totalOf = (id: string): number =>
    Math.max(
      repeatsOf(id).length,
      rules.reduce((sum, rule) => sum + (rule.id === id ? rule.failures : 0), 0),
    );
  const [chooser, detail] = [html('div', 'repeats'), html('div')];
  const article = html('article', { class: 'finding', tabindex: -1 }, chooser, detail);

  const select = (finding: Finding): void => {
    for (const [at, entry] of entries.entries()) entry.setAttribute('aria-current', String(ids[at] === finding.rule));
    const [repeats, total] = [repeatsOf(finding.rule), totalOf(finding.rule)];
    const options = repeats.map((repeat, at) =>
      html('option', { selected: repeat === finding }, `${at + 1}: ${capture.instant(repeat.time)}`),
    );
    const menu = html('select', { 'aria-label': 'Occurrence' }, options);
    menu.addEventListener('change', () => fill(detail, detailOf(repeats[menu.selectedIndex], capture)));
    fill(
      chooser,
      total > 1 && [
        menu,
        ` of ${count(total)} times`,
        total > repeats.length && `; the first ${repeats.length} are listed`,
      ],
    );
    fill(detail, detailOf(finding, capture));
  };
  const entries = ids.map((id) => {
    const [first] = repeatsOf(id);
    const total = totalOf(id);
    return button(
      `entry ${first.severity}`,
      () => select(first),
      html('code', {}, id),
      html(
        'span',
        'dim',
        `${first.severity} at ${capture.instant(first.time)}`,
        total > 1 && `, ${count(total)} times`,
      ),
    );
  });
  const list = html('div', { class: 'entries', role: 'group', 'aria-label': 'Broken rules' }, entries);
  list.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step && entries[entries.indexOf(event.target as HTMLButtonElement) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  });
  capture.showFinding = (finding) => {
    select(finding);
    article.focus({ preventScroll: true });
    article.scrollIntoView();
  };
  select(findings.find(({ severity }) => severity === 'error') ?? findings[0]);
  return html('div', 'findings', list, article);
}
