import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { nameOf } from '../../src/cli/command.js';
import { allCommands } from '../../src/cli/commands/all.js';
import { parseFully } from '../../src/cli/usage.js';
import { buslint } from './support.js';

const commands = await allCommands();

it('gives its version', async () => {
  expect(await buslint(['--version'])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

it.each(commands.map((command) => [nameOf(command), command]))(
  '%s --help has examples that parse',
  async (name, command) => {
    expect((await buslint([name, '--help'])).stdout).toContain(`Examples:\n  buslint ${name}`);
    for (const line of Object.keys(command.examples)) {
      expect(await parseFully(line.split(/ [>|]/)[0].split(' '), commands, 100)).toMatchObject({ command });
    }
  },
);

describe.runIf(!spawnSync('bash', ['-c', '']).error)('completion', () => {
  it.each([
    ['de', 'decode'],
    ['check a.vcd --form', '--format'],
    ['check a.vcd --format j', 'json junit'],
    ['decode --power-switch tps220', 'tps2206'],
    ['rules pci/clock-h', 'pci/clock-high'],
    ['check --output ', ''],
    ['check tr', ''],
  ])('of "%s" offers "%s"', async (line, offered) => {
    const { stdout: script } = await buslint(['completion', 'bash']);
    const ask = 'COMP_WORDS=("$0" "$@"); COMP_CWORD=$#; _buslint; echo $(printf "%s\\n" "$' + '{COMPREPLY[@]}")';
    const { stdout } = spawnSync('bash', ['-c', script + ask, 'buslint', ...line.split(' ')], { encoding: 'utf8' });
    expect(stdout.trim()).toBe(offered);
  });
});
