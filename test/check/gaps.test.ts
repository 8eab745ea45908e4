import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawBoard } from '../../src/synth/board/board.js';
import { boot } from '../../src/synth/board/driver.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { configRead, configWrite, enable } from '../model/driver.js';
import { check, decode, findingsOf } from '../support/run.js';

/** The drawing as a simulator writes it when the dump is off between two times. */
function withGap(drawing, from, to) {
  const before = toVcd(drawing.cut(0, from));
  const after = toVcd(drawing.cut(to, drawing.end)).split('$enddefinitions $end')[1];
  const [, time, values] = /(#\d+)\s+(?:\$dumpvars)?(.*)/s.exec(after);
  return `${before}$dumpoff $end\n${time}\n$dumpon\n${values}`;
}

test('what was written in a gap is not held against a later read', async () => {
  const steps = [...enable(), configWrite(0, 0x1c, 0x1000), configWrite(0, 0x1c, 0x2000), configRead(0, 0x1c, 0x2000)];
  const { drawing } = drawScenario({ pci: { steps: steps.flatMap((step) => [step, { idle: 6 }]) } });
  const hidden = (await decode(drawing)).at(-2);
  const capture = withGap(drawing, hidden.start - 60, hidden.end + 60);
  const report = await check(capture);
  expect((await decode(capture)).map(({ start }) => start)).not.toContain(hidden.start);
  expect([report.verdict, report.findings]).toEqual(['pass', []]);
  expect(report.remarks).toContainEqual(expect.stringContaining('2 capture windows'));
});

test.each(['cardbus 3.3V', '16-bit 5V'])('no gap makes a finding of the boot of a %s card', async (card) => {
  const { drawing } = drawBoard({ steps: boot(card) });
  const starts = (await decode(drawing)).map(({ start }) => Math.round(start));
  const moment = fc.tuple(fc.constantFrom(...starts), fc.integer({ min: 1, max: 200 })).map(([at, late]) => at + late);
  await fc.assert(
    fc.asyncProperty(moment, moment, async (one, other) => {
      const [from, to] = [Math.min(one, other), Math.max(one, other)];
      fc.pre(from < to && to < drawing.end);
      const report = await check(withGap(drawing, from, to), { rules: { 'pci/reset-to-config': 'off' } });
      expect(findingsOf(report)).toEqual([]);
    }),
    { numRuns: 20 },
  );
});
