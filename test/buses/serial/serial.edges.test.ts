import { describe, expect, it } from 'vitest';
import { Framer } from '../../../src/buses/serial/framer.js';
import { nameOperation } from '../../../src/buses/serial/operation.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { check, decode, ruleOf } from '../../support/run.js';

/** From steps such as `5000 C0`: so many nanoseconds later, SCL (C) or SDA (D) takes that level. */
function draw(steps, resolution = 0) {
  const drawing = new Drawing();
  for (const name of ['SCL', 'SDA']) drawing.declare(name, 1, 1);
  let time = 0;
  for (const [, delay, line, level] of steps.matchAll(/([\d.]+) ([CD])([01x])/g)) {
    time += Number(delay);
    drawing.set(line === 'C' ? 'SCL' : 'SDA', time, level === 'x' ? level : Number(level));
  }
  if (!steps.endsWith('!')) drawing.extendTo(time + 10_000);
  return [drawing, { resolution }];
}

const START = '10000 D0 5000 C0 ';
const STOP = '1000 D0 4000 C1 5000 D1 ';
const bit = (level, hold = 1000, low = 5000) => `${hold} D${level} ${low - hold} C1 5000 C0 `;
const bits = (levels) => [...levels].map((level) => bit(level)).join('');
const ADDRESS = bits('101000000');

async function tally(rule, steps, resolution?) {
  const { checks, failures, undecided } = ruleOf(await check(...draw(steps, resolution)), `serial/${rule}`);
  return `${checks - failures - undecided} ${failures} ${undecided}`;
}

describe('passes, failures and doubts of', () => {
  it.each([
    ['a low time of 5.5 us, which is not stretched', bit(1, 4000, 5500), 0, '0 1 0'],
    ['one just longer', bit(1, 4000, 5501), 0, '0 0 0'],
    ['one that may be either, with a late change', bit(1, 4000, 5600), 100, '0 0 1'],
    ['one that may be either, with a change in its first half', bit(1, 2750, 5450), 100, '1 0 0'],
    ['one that is surely not stretched', bit(1, 4000, 5400), 100, '0 1 0'],
    ['a low time a tenth above the shortest', bit(0, 1000, 4000) + bit(1, 4000, 4400), 0, '0 1 0'],
    ['one just longer', bit(0, 1000, 4000) + bit(1, 4000, 4401), 0, '0 0 0'],
    ['one that may be no longer', bit(0, 1000, 4000) + bit(1, 4000, 4600), 100, '0 1 0'],
    ['a later clock that is the shortest', bit(0) + bit(0, 1000, 4000) + bit(0) + bit(1, 4000), 0, '0 0 0'],
    ['a fast clock in the byte before', bit(0, 1000, 4000) + bits('00000000') + bit(0) + bit(1, 4000), 0, '0 0 0'],
    ['a fast clock in the transfer before', bit(0, 1000, 4000) + STOP + START + bit(0) + bit(1, 4000), 0, '0 1 0'],
    ['only the first change of a clock', `1000 D1 3000 D0 1000 C1 5000 C0`, 0, '1 0 0'],
    ['a change that leads to a repeated START', '4000 D1 1000 C1 5000 D0 5000 C0', 0, '0 0 0'],
  ])('the longest hold: %s', async (_, steps, resolution, expected) => {
    expect(await tally('data-hold-max', START + steps, resolution)).toBe(expected);
  });

  it.each([
    ['straight after a START', '10000 D0 5000 D1', 0, '0 0 0'],
    ['after a START and one clock', START + STOP, 0, '0 0 0'],
    ['after a byte', START + ADDRESS + STOP, 0, '1 0 0'],
    ['in the ninth clock', START + bits('10100000') + STOP, 0, '1 0 0'],
    ['with no START', `1000 C0 ${bits('11')}${STOP}`, 0, '0 0 0'],
    ['inside a byte, with phases of one and a half samples', START + bit(1, 1000, 3000) + STOP, 2000, '0 1 0'],
    ['inside a byte, with a low phase of one sample', START + bit(1, 1000, 2000) + STOP, 2000, '0 0 1'],
    ['inside a byte, with a high phase of one sample', `${START}5000 C1 2000 C0 ${STOP}`, 2000, '0 0 1'],
    [
      'inside a byte, with samples as far apart as a pulse is long',
      `${START}9000 C1 9000 C0 9000 C1 9000 D1`,
      4000,
      '0 1 0',
    ],
    ['inside a byte, with samples further apart', `${START}9000 C1 9000 C0 9000 C1 9000 D1`, 4001, '0 0 1'],
  ])('a STOP %s', async (_, steps, resolution, expected) => {
    expect(await tally('stop-inside-byte', steps, resolution)).toBe(expected);
  });

  it.each([
    ['scl-high', 'a clock outside a transfer', '1000 C0 1000 C1 1000 C0 1000 C1', 0, '0 0 0'],
    ['data-setup', 'data outside a transfer', `1000 C0 1000 D0 100 D1 100 C1 ${START}5000 C1`, 0, '0 0 0'],
    ['scl-period', 'clocks on both sides of a STOP', `${START}${STOP}${START}5000 C1`, 0, '0 0 0'],
    ['start-hold', 'a START that a STOP takes back', '10000 D0 1000 D1 1000 C0', 0, '0 0 0'],
    ['scl-period', 'clocks on both sides of an x', `${START}5000 C1 100 Dx 100 D1 100 D0 100 C0 100 C1`, 0, '0 0 0'],
    ['bus-free', 'SDA that comes out of x', `1000 Dx 1000 D1 100 D0`, 0, '0 0 0'],
    ['start-hold', 'SDA that falls as SCL comes out of x', `1000 Cx 1000 C1 0 D0 100 C0`, 0, '0 0 0'],
    ['scl-high', 'a sure spike', `${START}2000 C1 40 C0`, 10, '0 0 0'],
    ['scl-high', 'a spike that may have been a pulse', `${START}2000 C1 50 C0`, 10, '0 0 1'],
    ['scl-high', 'a spike of one 300 ns sample', `${START}2000 C1 300 C0`, 300, '0 0 1'],
    ['scl-high', 'a pulse of one longer sample', `${START}2000 C1 301 C0`, 301, '0 1 0'],
    ['scl-high', 'a long pulse, with samples as far apart as the limit', `${START}9000 C1 9000 C0`, 4000, '1 0 0'],
  ])('%s: %s', async (rule, _, steps, resolution, expected) => {
    expect(await tally(rule, steps, resolution)).toBe(expected);
  });
});

