import { describe, expect, it } from 'vitest';
import { configWrite } from '../driver.js';
import {
  ask,
  at,
  CARDBUS,
  excaPower,
  GRST,
  given,
  hush,
  LONG_WAIT,
  MS,
  PATIENCE,
  PRST,
  play,
  REMOVAL,
  SEATED,
  switchReset,
  US,
  until,
  word,
} from './play.js';
import { ANSWERED, D3, DUAL, FRESH, MAYBE_MISSING, MISSING, OFF, ON, PME_ENABLED, table, wake } from './word-cases.js';

describe('a word that does not come', () => {
  const DUE = 10 * US + PATIENCE;
  const asked = at(10 * US, ask('3.3V'));
  const NO_SWITCH_RESET = { without: ['p2c.reset'] };

  table([
    ['is still due when the capture ends', [OFF, asked, until(DUE)], []],
    ['is overdue just after', [OFF, asked, until(DUE + 1)], MISSING],
    ['comes just in time', [OFF, asked, at(DUE, word('3.3V'))], ANSWERED],
    ['is reported once, though it comes late', [OFF, asked, at(DUE + 1, word('3.3V')), LONG_WAIT], MISSING],
    ['is timed from the latest write', [OFF, asked, at(MS, ask('3.3V 3.3V')), until(MS + PATIENCE)], []],
    ['is judged by the latest write', [OFF, asked, ask('0V'), LONG_WAIT], []],
    ['is needed to power down, whatever the card', [given('5V'), ask('0V'), LONG_WAIT], MISSING],
    ['is not needed if nothing changes', [ON, ask('3.3V'), LONG_WAIT], []],
    ['may not be needed if no word has shown the socket', [CARDBUS, asked, LONG_WAIT], []],
    ['is needed after GRST#, which turned it off', [CARDBUS, GRST, ask('3.3V'), LONG_WAIT], MISSING],
    ['may not be after a PRST# that may keep power', [CARDBUS, PRST, ask('3.3V'), LONG_WAIT], []],
    ['may not be after a doubtful word', [CARDBUS, GRST, word(null), ask('3.3V'), LONG_WAIT], []],
    ['may not be after the switch was reset', [CARDBUS, GRST, switchReset, ask('3.3V'), LONG_WAIT], []],
    ['is not needed once the switch is reset', [ON, ask('3.3V 3.3V'), switchReset, LONG_WAIT], []],
    ['is not held against a reset', [ON, GRST, LONG_WAIT], []],
    ['is not held against a removal', [ON, REMOVAL, LONG_WAIT], []],
    ['is needed to power down a switch that GRST# left on', [ON, GRST, ask('0V'), LONG_WAIT], MISSING],
    ['is not if GRST# may have reset the switch', [ON, GRST, ask('0V'), LONG_WAIT], [], NO_SWITCH_RESET],
    ['is needed again to power that switch up', [ON, GRST, ask('3.3V'), LONG_WAIT], MISSING, NO_SWITCH_RESET],
    [
      'is needed after a wake from D3hot, which the switch cannot see',
      [FRESH, wake(0), ask('0V'), LONG_WAIT],
      MISSING,
      NO_SWITCH_RESET,
    ],
    ['is needed for a switch that was off before PRST#', [OFF, PRST, ask('3.3V'), LONG_WAIT], MISSING, NO_SWITCH_RESET],
    [
      'is needed after a PRST# that keeps the power',
      [FRESH, PME_ENABLED, PRST, ask('0V'), LONG_WAIT],
      MISSING,
      NO_SWITCH_RESET,
    ],
    ['may have been refused', [SEATED, given('0V'), asked, LONG_WAIT], MAYBE_MISSING],
    ['may be locked out in D3hot', [ON, D3, ask('0V'), LONG_WAIT], MAYBE_MISSING],
    ['is not locked out in D2', [ON, configWrite(0, 0xa4, 2, 2), ask('0V'), LONG_WAIT], MISSING],
    ['may not serve a CardBus card through ExCA', [OFF, excaPower(0x18), LONG_WAIT], MAYBE_MISSING],
    ['serves a 16-bit card through ExCA', [DUAL, given('0V'), excaPower(0x18), LONG_WAIT], MISSING],
    ['may yield to the register that turned the socket on', [given('5V'), excaPower(0), LONG_WAIT], MAYBE_MISSING],
    ['goes on yielding to it', [given('5V'), excaPower(0), excaPower(0), LONG_WAIT], MAYBE_MISSING],
    ['may yield to ExCA likewise', [excaPower(0x18), word('3.3V'), hush, ask('0V'), LONG_WAIT], MAYBE_MISSING],
    [
      'does not yield once that register has let go',
      [DUAL, given('5V'), given('0V'), excaPower(0x18), LONG_WAIT],
      MISSING,
    ],
    ['does not yield after GRST#', [DUAL, given('5V'), GRST, word('0V'), excaPower(0x18), LONG_WAIT], MISSING],
    [
      'still yields after a removal',
      [given('5V'), REMOVAL, word('0V'), DUAL, excaPower(0x18), LONG_WAIT],
      MAYBE_MISSING,
    ],
  ]);

  it('names the request, what the switch gives, and where its clock comes from', () => {
    expect(play([OFF, asked, LONG_WAIT]).heard(/^power-word/)).toEqual([
      'power-word-missing at 250010000: no P2C word gave socket A the Vcc 3.3 V, Vpp 0 V that was asked for [on p2c]; ' +
        'Socket control (10h) VCCCTRL (bits 6:4) is 0x3 (3.3 V), written at 10 µs; ' +
        'Socket control (10h) VPPCTRL (bits 2:0) is 0x0 (off), written at 10 µs; ' +
        'the switch still gives Vcc 0 V, Vpp 0 V; System control (80h) P2CCLK (bit 27) is not known',
    ]);
  });
});
