import { excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { board, LONG_WAIT, US, until } from '../power/examples.js';

/** The card goes in at 5 µs, and its interrogation is over by 25 µs. */
export const inserted = (steps, card = 'cardbus 3.3V', more = []) =>
  board(steps, undefined, { socket: [{ step: 4 * US, steps: [{ insert: card, at: 5 * US }, ...more] }] });

/** One pin moves at 5 µs. */
export const moved = (steps, pin, level) =>
  board(steps, undefined, {
    sideband: { initial: { [pin]: 1 - level }, steps: [{ at: 5 * US, set: { [pin]: level } }] },
  });

const example = (rule, draw, legal, faulty) => ({ rule: `model/${rule}`, legal: draw(legal), faulty: draw(faulty) });

export const examples = [
  example('card-detect', (state) => inserted([LONG_WAIT, socketRead(0, 0x08, state)]), 0x3000_0820, 0x3000_0822),
  example('card-detect-unconfirmed', (state) => inserted([until(30), excaRead(0, 0x01, state)]), 0x0c, 0x00),
  example('card-type', (state) => inserted([until(30), socketRead(0, 0x08, state)]), 0x3000_0820, 0x3000_0410),
  example('card-pin-level', (state) => moved([until(10), excaRead(0, 0x01, state)], 'A_READY', 1), 0x6f, 0x4f),
  example(
    'forced-state',
    (state) => board([socketWrite(0, 0x0c, 0x0820), socketRead(0, 0x08, state)]),
    0x3000_0820,
    0x3000_0020,
  ),
  example(
    'event-flag',
    (flags) => inserted([until(30), socketRead(0, 0, 6), socketWrite(0, 0, 6), socketRead(0, 0, flags)]),
    0,
    2,
  ),
  example(
    'event-flag-unconfirmed',
    (flags) =>
      moved([excaWrite(0, 0x03, 0x00), excaWrite(0, 0x05, 0x01), until(10), excaRead(0, 0x04, flags)], 'A_BVD1', 0),
    1,
    0,
  ),
];
