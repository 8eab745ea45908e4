import { describe, expect, it } from 'vitest';
import { CardPulses } from '../../../src/buses/sideband/card-pulses.js';
import { ClockEvents } from '../../../src/buses/sideband/clock.js';
import { FloatCheck } from '../../../src/buses/sideband/floating.js';
import { ForbiddenState } from '../../../src/buses/sideband/forbidden.js';
import { LedCheck } from '../../../src/buses/sideband/leds.js';
import { CLOCK, FRAME, GRANT, IRDY, LINES, wireOf } from '../../../src/buses/sideband/signals.js';
import { SuspendCheck } from '../../../src/buses/sideband/suspend.js';
import { LineTrack } from '../../../src/buses/sideband/track.js';
import { ZoomedVideoCheck } from '../../../src/buses/sideband/zoomed-video.js';
import { listener, NANOSECONDS, SAMPLES } from '../listener.js';

const EXACT = { axis: NANOSECONDS, uncertainty: 0 };
const MS = 1e6;
const levelFrom = (letter) => ('01'.includes(letter) ? Number(letter) : letter);

const line =
  (role) =>
  (start, asserted, more = {}) => ({ kind: 'line', role, label: 'READY', start, asserted: !!asserted, ...more });
const LOST = { unknown: 'undefined' };
const FIRST = { initial: true };

it.each([
  [100, 0, NANOSECONDS, 'r passes'],
  [101, 0, NANOSECONDS, 'r at 5: on for more than 100 ns [pin]'],
  [90, 10, NANOSECONDS, 'r passes'],
  [91, 10, NANOSECONDS, 'r doubts'],
  [109, 10, NANOSECONDS, 'r doubts'],
  [110, 10, NANOSECONDS, 'r at 5: on for more than 100 ns [pin]'],
  [100, 0, SAMPLES, 'r doubts'],
  [101, 0, SAMPLES, 'r at 5: on for more than 100 samples [pin]'],
])('a state that is allowed 100 ns and lasts %d, at a resolution of %d', (length, uncertainty, axis, verdict) => {
  const { heard, judge } = listener();
  const state = new ForbiddenState(judge.rule('r'), 100, { axis, uncertainty });
  for (let round = 0; round < 2; round++) {
    state.enter(5, 'on', ['pin']);
    state.enter(6, 'still on');
    state.review(5 + length);
    state.leave(5 + length);
  }
  expect(heard).toEqual([verdict, verdict]);
});

const DRIVEN = (time) => `driven-in-reset at ${time}: {led} was driven during {grst} for more than 1 µs [led]`;

// A level each 2 µs; after `[` GRST# is low, and after `]` high.
it.each([
  ['[zz][z]', ['driven-in-reset passes', 'driven-in-reset passes']],
  ['[01]', ['driven-in-reset doubts']],
  ['[0z]0', ['driven-in-reset passes']],
  ['[x]', []],
  ['z[0]', [DRIVEN(2000)]],
  ['z[0x', [DRIVEN(2000)]],
  ['[z0z', ['driven-in-reset passes', DRIVEN(2000)]],
])('an output in reset: %s', (story, expected) => {
  const { heard, judge } = listener();
  const track = { level: 'x', line: { name: 'led' } };
  const check = new FloatCheck(track, judge, EXACT);
  let [time, inReset] = [0, false];
  for (const letter of story) {
    if (letter === ']') check.update(time, false);
    if ('[]'.includes(letter)) inReset = letter === '[';
    else {
      track.level = levelFrom(letter);
      check.update(time, inReset);
      time += 2000;
    }
  }
  expect(heard).toEqual(expected);
});

describe('zoomed video', () => {
  const [SELECTS, STATUS] = ['zv-both-selected passes', 'zv-status passes'];
  const wrong = (text) => `zv-status at 1000: ${text} for more than 100 ns`;

  // ZVSEL0#, ZVSEL1# and ZVSTAT, for 1 µs each.
  it.each([
    ['110 111', [SELECTS, STATUS, SELECTS, wrong('{zvstat} was high with neither socket selected')]],
    ['011 010', [SELECTS, STATUS, SELECTS, wrong('{zvstat} and {zvsel0} were low')]],
    ['101 100', [SELECTS, STATUS, SELECTS, wrong('{zvstat} and {zvsel1} were low')]],
    ['11z 000', [SELECTS, 'zv-both-selected at 1000: {zvsel0} and {zvsel1} were both low for more than 100 ns']],
    ['000 001 release 000', ['zv-both-selected doubts', 'zv-both-selected doubts']],
    ['110 release 111', [SELECTS, STATUS, SELECTS, 'zv-status doubts']],
    ['1z0 x10 0z1', [STATUS]],
  ])('%s', (story, expected) => {
    const { heard, judge } = listener();
    const check = new ZoomedVideoCheck(judge, EXACT);
    for (const [index, levels] of story.split(' ').entries()) {
      if (levels === 'release') check.release(1000 * index);
      else check.changed(1000 * index, ...[...levels].map(levelFrom));
    }
    check.review(MS);
    expect(heard).toEqual(expected);
  });
});

