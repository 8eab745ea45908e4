import { describe, expect, it } from 'vitest';
import { configWrite, excaWrite, socketRead, socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, MS, CINT, IREQ, INTA, IRQ5, ON_IRQ5, EMPTY, GARBLED } = bench;
const { at, end, faults, findings, holds, lost, on, off, outcome, pulse, socketEvent } = bench;

const [OWED, EXCUSED] = [['missing at 10000'], []];
const command = (time, value, more?) => at(time, configWrite(0, 0x04, value, 2), more);
const power = (time, value, more?) => at(time, socketWrite(0, 0x10, value), more);
const showsPower = (time) => at(time, socketRead(0, 0x08, 0x3000_0028));

/** The card asks after `before`, and INTA# stays idle. */
const unanswered = (pin, a, ...before) =>
  outcome({ a, lines: [pin, INTA], roles: ['pci.grst'] }, before, on(pin, ASK), end());

describe('a function', () => {
  it.each([
    [{}, OWED],
    [{ IO_EN: 0 }, EXCUSED],
    [{ MEM_EN: 0 }, EXCUSED],
    [{ IO_EN: UNKNOWN }, EXCUSED],
    [{ MEM_EN: UNKNOWN }, EXCUSED],
    [{ PWR_STATE: 1 }, EXCUSED],
    [{ PWR_STATE: 3 }, EXCUSED],
    [{ PWR_STATE: UNKNOWN }, OWED],
  ])('with %j owes an interrupt or not', (a, expected) => expect(unanswered(CINT, a)).toEqual(expected));

  it('owes none once it is disabled again', () => expect(unanswered(CINT, {}, command(5000, 2))).toEqual(EXCUSED));

  describe.each([
    ['SUSPEND#', (time) => on('sideband.suspend', time)],
    ['PRST#', (time) => on('pci.rst', time)],
    ['GRST#', (time) => on('pci.grst', time)],
    ['a stop of PCLK', (time) => off('pci.clk', time)],
  ])('under %s', (_, halt) => {
    it('owes none', () => expect(unanswered(CINT, {}, halt(5000))).toEqual(EXCUSED));

    it('is let off one that was not yet overdue', () => {
      expect(outcome({ lines: [CINT, INTA] }, on(CINT, ASK), halt(11_000), end())).toEqual([]);
    });
  });

  it('owes one again when PCLK runs', () => {
    const events = [off('pci.clk', 5000), on(CINT, ASK), on('pci.clk', 20_000), end()];
    expect(outcome({ lines: [CINT, INTA] }, events)).toEqual(['missing at 20000']);
  });
});

describe('a function that was reset', () => {
  /** The IRQ is given to it anew, and asserted while its card asks. */
  const interrupts = (width, ...between) =>
    findings(
      { a: { PWR_STATE: 0 }, lines: [CINT, IRQ5], roles: ['pci.grst'] },
      pulse('pci.rst', 1000, 1000 + width),
      at(2000, configWrite(0, 0x10, 0xc024_0000)),
      at(2200, configWrite(0, 0x3e, 0x80, 1)),
      command(2400, 2),
      at(2600, bench.selectIrq(5)),
      between,
      on(CINT, ASK),
      on(IRQ5, 10_100),
      end(),
    );

  it('must not interrupt before IO_EN and MEM_EN are both set', () => {
    expect(interrupts(100)).toMatchObject([{ rule: 'interrupt-unexpected', time: 10_100 }]);
    expect(interrupts(100)[0].notes.at(-1)).toBe(
      'the function is in D0-uninitialized: IO_EN and MEM_EN have not both been set since its reset',
    );
    expect(interrupts(100, command(3000, 1))).toHaveLength(1);
  });

  it.each([
    ['they are set', 100, command(3000, 3)],
    ['they have been', 100, command(3000, 3), command(3200, 2)],
    ['they may have been', 100, command(3000, 3, GARBLED), command(3200, 2)],
    ['the reset may have been noise', 10],
  ])('may interrupt if %s', (_, width, ...between) => expect(interrupts(width, between)).toEqual([]));

  it('leaves the other function alone on its way from D3hot to D0', () => {
    const options = { b: { PWR_STATE: 3 }, lines: [CINT, INTA] };
    expect(outcome(options, at(5000, configWrite(1, 0xa4, 0, 2)), on(CINT, ASK), end())).toEqual(OWED);
  });
});

