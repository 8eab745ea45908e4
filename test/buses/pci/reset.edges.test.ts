import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../listener.js';
import { clocks, edge, run, testScripts } from './bench.js';

describe('the width of a reset', () => {
  testScripts(
    ['rst', 'grst'].flatMap((line) => {
      const rule = line === 'rst' ? 'reset-width' : 'global-reset-width';
      return [
        ['of 1 ms is enough', '^ L=0 +1000000 L=1', '1 0 0'],
        ['of less is not', '^ L=0 +999999 L=1', '0 1 0'],
        ['ends when the line floats', '^ L=0 +10 L=z', '0 1 0'],
        ['passes if the part seen is enough', 'L=0 +1000000 L=1', '1 0 0'],
        ['is not judged if that part is short', 'L=0 +10 L=1', '0 0 0'],
        ['is not judged if it began undefined', '^ L=x +10 L=0 +10 L=1', '0 0 0'],
        ['is not judged if it ends undefined', '^ L=0 +10 L=x +10 L=1', '0 0 0'],
        ['is not judged across an unseen stretch', '^ L=0 +10 clk=x frame=x +10 clk=0 frame=1 +10 L=1', '0 0 0'],
        ['is not judged if it began in one', '^ clk=x frame=x +10 clk=0 frame=1 L=0 +10 L=1', '0 0 0'],
      ].map(([name, script, tally]) => [`${name} (${line})`, script.replaceAll('L', line), { [rule]: tally }]);
    }),
  );
});

describe('the clock before a reset ends', () => {
  testScripts(
    [
      ['has run for long enough', 'rst=0 ^11 rst=1', { 'reset-clock': '1 0 0' }],
      ['may have run before the capture', 'rst=0 ^3 rst=1', { 'reset-clock': '0 0 0' }],
      [
        'began too late',
        'rst=0 +1000 ^3 rst=1',
        { 'reset-clock': '0 1 0' },
        ['1090: {clk} had run for 75 ns when {rst} rose; it must run for 300 ns'],
      ],
      ['began again too late', 'rst=0 ^11 +1000 ^3 rst=1', { 'reset-clock': '0 1 0' }],
      ['has gone', 'rst=0 ^11 +2000 rst=1', { 'reset-clock': '0 1 0' }],
      ['never came', 'rst=0 +100001 rst=1', { 'reset-clock': '0 1 0' }],
      ['may only be slow', 'rst=0 +100000 rst=1', { 'reset-clock': '0 0 0' }],
      [
        'is timed from when it came into sight',
        'rst=0 clk=x frame=x +1000 clk=0 frame=1 ^3 rst=1',
        { 'reset-clock': '0 0 0' },
      ],
      [
        'is forgotten when out of sight',
        'rst=0 ^11 clk=x frame=x +10 clk=0 frame=1 +10 rst=1',
        { 'reset-clock': '0 0 0' },
      ],
    ],
    { limits: { 'pci/reset-clock': '300 ns' } },
  );
});

describe("CardBus's clocks in a reset", () => {
  testScripts(
    [
      ['are enough', '^ rst=0 ^3 rst=1', { 'reset-clocks': '1 0 0' }],
      ['are too few', '^ rst=0 ^2 rst=1', { 'reset-clocks': '0 1 0' }],
      ['are counted afresh', '^ rst=0 ^3 rst=1 ^ rst=0 ^2 rst=1', { 'reset-clocks': '1 1 0' }],
      ['may have begun before the capture', 'rst=0 ^2 rst=1', { 'reset-clocks': '0 0 0' }],
      ['do not count while the line is undefined', 'rst=x ^3 rst=0 ^2 rst=1', { 'reset-clocks': '0 0 0' }],
      ['may have come while it was', '^ rst=0 ^ rst=x ^3 rst=0 ^ rst=1', { 'reset-clocks': '0 0 0' }],
      ['or while the bus was unseen', '^ rst=0 ^ clk=x frame=x +90 clk=0 frame=1 ^ rst=1', { 'reset-clocks': '0 0 0' }],
      [
        'are not borrowed from the reset before',
        '^ rst=0 ^3 rst=1 ^ rst=x +1 rst=0 ^ rst=1',
        { 'reset-clocks': '1 0 0' },
      ],
    ],
    { cardbus: true, limits: { 'cardbus/reset-clocks': '3' } },
  );
});

