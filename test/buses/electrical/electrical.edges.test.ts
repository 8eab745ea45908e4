import { describe, expect, it } from 'vitest';
import { Crossing } from '../../../src/buses/electrical/crossing.js';
import { around, Gauge } from '../../../src/buses/electrical/gauge.js';
import { LevelCheck } from '../../../src/buses/electrical/levels.js';
import { Plateaus } from '../../../src/buses/electrical/plateau.js';
import { Excursion } from '../../../src/buses/electrical/rail.js';
import { Supplies } from '../../../src/buses/electrical/supplies.js';
import { concerns, traitsOf } from '../../../src/buses/electrical/traits.js';
import { listener, NANOSECONDS } from '../listener.js';

const [MIN, MAX] = [1, -1];
const MS = 1e6;

/** Gauges from `name: [sense, limit at 3.3 V, limit at 5 V, more of the spec]`, and what they tell the judge. */
function bench(specs) {
  const { heard, judge } = listener();
  const gaugeOf = ([name, [sense, at3v3, at5v = at3v3, more = {}]]) => {
    const limits = new Map([
      ['3.3 V', at3v3],
      ['5 V', at5v],
    ]);
    return [name, new Gauge(judge.rule(name), { sense, limits, unit: 'V', says: '{signal}', ...more }, NANOSECONDS)];
  };
  const gauges = new Map(Object.entries(specs).map(gaugeOf));
  return { heard, gauges: (name) => gauges.get(name) };
}

describe('a gauge', () => {
  it('takes its limit from the signalling and the rail', () => {
    const { gauges } = bench({ high: [MIN, 1.65, 2, { ofRail: 0.5 }], over: [MAX, 4, 6, { aboveRail: 0.5 }] });
    const limits = (name) =>
      [[], [3.3], [5], [3.3, 3], [3.3, 4], [3.3, 0], [5, 3]].map((of) => gauges(name).limit(...of));
    expect(limits('high')).toEqual([1.65, 1.65, 2, 1.5, 1.65, 1.65, 2]);
    expect(limits('over')).toEqual([6, 4, 6, 3.5, 4.5, 4, 3.5]);
  });

  it('decides only what the precision allows', () => {
    const { gauges } = bench({ min: [MIN, 5], max: [MAX, 5] });
    const verdicts = (name) => [3, 4, 6, 7].map((volts) => gauges(name).verdict(around(0, volts, 1), 5));
    expect(verdicts('min')).toEqual(['breaks', 'unsure', 'meets', 'meets']);
    expect(verdicts('max')).toEqual(['meets', 'meets', 'unsure', 'breaks']);
  });

  it('keeps its worst reading, but not an excused one', () => {
    const { heard, gauges } = bench({ max: [MAX, 5, 5, { says: '{signal} {measured} over {limit}' }] });
    const gauge = gauges('max');
    for (const [volts, excusable] of [[4, true], [7.12345], [9, true], [5]])
      gauge.hold(around(3, volts, 0.1), 5, 'pin', excusable);
    expect(heard).toEqual(['max passes', 'max at 3: pin 7.123 V over 5 V', 'max doubts', 'max doubts']);
    expect([gauge.worst, gauge.excused]).toEqual([{ worst: 7.123, limit: 5 }, 1]);
  });

  it('reports an excursion once, until the reading is surely good again', () => {
    const { heard, gauges } = bench({ max: [MAX, 5] });
    const excursion = new Excursion(gauges('max'), 'VCC');
    for (const [time, volts] of [5, 6, 5, 6, 4, 6].entries()) excursion.hold(around(time, volts, 0.1));
    expect(heard).toEqual(['max doubts', 'max at 1: VCC', 'max passes', 'max at 5: VCC']);
  });
});

it.each([
  ['a rise', [0, 0, 2, 2, 4], [[15, 20, 10, 30, true]]],
  ['a fall between two samples', [4, 4, 0], [[12.5, 5, 0, 10, false]]],
  ['one that only touches both ends', [1, 1, 3], [[10, 10, 0, 10, true]]],
  ['a rise after a runt', [0, 2, 0, 4], [[22.5, 5, 0, 10, true]]],
  ['a start inside the band', [2, 4], []],
  ['a gap', [0, 'forget', 4], []],
  ['a band that moves under way', [0, 2, 'raise', 4], [[5, 15, 0, 30, true]]],
  ['a band that moves past a resting line', [4, 'raise', 8], []],
])('a crossing of 1 V to 3 V: %s', (_, samples, expected) => {
  const edges = [];
  const crossing = new Crossing(({ time, value, least, most }, rising) =>
    edges.push([time, value, least, most, rising]),
  );
  crossing.setBand(1, 3);
  for (const [index, sample] of samples.entries()) {
    if (sample === 'forget') crossing.forget();
    else if (sample === 'raise') crossing.setBand(5, 7);
    else crossing.add(10 * index, sample);
  }
  expect(edges).toEqual(expected);
});

