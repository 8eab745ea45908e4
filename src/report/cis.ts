import type { CisTuple } from '../buses/pccard/cis/chain.js';
import { CODE } from '../buses/pccard/cis/codes.js';
import type { CisDevice } from '../buses/pccard/cis/devices.js';
import {
  type CisEntry,
  type CisIo,
  type CisIrq,
  type CisPower,
  type CisWindow,
  hexAddress,
} from '../buses/pccard/cis/entry.js';
import type { CisFields } from '../buses/pccard/cis/fields.js';
import type { CisReport } from '../check/cis.js';
import { hex, plural } from '../common/text.js';
import { formatDuration, tidy } from '../common/units.js';
import { field, joinLines, type Page, pageOf, printable, type TextStyle, toJson, wrap } from './text.js';

export const CIS_FORMATS = ['text', 'json'] as const;
export type CisFormat = (typeof CIS_FORMATS)[number];

type Part = string | false | undefined;

const present = (parts: readonly Part[]): string[] => parts.filter((part): part is string => Boolean(part));
const joined = (...parts: Part[]): string => present(parts).join(', ');
const quoted = (text: string | null): string => (text === null ? 'unknown' : JSON.stringify(text));
const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** Each value after its name: `data bits 7/8, stop bits 1`. */
const labelled = (values: object): string =>
  joined(...Object.entries(values).map(([name, value]) => `${words(name)} ${[value].flat().join('/') || 'none'}`));

function size(bytes: number): string {
  if (bytes > 0 && bytes % 2 ** 20 === 0) return `${bytes / 2 ** 20} MiB`;
  return bytes > 0 && bytes % 1024 === 0 ? `${bytes / 1024} KiB` : plural(bytes, 'byte');
}

const deviceText = ({ type, speedNs, bytes, ignoresWriteProtect }: CisDevice): string =>
  joined(
    type === 'none' ? 'no device' : type,
    speedNs !== null && formatDuration(speedNs),
    bytes === null ? 'invalid size' : size(bytes),
    ignoresWriteProtect && 'ignores the write-protect switch',
  );

function powerText(name: string, { highZ, ...values }: CisPower): string {
  const parts = Object.entries(values).map(([key, value]) => {
    const amount = key.endsWith('Mv') ? `${tidy(value / 1000)} V` : `${value} mA`;
    return `${amount} ${words(key.slice(0, -2))}`;
  });
  return `${name}: ${joined(...parts, highZ && `high-Z ${highZ}`) || 'no values'}`;
}

