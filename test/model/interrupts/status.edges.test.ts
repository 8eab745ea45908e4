import { describe, expect, it } from 'vitest';
import { excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, END, MS, IREQ, STSCHG, INTA, IRQ9, CAME, HELD, DETECT_PINS, EMPTY } = bench;
const { at, end, faults, findings, holds, insert, on, off, outcome, pulse, tick } = bench;

const [BVD1, BVD2] = ['pccard-a.bvd1', 'pccard-a.bvd2'];
const force = (time, bits) => at(time, socketWrite(0, 0x0c, bits));
const clear = (time, bits) => at(time, socketWrite(0, 0x00, bits));
const read = (time, bits) => at(time, socketRead(0, 0x00, bits));

describe.each([
  ['CSTSEVENT', 'CSTSMASK', 1, force(ASK, 1), ['cardbus']],
  ['CD1EVENT', 'CDMASK', 3, force(ASK, 2), ['cardbus', '16-bit']],
  ['CD2EVENT', 'CDMASK', 3, force(ASK, 4), ['cardbus', '16-bit']],
  ['PWREVENT', 'PWRMASK', 1, force(ASK, 8), ['cardbus']],
  ['BATDEAD', 'BATDEADEN', 1, at(ASK, excaRead(0, 0x04, 1)), ['16-bit']],
  ['BATWARN', 'BATWARNEN', 1, at(ASK, excaRead(0, 0x04, 2)), ['16-bit']],
  ['READYCHANGE', 'READYEN', 1, at(ASK, excaRead(0, 0x04, 4)), ['16-bit']],
  ['CDCHANGE', 'CDEN', 1, at(ASK, excaWrite(0, 0x16, 0x20)), ['16-bit']],
])('%s', (flag, mask, enabled, raise, cards) => {
  const options = (value) => ({ a: { [mask]: value }, lines: [INTA] });

  it(`interrupts if ${mask} is set`, () => {
    const [found, ...others] = findings(options(enabled), raise, end());
    expect([found.time, found.message, found.signals, others]).toEqual([
      ASK,
      "PCI1520: socket A's status-change interrupt never reached INTA#",
      [INTA],
      [],
    ]);
    expect(found.notes.slice(0, 2)).toEqual([expect.stringContaining(flag), expect.stringContaining(mask)]);
  });

  it('need not if it is masked, or may be', () => {
    for (const value of [0, UNKNOWN]) expect(outcome(options(value), raise, end())).toEqual([]);
  });

  it.each(['cardbus', '16-bit'])('interrupts for a %s card only if the manual says so', (type) => {
    expect(faults(options(enabled), holds(type), raise, end())).toHaveLength(Number(cards.includes(type)));
  });
});

