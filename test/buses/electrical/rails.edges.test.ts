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
    ['a rail that goes off and comes back', 'vccp', '3 3.3 5 3 3, 1 3.3 1.5 3 3, 3 3.3 5 3 3', /-min/, []],
    ['one that rests while off', 'vccp', '25 3.3 1.5 3 3', /-min/, []],
    ['a dip that does not surely end', 'vccp', '3 3.3 5 3 3, 1 2.5 5 3 3, 3 3 5 3 3', /vcc-min at/, []],
    ['low for a single block', 'vccp', '2 2.8 5 3 3', /./, []],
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
    ['nor the other', 'vccb', '13 3.3 0 0 0, 2 3.3 0 3 3', /^power/, ['power-to-reset passes']],
    ['a reset that is still rising', 'vccp', '13 3.3 5 3 0.8, 2 3.3 5 3 1.9', /^power/, []],
    ['one that has just risen', 'vccp', '13 3.3 5 3 0.8, 2 3.3 5 3 2', /^power/, ['power-to-reset passes']],
    [
      'one that is short only since power came',
      'vccp',
      '20 3.3 0 0 0, 5 3.3 5 3 0, 2 3.3 5 3 3',
      /^power/,
      ['power-to-reset at 25: PRST#'],
    ],
    [
      'a clamp rail that is still ramping as VCC comes',
      'vccp',
      '3 0 3.1 0 0, 3 3.3 3.3 0 0',
      /^power/,
      ['power-up-reset passes', 'power-up-order passes'],
    ],
    [
      'and one that has begun to fall as VCC goes',
      'vccp',
      '3 3.3 5 0 0, 3 0 4.7 0 0',
      /^power/,
      ['power-down-reset passes', 'power-down-order passes'],
    ],
    ['a rail that was never up cannot go', 'vccp', '3 2.5 0 3 3, 3 0 0 3 3', /^power/, []],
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

describe('a rail is averaged in blocks', () => {
  function play(samples, ns, name = 'vcc') {
    const { heard, gauges } = bench(RAIL_LIMITS);
    const supplies = new Supplies(new Map([[name, 0]]), gauges);
    for (const [index, volts] of samples.entries()) {
      if (volts === 'gap') supplies.cut();
      else supplies.add(1000 + index * ns, [volts], 0, 3, 3);
    }
    supplies.cut();
    return { heard, blocks: heard.filter((text) => text.startsWith('rail-absolute-min')).length };
  }
  const times = (count, ...volts) => Array.from({ length: count }, (_, index) => volts[index % volts.length]);

  it.each([
    ['of 8 samples', 16, 50, 2],
    ['and no fewer', 15, 50, 1],
    ['of 100 ns', 41, 5, 2],
    ['and no less, but for the last', 28, 5, 1],
    ['which needs its 8 samples', 29, 5, 2],
    ['or of any that span 0.5 ms', 5, 250e3, 2],
  ])('%s', (_, count, ns, blocks) => expect(play(times(count, 3.3), ns).blocks).toBe(blocks));

  it.each([
    ['a quiet one at 3.7 V is too high', times(64, 3.7), 'vcc-max at 1000: VCC'],
    ['and one at 3.5 V is not', times(64, 3.5), 'vcc-max passes'],
    ['noise leaves 3.7 V undecided', times(64, 3.67, 3.73), 'vcc-max doubts'],
    ['and 3.5 V', times(64, 3.47, 3.53), 'vcc-max doubts'],
    ['but not 3.8 V', times(64, 3.77, 3.83), 'vcc-max at 1000: VCC'],
    ['nor 3.4 V', times(64, 3.37, 3.43), 'vcc-max passes'],
    ['a step is no noise', [...times(8, 2.5), ...times(8, 3.5)], 'vcc-max passes'],
  ])('%s', (_, samples, verdict) => {
    const verdicts = play(samples, 50).heard.filter((text) => text.startsWith('vcc-max'));
    expect([...new Set(verdicts)]).toEqual([verdict]);
  });

  it('and what it was before a gap is forgotten', () => {
    const going = (...between) => play([...times(8, 3.3), ...between, ...times(8, 0)], 50).heard;
    expect(going()).toContain('power-down-reset at 1400: VCC');
    expect(going('gap').filter((text) => text.startsWith('power'))).toEqual([]);
  });

  it('and a clamp rail alone is in no order with VCC', () => {
    const { heard } = play([...times(8, 0), ...times(8, 3.3)], 50, 'vccp');
    expect(heard.filter((text) => /^(power|rail-difference)/.test(text))).toEqual([]);
  });
});
