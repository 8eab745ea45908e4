import { describe, expect, it } from 'vitest';
import { Supplies } from '../../../src/buses/electrical/supplies.js';
import { bench, MS, RAIL_LIMITS } from './bench.js';

describe('the rails', () => {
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
    const { heard, gauges } = bench(RAIL_LIMITS);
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
