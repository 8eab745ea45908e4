import { describe, expect, it } from 'vitest';
import { clocks, run, testScripts } from './bench.js';

const AT_DRIVER = { board: { probeAtDriver: true } };

/** The clock rises at 45, and the script goes on from there. */
const RISEN = '^ +15 clk=1';

const late = (change) => `+14 ${change} +1 clk=1 +15 clk=0`;
const setupFindings = (script) => run(script).findings.filter(({ rule }) => rule === 'setup');

describe('a change 1 ns before an edge', () => {
  const CONFIG_WRITE = ['', 'F cbe=b', 'F D cbe=0', 'I D', 'I T D', '', ''];
  const READ = ['', 'F cbe=6', 'F I D cbe=0', 'F I T D', 'F T D', 'I T D', '', ''];
  const DUAL = ['', 'F cbe=d', 'F cbe=7', 'I T D cbe=0', ''];
  const UNKNOWN = ['', 'F cbe=4', 'I D cbe=0', 'I T D', ''];

  it.each([
    ['ad[9]', 'a write', CONFIG_WRITE, [1, 3, 4]],
    ['ad[9]', 'a read', READ, [1, 3, 4, 5]],
    ['ad[0]', 'a dual address cycle', DUAL, [1, 2, 3]],
    ['ad[31]', 'a reserved command', UNKNOWN, [1, 3]],
    ['cbe[2]', 'a write', CONFIG_WRITE, [1, 2, 3, 4]],
    ['par', 'a write', CONFIG_WRITE, [2, 4, 5]],
    ['idsel', 'a configuration cycle', CONFIG_WRITE, [1]],
    ['idsel', 'a memory cycle', READ, []],
    ['ad[9]', 'a ready line that outlasts a write', ['', 'F cbe=7', 'I T D', 'I'], [1, 2]],
    ['perr', 'an idle bus', ['', ''], [0, 1]],
    ['lock', 'an idle bus', ['', ''], [0, 1]],
    ['inta', 'a write', CONFIG_WRITE, []],
  ])('of %s in %s is late only where the signal counts', (signal, _, table, counting) => {
    const level = signal.startsWith('cbe')
      ? (clock) => (Number.parseInt(/cbe=(.)/.exec(clock)?.[1], 16) >> 2) & 1
      : () => 1;
    const signalsOn = (index) => {
      const glitch = `+13 ${signal}=x +1 ${signal}=${level(table[index])} +1 clk=1 +15 clk=0`;
      const script = table.map((clock, n) => (n === index ? clocks(clock).replace('^', glitch) : clocks(clock)));
      return setupFindings(script.join(' ')).flatMap(({ signals }) => signals);
    };
    expect(table.map((_, index) => signalsOn(index))).toEqual(
      table.map((_, index) => (counting.includes(index) ? [signal] : [])),
    );
  });

  testScripts([
    ['of SERR# is late as it falls', `^ ${late('serr=0')}`, { setup: '0 1 0' }],
    ['but not as it rises', `serr=0 ^ ${late('serr=1')}`, { setup: '0 0 0' }],
    ['from high to floating is none on a pulled-up line', `^ ${late('stop=z')}`, { setup: '0 0 0' }],
    ['nor on REQ#', `^ ${late('req=z')}`, { 'req-setup': '0 0 0' }],
    [
      'from low to undefined is one',
      `perr=0 req=0 ^ ${late('perr=x req=x')}`,
      { setup: '0 1 0', 'req-setup': '0 1 0' },
    ],
    ['from floating to high is one on AD', `ad=z ^ frame=0 ${late('ad=ffffffff')}`, { setup: '0 1 0' }],
    ['and on C/BE#', `cbe=z ^ frame=0 ${late('cbe=f')}`, { setup: '0 1 0' }],
  ]);
});

