import { describe, expect, it } from 'vitest';
import { FloatCheck } from '../../../src/buses/sideband/floating.js';
import { ForbiddenState } from '../../../src/buses/sideband/forbidden.js';
import { FRAME, GRANT, IRDY } from '../../../src/buses/sideband/signals.js';
import { SuspendCheck } from '../../../src/buses/sideband/suspend.js';
import { ZoomedVideoCheck } from '../../../src/buses/sideband/zoomed-video.js';
import { listener, NANOSECONDS, SAMPLES } from '../listener.js';
import { DRAWN, EXACT, levelFrom, MS } from './bench.js';

it.each([
  [100, 0, NANOSECONDS, 'r passes'],
  [101, 0, NANOSECONDS, 'r at 5: on for more than 100 ns [pin]'],
  [90, 10, NANOSECONDS, 'r passes'],
  [91, 10, NANOSECONDS, 'r doubts'],
  [109, 10, NANOSECONDS, 'r doubts'],
  [110, 10, NANOSECONDS, 'r at 5: on for more than 100 ns [pin]'],
  [100, 0, SAMPLES, 'r doubts'],
  [101, 0, SAMPLES, 'r at 5: on for more than 100 samples [pin]'],
  [2, 0, DRAWN, 'r doubts'],
  [2, 1, DRAWN, 'r doubts'],
  [2000, 1000, DRAWN, 'r doubts'],
  [100_000, 1000, DRAWN, 'r doubts'],
  [101_000, 1000, DRAWN, 'r at 5: on for more than 100 samples [pin]'],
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
  ['[0][1]0', ['driven-in-reset doubts', 'driven-in-reset doubts']],
  ['[0x', ['driven-in-reset doubts']],
  ['[0z]0', [DRIVEN(0)]],
  ['0[z]0', ['driven-in-reset passes']],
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
    ['110 111 z11', [SELECTS, STATUS, SELECTS, wrong('{zvstat} was high with neither socket selected')]],
    ['z01 z11 1x1', [STATUS]],
    ['111 111', [SELECTS, 'zv-status doubts', SELECTS]],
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
