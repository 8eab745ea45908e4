import type { CaptureInfo, ChannelInfo } from '../check/info.js';
import { formatDuration, formatInstant, formatSampleRate } from '../common/units.js';
import { field, groupBy, joinLines, pageOf, printable, type TextStyle, table, toJson } from './text.js';

const RESOLUTION_SOURCES: Readonly<Record<CaptureInfo['resolutionSource'], string>> = {
  stated: 'from the sample rate that the file states',
  simulator: 'since a simulator wrote the file',
  inferred: 'inferred from the timestamps; --resolution overrides it',
  option: 'as given on the command line',
  none: 'since the file has no time; --sample-period gives it one',
};

function resolutionOf({ resolution, resolutionSource }: CaptureInfo): string {
  const how = RESOLUTION_SOURCES[resolutionSource];
  if (resolution === null) return `unknown, ${how}`;
  return resolution === 0 ? `exact, ${how}` : `${formatDuration(resolution)} (${formatSampleRate(resolution)}), ${how}`;
}

function extentOf({ start, end, duration, timeBase }: CaptureInfo): string {
  if (timeBase === 'samples') return `samples ${start} to ${end}`;
  return `${formatDuration(duration)}, from ${formatInstant(start, timeBase)} to ${formatInstant(end, timeBase)}`;
}

function voltagesOf({ kind, min, max, threshold }: ChannelInfo): string[] {
  if (kind !== 'analog') return ['', ''];
  if (min === undefined) return ['no values', ''];
  return [`${min} to ${max} V`, threshold === undefined ? 'none' : `${threshold} V`];
}

function channelTable({ channels, roles }: CaptureInfo): string[] {
  const byChannel = groupBy(Object.entries(roles), ([, channel]) => channel.replace(/^!/, ''));
  const anyAnalog = channels.some(({ kind }) => kind === 'analog');
  const ifAnalog = (cells: string[]): string[] => (anyAnalog ? cells : []);
  const rows = channels.map((described) => {
    const { name, kind, width, edges } = described;
    const played = (byChannel.get(name) ?? []).map(([role, channel]) =>
      channel === name ? role : `${role} (inverted)`,
    );
    byChannel.delete(name);
    const bits = kind === 'analog' ? kind : String(width);
    return [name, bits, String(edges ?? ''), ...ifAnalog(voltagesOf(described)), played.join(', ')];
  });
  // What is left names no single channel: a family of wires, or a part of a vector.
  const composite = [...byChannel.values()]
    .flat()
    .map(([role, channel]) => [channel, '', '', ...ifAnalog(['', '']), role]);
  const headings = ['channel', 'bits', 'edges', ...ifAnalog(['range', 'threshold']), 'role'];
  return table([headings, ...rows, ...composite], [1, 2]);
}

function asText(info: CaptureInfo, style?: TextStyle): string {
  const { colors, width } = pageOf(style);
  const row = (name: string, text: string): string[] => field(name, 'resolution'.length, [text], width);
  const [heading, ...channels] = channelTable(info).map((line) => `  ${line}`);
  return joinLines([
    colors.bold(printable(info.file)),
    ...row('format', info.format),
    ...row('length', extentOf(info)),
    ...row('resolution', resolutionOf(info)),
    ...row('buses', info.buses.join(', ') || 'none recognised; give channels their roles with --map ROLE=CHANNEL'),
    '',
    colors.bold(heading),
    ...channels,
  ]);
}

const FORMATTERS = { text: asText, json: (info: CaptureInfo): string => toJson(info) };

export type InfoFormat = keyof typeof FORMATTERS;
export const INFO_FORMATS = Object.keys(FORMATTERS) as InfoFormat[];

/** What `buslint info` prints. */
export function formatInfo(info: CaptureInfo, format: InfoFormat, style?: TextStyle): string {
  return FORMATTERS[format](info, style);
}