// Start, end, mean, tolerance and flatness; the tolerance is 10 mV, half a step, three standard errors and half the drift.
it.each([
  ['four samples', [3, 3, 3, 3], 30, [[0, 30, 3, 0.01, true]]],
  ['that are too brief', [3, 3, 3, 3], 31, []],
  ['three samples', [3, 3, 3], 0, []],
  ['lone spikes', [3, 3, 3, 3, 0, 3, 0, 3], 0, [[0, 70, 3, 0.01, true]]],
  ['a spike before it has settled', [3, 3, 0, 3, 3, 3, 3], 0, [[30, 60, 3, 0.01, true]]],
  [
    'an edge',
    [3, 3, 3, 3, 0, 0, 0, 0, 0],
    0,
    [
      [0, 30, 3, 0.01, true],
      [50, 80, 0, 0.01, true],
    ],
  ],
  ['noise', [1, 1.1, 1.1, 1], 0, [[0, 30, 1.05, 0.135, true]]],
  ['a slope', [1, 1.1, 1.2, 1.3], 0, [[0, 30, 1.15, 0.378, false]]],
])('plateaus in %s', (_, samples, settle, expected) => {
  const found = [];
  const plateaus = new Plateaus(settle, ({ time, end, value, most, flat }) =>
    found.push([time, end, Number(value.toFixed(3)), Number((most - value).toFixed(3)), flat]),
  );
  for (const [index, volts] of samples.entries()) plateaus.add(10 * index, volts);
  plateaus.close();
  expect(found).toEqual(expected);
});

describe('settled levels', () => {
  const LIMITS = { 'input-high': [MIN, 2], 'input-low': [MAX, 0.8], 'output-high': [MIN, 2.4] };
  const [HIGH, LOW, OUTPUT] = ['input-high passes', 'input-low passes', 'output-high passes'];

  // Volts for 10 ns each; `~` marks a slope, and `.` a time with no plateau.
  it.each([
    ['a whole pulse', '0 3 0', {}, [LOW, HIGH, OUTPUT, LOW]],
    ['at the thresholds, and too weak for an output', '0.8 2 0.8', {}, [LOW, HIGH, 'output-high at 10: pin', LOW]],
    ['that sags after its best level', '0 2.1 3 2.2 0', {}, [LOW, HIGH, OUTPUT, LOW]],
    ['a weak one that began unseen', '2.1', {}, [HIGH, 'output-high doubts']],
    ['a weak one on a slope', '0 ~2.1 0', {}, [LOW, HIGH, 'output-high doubts', LOW]],
    [
      'weak ones with no supply seen',
      '0 2.1 0 2.1 0',
      { supplySeen: false },
      [LOW, HIGH, 'output-high doubts', LOW, HIGH, 'output-high at 30: pin', LOW],
    ],
    ['a pulse that falls short', '0 1.5 0', {}, ['input-high at 10: pin', LOW, LOW]],
    ['a dip that falls short', '3 1.5 3', {}, ['input-low at 10: pin', HIGH, OUTPUT, HIGH, OUTPUT]],
    ['one that rests for half its time', '0 1.5 . 0', {}, ['input-high at 10: pin', LOW, LOW]],
    ['one that rests for less', '0 1.5 . . 0', {}, []],
    ['one that never rests', '0 ~1.5 0', {}, []],
    ['one that is coarsely sampled', '0 1.5 0', { coarse: true }, ['input-high doubts', LOW, LOW]],
    [
      'two on a line that may float',
      '0 1.5 0 1.5 0',
      { traits: { floats: true } },
      [LOW, LOW, LOW, 'input-high doubts', 'input-high doubts'],
    ],
    [
      'three are a habit',
      '0 1.5 0 1.5 0 1.5 0',
      { supplySeen: false },
      [LOW, LOW, LOW, LOW, ...[10, 30, 50].map((time) => `input-high at ${time}: pin`)],
    ],
    [
      'one before a good pulse may be a ramp',
      '0 1.5 0 3 0',
      { supplySeen: false },
      [LOW, LOW, 'input-high doubts', HIGH, OUTPUT, LOW],
    ],
    [
      'one between good pulses is none',
      '0 3 0 1.5 0 3 0',
      { supplySeen: false },
      [LOW, HIGH, OUTPUT, LOW, LOW, 'input-high at 30: pin', HIGH, OUTPUT, LOW],
    ],
    ['a line that never leaves the middle', '1.5', {}, ['input-high doubts', 'input-low doubts']],
    ['or only drifts there', '~1.5', {}, []],
  ])('%s', (_, story, context, expected) => {
    const { heard, gauges } = bench(LIMITS);
    const levels = new LevelCheck({ label: 'pin', traits: {}, gauges, supplySeen: true, coarse: false, ...context });
    for (const [index, word] of story.split(' ').entries()) {
      const level = around(10 * index, Number(word.replace('~', '')), 0);
      if (word !== '.') levels.add({ ...level, end: level.time + 10, flat: !word.startsWith('~') });
    }
    levels.cut();
    expect(heard).toEqual(expected);
  });
});