describe('setup', () => {
  const noise = (changes) => Array.from({ length: changes }, (_, n) => `+0.125 ad=${n + 1}`).join(' ');

  testScripts([
    ['of 7 ns is enough', '^ +8 frame=0 +7 clk=1', { setup: '1 0 0' }],
    [
      'of 6 ns is not',
      '^ +9 frame=0 +6 clk=1',
      { setup: '0 1 0' },
      ['45: {frame} changed 6 ns before {clk} rose; it must be stable for 7 ns'],
    ],
    ['is judged once for a change', '^ perr=0 ^3', { setup: '1 0 0' }],
    ['goes by the last change that counts', '^ perr=0 +9 lock=0 +1 ad=1 +5 clk=1', { setup: '0 1 0' }],
    ['looks past changes that do not count', '^ perr=0 +10 ad=1 +5 clk=1', { setup: '1 0 0' }],
    ['looks past 31 of them', `^ +9 perr=0 ${noise(31)} +1 clk=1`, { setup: '0 1 0' }],
    ['is found after many of them', `^ ${noise(70)} +1 perr=0 +5 clk=1`, { setup: '0 1 0' }],
    ["takes a change at an edge's own time for the next edge's", `${RISEN} perr=0 +15 clk=0 ^`, { setup: '1 0 0' }],
    ['is followed across batches', '^ ad=5 ^ +9 | perr=0 +6 | clk=1', { setup: '0 1 0' }],
    ['is not judged in a reset', `rst=0 ^ ${late('perr=0 req=0')}`, { setup: '0 0 0', 'req-setup': '0 0 0' }],
    [
      'nor across one',
      '^ +10 perr=0 req=0 gnt=0 +1 rst=0 +1 rst=1 +3 clk=1',
      { setup: '0 0 0', 'req-setup': '0 0 0', 'gnt-setup': '0 0 0' },
    ],
    ['of PAR is not due after a reset', `^ frame=0 ^ rst=0 +1 rst=1 ${late('par=0')}`, { setup: '1 0 0' }],
    ['of REQ# is 12 ns', '^ +3 req=0 +12 clk=1 +15 clk=0 ^2', { 'req-setup': '1 0 0', 'gnt-setup': '0 0 0' }],
    [
      'of REQ# names its master',
      '^ +4 req[2]=0 +11 clk=1',
      { 'req-setup': '0 1 0' },
      ['45: {req[2]} changed 11 ns before {clk} rose; it must be stable for 12 ns'],
    ],
    ['of GNT# is 10 ns', 'req=1 ^ +5 gnt=0 +10 clk=1', { 'gnt-setup': '1 0 0', 'req-setup': '0 0 0' }],
    [
      'of GNT# names its master',
      '^ +6 gnt[1]=0 +9 clk=1',
      { 'gnt-setup': '0 1 0' },
      ['45: {gnt[1]} changed 9 ns before {clk} rose; it must be stable for 10 ns'],
    ],
  ]);
});

