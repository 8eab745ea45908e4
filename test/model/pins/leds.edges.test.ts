import { describe, expect, it } from 'vitest';
import { configWrite } from '../driver.js';
import {
  at,
  contacts,
  empty,
  FIRST,
  findingOf,
  insertion,
  LOST,
  MS,
  off,
  on,
  removal,
  route,
  run,
  seated,
  US,
  verdictsOf,
  wait,
} from './bench.js';

const [LED, PIN] = ['sideband.leda1', 'sideband.mfunc0'];
const ROUTED = route({ 0: 0xc, 1: 0xd, 4: 0xd });
const traffic =
  (letter, fields = {}) =>
  (board) =>
    board.transaction('memory-read', 0x5000_0000, [], { bus: `cardbus-${letter}`, termination: 'retry', ...fields });
const ACTIVE = traffic('a');
const board = (role, ...steps) => run([role], ROUTED, off(role, FIRST), steps);
const outcome = (role, ...steps) => verdictsOf('led-activity', board(role, steps));
/** Function 1 returns from D3hot, which spares the routing. */
const RESET = [configWrite(1, 0xa4, 3, 1), configWrite(1, 0xa4, 0, 1)];

describe('an LED', () => {
  it.each([
    ['sideband.leda1', ['fails', '']],
    ['sideband.leda2', ['', 'fails']],
    ['sideband.led_skt', ['fails', 'fails']],
  ])('%s shows the transactions of its own sockets', (role, expected) => {
    expect(['a', 'b'].map((letter) => outcome(role, traffic(letter)))).toEqual(expected);
  });

  it.each([
    ['lights within 1 ms', [at(10 * US), ACTIVE, at(MS + 10 * US), on(LED)], 'passes'],
    ['is late after that', [at(10 * US), ACTIVE, at(MS + 10 * US + 1), on(LED)], 'fails passes'],
    ['may go out again', [ACTIVE, on(LED), off(LED)], 'passes'],
    ['may be lit already', [on(LED, FIRST), ACTIVE], 'passes'],
    ['owes nothing to the PCI bus', [configWrite(0, 0x0c, 8, 1)], ''],
    ['owes nothing to a transaction that began before the capture', [traffic('a', { headless: true })], ''],
    ['owes nothing to one from before it was routed', [route({}), ACTIVE, ROUTED], ''],
    ['is excused if its routing is taken', [ACTIVE, route({})], ''],
    ['is excused by SUSPEND#', [ACTIVE, on('sideband.suspend'), off('sideband.suspend')], ''],
    ['is excused by a stop of PCLK', [ACTIVE, off('pci.clk'), on('pci.clk')], ''],
    ['is excused by a reset', [ACTIVE, RESET], ''],
    ['is excused if it was lost', [ACTIVE, off(LED, LOST), off(LED, FIRST)], ''],
    ['is not excused by other lines', [ACTIVE, on('pci.clk'), off('pci.inta')], 'fails'],
    ['is left to sideband/led-dark once it has lit', [on(LED), off(LED), ACTIVE], ''],
    ['but not for being lit from the start', [on(LED, FIRST), off('pci.inta'), off(LED), ACTIVE], 'fails'],
    ['nor after a reset', [on(LED), off(LED), RESET, ACTIVE], 'fails'],
  ])('%s', (_, steps, expected) => expect(outcome(LED, steps)).toBe(expected));

  it('stays with the model on an MFUNC channel, which sideband/led-dark cannot follow', () => {
    expect(outcome(PIN, on(PIN), off(PIN), ACTIVE)).toBe('fails');
  });

  it('is reported with the first transaction that it owes', () => {
    const steps = [off(LED, LOST), off(LED, FIRST), at(10 * US), ACTIVE, ACTIVE];
    expect(findingOf('led-activity', board(LED, steps))).toMatchObject({
      time: 10 * US,
      message: 'LEDA1 is low, although its socket is active',
      notes: ['a transaction began on cardbus-a at 10 µs', expect.anything(), 'it was still low at 1.01 ms'],
    });
  });
});

describe('the LED of an empty socket', () => {
  const OTHER_LINE = off('pci.inta');

  it.each([
    ['stays dark', [empty('a')], 'passes'],
    ['must not light', [empty('a'), on(LED)], 'passes fails'],
    ['must not light after a removal', [seated('a'), removal('a'), on(LED)], 'passes fails'],
    ['may finish its time after a removal', [seated('a'), on(LED), removal('a'), wait(MS), OTHER_LINE], ''],
    ['may then not light again', [seated('a'), on(LED), removal('a'), off(LED), on(LED)], 'passes fails'],
    ['may light if it was not seen dark', [off(LED, LOST), empty('a'), on(LED, FIRST)], ''],
    ['may light once a card is in', [empty('a'), insertion('a'), on(LED)], 'passes'],
    ['may light as the contacts bounce', [empty('a'), contacts('a', 0, 1), contacts('a', 1, 1), on(LED)], 'passes'],
    ['may do so while CD1# touches', [empty('a'), contacts('a', 0, 1), OTHER_LINE, on(LED)], 'passes'],
    ['or CD2#', [empty('a'), contacts('a', 1, 0), OTHER_LINE, on(LED)], 'passes'],
    [
      "whatever the other socket's do",
      [empty('a'), contacts('a', 0, 0), contacts('b', 1, 1), OTHER_LINE, on(LED)],
      'passes',
    ],
    [
      'must not light once they have opened again',
      [empty('a'), contacts('a', 0, 1), contacts('a', 1, 1), OTHER_LINE, on(LED)],
      'passes passes fails',
    ],
    ['must not light for the contacts of the other', [contacts('b', 0, 1), empty('a'), on(LED)], 'passes fails'],
    ['is not judged unless it is routed', [route({}), empty('a'), on(LED)], ''],
    ['is not judged if card detection is not captured', [OTHER_LINE, on(LED)], ''],
  ])('%s', (_, steps, expected) => expect(outcome(LED, steps)).toBe(expected));

  it('is judged as LED_SKT only if both are empty', () => {
    const lit = (other) => outcome('sideband.led_skt', empty('a'), other, on('sideband.led_skt'));
    expect([lit(seated('b')), lit(empty('b'))]).toEqual(['', 'passes fails']);
  });

  it('is reported with its routing', () => {
    expect(findingOf('led-activity', board(LED, empty('a'), at(10 * US), on(LED)))).toMatchObject({
      message: 'LEDA1 is high, although there is no card to be active',
      notes: [expect.stringContaining('MFUNC0'), 'it was still high at 11 µs'],
    });
  });
});