describe("a 16-bit card's READY pin", () => {
  it.each([
    [{ CARDTYPE: 1 }, OWED],
    [{ CARDTYPE: 1, CRST: 1 }, OWED],
    [{ CARDTYPE: 0 }, EXCUSED],
    [{ CARDTYPE: UNKNOWN }, EXCUSED],
    [{ CARDTYPE: 1, RESET: 0 }, EXCUSED],
    [{ CARDTYPE: 1, RESET: UNKNOWN }, EXCUSED],
  ])('with %j is a request or not', (a, expected) => expect(unanswered(IREQ, a)).toEqual(expected));

  it.each([
    ['the detect pins show a 16-bit card', {}, [holds('16-bit')], EXCUSED],
    ['the present state does', { '16BITCARD': 1 }, [], EXCUSED],
    ['that card is an I/O card', { CARDTYPE: 1 }, [holds('16-bit')], OWED],
    ['the card is a CardBus card', {}, [holds('cardbus')], OWED],
  ])('may be on a channel named CINT#: %s', (_, a, before, expected) => {
    expect(unanswered(CINT, a, before)).toEqual(expected);
  });

  it('stops being a request when it rises', () => {
    const options = { a: { CARDTYPE: 1 }, lines: [IREQ, INTA] };
    expect(outcome(options, pulse(IREQ, ASK, 11_999), end())).toEqual(EXCUSED);
    expect(outcome(options, pulse(IREQ, ASK, 12_000), end())).toEqual(OWED);
  });

  it('is named in a finding, with CARDTYPE', () => {
    const [{ notes, signals }] = findings({ a: { CARDTYPE: 1 }, lines: [IREQ, INTA] }, on(IREQ, ASK), end());
    expect(signals).toEqual([INTA, 'sideband.a_ready']);
    expect(notes.slice(0, 2)).toEqual([
      expect.stringMatching(/^A_READY\/IREQ# has been low since 10/),
      expect.stringMatching(/CARDTYPE \(bit 5\) is 1/),
    ]);
  });
});

describe.each([
  ['CardBus', CINT, 'cardbus-a.rst'],
  ['16-bit', IREQ, 'pccard-a.reset'],
])('a %s card', (_, pin, reset) => {
  const a = { CARDTYPE: 1 };

  it('asks for nothing while it is in reset', () => {
    expect(unanswered(pin, a, on(reset, 5000))).toEqual(EXCUSED);
    expect(unanswered(pin, a, pulse(reset, 5000, 6000))).toEqual(OWED);
  });

  it('stops asking when it is reset', () => {
    expect(outcome({ a, lines: [pin, INTA] }, on(pin, ASK), on(reset, 11_000), end())).toEqual([]);
  });
});

describe('a low CINT#', () => {
  const lines = [CINT, INTA];

  it.each([
    ['from a card that CRST holds in reset', { CRST: 1 }, [], EXCUSED],
    ['if CRST# is seen high, whatever CRST says', { CRST: 1 }, [off('cardbus-a.rst', 5000)], OWED],
    ['if CRST is not known', { CRST: UNKNOWN }, [], OWED],
    ['in an empty socket', {}, [EMPTY], EXCUSED],
    ['in a socket that is not empty', {}, [socketEvent(100, 'initial', { present: true })], OWED],
    ['after power was switched on', {}, [power(5000, 0x30)], OWED],
    ['after power was switched off', {}, [power(5000, 0)], EXCUSED],
    ['after it may have been', {}, [power(5000, 0x30, GARBLED)], EXCUSED],
    ['after power was switched on through ExCA', {}, [at(5000, excaWrite(0, 0x02, 0x18))], OWED],
    ['after power was switched off through ExCA', {}, [at(5000, excaWrite(0, 0x02, 0))], EXCUSED],
    ['after power was merely read as off', {}, [at(5000, socketRead(0, 0x10, 0x400))], OWED],
    ["after the other socket's power was switched off", {}, [at(5000, socketWrite(1, 0x10, 0))], OWED],
    ['once PWRCYCLE shows power that was switched on', {}, [power(5000, 0x30), showsPower(6000)], OWED],
    ['while PWRCYCLE is 0', { PWRCYCLE: 0 }, [], EXCUSED],
    ['if PWRCYCLE was read before the supply could fall', {}, [power(5000, 0), showsPower(6000)], EXCUSED],
  ])('is a request or not %s', (_, a, before, expected) => expect(unanswered(CINT, a, before)).toEqual(expected));

  it.each([
    [250 * MS - 1, []],
    [250 * MS, [`missing at ${300 * MS}`]],
  ])('is one if PWRCYCLE still reads 1 after the supply has had 250 ms to fall: %i ns', (later, expected) => {
    const events = [power(5000, 0), showsPower(5000 + later), on(CINT, 300 * MS), end(301 * MS)];
    expect(outcome({ lines }, events)).toEqual(expected);
  });

  it.each([
    ['a reset that powers the socket down', { PWR_STATE: 3 }, [], EXCUSED],
    ['one that may have', { PWR_STATE: 3, PME_EN: UNKNOWN }, [], EXCUSED],
    ['one that PME_EN keeps from doing so', { PWR_STATE: 3, PME_EN: 1 }, [], OWED],
    ['power is back after a reset', { PWR_STATE: 3 }, [power(3000, 0x30)], OWED],
  ])('is one or not after %s', (_, a, more, expected) => {
    const wake = at(1000, configWrite(0, 0xa4, a.PME_EN === 1 ? 0x100 : 0, a.PME_EN === 1 ? 2 : 1));
    const restore = [at(2000, configWrite(0, 0x10, 0xc024_0000)), command(2200, 3)];
    const route = [configWrite(0, 0x3e, 0, 1), configWrite(0, 0x8c, 2, 1), configWrite(0, 0x92, 0x62, 1)];
    const routed = route.map((step, index) => at(2400 + 200 * index, step));
    expect(unanswered(CINT, a, wake, restore, routed, more)).toEqual(expected);
  });

  it('that was low from the start is one only in a socket known to be powered', () => {
    const low = on(CINT, ASK, { initial: true });
    expect(outcome({ lines: [INTA], roles: [CINT] }, low, end())).toEqual([]);
    expect(outcome({ lines: [INTA], roles: [CINT] }, low, showsPower(20_000), end())).toEqual(['missing at 20000']);
  });

  it('that fell before a power write is one again only when PWRCYCLE is 1', () => {
    const events = [on(CINT, ASK), power(11_000, 0x30)];
    expect(outcome({ lines }, events, end())).toEqual([]);
    expect(outcome({ lines }, events, showsPower(20_000), end())).toEqual(['missing at 20000']);
    expect(outcome({ lines }, power(ASK - 60, 0x30), on(CINT, ASK), end())).toEqual([]);
  });

  it('that was low before a P2C word powered the socket is one only if it falls again, as the supply takes time', () => {
    const [a, b] = ['3.3V', '0V'].map((vcc) => ({ vcc, vpp: '0V' }));
    const word = (board) => board.send({ kind: 'p2c', bus: 'p2c', start: 6000, end: 7000, length: 11, a, b });
    const options = { lines: [INTA], roles: [CINT, 'p2c.clock', 'p2c.data', 'p2c.latch'] };
    const powered = [on(CINT, 0, { initial: true }), power(5000, 0x30), word, bench.tick(8000)];
    expect(outcome(options, powered, off(CINT, MS), end(2 * MS))).toEqual([]);
    expect(outcome(options, powered, off(CINT, MS), on(CINT, 1.5 * MS), end(2 * MS))).toEqual([
      `missing at ${1.5 * MS}`,
    ]);
  });

  it('stops being one when the card is removed or the line is lost', () => {
    expect(outcome({ lines }, on(CINT, ASK), socketEvent(11_000, 'initial', { present: false }), end())).toEqual([]);
    expect(outcome({ lines }, on(CINT, ASK), lost(CINT, 11_000), end())).toEqual([]);
  });
});

describe('a card is known not to ask', () => {
  const SPURIOUS = ['unexpected at 10000'];

  it.each([
    ['while CINT# is high', [CINT], [], SPURIOUS],
    ['while IREQ# is high', [IREQ], [], SPURIOUS],
    ['while the socket is empty', [], [EMPTY], SPURIOUS],
    ['but not if its line was not captured', [], [], []],
    ['nor if its line is low for a reason that is not known', [IREQ], [on(IREQ, 5000)], []],
  ])('%s', (_, lines, before, expected) => {
    expect(faults({ a: ON_IRQ5, lines: [...lines, IRQ5] }, before, pulse(IRQ5, ASK, CLEAR), end())).toEqual(expected);
  });
});
