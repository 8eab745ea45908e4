import { CARD_SPEEDS, POWER_SWITCHES, SIGNALLINGS } from '../buses/bus.js';
import { RADIXES, type Radix, TIME_UNITS } from '../capture/capture.js';
import { listed } from '../common/text.js';
import { BUS_NAMES, choices as nearest, parseVolts } from '../config/values.js';
import type { CaptureOptions, CheckOptions, RuleLevel } from '../index.js';
import { type Arguments, badOption } from './arguments.js';
import type { Option } from './command.js';

type Declarations = Record<string, Option>;

/** Exactly one value each time, so that a repeatable option never swallows a file name. */
export const valued = (group: string, describe: string, suggests?: readonly string[]): Option => ({
  type: 'string',
  nargs: 1,
  group,
  describe,
  suggests,
});
const flag = (group: string, describe: string): Option => ({ type: 'boolean', group, describe });

export const outputOptions = (formats: readonly string[]): Declarations => ({
  format: valued('Output:', `${listed(formats, 'or')}; ${formats[0]} by default`, formats),
  output: valued('Output:', 'FILE: write there, whole or not at all, instead of to standard output'),
});

export const CONFIG_OPTIONS: Declarations = {
  config: valued('Configuration:', 'FILE, or none; buslint.yaml by default, if there is one'),
};

export const READING_OPTIONS: Declarations = {
  ...CONFIG_OPTIONS,
  map: valued('Capture:', "ROLE=CHANNEL, repeatable: serial.scl=D0. '!D0' inverts; none leaves the role empty"),
  'sample-period': valued('Capture:', 'TIME, such as 10ns: for a file that counts samples or states a false unit'),
  resolution: valued('Capture:', 'TIME: how exactly an edge is known; 0 is exact'),
  radix: valued('Capture:', `[COLUMN=]RADIX, repeatable: a table's buses are ${listed(RADIXES, 'or')}`, RADIXES),
  'time-unit': valued('Capture:', `UNIT: a table's time column counts ${listed(TIME_UNITS, 'or')}`, TIME_UNITS),
  threshold: valued('Capture:', 'VOLTS between low and high on analog channels; otherwise derived from the data'),
};

export const DECODING_OPTIONS: Declarations = {
  ...READING_OPTIONS,
  'row-per-clock': flag('Capture:', 'Take each row of a file with no clock channel as one clock'),
  jobs: valued('Run:', 'N: use at most N threads; by default, one a core for large inputs'),
  'initial-state': valued('Board:', "FILE: an lspci -xxx dump of the PCI1520's state at the capture's start"),
  'idsel-line': valued('Board:', "N: the AD line, 11 to 31, that is wired to the PCI1520's IDSEL"),
  'power-switch': valued(
    'Board:',
    `PART: ${listed(POWER_SWITCHES, 'or')}; ${POWER_SWITCHES[0]} by default`,
    POWER_SWITCHES,
  ),
};

export const CHECKING_OPTIONS: Declarations = {
  ...DECODING_OPTIONS,
  'probe-at-driver': flag('Board:', 'The probe is at the pins that drive the bus: judge output delays'),
  'all-grants': flag('Board:', "Every master's GNT# was captured: a transaction with no grant is a fault"),
  'parity-response': flag(
    'Board:',
    'Every device has parity response and SERR# enabled: parity errors must be reported',
  ),
  'card-speed': valued('Board:', `NS: a 16-bit card's speed grade, ${listed(CARD_SPEEDS.map(String), 'or')}`),
  signalling: valued('Board:', "VOLTS: the PCI bus's signalling, 3.3 or 5, for an analog capture"),
  'card-signalling': valued('Board:', "VOLTS: the sockets' signalling, 3.3 or 5"),
  rule: valued('Rules:', 'ID=LEVEL, repeatable: off, warning or error. ID may end in *'),
  limit: valued('Rules:', "ID=VALUE, repeatable: replace a rule's limit, as in pci/setup=5ns"),
  require: valued('Rules:', 'RULE or BUS, repeatable: fail unless the rule passes, or the bus shows traffic'),
  'max-warnings': valued('Rules:', 'N: fail if there are more warnings'),
};

function jobs(args: Arguments): number | undefined {
  const given = args.text('jobs');
  if (given === undefined) return undefined;
  if (/^[1-9]\d{0,2}$/.test(given)) return Number(given);
  throw badOption('jobs', `"${given}" is not a number of threads`, 'Give a whole number from 1 to 999.');
}

