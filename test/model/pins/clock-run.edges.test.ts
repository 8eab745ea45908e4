import { describe, expect, it } from 'vitest';
import { configWrite, excaWrite } from '../driver.js';
import {
  at,
  empty,
  FIRST,
  findingOf,
  LOST,
  loseTrack,
  moving,
  off,
  on,
  route,
  run,
  seated,
  US,
  unpowered,
  verdictsOf,
  wait,
} from './bench.js';

const [CLKRUN, PCLK, CINT, IREQ] = ['pci.clkrun', 'pci.clk', 'cardbus-a.int', 'pccard-a.ready'];
const RUNNING = [route({ 6: 1 }), on(PCLK, FIRST), on(CLKRUN, FIRST)];
/** The host announces a stop at 10 µs, and carries it out at 11 µs. */
const ANNOUNCED = [at(10 * US), off(CLKRUN)];
const STOP = [ANNOUNCED, at(11 * US), off(PCLK), at(20 * US)];
const card = (value, socket = 0) => excaWrite(socket, 0x03, value);
const IO_CARD = [card(0x60), card(0x60, 1)];
const board = (...steps) => run([CLKRUN], RUNNING, steps);

describe('a stopped clock', () => {
  const outcome = (...steps) => verdictsOf('clock-restart', board(steps));

  it.each([
    ...['int', 'stschg', 'clkrun', 'req'].flatMap((pin) => [`cardbus-a.${pin}`, `cardbus-b.${pin}`]),
    ...['ready', 'bvd1'].flatMap((pin) => [`pccard-a.${pin}`, `pccard-b.${pin}`]),
  ])('must be asked for when %s is asserted, and not when it is released', (role) => {
    expect([on, off].map((level) => outcome(IO_CARD, STOP, level(role)))).toEqual(['fails', '']);
  });

  it.each([
    ['a seated card in D0 that is out of reset', [seated('a'), configWrite(0, 0xa4, 0, 1), off('cardbus-a.rst')], CINT],
    ['a card beside an empty socket in reset', [empty('b'), on('cardbus-b.rst')], CINT],
  ])('must be asked for by %s', (_, before, role) => expect(outcome(before, STOP, on(role))).toBe('fails'));

  it.each([
    ['another line of the card', IO_CARD, 'pccard-a.bvd2'],
    ['a card without power', unpowered(0), CINT],
    ['a function that sleeps', configWrite(0, 0xa4, 1, 1), CINT],
    ['an empty socket', empty('a'), CINT],
    ['a CardBus card in reset', on('cardbus-a.rst'), CINT],
    ['a memory card', card(0x40), IREQ],
    ['an I/O card in reset', card(0x20), IREQ],
    ['a 16-bit card of unknown type', [], IREQ],
    ['a chip whose MFUNC6 is no CLKRUN#', route({}), CINT],
    ['a chip under SUSPEND#', on('sideband.suspend'), CINT],
  ])('need not be asked for by %s', (_, before, role) => expect(outcome(before, STOP, on(role))).toBe(''));

  it.each([
    ['is asked for in 10 µs', [STOP, on(CINT), at(30 * US), on(CLKRUN)], 'passes'],
    ['is asked for too late', [STOP, on(CINT), at(30 * US + 1), on(CLKRUN)], 'fails'],
    ['is missed once in a stop', [STOP, on(CINT), wait(20 * US), on('cardbus-b.int')], 'fails'],
    [
      'is missed again in the next',
      [STOP, on(CINT), wait(20 * US), on(PCLK), off(CINT), off(PCLK), on(CINT)],
      'fails fails',
    ],
    ['may be started by the host', [STOP, on(CLKRUN)], ''],
    ['may start before it is asked for', [STOP, on(CINT), on(PCLK)], ''],
    ['is not owed to a first level', [STOP, on(CINT, FIRST)], ''],
    ['is not owed to a lost line', [STOP, on(CINT, LOST)], ''],
    ['is not owed to a request that is then lost', [STOP, on(CINT), on(CINT, LOST)], ''],
    ['is still owed if another line is lost', [STOP, on(CINT), on('pci.inta', LOST)], 'fails'],
    ['is still owed if the request ends', [STOP, on(CINT), off(CINT)], 'fails'],
    ['is not judged once CLKRUN# is lost', [STOP, on(CINT), off(CLKRUN, LOST)], ''],
    ['is not judged once SUSPEND# falls', [STOP, on(CINT), on('sideband.suspend')], ''],
    ['is not judged once track is lost', [STOP, on(CINT), loseTrack], ''],
    ['is not owed while it still runs', [ANNOUNCED, on(CINT)], ''],
    ['is not owed while CLKRUN# is low', [off(PCLK), on(CINT)], ''],
  ])('%s', (_, steps, expected) => expect(outcome(steps)).toBe(expected));

  it('is no finding while the request is still due at the end', () => {
    expect(
      board(STOP, on(CINT))
        .cut(30 * US)
        .outcome(/clock/),
    ).toEqual([]);
  });

  it('is reported with the request', () => {
    expect(findingOf('clock-restart', board(STOP, on(CINT), at(50 * US), on(PCLK)))).toMatchObject({
      time: 20 * US,
      message: 'the PCI1520 did not ask for the stopped PCLK after A_CINT#',
      bus: 'sideband',
      signals: [CLKRUN, CINT],
      notes: [expect.stringContaining('MFUNC6 (bits 27:24) is 0x1'), 'CLKRUN# was still high at 50 µs'],
    });
  });
});

