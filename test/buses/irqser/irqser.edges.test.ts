import { expect, it } from 'vitest';
import { FramingChecks } from '../../../src/buses/irqser/checks.js';
import { Framer } from '../../../src/buses/irqser/framer.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { check, decode } from '../../support/run.js';
import { listener } from '../listener.js';
import { talliesLike } from '../tallies.js';

const PERIOD = 30;

/**
 * From runs of clocks: `h5` high, `l4` low, `x1` undefined, `r2` in reset. A capital raises CLKRUN# too, and `+12`
 * makes the line change that long after the edge instead of 5 ns.
 */
function draw(runs) {
  const drawing = new Drawing();
  let clock = 0;
  for (const [, letter, count, delay = 5] of runs.matchAll(/([a-zA-Z])(\d+)(?:\+(\d+))?/g)) {
    const put = (name, value) => {
      drawing.declare(name, 1, value);
      drawing.set(name, Math.max(0, (clock - 0.5) * PERIOD + Number(delay)), value);
    };
    put('IRQSER', { l: 0, x: 'x' }[letter.toLowerCase()] ?? 1);
    if (runs.includes('r')) put('PRST#', Number(letter !== 'r'));
    if (/[A-Z]/.test(runs)) put('CLKRUN#', Number(/[A-Z]/.test(letter)));
    drawing.declare('PCLK', 1, 0);
    for (const end = clock + Number(count); clock < end; clock++) {
      drawing.set('PCLK', (clock + 0.5) * PERIOD, 1);
      drawing.set('PCLK', (clock + 1) * PERIOD, 0);
    }
  }
  return drawing;
}

const clockAt = (time) => Math.floor(time / PERIOD);

/** Seventeen frames, and continuous or quiet mode next. Each takes 62 clocks, with the two that must follow it. */
const CYCLE = 'l4 h53 l3 h2';
const QUIET = 'l4 h53 l2 h3';
const NO_RESET = 'PRST# was not captured; a reset here would explain it';

