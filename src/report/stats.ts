import type { Busiest, BusStats, CaptureStats, Latency, Margin, Spread } from '../check/stats/results.js';
import { plural } from '../common/text.js';
import { formatDuration, formatQuantity } from '../common/units.js';
import {
  field,
  groupBy,
  joinLines,
  type Page,
  pageOf,
  printable,
  type TextStyle,
  table,
  toJson,
  wrap,
} from './text.js';

type Wording = (value: number) => string;

const NAME_WIDTH = 'transactions'.length;
/** A larger group of parameters that were not measured is counted rather than named. */
const NAMED_PARAMETERS = 4;

const PRESUMED = "presumed: the routing is not known, so a card's request is paired with the next interrupt raised";

const figure: Wording = (value) => String(value >= 1000 ? Math.round(value) : Number(value.toPrecision(3)));
const samples: Wording = (value) => `${figure(value)} ${value === 1 ? 'sample' : 'samples'}`;
const percent: Wording = (share) => (share > 0 && share < 1e-5 ? 'under 0.001%' : `${figure(100 * share)}%`);
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function rate(bytesPerSecond: number): string {
  if (bytesPerSecond >= 1e6) return `${figure(bytesPerSecond / 1e6)} MB/s`;
  return bytesPerSecond >= 1e3 ? `${figure(bytesPerSecond / 1e3)} kB/s` : `${figure(bytesPerSecond)} B/s`;
}

function spreadText({ min, mean, max }: Spread, word: Wording, unit = ''): string {
  if (min === null || mean === null || max === null) return 'none';
  if (min === max) return unit ? plural(min, unit) : word(min);
  return `${word(min)} to ${word(max)}${unit && ` ${unit}s`}, mean ${word(mean)}`;
}

function marginLines(margins: readonly Margin[], { colors, width }: Page): string[] {
  const measured = margins.filter(({ margin }) => margin !== null);
  const rows = measured.map(({ bus, rule, unit, bound, worst, limit, margin, status }) => {
    const [worstText, limitText, marginText] = [worst, limit, margin].map((value) =>
      formatQuantity(Number(value), unit),
    );
    return [bus, rule, worstText, `${bound === 'min' ? '≥' : '≤'} ${limitText}`, marginText, status];
  });
  const [heading, ...lines] = indented(
    table([['bus', 'parameter', 'worst', 'limit', 'margin', 'status'], ...rows], [2, 3, 4]),
  );
  const paints: Record<string, (text: string) => string> = { failed: colors.red, inconclusive: colors.yellow };
  const painted = lines.map((line, index) => paints[measured[index].status]?.(line) ?? line);
  const rest = margins.filter(({ margin }) => margin === null);
  const unknown = [...groupBy(rest, ({ reason }) => reason ?? 'no value was measured')].map(([reason, group]) => {
    const names = [...new Set(group.map(({ rule }) => rule))];
    return `${names.length > NAMED_PARAMETERS ? plural(names.length, 'parameter') : names.join(', ')}: ${reason}`;
  });
  return [
    ...(rows.length > 0 ? [colors.dim(heading), ...painted] : []),
    ...field('unknown', NAME_WIDTH, unknown, width),
  ];
}

function busiestLines({ top, approximate, othersAtMost }: Busiest): string[] {
  const rows = top.map(({ space, address, count, atMost }) => [
    count === atMost ? `${count} ×` : `${count} to ${atMost} ×`,
    space,
    address,
  ]);
  const caveat = approximate ? [`approximate: too many to count each; any other had at most ${othersAtMost}`] : [];
  return [...table(rows, [0]), ...caveat];
}