describe('a flag that is known to be clear', () => {
  const SPURIOUS = ['unexpected at 10000'];
  const cleared = [clear(2000, 0xf), at(2200, excaWrite(0, 0x04, 0xf))];
  const spurious = (masks, lines, roles, ...before) =>
    faults({ a: { CSCSELECT: 9, ...masks }, lines: [IRQ9, ...lines], roles }, before, on(IRQ9, ASK), end());

  it.each([
    [{ CSTSMASK: 1 }, [STSCHG]],
    [{ CSTSMASK: UNKNOWN }, [STSCHG]],
    [{ BATDEADEN: 1 }, [BVD1]],
    [{ BATWARNEN: 1 }, [BVD1, BVD2]],
    [{ READYEN: 1 }, [IREQ]],
  ])('under %j is no cause, if %s was captured', (masks, lines) => {
    expect(spurious(masks, lines, [], cleared)).toEqual(SPURIOUS);
    expect(spurious(masks, lines.slice(1), [], cleared)).toEqual([]);
    expect(spurious(masks, lines, [])).toEqual([]);
  });

  it.each([{ CDMASK: 3 }, { CDEN: 1 }])('under %j is no cause, if both detect pins were captured', (masks) => {
    expect(spurious(masks, [], DETECT_PINS, EMPTY, cleared)).toEqual(SPURIOUS);
    expect(spurious(masks, [], DETECT_PINS.slice(1), EMPTY, cleared)).toEqual([]);
  });

  it('may be a cause if it is PWREVENT, which no pin shows', () => {
    const powerOff = at(1000, socketWrite(0, 0x10, 0));
    expect(spurious({ PWRMASK: 1 }, [], [], powerOff, at(1200, socketRead(0, 0x00, 0)))).toEqual([]);
    expect(spurious({ PWRMASK: 1, PWREVENT: 0 }, [], [])).toEqual([]);
  });

  it('is owed an edge when it is set, though its cause was not captured', () => {
    const options = { a: { CSCSELECT: 9, CSCMODE: 0, CSTSMASK: 1 }, lines: [IRQ9] };
    expect(outcome(options, clear(2000, 1), force(ASK, 1), end())).toEqual(['missing at 10000']);
    expect(outcome(options, force(ASK, 1), end())).toEqual([]);
  });

  it('may have had its pulse before a read shows it set', () => {
    const options = { a: { CSCSELECT: 9, CSCMODE: 0, CSTSMASK: 1 }, lines: [IRQ9] };
    const [before, after] = [pulse(IRQ9, 1000, 2000), pulse(IRQ9, 3000, 4000)];
    expect(outcome(options, before, clear(2000, 1), read(ASK, 1), end())).toEqual(['missing at 10000']);
    expect(outcome(options, clear(2000, 1), after, read(ASK, 1), end())).toEqual([]);
  });

  it('has not had its pulse in cycles that left its frame idle', () => {
    const options = { a: { CSCSELECT: 9, CSCMODE: 0, CSTSMASK: 1, INTMODE: 2 }, lines: [bench.IRQSER] };
    const later = [bench.cycle(5000), read(ASK, 1), bench.cycle(20_000), end()];
    expect(faults(options, clear(2000, 1), bench.cycle(3000), later)).toEqual(['missing at 10000']);
    expect(faults(options, clear(2000, 1), bench.cycle(3000, [9]), later)).toEqual([]);
  });

  it('is owed no second edge when it becomes unknown and is then read as set', () => {
    const options = { a: { CSCSELECT: 9, CSCMODE: 0, CSTSMASK: 1 }, lines: [IRQ9] };
    const unsure = at(11_000, socketWrite(0, 0x00, 1), bench.GARBLED);
    expect(outcome(options, clear(2000, 1), force(ASK, 1), unsure, read(20_000, 1), end())).toEqual([]);
  });
});

describe('a pending flag', () => {
  const options = { a: { CSTSMASK: 1 }, lines: [STSCHG, INTA] };
  const answered = [on(STSCHG, ASK), on(INTA, 10_100)];

  it.each([
    ['cleared', clear(CLEAR, 1)],
    ['masked', at(CLEAR, socketWrite(0, 0x04, 0))],
  ])('holds INTA# until it is %s', (_, ending) => {
    expect(outcome(options, answered, ending, off(INTA, 30_100), end())).toEqual([...HELD, 'stuck passes']);
  });

  it('holds it after its cause has gone', () => {
    expect(faults(options, answered, off(STSCHG, CLEAR), off(INTA, 30_100), end())).toEqual(['dropped at 30100']);
  });

  it.each([
    [22_059, []],
    [22_060, ['missing at 20000']],
  ])('interrupts 2 µs from the end of the write that unmasks it: %i', (time, expected) => {
    const unmask = at(20_000, socketWrite(0, 0x04, 1));
    expect(outcome({ lines: [STSCHG, INTA] }, on(STSCHG, ASK), unmask, end(time))).toEqual(expected);
  });
});

