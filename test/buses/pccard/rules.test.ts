import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawPcCard } from '../../../src/synth/pccard.js';
import { check, findingsOf, ruleOf } from '../../support/run.js';
import { draw, legalScenario, read, write } from './scenarios.js';

const runs = { numRuns: 40 };
const ownFindings = (report) => findingsOf(report).filter(({ rule }) => rule.startsWith('pccard/'));

test('legal traffic is silent at every grade, wherever it is cut and whichever pins are dropped', async () => {
  const optional = ['CE2#', 'REG#', 'WE#', 'IORD#', 'IOWR#', 'WAIT#', 'IOIS16#', 'INPACK#', 'RESET', 'READY', 'A', 'D'];
  await fc.assert(
    fc.asyncProperty(legalScenario, fc.subarray(optional), fc.nat(49), fc.nat(49), async (scenario, dropped, a, b) => {
      const { drawing, end } = draw(scenario);
      const seen = drawing.cut((end * a) / 100, end - (end * b) / 100).only((name) => !dropped.includes(name.slice(2)));
      expect(ownFindings(await check(seen, { cardSpeed: scenario.grade }))).toEqual([]);
    }),
    runs,
  );
});

test('no sample rate makes legal traffic a finding', async () => {
  await fc.assert(
    fc.asyncProperty(legalScenario, fc.integer({ min: 1, max: 250 }), fc.nat(99), async (scenario, period, phase) => {
      const seen = draw(scenario).drawing.sampled(period, (period * phase) / 100);
      expect(ownFindings(await check(seen, { cardSpeed: scenario.grade, resolution: period }))).toEqual([]);
    }),
    runs,
  );
});

test("the grade is the user's, else the CIS's until the card leaves, else the most lenient", async () => {
  const cis = { cis: [0x01, 0x03, 0x61, 0x00, 0xff] };
  const status = async (drawing, options = {}) => ruleOf(await check(drawing, options), 'pccard/we-width').status;
  const fast = (...steps) => draw({ grade: 100, steps: [...steps, write('common', 2, 1)] }).drawing;
  expect(await status(fast())).toBe('passed');
  expect(await status(fast(), { cardSpeed: 250 })).toBe('failed');
  expect(await status(fast(cis))).toBe('failed');
  expect(await status(fast(cis), { cardSpeed: 100 })).toBe('passed');

  const { drawing, end } = draw({ steps: [cis] });
  for (const { name, changes } of drawing.signals()) {
    drawing.set(name, end, 'x');
    drawing.set(name, end + 100, changes[0][1]);
  }
  drawPcCard(drawing, { grade: 100, start: end + 500, steps: [write('common', 2, 1)] });
  expect(await status(drawing)).toBe('passed');
});

test('a WAIT# that never ends is reported', async () => {
  const { drawing, cycles } = draw({ steps: [read('common', 2, 1, { wait: 50_000 })] });
  expect(ruleOf(await check(drawing.cut(0, cycles[0].start + 20_000)), 'pccard/wait-width').failures).toBe(1);
});
