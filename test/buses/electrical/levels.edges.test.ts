import { describe, expect, it } from 'vitest';
import { around } from '../../../src/buses/electrical/gauge.js';
import { LevelCheck } from '../../../src/buses/electrical/levels.js';
import { bench, MAX, MIN } from './bench.js';

describe('settled levels', () => {
  const LIMITS = { 'input-high': [MIN, 2], 'input-low': [MAX, 0.8], 'output-high': [MIN, 2.4] };
  const [HIGH, LOW, OUTPUT] = ['input-high passes', 'input-low passes', 'output-high passes'];

  // Volts for 10 ns each; `~` marks a slope, `*3` a level three times as long, and `.` a time with no plateau.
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
    ['by the longer of two rests', '0 1.5*3 1.2 0', {}, ['input-high at 10: pin', LOW, LOW]],
    ['whichever comes first', '0 1.2 1.5*3 0', {}, ['input-high at 20: pin', LOW, LOW]],
    ['a rest on the way to the other level', '0 1.5 3 0', {}, [LOW, HIGH, OUTPUT, LOW]],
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
    let now = 0;
    for (const word of story.split(' ')) {
      const [volts, length = 1] = word.replace('~', '').split('*').map(Number);
      const level = around(now, volts, 0);
      now += 10 * length;
      if (word !== '.') levels.add({ ...level, end: now, flat: !word.startsWith('~') });
    }
    levels.cut();
    expect(heard).toEqual(expected);
  });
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

it('counts every poor level, though it keeps only a hundred', () => {
  const { heard, gauges } = bench({ 'input-high': [MIN, 2], 'input-low': [MAX, 0.8] });
  const levels = new LevelCheck({ label: 'pin', traits: {}, gauges, supplySeen: false, coarse: false });
  for (let index = 0; index <= 2 * 103; index++)
    levels.add({ ...around(10 * index, index % 2 ? 1.5 : 0, 0), end: 10 * index + 10, flat: true });
  levels.cut();
  const failures = heard.filter((text) => text.startsWith('input-high at'));
  expect([failures.length, new Set(failures).size]).toEqual([103, 100]);
});

it('holds a low level to its rating and to the output limit', () => {
  const limits = { 'input-high': [MIN, 2], 'input-low': [MAX, 0.8], 'output-low': [MAX, 0.5] };
  const { heard, gauges } = bench({ ...limits, 'pin-undervoltage': [MIN, -0.5] });
  const levels = new LevelCheck({ label: 'pin', traits: {}, gauges, supplySeen: true, coarse: false });
  for (const [index, volts] of [3, 0.6, 3, -0.6].entries())
    levels.add({ ...around(10 * index, volts, 0), end: 10 * index + 10, flat: true });
  expect(heard.filter((text) => text.includes(' at '))).toEqual([
    'output-low at 10: pin',
    'pin-undervoltage at 30: pin',
  ]);
});
