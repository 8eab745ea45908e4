import { expect, it } from 'vitest';
import { BASES } from '../../src/check/definition.js';
import { formatRule, formatRules, listRules } from '../../src/index.js';

const WIDE = { width: 10_000 };

it('explains every rule with its basis and source', () => {
  for (const rule of listRules()) {
    const text = formatRule(rule, 'text', WIDE);
    expect(text).toContain(`${rule.severity}. ${BASES[rule.basis]}`);
    expect(text).toContain(rule.source);
    expect(text).not.toMatch(/\[object|NaN/);
  }
});

it('puts limits and needs in plain words', () => {
  const rule = {
    ...listRules()[0],
    id: 'pci/x',
    needs: ['frame', 'ad*', 'trdy|stop'],
    requires: 'allGrants',
    min: { slow: '2 ns', fast: '1 ns' },
    max: '9 ns',
  };
  const text = formatRule(rule, 'text', WIDE);
  expect(text).toContain('FRAME#, all of AD, TRDY# or STOP#');
  expect(text).toContain('--all-grants');
  expect(text).toMatch(/at least 2 ns \(slow\) or 1 ns \(fast\)\n +at most 9 ns/);
});

it('lists one rule a line', () => {
  const ids = listRules().map(({ id }) => id);
  const lines = formatRules(listRules(), 'text').split('\n');
  expect(lines.slice(0, ids.length).map((line) => line.split(' ')[0])).toEqual(ids);
  expect(JSON.parse(formatRules(listRules(), 'json')).rules.map(({ id }) => id)).toEqual(ids);
});
