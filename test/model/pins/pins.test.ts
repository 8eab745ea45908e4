import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check, ruleOf } from '../../support/run.js';
import { configRead, configWrite, socketWrite } from '../driver.js';
import { ASLEEP, board, examples, gpe, output, ring, route, set, US, until, video } from './examples.js';

const run = (scenario) => check(drawScenario(scenario).drawing);
const broken = async (scenario) => (await run(scenario)).findings.map(({ rule }) => rule);

test('no cut of a sound capture draws a finding', async () => {
  const drawings = examples.map(({ legal }) => drawScenario(legal).drawing);
  const percent = fc.integer({ min: 0, max: 100 });
  const property = fc.asyncProperty(fc.constantFrom(...drawings), percent, percent, async (drawing, from, to) => {
    const { findings } = await check(drawing.cut(10 * from, US + ((drawing.end - US) * to) / 100));
    expect(findings.filter(({ rule }) => rule.startsWith('model/'))).toEqual([]);
  });
  await fc.assert(property, { numRuns: 30 });
});

test.each([
  [0x00, 0x00, 1, 1, 0],
  [0x40, 0x40, 0, 1, 1],
  [0x00, 0x40, 1, 0, 1],
  [0x60, 0x60, 1, 0, 1],
  [0x60, 0x20, 0, 1, 1],
])('card control %i and %i select zoomed video as table 3-3 does', async (a, b, MFUNC2, MFUNC5, MFUNC0) => {
  expect(await broken(video(a, b, { MFUNC2, MFUNC5, MFUNC0 }))).toEqual([]);
  expect(await broken(video(a, b, { MFUNC2, MFUNC5: 1 - MFUNC5, MFUNC0 }))).toEqual(['model/zv-select']);
});

test('a pin is judged from the data phase of the write, and the finding tells why', async () => {
  const [finding] = (await run(output([]))).findings;
  expect(finding.message).toBe('GPO3 is low, although its register bit is 1');
  expect(finding.time - 3 * US).toBeLessThan(200);
  expect(finding.notes.join()).toMatch(/GPO3 \(bit 3\) is 1, written at.*MFUNC4/);
});

test('an output that is still due at the end, or under SUSPEND#, is no finding', async () => {
  expect((await check(drawScenario(output([])).drawing.cut(0, 3.6 * US))).findings).toEqual([]);
  expect(await broken(output([set(3.5, { 'SUSPEND#': 0 })]))).toEqual([]);
});

test('GPE# must come for an event, and not without one', async () => {
  expect(await broken(gpe([]))).toEqual(['model/gpe-level']);
  expect(await broken(gpe([set(1.5, { MFUNC5: 0 }), set(8.3, { MFUNC5: 1 })]))).toEqual(['model/gpe-level']);
});

test('switching Vcc and 12 V sets the power flags', async () => {
  const steps = [socketWrite(0, 0x10, 0), configWrite(0, 0xa8, 0xffff, 2), socketWrite(0, 0x10, 0x21), until(5)];
  const reading = (value) => broken(board([...steps, configRead(0, 0xa8, value, 2)], {}));
  expect(await reading(0x0903)).toEqual([]);
  expect(await reading(0x0800)).toEqual(['model/gpe-status']);
});

test('RI_OUT# is judged under the name PME# too, and must stay high without RIENB', async () => {
  expect(await broken(ring(0x80, [], 'PME#'))).toEqual(['model/ring-level']);
  expect(await broken(ring(0x00, []))).toEqual([]);
  const rung = board([route(2, 0xc), configWrite(0, 0x91, 0, 1), until(8)], { MFUNC2: 1 }, [set(3, { MFUNC2: 0 })]);
  expect(await broken(rung)).toEqual(['model/ring-level']);
});

test('another device may pull PME# low', async () => {
  const steps = [ASLEEP[0], configWrite(0, 0xa4, 0, 2), configWrite(1, 0xa4, 0, 2), until(8)];
  const report = await run(board(steps, { 'PME#': 1 }, [set(3, { 'PME#': 0 })]));
  expect(report.findings).toEqual([]);
  expect(ruleOf(report, 'model/pme-level').status).toBe('inconclusive');
});

test('a stop must be refused while CINT# is pending, but only if MFUNC6 is CLKRUN#', async () => {
  const stop = (code) => board([route(6, code), until(5), { clockRun: 'stop' }], { 'A_CRST#': 1, 'A_CINT#': 0 });
  expect(await broken(stop(1))).toContain('model/clock-kept');
  expect(await broken(stop(0))).not.toContain('model/clock-kept');
});

test('an LED must not light for an empty socket', async () => {
  const lit = board([route(0, 0xc), until(8)], { MFUNC0: 0 }, [set(3, { MFUNC0: 1 })]);
  expect(await broken({ ...lit, socket: [{ steps: [] }] })).toEqual(['model/led-activity']);
});
