import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { captureInfo, synthesize } from '../../src/index.js';
import { buslint, folder } from '../cli/support.js';
import { decode } from '../support/run.js';

test('it tells which faults it planted, and when', async () => {
  const { status, stderr } = await buslint(['synth', 'traces/boot-faulty.yaml']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^remark: planted board\/power-voltage at 60\.\d+ ms\n.*write-data.*\n.*read-data.*\n$/);
});

test('it lists the faults', async () => {
  expect((await buslint(['synth', '--list-faults'])).stdout).toContain('\npci/irdy-withdrawn\n');
});

test.each(['pci-clean', 'pccard-clean', 'serial-faulty', 'irqser-faulty'])(
  '%s has the same records as wires and as CSV',
  async (name) => {
    const records = await decode(readFileSync(`traces/${name}.vcd`, 'utf8'));
    for (const options of [['--wires'], ['--format', 'csv']]) {
      expect(await decode((await buslint(['synth', `traces/${name}.yaml`, ...options])).stdout)).toEqual(records);
    }
  },
);

test('wires are single, and never x or z', async () => {
  const scenario = { pci: { undriven: 'z', steps: [{ command: 'memory-read', data: [5] }] } };
  const [exact, wires] = [await synthesize(scenario), await synthesize(scenario, { wires: true })];
  expect(exact.content).toMatch(/^z/m);
  expect(wires.content).not.toMatch(/^[bxz]/m);
  expect(await decode(wires.content)).toEqual(await decode(exact.content));
});

test('a sampled CSV has a row for each sample, and the records of the sampled VCD', async () => {
  const output = folder()('a.csv');
  const argv = ['synth', 'traces/serial-clean.yaml', '--sample-rate', '3MHz'];
  await buslint([...argv, '--output', output]);
  const csv = readFileSync(output, 'utf8');
  expect(csv).toMatch(/^Time \[s\],SCL,SDA\n0.000000000000,1,1\n0.000000333333,1,1\n0.000000666667,1,1\n/);
  expect(await decode(csv)).toEqual(await decode((await buslint(argv)).stdout));
});

test("the option's rate wins over the scenario's, and lost edges are remarked on", async () => {
  const remarks = [];
  const scenario = { sampleRate: '500 MS/s', pci: { steps: [] } };
  expect((await captureInfo(await synthesize(scenario))).resolution).toBe(2);
  const slow = await synthesize(scenario, { sampleRate: 5e7, onRemark: (text) => remarks.push(text) });
  expect((await captureInfo(slow)).resolution).toBe(20);
  expect(remarks).toEqual([expect.stringContaining('PCLK changes twice within a sample')]);
});

test.each([
  [[], 'No scenario was named'],
  [['missing.yaml'], 'no such file. Name a scenario'],
  [['traces/pci-clean.yaml', '--sample-rate', '0'], '"0" is not a sample rate'],
  [['traces/boot-short.yaml', '--sample-rate', '1GHz', '--format', 'csv'], 'Write VCD'],
])('synth %j is refused, and writes nothing', async (argv, words) => {
  const output = folder()('out');
  const { status, stderr } = await buslint(['synth', ...argv, '--output', output]);
  expect({ status, written: existsSync(output) }).toEqual({ status: 2, written: false });
  expect(stderr).toContain(words);
});
