import { describe, expect, it } from 'vitest';
import { PowerUpCheck } from '../../../src/buses/pccard/start-up.js';
import { listener } from '../listener.js';
import { all, FAIL, NONE, PASS, play, testSteps } from './bench.js';

describe('a reset', () => {
  testSteps([
    [
      'accesses in a reset are one fault',
      '100 RESET CE1, 200 OE, 400 OE, 500 OE, 700 OE, 20100 RESET',
      { 'access-in-reset': FAIL, 'reset-width': '1 0 0 20000' },
    ],
    [
      'only the first access after a reset needs READY',
      '0 RESET, 100 RESET CE1 READY, 200 OE, 400 OE, 500 OE, 700 OE',
      { 'access-before-ready': FAIL, 'reset-recovery': '0 1 0 100', 'reset-width': NONE },
    ],

    [
      'an access after it finds READY',
      '100 RESET, 10100 RESET CE1, 20010100 OE, 3e7 OE',
      { 'access-before-ready': PASS, 'reset-recovery': '1 0 0 20000000', 'reset-width': '1 0 0 10000' },
    ],
    ['or finds it undefined', '0 RESET, 100 RESET CE1 READY=x, 200 OE, 400 OE', { 'access-before-ready': NONE }],
    ['an access on its very end is the first', '0 RESET CE1, 200 RESET OE, 400 OE', { 'reset-recovery': '0 1 0 0' }],
    [
      'each has its own fault',
      '100 RESET CE1, 200 OE, 400 OE, 500 RESET, 600 RESET, 700 OE, 900 OE',
      { 'access-in-reset': '0 2 0' },
    ],
    ['one that began unseen may be long enough', '0 RESET, 10000 RESET', { 'reset-width': '1 0 0 10000' }],
    [
      'a line that is low between undefined stretches shows none',
      '100 RESET=x, 200 RESET=0 CE1, 300 OE, 500 OE',
      { 'reset-width': NONE, 'reset-recovery': NONE },
    ],
    [
      'it is forgotten with the power',
      `0 RESET, 100 RESET, 200 ${all('z')}, 300 ${all(1)}, 400 CE1, 500 OE, 700 OE`,
      { 'reset-recovery': NONE },
    ],
    [
      'one that comes out of x counts from there',
      '0 RESET=x, 5000 RESET=1, 15000 RESET',
      { 'reset-width': '1 0 0 10000' },
    ],
    ['and may have been longer', '0 RESET=x, 5000 RESET=1, 14999 RESET', { 'reset-width': NONE }],
    [
      'one that turns undefined may have ended',
      '100 RESET, 200 RESET=x, 20000 RESET=1, 20100 RESET',
      { 'reset-width': NONE },
    ],
    ['one that was seen whole can be too short', '100 RESET, 10099 RESET', { 'reset-width': '0 1 0 9999' }],
    ['an undefined line passes nothing', '100 CE1 RESET=x, 200 WE, 400 WE', { 'access-in-reset': NONE }],
  ]);
});

describe('the first access after power', () => {
  const word = (end, vcc, more = {}) => ({ kind: 'p2c', end, a: { vcc }, b: null, ...more });
  const access = (start, more = {}) => ({ kind: 'pccard', bus: 'pccard-a', start, ...more });
  const TIMED = ['power-on at 2', 'first-access-after-power at 5'];

  it.each([
    [
      'is timed once',
      [word(1, '0V'), word(2, '5V'), word(3, '5V'), access(4, { bus: 'pccard-b' }), access(5), access(6)],
      TIMED,
    ],
    [
      'is timed after a reset of the switch',
      [{ kind: 'p2c-reset', end: 1 }, word(2, '3.3V'), access(1), access(5)],
      TIMED,
    ],
    ['is timed after an ignored word', [word(1, '5V', { ignored: true }), word(2, '5V'), access(5)], TIMED],
    [
      'is not timed if power may have been on',
      [word(0, '5V'), access(1), word(1, '0V', { faulted: true }), word(2, '5V'), access(5)],
      [],
    ],
    ['is not timed if power went again', [word(1, '0V'), word(2, '5V'), word(3, '0V', { a: null }), access(5)], []],
    ['is not timed if it was cut', [word(1, '0V'), word(2, '5V'), access(4, { truncated: true }), access(5)], []],
  ])('%s', (_, records, expected) => {
    const { heard, judge } = listener();
    const powerUp = new PowerUpCheck(judge, 'pccard-a', 'a');
    for (const record of records) powerUp.observe(record);
    expect(heard).toEqual(expected);
  });

  it.each([
    [0, '0 1 0 198'],
    [1, NONE],
  ])('is that of the socket which was switched on (%d)', (socket, expected) => {
    const { monitor, records, outcome } = play('100 CE1, 200 OE, 400 OE', { socket });
    for (const record of [word(1, '0V'), word(2, '5V'), ...records]) monitor.observe(record);
    expect(outcome('power-up-wait')).toBe(expected);
  });
});
