import { describe, expect, it } from 'vitest';
import { ClockTrack } from '../../../src/buses/pci/clock.js';
import { ClockRunCheck } from '../../../src/buses/pci/clock-run.js';
import { ResetCheck, ResetPulse } from '../../../src/buses/pci/reset.js';
import { CLKRUN, FRAME, IRDY, PERR, TRDY } from '../../../src/buses/pci/signals.js';
import { listener } from '../listener.js';

// Times of edges, which rise and fall in turn.
it.each([
  ['a pause of eight cycles', [10, 15, 20, 25, 100, 105, 110], []],
  ['a longer one', [10, 15, 20, 25, 101, 106, 111], ['clock-start at 101', 'clock-stopped-high passes']],
  [
    'one in the high state',
    [10, 15, 20, 200, 205, 210, 215],
    ['clock-start at 205', 'clock-stopped-high at 20: {clk} stopped in its high state; it may stop only low'],
  ],
  [
    'one that is not clearly high',
    [10, 15, 20, 105, 110, 115, 120],
    ['clock-start at 110', 'clock-stopped-high passes'],
  ],
  ['a slow cycle', [10, 15, 20, 120, 220, 225, 230], []],
  [
    'a long cycle that is high for just a third',
    [10, 15, 20, 60, 140, 145, 150],
    ['clock-start at 140', 'clock-stopped-high passes'],
  ],
  ['one that is high for more', [10, 15, 20, 61, 140, 145, 150], []],
  ['a pause of just eight of the cycles after it', [10, 15, 20, 25, 180, 190, 200], []],
  ['a pause of just eight of the cycles before it', [10, 15, 20, 25, 100, 102, 104], []],
  [
    'a pause that is high for just eight cycles more than it is low',
    [10, 15, 20, 110, 120, 125, 130],
    ['clock-start at 120', 'clock-stopped-high passes'],
  ],
  [
    'a stop, and then a faster clock',
    [10, 15, 20, 25, 200, 205, 210, 211, 212],
    ['clock-start at 200', 'clock-stopped-high passes'],
  ],
  ['a late first edge, and a third', [81, 86, 91, 96, 101], ['clock-start at 81']],
  ['a clock that stays slow', [10, 15, 20, 25, 120, 125, 220], []],
  ['a first edge after eight cycles', [80, 85, 90], []],
  ['a later first edge', [81, 86, 91], ['clock-start at 81']],
])('a clock with %s', (_, edges, expected) => {
  const { heard, judge } = listener();
  const track = new ClockTrack(judge);
  track.watchFrom(0);
  for (const [index, time] of edges.entries()) {
    const stop = index % 2 ? track.fell(time) : track.rose(time);
    if (stop) track.judgeLevel(stop);
  }
  expect(heard.filter((text) => !/^clock-(rise|fall)/.test(text))).toEqual([`clock-start by ${edges[0]}`, ...expected]);
});

it('takes a clock for stopped after 8 cycles, and for gone after 64', () => {
  const track = new ClockTrack(listener().judge);
  track.watchFrom(5);
  expect([105, 106].map((time) => track.isAbsent(time, 100))).toEqual([false, true]);
  track.rose(10);
  track.rose(20);
  expect([100, 101].map((time) => track.isStopped(time))).toEqual([false, true]);
  expect([660, 661].map((time) => track.isAbsent(time, 0))).toEqual([false, true]);
  expect(track.finalStop(661)).toEqual({ lastRise: 20, high: true });
  track.fell(25);
  expect(track.finalStop(661)).toEqual({ lastRise: 20, high: false });
});

describe('CLKRUN#', () => {
  const [OBJECTED, HELD] = ['clkrun-objection-short passes', 'clkrun-not-held passes'];
  const WANTED = 'clock-stopped-while-wanted at 0: {clk} stopped although {clkrun} was low';
  const ALLOWED = 'clock-stopped-while-wanted passes';

  // A clock for each `0` or `1`, and `b` for a 1 on a busy bus. `|` is a stop that two later edges confirm, and `.` a
  // final one. `v` is a fall while stopped, and `^` a rise between edges.
  it.each([
    ['10001', [OBJECTED, HELD, 'clkrun-while-busy passes']],
    ['0b', ['clkrun-while-busy at 1: {clkrun} rose during a transaction']],
    ['101', ['clkrun-objection-short at 2: {clkrun} was low for 1 clock; a device must hold it for 2']],
    ['1001', [OBJECTED, 'clkrun-not-held at 3: {clkrun} rose as soon as the device let go; the host must keep it low']],
    ['01111.', ['clkrun-while-busy passes', ALLOWED, 'clock-stopped-early passes']],
    [
      '0111.',
      [
        'clkrun-while-busy passes',
        ALLOWED,
        'clock-stopped-early at 0: {clk} stopped 3 clocks after {clkrun} rose; devices need 4 to object',
      ],
    ],
    ['11.', [ALLOWED]],
    ['0000|', [WANTED]],
    ['0000.', []],
    ['011000|', ['clkrun-while-busy passes', OBJECTED, HELD, WANTED]],
    ['011100000|', ['clkrun-while-busy passes', OBJECTED, HELD]],
    ['0111000000|', ['clkrun-while-busy passes', OBJECTED, HELD, WANTED]],
    ['100000|', [OBJECTED, HELD]],
    ['1000000|', [OBJECTED, HELD, WANTED]],
    ['1v000^', ['clkrun-restart-short passes', OBJECTED, HELD]],
    ['1v00^', ['clkrun-restart-short passes', OBJECTED]],
    [
      '1v0^1',
      [
        'clkrun-restart-short at 3: {clkrun} asked for the clock but rose after 1 rising edge; it must stay low for 2',
        'clkrun-while-busy passes',
      ],
    ],
  ])('%s', (story, expected) => {
    const { heard, judge } = listener({
      'clkrun-objection-short': 2,
      'clock-stopped-early': 4,
      'clkrun-restart-short': 2,
    });
    const rules = new ClockRunCheck(judge);
    for (const [time, step] of [...story].entries()) {
      const low = (lines) => (lines === CLKRUN ? step === '0' : step === 'b');
      const wasLow = (lines) => (lines === CLKRUN ? /0[^01b]*$/.test(story.slice(0, time)) : step === 'b');
      if ('|.'.includes(step)) rules.stopped({ lastRise: 0 }, step === '|' ? 2 : 0);
      else if ('v^'.includes(step)) rules.changed(time, step === 'v', true);
      else rules.clock({ time, hasPast: time > 0, low, wasLow });
    }
    expect(heard).toEqual(expected);
  });
});

