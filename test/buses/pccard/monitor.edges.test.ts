import { describe, expect, it } from 'vitest';
import { isPcCardCycle } from '../../../src/buses/pccard/cycle.js';
import { describeCycle } from '../../../src/buses/pccard/describe.js';
import { SAMPLES } from '../listener.js';
import { all, IO, NONE, only, PINS, play, run, testSteps } from './bench.js';

const byte = (value, unknown = 0) => ({ value, unknown });
const UNKNOWN = byte(0, 0xff);
const ALL_LINES = 0x3ffffff;

describe('a record', () => {
  it('has all that the pins showed', () => {
    const { records } = run('100 CE1 CE2 A=3000001 D=1234, 200 WE, 400 WE D=0', { socket: 1 });
    expect(records).toEqual([
      {
        kind: 'pccard',
        bus: 'pccard-b',
        start: 200,
        end: 400,
        truncated: false,
        continued: false,
        headless: false,
        space: 'common',
        spaceKnown: true,
        direction: 'write',
        address: 0x3000001,
        addressCaptured: ALL_LINES,
        addressKnown: ALL_LINES,
        even: byte(0x34),
        odd: byte(0x12),
        lanesKnown: true,
        width: 16,
        iois16: null,
        inpack: null,
        wait: 0,
      },
    ]);
    expect([records[0], { kind: 'pci' }].map(isPcCardCycle)).toEqual([true, false]);
  });

  it.each([
    ['100 CE1 D=1234, 200 OE, 400 OE', [], { even: byte(0x34), odd: null, width: 8, lanesKnown: true }],
    ['100 CE1 A=1 D=1234, 200 OE, 400 OE', [], { even: null, odd: byte(0x34), width: 8 }],
    ['100 CE2 D=1234, 200 OE, 400 OE', ['A'], { even: null, odd: byte(0x12), width: 8, lanesKnown: true }],
    ['100 CE1 D=1234, 200 OE, 400 OE', ['CE2'], { even: byte(0x34), lanesKnown: false }],
    ['100 CE1, 200 OE, 400 OE', ['REG', 'A', 'WAIT'], { spaceKnown: false, lanesKnown: false, wait: null }],
    ['100 CE1 CE2 D=1234 D[0]=z D[9]=x, 200 OE, 400 OE', [], { even: byte(0x34, 1), odd: byte(0x10, 2) }],
    ['100 CE1 A=2 A[0]=z, 200 OE, 400 OE', [], { address: 2, addressKnown: ALL_LINES - 1, lanesKnown: false }],
    ['100 CE1 REG, 200 OE, 400 OE', [], { space: 'attribute', direction: 'read' }],
    ['100 CE1 D=1, 200 OE, 300 CE1 D=2, 400 OE', [], { even: byte(1) }],
    ['100 CE1 D=1234, 200 OE, 300 CE1=x', [], { even: UNKNOWN, end: 300, truncated: true, headless: false }],
    ['100 CE1 D=1234, 200 OE, 300 OE=x', [], { even: UNKNOWN, end: 300, truncated: true }],
    [`100 CE1 D=1234, 200 OE, 300 ${all('x', PINS)}`, [], { even: UNKNOWN, end: 300, truncated: true }],
    ['0 CE1 OE D=1234, 400 OE', [], { even: byte(0x34), start: 0, truncated: true, headless: true }],
    [`${IO} IOIS16, 200 IORD, 400 IORD`, [], { space: 'io', iois16: true, inpack: false }],
    [`${IO} INPACK, 200 IOWR, 400 IOWR`, [], { space: 'io', iois16: false, inpack: null }],
    [`${IO}, 200 IORD, 400 IORD`, ['IOIS16', 'INPACK'], { iois16: null, inpack: null }],
    [`${IO}, 200 IORD`, [], { end: 300, iois16: null, inpack: null }],
    [`${IO}, 200 IORD, 210 IOIS16, 220 IOIS16, 230 IOIS16, 400 IORD`, [], { addressKnown: 0xf, iois16: null }],
    ['100 CE1, 200 OE, 210 WAIT, 220 D=1, 230 WAIT, 300 WAIT, 400 OE', [], { wait: 120 }],
  ])('of %s, without %j', (steps, without, record) => {
    expect(run(steps, { without }).records).toMatchObject([record]);
  });

  it.each([
    ['100 CE1 A=1 D=1234, 200 OE, 400 OE', [], { even: null, odd: '0x34', width: 8, waited: false }],
    [`${IO} IOIS16, 200 IORD, 210 WAIT, 220 WAIT, 400 IORD`, [], { iois16: true, inpack: false, waited: true }],
    ['100 CE1 A=x, 200 OE, 400 OE', [], { address: '0xxxxxxxx', even: '0xxx', assumed: ['lanes'] }],
    ['100 CE1, 200 OE, 400 OE', ['REG', 'A'], { assumed: ['space', 'lanes'] }],
  ])('is listed for %s, without %j', (steps, without, fields) => {
    expect(run(steps, { without }).records.map(describeCycle)).toMatchObject([fields]);
  });

  it('holds back later ones from the fall of its strobe', () => {
    const { monitor, more } = play('100 CE1');
    const since = ['150 A=2', '200 WE', '400 WE'].map((step) => more(step) ?? monitor.openSince());
    expect(since).toEqual([Infinity, 200, Infinity]);
  });

  it('is not judged once it has been split', () => {
    const { monitor, more, records, outcome } = play('100 CE1 D=1, 200 WE');
    monitor.split(300);
    more('310 WE');
    expect(records).toMatchObject([
      { start: 200, end: 300, continued: true, even: UNKNOWN },
      { start: 300, end: 310, continued: false, even: byte(1) },
    ]);
    expect(outcome('we-width')).toBe(NONE);
  });
});