describe('the rails', () => {
  const LIMITS = {
    ...{ 'vcc-min': [MIN, 3], 'vcc-max': [MAX, 3.6], 'clamp-min': [MIN, 3, 4.75], 'clamp-max': [MAX, 3.6, 5.25] },
    ...{ 'vcc-absolute-max': [MAX, 4.6], 'clamp-absolute-max': [MAX, 6], 'rail-absolute-min': [MIN, -0.5] },
    ...{ 'rail-difference': [MAX, 3.6], 'power-to-reset': [MIN, 10 * MS] },
    ...Object.fromEntries(
      ['up-reset', 'up-order', 'down-reset', 'down-order'].map((name) => [`power-${name}`, [MIN, 0]]),
    ),
  };

  // Each step is `milliseconds VCC clamp GRST# PRST#`, with a sample each millisecond. Times come out in milliseconds.
  it.each([
    ['with a hole in one of them', 'vccp', '3 3.3 5 3 3, 1 9 NaN 3 3, 3 3.3 5 3 3', /./, []],
    ['steady and in range', 'vccp', '3 3.3 5 3 3', /./, []],
    [
      'steady and low throughout a short capture',
      'vccp',
      '4 2.8 4.5 3 3',
      /./,
      ['vcc-min at 0: VCC', 'clamp-min at 0: VCCP'],
    ],
    ['which in reset may be a ramp', 'vccp', '4 2.8 5 3 0', /./, ['vcc-min doubts']],
    ['low for too long to be a ramp', 'vccp', '3 0 0 0 0, 25 2.8 3.3 0 0', /-min/, ['vcc-min at 3: VCC']],
    ['low for less', 'vccp', '3 0 0 0 0, 15 2.8 3.3 0 0', /-min/, []],
    ['a clamp passing between its ranges', 'vccp', '3 3.3 3.3 3 3, 3 3.3 4 3 3, 3 3.3 5 3 3', /./, []],
    ['or resting there', 'vccp', '3 3.3 3.3 3 3, 25 3.3 4 3 3', /./, ['clamp-max at 3: VCCP']],
    [
      'a surge',
      'vccp',
      '3 3.3 5 3 3, 1 4.7 6.1 3 3, 3 3.3 5 3 3',
      /./,
      ['vcc-absolute-max at 3: VCC', 'vcc-max at 3: VCC', 'clamp-absolute-max at 3: VCCP', 'clamp-max at 3: VCCP'],
    ],
    [
      'a brown-out, at its lowest',
      'vccp',
      '3 3.3 5 3 3, 1 2.8 5 3 3, 1 2.2 5 3 3, 1 2.8 5 3 3, 3 3.3 5 3 3',
      /vcc-min at/,
      ['vcc-min at 4: VCC'],
    ],
    ['one that brings a reset', 'vccp', '3 3.3 5 3 3, 1 2.2 5 0 3, 3 3.3 5 3 3', /./, []],
    ["a socket's rail, which is switched", 'vcca', '3 3.3 3.3 3 3, 1 3.3 2.2 3 3, 3 3.3 3.3 3 3, 3 3.3 0 3 3', /./, []],
    ['the other too', 'vccb', '3 3.3 3.3 3 3, 1 3.3 2.2 3 3, 3 3.3 3.3 3 3, 3 3.3 0 3 3', /./, []],
    [
      'a good power-up',
      'vccp',
      '3 0 0 0 0, 13 3.3 3.3 0 0, 2 3.3 3.3 3 3',
      /^power/,
      ['power-up-reset passes', 'power-up-order passes', 'power-to-reset passes'],
    ],
    [
      'a bad one',
      'vccp',
      '3 0 5 3 0, 3 3.3 5 3 0, 2 3.3 5 3 3',
      /./,
      [
        'rail-difference at 0: VCCP',
        'power-up-reset at 3: VCC',
        'power-up-order at 2: VCCP',
        'power-to-reset at 6: PRST#',
      ],
    ],
    [
      'a reset that ends before the clamp is up',
      'vccp',
      '13 3.3 0 0 0, 2 3.3 0 3 3',
      /^power/,
      ['power-to-reset at 13: PRST#'],
    ],
    ["which does not wait for a socket's", 'vcca', '13 3.3 0 0 0, 2 3.3 0 3 3', /^power/, ['power-to-reset passes']],
    ['a reset that may be a warm one', 'vccp', '4 3.3 5 3 0, 2 3.3 5 3 3', /^power/, ['power-to-reset doubts']],
    [
      'a good power-down',
      'vccp',
      '3 3.3 3.3 3 3, 3 3.3 0 0 0, 3 0 0 0 0',
      /^power/,
      ['power-down-reset passes', 'power-down-reset passes', 'power-down-order passes'],
    ],
    [
      'a bad one, dated as the rail began to go',
      'vccp',
      '3 3.3 3.3 3 3, 1 2.7 3.3 3 3, 1 1.5 3.3 3 3, 3 0 3.3 0 0',
      /^power/,
      ['power-down-reset at 4: VCC', 'power-down-order at 5: VCCP'],
    ],
  ])('%s', (_, clamp, story, wanted, expected) => {
    const { heard, gauges } = bench(LIMITS);
    const supplies = new Supplies(
      new Map([
        ['vcc', 0],
        [clamp, 1],
      ]),
      gauges,
    );
    let now = 0;
    for (const step of story.split(', ')) {
      const [length, vcc, clampVolts, grst, prst] = step.split(' ').map(Number);
      for (const end = now + length; now < end; now++) supplies.add(now * MS, [9, vcc, clampVolts], 1, grst, prst);
    }
    supplies.cut();
    const shown = heard.filter((text) => wanted.test(text) && (wanted.source === '^power' || !text.endsWith('passes')));
    expect(shown.map((text) => text.replace('000000:', ':'))).toEqual(expected);
  });
});