describe('a stop of the clock', () => {
  const keep = (value) => moving(5 * US, configWrite(0, 0x80, 0x60 | (value << 1), 1));
  const outcome = (...steps) => verdictsOf('clock-kept', board(steps));

  it.each([
    ['KEEPCLK', keep(1)],
    ...[CINT, 'cardbus-b.int', IREQ, 'pccard-b.ready'].map((role) => [role, [IO_CARD, on(role)]]),
  ])('must be refused for %s', (_, reason) => {
    expect([outcome(reason, STOP), outcome(reason, ANNOUNCED, on(CLKRUN))]).toEqual(['fails', 'passes']);
  });

  it.each([
    ['is allowed with no reason', [keep(0), off(CINT), STOP], ''],
    ['may be refused with none', [keep(0), ANNOUNCED, on(CLKRUN)], ''],
    ["is allowed beside a memory card's READY", [card(0x40), on(IREQ), STOP], ''],
    ['is allowed for an interrupt of less than 1 µs', [at(9 * US + 1), on(CINT), STOP], ''],
    ['is not for one of 1 µs', [at(9 * US), on(CINT), STOP], 'fails'],
    ['is allowed if the interrupt ends first', [on(CINT), ANNOUNCED, off(CINT), off(PCLK)], ''],
    ['is not judged if it was not announced', [keep(1), off(PCLK)], ''],
    ['is not judged if the announcement was not seen', [keep(1), off(CLKRUN, FIRST), off(PCLK)], ''],
    ['is not judged while CLKRUN# is lost', [keep(1), ANNOUNCED, off(CLKRUN, LOST), off(PCLK)], ''],
    ['is not judged once it has been refused', [keep(1), ANNOUNCED, on(CLKRUN), off(PCLK)], 'passes'],
    ['is not a clock that is lost', [keep(1), ANNOUNCED, off(PCLK, LOST)], ''],
    ['is not a clock that starts', [keep(1), ANNOUNCED, on(PCLK)], ''],
    ['is reported once for an announcement', [keep(1), STOP, on(PCLK), off(PCLK)], 'fails'],
    [
      "is not judged across a function's reset",
      [configWrite(1, 0xa4, 3, 1), keep(1), ANNOUNCED, configWrite(1, 0xa4, 0, 1), off(PCLK)],
      '',
    ],
    ['is judged across other traffic', [keep(1), ANNOUNCED, configWrite(1, 0x0c, 8, 1), off(PCLK)], 'fails'],
  ])('%s', (_, steps, expected) => expect(outcome(steps)).toBe(expected));

  it.each([
    [keep(1), 'System control (80h) KEEPCLK (bit 1) is 1, written at 5 µs'],
    [[at(5 * US), on(CINT)], 'A_CINT# has been low since 5 µs'],
  ])('is reported at its announcement, with the reason (%#)', (reason, note) => {
    expect(findingOf('clock-kept', board(reason, STOP))).toMatchObject({
      time: 10 * US,
      message: 'the PCI1520 let PCLK stop while it needed it',
      signals: [CLKRUN],
      notes: [note, expect.stringContaining('MFUNC6'), 'CLKRUN# stayed high, and the clock stopped at 11 µs'],
    });
  });
});