it.each([
  [
    'a cycle passes each rule once',
    `r2 h2 ${CYCLE}`,
    {
      'start-short': '1 0 0',
      'start-long': '1 0 0',
      'start-early': '0 0 0',
      'start-in-continuous-mode': '1 0 0',
      'start-not-continued': '0 0 0',
      'low-in-recovery': '1 0 0',
      'low-in-turnaround': '1 0 0',
      'too-few-frames': '1 0 0',
      'too-many-frames': '1 0 0',
      'stop-missing': '1 0 0',
      'held-low': '1 0 0',
      'undefined-level': '1 0 0',
      setup: '4 0 0',
    },
  ],
  [
    'the mode is known only after a stop',
    `h2 ${QUIET} l8 h53 l3 h2`,
    {
      'start-early': '1 0 0',
      'start-long': '2 0 0',
      'start-in-continuous-mode': '0 0 0',
      'start-not-continued': '1 0 0',
    },
  ],
  ['a start that began unseen is not judged', 'l6 h53 l3 h2', { 'start-short': '0 0 0', 'stop-missing': '1 0 0' }],
  [
    'a line that was low for long from the beginning may have had no power',
    'l9 h2 l1 h1 l1 h60',
    { 'start-long': '0 0 0', 'low-in-turnaround': '0 0 0' },
  ],
  [
    'a short start',
    `h2 ${CYCLE} l3 h53 l3 h2`,
    { 'start-short': '1 1 0', 'stop-missing': '1 0 0' },
    [`64 the start pulse lasted 3 clocks; it must last at least 4 (${NO_RESET})`],
  ],
  [
    'a long start',
    'r2 h2 l12 h53 l3 h2',
    { 'start-long': '0 1 0', 'stop-missing': '0 0 0' },
    ['12 the start pulse lasted more than 8 clocks'],
  ],
  [
    'an early start, whose cycle is still judged',
    `h2 l4 h53 l3 h1 ${CYCLE}`,
    { 'start-early': '0 1 0', 'stop-missing': '2 0 0' },
    ['63 a start pulse began 1 clock after the stop pulse; the line must be high for 2'],
  ],
  [
    'a lone pulse in continuous mode',
    `r2 h2 l1 h5 l1 h5 ${CYCLE}`,
    { 'stop-missing': '1 0 0' },
    ['4 IRQSER was low for one clock between cycles; in continuous mode only the host may start one'],
  ],
  [
    'a lone pulse in quiet mode',
    `h2 ${QUIET} l1 h5`,
    {},
    ['64 a device began a start pulse, but the host did not continue it'],
  ],
  [
    'low in the turn-around of the start',
    'r2 h2 l4 h1 l1 h51 l3 h2',
    { 'low-in-recovery': '0 0 0' },
    ['9 IRQSER was low in the turn-around clock of the start pulse'],
  ],
  [
    'low in a recovery clock, reported once a cycle',
    'r2 h2 l4 h3 l1 h2 l1 h46 l3 h2',
    {},
    ['11 IRQSER was low in the recovery clock of IRQ0'],
  ],
  [
    'a sample held for two clocks',
    'r2 h2 l4 h8 l2 h43 l3 h2',
    { 'too-few-frames': '0 0 0' },
    ['17 IRQSER was low in the recovery clock of SMI#'],
  ],
  [
    'a late sample held for two clocks, and then another frame',
    'r2 h2 l4 h53 l2 h4 l1 h5 l3 h2',
    {},
    ['62 IRQSER was low in the recovery clock of INTA#'],
  ],
  [
    'low in the turn-around of a nameless frame',
    'r2 h2 l4 h67 l1 h3 l3 h2',
    {},
    ['75 IRQSER was low in the turn-around clock of frame 21'],
  ],
  [
    'low in the turn-around of IOCHCK#',
    'r2 h2 l4 h52 l1 h3 l3 h2',
    {},
    ['60 IRQSER was low in the turn-around clock of IOCHCK#'],
  ],
  [
    'the last frame and one more',
    'r2 h2 l4 h95 l1 h2 l1 h2 l3 h2',
    {},
    ['106 IRQSER was low for one clock after the last of 32 frames'],
  ],
  [
    'too few frames',
    `r2 h2 l4 h50 l3 h5 ${CYCLE}`,
    { 'too-few-frames': '1 1 0' },
    ['58 the stop pulse came after 16 frames; a cycle has at least 17'],
  ],
  [
    'too few frames, borne out by a silence',
    'r2 h2 l4 h50 l3 h80',
    {},
    ['58 the stop pulse came after 16 frames; a cycle has at least 17'],
  ],
  [
    'a stop of four clocks',
    'r2 h2 l4 h53 l4 h5',
    {},
    ['61 IRQSER was low for 4 clocks where a stop pulse of 2 or 3 was due'],
  ],
  [
    'no stop, twice running',
    'h2 l4 h53 l4 h53 l4 h53 l3 h2',
    { 'stop-missing': '1 1 0' },
    [`59 IRQSER was low for 4 clocks where a stop pulse of 2 or 3 was due (${NO_RESET})`],
  ],
  ['a long silence may be a reset that was not captured', `h2 l4 h1024 ${CYCLE}`, { 'stop-missing': '1 0 1' }],
  [
    'but not if PRST# was',
    'r2 h2 l4 h1024 l4 h2',
    {},
    ['1032 IRQSER was low for 4 clocks where a stop pulse of 2 or 3 was due'],
  ],
  ['held low in a cycle', 'r2 h2 l4 h5 l20', {}, ['21 IRQSER stayed low for more than 8 clocks inside a cycle']],
  [
    'undefined in a cycle and after one, but not before',
    `h2 x1 h2 l4 h5 x1 h2 ${CYCLE} ${CYCLE} x1 h1 x1`,
    {},
    ['14 IRQSER was undefined as PCLK rose', '141 IRQSER was undefined as PCLK rose'],
  ],
  [
    'a reset ends a cycle without a fault',
    `r2 h2 l4 h9 r2 h2 ${CYCLE}`,
    { 'stop-missing': '1 0 0', 'start-early': '0 0 0', 'start-in-continuous-mode': '2 0 0' },
  ],
  [
    'CLKRUN# after a stop, and as a device starts',
    `h1 H1 ${QUIET} H2 l1 L1 l2 h53 l3 h2`,
    { 'clkrun-in-cycle': '2 0 0' },
  ],
  [
    'CLKRUN# in a cycle',
    'h2 l4 h5 H1 h47 l3 h2',
    { 'clkrun-in-cycle': '0 1 0' },
    [`11 CLKRUN# rose during an interrupt cycle (${NO_RESET})`],
  ],
  ['CLKRUN# on the fourth clock of a start', 'r2 h2 l3 L1 h53 l3 h2', {}, ['7 CLKRUN# rose during an interrupt cycle']],
  [
    'a change in the sample of an edge may be on either side of it',
    'r2 h2 l4+0 h3+0 l1+0 h49+0 l3+0 h2+0',
    { 'low-in-recovery': '0 0 1', setup: '6 0 6' },
    [],
    7.5,
  ],
  [
    'unless the samples are closer than the setup time',
    'r2 h2 l4+0 h3+0 l1+0 h49+0 l3+0 h2+0',
    { 'low-in-recovery': '0 1 0' },
    ['11 IRQSER was low in the recovery clock of IRQ0'],
    5,
  ],
])('%s', async (_, runs, tallies, findings = [], samplePeriod = 0) => {
  const report = await check(samplePeriod ? draw(runs).sampled(samplePeriod) : draw(runs));
  const worded = ({ time, message, notes = [] }) =>
    [clockAt(time), message, ...notes.map((note) => `(${note})`)].join(' ');
  expect({
    findings: report.findings.filter(({ bus }) => bus === 'irqser').map(worded),
    tallies: talliesLike(tallies, report, 'irqser'),
  }).toEqual({ findings, tallies });
});

