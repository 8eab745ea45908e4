import { describe, expect, it } from 'vitest';
import { configRead, configWrite, socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, MS, CINT, INTA, IRQ2, IRQ5, IRQ9, IRQSER, ON_IRQ5, SERIAL_IRQ5, CAME, HELD, SERVED } =
  bench;
const { at, cycle, end, faults, findings, lost, on, off, outcome, pulse, selectIrq, tick } = bench;

const CINT_B = 'cardbus-b.int';
const PIN = { a: ON_IRQ5, lines: [CINT, IRQ5] };
const FRAME = { a: SERIAL_IRQ5, lines: [CINT, IRQSER] };
const EDGE_FRAME = { ...FRAME, a: { ...SERIAL_IRQ5, INTMODEA: 0 } };
const SPURIOUS = ['unexpected at 10000'];
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('an IRQ with no request', () => {
  const rises = on(IRQ5, ASK);

  it('is reported with the reasons why the chip drives it', () => {
    expect(findings(PIN, rises, end())).toEqual([
      {
        ...{ rule: 'interrupt-unexpected', verdict: 'fails', time: ASK, bus: 'sideband', signals: [IRQ5] },
        message: 'PCI1520: IRQ5 was asserted with no interrupt pending',
        notes: like(
          /^the chip drives IRQ5 for socket A's functional interrupt$/,
          /INTR \(bit 7\) is 1/,
          /INTSELECT/,
          /INTMODEA/,
          /INTMODE \(/,
          /MFUNC2/,
          /^nothing routed to it has been pending and unmasked since 0/,
        ),
      },
    ]);
  });

  it('is reported once, and its release proves nothing', () => {
    expect(outcome(PIN, rises, tick(MS), tick(2 * MS), off(IRQ5, 3 * MS), end(4 * MS))).toEqual(SPURIOUS);
  });

  it('is reported without waiting for the end', () => expect(outcome(PIN, rises, tick(MS))).toEqual(SPURIOUS));

  it.each([
    ['that is not routed to it', { a: { INTR: 1, INTSELECT: 9 } }],
    ['that only may be routed to it', { a: { INTR: UNKNOWN, INTSELECT: 5 } }],
    ['that is one of two for a status change', { a: { CSC: 0, CSCSELECT: 5 } }],
    ['that has no pin', { a: { ...ON_IRQ5, MFUNC2: 0 } }],
    ["that the other socket's card may ask for", { b: ON_IRQ5 }],
    ['that a status change may ask for', { a: { ...ON_IRQ5, CSCSELECT: UNKNOWN, CSTSMASK: 1 } }],
    ['of a function in D3hot', { a: { ...ON_IRQ5, PWR_STATE: 3 } }],
  ])('is no finding on an output %s', (_, settings) => {
    expect(outcome({ ...PIN, ...settings }, rises, end())).toEqual([]);
  });

  it('is no finding on INTA# or as an SMI, which are shared', () => {
    expect(outcome({ lines: [CINT, INTA, IRQ2] }, on(INTA, ASK), on(IRQ2, ASK), end())).toEqual([]);
    expect(outcome({ a: bench.ALL_SERIAL, lines: [CINT, IRQSER] }, cycle(5000), cycle(ASK, [2, 17]), end())).toEqual(
      [],
    );
  });

  it('is no finding in a frame unless the chip is known to be on IRQSER', () => {
    const events = [cycle(5000), cycle(ASK, [5]), end()];
    expect(outcome(FRAME, events)).toEqual(SPURIOUS);
    expect(outcome({ ...FRAME, a: { ...SERIAL_IRQ5, MFUNC3: UNKNOWN } }, events)).toEqual([]);
  });

  it.each([
    [10_300, []],
    [10_301, SPURIOUS],
  ])('may have its cause turn up within 300 ns: %i', (time, expected) => {
    expect(faults(PIN, rises, on(CINT, time), end())).toEqual(expected);
    expect(faults(PIN, rises, end(time))).toEqual(expected);
  });

  it.each([
    [11_300, []],
    [11_301, SPURIOUS],
  ])('may have it turn up during the cycle: %i', (time, expected) => {
    expect(faults(FRAME, cycle(5000), cycle(ASK, [5]), on(CINT, time), end())).toEqual(expected);
  });

  it.each([
    [9999, []],
    [ASK, SPURIOUS],
  ])('may answer a request that ended less than 2 µs before: %i', (time, expected) => {
    expect(faults(PIN, pulse(CINT, 7500, 8000), on(IRQ5, time), end())).toEqual(expected);
  });

  it.each([
    [6299, []],
    [6300, SPURIOUS],
  ])('may answer one in a frame until a later cycle has shown it idle: %i', (time, expected) => {
    expect(faults(FRAME, pulse(CINT, 5500, 6000), cycle(time), cycle(ASK, [5]), end())).toEqual(expected);
  });

  it.each([
    [10_059, []],
    [10_060, ['unexpected at 10060']],
  ])('is counted from the end of the write that gave the IRQ to the chip: %i', (time, expected) => {
    const options = { ...PIN, a: { INTR: 1, INTSELECT: 9 } };
    expect(faults(options, at(8000, selectIrq(5)), on(IRQ5, time), end())).toEqual(expected);
  });

  it('is still reported when the IRQ is taken from the chip', () => {
    expect(outcome(PIN, rises, at(20_000, selectIrq(9)))).toEqual(SPURIOUS);
  });

  it('is still reported if a register changes just after it', () => {
    expect(outcome(PIN, rises, at(10_100, configWrite(0, 0x0c, 8, 1)), end())).toEqual(SPURIOUS);
  });
});

describe('a frame that rests high in edge mode', () => {
  const asked = [cycle(1000, [5]), pulse(CINT, 5500, 6000)];

  it('answers a short request by being low for one cycle', () => {
    expect(faults(EDGE_FRAME, asked, cycle(7000), cycle(ASK, [5]), end())).toEqual([]);
  });

  it.each([
    ['if a cycle has passed since the request', EDGE_FRAME, [cycle(6300, [5]), cycle(8000)]],
    ['if it was low for longer', EDGE_FRAME, [cycle(6300), cycle(8000)]],
    ['in level mode', FRAME, [cycle(7000)]],
  ])('has no such excuse %s', (_, options, cycles) => {
    expect(faults(options, asked, cycles, cycle(ASK, [5]), end())).toEqual(SPURIOUS);
  });
});

describe('an interrupt whose request was cleared', () => {
  const cleared = (output) => [on(CINT, ASK), on(output, 10_100), off(CINT, CLEAR)];
  const STUCK = ['stuck at 30000'];

  it('is released', () => expect(outcome(PIN, cleared(IRQ5), off(IRQ5, 30_100), end())).toEqual(SERVED));

  it('is not shown to be released by a drop under its request', () => {
    const options = { a: { CSTSMASK: 1 }, lines: [CINT, INTA] };
    const events = [at(ASK, socketWrite(0, 0x0c, 1)), pulse(INTA, 10_200, 20_000), end()];
    expect(outcome(options, events)).toEqual([...CAME, 'dropped at 20000']);
  });

  it('is released once', () => {
    expect(outcome(PIN, cleared(IRQ5), off(IRQ5, 30_100), pulse(IRQ5, 30_200, 30_300), end())).toEqual(SERVED);
  });

  it.each([
    ['1999 ns before the end', end(31_999), []],
    ['2 µs before the end', end(32_000), STUCK],
    ['2 µs before the next request', on(CINT, 32_000), STUCK],
    ['less than 1 ms ago', tick(CLEAR + MS - 1), []],
    ['1 ms ago', tick(CLEAR + MS), STUCK],
  ])('%s is stuck or not', (_, ending, expected) => expect(faults(PIN, cleared(IRQ5), ending)).toEqual(expected));

  it('is stuck once, and not made good by a later release', () => {
    const events = [cleared(IRQ5), tick(2 * MS), tick(3 * MS), off(IRQ5, 4 * MS), end(5 * MS)];
    expect(outcome(PIN, events)).toEqual(['unexpected passes', ...HELD, ...STUCK]);
  });

  it('is worded with both times', () => {
    const [{ message, notes }] = findings(PIN, cleared(IRQ5), end());
    expect([message, notes.at(-1)]).toEqual(
      like(/^PCI1520: IRQ5 was still asserted at 50.*, after its interrupt was cleared$/, /unmasked since 30/),
    );
  });

  it('is not stuck on a pin that was lost, or has been seen idle since', () => {
    expect(faults(PIN, cleared(IRQ5), lost(IRQ5, 31_000), end())).toEqual([]);
    expect(faults(PIN, cleared(IRQ5), lost(IRQ5, 31_000), off(IRQ5, 32_000, { initial: true }), end())).toEqual([]);
  });

  it('is not stuck while the other socket asks for the same IRQ', () => {
    const options = { a: ON_IRQ5, b: ON_IRQ5, lines: [CINT, CINT_B, IRQ5] };
    expect(faults(options, cleared(IRQ5), on(CINT_B, 30_100), end())).toEqual([]);
    expect(faults(options, cleared(IRQ5), end())).toEqual(STUCK);
  });

  it('is not stuck on an IRQ that the chip no longer drives for that source', () => {
    const options = { a: { ...ON_IRQ5, CSCSELECT: 5 }, lines: [CINT, IRQ5, IRQ9] };
    const moved = [cleared(IRQ5), at(30_100, selectIrq(9))];
    expect(outcome(options, moved, end())).toEqual(['unexpected passes', ...HELD]);
  });

  it.each([{}, { MFUNC0: UNKNOWN }])('may be held on INTA# by another device, with %j', (a) => {
    expect(outcome({ a, lines: [CINT, INTA] }, cleared(INTA), end())).toEqual([...HELD, 'stuck doubts']);
  });

  it('is stuck on a pin in edge mode too', () => {
    expect(faults({ ...PIN, a: { ...ON_IRQ5, INTMODEA: 0 } }, cleared(IRQ5), end())).toEqual(STUCK);
  });

  it('is stuck in a frame in level mode, while in edge mode a frame may rest high', () => {
    const events = [cycle(5000), on(CINT, ASK), cycle(11_000, [5]), off(CINT, CLEAR), cycle(40_000, [5]), end()];
    expect(faults(FRAME, events)).toEqual(STUCK);
    expect(outcome(EDGE_FRAME, events)).toEqual(['unexpected passes', ...CAME, 'stuck doubts']);
  });

  it('may be held as an SMI by another device', () => {
    const raised = [at(ASK, socketWrite(0, 0x10, 0x30)), on(IRQ2, 10_200), at(CLEAR, configWrite(0, 0x83, 3, 1))];
    const options = { a: { SMIENB: 1 }, lines: [IRQ2] };
    const noneInB = at(5000, configRead(1, 0x83, 1, 1));
    expect(outcome(options, noneInB, bench.NO_SMI, raised, end())).toEqual([...CAME, 'stuck doubts']);
  });

  it('is forgotten after a silence that may hide a reset', () => {
    const later = (time) => at(time, configRead(0, 0x00, 0xac55_104c));
    const events = [on(CINT, MS), on(IRQ5, MS + 100), later(1.5 * MS), off(CINT, 1.6 * MS), end(1.7 * MS)];
    expect(faults({ ...PIN, without: ['pci.rst'] }, events)).toEqual([]);
    expect(faults(PIN, events)).toEqual([`stuck at ${1.6 * MS}`]);
  });
});
