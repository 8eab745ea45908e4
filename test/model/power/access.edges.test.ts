import { describe, expect, it } from 'vitest';
import { access, configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import { dataRoles } from '../rig.js';
import {
  ask,
  at,
  CARDBUS,
  FIVE_VOLT,
  GRST,
  given,
  insert,
  MS,
  odd,
  play,
  REMOVAL,
  SEATED,
  switchReset,
  US,
  verdictsOf,
  wait,
  word,
} from './play.js';

const [PASSES, FAILS] = [['passes'], ['fails']];
const [MEMORY, IO] = [0x2000_0000, 0x4000];

const memoryWindow = (socket) => [configWrite(socket, 0x1c, MEMORY), configWrite(socket, 0x20, MEMORY)];
const WINDOWS = [memoryWindow(0), configWrite(0, 0x2c, IO), configWrite(0, 0x30, IO + 0xfc)];
const EXCA_WINDOW = [excaWrite(0, 0x08, 0x0307_0300, 4), excaWrite(0, 0x06, 0x40)];
const TOUCH = access('memory-read', MEMORY, 0);
const EXCA_TOUCH = access('io-read', 0x300, 0, 1);

const CARDBUS_SIDE = { roles: dataRoles('cardbus-a') };
const PCCARD_SIDE = { roles: ['pccard-a.ce1'] };
const cardbusCycle = (fields?) => odd(TOUCH, { bus: 'cardbus-a', ...fields });
const BYTE = { value: 0, unknown: 0 };
const pccardCycle = (bench) =>
  bench.send({
    ...{ kind: 'pccard', bus: 'pccard-a', length: 200, space: 'io', spaceKnown: true, direction: 'read', width: 8 },
    ...{ address: 0x300, addressCaptured: -1, addressKnown: -1, even: BYTE, odd: null, lanesKnown: true },
  });

const crst = (set) => configWrite(0, 0x3e, set << 6, 2);
const released = (set) => excaWrite(0, 0x03, set << 6);

const table = (rule, rows) =>
  it.each(rows)('%s', (_, steps, expected, options?) => {
    expect(verdictsOf(rule)([WINDOWS, EXCA_WINDOW, steps], options)).toEqual(expected);
  });

describe('an access through a window, against power,', () => {
  const OFF = ask('0V');

  table('access-unpowered', [
    ['is not judged while power is unknown', [TOUCH], []],
    ['passes once after a request for power', [ask('3.3V'), TOUCH, TOUCH], PASSES],
    ['fails once after a request for none', [OFF, TOUCH, OFF, TOUCH], FAILS],
    ['is judged anew after each change', [OFF, TOUCH, ask('5V'), TOUCH, OFF, TOUCH], ['fails', 'passes', 'fails']],
    ['passes after a word that gives power', [word('5V'), TOUCH], PASSES],
    ['fails after a word that gives none', [word('0V'), TOUCH], FAILS],
    ['goes by the request until its word comes', [given('5V'), OFF, TOUCH], FAILS],
    ['is not judged after a reserved code', [socketWrite(0, 0x10, 0x10), TOUCH], []],
    ['is not judged after a write that may be ignored', [ask('5V'), excaWrite(0, 0x02, 0), TOUCH], []],
    ['is not judged after a reset alone', [GRST, WINDOWS, TOUCH], []],
    ['is not judged after the switch was reset', [OFF, switchReset, TOUCH], []],
    [
      'is not judged after a silence that may hide a reset',
      [OFF, wait(MS), socketWrite(0, 0x04, 0), TOUCH],
      [],
      { without: ['pci.rst'] },
    ],
    ['is judged for a card that is in', [SEATED, OFF, TOUCH], FAILS],
    ['is not judged for one that was pulled', [word('0V'), REMOVAL, TOUCH], []],
    ['nor for the next one, by a request from before', [ask('3.3V'), REMOVAL, CARDBUS, TOUCH], []],
    ['may be an I/O write', [OFF, access('io-write', IO + 0xfc, 0)], FAILS],
    ["may be through socket B's window", [configWrite(0, 0x04, 0), memoryWindow(1), ask('0V', 1), TOUCH], FAILS],
    ["is not held against the other socket's power", [ask('0V', 1), TOUCH], []],
    ['is none outside the windows', [OFF, access('memory-read', MEMORY + 0x1000, 0)], []],
    ['is none in the other address space', [OFF, access('memory-read', IO, 0), access('io-read', MEMORY, 0)], []],
    ['is none in configuration space', [OFF, access('config-read', IO, 0)], []],
    ['is none while memory is disabled', [OFF, configWrite(0, 0x04, 1), TOUCH], []],
    [
      'is none once the window has moved',
      [ask('5V'), TOUCH, OFF, configWrite(0, 0x1c, MEMORY + 0x1000), TOUCH],
      PASSES,
    ],
    ['is none if it was not claimed', [OFF, odd(TOUCH, { termination: 'master-abort' })], []],
    ['is none above 4 GB', [OFF, odd(TOUCH, { addressHigh: 1 })], []],
    ['may be none if its address is unreadable', [OFF, odd(TOUCH, { addressUnknown: 1 << 29 })], []],
    ['may be none if it is faulted', [OFF, odd(TOUCH, { faulted: true })], []],
    ['may be through an ExCA window', [OFF, EXCA_TOUCH], FAILS],
    ['is none through a disabled ExCA window', [OFF, excaWrite(0, 0x06, 0), EXCA_TOUCH], []],
    ['does not reach a CardBus card through ExCA', [CARDBUS, OFF, EXCA_TOUCH], []],
    ['does not reach a 16-bit card through a CardBus window', [FIVE_VOLT, OFF, TOUCH], []],
    ['nor one that ExCA has released from reset', [released(1), OFF, TOUCH], []],
    ['may reach an unknown card that ExCA holds in reset', [insert(null, null), released(0), OFF, TOUCH], FAILS],
    ['reaches a CardBus card whatever ExCA says', [CARDBUS, released(1), OFF, TOUCH], FAILS],
  ]);

  it('says what turned the socket off', () => {
    const finding = (steps) => play([WINDOWS, steps, at(30 * US, TOUCH)]).heard(/^access-unpowered/);
    const message = 'access-unpowered at 29940: the card in socket A is accessed while it has no power';
    expect(finding(at(9 * US, word('0V')))).toEqual([`${message}; the switch has had it off since 10 µs`]);
    expect(finding(at(9 * US, OFF))).toEqual([
      `${message}; Socket control (10h) VCCCTRL (bits 6:4) is 0x0 (off), written at 9 µs; ` +
        'Socket control (10h) VPPCTRL (bits 2:0) is 0x0 (off), written at 9 µs',
    ]);
  });
});

describe("a cycle on the card's own bus, against power,", () => {
  const OFF = ask('0V');
  const CYCLE = cardbusCycle();
  const WORD = at(19 * US, word('0V'));

  table('access-unpowered', [
    ['is awaited if that bus was captured', [OFF, TOUCH], [], CARDBUS_SIDE],
    ['is awaited on a 16-bit bus too', [OFF, EXCA_TOUCH], [], PCCARD_SIDE],
    ['fails after an access by software', [OFF, TOUCH, CYCLE], FAILS, CARDBUS_SIDE],
    ['fails even if ExCA suggests a 16-bit card', [released(1), OFF, TOUCH, CYCLE], FAILS, CARDBUS_SIDE],
    ['fails on a 16-bit bus', [OFF, EXCA_TOUCH, pccardCycle], FAILS, PCCARD_SIDE],
    ['may be the tail of an earlier access', [ask('5V'), TOUCH, OFF, CYCLE], [], CARDBUS_SIDE],
    ['may be that until the word comes', [given('5V'), OFF, CYCLE], [], CARDBUS_SIDE],
    ['may be that as the word is latched', [WORD, at(20 * US, CYCLE)], [], CARDBUS_SIDE],
    ['may not be that later', [WORD, at(20 * US + 1, CYCLE)], FAILS, CARDBUS_SIDE],
    ['passes with no access by software', [word('3.3V'), CYCLE], PASSES, CARDBUS_SIDE],
    ['is not judged if the capture cut it', [word('0V'), cardbusCycle({ headless: true })], [], CARDBUS_SIDE],
    ["is not judged on the other socket's bus", [word('0V', '5V'), cardbusCycle({ bus: 'cardbus-b' })], PASSES],
  ]);

  it('is reported on that bus', () => {
    const { verdicts } = play([WORD, at(30 * US, CYCLE)], CARDBUS_SIDE);
    expect(verdicts(/^access-unpowered/)).toMatchObject([{ bus: 'cardbus-a', time: 30 * US }]);
  });
});

describe('an access, against reset,', () => {
  table('access-in-card-reset', [
    ['is not judged while the bit is unknown', [ask('5V'), TOUCH, EXCA_TOUCH], []],
    ['is not judged by a bit that was only read', [configRead(0, 0x3e, 0x40, 2), TOUCH], []],
    ['is not judged by its default', [GRST, WINDOWS, TOUCH], []],
    ['fails once with CRST set', [crst(1), TOUCH, TOUCH], FAILS],
    ['fails once, while power is still to be judged', [crst(1), TOUCH, ask('5V'), TOUCH], FAILS],
    ['passes with CRST clear', [crst(0), TOUCH], PASSES],
    ['fails with the ExCA bit clear', [released(0), EXCA_TOUCH], FAILS],
    ['passes with it set, whatever CRST says', [crst(1), released(1), EXCA_TOUCH], PASSES],
    ['is not judged for a card that was pulled', [crst(1), REMOVAL, TOUCH], []],
    ['may be the tail of an earlier one', [crst(1), cardbusCycle()], [], CARDBUS_SIDE],
    ['may be that, in a socket with no power too', [crst(1), word('0V'), cardbusCycle()], [], CARDBUS_SIDE],
    ['is not, after an access by software', [crst(1), TOUCH, cardbusCycle()], FAILS, CARDBUS_SIDE],
  ]);

  it('names the bit', () => {
    expect(play([WINDOWS, at(10 * US, crst(1)), at(20 * US, TOUCH)]).heard(/^access-/)).toEqual([
      'access-in-card-reset at 19940: the card in socket A is accessed while it is held in reset; ' +
        'Bridge control (3Eh) CRST (bit 6) is 1, written at 10 µs',
    ]);
  });
});
