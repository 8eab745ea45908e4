import { describe, expect, it } from 'vitest';
import { CardPulses } from '../../../src/buses/sideband/card-pulses.js';
import { LedCheck } from '../../../src/buses/sideband/leds.js';
import { LINES } from '../../../src/buses/sideband/signals.js';
import { listener } from '../listener.js';
import { DRAWN, EXACT, MS } from './bench.js';

const line =
  (role) =>
  (start, asserted, more = {}) => ({ kind: 'line', role, label: 'READY', start, asserted: !!asserted, ...more });
const LOST = { unknown: 'undefined' };
const FIRST = { initial: true };

describe("a card's pulse", () => {
  const [ready, reset, stschg, crst] = ['pccard-a.ready', 'pccard-a.reset', 'cardbus-a.stschg', 'cardbus-a.rst'].map(
    line,
  );
  const io = { bus: 'pccard-a', space: 'io' };
  const [REQUEST, WAKE] = ['ireq', 'wake'].map((name) => [`${name}-start at 2`, `${name}-end at 5`]);

  it.each([
    ['of an I/O card', [io, reset(1, 0), ready(2, 1), ready(5, 0), ready(6, 1)], REQUEST],
    [
      'before any I/O in its socket',
      [{ ...io, bus: 'pccard-b' }, { ...io, space: 'common' }, ready(2, 1), ready(5, 0)],
      [],
    ],
    ['across a reset', [io, ready(2, 1), reset(3, 1), ready(5, 0), ready(6, 1), ready(7, 0)], []],
    ['after RESET was lost', [io, reset(1, 0, LOST), ready(2, 1), ready(5, 0)], []],
    ['that is lost', [io, ready(2, 1), ready(5, 1, LOST)], []],
    ['that began unseen', [io, ready(2, 1, FIRST), ready(5, 0)], []],
    ['on CSTSCHG in reset', [crst(1, 1), stschg(2, 1), line('other')(3, 0), stschg(5, 0), stschg(6, 1)], WAKE],
    ['on CSTSCHG outside reset', [stschg(0, 1), stschg(1, 0), crst(1, 0), stschg(2, 1), stschg(5, 0)], []],
    ['on CSTSCHG with CRST# lost', [crst(1, 1, LOST), stschg(2, 1), stschg(5, 0)], []],
    ['on CSTSCHG across the end of reset', [crst(1, 1), stschg(2, 1), crst(3, 0), stschg(5, 0)], []],
    ['on CSTSCHG that is lost', [crst(1, 1), stschg(2, 1), stschg(5, 1, LOST), stschg(6, 0)], []],
  ])('%s', (_, records, expected) => {
    const { heard, judge } = listener();
    const pulses = new CardPulses('a', judge);
    for (const record of records) record.role ? pulses.line(record) : pulses.traffic(record);
    expect(heard).toEqual(expected);
  });

  it.each([
    ['A_READY/IREQ#', [ready(2, 1), ready(5, 0)]],
    ['A_CSTSCHG', [crst(1, 1), stschg(2, 1), stschg(5, 0)]],
  ])('is told with its pin, %s', (label, events) => {
    const pins = [];
    const pulses = new CardPulses('a', { moment: () => ({ at: (_, wire) => pins.push(LINES[wire].label) }) });
    pulses.traffic(io);
    for (const event of events) pulses.line(event);
    expect(pins).toEqual([label, label]);
  });
});

