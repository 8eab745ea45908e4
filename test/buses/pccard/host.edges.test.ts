import { describe, expect, it } from 'vitest';
import { all, FAIL, IO, NONE, PASS, run, testSteps } from './bench.js';

describe('what the host drives', () => {
  testSteps([
    [
      'a write',
      '100 A=2, 120 CE1, 200 WE, 230 D=1, 400 WE, 420 D=2, 430 CE1, 440 A=4',
      {
        'address-setup': '1 0 0 100',
        'write-enable-setup': '1 0 0 280',
        'write-data-setup': '1 0 0 170',
        'write-data-hold': '1 0 0 20',
        'enable-hold': '1 0 0 30',
        'write-address-hold': '1 0 0 40',
        'read-address-hold': NONE,
        'strobe-overlap': PASS,
        'enable-setup': PASS,
        'address-stable': PASS,
        'reg-stable': PASS,
        'enable-stable': PASS,
        'attribute-odd-byte': NONE,
        'wait-ignored': NONE,
        'access-in-reset': PASS,
        'access-before-ready': NONE,
      },
    ],
    [
      'REG# is an address line of memory',
      '100 A=2 CE1, 150 REG, 200 OE, 600 OE, 650 REG',
      { 'address-setup': '1 0 0 50', 'read-address-hold': '1 0 0 50', 'attribute-odd-byte': PASS },
    ],
    [
      'but not of I/O',
      '100 A=2 CE1, 150 REG, 200 IOWR D=1, 400 IOWR, 410 REG, 450 A=4',
      { 'io-address-setup': '1 0 0 100', 'io-reg-setup': '1 0 0 50', 'io-address-hold': '1 0 0 50' },
    ],
    [
      'the later enable of a word counts',
      '100 CE1, 150 CE2, 200 WE D=1, 400 WE',
      { 'write-enable-setup': '1 0 0 250' },
    ],
    ['whichever it is', '100 CE2, 150 CE1, 200 WE D=1, 400 WE', { 'write-enable-setup': '1 0 0 250' }],
    [
      'CE2# alone uses the upper lane',
      '100 CE2 D=0, 200 WE, 210 D=100, 300 D=101, 400 WE, 405 D=102 CE1, 450 D=2',
      {
        'write-enable-setup': '1 0 0 300',
        'write-data-setup': '1 0 0 190',
        'write-data-hold': '1 0 0 50',
        'enable-hold': NONE,
      },
    ],
    [
      'in I/O, CE2# may follow IOIS16#',
      `${IO}, 199 CE2, 200 IOWR D=1, 250 CE2, 400 IOWR`,
      { 'io-enable-setup': '1 0 0 100', 'enable-stable': PASS },
    ],
    ['unless it is the only enable', '100 CE2 REG, 200 IOWR, 250 CE1, 400 IOWR', { 'enable-stable': FAIL }],
    [
      'a word to an 8-bit port leaves the upper lane alone',
      `${IO} CE2 D=0, 200 IOWR, 390 D=100, 400 IOWR`,
      { 'io-write-data-setup': '1 0 0 300' },
    ],
    ['so does attribute memory', '100 CE1 CE2 REG D=0, 200 WE, 490 D=100, 500 WE', { 'write-data-setup': '1 0 0 400' }],
    [
      'floating data has no setup',
      '100 CE1, 200 WE, 400 WE, 401 D=1',
      { 'write-data-setup': NONE, 'write-data-hold': NONE },
    ],
    [
      'data that moves in the sample of the rise',
      '100 CE1 D=0, 200 WE, 400 WE D=1, 500 D=2',
      { 'write-data-setup': '1 0 1 300', 'io-write-data-setup': NONE },
      { resolution: 5 },
    ],
    ['the same in I/O', `${IO} D=0, 200 IOWR, 400 IOWR D=1`, { 'io-write-data-setup': '1 0 1 300' }, { resolution: 5 }],
    [
      'and exactly on it',
      '100 CE1 D=0, 200 WE, 400 WE D=1',
      { 'write-data-setup': '1 0 0 300', 'write-data-hold': '0 1 0 0' },
    ],
    [
      'only like cycles have a cycle time',
      '100 CE1, 200 OE, 400 OE, 450 OE, 650 OE, 680 WE, 880 WE, 920 OE, 1100 OE, 1110 REG, 1150 OE, 1500 OE',
      { 'cycle-time': '1 0 0 250', 'read-to-write': '1 0 0 30', 'write-to-read': '1 0 0 40' },
    ],
    ['I/O owes memory no gap', `${IO}, 200 IORD, 400 IORD, 401 WE, 700 WE`, { 'read-to-write': NONE }],
    [
      'a disorderly cycle parts its neighbours',
      '100 CE1, 200 OE, 400 OE, 450 OE, 500 A=2, 650 OE, 700 OE, 900 OE',
      { 'cycle-time': NONE, 'address-stable': '2 1 0' },
    ],

    ['nor memory I/O a cycle time', '100 CE1 REG, 200 OE, 600 OE, 610 IORD, 800 IORD', { 'io-cycle-time': NONE }],
    [
      'I/O cycles have one',
      `${IO}, 200 IORD, 400 IORD, 455 IORD, 650 IORD`,
      { 'io-cycle-time': '1 0 0 255', 'io-strobe-width': '2 0 0 195' },
    ],
    [
      'an abandoned cycle parts them too',
      '100 CE1, 200 OE, 400 OE, 450 OE, 500 OE=x, 650 OE=1, 700 OE, 900 OE',
      { 'cycle-time': NONE },
    ],
    [
      'so does a loss of power',
      `100 CE1, 200 OE, 400 OE, 450 ${all('z')}, 500 ${all(1)}, 600 CE1, 700 OE, 900 OE`,
      { 'cycle-time': NONE },
    ],
    [
      'a read has no data to hold',
      '100 CE1 D=1, 200 OE, 400 OE D=2',
      { 'write-data-setup': NONE, 'write-data-hold': NONE },
      { resolution: 5 },
    ],
    [
      'data that moves a sample after the rise was there for it',
      '100 CE1 D=0, 200 WE, 400 WE, 405 D=1',
      { 'write-data-setup': '1 0 0 300' },
      { resolution: 5 },
    ],
    [
      'data that stays was there too',
      '100 CE1 D=0, 200 WE, 400 WE',
      { 'write-data-setup': '1 0 0 300' },
      { resolution: 5 },
    ],
    ['an address as old as the capture meets a setup time', '0 CE1, 200 WE, 400 WE', { 'address-setup': '1 0 0 200' }],
    ['but cannot break one', '0 CE1, 5 WE, 400 WE', { 'address-setup': NONE }],
    [
      'nor can one from before the power came',
      `50 A=2 CE1, 60 ${all('z')}, 100 ${all(1)} CE1=0, 105 WE, 400 WE`,
      { 'address-setup': NONE, 'write-enable-setup': '1 0 0 300' },
    ],
    [
      'an address that comes out of x has changed',
      '50 A=x, 100 CE1, 195 A=0, 200 WE, 400 WE',
      { 'address-setup': '0 1 0 5' },
    ],
    ['so has such data', '50 D=x, 100 CE1, 200 WE, 395 D=0, 400 WE', { 'write-data-setup': '0 1 0 5' }],
    [
      'a word is as late as its later lane',
      '100 CE1 CE2 D=0, 200 WE, 300 D=1, 350 D=101, 400 WE',
      { 'write-data-setup': '1 0 0 50' },
    ],
    [
      'CE2# that rose does not count',
      '50 CE2, 100 CE1, 150 CE2, 200 WE, 400 WE',
      { 'write-enable-setup': '1 0 0 300' },
    ],
    ['nor does CE1# that rose', '50 CE1, 100 CE2, 150 CE1, 200 WE, 400 WE', { 'write-enable-setup': '1 0 0 300' }],
    [
      'CE2# alone sets up I/O',
      '100 REG, 150 CE2, 200 IOWR, 400 IOWR, 430 CE2',
      { 'io-enable-setup': '1 0 0 50', 'io-enable-hold': '1 0 0 30' },
    ],
    [
      'a hold is held to the grade of its own cycle',
      '100 CE1 REG, 200 OE, 250 D=1, 600 OE, 605 D=z, 625 A=2',
      { 'read-address-hold': '1 0 0 25' },
    ],
    [
      'the slowest grade asks for more',
      '100 CE1, 200 WE, 549 WE, 600 A=2',
      { 'write-address-hold': '0 1 0 51' },
      { cardSpeed: 600 },
    ],
    ['an attribute write has the limits of 250 ns', '100 CE1 REG, 200 WE, 349 WE', { 'we-width': '0 1 0 149' }],
  ]);
});

it.each([
  ['100 CE1, 195 A=30, 200 OE, 600 OE', 'address-setup', 'a[4]'],
  ['100 CE1, 195 REG, 200 OE, 600 OE', 'address-setup', 'reg'],
  ['100 CE1, 195 REG A=4, 200 OE, 600 OE', 'address-setup', 'a[2]'],
  ['100 CE1, 200 OE, 600 OE, 605 A=8', 'read-address-hold', 'a[3]'],
  ['100 CE1, 200 OE, 600 OE, 605 REG', 'read-address-hold', 'reg'],
  ['100 CE1 CE2, 200 OE, 600 OE, 605 CE2', 'enable-hold', 'ce2'],
  ['100 CE1 D=0, 200 WE, 600 WE, 605 D=20', 'write-data-hold', 'd[5]'],
  ['100 CE1, 195 CE2, 200 WE, 260 WE', 'write-enable-setup', 'ce2'],
  ['195 CE1 CE2, 200 WE, 260 WE', 'write-enable-setup', 'ce1'],
])('%s breaks %s on %s', (steps, rule, signal) => {
  expect(run(steps).findings).toMatchObject([{ rule, signals: [signal] }]);
});