describe('a reset', () => {
  function bench() {
    const { heard, judge } = listener({ 'reset-clocks': 3, 'reset-to-frame': 5, 'reset-to-config': 9 });
    const about = (pattern) => heard.filter((text) => pattern.test(text));
    return { about, reset: new ResetCheck(judge, { signalAt: (wire) => `w${wire}` }) };
  }

  it('is a pulse only between levels that were seen', () => {
    const { heard, judge } = listener();
    const pulse = new ResetPulse(judge, 'r');
    for (const [time, asserted] of [true, true, false, true, undefined, false].entries()) pulse.set(time, asserted);
    expect(heard).toEqual(['r-start by 0', 'r-end at 2', 'r-start at 3']);
  });

  it('forgives a grant on its first clock, and reports a later one once', () => {
    const { about, reset } = bench();
    for (const start of [0, 10]) {
      reset.began(start, 0);
      for (const [index, grants] of [1, 0, 2, 2].entries()) reset.clockInReset({ time: start + index, grants });
    }
    const once = (time) => ['grant-during-reset passes', `grant-during-reset at ${time}: {gnt[1]} is low during reset`];
    expect(about(/./)).toEqual([...once(2), ...once(12)]);
  });

  it('counts its clocks only if it began in sight, and names the lines that are low at its end', () => {
    const { about, reset } = bench();
    reset.ended(1, 0, CLKRUN, 1 << 16);
    for (const [clocks, control, arbitration] of [
      [2, PERR, 0],
      [3, FRAME | IRDY, 2],
    ]) {
      reset.began(0, 0);
      for (let clock = 0; clock < clocks; clock++) reset.clockInReset({ grants: 0 });
      reset.ended(clocks, 0, control, arbitration);
    }
    expect(about(/^(?!grant)/)).toEqual([
      'active-at-reset-end passes',
      'reset-clocks at 2: {rst} rose after 2 clocks; it must be low for 3',
      'active-at-reset-end at 2: {w12} was low when {rst} rose [w12]',
      'reset-clocks passes',
      'active-at-reset-end at 3: {w6}, {w7} and {w65} were low when {rst} rose [w6,w7,w65]',
    ]);
  });

  it('times the lines that can float until the last of them does, or until it ends', () => {
    const { about, reset } = bench();
    reset.began(0, 0);
    reset.linesFloat(1, FRAME | IRDY | TRDY);
    reset.began(2, TRDY);
    for (const [index, floating] of [FRAME, IRDY, IRDY].entries()) reset.linesFloat(3 + index, floating);
    reset.ended(6, 0, 0, 0);
    reset.began(7, 0);
    reset.ended(8, 0, 0, 0);
    expect(about(/driven|floats/)).toEqual([
      'reset-while-driven at 2',
      'handshake-floats at 4',
      'reset-while-driven at 7',
      'handshake-floats at 8',
    ]);
  });

  it('holds back the first transaction and the first configuration access', () => {
    const { about, reset } = bench();
    const access = (clock, command) => reset.addressPhase({ clock, time: clock }, { current: { command } });
    access(1, 'config-read');
    reset.ended(0, 10, 0, 0);
    for (const clock of [14, 15]) access(clock, 'io-read');
    for (const clock of [18, 19]) access(clock, 'config-read');
    reset.ended(0, 20, 0, 0);
    access(29, 'config-write');
    expect([2 ** 25, 2 ** 25 + 1].map((clocks) => reset.isInitialising({ clock: 20 + clocks }))).toEqual([true, false]);
    expect(about(/^reset-to/)).toEqual([
      'reset-to-frame at 14: {frame} fell 4 clocks after {rst} rose; devices may need 5',
      'reset-to-config at 18: the first configuration access came 8 clocks after {rst} rose; devices may need 9',
      'reset-to-frame passes',
      'reset-to-config passes',
    ]);
  });
});
