import { expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { toVcd } from '../../../src/synth/vcd.js';
import { check, decode, ruleOf } from '../../support/run.js';
import { configRead, configWrite, enable } from '../driver.js';
import { board, route, set, US, until } from './examples.js';

const PINS = { IRQSER: 'MFUNC3', SDA: 'MFUNC1', SCL: 'MFUNC4', 'CLKRUN#': 'MFUNC6' };
const byPin = (scenario) =>
  toVcd(drawScenario(scenario).drawing).replace(/ (IRQSER|SDA|SCL|CLKRUN#) /g, (_, name) => ` ${PINS[name]} `);
const on = async (bus, capture, options?) => (await decode(capture, options)).filter((record) => record.bus === bus);

/** Cycles at 2, 8 and 14 µs, with frames 3, 4 and 5 low. */
const serialized = (steps, fault?) =>
  byPin({
    pci: { steps: [...enable(0), ...steps, until(20)] },
    irqser: { steps: [3, 4, 5].map((frame, i) => ({ at: (2 + 6 * i) * US, low: [frame], fault })) },
  });

test('MFUNC3 is decoded as IRQSER exactly while it is routed so', async () => {
  const cycles = await on('irqser', serialized([route(3, 2), until(6), route(3, 1), until(12), route(3, 2)]));
  expect(cycles.map(({ low }) => low)).toEqual([[4]]);
});

test('IRQSER on MFUNC3 is judged', async () => {
  expect((await check(serialized([route(3, 1)]))).findings).toEqual([]);
  const report = await check(serialized([route(3, 1)], 'irqser/low-in-recovery'));
  expect(ruleOf(report, 'irqser/low-in-recovery').status).toBe('failed');
});

test('MFUNC3 with other or unknown routing is no bus, and the latter draws a remark', async () => {
  for (const steps of [[route(3, 9)], []]) {
    const report = await check(serialized(steps, 'irqser/low-in-recovery'));
    expect(report.findings.filter(({ rule }) => rule.startsWith('irqser/'))).toEqual([]);
    expect(report.buses.map(({ bus }) => bus)).not.toContain('irqser');
    expect(/--map irqser\.line=\S*MFUNC3/.test(report.remarks.join())).toBe(steps.length === 0);
  }
});

test("the user's map wins", async () => {
  expect(await on('irqser', serialized([]), { map: { 'irqser.line': 'MFUNC3' } })).toHaveLength(3);
  expect(await on('irqser', serialized([route(3, 1)]), { map: { 'irqser.line': 'none' } })).toEqual([]);
});

test('MFUNC1 and MFUNC4 are the serial bus once they carry a transfer', async () => {
  const transfers = [
    { address: 0x50, data: [1] },
    { address: 0x51, data: [2], fault: 'serial/scl-low' },
  ];
  const capture = byPin({ serial: { transfers } });
  expect((await on('serial', capture)).map(({ address }) => address)).toEqual(['0x50', '0x51']);
  expect((await check(capture)).findings).toMatchObject([{ rule: 'serial/scl-low' }]);
});

test('INTB# and LOCK# on those pins are no serial bus, unless SBDETECT says so', async () => {
  const pulses = Array.from({ length: 20 }, (_, i) => set(3 + i / 10, { MFUNC4: i % 2 }));
  const changes = [set(2, { MFUNC1: 0 }), ...pulses, set(6, { MFUNC1: 1 })];
  const buses = async (step) =>
    (await check(byPin(board([step, until(8)], { MFUNC1: 1, MFUNC4: 1 }, changes)))).buses.map(({ bus }) => bus);
  expect(await buses(configWrite(0, 0x8c, 0x0002_0020))).not.toContain('serial');
  expect(await buses(configRead(0, 0xb3, 0x08, 1))).toContain('serial');
});

test('MFUNC6 as CLKRUN# serves the model, and a remark names the map for the PCI rules', async () => {
  const steps = [route(6, 1), configWrite(0, 0x80, 0x62, 1), until(25), { clockRun: 'stop' }];
  const { findings, remarks } = await check(byPin(board(steps, {})));
  expect(findings.map(({ rule }) => rule)).toContain('model/clock-kept');
  expect(remarks.join()).toMatch(/--map pci\.clkrun=\S*MFUNC6/);
});

test('decode names the function that a pin has at each change', async () => {
  const steps = [route(0, 0xe), until(4), route(0, 0xc), until(8)];
  const records = await on(
    'sideband',
    byPin(board(steps, { MFUNC0: 1 }, [set(3, { MFUNC0: 0 }), set(6, { MFUNC0: 1 })])),
  );
  expect(records.map(({ routed }) => routed)).toEqual([
    { signal: 'GPE#', role: 'sideband.gpe', asserted: true },
    { signal: 'LEDA1', role: 'sideband.leda1', asserted: true },
  ]);
});

test('a write to B2h owes a transfer only on pins that are known to be the serial bus', async () => {
  const rules = async (...first) => {
    const steps = [...first, configWrite(0, 0xb2, 0xa0, 1), { stopClock: 11e6 }, configRead(0, 0x00, 0xac55_104c)];
    const { findings } = await check(byPin(board(steps, { MFUNC1: 1, MFUNC4: 1 })), { rules: { 'pci/*': 'off' } });
    return findings.map(({ rule }) => rule);
  };
  expect(await rules()).toEqual([]);
  expect(await rules(configRead(0, 0xb3, 0x08, 1))).toEqual(['model/serial-missing']);
});
