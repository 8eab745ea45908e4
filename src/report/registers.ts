import type { RegisterReport } from '../check/registers.js';
import { formatInstant } from '../common/units.js';
import type { FieldValue, FunctionState, RegisterValue, WindowRange } from '../model/snapshot.js';
import { groupBy, joinLines, type Page, pageOf, printable, type TextStyle, table, toJson, wrap } from './text.js';

const SPACE_TITLES: Readonly<Record<string, string>> = {
  config: 'Configuration space',
  socket: 'Socket registers',
  exca: 'ExCA registers',
};

const indented = (line: string): string => `  ${line}`;

/** `CardBus memory window 0`: the heading already names the socket. */
const windowTitle = ({ name }: WindowRange): string => name.replace(/^(socket .'s|the) /, '');

function windowSpan({ enabled, first, last }: WindowRange): string {
  if (enabled === false) return 'off';
  if (first === null) return enabled ? 'on, range unknown' : 'unknown';
  return `${first} to ${last}${enabled ? '' : ', if enabled'}`;
}

const fieldSetting = ({ name, value, code }: FieldValue): string => `${name}=${value}${code ? `(${code})` : ''}`;

/** Nothing is known of it but the bits that are the same on every chip. */
export const isUnknown = ({ value, origin }: RegisterValue): boolean => !origin && value.includes('x', 2);

function registerLines(registers: readonly RegisterValue[], { colors, width }: Page): string[] {
  const shown = registers.filter((item) => !isUnknown(item));
  const heads = table(shown.map(({ offset, name, value, origin = '' }) => [offset.slice(2), name, value, origin]));
  const unknown = registers.filter(isUnknown).map(({ offset }) => offset.slice(2));
  return [
    ...shown.flatMap(({ fields }, index) => {
      const lines = fields.length > 0 ? wrap(fields.map(fieldSetting).join(' '), width, '      ') : [];
      return [indented(heads[index]), ...lines.map(colors.dim)];
    }),
    ...(unknown.length > 0 ? wrap(unknown.join(' '), width, '  not known: ') : []),
  ];
}

function functionLines(state: FunctionState, page: Page): string[] {
  const section = (title: string, lines: string[]): string[] => [
    '',
    page.colors.bold(`Function ${state.function}, socket ${state.socket.toUpperCase()}: ${title}`),
    ...lines,
  ];
  const windows = table(state.windows.map((item) => [windowTitle(item), windowSpan(item), item.notes.join(', ')]));
  return [
    ...section('Windows', windows.map(indented)),
    ...[...groupBy(state.registers, ({ space }) => space)].flatMap(([space, registers]) =>
      section(SPACE_TITLES[space], registerLines(registers, page)),
    ),
  ];
}

function asText({ file, time, timeBase, functions }: RegisterReport, style?: TextStyle): string {
  const page = pageOf(style);
  const when =
    time === null || timeBase === null ? '' : ` at ${formatInstant(time, timeBase)}; x marks what is not known`;
  return joinLines([
    page.colors.bold(printable(file)) + when,
    ...functions.flatMap((state) => functionLines(state, page)),
  ]);
}

const FORMATTERS = { text: asText, json: (report: RegisterReport): string => toJson(report) };

export type RegistersFormat = keyof typeof FORMATTERS;
export const REGISTERS_FORMATS = Object.keys(FORMATTERS) as RegistersFormat[];

/** What `buslint regs` prints. */
export function formatRegisters(report: RegisterReport, format: RegistersFormat, style?: TextStyle): string {
  return FORMATTERS[format](report, style);
}
