import { describe, expect, it } from 'vitest';
import { Grades } from '../../../src/buses/pccard/grades.js';
import { listener } from '../listener.js';
import { all, run } from './bench.js';

it.each([
  [undefined, undefined, 'lenient lenient attribute-read lenient'],
  [undefined, 120, '100ns 150ns attribute-read attribute-read'],
  [undefined, 50, 'lenient 100ns attribute-read attribute-read'],
  [undefined, 600, '600ns 600ns attribute-read 600ns'],
  [undefined, 900, '600ns lenient attribute-read lenient'],
  [600, 100, '600ns 600ns 600ns 600ns'],
])('a chosen speed of %s and a declared one of %s pick the limits', (chosen, declared, expected) => {
  const grades = new Grades(listener().judge, chosen);
  grades.declare(declared);
  const cycles = ['common', 'attribute'].map((space) => ({ space, spaceKnown: true, direction: 'read' }));
  const columns = cycles.flatMap((cycle) => [grades.forHost(cycle), grades.forCard(cycle)]);
  expect(columns.map(({ name }) => name).join(' ')).toBe(expected);
  expect(grades.forCard({ space: 'common', spaceKnown: false }).name).toBe('lenient');
});

const hex = (number) => number.toString(16);

/** A read of each byte in turn, a microsecond apart from `start` on. */
const reads = (bytes, start, address, stride = 2) =>
  bytes
    .map((byte, n) => [start + 1000 * n, hex(address + stride * n), hex(byte)])
    .map(([time, a, d]) => `${time} A=${a} D=${d}, ${time + 200} OE, ${time + 800} OE`)
    .join();

describe('a CIS that declares 250 ns', () => {
  const CIS = `100 CE1 REG, ${reads([0x01, 0x03, 0x61, 0x00, 0xff], 1000, 0)}`;
  const FAST_WRITE = '9000 CE1=0 REG=1, 9200 WE, 9300 WE';

  it.each([
    ['sets the grade', `${CIS}, ${FAST_WRITE}`, {}, '0 1 0 100'],
    ['unless the user chose one', `${CIS}, ${FAST_WRITE}`, { cardSpeed: 100 }, '1 0 0 100'],
    ['until the power goes', `${CIS}, 7000 ${all('z')}, 8000 ${all(1)}, ${FAST_WRITE}`, {}, '1 0 0 100'],
    [
      'and is then forgotten',
      `${CIS}, 6000 ${all('z')}, 6500 ${all(1)} CE1=0 REG=0, ${reads([1], 7000, 0)}, ${FAST_WRITE}`,
      {},
      '1 0 0 100',
    ],
  ])('%s', (_, steps, options, outcome) => {
    expect(run(steps, options).outcome('we-width')).toBe(outcome);
  });
});

describe('the tuple of a read', () => {
  const tuples = (steps, options) => run(steps, options).records.map(({ tuple }) => tuple);
  const FIRST = '100 CE1 REG D=1, 200 OE, 600 OE';

  it.each([
    ['is named', FIRST, {}, 'DEVICE'],
    ['for a word too', '100 CE1 CE2 REG A=1 D=1, 200 OE, 600 OE', {}, 'DEVICE'],
    ['and without A0', FIRST, { addressLines: 0xfe }, 'DEVICE'],
    ['but not with A0 alone', FIRST, { addressLines: 1 }, undefined],
    ['or a gap in the address', FIRST, { addressLines: 0xfb }, undefined],
    ['or an undefined line in it', `50 A[25]=x, ${FIRST}`, {}, undefined],
    ['or in the data', '100 CE1 REG D=1 D[7]=x, 200 OE, 600 OE', {}, undefined],
    ['or an address that moves', '100 CE1 REG D=1, 200 OE, 300 A=2, 600 OE', {}, undefined],
    ['or a second strobe', '100 CE1 REG D=1, 200 OE, 300 WE, 400 WE, 600 OE', {}, undefined],
    ['nor for a write', `${FIRST}, 700 WE, 900 WE`, {}, undefined],
    ['or a port', `${FIRST}, 700 IORD, 900 IORD`, {}, undefined],
    ['or the odd byte beside it', `${FIRST}, 650 A=1, 700 OE, 1100 OE`, {}, undefined],
  ])('%s', (_, steps, options, tuple) => {
    expect(tuples(steps, options).at(-1)).toBe(tuple);
  });

  // A first chain that ends without a link implies one to the start of common memory.
  const TO_COMMON = `100 CE1 REG, ${reads([0xff], 1000, 0)}, 1900 REG`;
  const TARGET = Array(5).fill('LINKTARGET');

  it('is followed into common memory, byte by byte', () => {
    const steps = `${TO_COMMON}, ${reads([0x13, 3, 0x43, 0x49, 0x53, 0x21, 0, 0xff], 2000, 0, 1)}`;
    expect(tuples(steps)).toEqual(['END', ...TARGET, 'FUNCID', 'FUNCID', 'END']);
  });

  it('or word by word, by the even byte', () => {
    const steps = `${TO_COMMON} CE2, ${reads([0x0313, 0x4943, 0x2153, 0xff00], 2000, 0)}`;
    expect(tuples(steps)).toEqual(['END', ...TARGET.slice(2), 'FUNCID']);
  });

  it.each([
    ['without A0', '', { addressLines: 0xfe }],
    ['with REG# undefined', 'REG=x', {}],
  ])('but not %s', (_, change, options) => {
    expect(tuples(`${TO_COMMON} ${change}, ${reads([0x13], 2000, 0)}`, options)).toEqual(['END', undefined]);
  });
});
