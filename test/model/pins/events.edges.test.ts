import { describe, expect, it } from 'vitest';
import { eventFlag } from '../../../src/model/facets/pins/fields.js';
import { configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import {
  afresh,
  at,
  contacts,
  demanded,
  findingOf,
  garbled,
  loseTrack,
  moving,
  off,
  on,
  pulse,
  route,
  run,
  US,
  verdictsOf,
  wait,
} from './bench.js';

const GPE = 'sideband.gpe';
const BITS = { ZV0: 0x8000, ZV1: 0x4000, PWR: 0x0800, VPP12: 0x0100, GP4: 16, GP3: 8, GP2: 4, GP1: 2, GP0: 1 };
const { ZV0, ZV1, PWR, VPP12 } = BITS;
const clear = (bits = 0xffff) => configWrite(0, 0xa8, bits, 2);
const enable = (bits) => configWrite(0, 0xaa, bits, 2);
const read = (bits, socket = 0) => configRead(socket, 0xa8, bits, 2);
const video = (socket, enabled) => configWrite(socket, 0x91, enabled << 6, 1);
const power = (value, socket = 0) => socketWrite(socket, 0x10, value, 1);
const excaPower = (value) => excaWrite(0, 0x02, value);

const flagsOf = ({ chip }) =>
  Object.keys(BITS)
    .map((name) => [name, chip.get(0, eventFlag(name))])
    .filter(([, value]) => value !== 0)
    .map(([name, value]) => (value ? name : `${name}?`))
    .join(' ');
/** The flags that are set, and with a `?` those that may be, when all were cleared after `before`. */
const flagsAfter = (before, steps) => flagsOf(run([], before, clear(), steps));
const PIN_FLAGS = 'GP4? GP3? GP2? GP1? GP0?';
const ALL_UNKNOWN = `ZV0? ZV1? PWR? VPP12? ${PIN_FLAGS}`;

describe('the event flags', () => {
  it.each([
    ['ZVENABLE rising', video(0, 0), video(0, 1), 'ZV0'],
    ['ZVENABLE of socket B falling', video(1, 1), video(1, 0), 'ZV1'],
    ['ZVENABLE written as it was', video(0, 1), video(0, 1), ''],
    ['a change beside ZVENABLE', video(0, 0), configWrite(0, 0x91, 0x06, 1), ''],
    ['a write over an unknown ZVENABLE', [], video(0, 1), 'ZV0?'],
    ['a write of 0 over an unknown ZVENABLE', [], video(1, 0), 'ZV1?'],
    ['an undefined write to ZVENABLE', video(0, 0), garbled(video(0, 1)), 'ZV0?'],
    ['a write to ZVEN', [], socketWrite(1, 0x11, 2, 1), 'ZV1?'],
    ['a sure cause and then a possible one', video(0, 0), [video(0, 1), socketWrite(0, 0x11, 2, 1)], 'ZV0'],
    ['a read of ZVENABLE', [], configRead(0, 0x91, 0x40, 1), ''],
    ['a write elsewhere', [], configWrite(0, 0x0c, 8, 1), ''],
  ])('after %s', (_, before, steps, expected) => expect(flagsAfter(before, steps)).toBe(expected));

  it.each([
    ['Vcc going on', power(0), power(0x20), 'PWR'],
    ['Vcc going off', power(0x30), power(0), 'PWR'],
    ['5 V going off', power(0x20), power(0), 'PWR'],
    ['another Vcc', power(0x20), power(0x30), 'PWR?'],
    ['a reserved code that may mean off', power(0), power(0x10), 'PWR?'],
    ['Vpp going to 12 V', power(0x20), power(0x21), 'PWR? VPP12'],
    ['Vpp leaving 12 V', power(0x21), power(0x22), 'PWR? VPP12'],
    ['Vpp going to 5 V', power(0x20), power(0x22), 'PWR?'],
    ['Vpp staying at 12 V', power(0x21), power(0x21), 'PWR?'],
    ['Vcc going on through ExCA', excaPower(0), excaPower(0x11), 'PWR'],
    ['12 V through ExCA', excaPower(0x10), excaPower(0x12), 'PWR? VPP12'],
    ['a first request', [], power(0x21), 'PWR? VPP12?'],
    ['a first request in the other socket', power(0), power(0x21, 1), 'PWR? VPP12?'],
    ['a request through the other register', power(0), excaPower(0x12), 'PWR? VPP12?'],
    ['an undefined request', power(0x21), garbled(power(0)), 'PWR? VPP12?'],
    ['the request after an undefined one', [power(0), garbled(power(0))], power(0x21), 'PWR? VPP12?'],
    ['a request after the card has moved', [power(0), contacts('a', 1, 1)], power(0x21), 'PWR? VPP12?'],
    ['a request after PRST#', [power(0), pulse('pci.rst'), (board) => board.enable(0)], power(0x21), 'PWR? VPP12?'],
    ['a request after GRST#', [pulse('pci.grst'), (board) => board.enable(0)], power(0x21), 'PWR VPP12'],
    ['one in socket B', [pulse('pci.grst'), (board) => board.enable(1)], power(0x20, 1), 'PWR'],
    ['one for no power', [pulse('pci.grst'), (board) => board.enable(0)], excaPower(0), 'PWR?'],
  ])('after %s', (_, before, steps, expected) => expect(flagsAfter(before, steps)).toBe(expected));

  it.each([
    ['Vcc', 0x70],
    ['Vpp', 0x07],
  ])('are not known after a request whose %s is undefined', (_, unknown) => {
    const request = (board) => board.step(power(0), { word: { unknown } });
    expect(flagsAfter(power(0x21), request)).toBe('PWR? VPP12?');
  });

  it('are not known after a request that the card refuses', () => {
    const card = { type: 'cardbus', voltages: ['3.3V'], disputed: false };
    const inserted = (board) => board.send({ kind: 'socket', bus: 'socket-a', event: 'insertion', card });
    const after = (value) => flagsAfter([inserted, wait(1e9), power(0)], power(value));
    expect([after(0x20), after(0x30)]).toEqual(['PWR? VPP12?', 'PWR']);
  });

  it.each([
    ['a card moving', contacts('a', 1, 1), 'PWR? VPP12?'],
    ['GPE# falling, for a removal unseen', on(GPE), 'PWR? VPP12?'],
    ['GPE# rising', off(GPE), ''],
    ['an input moving', on('sideband.gpi3'), PIN_FLAGS],
    ['an MFUNC pin moving', on('sideband.mfunc0'), PIN_FLAGS],
    ['another line falling', on('pci.inta'), ''],
    ['PRST#', pulse('pci.rst'), ALL_UNKNOWN],
    ['a return from D3hot', [configWrite(0, 0xa4, 3, 1), configWrite(0, 0xa4, 0, 1)], ALL_UNKNOWN],
  ])('after %s', (_, steps, expected) => expect(flagsAfter([], steps)).toBe(expected));
});

describe('a read of the GPE status', () => {
  const CLEAR = [video(0, 0), power(0), clear()];
  /** ZV0 is set at 10 µs, and nothing is known of the others. */
  const RAISED = [video(0, 0), moving(10 * US, video(0, 1))];
  const LATER = at(20 * US);

  it.each([
    ['passes for each ZV flag that stays clear', [CLEAR, read(0)], 'passes passes'],
    ['fails for a ZV flag with no cause', [CLEAR, read(ZV1)], 'passes fails'],
    ['may show the other flags at any time', [CLEAR, read(PWR | VPP12 | 0x1f)], 'passes passes'],
    ['says nothing of unknown flags', [read(ZV0)], ''],
    ['says nothing of a flag that only a read has shown', [read(ZV0 | ZV1), read(0)], ''],
    ['passes for a flag that was raised', [RAISED, LATER, read(ZV0 | ZV1), read(ZV0 | ZV1)], 'passes passes'],
    ['passes if it shows early', [RAISED, read(ZV0)], 'passes'],
    ['fails for a missing flag', [RAISED, LATER, read(0)], 'fails'],
    ['reports it once', [RAISED, LATER, read(0), afresh, read(0)], 'passes passes'],
    ['misses both power flags', [power(0), power(0x21), LATER, read(0)], 'fails fails'],
    ['expects a flag after an unrelated write', [RAISED, clear(ZV1 | PWR), LATER, read(0)], 'fails passes'],
    ['expects none once it is cleared', [RAISED, clear(ZV0), LATER, read(0)], 'passes'],
    ['expects none once track is lost', [RAISED, loseTrack, LATER, read(0)], ''],
    ['expects none after PRST#', [RAISED, pulse('pci.rst'), LATER, read(0)], ''],
    ['is not judged in its other byte', [RAISED, LATER, configRead(0, 0xa8, 0, 1)], ''],
    ['is not judged if undefined', [RAISED, LATER, garbled(read(0))], ''],
    ['is not judged through function 1', [RAISED, LATER, read(0, 1)], ''],
  ])('%s', (_, steps, expected) => expect(verdictsOf('gpe-status', run([], steps))).toBe(expected));

  it('may miss a flag for 1 µs', () => {
    const readAt = (time) => verdictsOf('gpe-status', run([], RAISED, moving(time, read(0))));
    expect([readAt(11 * US - 1), readAt(11 * US)]).toEqual(['', 'fails']);
  });

  it.each([
    ['an early 0', [RAISED, read(0)], undefined],
    ['a 0 through function 1', [read(0, 1)], undefined],
    ['a 1 through function 1, where it was clear', [CLEAR, read(ZV0, 1)], undefined],
    ['a 1 through function 1, where it was set', [RAISED, read(ZV0, 1)], 1],
  ])('leaves the flag in doubt or not after %s', (_, steps, expected) => {
    expect(run([], steps).chip.get(0, eventFlag('ZV0'))).toBe(expected);
  });

  it.each([
    [RAISED, 0, 'ZV0 reads 0, expected 1', "it was set at 10 µs by a change of socket A's ZVENABLE"],
    [
      [power(0, 1), moving(10 * US, power(0x30, 1))],
      0,
      'PWR reads 0, expected 1',
      'it was set at 10 µs by a new power request for socket B',
    ],
    [CLEAR, ZV1, 'ZV1 reads 1, expected 0', 'it was clear, and ZVENABLE has not changed'],
  ])('is reported with its cause (%#)', (steps, value, message, note) => {
    expect(findingOf('gpe-status', run([], steps, moving(20 * US, read(value))))).toMatchObject({
      time: 20 * US,
      message: `GPE status (A8h) ${message}`,
      notes: [note],
    });
  });
});

describe('GPE#', () => {
  const ROUTED = route({ 5: 0xe });
  const level = (...steps) => demanded('gpe-level', GPE, steps);

  it.each(Object.entries(BITS))('is low for %s only if that is enabled', (_, bit) => {
    expect([level(ROUTED, enable(bit), read(bit)), level(ROUTED, enable(0), read(bit))]).toEqual([
      'asserted',
      'released',
    ]);
  });

  it.each([
    ['the enabled flag is clear', [ROUTED, enable(ZV0), read(ZV1)], 'released'],
    ['the enabled flag is not known', [ROUTED, enable(ZV0)], 'either'],
    ['the enables are not known', [ROUTED, read(ZV0)], 'either'],
    ["a pin's flag is enabled, whose causes are not known", [ROUTED, enable(1), clear()], 'either'],
    ['no pin is routed to it', [route({}), enable(ZV0), read(ZV0)], 'either'],
  ])('while %s', (_, steps, expected) => expect(level(steps)).toBe(expected));

  it('may fall for a change of power unseen, but must rise once that is cleared', () => {
    const fallen = [ROUTED, enable(PWR), clear(), on(GPE)];
    const outcome = (...steps) => verdictsOf('gpe-level', run([GPE], fallen, steps));
    expect([outcome(), outcome(clear(PWR)), outcome(clear(PWR), off(GPE))]).toEqual(['', 'fails', 'passes']);
  });

  it.each([
    [[video(1, 0), video(1, 1), off(GPE)], 'high, although the ZV1 event is set and enabled', 'ZV1 (bit 14) is 1'],
    [[clear(), on(GPE)], 'low, although no enabled event is set', 'is 0x'],
  ])('is reported with the flags and enables (%#)', (steps, message, value) => {
    const { notes, ...finding } = findingOf('gpe-level', run([GPE], ROUTED, enable(ZV1), steps));
    expect(finding.message).toBe(`GPE# is ${message}`);
    expect(notes.slice(0, 2)).toEqual(
      ['GPE status (A8h)', 'GPE enable (AAh)'].map((name) => expect.stringContaining(`${name} ${value}`)),
    );
  });
});
