import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openCapture } from '../../../src/capture/open.js';
import { RuleSettings } from '../../../src/check/rule-settings.js';
import { Session } from '../../../src/check/session.js';
import { decode, inputOf } from '../../support/run.js';
import { board, MS, US, write } from './scenarios.js';

const listed = async (scenario) => (await decode(board(scenario).drawing)).filter(({ bus }) => bus === 'sideband');

/** Every record in the order in which the model gets it, the unlisted ones too. */
async function delivered(drawing) {
  const capture = await openCapture(inputOf(drawing), {});
  const session = new Session(capture, {}, { settings: new RuleSettings({}), remark: () => {} });
  const records = [];
  session.runs.find(({ name }) => name === 'sideband').monitor.observe = (record) => records.push(record);
  for await (const _chunk of session.read());
  await capture.close();
  return records;
}

const eventsOf = (records, role) => records.filter((record) => record.role === role && record.kind === 'line');

test.each([
  ['SUSPEND#', 'sideband.suspend', '0'],
  ['INTA#', 'pci.inta', '0'],
  ['PME#', 'pci.pme', '0'],
  ['RI_OUT#', 'sideband.ri_out', '0'],
  ['GPE#', 'sideband.gpe', '0'],
  ['IRQ2', 'sideband.irq2', '1'],
  ['IRQ15', 'sideband.irq15', '1'],
  ['LED_SKT', 'sideband.led_skt', '1'],
  ['ZVSEL1#', 'sideband.zvsel1', '0'],
  ['ZVSTAT', 'sideband.zvstat', '1'],
])('a pulse on %s is two events', async (signal, role, level) => {
  expect(await listed({ steps: [{ at: US, pulse: signal, width: US }] })).toMatchObject([
    { start: US, signal, role, level, asserted: true },
    { start: 2 * US, signal, asserted: false },
  ]);
});

test('a pin of no fixed meaning has a level, and is never called asserted', async () => {
  expect(await listed({ steps: [{ at: US, set: { MFUNC6: 1 } }] })).toEqual([
    { bus: 'sideband', start: US, end: US, signal: 'MFUNC6', role: 'sideband.mfunc6', level: '1' },
  ]);
});

test('every first level reaches the model, but only an asserted one is listed', async () => {
  const scenario = { initial: { IRQ5: 1, IRQ7: 0, 'INTB#': 'z' }, steps: [] };
  expect(await listed(scenario)).toMatchObject([{ signal: 'IRQ5', asserted: true, initial: true }]);
  const records = await delivered(board(scenario).drawing);
  expect(eventsOf(records, 'sideband.irq7')).toMatchObject([{ initial: true, asserted: false }]);
  expect(eventsOf(records, 'pci.intb')).toMatchObject([{ initial: true, high: true }]);
});

test('a line that is lost is told, and what it shows next is no edge', async () => {
  const steps = ['x', 1, 'z'].map((IRQ5) => ({ after: US, set: { IRQ5 } }));
  expect(eventsOf(await delivered(board({ steps }).drawing), 'sideband.irq5')).toMatchObject([
    { initial: true, high: false },
    { unknown: 'undefined' },
    { initial: true, resumed: true, high: true },
    { unknown: 'floating' },
  ]);
});

test('each tone is one record with its frequency', async () => {
  const steps = [
    { at: MS, tone: 'SPKROUT', hertz: 440, cycles: 20 },
    { after: 100 * MS, tone: 'SPKROUT', hertz: 2000, cycles: 5000 },
    { after: 100 * MS, pulse: 'SPKROUT', width: MS },
  ];
  expect(await listed({ steps })).toMatchObject([
    { start: MS, edges: 40, hertz: 440 },
    { edges: 10000, hertz: 2000 },
    { level: '1' },
    { level: '0' },
  ]);
});

test('a fast MFUNC pin is one burst, during which the model does not know it', async () => {
  const { drawing } = board({ steps: [{ at: US, tone: 'MFUNC3', hertz: 5e6, cycles: 3000 }] });
  const records = (await delivered(drawing)).filter(({ role }) => role === 'sideband.mfunc3');
  expect(records).toMatchObject([
    { initial: true },
    { unknown: 'toggling', unlisted: true },
    { kind: 'burst', edges: 6000, truncated: true },
    { initial: true, high: false, unlisted: true },
  ]);
});

test('the model hears of a stop of PCLK, and of CLKRUN#', async () => {
  const pci = { steps: [write, { clockRun: 'stop', duration: 10 * US }, write] };
  const records = await delivered(board({ steps: [] }, pci).drawing);
  const [, stop, restart] = eventsOf(records, 'pci.clk');
  expect(eventsOf(records, 'pci.clk').map(({ high }) => high)).toEqual([true, false, true]);
  expect(restart.start - stop.start).toBeGreaterThan(0);
  expect(eventsOf(records, 'pci.clkrun').map(({ asserted }) => asserted)).toEqual([true, false, true]);
  expect(records.filter(({ bus, unlisted }) => bus === 'sideband' && !unlisted)).toEqual([]);
});

test("a socket's lines carry their own bus's roles", async () => {
  const card = { bus: 'cardbus-b', steps: [write] };
  const { drawing } = board({ steps: [{ at: US, pulse: 'B_CINT#', width: US }] }, undefined, card);
  expect(eventsOf(await delivered(drawing), 'cardbus-b.int').map(({ asserted }) => asserted)).toEqual([
    false,
    true,
    false,
  ]);
});

test('whatever the lines do, records come in order and leave the model with the last level', async () => {
  const names = ['IRQ9', 'SPKROUT', 'MFUNC2'];
  const step = fc.record({
    after: fc.constantFrom(50, 5 * US, 50 * US, 30 * MS),
    set: fc.dictionary(fc.constantFrom(...names), fc.constantFrom(0, 1, 0, 1, 0, 1, 'x'), { minKeys: 1 }),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
    const initial = Object.fromEntries(names.map((name) => [name, 0]));
    const records = await delivered(board({ initial, steps }).drawing);
    const starts = records.map(({ start }) => start);
    expect(starts).toEqual([...starts].sort((a, b) => a - b));
    const last = Object.assign({}, initial, ...steps.map(({ set }) => set));
    for (const name of names) {
      const { unknown, high } = eventsOf(records, `sideband.${name.toLowerCase()}`).at(-1);
      expect(unknown ? 'x' : Number(high)).toBe(last[name]);
    }
  });
  await fc.assert(property, { numRuns: 30 });
});
