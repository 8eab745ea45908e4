import { describe, expect, it } from 'vitest';
import { configRead, configWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, MS, CINT, INTA, INTB, IRQ5, IRQ9, IRQSER, ON_IRQ5, ALL_SERIAL, QUIET, CAME, HELD } = bench;
const { at, cycle, end, faults, findings, lost, on, off, outcome, pulse, tick } = bench;

const MISSED = ['missing at 10000'];
const PIN = { lines: [CINT, INTA, INTB] };
const FRAME = { a: ALL_SERIAL, lines: [CINT, IRQSER] };
const INTA_FRAME = 17;
const asks = on(CINT, ASK);
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('an interrupt on a pin', () => {
  it('comes, stays and goes', () => {
    const events = [asks, on(INTA, 10_100), off(CINT, CLEAR), off(INTA, 30_100), end()];
    expect(outcome(PIN, events)).toEqual([...HELD, 'stuck passes']);
  });

  it('is there at once if the shared line is low already', () => {
    expect(outcome(PIN, on(INTA, 5000), asks)).toEqual(CAME);
  });

  it('is counted once while other outputs move', () => {
    expect(outcome(PIN, asks, on(INTA, 10_100), pulse(INTB, 11_000, 12_000), end())).toEqual(HELD);
  });

  it.each([
    ['a request of 1999 ns', off(CINT, 11_999), []],
    ['a request of 2 µs', off(CINT, 12_000), MISSED],
    ['a capture that ends after 1999 ns', end(11_999), []],
    ['a capture that ends after 2 µs', end(12_000), MISSED],
    ['a wait of less than 1 ms', tick(ASK + MS - 1), []],
    ['a wait of 1 ms', tick(ASK + MS), MISSED],
  ])('is missed or not by %s', (_, ending, expected) => expect(outcome(PIN, asks, ending)).toEqual(expected));

  it('is missed soon after 1 ms on a busy bus', () => {
    expect(outcome(PIN, asks, tick(MS), tick(1.1 * MS))).toEqual(MISSED);
  });

  it('is missed once, even if it comes after all', () => {
    expect(outcome(PIN, asks, tick(2 * MS), tick(3 * MS), on(INTA, 4 * MS), end(5 * MS))).toEqual(MISSED);
  });

  it('is missed for each request', () => {
    expect(outcome(PIN, pulse(CINT, ASK, 20_000), on(CINT, CLEAR), end())).toEqual([...MISSED, 'missing at 30000']);
  });

  it('is missed with the reasons why it was due', () => {
    expect(findings(PIN, asks, end())).toEqual([
      {
        ...{ rule: 'interrupt-missing', verdict: 'fails', time: ASK, bus: 'sideband' },
        message: "PCI1520: socket A's functional interrupt never reached INTA#",
        signals: [INTA, 'sideband.a_cint'],
        notes: like(
          /^A_CINT# has been low since 10/,
          /INTR \(bit 7\) is 0/,
          /INTMODE \(bits 2:1\) is (0x)?1/,
          /MFUNC0 \(bits 3:0\) is (0x)?2/,
          /^expected on INTA#, which was still idle at 50/,
        ),
      },
    ]);
  });

  it('is not missed on a pin that cannot be seen, nor until it has been seen for 2 µs', () => {
    const seenAgain = [asks, lost(INTA, 11_000), off(INTA, 20_000, { initial: true })];
    expect(outcome(PIN, asks, lost(INTA, 11_000), end())).toEqual([]);
    expect(outcome(PIN, seenAgain, end(21_999))).toEqual([]);
    expect(outcome(PIN, seenAgain, end(22_000))).toEqual(MISSED);
  });
});

