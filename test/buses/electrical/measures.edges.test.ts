import { describe, expect, it } from 'vitest';
import { Crossing } from '../../../src/buses/electrical/crossing.js';
import { around, Gauge } from '../../../src/buses/electrical/gauge.js';
import { Plateaus, Quantisation } from '../../../src/buses/electrical/plateau.js';
import { Excursion } from '../../../src/buses/electrical/rail.js';
import { NANOSECONDS } from '../listener.js';
import { bench, MAX, MIN } from './bench.js';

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

  it.each([
    ['V', { measured: 7, limit: 5, unit: 'V' }],
    ['ns', { measured: 7, limit: 5 }],
  ])('names the unit %s in its evidence unless it is the usual one', (unit, evidence) => {
    const given = [];
    const rule = { active: true, fail: (_time, _message, found) => given.push(found) };
    new Gauge(rule, { sense: MAX, limits: new Map(), unit, says: '' }, NANOSECONDS).hold(around(0, 7, 0), 5, 'pin');
    expect(given).toEqual([evidence]);
  });

  it('ranks readings by their distance from their own limits', () => {
    const gauge = bench({ max: [MAX, 5] }).gauges('max');
    gauge.hold(around(0, 3.5, 0), 3.6, 'pin');
    gauge.hold(around(0, 5, 0), 5.25, 'pin');
    expect(gauge.worst).toEqual({ worst: 3.5, limit: 3.6 });
  });

  it('keeps no reading for a rule that is off', () => {
    const gauge = new Gauge({ active: false }, { sense: MAX, limits: new Map(), unit: 'V', says: '' }, NANOSECONDS);
    gauge.hold(around(0, 7, 0), 5, 'pin');
    expect(gauge.worst).toBeUndefined();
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

it.each([
  ['no step', [1, 1], 0.01],
  ['the smallest step', [1, 1.04, 1.04, 1.16], 0.03],
  ["a step so large that it is the signal's", [1, 1.25], 0.01],
])('allows for quantisation by %s', (_, samples, tolerance) => {
  const quantisation = new Quantisation();
  for (const volts of samples) quantisation.add(volts);
  expect(quantisation.tolerance).toBeCloseTo(tolerance, 6);
});
