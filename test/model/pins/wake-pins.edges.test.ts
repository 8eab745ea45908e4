import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaRead, excaWrite, socketWrite } from '../driver.js';
import {
  afresh,
  at,
  contacts,
  demanded,
  FIRST,
  findingOf,
  insertion,
  MS,
  off,
  on,
  route,
  run,
  US,
  unpowered,
  verdictsOf,
  wait,
} from './bench.js';

const [PME, RING] = ['pci.pme', 'sideband.ri_out'];
const SHARED = 'released, but shared';
const rimux = (value) => configWrite(0, 0x80, 0x60 | value, 1);
const rienb = (value) => configWrite(0, 0x91, value << 7, 1);
const control = (socket, value) => configWrite(socket, 0xa4, value, 2);
const found = (socket, value) => configRead(socket, 0xa4, value, 2);
const mask = (socket, value) => socketWrite(socket, 0x04, value);
const general = (socket, value) => excaWrite(socket, 0x03, value);
const resume = (socket, value) => excaWrite(socket, 0x16, value << 4);
const naming = (...names) => names.map((name) => expect.stringContaining(name));

const DISABLED = [0, 1].map((socket) => configWrite(socket, 0xa5, 0, 1));
const ARMED = [mask(0, 7), control(0, 0x8103)];
const WOKEN = found(0, 0x8103);

describe('PME#', () => {
  const level = (...steps) => demanded('pme-level', PME, steps);

  it.each([
    ['RIMUX is 1', [rimux(1)], 'asserted'],
    ['RIMUX is 1 beside RIENB', [rimux(1), rienb(1)], 'asserted'],
    ['RIENB is 0', [rienb(0)], 'asserted'],
    ['the terminal is RI_OUT#', [rimux(0), rienb(1)], 'either'],
    ['RIENB is not known', [rimux(0)], 'either'],
    ['RIMUX is not known', [rienb(1)], 'either'],
  ])('with PMESTAT set, while %s', (_, steps, expected) => expect(level(steps, WOKEN)).toBe(expected));

  it.each([
    ['function 1 has woken', [control(0, 0), found(1, 0x8101)], 'asserted'],
    ['a wake event is under way', [ARMED, on('cardbus-a.stschg')], 'asserted'],
    ['PMESTAT is set in D0', [found(0, 0x8100)], 'asserted'],
    ['PMESTAT is set in D0 without IO_EN', [configWrite(0, 0x04, 6, 2), found(0, 0x8100)], 'either'],
    ['PMESTAT is set in D0 without MEM_EN', [configWrite(0, 0x04, 5, 2), found(0, 0x8100)], 'either'],
    ['PMESTAT is set in D3hot without either', [configWrite(0, 0x04, 0, 2), WOKEN], 'asserted'],
    ['PMESTAT is set without PME_EN', [found(0, 0x8003), control(1, 0)], SHARED],
    ['neither function has PME_EN', DISABLED, SHARED],
    ['PMESTAT is clear', [control(0, 0x8103), control(1, 0)], SHARED],
    ['PMESTAT is not known', [control(0, 0x0103), control(1, 0)], 'either'],
    ['the other function is not known', [control(0, 0x8000)], 'either'],
    ['SUSPEND# is low and PCLK stopped', [WOKEN, on('sideband.suspend'), off('pci.clk')], 'asserted'],
    ['PRST# is low', [WOKEN, on('pci.rst')], 'either'],
  ])('while %s', (_, steps, expected) => expect(level(rimux(1), steps)).toBe(expected));

  it.each([
    ['CSTSCHG', on('cardbus-a.stschg'), 10 * US],
    ['an insertion', insertion('a'), 500 * MS],
  ])('has its time to fall after %s', (_, event, delay) => {
    const steps = [rimux(1), ARMED, off(PME, FIRST), at(10 * US), event];
    const endingAt = (time) =>
      run([PME], steps)
        .cut(10 * US + time)
        .outcome(/pme-level/);
    expect([endingAt(delay), endingAt(delay + 1)]).toEqual([[], ['pme-level at 10000']]);
  });

  it('is awaited after an event even if PMESTAT was not known', () => {
    const steps = [rimux(1), mask(0, 7), control(0, 0x0103), off(PME, FIRST), at(10 * US), insertion('a')];
    expect(findingOf('pme-level', run([PME], steps)).time).toBe(10 * US);
  });

  it.each([
    [[ARMED, at(10 * US), on('cardbus-a.stschg')], 'A_CSTSCHG at 10 µs is a wake event'],
    [[WOKEN], 'PMESTAT (bit 15) is 1, read at'],
  ])('is reported with its cause and its enables (%#)', (steps, cause) => {
    expect(findingOf('pme-level', run([PME], rimux(1), off(PME, FIRST), steps))).toMatchObject({
      message: 'PME# is high, although function 0 has a wake event and PME_EN is set',
      notes: naming(cause, 'PME_EN', 'PWR_STATE', 'RIMUX', 'RIENB', 'it was still high'),
    });
  });
});

