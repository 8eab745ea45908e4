import { listRules } from '../../../src/check/catalogue.js';
import { pulses, steady, through, toAnalogCsv } from '../../../src/synth/analog.js';

const MS = 1e6;
const FAST = { period: 200, low: 0.1, high: 3.3, rise: 2, fall: 2, sample: 0.25 };
const SERIAL = { period: 20000, low: 0.1, high: 3.3, rise: 500, fall: 100, sample: 25 };
const CLOCK = { period: 30, low: 0, high: 3.3, rise: 1.65, fall: 1.65, sample: 0.05 };

/** One pin of each family: an input, an output and the clock. */
export const PINS = {
  pci: { input: 'FRAME#', output: 'REQ#', clock: 'PCLK' },
  cardbus: { input: 'A_CFRAME#', output: 'A_CGNT#', clock: 'A_CCLK' },
  pccard: { input: 'A_INPACK#', output: 'A_CE1#' },
  serial: { input: 'SCL' },
  p2c: { input: 'LATCH', output: 'LATCH' },
  irqser: { input: 'IRQSER' },
  sideband: { input: 'SUSPEND#', output: 'SPKROUT' },
};

/** The pin, the fault, and the time of its first finding in periods. Each period falls at 1/4 and rises at 3/4. */
const PIN_FAULTS = {
  'pin-overvoltage': ['input', { high: 6.2 }, 0],
  'pin-undervoltage': ['input', { low: -0.8 }, 0.25],
  'input-high': ['input', { high: 1.3 }, 0.75],
  'input-low': ['input', { low: 1.3 }, 0.25],
  'output-high': ['output', { high: 2.2 }, 0.75],
  'output-low': ['output', { low: 0.7 }, 1.25],
  'transition-max': ['input', { fall: 24 }, 0.3],
  'transition-min': ['input', { rise: 0.3 }, 1.75],
  'clock-slew-min': ['clock', { fall: 5 }, 0.32],
  'clock-slew-max': ['clock', { fall: 0.4 }, 0.25],
  'rise-time': ['input', { rise: 3500 }, 0.8],
  'fall-time': ['input', { fall: 1200 }, 0.27],
};

function pinExample(rule) {
  const [family, name] = rule.split('/');
  const [kind, fault, periods] = PIN_FAULTS[name];
  const shape = kind === 'clock' ? CLOCK : family === 'serial' ? SERIAL : FAST;
  const draw = (changes) => () =>
    toAnalogCsv({ [PINS[family][kind]]: pulses({ ...shape, ...changes }) }, shape.sample, 5 * shape.period);
  const options = kind === 'output' ? { options: { probeAtDriver: true } } : {};
  return {
    rule,
    legal: draw({}),
    subject: `${PINS[family][kind]} as ${kind}`,
    faulty: draw(fault),
    time: periods * shape.period,
    within: shape.period / 25,
    ...options,
  };
}

const inMs = (...corners) => through(...corners.map(([time, volts]) => [time * MS, volts]));
const cycle = (up, down, volts, ramp = 4) => inMs([up, 0], [up + ramp, volts], [down, volts], [down + ramp, 0]);

/** A board that is switched on and off by the book. */
export const BOARD = {
  VCC: cycle(10, 220, 3.3),
  VCCP: cycle(20, 200, 5),
  'GRST#': cycle(50, 190, 3.3, 0.01),
  'PRST#': cycle(150, 190, 3.3, 0.01),
};

export const board = (changes = {}) => toAnalogCsv({ ...BOARD, ...changes }, 0.25 * MS, 240 * MS);
const step = (name, from, to, length = 40) => ({
  [name]: (time) => (time >= from * MS && time < (from + length) * MS ? to : BOARD[name](time)),
});

/** The fault, and its time in milliseconds. */
const RAIL_FAULTS = {
  'vcc-absolute-max': [step('VCC', 100, 5), 100],
  'clamp-absolute-max': [step('VCCP', 100, 6.5), 100],
  'rail-absolute-min': [{ VCCA: steady(-0.9) }, 0],
  'vcc-min': [step('VCC', 155, 2.8, 30), 155],
  'vcc-max': [step('VCC', 100, 3.8), 100],
  'clamp-min': [step('VCCP', 100, 4.5), 100],
  'clamp-max': [step('VCCP', 100, 5.5), 100],
  'rail-difference': [{ VCC: inMs([10, 0], [11, 1.2], [26, 1.2], [28, 3.3], [220, 3.3], [224, 0]) }, 24],
  'power-down-reset': [{ 'GRST#': cycle(50, 230, 3.3) }, 201],
  'power-down-order': [{ VCCP: cycle(20, 230, 3.3) }, 223],
  'power-up-reset': [{ 'GRST#': cycle(10, 190, 3.3) }, 13.5],
  'power-up-order': [{ VCCP: cycle(2, 200, 3.3) }, 11],
  'power-to-reset': [{ 'PRST#': cycle(60, 190, 3.3, 0.01) }, 60],
};

function railExample(rule) {
  const [fault, time] = RAIL_FAULTS[rule.split('/')[1]];
  return { rule, subject: 'rails', legal: () => board(), faulty: () => board(fault), time: time * MS, within: MS };
}

/**
 * For each rule: CSV text that meets it, CSV text that breaks it, and the first finding's time, give or take `within`.
 * Rules with one `subject` have the same legal text.
 */
export const examples = listRules()
  .filter(({ analog }) => analog)
  .map(({ id, analog }) => (analog === 'pins' ? pinExample(id) : railExample(id)));
