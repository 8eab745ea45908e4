import { describe, expect, it } from 'vitest';
import { configWrite, socketWrite } from '../driver.js';
import {
  ask,
  at,
  CARD_3V,
  CARDBUS,
  detect,
  FIVE_VOLT,
  force,
  GRST,
  given,
  hush,
  LONG_WAIT,
  line,
  MS,
  PRST,
  play,
  REMOVAL,
  switchReset,
  US,
  unreadable,
  wait,
  word,
} from './play.js';
import {
  ANSWERED,
  D3,
  DOUBTED,
  DUAL,
  FRESH,
  LOST_PAGE,
  MAYBE_MISSING,
  MISSING,
  NO_CD,
  NO_PRST,
  OFF,
  ON,
  PME_ENABLED,
  REPEATED,
  table,
  UNCAUSED,
  verdicts,
  WRONG,
  wake,
} from './word-cases.js';

describe('a word after a write', () => {
  table([
    ['is the first one', [ask('5V'), word('5V')], ANSWERED],
    ['changes Vcc', [given('0V'), ask('5V'), word('5V')], ANSWERED],
    ['changes only Vpp', [given('5V'), ask('5V 12V'), word('5V 12V')], ANSWERED],
    ['changes nothing, as asked', [given('5V'), ask('5V'), word('5V')], REPEATED],
    ['answers the write only once', [ask('5V'), word('5V'), word('5V')], ANSWERED],
    ['serves socket B', [ask('5V', 1), word('0V', '5V')], ANSWERED],
    ['is wrong for socket B', [ask('5V', 1), word('5V', '3.3V')], WRONG],
    ['answers two writes at once', [ask('5V'), ask('3.3V'), word('3.3V'), LONG_WAIT], ANSWERED],
    ['cannot go back to a write that it skipped', [ask('5V'), ask('3.3V'), word('3.3V'), hush, word('5V')], UNCAUSED],
    ['answers them in turn', [ask('5V'), ask('3.3V'), word('5V'), word('3.3V')], [...ANSWERED, ...ANSWERED]],
    ['is reported once when wrong', [OFF, ask('3.3V'), word('5V'), word('5V 5V'), LONG_WAIT], WRONG],
    [
      'is still held against the write when overdue',
      [OFF, ask('3.3V'), LONG_WAIT, word('5V')],
      [...MISSING, ...UNCAUSED],
    ],
    ['has 9 bits, and no such Vpp', [ask('5V 3.3V'), word('5V vcc', '0V', { bits: 9 })], ANSWERED],
    ['has 11 bits, and could give that Vpp', [ask('5V 3.3V'), word('5V 5V')], WRONG],
  ]);

  it('names both voltages, and what the socket had', () => {
    expect(play([given('3.3V'), at(10 * US, ask('3.3V 3.3V')), at(20 * US, word('5V 12V'))]).heard(/^power-w/)).toEqual(
      [
        'power-word at 21000: the P2C word gives socket A Vcc 5 V, Vpp 12 V; ' +
          'software asked for Vcc 3.3 V, Vpp 3.3 V [on p2c]; ' +
          'Socket control (10h) VCCCTRL (bits 6:4) is 0x3 (3.3 V), written at 10 µs; ' +
          'Socket control (10h) VPPCTRL (bits 2:0) is 0x3 (3.3 V), written at 10 µs; ' +
          'until then it had Vcc 3.3 V, Vpp 0 V',
      ],
    );
  });

  it('is linked to the write of each socket, if records are listed', () => {
    const steps = [at(10 * US, ask('5V')), at(11 * US, ask('3.3V', 1)), word('5V', '3.3V')];
    expect(play(steps, { annotate: true }).words[0].annotations).toEqual([
      { lines: ['PCI1520 socket A: asked for by the write at 10 µs'], fields: { origin: { bus: 'pci', start: 9940 } } },
      {
        lines: ['PCI1520 socket B: asked for by the write at 11 µs'],
        fields: { origin: { bus: 'pci', start: 10940 } },
      },
    ]);
    expect(play(steps).words[0].annotations).toBeUndefined();
  });

  it.each([
    [16, WRONG],
    [17, []],
  ])('is held against the last 16 writes, and may answer an older one: %i', (count, expected) => {
    expect(verdicts([Array(count).fill(ask('3.3V')), word('5V')])).toEqual(expected);
  });

  it('still answers the oldest of the writes that are kept', () => {
    expect(verdicts([ask('0V'), ask('0V'), ask('5V'), Array(14).fill(ask('3.3V')), word('0V'), word('5V')])).toEqual(
      ANSWERED,
    );
  });
});