describe('at the driver', () => {
  testScripts(
    [
      ['an output is valid in 11 ns', `${RISEN} +11 perr=0 +4 clk=0 ^`, { 'output-valid': '1 0 0' }],
      ['and no later', `${RISEN} +12 perr=0 +3 clk=0 ^`, { 'output-valid': '0 1 0' }],
      ['an output holds for 2 ns', `${RISEN} +2 perr=0 +1 perr=1`, { 'output-hold': '1 0 0' }],
      [
        'and the first to change too soon is named',
        `${RISEN} +1 ad=1 cbe=1 perr=0`,
        { 'output-hold': '0 1 0' },
        ['46: {perr} changed 1 ns after {clk} rose; it must keep its value for 2 ns'],
      ],
      [
        'an address must hold too',
        'idsel=0 ^ frame=0 cbe=7 +15 clk=1 +1 idsel=1 ad=30',
        { 'output-hold': '1 1 0' },
        ['46: {ad[4]} changed 1 ns after {clk} rose; it must keep its value for 2 ns'],
      ],
      ['a line that did not count need not', `${RISEN} +1 ad=1 +2 perr=0`, { 'output-hold': '1 0 0' }],
      [
        'nothing is held over a reset',
        `${RISEN} +0.5 rst=0 +0.5 rst=1 perr=0 +14 clk=0 ^`,
        { 'output-hold': '0 0 0', 'output-valid': '0 0 0' },
      ],
      [
        'nor before the first edge',
        'ad=z +1 ad=0 perr=0 req=0 +1',
        { 'output-hold': '0 0 0', 'output-on': '0 0 0', 'arbitration-hold': '0 0 0' },
      ],
      [
        'each line that is driven is timed from the edge',
        `ad=z trdy=z par=z ${RISEN} +1 ad[3]=0 +0.5 trdy=1 +0.5 par=0 +1 par=1`,
        { 'output-on': '1 2 0', 'output-off': '0 0 0' },
        [
          '46: {ad[3]} was driven 1 ns after {clk} rose; it must float for 2 ns',
          '46.5: {trdy} was driven 1.5 ns after {clk} rose; it must float for 2 ns',
        ],
      ],
      [
        'each line that floats is timed from the edge',
        `${RISEN} +15 clk=0 +13 cbe=z +0.5 ad[7]=z +0.5 stop=z`,
        { 'output-off': '1 2 0', 'output-on': '0 0 0' },
        [
          '73.5: {ad[7]} floated 28.5 ns after {clk} rose; it must float within 28 ns',
          '74: {stop} floated 29 ns after {clk} rose; it must float within 28 ns',
        ],
      ],
      [
        'an undefined line does not float',
        `${RISEN} +1 ad=x par=x +1 ad=0 par=0`,
        { 'output-off': '0 0 0', 'output-on': '0 0 0' },
      ],
      ['nor does a high one', `${RISEN} +1 ad=ff +1 ad=0`, { 'output-off': '0 0 0', 'output-on': '0 0 0' }],
      ['but an undefined one may begin to', `ad=x ${RISEN} +1 ad=z`, { 'output-off': '1 0 0' }],
      [
        'REQ# and GNT# change from 2 to 12 ns after the edge',
        `${RISEN} +1 req=0 +1 gnt=0 +10 req=1 +1 gnt=1`,
        { 'arbitration-hold': '3 1 0', 'arbitration-valid': '3 1 0' },
        [
          '46: {req[0]} changed 1 ns after {clk} rose; it must keep its value for 2 ns',
          '58: {gnt[0]} changed 13 ns after {clk} rose; it must be valid within 12 ns',
        ],
      ],
    ],
    AT_DRIVER,
  );
});

describe("a change in an edge's own sample", () => {
  testScripts(
    [
      ['leaves setup and delay undecided', `${RISEN} perr=0`, { setup: '0 0 1', 'output-valid': '0 0 1' }],
      ['unless the line did not count', `${RISEN} ad=1`, { setup: '0 0 0', 'output-valid': '0 0 0' }],
      ['unlike one in the next', `${RISEN} +1 perr=0 req=0`, { setup: '0 0 0', 'req-setup': '0 0 0' }],
      [
        'leaves REQ# undecided',
        `gnt=1 ${RISEN} req=0`,
        { 'req-setup': '0 0 1', 'gnt-setup': '0 0 0', 'arbitration-hold': '0 0 1' },
      ],
      ['leaves a driver undecided', `ad=z ${RISEN} ad=0 cbe=z`, { 'output-on': '0 0 1', 'output-off': '0 0 1' }],
      [
        'is after the edge where times are exact',
        `${RISEN} perr=0 req=0`,
        { setup: '0 0 0', 'req-setup': '0 0 0', 'output-hold': '0 1 0', 'arbitration-hold': '0 1 0' },
        undefined,
        { uncertainty: 0 },
      ],
    ],
    { ...AT_DRIVER, uncertainty: 1 },
  );
});

describe('an output that changes 29 ns after the edge', () => {
  const script = `${RISEN} +15 clk=0 +14 perr=0 req=0 +31 clk=1`;
  testScripts(
    [
      [
        'is late with samples 11 ns apart',
        script,
        { 'output-valid': '0 1 0', 'output-hold': '1 0 0', 'arbitration-valid': '0 1 0' },
        undefined,
        { uncertainty: 11 },
      ],
      [
        'may have followed a missed edge with samples 12 ns apart',
        script,
        { 'output-valid': '0 0 1', 'output-hold': '0 0 1', 'arbitration-valid': '0 0 1', setup: '1 0 0' },
        undefined,
        { uncertainty: 12 },
      ],
      [
        'and a cycle is then doubted once for its hold time',
        `${RISEN} +15 perr=0 +15 perr=1`,
        { 'output-hold': '0 0 1' },
        undefined,
        { uncertainty: 12 },
      ],
    ],
    AT_DRIVER,
  );
});