function samplePeriod(args: Arguments): number | undefined {
  const period = args.duration('sample-period');
  if (period !== 0) return period;
  throw badOption('sample-period', 'it cannot be 0', 'Give the time between two samples, such as 10ns.');
}

function threshold(args: Arguments): number | undefined {
  const given = args.text('threshold');
  if (given === undefined) return undefined;
  const volts = parseVolts(given);
  if (volts !== undefined) return volts;
  throw badOption('threshold', `"${given}" is not a voltage`, 'Write it like 1.5, 1.5V or 900mV.');
}

function idselLine(args: Arguments): number | undefined {
  const given = args.text('idsel-line');
  if (given === undefined) return undefined;
  const line = Number(/^(?:ad)?(\d+)$/i.exec(given)?.[1]);
  if (line >= 11 && line <= 31) return line;
  throw badOption('idsel-line', `"${given}" is not an AD line that can drive IDSEL`, 'Give a number from 11 to 31.');
}

function choice<T extends string | number>(args: Arguments, name: string, choices: readonly T[]): T | undefined {
  const given = args.text(name);
  if (given === undefined) return undefined;
  // A part may carry its revision letter, and a grade its unit.
  const bare = given.toLowerCase().replace(/(?<=\d)(a|\s*ns|\s*v)$/, '');
  const chosen = choices.find((candidate) => String(candidate) === bare);
  if (chosen !== undefined) return chosen;
  throw badOption(name, `"${given}" is not known`, `Use ${listed(choices.map(String), 'or')}.`);
}

function radixes(args: Arguments): Record<string, Radix> {
  const entries = args.all('radix').map((given): [string, Radix] => {
    const split = given.lastIndexOf('=');
    const name = given.slice(split + 1).toLowerCase();
    const radix = RADIXES.find((known) => name.length >= 3 && (known.startsWith(name) || name === `${known}adecimal`));
    if (radix) return [split > 0 ? given.slice(0, split) : '*', radix];
    throw badOption('radix', `"${name}" is not known`, `Use ${listed(RADIXES, 'or')}, as in --radix AD=decimal.`);
  });
  return Object.fromEntries(entries);
}

const isLevel = (level: string): level is RuleLevel => ['off', 'warning', 'error'].includes(level);

function ruleLevels(args: Arguments): Record<string, RuleLevel> {
  const levels = Object.entries(args.pairs('rule', 'pci/setup=warning')).map(([id, level]): [string, RuleLevel] => {
    if (isLevel(level)) return [id, level];
    throw badOption('rule', `"${level}" is not a level for ${id}`, 'Use off, warning or error.');
  });
  return Object.fromEntries(levels);
}

function requirements(args: Arguments): CheckOptions['require'] {
  const names = args.all('require').flatMap((given) => given.split(','));
  const rules = names.filter((name) => /[/*]/.test(name));
  const buses = names.filter((name) => !rules.includes(name));
  const unknown = buses.find((name) => !BUS_NAMES.includes(name));
  if (unknown === undefined) return names.length > 0 ? { rules, buses } : undefined;
  throw badOption(
    'require',
    `"${unknown}" is no bus`,
    `${nearest(unknown, BUS_NAMES)} A rule is written like pci/setup.`,
  );
}

function maxWarnings(args: Arguments): number | undefined {
  const given = args.text('max-warnings');
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given)) return Number(given);
  throw badOption('max-warnings', `"${given}" is not a count`, 'Give a whole number, 0 or more.');
}

const captureOptions = (args: Arguments): CaptureOptions => ({
  map: args.pairs('map', 'serial.scl=D0'),
  samplePeriod: samplePeriod(args),
  resolution: args.duration('resolution'),
  threshold: threshold(args),
  radix: radixes(args),
  timeUnit: choice(args, 'time-unit', TIME_UNITS),
  jobs: jobs(args),
  rowPerClock: args.flag('row-per-clock'),
  initialState: args.text('initial-state'),
  idselLine: idselLine(args),
  powerSwitch: choice(args, 'power-switch', POWER_SWITCHES),
});

export const checkOptions = (args: Arguments): CheckOptions => ({
  ...captureOptions(args),
  probeAtDriver: args.flag('probe-at-driver'),
  allGrants: args.flag('all-grants'),
  parityResponse: args.flag('parity-response'),
  cardSpeed: choice(args, 'card-speed', CARD_SPEEDS),
  signalling: choice(args, 'signalling', SIGNALLINGS),
  cardSignalling: choice(args, 'card-signalling', SIGNALLINGS),
  rules: ruleLevels(args),
  limits: args.pairs('limit', 'pci/setup=5ns'),
  require: requirements(args),
  maxWarnings: maxWarnings(args),
});
