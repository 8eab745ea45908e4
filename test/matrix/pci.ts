import { rulesOf } from '../../src/check/catalogue.js';
import { drawn } from '../synth/pci-support.js';
import { redrawn } from './edges.js';
import { planted } from './matrix.js';
import { COUNTS, intervalsOn, onTimeline } from './pci-limits.js';

const own = (step) => ({ master: 0, address: 0x9000_0040, ...step });
const read = (step = {}) => own({ command: 'memory-read', ...step });
const write = (step = {}) => own({ command: 'memory-write', ...step });
const config = (line, step = {}) => own({ command: 'config-write', address: 2 ** line + 0x3c, ...step });
const LONG_BURST = Array.from({ length: 255 }, (_, index) => index);

/** `other` is the second master: one with a REQ#/GNT# pair on PCI, and the bridge on CardBus. */
const tour = (other, particular) => [
  write({ data: [1, 2, 3], masterWaits: 7 }),
  read({ data: [1, 2, 3], masterWaits: 3, devsel: 'fast' }),
  write({ data: [1, 2, 3], targetWaits: 7, devsel: 'subtractive' }),
  read({ targetWaits: 14 }),
  own({ command: 'io-read', address: 0x3e1, byteEnables: 0b0010, targetWaits: 14 }),
  write({ data: [1, 2], termination: 'master-abort' }),
  write({ termination: 'target-abort', wantsMore: true }),
  write({ termination: 'retry', wantsMore: true }),
  write({ termination: 'retry', masterWaits: 4 }),
  write(),
  read({ backToBack: true }),
  read({ address: 0x9000_0041, termination: 'disconnect-with-data', wantsMore: true }),
  write({ data: LONG_BURST, preempted: true }),
  own({ command: 'memory-write-invalidate', data: [1, 2, 3, 4] }),
  ...particular,
  own({ command: 'config-read', address: 0x0001_0001 }),
  own({ command: 'special-cycle' }),
  own({ command: 'reserved-4' }),
  read({ lock: 'hold', termination: 'master-abort' }),
  read({ lock: 'hold', termination: 'retry' }),
  read({ lock: 'hold' }),
  read({ master: other, termination: 'retry' }),
  write({ lock: 'release' }),
  read({ master: other }),
  { idle: 20, parked: other ?? 0 },
  { clockRun: 'objection' },
  { clockRun: 'stop' },
  { reset: other ? 'both' : 'prst', abrupt: true },
  config(20, { idsel: true }),
];

const REPORTED_ERRORS = [
  write({ badAddressParity: true }),
  write({ data: [{ value: 1, badParity: true }], targetWaits: 3 }),
  read({ data: [{ value: 1, badParity: true }] }),
];

/** A report cannot fall short without the parity error that called for it. */
const CONSEQUENCES = {
  'perr-missing': ['data-parity'],
  'perr-released-early': ['data-parity'],
  'serr-missing': ['address-parity'],
};

/** These judge the report of a parity error, so they can pass only where there is one. */
const REPORTING = ['perr-missing', 'perr-released-early', 'perr-without-error', 'serr-missing'];

/** A device's two clocks show only if the host then fails to take CLKRUN# over. */
const AT_LIMIT = { 'clkrun-objection-short': ['clkrun-not-held'], 'clkrun-restart-short': ['clkrun-not-held'] };

/** 2^25 clocks cannot be drawn. */
const INITIALISATION = { 'pci/reset-to-config': '8' };

/** 2^15 clocks are slow to draw, so only PCI's boundary and the two named faults do. */
const STAND_INS = { ...INITIALISATION, 'cardbus/retry-abandoned': '64' };

function familyOn(family, bus, steps) {
  const rules = new Map(rulesOf(family).map((rule) => [rule.id.split('/')[1], rule]));
  const idsOf = (names = []) => names.map((name) => `${family}/${name}`);
  const present = (table) => Object.entries(table).filter(([name]) => rules.has(name));
  // A hold time of 0 cannot be broken.
  const hold = { [`${family}/hold`]: '1 ns' };
  const limits = { ...hold, ...INITIALISATION };
  const options = { probeAtDriver: true, parityResponse: true, allGrants: true, limits };
  const capture = (steps) => ({ drawing: drawn({ bus, undriven: 'z', steps }).drawing, options });
  const legal = () => capture(steps);
  const reported = () => ({ ...capture(REPORTED_ERRORS), premises: idsOf(['address-parity', 'data-parity']) });
  const systemError = () => onTimeline(bus, COUNTS['serr-held'](1));
  const legalFor = (name) => (name === 'serr-held' ? systemError : REPORTING.includes(name) ? reported : legal);

  function faulty(id) {
    const fault = id.split('/')[1];
    const { requires } = rules.get(fault);
    const options = { ...(requires && { [requires]: true }), ...(fault === 'hold' && { limits: hold }) };
    return planted(id, drawn({ bus, steps: [{ fault }] }), options);
  }

  const examples = [...rules].map(([name, { id }]) => ({
    rule: id,
    legal: legalFor(name),
    faulty: () => faulty(id),
    consequences: idsOf(CONSEQUENCES[name]),
  }));
  const counts = present(COUNTS).map(([name, draw]) => ({
    rule: `${family}/${name}`,
    limit: STAND_INS[`${family}/${name}`],
    draw: (count) => onTimeline(bus, draw(count)),
    atLimit: () => idsOf(AT_LIMIT[name]),
    pastLimit: () => [],
  }));
  const intervals = redrawn(family, faulty, Object.fromEntries(present(intervalsOn(bus))), hold);
  return { examples, boundaries: [...intervals, ...counts] };
}

export const pci = familyOn(
  'pci',
  'pci',
  tour(1, [
    read({ addressHigh: 1, master: 1, earlyGrant: true }),
    config(20, { idsel: true }),
    config(21, { backToBack: true }),
  ]),
);

export const cardbus = familyOn(
  'cardbus',
  'cardbus-b',
  tour(undefined, [write({ master: undefined, data: LONG_BURST })]),
);
