import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listRules, matchRules } from '../../src/check/catalogue.js';

const page = readFileSync(new URL('../../docs/coverage.md', import.meta.url), 'utf8');
const patterns = [...new Set([...page.matchAll(/`([a-z0-9]+\/[^`]+)`/g)].map(([, pattern]) => pattern))];

test('every rule id or pattern on the page exists', () => {
  expect(patterns.length).toBeGreaterThan(50);
  for (const pattern of patterns) expect(() => matchRules(pattern), pattern).not.toThrow();
});

test('the page places every rule that cites the data manual, and every rule of the model', () => {
  const placed = new Set(patterns.flatMap((pattern) => matchRules(pattern)).map(({ id }) => id));
  const due = listRules().filter(({ id, source }) => id.startsWith('model/') || source.includes('PCI1520'));
  expect(due.map(({ id }) => id).filter((id) => !placed.has(id))).toEqual([]);
});

test.each([
  [4, 48],
  [5, 23],
  [6, 6],
  [7, 5],
])('the page has a row for each section of chapter %i', (chapter, count) => {
  const headings = page.match(/^\| [^|]+/gm).join(' ');
  const spelledOut = headings.replace(/(\d)\.(\d+) to \1\.(\d+)/g, (_, within, first, last) =>
    Array.from({ length: last - first + 1 }, (_, step) => `${within}.${Number(first) + step}`).join(' '),
  );
  const sections = Array.from({ length: count }, (_, index) => `${chapter}.${index + 1}`);
  expect(spelledOut.match(/[\d.]+/g)).toEqual(expect.arrayContaining(sections));
});
