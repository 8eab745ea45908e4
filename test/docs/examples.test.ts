import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { builtCommand } from '../cli/built.js';
import { folder } from '../cli/support.js';

const built = builtCommand();
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const COMMAND = /^(?:\$ )?(?:buslint|npm start(?: --)?)(?: +|$)(.*)/;

function run(line, files = {}) {
  const path = folder(files);
  symlinkSync(resolve('traces'), path('traces'), 'junction');
  const words = (COMMAND.exec(line)[1].match(/'[^']*'|\S+/g) ?? []).map((word) => word.replaceAll("'", ''));
  const { status, stdout, stderr } = spawnSync(process.execPath, [built.command, ...words], {
    cwd: path(),
    encoding: 'utf8',
  });
  return { status, output: stderr + stdout };
}

/** A line of `...` stands for any lines. */
function patternOf(lines) {
  const literal = (line) => `${line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')}\n`;
  return new RegExp(`^${lines.map((line) => (line.trim() === '...' ? '(?:.*\n)*?' : literal(line))).join('')}$`);
}

/** A console block runs with the files that the YAML blocks just before it give, each named in its first line. */
function examplesIn(page) {
  let files = {};
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)\n```$/gms)].flatMap(([, language, text]) => {
    const [first, ...lines] = text.split('\n');
    const [, name] = /^# (\S+\.yaml)$/.exec(first) ?? [];
    if (name) files[name] = `${text}\n`;
    if (language !== 'console') return [];
    const given = files;
    files = {};
    return COMMAND.test(first) && !lines.some((line) => line.startsWith('$ ')) ? [[page, first, lines, given]] : [];
  });
}

test.each(pages.flatMap(examplesIn))('%s shows what %s prints', (_, command, lines, files) => {
  expect(run(command, files).output).toMatch(patternOf(lines));
});

describe("the README's commands", () => {
  const lines = readFileSync('README.md', 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('npm start -- '));

  test.each(lines.map((line) => line.split(/ +# /)))('%s works', (command, comment = '') => {
    expect(run(command).status).toBe(comment.startsWith('exits 1') ? 1 : 0);
  });
});

test('every link leads to a file and a heading', () => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