describe('a word that leaves the socket as it was', () => {
  table([
    ['ignores a request that had to be granted', [OFF, ask('3.3V'), word('0V')], WRONG],
    ['ignores a request to power down', [ON, ask('0V'), word('3.3V')], WRONG],
    ['ignores a change of Vpp, for an unknown card', [given('5V'), ask('5V 12V'), word('5V')], WRONG],
    ['refuses a voltage that the card does not take', [OFF, ask('5V'), word('0V')], []],
    ['may refuse any voltage to an unknown card', [given('5V'), ask('3.3V'), word('5V')], []],
    ['was sent for the other socket', [OFF, ask('5V', 1), ask('3.3V'), word('0V', '5V')], ANSWERED],
    ['may have been, as that socket waits too', [OFF, ask('5V', 1), ask('3.3V'), word('0V')], []],
    ["changes the other socket's Vcc", [OFF, ask('3.3V'), word('0V', '5V')], []],
    ["changes the other socket's Vpp", [OFF, word('0V', '5V'), ask('3.3V'), word('0V', '5V 5V')], []],
    ['may change the other socket, whose bits are not known', [OFF, ask('3.3V'), word('0V', null)], []],
    ['keeps the other socket on', [OFF, word('0V', '5V'), ask('3.3V'), word('0V', '5V')], WRONG],
    ['keeps socket B off, for no reason of socket A', [given('0V'), ask('0V', 1), word('0V', '5V')], WRONG],
    [
      'leaves socket B on, as it was sent for socket A',
      [word('0V', '5V'), ask('5V'), ask('0V', 1), word('5V', '5V')],
      ANSWERED,
    ],
    ['leaves it on for no such reason', [word('0V', '5V'), ask('0V', 1), word('0V', '5V')], WRONG],
    ['follows forced voltages', [given('5V'), force(CARD_3V), ask('5V 12V'), word('5V')], []],
    ['follows a write in D3hot', [given('5V'), D3, ask('5V 12V'), word('5V')], []],
    ['follows a refusal long ago', [OFF, ask('5V'), LONG_WAIT, word('0V')], MAYBE_MISSING],
  ]);
});

describe('the first word', () => {
  table([
    ['may be for the other socket', [CARDBUS, ask('5V', 1), ask('3.3V'), word('0V', '5V')], ANSWERED],
    ['is not, if nothing shows that', [CARDBUS, ask('3.3V'), word('0V')], WRONG],
    ['may show that a write was ignored', [D3, ask('0V'), word('5V')], []],
    ['may show a refusal', [ask('3.3V'), word('0V')], DOUBTED],
    ['may show one long after', [ask('3.3V'), LONG_WAIT, word('0V')], []],
    ['shows none if the card takes the voltage', [CARDBUS, ask('3.3V'), LONG_WAIT, word('0V')], UNCAUSED],
    ['is no second fault after a missing one', [CARDBUS, GRST, ask('3.3V'), LONG_WAIT, word('0V')], MISSING],
    ['is not judged before any write', [word('5V'), word('3.3V')], []],
    [
      'is the only one that the other socket excuses',
      [OFF, ask('5V', 1), word('3.3V', '5V')],
      [...UNCAUSED, ...ANSWERED],
    ],
    ['is the only one that an optional write excuses', [given('0V'), D3, ask('3.3V'), word('5V')], WRONG],
  ]);
});