const ENABLED = [rimux(0), rienb(1)];
const quiet = (socket) => [general(socket, 0x60), mask(socket, 0), resume(socket, 0)];
const RINGING = [general(0, 0xe0), on('pccard-a.bvd1')];
const STATUS_CHANGE = [mask(0, 1), on('cardbus-a.stschg')];
const DETECTION = [resume(0, 1), excaWrite(0, 0x05, 0x08)];
const FAKED_CHANGE = excaWrite(0, 0x16, 0x30);

describe('RI_OUT#', () => {
  const level = (...steps) => demanded('ring-level', RING, steps);

  it.each([
    ['a ring', RINGING, 'asserted'],
    ['a ring in socket B', [general(1, 0xe0), on('pccard-b.bvd1')], 'asserted'],
    ['a ring under SUSPEND#', [RINGING, on('sideband.suspend')], 'asserted'],
    ['RI# high', [general(0, 0xe0), off('pccard-a.bvd1')], 'released'],
    ['RI# not captured', [general(0, 0xe0)], 'either'],
    ['RI# low without RINGEN', [on('pccard-a.bvd1')], 'released'],
    ['RI# low on a memory card', [general(0, 0xc0), on('pccard-a.bvd1')], 'either'],
    ['RI# low on a card without power', [unpowered(0), RINGING], 'either'],
    ['CSTSCHG', STATUS_CHANGE, 'asserted'],
    ['CSTSCHG that is masked', [on('cardbus-a.stschg')], 'released'],
    ['CSTSCHG that has fallen again', [STATUS_CHANGE, off('cardbus-a.stschg')], 'either'],
    ['CSTSCHG whose event is cleared', [STATUS_CHANGE, socketWrite(0, 0x00, 1)], 'either'],
    ['CSTSMASK in socket B alone', [mask(1, 1)], 'either'],
    ['a change of card detection', [DETECTION, FAKED_CHANGE], 'asserted'],
    ['such a change without CDRESUME', [DETECTION, FAKED_CHANGE, resume(0, 0)], 'released'],
    ['CDRESUME and no known change', DETECTION, 'either'],
    ['a change that has been read', [DETECTION, FAKED_CHANGE, excaRead(0, 0x04, 0x08)], 'either'],
    ['one that a read shows and leaves', [DETECTION, excaWrite(0, 0x1e, 0x04), excaRead(0, 0x04, 0x08)], 'asserted'],
    ['one that is read although CDEN is 0', [resume(0, 1), excaWrite(0, 0x05, 0), excaRead(0, 0x04, 0x08)], 'either'],
    ['no source enabled', [], 'released'],
  ])('with %s', (_, steps, expected) => expect(level(ENABLED, quiet(0), quiet(1), steps)).toBe(expected));

  it.each([
    ['RIENB is not known', [rimux(0)]],
    ['RIMUX is not known', [rienb(1)]],
    ['the terminal is PME#', [rimux(1), rienb(1)]],
  ])('is not judged for a ring while %s', (_, steps) => expect(level(steps, RINGING)).toBe('either'));

  it.each([
    ['RI#', [general(0, 0xe0)], on('pccard-a.bvd1'), 10 * US],
    ['CSTSCHG', [mask(0, 1)], on('cardbus-a.stschg'), 10 * US],
    ['card detection', [DETECTION, contacts('a', 0, 0)], [at(10 * US - 60), FAKED_CHANGE], 500 * MS],
  ])('has its time to fall after %s', (_, steps, event, delay) => {
    const endingAt = (time) =>
      run([RING], ENABLED, steps, off(RING, FIRST), at(10 * US), event)
        .cut(10 * US + time)
        .outcome(/ring-level/);
    expect([endingAt(delay), endingAt(delay + 1)]).toEqual([[], ['ring-level at 10000']]);
  });

  it('has 10 µs to rise after a ring', () => {
    const steps = [ENABLED, quiet(0), quiet(1), RINGING, on(RING), afresh, at(10 * US), off('pccard-a.bvd1')];
    const risingAt = (time) => verdictsOf('ring-level', run([RING], steps, at(time), off(RING)));
    expect([risingAt(20 * US), risingAt(20 * US + 1)]).toEqual(['passes', 'fails passes']);
  });

  it.each([
    [RINGING, 'RI# is low', ['RINGEN']],
    [STATUS_CHANGE, 'CSTSCHG is high', ['CSTSMASK', 'CSTSEVENT']],
    [[DETECTION, FAKED_CHANGE], 'card detection has changed', ['CDRESUME', 'CDCHANGE']],
  ])('is reported with its source (%#)', (steps, source, fields) => {
    expect(findingOf('ring-level', run([RING], ENABLED, steps, off(RING)))).toMatchObject({
      message: `RI_OUT# is high, although ${source} in socket A`,
      notes: naming(...fields, 'RIENB', 'RIMUX', 'it was still high'),
    });
  });

  it('is reported with every enable if it has no source', () => {
    const enables = ['A', 'B'].flatMap((letter) =>
      ['RINGEN', 'CSTSMASK', 'CDRESUME'].map((name) => expect.stringMatching(`^socket ${letter}: .* ${name} `)),
    );
    expect(findingOf('ring-level', run([RING], ENABLED, quiet(0), quiet(1), on(RING)))).toMatchObject({
      message: 'RI_OUT# is low, although no enabled source is ringing',
      notes: [...enables, ...naming('it was still low')],
    });
  });
});