it.each([
  [0, 0, ['suspend-while-busy passes', 'suspend-while-granted passes']],
  [FRAME, GRANT, ['suspend-while-busy doubts', 'suspend-while-granted doubts']],
  [
    FRAME | GRANT,
    IRDY | GRANT,
    [
      'suspend-while-busy at 7: {suspend} fell during a PCI transaction',
      'suspend-while-granted at 7: {suspend} fell while {gnt[0]} was low',
    ],
  ],
])('SUSPEND# is judged by the rows on both sides of its fall (%#)', (before, now, expected) => {
  const { heard, judge } = listener();
  new SuspendCheck(judge).fell(7, { low: before, high: ~before }, { low: now, high: ~now });
  expect(heard).toEqual(expected);
});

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
    ['is not timed if it is lost while lit', [led(5, 1), led(6, 1, LOST)], []],
  ])('%s', (_, records, expected) => {
    const { heard, judge } = listener();
    const check = new LedCheck('leda1', judge, { ...EXACT, uncertainty: 5 });
    for (const record of [led(1, 1), led(2, 0), ...records]) check.observe(record);
    expect(heard).toEqual(['led-start at 1', 'led-end at 2', ...expected]);
  });
});

const told = ({ kind, start, end, high, edges, hertz, unknown, ...flags }) =>
  [kind === 'burst' ? `${start}-${end} ${edges} edges` : `${start} ${Number(high)}`, hertz, unknown]
    .concat(['initial', 'resumed', 'unlisted', 'routine', 'truncated', 'continued'].filter((flag) => flags[flag]))
    .filter(Boolean)
    .join(' ');

it.each([
  ['a pause of eight cycles', '0:0 10:1 15:0 20:1 25:0 100:1', ['10 1 initial']],
  ['a longer one', '0:0 10:1 15:0 20:1 25:0 101:1', ['10 1 initial', '20 0', '101 1']],
  ['a stop at the end', '0:1 5:0 10:1 15:0 20:1 200:1', ['10 1 initial', '20 0']],
  ['an x, told once', '0:0 10:1 15:x 16:z 17:1 18:0 20:1', ['10 1 initial', '15 1 undefined', '20 1 initial']],
  ['an x before any edge', '0:0 5:x', []],
])('PCLK with %s', (_, changes, expected) => {
  const events = [];
  const rows = changes.split(' ').map((change) => change.split(':'));
  const values = rows.flatMap(([, level]) => ['1z'.includes(level) ? CLOCK : 0, 'xz'.includes(level) ? CLOCK : 0]);
  new ClockEvents(0, (event) => events.push(event)).scan({
    count: rows.length,
    stride: 2,
    times: rows.map(([time]) => Number(time)),
    values,
  });
  expect(events.map(told)).toEqual(expected.map((text) => `${text} unlisted`));
});

describe('a line', () => {
  const plain = LINES[wireOf('leda1')];
  const BURST = ['10 0 toggling unlisted', '10-40 4 edges', '40 0 initial resumed unlisted'];

  it.each([
    [
      'that is lost and found',
      plain,
      '0:1 1:x 2:z 3:0 4:z',
      ['0 1 initial', '1 1 undefined', '3 0 initial resumed', '4 0 floating'],
    ],
    ['that is pulled up', LINES[wireOf('suspend')], '0:z 1:1 2:0', ['0 1 initial unlisted', '2 0']],
    [
      'of a socket',
      { ...plain, socket: 'a' },
      '0:0 1:x 2:0',
      ['0 0 initial unlisted', '1 0 undefined unlisted', '2 0 initial resumed unlisted'],
    ],
    [
      'with three quick edges',
      { ...plain, pace: 'data' },
      '0:1 10:0 20:1 30:0',
      ['0 1 initial', '10 0', '20 1', '30 0'],
    ],
    [
      'with four, and more soon after',
      { ...plain, pace: 'data' },
      '0:0 10:1 20:0 30:1 40:0 20041:1 100000040:0',
      ['0 0 initial unlisted', ...BURST, '20041 1 routine', '100000040 0'],
    ],
    [
      'with an edge at the end of its silence',
      { ...plain, pace: 'data' },
      '0:0 10:1 20:0 30:1 20030:0',
      ['0 0 initial unlisted', BURST[0], '10-20030 4 edges truncated', '20030 0 initial resumed unlisted'],
    ],
    [
      'with a tone of uneven halves',
      { ...plain, pace: 'audio' },
      '0:0 1000:1 1100:0 2000:1 2100:0 2200:x',
      [
        '0 0 initial unlisted',
        '1000 0 toggling unlisted',
        '1000-2100 4 edges 1000000',
        '2100 0 initial resumed unlisted',
        '2200 0 undefined',
      ],
    ],
    [
      'with a tone that ends high',
      { ...plain, pace: 'audio' },
      '0:0 1000:1 1100:0 2000:1 2100:0 3000:1',
      [
        '0 0 initial unlisted',
        '1000 0 toggling unlisted',
        '1000-3000 5 edges 1000000 truncated',
        '3000 1 initial resumed unlisted',
      ],
    ],
  ])('%s', (_, definition, changes, expected) => {
    const events = [];
    const track = new LineTrack(definition, NANOSECONDS, (event) => events.push(event));
    const rows = changes.split(' ').map((change) => change.split(':'));
    for (const [time, level] of rows) track.change(Number(time), levelFrom(level));
    track.cut(Number(rows.at(-1)[0]));
    expect(events.map(told)).toEqual(expected);
  });
});
