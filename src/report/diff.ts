import type { BusComparison, Difference, DiffReport, Outside, ShownStep } from '../check/diff/results.js';
import { listed, plural } from '../common/text.js';
import { formatInstant } from '../common/units.js';
import { joinLines, type Page, pageOf, printable, type TextStyle, table, toJson, wrap } from './text.js';

export const DIFF_FORMATS = ['text', 'json'] as const;
export type DiffFormat = (typeof DIFF_FORMATS)[number];

const LATER_SHOWN = 4;
const CHANGES_SHOWN = 8;

const nameOf = ({ bus, signal }: Difference | BusComparison): string => signal ?? bus;
const stepText = ({ text, times }: ShownStep): string => (times ? `${text}  (${times} times)` : text);

function headlines({ kind, changes, good, bad }: Difference): string[] {
  const [inGood, inBad] = [plural(good.count, 'step'), plural(bad.count, 'step')];
  const lines = changes.slice(0, CHANGES_SHOWN).map(({ what, good, bad }) => `${what}: ${good} in GOOD, ${bad} in BAD`);
  if (changes.length > CHANGES_SHOWN) lines.push(`and ${changes.length - CHANGES_SHOWN} more`);
  const sentences = {
    changed: 'The same access has another value',
    missing: `BAD lacks ${inGood}`,
    added: `BAD has ${inBad} that GOOD lacks`,
    replaced: `BAD has ${inBad} in place of ${inGood} in GOOD`,
    stops: `BAD stops here although its capture continues; GOOD goes on for ${inGood}`,
    'goes-on': `GOOD stops here although its capture continues; BAD goes on for ${inBad}`,
  };
  return lines.length > 0 ? lines : [sentences[kind]];
}

function differenceLines(report: DiffReport, difference: Difference, isFirst: boolean, { colors }: Page): string[] {
  const at = (side: 'good' | 'bad', { time }: ShownStep): string => formatInstant(time, report[side].timeBase);
  const context = isFirst || difference.kind === 'stops' ? difference.context : [];
  const rows = context.map(({ good, bad }) => ['both', at('good', good), at('bad', bad), stepText(bad)]);
  for (const side of ['good', 'bad'] as const) {
    const { steps, count } = difference[side];
    const times = (step: ShownStep): string[] => (side === 'good' ? [at(side, step), ''] : ['', at(side, step)]);
    rows.push(...steps.map((step) => [side.toUpperCase(), ...times(step), stepText(step)]));
    if (count > steps.length) rows.push([side.toUpperCase(), '', '', `and ${count - steps.length} more`]);
  }
  const paint = (line: string): string =>
    (line.startsWith('GOOD') ? colors.green : line.startsWith('BAD') ? colors.red : colors.dim)(line);
  return [
    colors.bold(`${isFirst ? 'First difference' : 'Then'}, on ${printable(nameOf(difference))}:`),
    ...headlines(difference).map((line) => `  ${printable(line)}`),
    ...table(rows, [1, 2]).map((line) => `    ${paint(line)}`),
    '',
  ];
}

function outsideText(report: DiffReport, { capture, where, count, steps: [first] }: Outside): string {
  const [own, other] = capture === 'good' ? ['GOOD', 'BAD'] : ['BAD', 'GOOD'];
  const edge = where === 'before' ? `before ${other} begins` : `after ${other} ends`;
  const time = formatInstant(first.time, report[capture].timeBase);
  return `not compared: ${plural(count, 'step')} of ${own} ${edge}, from ${time}: ${first.text}`;
}

function busLines(report: DiffReport, bus: BusComparison, nameWidth: number, { width }: Page): string[] {
  const { status, reason, matched, differences, partlyCompared, ignored } = bus;
  const counts = [
    `${differences > 0 ? plural(differences, 'difference') : 'same'}; ${plural(matched, 'step')} matched`,
    partlyCompared > 0 && `${partlyCompared} of them only in the bits that both show`,
    ignored.good + ignored.bad > 0 && `retries and polls ignored: ${ignored.good} in GOOD, ${ignored.bad} in BAD`,
  ];
  const first = status === 'not-compared' ? `not compared: ${reason}` : counts.filter(Boolean).join('; ');
  return [first, ...bus.outside.map((outside) => outsideText(report, outside)), ...bus.notes].flatMap((text, index) =>
    wrap(text, width, `  ${printable(index === 0 ? nameOf(bus) : '').padEnd(nameWidth)}  `),
  );
}

/** A side signal that rests in both captures is not worth a line. */
const isWorthALine = ({ signal, reason, notes }: BusComparison): boolean =>
  !signal || notes.length > 0 || reason !== 'it is idle in both';

function verdictText({ verdict, reason, buses }: DiffReport): string {
  if (verdict === 'unable') return `Nothing to compare: ${reason}.`;
  const total = buses.reduce((sum, { differences }) => sum + differences, 0);
  const differing = buses.filter(({ status }) => status === 'different').map(nameOf);
  if (verdict === 'different') return `Different: ${plural(total, 'difference')}, on ${listed(differing)}.`;
  const same = buses.filter(({ status }) => status === 'same').map(nameOf);
  const beyond = (side: string, end: string): boolean =>
    buses.some(({ outside }) => outside.some(({ capture, where }) => capture === side && where === end));
  const where = buses.some(({ outside }) => outside.length > 0) ? ' where the captures overlap' : '';
  const early = beyond('good', 'after') ? ' BAD ends before GOOD does: capture for longer to compare the rest.' : '';
  return `Same on ${listed(same)}${where}. Timing and parity were not compared.${early}`;
}

function formatText(report: DiffReport, page: Page): string {
  const differences = report.differences.slice(0, 1 + LATER_SHOWN);
  const buses = report.buses.filter(isWorthALine);
  const nameWidth = Math.max(0, ...buses.map((bus) => nameOf(bus).length));
  return joinLines([
    `GOOD  ${printable(report.good.file)}`,
    `BAD   ${printable(report.bad.file)}`,
    '',
    ...differences.flatMap((difference, index) => differenceLines(report, difference, index === 0, page)),
    ...buses.flatMap((bus) => busLines(report, bus, nameWidth, page)),
    ...(buses.length > 0 ? [''] : []),
    ...wrap(verdictText(report), page.width).map((line) => page.colors.bold(line)),
  ]);
}

/** What `buslint diff` prints. */
export const formatDiff = (report: DiffReport, format: DiffFormat, style?: TextStyle): string =>
  format === 'json' ? toJson({ version: 1, ...report }, 2) : formatText(report, pageOf(style));
