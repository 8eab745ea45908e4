import { pulses, steady, through, toAnalogCsv } from '../../src/synth/analog.js';
import { PINS } from '../buses/electrical/examples.js';

const MS = 1e6;
const [MIN, MAX] = [1, -1];
/** An analog reading is undecided within its tolerance, so each limit is tried a little to either side. */
const VOLTS = 0.03;
const SHARE = 0.04;
const HIGH = 3.3;

const FAST = { period: 200, sample: 0.25 };
const SERIAL = { period: 20000, sample: 25 };
const SQUARE = { low: 0, high: HIGH, rise: 0.001, fall: 0.001 };

const both = (limits) => ({ cardbus: limits, pccard: limits });
const others = (limit) => ({ serial: limit, p2c: limit, irqser: limit, sideband: limit });

/** By family; a pair is for 3.3 V and 5 V signalling, with the most lenient supply in range. */
const LEVELS = {
  'pin-overvoltage': [MAX, 'high', { pci: [4.1, 5.75], ...both([4.1, 5.75]), ...others(5.75) }],
  'pin-undervoltage': [MIN, 'low', { pci: -0.5, ...both(-0.5), ...others(-0.5) }],
  'input-high': [MIN, 'high', { pci: [1.5, 2], ...both([1.425, 2.4]), ...others(2) }],
  'input-low': [MAX, 'low', { pci: [1.08, 0.8], ...both([1.17, 0.8]), ...others(0.8) }],
  'output-high': [MIN, 'high', { pci: [2.7, 2.4], ...both([2.7, 2.4]), p2c: 2.4, sideband: 2.4 }],
  'output-low': [MAX, 'low', { pci: [0.36, 0.55], ...both([0.36, 0.55]), p2c: 0.5, sideband: 0.5 }],
};

/** The whole swing's duration, for an edge that has the given measure. */
const fromTtl = (ns) => (ns * HIGH) / (2 - 0.8);
const fromShare = (share) => (ns) => ns / share;
const fromSlew = (voltsPerNs) => HIGH / voltsPerNs;

const [SLOW, QUICK, CLOCK] = [
  [100, 0.05],
  [100, 0.01],
  [24, 0.005],
].map(([period, sample]) => ({ period, sample }));

const EDGES = {
  'transition-max': [MAX, SLOW, fromTtl, { pci: 4, ...both(4), irqser: 6, sideband: 6 }],
  'transition-min': [MIN, QUICK, fromShare(0.8), { pci: 1, ...both(1) }],
  'clock-slew-min': [MIN, CLOCK, fromSlew, { pci: 1, cardbus: 1 }],
  'clock-slew-max': [MAX, CLOCK, fromSlew, { pci: 4, cardbus: 4 }],
  'rise-time': [MAX, { sample: 10 }, fromShare(0.4), { serial: 1000 }],
  'fall-time': [MAX, { sample: 4 }, fromShare(0.4), { serial: 300 }],
};

function pin(family, name, changes, supply = {}) {
  const kind = name.startsWith('clock') ? 'clock' : name.startsWith('output') ? 'output' : 'input';
  const shape = { ...SQUARE, ...(family === 'serial' ? SERIAL : FAST), ...changes };
  return toAnalogCsv({ [PINS[family][kind]]: pulses(shape), ...supply }, shape.sample, 2.2 * shape.period);
}

const levels = Object.entries(LEVELS).flatMap(([name, [sense, level, byFamily]]) =>
  Object.entries(byFamily).flatMap(([family, limits]) =>
    [limits].flat().map((limit, index) => {
      const signalling = Array.isArray(limits) ? [3.3, 5][index] : undefined;
      // An output's high level is judged only where it is a valid input's too, and a 5 V card's VIH is its VOH.
      const shadowed = name === 'output-high' && signalling === 5 && family !== 'pci';
      return {
        rule: `${family}/${name}`,
        limit,
        step: sense * VOLTS,
        draw: (volts) => pin(family, name, { [level]: volts }, { VCC: steady(HIGH) }),
        options: { signalling, cardSignalling: signalling, probeAtDriver: true },
        ...(shadowed && { trips: `${family}/input-high` }),
      };
    }),
  ),
);

const edges = Object.entries(EDGES).flatMap(([name, [sense, sampling, duration, byFamily]]) =>
  Object.entries(byFamily).map(([family, limit]) => ({
    rule: `${family}/${name}`,
    limit,
    step: sense * SHARE * limit,
    draw: (value) => pin(family, name, { ...sampling, rise: duration(value), fall: duration(value) }),
  })),
);

const rails = (waves) => toAnalogCsv({ VCC: steady(HIGH), ...waves }, MS, 30 * MS);
const rail = (name, sense, limit, label) => ({
  rule: `sideband/${name}`,
  limit,
  step: sense * VOLTS,
  draw: (volts) => rails({ [label]: steady(volts) }),
});
const risesAt = (time) => through([time - 1, 0], [time, HIGH]);

/** For each limit, `draw(limit + step)` meets it and `draw(limit - step)` breaks it. */
export const analogLimits = [
  ...levels,
  ...edges,
  rail('vcc-absolute-max', MAX, 4.6, 'VCC'),
  rail('clamp-absolute-max', MAX, 6, 'VCCP'),
  rail('rail-absolute-min', MIN, -0.5, 'VCCB'),
  rail('vcc-min', MIN, 3, 'VCC'),
  rail('vcc-max', MAX, 3.6, 'VCC'),
  ...[3, 4.75].map((limit) => rail('clamp-min', MIN, limit, 'VCCP')),
  ...[3.6, 5.25].map((limit) => rail('clamp-max', MAX, limit, 'VCCA')),
  {
    ...rail('rail-difference', MAX, 3.6, 'VCCP'),
    step: MAX * 2 * VOLTS,
    draw: (volts) => rails({ VCC: steady(1.4), VCCP: steady(1.4 + volts) }),
  },
  {
    rule: 'sideband/power-to-reset',
    limit: 100 * MS,
    step: 2 * MS,
    draw: (ns) => toAnalogCsv({ VCC: risesAt(5 * MS), 'PRST#': risesAt(5 * MS + ns) }, 0.25 * MS, 110 * MS),
  },
];
