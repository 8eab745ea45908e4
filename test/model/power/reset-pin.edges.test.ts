import { describe, expect, it } from 'vitest';
import { RESET_BITS } from '../../../src/model/facets/power/reset-pin.js';
import { configRead, configWrite, excaWrite } from '../driver.js';
import {
  ask,
  at,
  CARDBUS,
  excaPower,
  FIVE_VOLT,
  GRST,
  hush,
  LONG_WAIT,
  line,
  MS,
  PATIENCE,
  play,
  REMOVAL,
  SEATED,
  state,
  US,
  until,
  word,
} from './play.js';

const [CRST, RESET] = ['cardbus-a.rst', 'pccard-a.reset'];
const [crstPin, resetPin] = [CRST, RESET].map((role) => (asserted, fields?) => line(role, asserted, fields));
const crstBit = (set, socket = 0) => configWrite(socket, 0x3e, set << 6, 2);
const resetBit = (set) => excaWrite(0, 0x03, set << 6);

const played = (steps, options?) => play(steps, { roles: [CRST, RESET, 'cardbus-b.rst'], ...options });
const PASSES = ['card-reset passes'];
const failsAt = (time) => [`card-reset at ${time}`];
const NO_PRST = { without: ['pci.rst'] };

const table = (rows) =>
  it.each(rows)('%s', (_, steps, expected, options?) => {
    expect(played(steps, options).outcome(/^card-reset/)).toEqual(expected);
  });

describe('CRST#, when its bit is set,', () => {
  const ASKED = [crstPin(false), at(10 * US, crstBit(1))];

  table([
    ['passes once as it falls', [ASKED, at(30 * US, crstPin(true)), crstBit(1), LONG_WAIT], PASSES],
    ['passes if it is low already', [crstPin(true), crstBit(1)], PASSES],
    ['has 20 µs to fall', [ASKED, until(30 * US)], []],
    ['has no longer', [ASKED, until(30 * US + 1)], failsAt(30 * US)],
    ['is reported once', [ASKED, at(40 * US, crstBit(1)), crstPin(true), crstPin(false), LONG_WAIT], failsAt(30 * US)],
    [
      'is reported again after a new request',
      [ASKED, at(MS, crstBit(0)), hush, at(2 * MS, crstBit(1)), LONG_WAIT],
      failsAt(2 * MS + 20 * US),
    ],
    ['gets no more time from a second write', [ASKED, at(20 * US, crstBit(1)), LONG_WAIT], failsAt(30 * US)],
    ['gets no more time from a word', [ASKED, word('3.3V'), LONG_WAIT], failsAt(30 * US)],
    ['may glitch in those 20 µs', [ASKED, crstPin(true), hush, at(30 * US, crstPin(false)), until(50 * US)], []],
    ['may not rise later', [ASKED, crstPin(true), hush, at(30_001, crstPin(false))], failsAt(30_001)],
    [
      'may not rise even if PRST# was not captured',
      [ASKED, crstPin(true), hush, at(MS, crstPin(false))],
      failsAt(MS),
      NO_PRST,
    ],
    ['is judged in socket B', [line('cardbus-b.rst', false), at(10 * US, crstBit(1, 1)), LONG_WAIT], failsAt(30 * US)],
    ['is judged whatever COE says', [excaPower(0x18), ASKED, LONG_WAIT], failsAt(30 * US)],
    ['is judged after a request for power', [ask('3.3V'), ASKED, LONG_WAIT], failsAt(30 * US)],
    ['is judged after a reset', [GRST, ASKED, LONG_WAIT], failsAt(30 * US)],
    ['is judged with a CardBus card in', [CARDBUS, ASKED, LONG_WAIT], failsAt(30 * US)],
    ['is not judged with a 16-bit card in', [FIVE_VOLT, ASKED, LONG_WAIT], []],
    ['is not judged once the card is out', [ASKED, REMOVAL, LONG_WAIT], []],
    ['is not judged after a request for no power', [ASKED, ask('0V'), LONG_WAIT], []],
    ['is not judged while the socket shows none', [state(0), ASKED, LONG_WAIT], []],
    ['is not judged during PRST#', [ASKED, line('pci.rst', true), LONG_WAIT], []],
    ['is not judged during GRST#', [ASKED, line('pci.grst', true), LONG_WAIT], []],
    ['is not judged if a reset may be why it is late', [ASKED, at(MS, line('pci.rst', true))], []],
    ['is not judged while its level is unknown', [crstBit(1), LONG_WAIT], []],
    ['is not judged if its level is lost', [ASKED, at(MS, crstPin(false, { unknown: 'undefined' }))], []],
    ['is timed from when its level is known', [crstBit(1), at(MS, crstPin(false)), LONG_WAIT], failsAt(MS + 20 * US)],
    ['is not judged by a bit that was only read', [crstPin(false), configRead(0, 0x3e, 0x40, 2), LONG_WAIT], []],
    ['is not judged if it has no channel', [ASKED, LONG_WAIT], [], { without: [CRST] }],
  ]);

  it('names the pin and the bit', () => {
    expect(played([ASKED, LONG_WAIT]).heard(/^card-reset/)).toEqual([
      'card-reset at 30000: socket A: A_CRST# is released, but should be asserted [on cardbus-a, cardbus-a.rst]; ' +
        'Bridge control (3Eh) CRST (bit 6) is 1, written at 10 µs',
    ]);
  });
});