describe('power', () => {
  const FEW = only('CE1', 'OE', 'A', 'D');
  const dark = (length, also = '') => `200000 CE1 ${also}, 200100 OE, ${200100 + length} OE`;

  it.each([
    ['goes when all lines fall', `100 CE1, 200 WE, 300 ${all(0)}, 900 ${all(1)}`, {}, 0],
    ['or float', `100 CE1, 200 WE, 300 ${all('z')}, 900 ${all(1)}`, {}, 0],
    [
      'or three strobes are low and no host line is high',
      '100 CE1, 200 OE WE IORD, 400 OE WE IORD',
      only('CE1', 'OE', 'WE', 'IORD', 'READY'),
      0,
    ],
    ['or two, and no line at all', '100 CE1, 200 OE WE, 400 OE WE', only('CE1', 'OE', 'WE'), 0],
    ['but not two beside a high line', '100 CE1, 200 OE WE, 400 OE WE', only('CE1', 'OE', 'WE', 'READY'), 2],
    ['comes line by line', `0 ${all(0)}, 100 WE IORD IOWR, 200 OE, 300 CE1 CE2 REG`, {}, 0],
    ['and then there are cycles', `0 ${all(0)}, 100 OE WE IORD IOWR, 200 OE, 400 OE`, {}, 1],
    ['lasts through a dark cycle of 100 µs', dark(100_000), FEW, 1],
    ['but no longer', dark(100_001), FEW, 0],
    ['not even to the end of the capture', '100 CE1, 200 OE, 200000', FEW, 0],
    ['unless an address line is high', dark(100_001, 'A=2'), FEW, 1],
    ['or a data line', dark(100_001, 'D=2'), FEW, 1],
    ['which a floating one is not', dark(100_001, 'A=z'), FEW, 0],
    ['or there is no time base', dark(1e9), { ...FEW, axis: SAMPLES }, 1],
    ['lasts while a strobe floats', '100 CE1 OE=z, 200000 OE=0, 200400 OE', FEW, 1],
  ])('%s', (_, steps, options, cycles) => {
    expect(run(steps, options).records).toHaveLength(cycles);
  });

  testSteps([
    ['that goes ends a hold', `100 CE1, 200 WE, 400 WE, 405 ${all('z')}`, { 'enable-hold': NONE }],
    [
      'so does a socket that is out of sight',
      `100 CE1, 200 WE, 400 WE, 405 ${all('x', PINS)}`,
      { 'enable-hold': NONE },
    ],
    ['but not one line that floats', '100 CE1, 200 WE, 400 WE, 405 CE1=z', { 'enable-hold': '0 1 0 5' }],
  ]);
});

it.each([
  ['200 OE, 400 OE', [], [{ role: 'ce1', although: 'the capture has 1 strobe' }]],
  ['200 OE, 400 OE', ['CE1'], []],
  ['100 A=2', [], []],
  ['0 CE1, 200 OE, 400 OE', [], []],
  ['0 WAIT CE1, 200 OE, 400 OE', [], []],
  ['0 WAIT CE1, 200 OE, 400 OE, 600 OE, 800 OE', [], [{ role: 'wait', although: 'cycles end while it is low' }]],
])('names the lines that should have moved in %s, without %j', (steps, without, expected) => {
  expect(run(steps, { without }).monitor.expectedToMove()).toEqual(expected);
});

describe('a remark', () => {
  it.each([
    [{}, undefined],
    [{ addressLines: 0x1ffffff }, 'the address was captured only up to A24, and is zero-extended'],
    [{ addressLines: ~1 }, 'A0 was not captured, so a byte on D[7:0] is listed as the even one'],
    [{ without: ['A'] }, 'A0 was not captured, so a byte on D[7:0] is listed as the even one'],
    [{ without: ['REG'] }, 'REG# was not captured, so attribute cycles are listed as common ones'],
    [{ without: ['CE1'] }, 'CE1# was not captured, so only the bytes on D[15:8] are listed'],
    [{ without: ['CE2'] }, 'CE2# was not captured, so every cycle is taken to move one byte, on D[7:0]'],
  ])('says what is assumed with %j', (options, remark) => {
    expect(run('100 CE1 CE2, 200 OE, 400 OE', options).remarks).toEqual(remark ? [`pccard-a: ${remark}.`] : []);
  });

  it('needs a cycle', () => {
    expect(run('100 CE1', { without: ['REG'] }).remarks).toEqual([]);
  });
});