it.each([
  ['pci', 'ad cbe par idsel', 'vccp floats'],
  ['pci', 'serr clkrun inta intb rst', 'vccp pulledUp'],
  ['pci', 'grst pme', 'pulledUp'],
  ['pci', 'req', 'vccp output'],
  ['pci', 'clk', 'vccp clock'],
  ['cardbus', 'int stschg', 'vccb pulledUp', 'b'],
  ['cardbus', 'gnt', 'vcca output', 'a'],
  ['cardbus', 'clk', 'vcca clock output', 'a'],
  ['cardbus', 'rst', 'vcca pulledUp output', 'a'],
  ['pccard', 'd', 'vcca floats pulledUp', 'a'],
  ['pccard', 'a ce1 ce2 reg oe we iord iowr', 'vcca pulledUp output', 'a'],
  ['serial', 'sda', 'pulledUp'],
  ['p2c', 'data latch', 'output'],
  ['irqser', 'line', 'pulledUp'],
  ['sideband', 'suspend', 'pulledUp'],
  ['sideband', 'spkrout', 'pulledUp output'],
])('the pins of %s named %s are: %s', (family, roles, expected, socket?) => {
  for (const role of roles.split(' ')) {
    const { rail = [], settle, ...flags } = traitsOf(family, role, socket);
    expect([rail, Object.keys(flags).filter((flag) => flags[flag])].flat().join(' ')).toBe(expected);
    expect(settle).toBeGreaterThan(0);
  }
});

it('holds clocks, outputs and inputs each to their own rules', () => {
  const rules = ['clock-slew-min', 'output-high', 'transition-max', 'input-high'];
  const [clock, output, input] = [{ clock: true }, { output: true }, {}].map((traits) =>
    rules.filter((rule) => concerns(rule, traits)),
  );
  expect([clock, output, input]).toEqual(rules.slice(0, 3).map((rule) => [rule, 'input-high']));
});

it.each([
  ['a level', true, {}, 'pin-overvoltage at 0: pin'],
  ['a slope', false, {}, undefined],
  ['a coarsely sampled level', true, { coarse: true }, 'pin-overvoltage at 0: pin'],
  ["a clock's level", true, { traits: { clock: true } }, 'pin-overvoltage at 0: pin'],
  [
    "a coarsely sampled clock's, which may be its overshoot",
    true,
    { coarse: true, traits: { clock: true } },
    'pin-overvoltage doubts',
  ],
])('holds to the rating %s', (_, flat, context, expected) => {
  const { heard, gauges } = bench({ 'input-high': [MIN, 2], 'input-low': [MAX, 0.8], 'pin-overvoltage': [MAX, 4] });
  new LevelCheck({ label: 'pin', traits: {}, gauges, coarse: false, ...context }).add({
    ...around(0, 5, 0),
    end: 9,
    flat,
  });
  expect(heard[0]).toBe(expected);
});
