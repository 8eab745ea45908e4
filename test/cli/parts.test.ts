import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { builtCommand } from './built.js';
import { buslint, folder } from './support.js';

const built = builtCommand();

function runBuilt(argv) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 26 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [built.command, ...argv], options);
  return { status, stdout, stderr };
}

// Each enters the parts that run on first use from another side.
it.each([
  'check traces --jobs 1 --format json',
  'check traces/boot-faulty.vcd --format junit',
  'check traces/pccard-faulty.vcd',
  'decode traces/serial-clean.vcd',
  'regs traces/boot-short.vcd',
  'cis traces/pccard-clean.vcd',
  'stats traces/irqser-clean.vcd',
  'diff traces/boot-short.vcd traces/boot-faulty.vcd',
  'synth traces/boot-short.yaml',
  'rules',
])('gives the same for "%s" when built as from its source', async (line) => {
  const expected = await buslint(line.split(' '));
  expect(expected.status).toBeLessThan(2);
  expect(runBuilt(line.split(' '))).toEqual(expected);
});

it('judges voltages when built as from its source', async () => {
  const rows = Array.from({ length: 200 }, (_, row) => `${row}e-6,${row < 100 ? 3.3 : 4.2}\n`);
  const argv = ['check', folder({ 'rail.csv': `Time [s],VCC\n${rows.join('')}` })('rail.csv')];
  const expected = await buslint(argv);
  expect(expected.status).toBe(1);
  expect(runBuilt(argv)).toEqual(expected);
});

it('loads neither the model nor another bus for a capture of the serial bus', () => {
  const parts = join(built.folder, 'command');
  const unneeded = readdirSync(parts).filter((name) => /^late-(?!serial)/.test(name));
  expect(unneeded.join()).toContain('late-model');
  for (const name of unneeded) rmSync(join(parts, name));
  expect(runBuilt(['check', 'traces/serial-faulty.vcd'])).toMatchObject({ status: 1, stderr: '' });
});
