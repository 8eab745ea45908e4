import { z } from 'zod';
import { CARD_SPEEDS, POWER_SWITCHES, SIGNALLINGS } from '../buses/bus.js';
import { RADIXES, TIME_UNITS } from '../capture/capture.js';
import { customRule } from '../check/custom/schema.js';
import { parseDuration } from '../common/units.js';
import { CONFIG_VERSION } from './config.js';
import { PRESETS } from './presets.js';
import { BUS_NAMES, parseVolts } from './values.js';

const text = z.string().regex(/\S/, 'It cannot be empty.');

/** A number, or text with a unit. `parse` gives undefined for what it cannot take. */
function quantity(parse: (text: string) => number | undefined, remedy: string): z.ZodType<number, string | number> {
  return z.union([z.string(), z.number()], { error: remedy }).transform((input, context) => {
    const value = parse(String(input));
    if (value === undefined) context.issues.push({ code: 'custom', input, message: remedy });
    return value ?? z.NEVER;
  });
}

const duration = (allowed: (ns: number) => boolean, remedy: string): z.ZodType<number, string | number> =>
  quantity((given) => [parseDuration(given)].find((ns) => ns !== undefined && allowed(ns)), remedy);

const oneOrMore = <T extends string>(item: z.ZodType<T>): z.ZodType<T | T[]> => z.union([item, z.array(item).min(1)]);

const instant = quantity(
  (given) => parseDuration(given) ?? parseDuration(`${given}ns`),
  'Give a time with its unit, such as 12.5 us, or a sample number.',
);

const ADDRESS = 'Give an address such as 0x3e0, below 2^53, or { from: 0x3e0, to: 0x3ef }.';
const address = quantity(
  (given) => (/^(?:0x[\da-f]+|\d+)$/i.test(given) && Number.isSafeInteger(Number(given)) ? Number(given) : undefined),
  ADDRESS,
);

const waiver = z.strictObject({
  rule: text.optional().describe('A rule id, which may end in *.'),
  file: text.optional().describe("A pattern for the capture's name, or for its path from this file."),
  time: z
    .strictObject({ from: instant.optional(), to: instant.optional() })
    .optional()
    .describe("Inclusive, on the capture's own axis."),
  address: z
    .union([address, z.strictObject({ from: address, to: address })], { error: ADDRESS })
    .optional()
    .describe('The address, or inclusive range, of the transaction in which the finding lies.'),
  reason: z
    .string({ error: 'Say why the finding is acceptable.' })
    .regex(/\S/, 'Say why the finding is acceptable.')
    .describe('Why the finding is acceptable. It is shown in the report.'),
});

/** What may differ from one capture to another. */
const settings = z
  .strictObject({
    map: z
      .record(z.string(), z.union([text, z.number()]).transform(String))
      .describe("The channel of each role, as in serial.scl: D0. '!D0' inverts; none leaves the role empty."),
    samplePeriod: duration((ns) => ns > 0, 'Give the time between two samples with its unit, such as 10 ns.').describe(
      'The time of one sample, for a file that counts samples or states a false unit.',
    ),
    resolution: duration((ns) => ns >= 0, 'Give a time with its unit, such as 2 ns, or 0.').describe(
      'How exactly an edge is known; 0 is exact.',
    ),
    threshold: quantity(parseVolts, 'Write it like 1.5, 1.5 V or 900 mV.').describe(
      'Volts between low and high on analog channels.',
    ),
    radix: z
      .union([z.enum(RADIXES), z.record(z.string(), z.enum(RADIXES))])
      .describe('How a table writes its buses: one radix for all, or one for each column.'),
    timeUnit: z.enum(TIME_UNITS).describe("What a table's time column counts."),
    rowPerClock: z.boolean().describe('Each row of a file with no clock channel is one clock.'),
    signalling: z.literal(SIGNALLINGS).describe("The PCI bus's signalling, in volts."),
    cardSignalling: z.literal(SIGNALLINGS).describe("The sockets' signalling, in volts."),
    probeAtDriver: z.boolean().describe('The probe is at the pins that drive the bus, so output delays are judged.'),
    allGrants: z.boolean().describe("Every master's GNT# is captured, so a transaction with no grant is a fault."),
    parityResponse: z.boolean().describe('Every device has parity response and SERR# enabled.'),
    idselLine: z.int().min(11).max(31).describe("The AD line that is wired to the PCI1520's IDSEL."),
    powerSwitch: z.enum(POWER_SWITCHES).describe("The sockets' power switch."),
    cardSpeed: z.literal(CARD_SPEEDS).describe("A 16-bit card's speed grade, in nanoseconds."),
    initialState: text.describe("The path, from this file, of an lspci -xxx dump of the state at the capture's start."),
    rules: z
      .record(z.string(), z.enum(['off', 'warning', 'error']))
      .describe('Levels by rule id, which may end in *. The last match wins.'),
    limits: z
      .record(z.string(), z.union([text, z.number()]).transform(String))
      .describe('Limits by rule id, as in pci/setup: 5 ns.'),
    require: z
      .strictObject({
        rules: oneOrMore(text).optional().describe('Rules that must have the status passed. An id may end in *.'),
        buses: oneOrMore(z.enum(BUS_NAMES)).optional().describe('Buses that must show traffic.'),
      })
      .describe('What a capture must prove, or else fail.'),
    waivers: z.array(waiver).describe('Each excuses the findings that meet all of its conditions.'),
  })
  .partial();

const override = z.strictObject({
  files: oneOrMore(text).describe("Patterns for a capture's name, or for its path from this file."),
  extends: oneOrMore(z.enum([...PRESETS.keys()]))
    .optional()
    .describe('Presets for these captures.'),
  ...settings.shape,
});

export const configuration = z
  .strictObject({
    $schema: text.optional().describe('Where an editor finds this schema.'),
    version: z
      .literal(CONFIG_VERSION, { error: `Write "version: ${CONFIG_VERSION}".` })
      .describe('The version of the format.'),
    extends: oneOrMore(text)
      .optional()
      .describe(`Presets (${[...PRESETS.keys()].join(', ')}) or paths of other files. This file wins over them.`),
    ...settings.shape,
    maxWarnings: z.int().min(0).optional().describe('More warnings than this in one run fail the check.'),
    customRules: z.array(customRule).optional().describe('Rules of your own, with ids custom/NAME.'),
    overrides: z.array(override).optional().describe('Settings for some captures only. A later one wins.'),
  })
  .meta({ title: 'buslint configuration' });

export type Section = z.output<typeof settings>;
export type WrittenWaiver = z.output<typeof waiver>;

/** What `schema/buslint.schema.json` holds. */
export const jsonSchema = (): object => z.toJSONSchema(configuration, { io: 'input', target: 'draft-7' });