describe('a level interrupt', () => {
  const released = [asks, on(INTA, 10_100), off(INTA, 20_000)];

  it.each([
    [21_999, HELD],
    [22_000, [...CAME, 'dropped at 20000']],
  ])('may go less than 2 µs before its request does: %i', (time, expected) => {
    expect(outcome(PIN, released, off(CINT, time))).toEqual(expected);
  });

  it('is dropped at its release, whatever other outputs do later', () => {
    expect(findings(PIN, released, on(INTB, 25_000), end())).toMatchObject([
      {
        ...{ rule: 'interrupt-dropped', time: 20_000, bus: 'sideband', signals: [INTA, 'sideband.a_cint'] },
        message: "PCI1520: INTA# was released while socket A's functional interrupt was still pending",
      },
    ]);
  });

  it.each([
    [21_999, HELD],
    [22_000, [...CAME, 'dropped doubts']],
  ])('that comes back has been held only if the gap was under 2 µs: %i', (time, expected) => {
    expect(outcome(PIN, released, on(INTA, time), end())).toEqual(expected);
  });

  it('has not been held for being without a gap later', () => {
    const events = [released, on(INTA, 25_000), off(INTA, 26_000), on(INTA, 26_100), end()];
    expect(outcome(PIN, events)).toEqual([...CAME, 'dropped doubts']);
  });

  it('is neither held nor dropped on a pin that was lost', () => {
    expect(outcome(PIN, asks, on(INTA, 10_100), lost(INTA, 20_000), end())).toEqual(CAME);
  });

  it('is dropped in a frame from the end of the cycle that shows it', () => {
    const events = [asks, cycle(11_000, [INTA_FRAME]), cycle(15_000)];
    expect(outcome(FRAME, events, end())).toEqual(CAME);
    expect(outcome(FRAME, events, cycle(20_000), end())).toEqual([...CAME, 'dropped at 16000']);
  });
});

describe('an interrupt in a frame', () => {
  it.each([
    ['INTA#, which asks by being low', ALL_SERIAL, { low: 0xfffb | (1 << 17) }],
    ['IRQ5, which asks by being high', { ...ON_IRQ5, INTMODE: 2 }, { low: 0xffdb }],
  ])('comes in that of %s', (_, a, levels) => {
    expect(outcome({ ...FRAME, a }, asks, cycle(11_000, [], levels))).toEqual(CAME);
  });

  it.each([
    ['a cycle that began 300 ns after the request', cycle(10_300), MISSED],
    ['one that began sooner', cycle(10_299), []],
    ['one that just has the frame', cycle(11_000, [], { frames: 18 }), MISSED],
    ['one that stops before it', cycle(11_000, [], { frames: 17 }), []],
    ['one with broken framing', cycle(11_000, [], { faulted: true }), []],
    ['one that was cut off', cycle(11_000, [], { truncated: true }), []],
    ['the rest of one', cycle(11_000, [], { continued: true }), []],
    ['one whose start was not seen', cycle(11_000, [], { framesStart: null }), []],
  ])('is missed or not in %s', (_, event, expected) => expect(outcome(FRAME, asks, event, end())).toEqual(expected));

  it('is missed for lack of a cycle only in quiet mode, where the chip may start one', () => {
    expect(findings(FRAME, cycle(5000, [], QUIET), asks, end())).toMatchObject([
      { time: ASK, bus: 'irqser', signals: [IRQSER, 'sideband.a_cint'] },
    ]);
    expect(outcome(FRAME, cycle(5000), asks, end())).toEqual([]);
  });

  it.each([
    [13_099, []],
    [13_100, MISSED],
  ])('has 2 µs to start a cycle after the one that was under way: %i', (time, expected) => {
    expect(outcome(FRAME, asks, cycle(10_100, [], QUIET), end(time))).toEqual(expected);
  });

  it.each([
    ['a reset of the chip', [pulse('pci.rst', 3000, 3010)], []],
    ['a reset of the other function alone', [at(3000, configWrite(1, 0xa4, 0, 2))], MISSED],
  ])('is missed or not on the word of a cycle before %s', (_, reset, expected) => {
    const options = { ...FRAME, a: { ...ALL_SERIAL, PME_EN: 1 }, b: { PWR_STATE: 3 }, roles: ['pci.grst'] };
    const again = [at(4000, configWrite(0, 0x04, 3, 2)), at(4200, configWrite(0, 0x92, 0x66, 1))];
    expect(outcome(options, cycle(1000, [], QUIET), reset, again, asks, end())).toEqual(expected);
  });
});