describe('CRST#, when its bit is cleared,', () => {
  const POWER = at(9 * US, word('3.3V'));
  const LATE = 300 * MS;
  const RELEASED = [POWER, crstPin(false), crstBit(0), hush];

  table([
    ['passes as it rises', [crstPin(true), crstBit(0), crstPin(false)], PASSES],
    ['need not rise unless a word gave power', [ask('3.3V'), crstPin(true), crstBit(0), LONG_WAIT], []],
    ['has 250 ms from that word', [POWER, crstPin(true), crstBit(0), LONG_WAIT], failsAt(10 * US + PATIENCE)],
    ['has 2 ms if that is over', [POWER, crstPin(true), at(LATE, crstBit(0)), LONG_WAIT], failsAt(LATE + 2 * MS)],
    [
      'may fall for 250 ms, as the card may be gone',
      [RELEASED, at(MS, crstPin(true)), LONG_WAIT],
      failsAt(MS + PATIENCE),
    ],
    ['may fall before the word that powers down', [RELEASED, at(MS, crstPin(true)), word('0V'), LONG_WAIT], []],
    [
      'may fall for 20 µs if a removal would show',
      [SEATED, RELEASED, at(MS, crstPin(true)), LONG_WAIT],
      failsAt(MS + 20 * US),
    ],
    [
      'may show a PRST# that was not captured',
      [RELEASED, at(MS, crstPin(true)), LONG_WAIT],
      ['card-reset doubts'],
      NO_PRST,
    ],
    [
      'shows none if it never rose',
      [POWER, crstPin(true), crstBit(0), LONG_WAIT],
      failsAt(10 * US + PATIENCE),
      NO_PRST,
    ],
  ]);

  it('makes the registers unknown if it may show a PRST#', () => {
    const bit = (options) => played([RELEASED, crstPin(true)], options).chip.get(0, RESET_BITS.cardbus);
    expect([bit(), bit(NO_PRST)]).toEqual([0, undefined]);
  });

  it('is said to be asserted', () => {
    const [{ message }] = played([POWER, crstPin(true), crstBit(0), LONG_WAIT]).verdicts(/^card-reset/);
    expect(message).toBe('socket A: A_CRST# is asserted, but should be released');
  });
});

describe('RESET', () => {
  const ASKED = [resetPin(true), at(10 * US, resetBit(1))];

  table([
    ['falls when its bit is set', [ASKED, resetPin(false)], PASSES],
    ['has 20 µs for that', [ASKED, LONG_WAIT], failsAt(30 * US)],
    ['has no more after an earlier word', [word('5V'), ASKED, LONG_WAIT], failsAt(30 * US)],
    [
      'has no more after a word latched with the write',
      [resetPin(true), at(9 * US, word('5V')), at(10 * US, resetBit(1)), LONG_WAIT],
      failsAt(30 * US),
    ],
    ['may stay high as power comes', [ASKED, at(19 * US, word('5V')), LONG_WAIT], failsAt(20 * US + PATIENCE)],
    ['rises when its bit is cleared', [resetPin(false), resetBit(0), resetPin(true)], PASSES],
    [
      'must, in a powered socket',
      [at(9 * US, word('5V')), resetPin(false), resetBit(0), LONG_WAIT],
      failsAt(10 * US + PATIENCE),
    ],
    ['is judged while the outputs are driven', [excaPower(0x98), ASKED, LONG_WAIT], failsAt(30 * US)],
    ['is not judged while they float', [excaPower(0x18), ASKED, LONG_WAIT], []],
    ['is not judged with a CardBus card in', [CARDBUS, ASKED, LONG_WAIT], []],
    [
      'may show a PRST# that was not captured',
      [ASKED, resetPin(false), hush, at(MS, resetPin(true))],
      ['card-reset doubts'],
      NO_PRST,
    ],
  ]);

  it('is named with its bit', () => {
    expect(played([ASKED, LONG_WAIT]).heard(/^card-reset/)).toEqual([
      'card-reset at 30000: socket A: A_RESET is asserted, but should be released [on pccard-a, pccard-a.reset]; ' +
        'ExCA interrupt and general control (03h) RESET (bit 6) is 1, written at 10 µs',
    ]);
  });
});
