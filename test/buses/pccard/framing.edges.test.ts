import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../listener.js';
import { all, DOUBT, FAIL, IO, NONE, PASS, run, testSteps } from './bench.js';

describe('the shape of a cycle', () => {
  const WORD = (at) => `${at} A=2 CE2=0, ${at + 100} IOWR, ${at + 300} IOWR`;
  const BYTE = (at, address = 3, strobe = 'IOWR') =>
    `${at} A=${address} CE2=1, ${at + 100} ${strobe}, ${at + 300} ${strobe}`;

  testSteps([
    ['an enable on the fall', '200 CE1 OE, 400 OE', { 'enable-setup': PASS }],
    ['or in its sample', '200 CE1 OE, 400 OE', { 'enable-setup': DOUBT }, { resolution: 5 }],
    [
      'faults that slow samples may have made',
      '200 OE, 250 CE1, 300 REG, 400 OE',
      { 'enable-setup': DOUBT, 'reg-stable': DOUBT },
      { resolution: 26 },
    ],
    [
      'two strobes are one fault',
      '100 CE1, 200 OE, 250 WE, 300 A=2, 400 OE, 450 WE',
      { 'strobe-overlap': FAIL, 'address-stable': NONE },
    ],
    [
      'the terminal count of a DMA transfer is no cycle',
      '100 CE1, 200 IORD, 250 WE, 400 WE IORD',
      { 'strobe-overlap': NONE },
    ],
    [
      'video on the address lines',
      '100 CE1, 200 OE, 210 IOIS16 A=10, 220 IOIS16, 230 IOIS16, 400 OE',
      { 'address-stable': DOUBT, 'address-setup': NONE },
    ],
    ['needs a pixel clock', '100 CE1, 200 OE, 210 IOIS16 A=10, 220 IOIS16, 400 OE', { 'address-stable': FAIL }],
    ['a cycle that began unseen', '0 CE1 OE, 100 A=2, 400 OE', { 'address-stable': NONE }],
    ['a strobe that comes out of x', '100 CE1 OE=x, 200 OE=0, 300 A=2, 400 OE', { 'address-stable': NONE }],
    ['a cycle that loses an enable', '100 CE1, 200 OE, 300 CE2=x, 400 OE', { 'strobe-overlap': NONE }],
    ['a cycle that a reset ends', '100 CE1, 200 OE, 300 RESET, 400 OE', { 'strobe-overlap': NONE }],
    [
      'a split word, and one that is not',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, ${WORD(1000)}, ${BYTE(1400, 5)}, ${WORD(1800)}, ${BYTE(2200, 3, 'IORD')}, ${WORD(2600)}, ${BYTE(3000, 2)}`,
      { 'io-word-split': '1 3 0' },
    ],
    ['a host that never splits words', `${IO}, ${WORD(200)}, ${BYTE(600, 5)}`, { 'io-word-split': NONE }],
    ['a 16-bit port', `${IO} IOIS16, ${WORD(200)}, ${BYTE(600)}`, { 'io-word-split': NONE }],

    [
      'a byte is no half of a word',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, ${BYTE(1000, 2)}, ${BYTE(1400, 6)}`,
      { 'io-word-split': PASS },
    ],
    [
      'nor is the upper lane alone',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, 950 CE1, ${WORD(1000)}, 1350 CE1, ${BYTE(1400, 6)}`,
      { 'io-word-split': PASS },
    ],
    [
      'a word whose CE2# follows IOIS16#',
      `${IO} CE2, 200 IOWR, 250 CE2, 400 IOWR, ${BYTE(600)}`,
      { 'io-word-split': PASS },
    ],
    [
      'memory is no odd half',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, ${WORD(1000)}, ${BYTE(1400, 3, 'WE')}`,
      { 'io-word-split': '1 1 0' },
    ],
    [
      'a disorderly cycle may be',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, ${WORD(1000)}, 1400 IOWR, 1500 A=4, 1700 IOWR, ${BYTE(1800, 6)}`,
      { 'io-word-split': PASS },
    ],
    [
      'the next card may have a window of fixed width',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, 910 ${all('z')}, 920 ${all(1)}, 930 CE1 REG, ${WORD(1000)}, ${BYTE(1400, 6)}`,
      { 'io-word-split': PASS },
    ],
    ['an attribute byte on the upper lane', '100 CE2 REG, 200 OE, 600 OE', { 'attribute-odd-byte': FAIL }],
    ['an attribute byte with A0 undefined', '100 CE1 REG A[0]=x, 200 OE, 600 OE', { 'attribute-odd-byte': NONE }],
    ['an enable a sample before the fall', '195 CE1, 200 OE, 400 OE', { 'enable-setup': PASS }, { resolution: 5 }],
    [
      'a strobe that selects nothing is no rival',
      '100 CE1, 200 OE, 250 IORD, 300 IORD, 400 OE',
      { 'strobe-overlap': PASS },
    ],
    [
      'with REG# low, it is one',
      `${IO}, 200 IORD, 250 WE, 400 WE IORD`,
      { 'strobe-overlap': FAIL, 'io-strobe-width': NONE, 'we-width': NONE },
    ],
    ['a rival is forgotten', '100 CE1, 200 OE, 250 WE, 400 OE WE, 500 WE, 700 WE', { 'strobe-overlap': '1 1 0' }],
    ['a late enable leaves the timing unjudged', '200 WE, 250 CE1, 400 WE', { 'enable-setup': FAIL, 'we-width': NONE }],
    [
      'video does not excuse A[3:0]',
      '100 CE1, 200 OE, 210 IOIS16, 220 IOIS16 A=8, 230 IOIS16, 400 OE',
      { 'address-stable': FAIL },
    ],
    [
      'a pixel clock alone leaves the timing unjudged',
      '100 CE1, 200 WE, 210 IOIS16, 220 IOIS16, 230 IOIS16, 400 WE',
      { 'we-width': NONE },
    ],
    ['a cycle that begins with an enable undefined', '100 CE1 CE2=x, 200 OE, 400 OE', { 'strobe-overlap': NONE }],
    ['a cycle that loses REG#', '100 CE1 REG, 200 OE, 300 REG=x, 400 OE', { 'strobe-overlap': NONE }],
    ['a cycle that loses only READY', '100 CE1, 200 OE, 300 READY=x, 400 OE', { 'strobe-overlap': PASS }],
    [
      'with no time base, a strobe of three samples may hide a gap',
      '1 CE1, 2 OE, 3 REG, 5 OE',
      { 'reg-stable': DOUBT },
      { axis: SAMPLES },
    ],
    ['and one of four may not', '1 CE1, 2 OE, 3 REG, 6 OE', { 'reg-stable': FAIL }, { axis: SAMPLES }],
  ]);
});