function busLines(stats: BusStats, time: Wording, { width }: Page): string[] {
  const row = <K extends keyof BusStats>(
    name: string,
    key: K,
    say: (value: NonNullable<BusStats[K]>) => string[],
  ): string[] => {
    const value = stats[key];
    if (value === undefined) return [];
    return field(name, NAME_WIDTH, value === null ? [`unknown: ${stats.unknown[key]}`] : say(value), width);
  };
  const { truncated, doubtful, terminations = {}, unacknowledged, bytesPerBusySecond, busiest } = stats;
  const kinds = Object.entries({
    ...terminations,
    'cut short': truncated,
    undersampled: doubtful,
    'not acknowledged': unacknowledged,
  })
    .filter(([, count]) => count)
    .map(([name, count]) => `${count} ${name === 'unknown' ? 'with an unknown ending' : name}`);
  const count = row('transactions', 'transactions', (all) => [
    kinds.length > 0 ? `${all}: ${kinds.join(', ')}` : `${all}`,
  ]);
  if (!stats.transactions) return count;
  return [
    ...count,
    ...row('utilisation', 'utilisation', (share) => [percent(share)]),
    ...row('data', 'bytes', (bytes) => [plural(bytes, 'byte')]),
    ...row('throughput', 'bytesPerSecond', (mean) => [
      rate(mean) + (bytesPerBusySecond ? `; ${rate(bytesPerBusySecond)} while busy` : ''),
    ]),
    ...row('bursts', 'bursts', (bursts) => {
      const lengths = bursts.lengths.map(({ from, to, count }) => `${count} of ${from === to ? to : `${from}-${to}`}`);
      return [spreadText(bursts, figure, bursts.unit) + (lengths.length > 1 ? ` (${lengths.join(', ')})` : '')];
    }),
    ...row('wait states', 'waitStates', ({ master, target, perWord, firstWord }) =>
      perWord === null
        ? ['unknown: no whole transaction moved data']
        : [
            `${figure(perWord)} a word: ${plural(target, 'clock')} for the target, ${master} for the master`,
            `first word after ${spreadText(firstWord, figure, 'clock')}`,
          ],
    ),
    ...row('wait states', 'waits', (waits) => [
      waits.count > 0 ? `WAIT# in ${plural(waits.count, 'cycle')}, for ${spreadText(waits, time)}` : 'none',
    ]),
    ...row('retries', 'retries', ({ count, longestRun, delay }) => [
      count > 0 ? `${count}, at most ${longestRun} for one request` : 'none',
      ...(delay.count > 0 ? [`a retried request took ${spreadText(delay, time)}`] : []),
    ]),
    ...(busiest
      ? busiestLines(busiest).map((line, index) => `  ${(index === 0 ? 'busiest' : '').padEnd(NAME_WIDTH)}  ${line}`)
      : row('busiest', 'busiest', () => [])),
  ];
}

function spreadTable(rows: readonly (readonly [string, Spread])[], time: Wording, { colors }: Page): string[] {
  const cells = rows.map(([name, { count, min, mean, max }]) => [
    name,
    `${count}`,
    ...[min, mean, max].map((value) => time(Number(value))),
  ]);
  const [heading, ...lines] = indented(table([['', 'count', 'min', 'mean', 'max'], ...cells], [1, 2, 3, 4]));
  return [colors.dim(heading), ...lines];
}

const pathRow = (path: Latency): [string, Spread] => [`${path.from} to ${path.to}, ${path.kind}`, path];

function resolutionOf({ resolution }: CaptureStats): string {
  if (resolution === null) return 'unknown: the file has no measured time';
  return resolution === 0 ? 'exact' : `${formatDuration(resolution)}, by which any one time may be off either way`;
}

function asText(stats: CaptureStats, style?: TextStyle): string {
  const page = pageOf(style);
  const { colors, width } = page;
  const time = stats.timeBase === 'samples' ? samples : formatDuration;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', colors.bold(printable(title)), ...lines] : [];
  const delays = (title: string, key: string, rows: [string, Spread][] | undefined): string[] =>
    section(title, rows ? spreadTable(rows, time, page) : wrap(`unknown: ${stats.unknown[key]}`, width, '  '));
  const windows = stats.windows > 1 ? ` in ${stats.windows} windows, not counting the gaps` : '';
  return joinLines([
    colors.bold(printable(stats.file)),
    ...field('captured', NAME_WIDTH, [time(stats.duration) + windows], width),
    ...field('resolution', NAME_WIDTH, [resolutionOf(stats)], width),
    ...section('Margins', marginLines(stats.margins, page)),
    ...stats.buses.flatMap((bus) => section(bus.bus, busLines(bus, time, page))),
    ...delays('Latency through the bridge', 'bridgeLatency', stats.bridgeLatency?.map(pathRow)),
    ...delays('Interrupt latency', 'interruptLatency', stats.interruptLatency?.map(pathRow)),
    ...(stats.interruptLatency?.some(({ kind }) => kind === 'presumed') ? wrap(PRESUMED, width, '  ') : []),
    ...delays(
      'Interrupt service',
      'interruptService',
      stats.interruptService?.map((hold) => [`${hold.signal} asserted`, hold]),
    ),
  ]);
}

const FORMATTERS = { text: asText, json: (stats: CaptureStats): string => toJson(stats) };

export type StatsFormat = keyof typeof FORMATTERS;
export const STATS_FORMATS = Object.keys(FORMATTERS) as StatsFormat[];

/** What `buslint stats` prints. */
export function formatStats(stats: CaptureStats, format: StatsFormat, style?: TextStyle): string {
  return FORMATTERS[format](stats, style);
}
