import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { expect, it } from 'vitest';
import { buslint, folder, serialVcd } from './support.js';

function tree(files) {
  const path = folder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

const good = serialVcd();
const FILES = { 'a.vcd': good, 'b[1].vcd': good, 'deep/er/c.vcd': good, 'deep/d': good, 'notes.md': '', '.hidden': '' };

async function checked(path, ...argv) {
  const { status, stdout } = await buslint(['check', '--format', 'json', ...argv]);
  return [status, ...JSON.parse(stdout).captures.map(({ file }) => relative(path(), file))];
}

it.each([
  [[''], ['a.vcd', 'b[1].vcd', 'deep/d', 'deep/er/c.vcd']],
  [['*.vcd'], ['a.vcd', 'b[1].vcd']],
  [['**/{a,c}.vcd'], ['a.vcd', 'deep/er/c.vcd']],
  [['b[1].vcd'], ['b[1].vcd']],
  [
    ['deep/d', 'deep'],
    ['deep/d', 'deep/er/c.vcd'],
  ],
])('finds the captures that %j name, each once', async (names, found) => {
  const path = tree(FILES);
  symlinkSync(path('deep'), path('deep/er/loop'));
  expect(await checked(path, ...names.map((name) => path(name)))).toEqual([0, ...found]);
});

it('goes on past a file that is no capture, and fails the run', async () => {
  const path = tree({ 'a.fst': '\0\0\0', 'b.vcd': good });
  expect(await checked(path, path())).toEqual([2, 'a.fst', 'b.vcd']);
});

it.each([
  ['*.sr', 'no file matches'],
  ['docs', 'holds no capture'],
])('does not pass when %s names nothing', async (name, cause) => {
  const path = tree({ 'a.vcd': good, 'docs/a.md': '' });
  expect(await buslint(['check', path('a.vcd'), path(name)])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

it('deals every file to exactly one shard, whatever their order', async () => {
  const path = tree(FILES);
  const shards = await Promise.all(
    [1, 2, 3].map((index) => checked(path, path('deep'), path(), '--shard', `${index}/3`)),
  );
  expect(shards).toEqual([
    [0, 'a.vcd', 'deep/er/c.vcd'],
    [0, 'b[1].vcd'],
    [0, 'deep/d'],
  ]);
  expect(await buslint(['check', path(), '--shard', '5/5'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('is empty'),
  });
  for (const shard of ['0/2', '3/2', '2']) expect((await buslint(['check', path(), '--shard', shard])).status).toBe(2);
});

it('writes several reports from one pass', async () => {
  const path = tree({ 'a.vcd': serialVcd({ lowNs: 2000 }) });
  const run = await buslint([
    'check',
    path('a.vcd'),
    '--report',
    `json=${path('r.json')}`,
    '--report',
    `text=${path('r')}`,
  ]);
  expect([run.status, readFileSync(path('r'), 'utf8')]).toEqual([1, run.stdout]);
  expect(JSON.parse(readFileSync(path('r.json'), 'utf8')).captures[0].verdict).toBe('fail');
});

it.each([
  ['json=absent/r', 'folder does not exist'],
  ['json=first', 'two reports would go to'],
  ['json=a.vcd', 'overwrite'],
  ['pdf=r', 'is not a format'],
])('writes none if --report %s cannot be written', async (report, cause) => {
  const path = tree({ 'a.vcd': good });
  const second = report.replace('=', `=${path()}/`);
  const run = await buslint(['check', path('a.vcd'), '--output', path('first'), '--report', second]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(readdirSync(path())).toEqual(['a.vcd']);
});