describe('in a reset', () => {
  const DRIVEN = 'trdy=z devsel=z ^ trdy=1 devsel=1 ^ rst=0';
  testScripts([
    ['lines float within 40 ns', `${DRIVEN} +10 trdy=z +30 devsel=z +90 rst=1`, { 'reset-float': '1 0 0' }],
    [
      'the last line to float is named',
      `${DRIVEN} +10 trdy=z +31 devsel=z`,
      { 'reset-float': '0 1 0' },
      ['101: {devsel} was still driven 41 ns after {rst} fell; it must float within 40 ns'],
    ],
    [
      'so is one that never does',
      `${DRIVEN} devsel=z +90 rst=1 +10 trdy=z`,
      { 'reset-float': '0 1 0' },
      ['150: {trdy} was still driven 90 ns after {rst} fell; it must float within 40 ns'],
    ],
    ['an undefined line does not float', `${DRIVEN} trdy=x devsel=x +50 trdy=z devsel=z`, { 'reset-float': '0 1 0' }],
    [
      'a line that has floated since the capture began counts',
      'trdy=z +1 trdy=1 ^ rst=0 +50 trdy=z',
      { 'reset-float': '0 1 0' },
    ],
    ['a line that never showed z is not judged', 'trdy=x ^ trdy=1 ^ rst=0 +90 rst=1', { 'reset-float': '0 0 0' }],
    ['nor one that floats already', 'trdy=z ^ rst=0 +90 rst=1', { 'reset-float': '0 0 0' }],
    ['nor one that is not captured', '^ rst=0 +90 rst=1', { 'reset-float': '0 0 0' }, [], { without: ['stop'] }],
    ['nor any once the reset is undefined', `${DRIVEN} +10 rst=x +90 trdy=z devsel=z`, { 'reset-float': '0 0 0' }],
    ['nor any if its beginning was undefined', 'trdy=z ^ trdy=1 rst=x ^ rst=0 +90 rst=1', { 'reset-float': '0 0 0' }],
    ['a grant is wrong from the second clock', 'rst=0 gnt=0 ^3', { 'grant-during-reset': '0 1 0' }],
    ['unless the reset is undefined', 'rst=x gnt=0 ^3', { 'grant-during-reset': '0 0 0' }],
    [
      'a grant is reported anew in a reset that began unseen',
      'rst=0 gnt=0 ^2 rst=1 ^ clk=x frame=x +10 clk=0 frame=1 rst=0 ^2',
      { 'grant-during-reset': '0 2 0' },
    ],
  ]);

  it('a transaction under way is cut short, and none is decoded', () => {
    const { records } = run(clocks(', F, F I T D, F I T D rst=0, , F, I T D, rst=1, F, I T D,'));
    expect(records).toMatchObject([
      { start: edge(1), end: edge(2), truncated: true },
      { start: edge(8), truncated: false },
    ]);
  });

  it.each([['grst=0'], ['clkrun=0']])('but %s alone lets it finish', (change) => {
    expect(run(clocks(`, F, F I T D ${change}, I T D,`)).records).toMatchObject([{ termination: 'normal' }]);
  });
});

describe('as a reset ends', () => {
  testScripts([
    [
      'lines that were low just before are named',
      'rst=0 serr=0 req[1]=0 gnt=0 +10 rst=1 serr=1 req[1]=1',
      { 'active-at-reset-end': '0 1 0' },
      ['10: {serr} and {req[1]} were low when {rst} rose'],
    ],
    ['lines that fall with it are not', 'rst=0 +10 rst=1 irdy=0 req=0', { 'active-at-reset-end': '1 0 0' }],
    ['nor undefined ones', 'rst=0 irdy=x req=x +10 rst=1', { 'active-at-reset-end': '1 0 0' }],
    ['nothing is judged if it was undefined', 'rst=x irdy=0 +10 rst=1', { 'active-at-reset-end': '0 0 0' }],
    ['or becomes so', 'rst=0 irdy=0 +10 rst=x', { 'active-at-reset-end': '0 0 0' }],
    [
      'a state listing shows the row before',
      'rst=0 irdy=0 +1 rst=1 irdy=1',
      { 'active-at-reset-end': '0 1 0' },
      undefined,
      { without: ['clk'], axis: SAMPLES },
    ],
  ]);
});

describe('after a reset', () => {
  const SLOW = 'F cbe=3, I D cbe=0 *17, I T D';
  const UNSEEN = 'clk=x frame=x +10 clk=0 frame=1';
  testScripts(
    [
      ['FRAME# may fall on the fifth clock', 'rst=0, rst=1 *4, F, I T D', { 'reset-to-frame': '1 0 0' }],
      ['but not on the fourth', 'rst=0, rst=1 *3, F, I T D', { 'reset-to-frame': '0 1 0' }],
      ['only the first transaction is judged', 'rst=0, rst=1, F, I T D, F', { 'reset-to-frame': '0 1 0' }],
      [
        'clocks are not counted across an unseen stretch',
        `rst=0, rst=1, ${UNSEEN}, F cbe=a`,
        { 'reset-to-frame': '0 0 0', 'reset-to-config': '0 0 0' },
      ],
      ['a target may be slow', `rst=0, rst=1 *5, ${SLOW}`, { 'target-initial-latency': '0 0 0' }],
      ['as it may not be without one', `, ${SLOW}`, { 'target-initial-latency': '0 1 0' }],
    ].map(([name, table, tallies]) => [name, clocks(table), tallies]),
  );

  it('findings carry the count and its limit', () => {
    const { findings } = run(clocks(', rst=0 *2, rst=1 *2, F'), { cardbus: true });
    expect(findings.filter(({ rule }) => /^reset-(clocks|to)/.test(rule))).toMatchObject([
      { rule: 'reset-clocks', measured: 2, limit: 100 },
      { rule: 'reset-to-frame', measured: 3, limit: 5 },
    ]);
  });
});
