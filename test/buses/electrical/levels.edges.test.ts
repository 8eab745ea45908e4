import { describe, expect, it } from 'vitest';
import { around } from '../../../src/buses/electrical/gauge.js';
import { LevelCheck } from '../../../src/buses/electrical/levels.js';
import { bench, MAX, MIN } from './bench.js';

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