describe('a word that powers down', () => {
  table([
    ['has no cause', [ON, word('0V')], UNCAUSED],
    ['has none for an unknown card', [given('3.3V'), word('hi-z hi-z')], UNCAUSED],
    ['may follow a reset that was not captured', [ON, word('0V')], [], NO_PRST],
    ['may follow a removal that was not captured', [given('3.3V'), word('0V')], [], NO_CD],
    ["is not excused by the other socket's pins", [ON, word('0V')], UNCAUSED, { without: ['socket-b.cd1'] }],
    ['comes during PRST#', [ON, line('pci.rst', true), word('0V')], []],
    ['comes during GRST#', [ON, line('pci.grst', true), word('0V')], []],
    ['follows GRST#, which earns no pass', [ON, GRST, word('0V')], []],
    ['follows PRST#, which may have kept the power', [ON, PRST, word('0V')], []],
    ['follows a PRST# that kept it', [FRESH, PME_ENABLED, PRST, word('0V')], UNCAUSED],
    ['follows a wake from D3hot', [FRESH, wake(0), word('0V')], []],
    ["follows the other function's wake", [FRESH, wake(1), word('0V')], UNCAUSED],
    ['follows a removal', [ON, REMOVAL, word('0V')], []],
    ['follows a removal, though a card is in again', [ON, REMOVAL, CARDBUS, word('0V')], []],
    ['follows it late', [ON, REMOVAL, LONG_WAIT, word('0V')], []],
    ['follows a removal from the other socket', [ON, detect('removal', { bus: 'socket-b' }), word('0V')], UNCAUSED],
    ['follows an insertion', [ON, CARDBUS, word('0V')], UNCAUSED],
    [
      'is a step between two voltages',
      [DUAL, given('5V'), ask('3.3V'), word('0V'), word('3.3V')],
      [...DOUBTED, ...ANSWERED],
    ],
    ['is no such step for a change of Vpp', [ON, ask('3.3V 3.3V'), word('0V')], WRONG],
    ['may be a removal during that change', [ON, ask('3.3V 3.3V'), word('0V')], DOUBTED, NO_CD],
    ['is not excused so if the socket was off', [OFF, ask('3.3V'), word('0V')], WRONG, NO_CD],
    ['may be a refusal', [given('5V'), ask('5V 12V'), word('0V')], DOUBTED],
    ['must take Vpp down too', [given('5V 12V'), D3, ask('0V'), word('0V 12V')], WRONG],
  ]);
});

describe('a word that powers up', () => {
  table([
    ['has no cause', [OFF, word('3.3V')], UNCAUSED],
    ['has none, whatever was not captured', [OFF, word('3.3V')], UNCAUSED, NO_PRST],
    ['is reported once', [OFF, word('3.3V'), word('5V')], UNCAUSED],
    ['has none after GRST#', [ON, GRST, word('0V'), word('3.3V')], UNCAUSED],
    ['has none after a PRST# with wake-up off', [FRESH, PRST, word('0V'), word('3.3V')], UNCAUSED],
    ['may serve the old request after a PRST# that may keep it', [ON, PRST, word('0V'), word('3.3V')], []],
    ['may serve it for the next card', [ON, REMOVAL, word('0V'), CARDBUS, word('3.3V')], []],
    ['may not give the next card another voltage', [ON, REMOVAL, word('0V'), FIVE_VOLT, word('5V')], UNCAUSED],
    ['is no answer to a removal', [ON, REMOVAL, word('5V')], UNCAUSED],
    ['may follow a write to a page whose place is unknown', [LOST_PAGE, word('3.3V')], []],
    ['cannot, while memory is disabled', [LOST_PAGE, configWrite(0, 0x04, 0), word('3.3V')], UNCAUSED],
    ["can, by socket B's own page", [GRST, unreadable(configWrite(1, 0x10, 0)), word('0V'), word('0V', '5V')], []],
    ['may follow a reset hidden in a silence', [OFF, wait(MS), socketWrite(0, 0x04, 0), word('3.3V')], [], NO_PRST],
    ['may follow a reset of the switch', [ON, ask('0V'), switchReset, word('5V')], []],
  ]);

  it('says what last governed the socket', () => {
    expect(play([at(10 * US, GRST), word('0V'), at(20 * US, word('5V'))]).heard(/^power-word/)).toEqual([
      'power-word-uncaused at 21000: the P2C word gives socket A Vcc 5 V, Vpp 0 V, which nothing asked for [on p2c]; ' +
        'GRST# at 10.1 µs powers the socket down; until then it had Vcc 0 V, Vpp 0 V',
    ]);
  });
});

describe('a word that cannot be trusted', () => {
  it.each([
    ['is faulted', word('5V', '0V', { faulted: true })],
    ['began before the capture', word('5V', '0V', { headless: true })],
    ['was ignored by the switch', word('5V', '0V', { ignored: true })],
    ['has unknown bits', word(null)],
  ])('is not judged, and may have been the answer: it %s', (_, unsure) => {
    expect(verdicts([OFF, ask('3.3V'), unsure, LONG_WAIT])).toEqual([]);
    expect(verdicts([OFF, ask('3.3V'), unsure, word('3.3V')])).toEqual(ANSWERED);
    expect(verdicts([OFF, ask('3.3V'), unsure, word('0V'), LONG_WAIT])).toEqual([...DOUBTED, ...MAYBE_MISSING]);
  });
});