it.each([
  ['100 CE1, 200 OE, 250 WE, 400 OE WE', 250, '{we} and {oe} were low at the same time', ['we', 'oe']],
  ['200 OE, 250 CE2, 400 OE', 250, '{ce2} fell after {oe}; it must fall first', ['ce2', 'oe']],
  ['100 CE1, 200 IORD, 250 REG, 400 IORD', 250, '{reg} fell after {iord}; it must fall first', ['reg', 'iord']],
  ['100 CE1, 200 WE, 250 CE2, 400 WE', 250, '{ce2} changed while {we} was low', ['ce2', 'we']],
  ['100 CE1, 200 WE, 250 A=20, 300 A=2, 400 WE', 250, '{a[5]} changed while {we} was low', ['a[5]', 'we']],
  ['100 CE1, 200 WE, 250 REG, 400 WE', 250, '{reg} changed while {we} was low', ['reg', 'we']],
  [
    '100 CE1 REG A=1, 200 OE, 600 OE',
    200,
    'An attribute read addressed an odd byte; only even bytes exist there',
    undefined,
  ],
  ['100 CE1, 200 WE, 220 WAIT, 400 WE', 400, '{we} rose while the card held {wait} low', ['we']],
  [
    `${IO}, 200 IORD INPACK, 280 D=1, 390 D=z, 400 IORD`,
    390,
    'The card let go of {d} while {iord} was still low',
    undefined,
  ],
  ['100 RESET CE1, 200 OE, 400 OE', 200, 'The card was accessed while {reset} was high', undefined],
  [
    '0 RESET, 100 RESET CE1 READY, 3e7 OE, 4e7 OE',
    3e7,
    'The first access after a reset came while {ready} was low',
    undefined,
  ],
])('explains %s', (steps, time, message, signals) => {
  expect(run(steps).findings).toEqual([{ rule: expect.any(String), time, message, signals }]);
});