describe("a card's insertion", () => {
  const options = { a: { CDMASK: 3, CDEN: 1, CSTSMASK: 1 }, lines: [INTA], roles: DETECT_PINS };
  const inserted = (type = 'cardbus') => [EMPTY, insert(ASK, type)];
  const SETTLED = ASK + 250 * MS;

  it.each([
    [SETTLED + 1999, []],
    [SETTLED + 2000, ['missing at 10000']],
  ])('has 250 ms to interrupt: %i', (time, expected) => {
    expect(outcome(options, inserted(), end(time))).toEqual(expected);
  });

  it('has as long if ExCA alone reports it', () => {
    const exca = { ...options, a: { CDEN: 1 } };
    expect(outcome(exca, inserted('16-bit'), end())).toEqual([]);
    expect(outcome(exca, inserted('16-bit'), at(20_000, excaRead(0, 0x04, 8)), end())).toEqual(['missing at 10000']);
  });

  it('has no longer once software has read its flag', () => {
    expect(outcome(options, inserted(), read(20_000, 6), end(22_059))).toEqual([]);
    expect(outcome(options, inserted(), read(20_000, 6), end(22_060))).toEqual(['missing at 10000']);
  });

  it.each([
    ['a read that shows the flag still clear', read(20_000, 0)],
    ['a read that cannot be trusted', at(20_000, socketRead(0, 0x00, 6), bench.GARBLED)],
    ["a read of the other socket's flags", at(20_000, socketRead(1, 0x00, 6))],
    ['a read of another register', at(20_000, socketRead(0, 0x04, 7))],
    ['a read of the flags of ExCA', at(20_000, excaRead(0, 0x04, 0))],
    ['the forcing of a flag that is masked', force(20_000, 8)],
  ])('is not hurried by %s', (_, access) => expect(outcome(options, inserted(), access, end())).toEqual([]));

  it("is not answered and dropped by another device's use of INTA#", () => {
    const shared = [inserted(), pulse(INTA, 20_000, CLEAR), tick(2 * MS)];
    expect(faults(options, shared, on(INTA, 50 * MS), end(300 * MS))).toEqual([]);
    expect(faults(options, shared, end(300 * MS))).toEqual(['missing at 10000']);
  });

  it('is dropped if INTA# is released after its flag was read, or after 250 ms', () => {
    const answered = [inserted(), on(INTA, 15_000)];
    expect(faults(options, answered, read(20_000, 6), off(INTA, CLEAR), end())).toEqual(['dropped at 30000']);
    expect(faults(options, answered, off(INTA, SETTLED), end(300 * MS))).toEqual([`dropped at ${SETTLED}`]);
  });

  it('keeps its 250 ms when a quicker flag beside it is served', () => {
    const served = [EMPTY, force(5000, 1), on(INTA, 5200), insert(ASK, 'cardbus'), clear(20_000, 1), off(INTA, 20_200)];
    expect(faults(options, served, end(2 * MS))).toEqual([]);
    expect(faults(options, served, end(300 * MS))).toEqual(['missing at 20000']);
  });

  it('does not delay a quicker flag beside it', () => {
    const both = { ...options, a: { CDMASK: 3, PWRMASK: 1 } };
    expect(faults(both, inserted(), force(20_000, 8), end())).toEqual(['missing at 10000']);
  });

  it('is not hurried by a read of the same flag for an earlier card', () => {
    const earlier = [EMPTY, read(2000, 6), on(INTA, 2100), clear(3000, 6), off(INTA, 3100)];
    expect(faults(options, earlier, insert(ASK, 'cardbus'), end())).toEqual([]);
  });

  it('does not give a flag that was read its 250 ms back', () => {
    const later = at(25_000, socketWrite(0, 0x04, 0xf));
    expect(outcome(options, inserted(), read(20_000, 6), later, end(END))).toEqual(['missing at 10000']);
  });

  it('is answered late without a finding', () => {
    expect(outcome(options, inserted(), tick(100 * MS), on(INTA, 200 * MS))).toEqual(CAME);
  });
});