describe('the terminal under the name PME#', () => {
  it.each([
    ['must fall for a ring', [ENABLED, RINGING], 'asserted'],
    ['must do so under SUSPEND# too', [ENABLED, RINGING, on('sideband.suspend')], 'asserted'],
    ['may be pulled low by others', [ENABLED, quiet(0), quiet(1)], SHARED],
    ['carries no ring with RIMUX', [rimux(1), rienb(1), RINGING], 'either'],
  ])('%s', (_, steps, expected) => expect(demanded('ring-level', PME, steps)).toBe(expected));
});

describe('a channel named RI_OUT#, while the terminal is PME#,', () => {
  const PME_ONLY = [rimux(1), rienb(1)];

  it.each([
    ['is high if PME# is disabled too', [rienb(0), DISABLED], 'released'],
    ['is so under SUSPEND# too', [rienb(0), DISABLED, on('sideband.suspend')], 'released'],
    ['may be low for a wake event unseen', [rienb(0), control(0, 0x8103), control(1, 0)], SHARED],
    ['is not held to a wake event', [rienb(0), WOKEN], 'either'],
    ['is not judged while PME_EN is not known', [rienb(0)], 'either'],
    ['is the terminal if no MFUNC pin has that function', [PME_ONLY, route({}), DISABLED], 'released'],
    ['may be the MFUNC pin that has it', [PME_ONLY, route({ 2: 0xc }), DISABLED], 'either'],
    ['may be an MFUNC pin whose routing is not known', [PME_ONLY, DISABLED], 'either'],
    ['may be MFUNC2 if only MFUNC4 is known', [PME_ONLY, configWrite(0, 0x8e, 0, 1), DISABLED], 'either'],
    ['may be MFUNC4 if only MFUNC2 is known', [PME_ONLY, configWrite(0, 0x8d, 0, 1), DISABLED], 'either'],
  ])('%s', (_, steps, expected) => expect(demanded('ring-level', RING, steps)).toBe(expected));

  it('is reported with the enables of both meanings', () => {
    expect(findingOf('ring-level', run([RING], rienb(0), DISABLED, on(RING)))).toMatchObject({
      message: 'RI_OUT# is low, although neither RI_OUT# nor PME# is enabled on it',
      notes: naming('PME_EN', 'PME_EN', 'RIMUX', 'RIENB', 'it was still low'),
    });
  });
});

describe('RI_OUT# on an MFUNC pin', () => {
  const PIN = 'sideband.mfunc4';
  const board = (steps, level) => run([PIN], route({ 4: 0xc }), steps, wait(US), level(PIN));
  // The pin's own channel is high while it is `on`.
  const lowAndHigh = (steps) => [off, on].map((level) => verdictsOf('ring-level', board(steps, level)));

  it.each([
    ['falls for a ring whatever RIMUX is', [rimux(1), rienb(1), DISABLED, RINGING], ['passes', 'fails']],
    ['stays high without RIENB', [rienb(0), DISABLED, RINGING], ['fails', 'passes']],
    ['is not judged for a ring while RIENB is not known', RINGING, ['', '']],
  ])('%s', (_, steps, expected) => expect(lowAndHigh(steps)).toEqual(expected));

  it('is reported with RIENB', () => {
    expect(findingOf('ring-level', board(rienb(0), off))).toMatchObject({
      message: 'RI_OUT# is low, although RIENB is 0',
      notes: naming('RIENB (bit 7) is 0', 'MFUNC4', 'it was still low'),
    });
  });
});
