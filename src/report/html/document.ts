import { createHash } from 'node:crypto';
import { listRules } from '../../check/catalogue.js';
import type { CaptureReport } from '../../check/results.js';
import { plural } from '../../common/text.js';
import { printable } from '../text.js';
import { describeUnusedWaivers, describeUsedWaivers } from '../waivers.js';
import type { PageCapture, PageData, RuleFacts } from './data.js';
import script from './page/main.ts?page';
import styles from './page/styles.css?page';

const VERDICTS = ['fail', 'error', 'pass'] as const;
/** Details of more captures than this would make the file too large to attach. */
const DETAILED_CAPTURES = 20;

const asMarkup = (text: string): string => text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);

/** With no `<` in it, nothing can end the element that holds it. */
const asEmbeddedJson = (data: PageData): string =>
  JSON.stringify(data, (_, value) => (typeof value === 'string' ? printable(value) : value)).replaceAll('<', '\\u003c');

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

function factsOf(captures: readonly CaptureReport[]): Record<string, RuleFacts> {
  const listed = new Set(captures.flatMap(({ rules }) => rules.map(({ id }) => id)));
  const broken = new Set(captures.flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  const facts: Record<string, RuleFacts> = {};
  for (const { id, title, source, explanation, min, max } of listRules()) {
    if (!listed.has(id) && !broken.has(id)) continue;
    const oneSided = (min === undefined) !== (max === undefined);
    facts[id] = {
      title,
      source,
      ...(broken.has(id) && { explanation }),
      ...(oneSided && { bound: min === undefined ? 'max' : 'min' }),
    };
  }
  return facts;
}

function forPage(report: CaptureReport, place: number, all: readonly CaptureReport[]): PageCapture {
  const abridged = !!report.details && all.slice(0, place).filter(({ details }) => details).length >= DETAILED_CAPTURES;
  return { ...report, ...(abridged && { details: undefined }), abridged, excused: describeUsedWaivers(report) };
}

const dataOf = (captures: readonly CaptureReport[]): PageData => ({
  captures: VERDICTS.flatMap((wanted) => captures.filter(({ verdict }) => verdict === wanted)).map(forPage),
  unusedWaivers: describeUnusedWaivers(captures),
  rules: factsOf(captures),
});

function titleOf(captures: readonly CaptureReport[]): string {
  const [first] = captures;
  return captures.length === 1 ? `${first.verdict.toUpperCase()} ${first.file}` : plural(captures.length, 'capture');
}

/** One file that needs no network. `plainText` is shown where scripts may not run, as in some CI systems' viewers. */
export function htmlDocument(captures: readonly CaptureReport[], plainText: string): string {
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(styles)}; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${asMarkup(printable(titleOf(captures)))} · buslint</title>
<style>${styles}</style>
</head>
<body>
<pre id="plain">${asMarkup(plainText)}
Waveforms, the timeline and the tables appear where this file's script may run: save it, and open it in a browser.</pre>
<script id="data" type="application/json">${asEmbeddedJson(dataOf(captures))}</script>
<script>${script}</script>
</body>
</html>
`;
}
