import { isAbsolute, relative } from 'node:path';
import { CARD_SPEEDS, POWER_SWITCHES } from '../buses/bus.js';
import type { CaptureInfo, ChannelInfo } from '../check/info.js';
import type { CaptureOptions } from '../check/options.js';
import { withSlashes } from '../common/paths.js';
import { listed, plural } from '../common/text.js';
import { CONFIG_VERSION } from './config.js';
import { PRESETS } from './presets.js';

/** What `init` learnt of a capture. */
export interface Survey {
  readonly info: CaptureInfo;
  readonly map: Readonly<Record<string, string>>;
  readonly spare: readonly ChannelInfo[];
  /** The buses that showed traffic. */
  readonly busy: readonly string[];
}

const MOST_SPARE = 40;

const unicodeEscape = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Text as a YAML value on one line, so that it is also safe inside a comment. */
function quoted(text: string): string {
  if (/^[a-z][\w./-]*$/i.test(text) && !/^(?:true|false|null)$/i.test(text)) return text;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, unicodeEscape);
}

function hintFor({ name, kind, width, edges }: ChannelInfo): string {
  const what = edges === undefined ? plural(width, 'bit') : plural(edges, 'edge');
  return `# BUS.ROLE: ${quoted(name)}  # ${kind === 'analog' ? 'analog, ' : ''}${what}`;
}

function wiring({ info, map, spare }: Survey): string[] {
  const entries = Object.entries(map).map(([role, name]) => `  ${quoted(role)}: ${quoted(name)}`);
  const unpinned = Object.entries(info.roles).filter(([role]) => !Object.hasOwn(map, role));
  const hints = spare.slice(0, MOST_SPARE).map(hintFor);
  if (spare.length > MOST_SPARE) hints.push(`# and ${spare.length - MOST_SPARE} more: "buslint info" lists them all`);
  const lines = [
    ...unpinned.map(([role, name]) => `# ${role} is found by its name: ${quoted(name)}`),
    ...(hints.length > 0 ? ['# These channels have no role. Give them one, such as serial.scl or pci.clk:'] : []),
    ...hints,
  ];
  return [
    "# The channel that plays each role. '!NAME', in quotes, inverts; none leaves a role empty.",
    ...(info.buses.length === 0 ? ['# No bus was recognised, so nothing can be checked until this is filled in.'] : []),
    entries.length > 0 ? 'map:' : '# map:',
    ...entries,
    ...lines.map((line) => `  ${line}`),
  ];
}

type Setting = readonly [key: string, given: string | number | boolean | undefined, example: string, meaning: string];

/** What was given is set, and the rest is offered as comments. */
const settings = (list: readonly Setting[]): string[] =>
  list.map(
    ([key, given, example, meaning]) =>
      `${(given === undefined ? `# ${key}: ${example}` : `${key}: ${given}`).padEnd(28)}  # ${meaning}`,
  );

function reading({ samplePeriod, resolution, threshold, timeUnit, rowPerClock, radix = {} }: CaptureOptions): string[] {
  const time = (ns: number | undefined): string | undefined => (ns === undefined ? undefined : `${ns} ns`);
  const columns = Object.entries(radix).map(([column, name]) => `${quoted(column)}: ${name}`);
  return settings([
    ['samplePeriod', time(samplePeriod), '10 ns', 'for a file that counts samples or states a false unit'],
    ['resolution', time(resolution), '2 ns', 'how exactly an edge is known; 0 is exact'],
    ['threshold', threshold, '1.5 V', 'between low and high on analog channels'],
    ['radix', columns.length > 0 ? `{ ${columns.join(', ')} }` : undefined, '{ AD: hex }', "of a table's buses"],
    ['timeUnit', timeUnit, 'ns', "of a table's time column"],
    ['rowPerClock', rowPerClock, 'true', 'each row of a file with no clock channel is one clock'],
  ]);
}

function board(options: CaptureOptions, folder: string): string[] {
  const { initialState: dump } = options;
  const path =
    typeof dump === 'string' ? quoted(withSlashes(isAbsolute(dump) ? dump : relative(folder, dump))) : undefined;
  return settings([
    ['signalling', options.signalling, '3.3', 'volts on PCI: 3.3 or 5'],
    ['cardSignalling', options.cardSignalling, '3.3', 'volts at the sockets'],
    ['probeAtDriver', options.probeAtDriver, 'true', 'the probe is at the driving pins: judge output delays'],
    ['allGrants', options.allGrants, 'true', "every master's GNT# is captured"],
    ['parityResponse', options.parityResponse, 'true', 'every device must report parity errors'],
    ['idselLine', options.idselLine, '20', "the AD line on the PCI1520's IDSEL"],
    ['powerSwitch', options.powerSwitch, POWER_SWITCHES[0], listed(POWER_SWITCHES, 'or')],
    ['cardSpeed', options.cardSpeed, '250', `a 16-bit card's grade: ${listed(CARD_SPEEDS.map(String), 'or')}`],
    ['initialState', path, 'lspci.txt', "lspci -xxx at the capture's start"],
  ]);
}

/** The text of a configuration that will lie in `folder`. */
export function draft(survey: Survey, options: CaptureOptions, folder: string): string {
  const required = survey.busy.length > 0 ? '' : '# ';
  return [
    `# Written by buslint init from ${quoted(survey.info.file)}. The manual's configuration.md explains every key.`,
    `version: ${CONFIG_VERSION}`,
    '',
    `# Presets: ${listed([...PRESETS.keys()])}. Other files may be named too.`,
    '# extends: [i2c-fast-mode]',
    '',
    ...wiring(survey),
    '',
    '# A capture fails unless these buses show traffic and these rules pass, so a fallen probe is noticed.',
    `${required}require:`,
    `${required}  buses: [${survey.busy.join(', ') || 'pci'}]`,
    '  # rules: [pci/data-parity]',
    '# maxWarnings: 0',
    '',
    '# How the file is read.',
    ...reading(options),
    '',
    '# What a capture cannot tell about its board.',
    ...board(options, folder),
    '',
    '# rules:',
    '#   pci/reset-to-config: off',
    '# limits:',
    '#   pci/setup: 5 ns',
    '# waivers:',
    '#   - rule: pci/data-parity',
    '#     time: { to: 1 ms }',
    '#     reason: The self-test sends bad parity on purpose',
    '',
  ].join('\n');
}
