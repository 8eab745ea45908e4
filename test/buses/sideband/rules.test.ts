import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, findingsOf, ruleOf } from '../../support/run.js';
import { board, initial, led, legal, MS, slow, US, video, write } from './scenarios.js';

const own = (report) => findingsOf(report).filter(({ rule }) => rule.startsWith('sideband/'));
const statusOf = async (rule, ...buses) => ruleOf(await check(board(...buses).drawing), `sideband/${rule}`).status;

test('a legal board draws no finding, however it is cut, sampled or probed', async () => {
  const { drawing, end } = board(legal, slow);
  const names = drawing.signals().map(({ name }) => name);
  const droppable = names.filter((name) => !['PCLK', 'FRAME#', 'IRDY#'].includes(name));
  const moments = drawing.signals().flatMap(({ changes }) => changes.map(([time]) => time).filter((time) => time > MS));
  const from = fc.constantFrom(0, ...moments);
  const property = fc.asyncProperty(
    from,
    fc.constantFrom(5, 125, 1000),
    fc.subarray(droppable, { maxLength: 6 }),
    async (start, period, dropped) => {
      const seen = drawing.cut(start, end).only((name) => !dropped.includes(name));
      expect(own(await check(seen.sampled(period)))).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: 25 });
});

test('pull-ups on zoomed-video pins that are not yet routed, or are in reset, are no fault', async () => {
  const steps = [
    { after: MS, set: video(1, 1, 0) },
    { after: MS, set: { 'GRST#': 0, ...video(1, 1, 1) } },
    { after: 2 * MS, set: { 'GRST#': 1 } },
    { after: MS, set: video(0, 1, 1) },
  ];
  expect(await statusOf('zv-status', { initial: video(1, 1, 1), steps })).toBe('inconclusive');
});

test('an overlap that lasts to the end of the capture is found', async () => {
  expect(
    await statusOf('zv-both-selected', { initial: video(0, 1, 1), steps: [{ after: US, set: video(0, 0, 1) }] }),
  ).toBe('failed');
});

test('a level during GRST# proves nothing of a line that never reads z, or of a shared one', async () => {
  const steps = [
    { after: US, set: { 'INTA#': 0, IRQ5: 1, LEDA1: 1 } },
    { after: US, pulse: 'GRST#', width: 2 * MS },
  ];
  expect(await statusOf('driven-in-reset', { initial: { 'INTA#': 'z', IRQ5: 'z' }, steps })).toBe('inconclusive');
});

test.each([
  [US, 'passed'],
  [2 * US, 'failed'],
])('an output that first floats %d ns into GRST# has %s', async (after, status) => {
  const steps = [
    { after: US, set: { 'GRST#': 0 } },
    { after, set: { LEDA1: 'z' } },
  ];
  expect(await statusOf('driven-in-reset', { initial: { LEDA1: 0 }, steps })).toBe(status);
});

test.each(['SUSPEND#', 'GRST#'])('%s may put an LED out early', async (line) => {
  const steps = [
    { after: US, set: { LEDA1: 1 } },
    { after: MS, set: { LEDA1: 0, [line]: 0 } },
  ];
  expect(await statusOf('led-time', { steps }, slow)).toBe('unexercised');
});

test('so may a stop of PCLK', async () => {
  expect(await statusOf('led-time', { steps: [{ at: 100, pulse: 'LEDA1', width: MS }] })).toBe('unexercised');
});

test.each([
  ['cardbus-a', 'failed'],
  ['cardbus-b', 'unexercised'],
])('with LEDA1 dark, a transaction on %s leaves the rule %s', async (bus, status) => {
  const card = { bus, start: 70 * MS, steps: [write] };
  expect(await statusOf('led-dark', { steps: [led, { at: 80 * MS, set: {} }] }, slow, card)).toBe(status);
});

test('a short pulse is no fault on READY of a memory card, or on CSTSCHG of a running card', async () => {
  const steps = [
    { after: US, pulse: 'A_READY', width: 100 },
    { after: US, pulse: 'B_CSTSCHG', width: US },
  ];
  const scenario = { initial: { ...initial, 'B_CRST#': 1 }, steps };
  expect(await statusOf('ireq-width', scenario)).toBe('unexercised');
  expect(await statusOf('wake-width', scenario)).toBe('unexercised');
});
