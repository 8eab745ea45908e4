import { describe, expect, it } from 'vitest';
import { PMESTAT } from '../../../src/model/facets/pins/fields.js';
import { configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import {
  afresh,
  at,
  contacts,
  FIRST,
  findingOf,
  garbled,
  insertion,
  LOST,
  loseTrack,
  MS,
  moving,
  off,
  on,
  pulse,
  removal,
  run,
  seated,
  US,
  unpowered,
  verdictsOf,
  wait,
} from './bench.js';

const control = (value, socket = 0) => configWrite(socket, 0xa4, value, 2);
const read = (value, socket = 0) => configRead(socket, 0xa4, value, 2);
const readFlag = (flag, socket = 0) => configRead(socket, 0xa5, (flag << 7) | 1, 1);
const mask = (value, socket = 0) => socketWrite(socket, 0x04, value);
const cardType = (value) => excaWrite(0, 0x03, value);
const enables = (value) => excaWrite(0, 0x05, value);

/** D3hot with PME_EN, and PMESTAT cleared. */
const ASLEEP = control(0x8103);
const [CSTSCHG, STSCHG] = ['cardbus-a.stschg', 'pccard-a.bvd1'];
const IO_CARD = [cardType(0x60), enables(0x01)];
const outcome = (...steps) => verdictsOf('pme-status', run([], steps));
const mustBeSet = (steps, socket = 0) => outcome(steps, wait(600 * MS), readFlag(0, socket)) === 'fails';

describe('PMESTAT', () => {
  it.each([
    ['CSTSCHG rising', [mask(1), ASLEEP, on(CSTSCHG)]],
    ['CSTSCHG in D1', [mask(1), control(0x8101), on(CSTSCHG)]],
    ['CSTSCHG while its value is not known', [mask(1), control(0x0103), on(CSTSCHG)]],
    ['CSTSCHG with the reset lines high', [off('pci.rst'), off('pci.grst'), mask(1), ASLEEP, on(CSTSCHG)]],
    ['a pulse on CSTSCHG', [mask(1), ASLEEP, pulse(CSTSCHG)]],
    ["an I/O card's STSCHG# falling", [IO_CARD, ASLEEP, on(STSCHG)]],
    ['an insertion under CDMASK', [mask(6), ASLEEP, insertion('a')]],
    ['a removal under CDMASK', [mask(6), ASLEEP, removal('a')]],
    ['an insertion under CDEN', [mask(0), enables(0x08), ASLEEP, insertion('a')]],
    ['an event that a write elsewhere follows', [mask(1), ASLEEP, on(CSTSCHG), configWrite(0, 0x0c, 8, 1)]],
    ['an event that a write to the other function follows', [mask(1), ASLEEP, on(CSTSCHG), control(0x8103, 1)]],
    ['an event that an early read of 0 follows', [mask(1), ASLEEP, on(CSTSCHG), readFlag(0)]],
  ])('must be set by %s', (_, steps) => expect(mustBeSet(steps)).toBe(true));

  it.each([
    ['CSTSCHG that is masked', [mask(0), ASLEEP, on(CSTSCHG)]],
    ['CSTSCHG whose mask is not known', [ASLEEP, on(CSTSCHG)]],
    ['CSTSCHG falling', [mask(1), ASLEEP, off(CSTSCHG)]],
    ['the first level of CSTSCHG', [mask(1), ASLEEP, on(CSTSCHG, FIRST)]],
    ['CSTSCHG being lost', [mask(1), ASLEEP, on(CSTSCHG, LOST)]],
    ['another line rising', [mask(1), ASLEEP, off('cardbus-a.int')]],
    ['CSTSCHG in D0', [read(0), mask(1), control(0x8100), on(CSTSCHG)]],
    ['CSTSCHG in an unknown power state', [mask(1), configWrite(0, 0xa5, 0x81, 1), on(CSTSCHG)]],
    ['CSTSCHG without PME_EN', [mask(1), control(0x8003), on(CSTSCHG)]],
    ['STSCHG# rising', [IO_CARD, ASLEEP, off(STSCHG)]],
    ['READY falling', [IO_CARD, ASLEEP, on('pccard-a.ready')]],
    ['STSCHG# that is not enabled', [cardType(0x60), enables(0x0e), ASLEEP, on(STSCHG)]],
    ["a memory card's BVD1", [cardType(0x40), enables(0x01), ASLEEP, on(STSCHG)]],
    ['a ring', [cardType(0xe0), enables(0x01), ASLEEP, on(STSCHG)]],
    ['STSCHG# of a card without power', [IO_CARD, unpowered(0), ASLEEP, on(STSCHG)]],
    ['an insertion that is masked', [mask(1), enables(0x07), ASLEEP, insertion('a')]],
    ['a card that was there', [mask(6), ASLEEP, seated('a')]],
    ['contacts that move', [mask(6), ASLEEP, contacts('a', 0, 1)]],
    ['an event that a clearing write may have caught', [mask(1), ASLEEP, on(CSTSCHG), configWrite(0, 0xa5, 0x81, 1)]],
    ['an event that a change of state overtakes', [mask(1), ASLEEP, on(CSTSCHG), configWrite(0, 0xa4, 2, 1)]],
    ['an event that is masked meanwhile', [mask(1), ASLEEP, on(CSTSCHG), mask(0)]],
    ['an insertion that is disabled meanwhile', [enables(0x08), ASLEEP, insertion('a'), enables(0)]],
  ])('need not be set by %s', (_, steps) => expect(mustBeSet(steps)).toBe(false));

  it("is set in the event's own function", () => {
    const armed = [0, 1].map((socket) => [mask(7, socket), control(0x8103, socket)]);
    for (const event of [on('cardbus-b.stschg'), insertion('b')]) {
      expect([0, 1].map((socket) => mustBeSet([armed, event], socket))).toEqual([false, true]);
    }
  });

  it.each([
    ['CSTSCHG', on(CSTSCHG), 10 * US],
    ['the first of two edges', [pulse(CSTSCHG), on(CSTSCHG)], 10 * US],
    ['an insertion', insertion('a'), 500 * MS],
  ])('has its time after %s', (_, event, delay) => {
    const readAt = (time) => outcome(mask(7), ASLEEP, at(10 * US), event, at(10 * US + time), readFlag(0));
    expect([readAt(delay), readAt(delay + 1)]).toEqual(['', 'fails']);
  });

  it.each([
    ['may read 1 with no cause', [ASLEEP, read(0x8103)], ''],
    ['proves nothing by reading 0', [ASLEEP, read(0x0103), read(0x0103)], ''],
    ['passes if it shows an event early', [mask(1), ASLEEP, on(CSTSCHG), read(0x8103)], 'passes'],
    ['passes while it stays set', [read(0x8000), read(0x8000)], 'passes'],
    ['stays set, which is reported once', [read(0x8000), read(0), read(0)], 'fails'],
    ['stays set through a write of 0', [read(0x8000), control(0), read(0)], 'fails'],
    ['stays set through more events', [read(0x8000), on(CSTSCHG), read(0)], 'fails'],
    ['is cleared by a write of 1', [read(0x8000), control(0x8000), read(0)], ''],
    ['is not judged by other reads', [read(0x8000), configRead(0, 0xa4, 0, 1), garbled(read(0))], ''],
    [
      'owes an event nothing more once it has shown it',
      [mask(1), ASLEEP, on(CSTSCHG), read(0x8103), read(0x0103), afresh, wait(MS), read(0x0103)],
      '',
    ],
    [
      'owes a late event nothing more once it is reported',
      [mask(1), ASLEEP, on(CSTSCHG), wait(MS), read(0x0103), read(0x0103)],
      'fails',
    ],
  ])('%s', (_, steps, expected) => expect(outcome(steps)).toBe(expected));

  it.each([
    ['is set at the end by an event that is due', [on(CSTSCHG)], 1],
    ['is not known after an event during PRST#', [on('pci.rst'), on(CSTSCHG)], undefined],
    ['is not known after an event that GRST# overtakes', [on(CSTSCHG), pulse('pci.grst')], undefined],
    ['is not known after an event once track is lost', [on(CSTSCHG), loseTrack], undefined],
    ['may be set by any line of a CardBus card', [on('cardbus-a.int')], undefined],
    ['may be set by any line of a 16-bit card', [on('pccard-a.ready')], undefined],
    ['may be set by contacts that move', [contacts('a', 0, 1)], undefined],
    ["stays clear through the host's lines and traffic", [on('pci.inta'), configWrite(0, 0x0c, 8, 1)], 0],
  ])('%s', (_, steps, expected) => {
    expect(run([], mask(1), ASLEEP, steps).cut(MS).chip.get(0, PMESTAT)).toBe(expected);
  });

  it.each([
    ['an edge', [at(10 * US), on(CSTSCHG)], 'set at 10 µs by A_CSTSCHG'],
    ['a card', [at(10 * US), removal('a')], "set at 10 µs by a card's removal in socket A"],
    ['a read', [moving(10 * US, read(0x8103))], 'read at 10 µs'],
  ])('is reported with its origin in %s', (_, steps, origin) => {
    const board = run([], mask(7), moving(5 * US, ASLEEP), steps, moving(600 * MS, read(0x0103)));
    expect(findingOf('pme-status', board)).toMatchObject({
      time: 600 * MS,
      message: 'PMESTAT of function 0 reads 0, although nothing has cleared it',
      notes: [
        `PM control/status (A4h) PMESTAT (bit 15) is 1, ${origin}`,
        'PM control/status (A4h) PME_EN (bit 8) is 1, written at 5 µs',
        'PM control/status (A4h) PWR_STATE (bits 1:0) is 0x3 (D3hot), written at 5 µs',
      ],
    });
  });
});