it.each([
  ['a start that is cut short', 'r2 h2 l2', [{ start: 4, startClocks: null, truncated: true }]],
  ['a pulse that may be anything', 'h2 l3', []],
  ['a pulse that can only be a start', 'h2 l4', [{ start: 2, truncated: true }]],
  ['a line that is always low', 'l6', []],
  [
    'the end of a cycle, once',
    'h4 l1 h4 l2 h5 l2 h2',
    [{ start: 0, end: 11, stopClocks: 2, frames: 0, truncated: true }],
  ],
  ['a stop that began unseen', 'l2 h5', []],
  ['a start that began unseen', 'l8 h2 l1 h50 l3 h2', [{ startClocks: null, low: [0], frames: 17, truncated: true }]],
  ['frames up to the end', 'h2 l4 h5 l1 h3', [{ low: [1], frames: 3, stopClocks: null, truncated: true }]],
  ['frames up to a pulse at the end', 'h2 l4 h5 l1', [{ low: [], frames: 1, truncated: true }]],
  ['a held sample at the end', 'h2 l4 h4 l2 h3', [{ low: [1], stopClocks: null, faulted: true }]],
  ['a pulse that misses its sample', 'h2 l4 h3 l2 h48 l3 h2', [{ low: [], faulted: true }]],
  ['a pulse beyond the last frame', 'h2 l4 h98 l1 h2 l3 h2', [{ low: [], frames: 32, faulted: true }]],
  ['a short pulse with no stop after it', 'r2 h2 l2 h20', []],
  ['a stop at the usual place', `h2 ${QUIET} l4 h53 l2 h1 l1 h9`, [{ end: 61 }, { end: 123, stopClocks: 2 }]],
  ['a stop of three, and a short pulse', 'h2 l4 h53 l3 h3 l2 h9', [{ end: 62, stopClocks: 3 }]],
  ['a pulse of two, and then the stop', 'h2 l4 h53 l2 h4 l3 h9', [{ end: 68, low: [17], faulted: true }]],
  [
    'changes, remembered across a cycle with fewer frames',
    `h2 l4 h53 l1 h2 l3 h2 ${CYCLE} l4 h2 l1 h53 l3 h2 r2 h2 ${CYCLE}`,
    [{ changed: null }, { changed: [] }, { changed: ['IRQ0', 'INTA#'] }, { changed: null }],
  ],
])('decodes %s', async (_, runs, expected) => {
  const cycles = (await decode(draw(runs))).filter(({ bus }) => bus === 'irqser');
  expect(cycles.map((cycle) => ({ ...cycle, start: clockAt(cycle.start), end: clockAt(cycle.end) }))).toMatchObject(
    expected,
  );
});

// The stray pulse changes on its clock edges; the start pulse shows where else the line is known to change.
it.each([
  ['just after the edge', 'l4+7 h3+7', '0 1 0'],
  ['later', 'l4+15 h3+15', '0 0 1'],
  ['just after it, but also just before', 'l4+7 h3+22', '0 0 1'],
])('a coarse capture whose other changes come %s', async (_, start, expected) => {
  const report = await check(draw(`r2 h2 ${start} l1+0 h49+15 l3+15 h2+15`).sampled(7.5));
  expect(talliesLike({ 'low-in-recovery': '' }, report, 'irqser')).toEqual({ 'low-in-recovery': expected });
});

it('owns up to the cycle that it holds, and hands it over in parts', () => {
  const parts = [];
  const checks = new FramingChecks(listener({ 'start-long': 8, 'held-low': 8 }).judge, true);
  const framer = new Framer('irqser', checks, true, (part) => parts.push(part));
  let now = 1;
  const run = (level, clocks) => {
    for (const end = now + clocks; now < end; now++) framer[level](now);
    return framer.openSince();
  };
  framer.begin(0, true, false);
  expect(run('high', 2)).toBe(0);
  framer.split(now);
  expect([run('high', 2), run('low', 4), run('high', 8)]).toEqual([Infinity, 5, 5]);
  framer.split(now);
  expect([run('high', 45), run('low', 3), run('high', 1)]).toEqual([17, 17, 17]);
  framer.split(now);
  expect(parts).toMatchObject([
    { start: 5, end: 17, frames: 2, continued: true },
    { start: 17, end: 65, frames: 17, continued: false },
  ]);
});