describe('an interrupt on another output', () => {
  it.each([
    [20_000, ['misrouted at 20000']],
    [20_001, MISSED],
  ])('is misrouted if it comes within 10 µs: %i', (time, expected) => {
    expect(outcome(PIN, asks, on(INTB, time), end())).toEqual(expected);
  });

  it('is blamed on the first such output', () => {
    expect(findings({ lines: [CINT, INTA, IRQ9] }, asks, on(IRQ9, 10_100), on(INTB, 10_200), end())).toMatchObject([
      {
        ...{ time: 10_100, bus: 'sideband', signals: [INTA, 'sideband.a_cint', IRQ9] },
        message: "PCI1520: socket A's functional interrupt is routed to INTA#, but IRQ9 was asserted instead",
      },
    ]);
  });

  it('may be in another frame', () => {
    expect(findings(FRAME, cycle(5000), asks, cycle(11_000, [18]), end())).toMatchObject([
      { rule: 'interrupt-misrouted', time: 11_000, bus: 'irqser', signals: [IRQSER, 'sideband.a_cint'] },
    ]);
  });

  it('is not one that has a request of its own', () => {
    const options = { lines: [...PIN.lines, 'cardbus-b.int'] };
    expect(faults(options, asks, on('cardbus-b.int', 10_100), on(INTB, 10_200), end())).toEqual(MISSED);
  });

  it('is not a pin that was merely seen for the first time', () => {
    expect(outcome({ lines: [CINT, INTA] }, asks, on(INTB, 10_100, { initial: true }), end())).toEqual(MISSED);
  });

  it('is one finding, though that output is an IRQ of the other socket', () => {
    const options = { b: ON_IRQ5, lines: [CINT, 'cardbus-b.int', INTA, IRQ5] };
    expect(faults(options, asks, on(IRQ5, 10_200), end())).toEqual(['misrouted at 10200']);
    expect(faults(options, asks, on(INTA, 10_100), on(IRQ5, 10_200), end())).toEqual(['unexpected at 10200']);
  });
});

describe('an edge', () => {
  const EDGE = { a: { ...ON_IRQ5, INTMODEA: 0 }, lines: [CINT, IRQ5] };
  const blind = (from, to) => [lost(IRQ5, from), off(IRQ5, to, { initial: true })];

  it('is owed once for each request', () => {
    const first = [asks, pulse(IRQ5, 10_100, 10_400), off(CINT, 20_000)];
    expect(outcome(EDGE, first, on(CINT, CLEAR), end())).toEqual(['unexpected passes', ...CAME, 'missing at 30000']);
  });

  it('may have come while the pin could not be seen', () => {
    expect(outcome(EDGE, asks, blind(10_100, 11_000), end())).toEqual([]);
    expect(outcome(EDGE, blind(5000, ASK), asks, end())).toEqual(MISSED);
  });

  it('may have come in a cycle that cannot be trusted', () => {
    const options = { a: { ...EDGE.a, INTMODE: 2 }, lines: [CINT, IRQSER] };
    expect(outcome(options, asks, cycle(11_000, [], { faulted: true }), cycle(20_000), end())).toEqual([]);
    expect(outcome(options, asks, cycle(11_000), cycle(20_000), end())).toEqual(MISSED);
  });

  it('is not owed for a request that may be older than the capture', () => {
    const options = { a: { ...EDGE.a, PWRCYCLE: 1 }, lines: [IRQ5], roles: [CINT] };
    expect(outcome(options, on(CINT, ASK, { initial: true }), end())).toEqual([]);
  });

  it('may have come on any of the outputs that would do', () => {
    const options = { a: { ...EDGE.a, INTR: UNKNOWN }, lines: [CINT, INTA, IRQ5] };
    const suspended = [on('sideband.suspend', 5000), asks];
    expect(outcome(options, asks, blind(10_100, 11_000), end())).toEqual([]);
    expect(outcome(options, suspended, pulse(IRQ5, 11_000, 12_000), off('sideband.suspend', 20_000), end())).toEqual(
      [],
    );
    expect(outcome(options, suspended, off('sideband.suspend', 20_000), end())).toEqual(['missing at 20000']);
  });

  it('is no excuse for a level', () => {
    const events = [on('sideband.suspend', 5000), asks, pulse(INTA, 11_000, 12_000), off('sideband.suspend', 20_000)];
    expect(outcome(PIN, events, end())).toEqual(['missing at 20000']);
  });
});

describe('a silence that may hide a reset', () => {
  const without = ['pci.rst'];
  const traffic = (time) => at(time, configRead(0, 0x00, 0xac55_104c));

  it('ends what was owed, and a request that lasts begins anew', () => {
    const events = [on(CINT, MS), traffic(1.5 * MS), tick(1.6 * MS), end(1.7 * MS)];
    expect(outcome({ ...PIN, without }, events)).toEqual([`missing at ${1.5 * MS}`]);
    expect(outcome(PIN, events)).toEqual([`missing at ${MS}`]);
  });

  it('leaves the mode of IRQSER unknown', () => {
    const events = [cycle(1000, [], QUIET), traffic(2 * MS), on(CINT, 2.1 * MS), end(2.2 * MS)];
    expect(outcome({ ...FRAME, without }, events)).toEqual([]);
    expect(outcome(FRAME, events)).toEqual([`missing at ${2.1 * MS}`]);
  });
});
