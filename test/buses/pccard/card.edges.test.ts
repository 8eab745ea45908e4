import { describe } from 'vitest';
import { all, DOUBT, FAIL, IO, NONE, PASS, testSteps } from './bench.js';

describe('what the card answers', () => {
  testSteps([
    [
      'data long after the address',
      '100 A=2 CE1, 400 OE, 500 D=1, 900 OE, 950 D=z',
      { 'oe-access': '1 0 0 100', 'address-access': NONE, 'data-float': '1 0 0 50' },
    ],
    [
      'data soon after it',
      '100 A=2, 150 CE1, 449 OE, 500 D=1, 900 OE',
      { 'oe-access': NONE, 'address-access': '1 0 0 350' },
    ],
    ['data that was there already', '100 A=2 CE1 D=1, 200 OE, 900 OE', { 'address-access': NONE }],
    ['data on the fall itself', '100 A=2 CE1, 200 OE D=1, 900 OE', { 'address-access': '1 0 0 100' }],
    ['an address that was never seen to change', '0 CE1, 100 OE, 200 D=1, 900 OE', { 'address-access': NONE }],
    [
      'late data that a line with no channel may excuse',
      '100 A=2 CE1, 200 OE, 805 D=1, 900 OE',
      { 'address-access': DOUBT },
      { without: ['REG'], resolution: 5 },
    ],
    [
      'later data that it cannot',
      '100 A=2 CE1, 200 OE, 806 D=1, 900 OE',
      { 'address-access': '0 1 0 706' },
      { without: ['REG'], resolution: 5 },
    ],
    [
      'data at the limit needs no excuse',
      '100 A=2 CE1, 200 OE, 700 D=1, 900 OE',
      { 'address-access': '1 0 0 600' },
      { without: ['CE2'] },
    ],
    [
      'nor at the limit after OE#',
      '100 A=2 CE1, 400 OE, 700 D=1, 900 OE, 1000 OE, 1301 D=2, 1400 OE',
      { 'oe-access': '1 0 1 300' },
      { without: ['CE2'] },
    ],
    [
      'samples that may hide a gap in memory',
      '100 A=2 CE1, 200 OE, 300 D=1, 900 OE',
      { 'address-access': DOUBT },
      { resolution: 26 },
    ],
    ['and that may not', '100 A=2 CE1, 200 OE, 300 D=1, 900 OE', { 'address-access': '1 0 0 200' }, { resolution: 25 }],
    [
      'an I/O read',
      `${IO}, 120 IOIS16, 200 IORD, 230 INPACK, 280 D=1, 400 IORD, 410 D=z, 440 INPACK`,
      {
        'iois16-delay': '1 0 0 20',
        'inpack-assert': '1 0 0 30',
        'io-read-access': '1 0 0 80',
        'inpack-release': '1 0 0 40',
        'io-read-data-hold': PASS,
        'data-float': NONE,
      },
    ],
    [
      'that is not acknowledged',
      `${IO}, 200 IORD, 380 D=1, 400 IORD`,
      {
        'io-read-access': NONE,
        'io-read-data-hold': NONE,
        'inpack-assert': NONE,
        'inpack-release': NONE,
        'iois16-delay': NONE,
      },
    ],
    [
      'that may be two',
      `${IO}, 200 IORD INPACK, 280 D=1, 400 IORD`,
      { 'io-read-access': DOUBT, 'inpack-assert': DOUBT, 'io-read-data-hold': NONE },
      { resolution: 91 },
    ],
    ['whose data is taken away', `${IO}, 200 IORD INPACK, 280 D=1, 390 D=z, 400 IORD`, { 'io-read-data-hold': FAIL }],
    [
      'whose INPACK# lasts into the next',
      `${IO}, 200 IORD INPACK, 400 IORD, 500 IOWR, 600 INPACK, 700 IOWR`,
      { 'inpack-release': NONE },
    ],
    [
      'IOIS16# before the enable',
      '100 A=2, 110 IOIS16, 150 CE1 REG, 200 IOWR, 400 IOWR',
      { 'iois16-delay': '1 0 0 0' },
    ],
    ['IOIS16# before the address', '50 IOIS16, 100 A=2 CE1 REG, 200 IOWR, 400 IOWR', { 'iois16-delay': NONE }],
    [
      'IOIS16# with the port not seen',
      `${IO}, 190 IOIS16, 200 IOWR, 400 IOWR, 500 IOWR, 540 IOIS16, 700 IOWR`,
      { 'iois16-delay': '0 1 0 40' },
      { without: ['REG'] },
    ],
    [
      'data that the next cycle takes over',
      '100 CE1, 200 OE, 300 D=1, 400 OE, 450 CE1, 500 CE1, 900 D=z',
      { 'data-float': NONE },
    ],
    ['or that other data replaces', '100 CE1, 200 OE, 300 D=1, 400 OE, 450 D=2, 900 D=z', { 'data-float': NONE }],

    ['though it may come too late', '0 CE1, 100 OE, 601 D=1, 900 OE', { 'address-access': '0 1 0 601' }],
    ['late data with every line in sight', '100 A=2 CE1, 200 OE, 701 D=1, 900 OE', { 'address-access': '0 1 0 601' }],
    [
      'late data that an upper address line may excuse',
      '100 A=2 CE1, 200 OE, 701 D=1, 900 OE',
      { 'address-access': DOUBT },
      { addressLines: 0xffff },
    ],
    [
      'REG# starts the access time too',
      '100 A=2 CE1, 150 REG, 200 OE, 300 D=1, 900 OE',
      { 'address-access': '1 0 0 150' },
    ],
    [
      'a faster card is held to OE# sooner',
      '100 A=2 CE1, 150 OE, 201 D=1, 900 OE',
      { 'oe-access': '0 1 0 51' },
      { cardSpeed: 100 },
    ],
    [
      'and its attribute memory to 300 ns',
      '100 A=2 CE1 REG, 249 OE, 401 D=1, 900 OE',
      { 'address-access': '0 1 0 301' },
      { cardSpeed: 100 },
    ],
    [
      'a lane that is not read',
      '100 A=2 CE1 D=0, 200 OE, 300 D=1, 850 D=101, 900 OE',
      { 'address-access': '1 0 0 200' },
    ],
    [
      'data that never comes',
      '100 A=2 CE1 D=0, 200 OE, 850 D=z, 900 OE',
      { 'address-access': NONE, 'data-float': NONE },
    ],
    [
      'the data of a write is no answer',
      '100 A=2 CE1, 200 WE, 850 D=1, 900 WE, 1100 D=z',
      { 'address-access': NONE, 'data-float': NONE },
    ],
    [
      'data floats with its last line',
      '100 CE1, 200 OE, 300 D=1, 400 OE, 420 D[0]=z, 450 D=z, 900 A=2',
      { 'data-float': '1 0 0 50' },
    ],
    ['and only then', '100 CE1, 200 OE, 300 D=1, 400 OE, 420 D=x, 430 CE1, 551 D=z', { 'data-float': '0 1 0 151' }],
    [
      'a card of unknown grade has 150 ns for that in attribute memory',
      '100 CE1 REG, 200 OE, 300 D=1, 600 OE, 750 D=z',
      { 'data-float': '1 0 0 150' },
    ],
    [
      'a float after a disorderly cycle is not timed',
      '100 CE1, 200 OE, 300 D=1, 400 OE, 450 OE=x, 460 OE=0, 500 OE, 900 D=z',
      { 'data-float': NONE },
    ],
    ['a memory read may lose its data', '100 CE1, 200 OE, 280 D=1, 390 D=z, 400 OE', { 'io-read-data-hold': NONE }],
    [
      'I/O data that never floated shows no hold',
      `${IO} D=0, 200 IORD INPACK, 280 D=1, 400 IORD`,
      { 'io-read-data-hold': NONE },
    ],
    ['nor does data that never came', `${IO}, 200 IORD INPACK, 400 IORD`, { 'io-read-data-hold': NONE }],
    [
      'I/O with no INPACK# in sight counts as answered',
      `${IO}, 200 IORD, 301 D=1, 400 IORD`,
      { 'io-read-access': '0 1 0 101' },
      { without: ['INPACK'] },
    ],
    [
      'I/O samples that cannot hide a gap',
      `${IO}, 200 IORD INPACK, 210 D=1, 400 IORD`,
      { 'io-read-access': '1 0 0 10' },
      { resolution: 90 },
    ],
    [
      'INPACK# may outlast the enable',
      `${IO}, 200 IORD INPACK, 400 IORD, 420 CE1, 430 CE1, 446 INPACK, 500 A=4`,
      { 'inpack-release': '0 1 0 46' },
    ],
    [
      'INPACK# after a loss of power',
      `${IO}, 200 IORD INPACK, 400 IORD, 410 ${all('z')}, 500 ${all(1)}, 600 INPACK`,
      { 'inpack-release': NONE },
    ],
    ['WP is no answer to memory', '100 A=2 CE1, 190 IOIS16, 200 OE, 400 OE', { 'iois16-delay': NONE }],
    ['IOIS16# with the address', `${IO} IOIS16, 200 IOWR, 400 IOWR`, { 'iois16-delay': '1 0 0 0' }],
    ['IOIS16# that never moved', '0 CE1 REG, 200 IOWR, 400 IOWR', { 'iois16-delay': NONE }],
    [
      'late IOIS16# with the whole port in sight',
      `${IO}, 136 IOIS16, 200 IOWR, 400 IOWR`,
      { 'iois16-delay': '0 1 0 36' },
      { addressLines: 0xffff },
    ],
    [
      'and with A15 missing',
      `${IO}, 136 IOIS16, 200 IOWR, 400 IOWR`,
      { 'iois16-delay': NONE },
      { addressLines: 0x7fff },
    ],
    [
      'IOIS16# is timed once',
      `${IO}, 120 IOIS16, 200 IOWR, 400 IOWR, 500 IOWR, 700 IOWR`,
      { 'iois16-delay': '1 0 0 20' },
    ],
    [
      'IOIS16# for a port selected in an earlier cycle',
      `${IO}, 200 IOWR, 400 IOWR, 450 IOIS16, 500 IOWR, 700 IOWR`,
      { 'iois16-delay': NONE },
    ],
  ]);
});