const timingText = (timing: NonNullable<CisEntry['timing']>): string =>
  `timing: ${
    joined(
      timing.waitNs !== undefined && `WAIT# at most ${formatDuration(timing.waitNs)}`,
      timing.readyNs !== undefined && `busy at most ${formatDuration(timing.readyNs)}`,
      timing.reservedNs !== undefined && `reserved ${formatDuration(timing.reservedNs)}`,
    ) || 'no values'
  }`;

function ioText({ addressLines, widths, ranges }: CisIo): string {
  const places = ranges?.map(({ base, length }) => `${base}-${hexAddress(Number(base) + length - 1)}`);
  return `I/O: ${joined(
    ...(places ?? [`${plural(2 ** addressLines, 'port')} at any base`]),
    plural(addressLines, 'address line'),
    widths.length > 0 && `${widths.join(' or ')} bits`,
  )}`;
}

function irqText({ modes, lines, others = [] }: CisIrq): string {
  const choice = lines?.length === 16 ? 'any' : (lines?.join(' ') ?? 'unknown');
  return `IRQ: ${joined(choice || 'none', ...others, ...modes)}`;
}

const windowText = ({ length, cardAddress, hostAddress }: CisWindow): string =>
  `memory: ${joined(`${size(length)} at card address ${cardAddress}`, hostAddress && `host address ${hostAddress}`)}`;

const entryLines = (entry: CisEntry): Part[] => [
  joined(
    `index ${hex(entry.index, 2)}`,
    entry.default && 'default',
    entry.interface && `${entry.interface === 'io' ? 'I/O' : entry.interface} interface`,
    ...(entry.signals ?? []).map((signal) => `uses ${signal}`),
    ...(entry.features ?? []),
  ),
  entry.vcc && powerText('VCC', entry.vcc),
  entry.vpp1 && powerText('VPP1', entry.vpp1),
  entry.vpp2 && powerText('VPP2', entry.vpp2),
  entry.timing && timingText(entry.timing),
  entry.io && ioText(entry.io),
  entry.irq && irqText(entry.irq),
  ...(entry.memory ?? []).map(windowText),
];

function extensionText({ type, kind, ...values }: NonNullable<CisFields['extension']>): string {
  const title = String(kind ?? `type ${type}`);
  const [name] = Object.keys(values);
  const isNamedByTitle = name !== undefined && title.endsWith(name);
  return present([title, isNamedByTitle ? String(values[name]) : labelled(values)]).join(': ');
}

const fieldLines = (fields: CisFields): Part[] => [
  fields.conditions && `conditions: ${joined(...fields.conditions) || '5 V'}`,
  ...(fields.devices ?? []).map(deviceText),
  fields.version && `version ${fields.version}`,
  ...[...(fields.strings ?? []), fields.vendor, fields.info].map((text) => text !== undefined && quoted(text)),
  joined(fields.manufacturer && `manufacturer ${fields.manufacturer}`, fields.card && `card ${fields.card}`),
  ...[...(fields.jedec ?? []), ...(fields.geometry ?? [])].map(labelled),
  joined(fields.functionName, fields.post && 'configure at power-on', fields.rom && 'has a boot ROM'),
  fields.extension && extensionText(fields.extension),
  joined(
    fields.configBase && `registers at ${fields.configBase}`,
    fields.registerMask && `mask ${fields.registerMask}`,
    fields.lastIndex !== undefined && `last index ${hex(fields.lastIndex, 2)}`,
  ),
  ...(fields.entry ? entryLines(fields.entry) : []),
  ...(fields.links ?? []).map(({ space, address }) => `to ${space} ${address}`),
  fields.signature && quoted(fields.signature),
  fields.checksum && labelled(fields.checksum),
];

/** Whether the fields leave out part of the body. A modem's extensions are decoded only in part. */
function needsBytes({ complete, body, fields, code }: CisTuple): boolean {
  const isPartial = code === CODE.FUNCE && !/^(LAN|disk)/.test(String(fields.extension?.kind));
  return body !== '' && (!complete || isPartial || body.includes('xx') || Object.keys(fields).length === 0);
}

function tupleLines(tuple: CisTuple, { width }: Page): string[] {
  const lines = present([
    ...fieldLines(tuple.fields),
    tuple.complete && tuple.fields.devices?.length === 0 && 'no device',
    tuple.length === null && !tuple.complete && 'no body known',
    needsBytes(tuple) && `bytes: ${tuple.body}`,
  ]);
  const title = `${tuple.address}  ${tuple.name}`;
  return lines.length === 0 ? [`  ${title}`] : field(title, 24, lines, width);
}

function summaryLines(report: CisReport, { colors, width }: Page): string[] {
  const { file, socket, strings, manufacturer, card, functions, tuples } = report;
  const kinds = functions.map(({ name }) => name ?? 'unknown');
  const unknown = tuples.reduce((sum, { body }) => sum + body.split('xx').length - 1, 0);
  const rows: [string, Part][] = [
    ['Product', joined(...strings.map(quoted))],
    ['IDs', manufacturer !== null && `manufacturer ${manufacturer}, card ${card ?? 'unknown'}`],
    ['Functions', joined(...kinds)],
    [
      'Incomplete',
      !report.complete &&
        (unknown > 0 ? `${plural(unknown, 'unknown byte')}, shown as xx` : 'a chain could not be followed to its end'),
    ],
  ];
  return [
    colors.bold(printable(joined(file, socket !== null && `socket ${socket.toUpperCase()}`))),
    ...rows.flatMap(([name, text]) => (text ? field(name, 10, [text], width) : [])),
  ];
}

function cisText(report: CisReport, page: Page): string {
  const lines = summaryLines(report, page);
  let section = '';
  for (const tuple of report.tuples) {
    const title = `${tuple.function === null ? 'Card' : `Function ${tuple.function}`}, in ${tuple.space} memory`;
    if (title !== section) lines.push('', page.colors.bold(title));
    section = title;
    lines.push(...tupleLines(tuple, page));
  }
  if (report.unplaced.length > 0) lines.push('', page.colors.bold('Other attribute bytes that the host read'));
  const others = report.unplaced.flatMap(({ address, bytes }) => wrap(bytes, page.width, `  ${address}  `));
  return joinLines([...lines, ...others]);
}

/** A CIS as `buslint cis` prints it. */
export const formatCis = (report: CisReport, format: CisFormat = 'text', style?: TextStyle): string =>
  format === 'json' ? toJson(report, 2) : cisText(report, pageOf(style));
