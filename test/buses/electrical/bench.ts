import { Gauge } from '../../../src/buses/electrical/gauge.js';
import { listener, NANOSECONDS } from '../listener.js';

export const [MIN, MAX] = [1, -1];
export const MS = 1e6;

/** Gauges from `name: [sense, limit at 3.3 V, limit at 5 V, more of the spec]`, and what they tell the judge. */
export function bench(specs) {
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

export const RAIL_LIMITS = {
  ...{ 'vcc-min': [MIN, 3], 'vcc-max': [MAX, 3.6], 'clamp-min': [MIN, 3, 4.75], 'clamp-max': [MAX, 3.6, 5.25] },
  ...{ 'vcc-absolute-max': [MAX, 4.6], 'clamp-absolute-max': [MAX, 6], 'rail-absolute-min': [MIN, -0.5] },
  ...{ 'rail-difference': [MAX, 3.6], 'power-to-reset': [MIN, 10 * MS] },
  ...Object.fromEntries(
    ['up-reset', 'up-order', 'down-reset', 'down-order'].map((name) => [`power-${name}`, [MIN, 0]]),
  ),
};
