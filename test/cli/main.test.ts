import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { builtCommand } from './built.js';
import { folder, serialVcd } from './support.js';

const built = builtCommand();

const node = (args, options = {}) => spawnSync(process.execPath, args, { encoding: 'utf8', ...options });

it('reads standard input, and files whose names look like numbers or options', () => {
  const cwd = folder({ '0x10': serialVcd(), '-a.vcd': serialVcd() })();
  const input = serialVcd({ lowNs: 1000 });
  const { status, stdout } = node([built.command, 'check', '0x10', '-', '--format', 'json', '--', '-a.vcd'], {
    cwd,
    input,
  });
  expect(JSON.parse(stdout).captures).toMatchObject([
    { file: '0x10', verdict: 'pass' },
    { verdict: 'fail' },
    { file: '-a.vcd', verdict: 'pass' },
  ]);
  expect(status).toBe(1);
});

it('does not overwrite the file behind standard input', () => {
  const file = folder({ 'a.vcd': serialVcd() })('a.vcd');
  const stdin = openSync(file, 'r');
  const { status } = node([built.command, 'decode', '-', '--output', file], { stdio: [stdin, 'pipe', 'pipe'] });
  closeSync(stdin);
  expect(status).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe(serialVcd());
});

it('ends quietly when its reader closes the pipe', async () => {
  const file = folder({ 'long.vcd': serialVcd({ transfers: 8000 }) })('long.vcd');
  const child = spawn(process.execPath, [built.command, 'decode', file, '--format', 'jsonl']);
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect({ status, stderr: stderr.join('') }).toEqual({ status: 0, stderr: '' });
});

it('leaves no part of a file behind when interrupted', async () => {
  const path = folder();
  const child = spawn(process.execPath, [built.command, 'decode', '-', '--output', path('listing')]);
  await vi.waitFor(() => expect(readdirSync(path())).toHaveLength(1), { timeout: 60_000 });
  child.kill('SIGINT');
  expect((await once(child, 'close'))[1]).toBe('SIGINT');
  expect(readdirSync(path())).toEqual([]);
});

it('offers the library, and no more than was promised', () => {
  const script = 'console.log(Object.keys(await import(process.argv[1])).join(" "))';
  expect(node(['--input-type=module', '-e', script, join(built.folder, 'lib/index.js')]).stdout).toBe(
    'InputError captureInfo captureStats checkCapture checkCaptures decodeCapture diffCaptures draftConfig findCaptures findRule formatCis formatDiff formatInfo formatListing formatRegisters formatReports formatRule formatRules formatStats initConfig listFaults listRules loadConfig optionsFor readCis readRegisters synthesize\n',
  );
});