describe('an LED that has lit once', () => {
  const [led, ready, clock, clockRun, suspend, reset, globalReset] =
    'sideband.leda1 pccard-a.ready pci.clk pci.clkrun sideband.suspend pci.rst pci.grst'.split(' ').map(line);
  const traffic = (start, more = {}) => ({ kind: 'pci', bus: 'cardbus-a', start, ...more });
  const at = (start) => ({ kind: 'other', bus: 'cardbus-a', start });
  const LATER = at(9 * MS);
  const dark = (time, what = 'a transaction on cardbus-a') => [
    `led-dark at ${time}: {leda1} stayed low after ${what} [leda1]`,
  ];

  it.each([
    [
      'lights at the limit',
      [traffic(10), at(MS + 15), led(MS + 15, 1), traffic(2 * MS)],
      ['led-dark passes', 'led-dark passes'],
    ],
    [
      'stays dark past it, which is reported once',
      [traffic(10), traffic(11), at(MS + 16), traffic(2 * MS), LATER],
      dark(10),
    ],
    ['owes nothing to other records of its bus', [at(10), LATER], []],
    ['owes nothing to what came as it went out', [traffic(2), LATER], []],
    [
      'ignores the other socket and a cut transaction',
      [
        traffic(10, { bus: 'cardbus-b' }),
        traffic(11, { headless: true }),
        line('pccard-b.ready')(12, 1),
        line('pccard-b.ready')(13, 0),
        line('pccard-a.wp')(14, 1),
        line('pccard-a.wp')(15, 0),
        LATER,
      ],
      [],
    ],
    ['shows a request', [ready(10, 1), ready(MS + 10, 0), LATER], dark(MS + 10, 'a pulse on READY')],
    [
      'need not show a long one, or one that began unseen',
      [ready(10, 1), ready(MS + 11, 0), ready(2 * MS, 1, FIRST), ready(2 * MS + 1, 0), LATER],
      [],
    ],
    [
      'need not show one that a stop interrupts',
      [
        ready(10, 1),
        clock(11, 0),
        clock(12, 1),
        ready(13, 0),
        clock(14, 0),
        ready(15, 1),
        clock(16, 1),
        ready(17, 0),
        LATER,
      ],
      [],
    ],
    ['is excused while the clock is stopped', [traffic(10), clock(11, 0), traffic(12), LATER], []],
    ['or may be', [clockRun(11, 1, LOST), traffic(12), LATER], []],
    ['or SUSPEND# may be low', [suspend(11, 0, LOST), traffic(12), LATER], []],
    ['but not afterwards', [clock(5, 0), suspend(6, 1), clock(7, 1), suspend(8, 0), traffic(10), LATER], dark(10)],
    ['may be unrouted by PRST#', [reset(5, 1), reset(6, 0), traffic(10), LATER], []],
    [
      'and by GRST#, until it lights unexcused',
      [globalReset(5, 1), led(6, 1), globalReset(7, 0), led(8, 0), traffic(10), LATER],
      [],
    ],
    ['is not trusted after it was lost', [led(5, 0, LOST), led(6, 0, FIRST), traffic(10), LATER], []],
    ['is timed again each time', [led(5, 1), led(7, 0)], ['led-start at 5', 'led-end at 7']],
    ['is not timed across a stop of PCLK', [led(5, 1), clock(6, 0), clock(7, 1), led(8, 0)], []],
    ['is still trusted after one', [clock(5, 0), clock(6, 1), traffic(10), LATER], dark(10)],
    [
      'is trusted again once it lights after a reset',
      [reset(3, 1), reset(4, 0), led(5, 1), traffic(6)],
      ['led-dark passes'],
    ],
    ['is not trusted for going out', [reset(3, 1), led(4, 1), reset(5, 0), led(6, 0), traffic(10), LATER], []],
    ['is not excused by a running clock', [traffic(10), clock(11, 1), clockRun(12, 1), LATER], dark(10)],
    ['is not timed if it is lost while lit', [led(5, 1), led(6, 1, LOST)], []],
  ])('%s', (_, records, expected) => {
    const { heard, judge } = listener();
    const check = new LedCheck('leda1', judge, { ...EXACT, uncertainty: 5 });
    for (const record of [led(1, 1), led(2, 0), ...records]) check.observe(record);
    expect(heard).toEqual(['led-start at 1', 'led-end at 2', ...expected]);
  });

  function verdicts(name, timing, records) {
    const { heard, judge } = listener();
    const check = new LedCheck(name, judge, timing);
    const own = line(`sideband.${name}`);
    for (const record of [own(1, 1), own(2, 0), ...records]) check.observe(record);
    return heard.slice(2);
  }

  it.each([
    ['leda1', [1, 0]],
    ['leda2', [0, 1]],
    ['led_skt', [1, 1]],
  ])('as %s shows its own sockets', (name, expected) => {
    const findings = (bus) => verdicts(name, EXACT, [traffic(10, { bus }), LATER]).length;
    expect(['cardbus-a', 'cardbus-b'].map(findings)).toEqual(expected);
  });

  it('has a sample for each nanosecond where the times are only drawn', () => {
    const after = (time) => verdicts('leda1', { axis: DRAWN, uncertainty: 10 }, [traffic(10), at(time)]);
    expect([after(9 * MS), after(11 * MS)]).toEqual([[], dark(10)]);
  });
});
