import { describe, expect, it } from 'vitest';
import { IFG, SMISTATUS } from '../../../src/model/facets/interrupts/fields.js';
import { configRead, configWrite, excaWrite, socketRead, socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, MS, CINT, IREQ, IRQ2, IRQ9, GARBLED } = bench;
const { at, end, faults, findings, holds, on, off, outcome, play, pulse, tick } = bench;

/** Times here are those of the data phase. */
const access = (time, step, more?) => at(time - 60, step, more);

describe('IFG', () => {
  const CARD = { lines: [CINT], roles: ['pci.grst'] };
  const read = (time, bit, more?) => access(time, configRead(0, 0x91, bit, 1), more);
  const write = (time, bit, more?) => access(time, configWrite(0, 0x91, bit, 1), more);
  const [PASSES, WRONG] = [['flag passes'], ['flag at 30000']];
  const asked = pulse(CINT, ASK, 20_000);
  const cleared = write(5000, 1);

  it.each([
    ['is not known at first', [read(CLEAR, 0)], []],
    ['is set by CINT#', [on(CINT, ASK), read(CLEAR, 1)], PASSES],
    ['stays set after CINT# has gone', [asked, read(CLEAR, 0)], WRONG],
    ['is kept by a write of 0', [asked, write(25_000, 0), read(CLEAR, 0)], WRONG],
    ['is kept by a write beside it', [asked, access(25_000, configWrite(0, 0x90, 0xc0, 1)), read(CLEAR, 0)], WRONG],
    ["is kept by the other function's", [asked, access(25_000, configWrite(1, 0x91, 1, 1)), read(CLEAR, 0)], WRONG],
    ['is cleared by a write of 1', [asked, write(25_000, 1), read(CLEAR, 0)], PASSES],
    ['must not outlast that write', [asked, write(25_000, 1), read(CLEAR, 1)], WRONG],
    ['may outlast it while CINT# is low', [on(CINT, ASK), write(25_000, 1), read(CLEAR, 1)], []],
    ['need not outlast it then', [on(CINT, ASK), write(25_000, 1), read(CLEAR, 0)], []],
    ['may outlast a write within 300 ns of the end of CINT#', [asked, write(20_300, 1), read(CLEAR, 1)], []],
    ['must not outlast a write after that', [asked, write(20_301, 1), read(CLEAR, 1)], WRONG],
    ['may be cleared by an unknown write', [asked, write(25_000, 1, GARBLED), read(CLEAR, 0)], []],
    ['is not set by an unknown write', [cleared, write(25_000, 1, GARBLED), read(CLEAR, 1)], WRONG],
    ['is not judged on an unknown read', [asked, read(25_000, 0, GARBLED), read(CLEAR, 1)], PASSES],
    ['is learnt from a read of 1', [read(5000, 1), read(CLEAR, 0)], WRONG],
    ['is learnt from a read of 0', [read(5000, 0), read(CLEAR, 1)], WRONG],
    [
      'is not learnt from a read of 0 while CINT# is low',
      [on(CINT, ASK), write(20_000, 1), read(25_000, 0), read(CLEAR, 1)],
      [],
    ],
    ['is missed once', [asked, read(CLEAR, 0), read(40_000, 0)], [...WRONG, ...PASSES]],
    ['may miss a glitch', [cleared, pulse(CINT, ASK, 10_299), read(CLEAR, 0)], []],
    ['may catch a glitch', [cleared, pulse(CINT, ASK, 10_299), read(CLEAR, 1)], []],
    ['catches a pulse of 300 ns', [pulse(CINT, ASK, 10_300), read(CLEAR, 0)], WRONG],
    ['is not lost to a later glitch', [asked, pulse(CINT, 25_000, 25_100), read(CLEAR, 0)], WRONG],
    ['is not lost to an access just after CINT# fell', [on(CINT, ASK), write(10_100, 0), read(CLEAR, 0)], WRONG],
    ['needs 600 ns to show', [on(CINT, 29_401), read(CLEAR, 0)], []],
    ['has shown after 600 ns', [on(CINT, 29_400), read(CLEAR, 0)], WRONG],
    [
      'may still show after a read that came too soon',
      [pulse(CINT, ASK, 10_300), read(10_599, 0), read(11_000, 1)],
      [],
    ],
    ['may show up to 600 ns after a glitch', [pulse(CINT, ASK, 10_100), read(10_699, 0), read(CLEAR, 1)], []],
    ['does not show later than that', [pulse(CINT, ASK, 10_100), read(10_700, 0), read(CLEAR, 1)], WRONG],
    ['may be cleared by a write 300 ns before CINT#', [cleared, on(CINT, 5300), read(CLEAR, 0)], []],
    ['is not cleared by a write earlier than that', [cleared, on(CINT, 5301), read(CLEAR, 0)], WRONG],
    ['may be set by a CINT# that falls during the read', [cleared, read(CLEAR, 1), on(CINT, 30_300)], []],
    ['is not excused by a CINT# that falls later', [cleared, read(CLEAR, 1), on(CINT, 30_301)], WRONG],
    ['need not be set under SUSPEND#', [cleared, on('sideband.suspend', 6000), asked, read(CLEAR, 0)], []],
    ['may be set under SUSPEND#', [cleared, on('sideband.suspend', 6000), asked, read(CLEAR, 1)], []],
    ['may be set while CINT# cannot be seen', [cleared, bench.lost(CINT, ASK), read(CLEAR, 1)], []],
    ['is cleared by GRST#', [asked, pulse('pci.grst', 21_000, 22_000), read(CLEAR, 0)], PASSES],
    ['may be cleared by PRST#', [asked, pulse('pci.rst', 21_000, 22_000), read(CLEAR, 0)], []],
    ['is not set by PRST#', [cleared, pulse('pci.rst', 21_000, 22_000), read(CLEAR, 1)], WRONG],
  ])('%s', (_, events, expected) => expect(outcome(CARD, events, end())).toEqual(expected));

  it.each([
    ['the capture ends within 300 ns', end(30_300), []],
    ['it ends later', end(30_301), WRONG],
    ['time passes', tick(MS), WRONG],
    ['another access follows', write(31_000, 0), WRONG],
  ])('that reads 1 without a cause is reported or not when %s', (_, next, expected) => {
    expect(outcome(CARD, cleared, read(CLEAR, 1), next)).toEqual(expected);
  });

  it('is reported once for reading 1 without a cause', () => {
    expect(faults(CARD, cleared, read(CLEAR, 1), read(40_000, 1), tick(MS), end(2 * MS))).toEqual(WRONG);
  });

  it.each([
    [[asked], 0, /^it was set at 10.* by A_CINT#$/],
    [[asked, read(25_000, 1)], 0, /^it was set at 10.* by A_CINT#$/],
    [[cleared], 1, /^it was cleared at 5.*, and nothing has set it since$/],
    [[read(5000, 0)], 1, /^it read 0 at 5/],
    [[pulse('pci.grst', 4000, 5000)], 1, /^GRST# cleared it at 5.*, and nothing has set it since$/],
  ])('is reported with its past (%#)', (events, bit, note) => {
    expect(findings(CARD, events, read(CLEAR, bit), end())).toMatchObject([
      {
        bus: 'pci',
        message: `PCI1520 socket A: IFG reads ${bit}, but should be ${1 - bit}`,
        notes: [expect.stringMatching(note)],
      },
    ]);
  });

  it.each([
    ['IREQ#', IREQ, [], 'flag-unconfirmed at 30000'],
    ["a 16-bit card's pin named CINT#", CINT, [holds('16-bit')], 'flag-unconfirmed at 30000'],
    ["a CardBus card's CINT#", CINT, [holds('cardbus')], 'flag at 30000'],
  ])('is as sure as its cause: %s', (_, pin, before, expected) => {
    expect(outcome({ a: { CARDTYPE: 1 }, lines: [pin] }, before, on(pin, ASK), read(CLEAR, 0))).toEqual([expected]);
  });

  it('stays set by the manual, whatever card set it', () => {
    expect(outcome({}, read(5000, 1), read(CLEAR, 0))).toEqual(WRONG);
  });

  it('is not set by a CINT# that was low before it was seen', () => {
    const options = { a: { PWRCYCLE: 1 }, roles: [CINT] };
    expect(outcome(options, on(CINT, ASK, { initial: true }), read(CLEAR, 0))).toEqual([]);
  });

  it.each([
    [['pci.rst'], MS - 1, [`flag at ${ASK + MS - 1}`]],
    [['pci.rst'], MS, ['flag doubts']],
    [[], MS, [`flag at ${ASK + MS}`]],
  ])('without %j may have been reset unseen after 1 ms: %i', (without, later, expected) => {
    expect(outcome({ ...CARD, without }, asked, write(MS / 2, 0), read(ASK + later, 0))).toEqual(expected);
  });

  it('is forgotten after a silence that may hide a reset', () => {
    expect(outcome({ ...CARD, without: ['pci.rst'] }, asked, read(2 * MS, 0))).toEqual([]);
  });

  it('is known to the rest of the model for as long as it is known', () => {
    const shown = (...events) => play(CARD, events).chip.get(0, IFG);
    expect([
      shown(cleared),
      shown(asked),
      shown(on(CINT, ASK), write(CLEAR, 1)),
      shown(on(CINT, ASK), write(20_000, 1), read(CLEAR, 0)),
    ]).toEqual([0, 1, undefined, undefined]);
  });
});

describe('SMISTATUS', () => {
  const ENABLED = { SMIENB: 1 };
  const read = (time, bit, enabled = 1, socket = 0) => access(time, configRead(socket, 0x83, enabled | (bit << 1), 1));
  const write = (time, value, socket = 0) => access(time, configWrite(socket, 0x83, value, 1));
  const power = (value, more?) => access(ASK, socketWrite(0, 0x10, value), more);
  const cleared = write(5000, 3);
  const [SET, CLEAR_STILL, EITHER] = [[0], [1], []];

  /** The values whose reading is a finding. */
  const wrong = (settings, events, enabled = 1, socket = 0) =>
    [0, 1].filter((bit) => faults(settings, events, read(CLEAR, bit, enabled, socket), end()).length > 0);

  it.each([
    ['a change of Vcc', {}, power(0x30), SET],
    ['a change of Vpp', {}, power(0x01), SET],
    ['a change of Vcc through ExCA', {}, access(ASK, excaWrite(0, 0x02, 0x10)), SET],
    ['a change of Vpp through ExCA', {}, access(ASK, excaWrite(0, 0x02, 0x01)), SET],
    ['a write that changes nothing', { VCCCTRL: 3 }, power(0x30), EITHER],
    ['a write over an unknown value', { VCCCTRL: UNKNOWN }, power(0x30), EITHER],
    ['an unknown write', {}, power(0x30, GARBLED), EITHER],
    ['a change in D3hot', { PWR_STATE: 3 }, power(0x30), EITHER],
    ['a read of the power control', {}, access(ASK, socketRead(0, 0x10, 0x400)), CLEAR_STILL],
    ['a write to another register', {}, access(ASK, socketWrite(0, 0x04, 0)), CLEAR_STILL],
    ["a change of the other socket's power", {}, access(ASK, socketWrite(1, 0x10, 0x30)), CLEAR_STILL],
    ['anything, while power writes would pass unseen', { BASE: UNKNOWN }, [], EITHER],
  ])('after %s', (_, a, event, expected) => {
    expect(wrong({ a: { ...ENABLED, ...a } }, [cleared, event])).toEqual(expected);
  });

  it.each([
    ['a change while SMIENB is off', {}, [write(5000, 2), power(0x30)], CLEAR_STILL],
    ['writes that pass unseen while it is off', { BASE: UNKNOWN }, [write(5000, 2)], CLEAR_STILL],
    ['such writes while it was on', { BASE: UNKNOWN }, [write(5000, 2), write(6000, 1), write(20_000, 0)], EITHER],
    ['SMIENB was turned off under it', ENABLED, [power(0x30), write(20_000, 0)], EITHER],
    ['SMIENB was turned off with nothing pending', ENABLED, [cleared, write(20_000, 0)], CLEAR_STILL],
  ])('after %s', (_, a, events, expected) => expect(wrong({ a }, events, 0)).toEqual(expected));

  it('stays set when SMIENB is written with 1 again, or read', () => {
    expect(wrong({ a: ENABLED }, [power(0x30), write(20_000, 1), read(25_000, 1)])).toEqual(SET);
  });

  it('stays set while SMIENB is off, once a read has shown so', () => {
    expect(wrong({}, [read(5000, 1, 0), access(6000, configWrite(0, 0x0c, 8, 1))], 0)).toEqual(SET);
  });

  it("of socket B follows the shared SMIENB, which is written through socket A's function", () => {
    const pending = access(ASK, socketWrite(1, 0x10, 0x30));
    expect(wrong({ a: ENABLED }, [pending], 1, 1)).toEqual(SET);
    expect(wrong({ a: ENABLED }, [pending, write(20_000, 0)], 0, 1)).toEqual(EITHER);
    const unseen = [read(5000, 0, 0, 1), write(6000, 1), write(20_000, 0)];
    expect(wrong({ b: { BASE: UNKNOWN } }, unseen, 0, 1)).toEqual(EITHER);
  });

  it('may still show after a read that came too soon', () => {
    expect(wrong({ a: ENABLED }, [power(0x30), read(10_200, 0)])).toEqual(EITHER);
  });

  it('is reported with its cause, and known to the rest of the model', () => {
    expect(findings({ a: ENABLED }, power(0x30), read(CLEAR, 0))).toMatchObject([
      {
        rule: 'smi-status',
        message: 'PCI1520 socket A: SMISTATUS reads 0, but should be 1',
        notes: [expect.stringMatching(/^it was set at 10.* by a write that changed socket power$/)],
      },
    ]);
    expect(play({ a: ENABLED }, power(0x30)).chip.get(0, SMISTATUS)).toBe(1);
  });

  it('is named with SMIENB when the SMI is missed', () => {
    const [{ message, notes }] = findings({ a: ENABLED, lines: [IRQ2] }, cleared, power(0x30), end());
    expect([message, ...notes.slice(0, 2)]).toEqual([
      "PCI1520: socket A's SMI interrupt never reached IRQ2",
      expect.stringContaining('SMISTATUS (bit 25) is 1'),
      expect.stringContaining('SMIENB (bit 24) is 1'),
    ]);
  });

  it('owes no SMI while SMIENB is off', () => expect(outcome({ lines: [IRQ2] }, read(ASK, 1, 0), end())).toEqual([]));

  it.each([
    ['SMIENB is off', {}, [], true],
    ['it is clear', ENABLED, [cleared], true],
    ['SMIENB is not known, and power was never written', { SMIENB: UNKNOWN }, [], true],
    ['SMIENB is not known, and power was written', { SMIENB: UNKNOWN }, [power(0x30)], false],
    ['it is not known', ENABLED, [], false],
    ['it is set, though SMIENB is off', {}, [read(ASK, 1, 0)], false],
  ])('is ruled out or not as the cause of an IRQ if %s', (_, a, events, ruledOut) => {
    const options = { a: { SMIROUTE: 1, CSCSELECT: 9, ...a }, lines: [IRQ9] };
    expect(outcome(options, events, on(IRQ9, CLEAR), off(IRQ9, 31_000), end())).toEqual(
      ruledOut ? ['unexpected at 30000'] : [],
    );
  });
});