it.each([
  [bits('1') + STOP, 'SDA rose while SCL was high, making a STOP after 1 bit of the address byte'],
  [`${ADDRESS}${bits('11')}5000 C1 5000 D0`, 'SDA fell while SCL was high, making a START after 2 bits of data byte 1'],
])('says where a byte was broken (%#)', async (steps, message) => {
  expect((await check(...draw(START + steps))).findings).toMatchObject([{ message }]);
});

it.each([
  [`${START}2000 C1 10 C0 1000 D1 10 D0 ${STOP}`, [/^Ignored 2 spikes shorter than 50 ns .* ends at 17\.01/]],
  [`1000 Dx 10 D1 ${START}${STOP}`, []],
  ['5000 C0 5000 C1 '.repeat(8), []],
  ['5000 C0 5000 C1 '.repeat(9), [/SDA never changes.*SCL pulses 9 times/]],
  ['5000 D0 5000 D1', []],
  ['5000 D0 5000 D1 5000 D0', [/SCL never changes.*SDA changes 3 times/]],
])('remarks on spikes and dead lines (%#)', async (steps, patterns) => {
  const remarks = [];
  await decode(draw(steps)[0], { onRemark: (text) => remarks.push(text) });
  expect(remarks).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

it.each([
  ['an x after the eighth clock', `${START}${bits('10100000')}1000 Dx`, { address: '0x50', truncated: true }],
  ['an x in the eighth clock', `${START}${bits('1010000')}5000 C1 1000 Dx`, { address: null, truncated: true }],
  ['the end in the eighth clock', `${START}${bits('1010000')}5000 C1`, { address: null, truncated: true }],
  ['the end on a START', '10000 D0!', { address: null, truncated: true }],
  ['the end on a change of SDA', `${START}1000 D1!`, { address: null, truncated: true }],
  ['the end on a fall of SCL', `${START}${bits('10100000')}!`, { address: '0x50', ack: null }],
  ['the end on a rise of SCL', `${START}${bits('10100000')}5000 C1!`, { address: '0x50', ack: true }],
  ['the end on an x', `${START}1000 Cx!`, { end: 16_000, truncated: true }],
  ['a STOP', START + ADDRESS + STOP, { address: '0x50', termination: 'stop' }],
])('decodes a transfer up to %s', async (_, steps, record) => {
  expect(await decode(draw(steps)[0])).toMatchObject([record]);
});

it('splits only an open transfer, and names nothing after one that was lost', () => {
  const parts = [];
  const framer = new Framer('serial', (part) => parts.push(part));
  framer.split(1);
  framer.start(5);
  framer.split(3);
  framer.split(7);
  framer.abandon(9, false);
  framer.start(10);
  for (let clock = 0; clock < 18; clock++) {
    framer.rise(11, 0);
    framer.fall();
  }
  framer.stop(12);
  expect(
    parts.map(({ start, end, continued, truncated, operation }) => [start, end, continued, truncated, operation]),
  ).toEqual([
    [5, 5, true, false, null],
    [5, 7, true, false, null],
    [7, 9, false, true, null],
    [10, 12, false, false, null],
  ]);
});

describe('an operation', () => {
  const bytes = (count, ack = true) => Array(count).fill({ value: 4, ack });
  const write = (count, more = {}) => ({
    address: 0x50,
    ack: true,
    offset: 0,
    direction: 'write',
    termination: 'stop',
    data: bytes(count),
    ...more,
  });
  const read = (count, more = {}) => write(count, { direction: 'read', ...more });
  const pointedAt = (wordAddress) => ({ operation: 'word-address', address: 0x50, wordAddress });

  it.each([
    ['a write of nothing', write(0), 'free'],
    ['a write of three bytes', write(3), 'free'],
    ['a write with a byte refused', write(2, { data: [...bytes(1), ...bytes(1, false)] }), 'free'],
    ['two bytes and a repeated START', write(2, { termination: 'repeated-start' }), 'free'],
    ['a write after a repeated START', write(2), pointedAt(4)],
    ['the tail of a long write', write(2, { offset: 1 }), 'free'],
    ['a read with no STOP', read(1, { termination: 'repeated-start' }), 'free'],
    ['a read of two bytes on a free bus', read(2), 'free'],
    ['a read of two bytes from the middle', read(2), pointedAt(4)],
    ['a read of nothing from the start', read(0), pointedAt(0)],
    ['a read after something else than a word address', read(1), { ...pointedAt(4), operation: null }],
  ])('is not made of %s', (_, transfer, prelude) => expect(nameOperation(transfer, prelude)).toBeUndefined());
});
