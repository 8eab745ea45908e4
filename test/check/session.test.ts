import { expect, test } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { check, decode, ruleOf } from '../support/run.js';

const write = { command: 'memory-write', address: 0x1000, data: [1, 2] };
const pci = (...steps) => drawScenario({ pci: { steps } }).drawing;

test('a transfer that never ends is emitted in parts, and the listing stays ordered', async () => {
  const drawing = pci(...Array(20_000).fill({ command: 'memory-write', devsel: 'fast' }));
  drawing.declare('SCL', 1, 1);
  drawing.declare('SDA', 1, 1);
  drawing.set('SDA', 100, 0);
  drawing.set('SCL', 5000, 0);
  const records = await decode(drawing);
  expect(records.filter(({ bus }) => bus === 'pci')).toHaveLength(20_000);
  expect(records.find(({ bus }) => bus === 'serial')).toMatchObject({ start: 100, continued: true });
  expect(records.every(({ start }, index) => index === 0 || start >= records[index - 1].start)).toBe(true);
});

test('a burst past the size of a record goes on in the next, and loses no word', async () => {
  const data = Array.from({ length: 66_000 }, (_, index) => index);
  const [first, second] = await decode(pci({ ...write, data }));
  expect(first).toMatchObject({ continued: true, termination: null });
  expect(second).toMatchObject({ command: 'memory-write', termination: 'normal' });
  expect([...first.data, ...second.data].every(({ value }, index) => Number(value) === index)).toBe(true);
  expect(first.data.length + second.data.length).toBe(66_000);
});

test('an idle bus proves nothing', async () => {
  expect(await check(pci({ idle: 50 }))).toMatchObject({
    verdict: 'error',
    error: expect.stringContaining('no traffic'),
  });
});

test('a line that the traffic should move is named, and one that may rest is not', async () => {
  const drawing = pci(write, write).only((name) => name !== 'TRDY#');
  drawing.declare('TRDY#', 1, 1);
  const { remarks } = await check(drawing);
  expect(remarks).toEqual([expect.stringMatching(/^TRDY# never changes/)]);
});

test('FRAME# and IRDY# alone give transactions, and the other rules say what they need', async () => {
  const drawing = pci(write, write).only((name) => ['PCLK', 'FRAME#', 'IRDY#'].includes(name));
  expect(await decode(drawing)).toMatchObject(
    Array(2).fill({ command: null, address: '0xxxxxxxxx', termination: null }),
  );
  const report = await check(drawing);
  expect(report.verdict).toBe('pass');
  expect(ruleOf(report, 'pci/address-parity')).toMatchObject({ status: 'skipped', missing: ['AD', 'C/BE#', 'PAR'] });
});

test('a timed capture with no clock channel is not decoded row by row', async () => {
  const drawing = pci(write).only((name) => name !== 'PCLK');
  expect((await check(drawing)).error).toContain('--map pci.clk=');
  await expect(decode(drawing)).rejects.toThrow('needs PCLK');
});

test('a clock sampled near its own rate looks slow and clean, but is not believed', async () => {
  const report = await check(pci(...Array(200).fill(write)).sampled(31.25));
  expect(report).toMatchObject({
    verdict: 'error',
    findings: [],
    error: expect.stringContaining('sampled too slowly'),
  });
});

test('a finding carries its transaction and the waveform around it', async () => {
  const [finding] = (await check(pci({ ...write, data: [1, { value: 2, badParity: true }, 3] }))).findings;
  expect(finding.context).toBe('memory-write 0x00001000, word 2 of 3');
  const ad = finding.waveform.traces.find(({ label }) => label === 'AD');
  expect(ad.changes.findLast(([time]) => time < finding.time)[1]).toBe('00000002');
});
