import { expect, test } from 'vitest';
import { excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { board, US, until } from '../power/examples.js';
import { broken } from '../power/verdicts.js';
import { inserted, moved } from './examples.js';

const FLAG = 'model/event-flag-unconfirmed';
const REMOVAL = [{ remove: true, at: 40 * US }];
const readyRises = (mode, steps) =>
  moved(
    [excaWrite(0, 0x1e, mode), excaWrite(0, 0x03, 0x40), excaWrite(0, 0x05, 0x04), until(10), ...steps],
    'A_READY',
    1,
  );
const flags = (value) => excaRead(0, 0x04, value);

test.each([
  ['an insertion', (v) => inserted([until(30), socketRead(0, 0, v)]), 6, 0, FLAG],
  [
    'a removal',
    (v) =>
      inserted(
        [until(30), socketRead(0, 0, 6), socketWrite(0, 0, 6), until(50), socketRead(0, 0, v)],
        undefined,
        REMOVAL,
      ),
    6,
    0,
    FLAG,
  ],
  ['CSTSCHG', (v) => moved([until(10), socketRead(0, 0, v)], 'A_CSTSCHG', 1), 1, 0, FLAG],
  ['a force event', (v) => board([socketWrite(0, 0x0c, 0x9), socketRead(0, 0, v)]), 9, 8, FLAG],
  ['a forced power event', (v) => board([socketWrite(0, 0x0c, 0x8), socketRead(0, 0, v)]), 8, 0, FLAG],
  ['SWCSC', (v) => board([excaWrite(0, 0x05, 0x08), excaWrite(0, 0x16, 0x20), flags(v)]), 8, 0, FLAG],
  ['clearing on read', (v) => readyRises(0, [flags(4), flags(v)]), 0, 4, FLAG],
  ['no clearing on read with IFCMODE', (v) => readyRises(4, [flags(4), flags(v)]), 4, 0, FLAG],
  ['clearing on write', (v) => readyRises(4, [flags(4), excaWrite(0, 0x04, 4), flags(v)]), 0, 4, FLAG],
  ['a disabled flag', (v) => board([excaWrite(0, 0x05, 0), flags(v)]), 0, 4, 'model/event-flag'],
  [
    'REGCONFIG',
    (v) =>
      inserted([excaWrite(0, 0x16, 2), excaWrite(0, 0x06, 1), until(50), excaRead(0, 0x06, v)], undefined, REMOVAL),
    0,
    1,
    'model/read-back-unconfirmed',
  ],
])('follows %s', async (_, draw, right, wrong, rule) => {
  expect(await broken(draw(right))).toEqual([]);
  expect(await broken(draw(wrong))).toEqual([rule]);
});

test('leaves a flag alone whose cause was not captured', async () => {
  expect(await broken(board([socketWrite(0, 0, 0xf), socketRead(0, 0, 0xf)]))).toEqual([]);
});

test('does not judge a read during the interrogation', async () => {
  expect(await broken(inserted([until(11), socketRead(0, 0x08, 0x3000_0006), socketRead(0, 0, 0)]))).toEqual([]);
});

test('allows either level in a read during which the pin moves', async () => {
  for (let ns = 4700; ns < 5100; ns += 60) {
    const read = (value) => moved([{ idleUntil: ns }, excaRead(0, 0x01, value), until(8)], 'A_READY', 1);
    expect(await broken(read(0x4f))).toEqual([]);
    if (ns >= 4940) expect(await broken(read(0x6f))).toEqual([]);
  }
});
