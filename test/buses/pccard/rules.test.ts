import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rulesOf } from '../../../src/check/catalogue.js';
import { drawPcCard, PC_CARD_FAULTS } from '../../../src/synth/pccard.js';
import { check, findingsOf, ruleOf } from '../../support/run.js';
import { draw, legalScenario, read, write } from './scenarios.js';

const runs = { numRuns: 40 };
const ownFindings = (report) => findingsOf(report).filter(({ rule }) => rule.startsWith('pccard/'));

/** Latches a word that turns everything off, then one that gives socket A 5 V or 3.3 V. */
function powerOn(drawing) {
  for (const pin of ['CLOCK', 'DATA', 'LATCH']) drawing.declare(`P2C_${pin}`, 1, 0);
  let time = 1000;
  for (const word of [0x100, 0x104]) {
    for (let bit = 10; bit >= 0; bit--, time += 1000) {
      drawing.set('P2C_DATA', time, (word >> bit) & 1);
      drawing.set('P2C_CLOCK', time + 250, 1);
      drawing.set('P2C_CLOCK', time + 750, 0);
    }
    drawing.set('P2C_LATCH', time, 1);
    drawing.set('P2C_LATCH', time + 500, 0);
    time += 5000;
  }
}

test('every rule has a fault', () => {
  expect(PC_CARD_FAULTS.map((name) => `pccard/${name}`)).toEqual(rulesOf('pccard').map(({ id }) => id));
});

test.each(PC_CARD_FAULTS)('the fault %s trips its rule alone, at its time', async (fault) => {
  const { drawing, faults } = draw({ start: 50_000, steps: [{ fault }] });
  if (fault === 'power-up-wait') powerOn(drawing);
  expect(ownFindings(await check(drawing))).toEqual(faults);
});

test('every rule passes on a legal example', async () => {
  const { drawing, cycles } = draw({
    start: 121e6,
    steps: [
      { reset: true },
      read('attribute', 0x800, 1),
      read('common', 2, 2),
      read('common', 4, 3, { wait: 400 }),
      write('common', 6, 4),
      read('common', 8, 5),
      read('io', 0x300, 0x1234, { lanes: 'word' }),
      read('io', 0x302, 6, { wait: 400 }),
      write('io', 0x304, 0x5678, { lanes: 'word', iois16: false }),
      write('io', 0x305, 0x56),
      { idle: 1000 },
      read('common', 10, 7),
    ],
  });
  powerOn(drawing);
  const early = cycles.at(-1).start - 500;
  drawing.set('A_A', early, 10);
  drawing.set('A_CE1#', early, 0);
  const { rules } = await check(drawing, { cardSpeed: 250 });
  const digital = new Set(rulesOf('pccard').map(({ id }) => id));
  expect(rules.filter(({ id, status }) => digital.has(id) && status !== 'passed')).toEqual([]);
});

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
