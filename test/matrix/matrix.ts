import { describe, expect, test } from 'vitest';
import { findRule } from '../../src/check/catalogue.js';
import { parseDuration } from '../../src/common/units.js';
import { check, findingsOf } from '../support/run.js';
import { TICK, toTick } from './edges.js';

/**
 * A family is `{ examples, boundaries }`.
 *
 * An example is `{ rule, name?, legal, faulty, consequences? }`. `legal()` gives `{ drawing, options?, premises? }`,
 * and rules that share the function share its report. `faulty()` gives `{ drawing, options?, time }`.
 * `consequences` are the other rules that the fault cannot help breaking. `premises` are those that must be broken
 * before the rule has anything to judge.
 *
 * A boundary is `{ rule, draw, limit?, atLimit?, pastLimit? }`. `draw(length, grade)` gives what `faulty()` does, with
 * the interval or count exactly that long. `limit` stands in for one that no drawing can reach or break. `atLimit` and
 * `pastLimit` give, for a grade, the other rules that such a drawing has to break.
 */

const reports = new WeakMap();

async function run({ drawing, options }, limits = {}) {
  return check(drawing, { ...options, limits: { ...options?.limits, ...limits } });
}

function sharedRun(legal) {
  if (!reports.has(legal)) {
    const trial = legal();
    reports.set(legal, Promise.all([run(trial), trial.premises ?? []]));
  }
  return reports.get(legal);
}

const resultOf = (report, id) =>
  report.rules.find((rule) => rule.id === id && rule.checks > 0) ?? report.rules.find((rule) => rule.id === id);

function expectOthers(report, id, declared) {
  const others = report.findings.filter(({ rule }) => rule !== id);
  const broken = [...new Set(others.map(({ rule }) => rule))].sort();
  expect(broken, others.map(({ time, message }) => `${time}: ${message}`).join('\n')).toEqual([...declared].sort());
}

function expectPass(report, id, others) {
  expectOthers(report, id, others);
  expect(resultOf(report, id)).toMatchObject({ status: 'passed', failures: 0 });
}

/** With `within`, the fault is in a sampled wave: its time is known only so well, and it may come again. */
function expectFault(report, id, { time, within }, others) {
  const own = report.findings.filter(({ rule }) => rule === id);
  if (within === undefined) expect(findingsOf({ findings: own })).toEqual([{ rule: id, time: toTick(time) }]);
  else expect(Math.abs(own[0]?.time - time)).toBeLessThanOrEqual(within);
  expectOthers(report, id, others);
  expect(resultOf(report, id)).toMatchObject({ status: 'failed', failures: own.length });
  expect(own[0].message).not.toMatch(/[{}]|NaN|\[object|^$/);
  return own[0];
}

/** In nanoseconds for a timing rule, and otherwise a count. */
const amountOf = (rule, text) => (rule.from ? parseDuration(text) : Number.parseInt(text, 10));

export function limitOf(id, grade) {
  const rule = findRule(id);
  const limit = rule.min ?? rule.max;
  return amountOf(rule, limit[grade] ?? limit);
}

function testExample({ rule, name, legal, faulty, consequences = [] }) {
  describe(name ? `${rule}: ${name}` : rule, () => {
    test('passes on a legal capture', async () => {
      const [report, premises] = await sharedRun(legal);
      expectPass(report, rule, premises);
    });

    test('is tripped by its fault, on time and alone', async () => {
      const trial = faulty();
      expectFault(await run(trial), rule, trial, consequences);
    });
  });
}

function testBoundary({ rule: id, draw, limit: raised, atLimit, pastLimit = atLimit }) {
  const rule = findRule(id);
  const listed = rule.min ?? rule.max;
  const limits = raised ? { [id]: raised } : {};
  for (const grade of typeof listed === 'string' ? [undefined] : Object.keys(listed)) {
    const limit = raised ? amountOf(rule, raised) : limitOf(id, grade);
    const past = toTick(limit + (rule.min ? -1 : 1) * (rule.from ? TICK : 1));
    describe(grade ? `${id}, grade ${grade}` : id, () => {
      test(`passes at ${limit}`, async () => {
        const report = await run(draw(limit, grade), limits);
        expectPass(report, id, atLimit?.(grade) ?? []);
        if (rule.from) expect(resultOf(report, id)).toMatchObject({ worst: limit, limit });
      });

      test(`fails at ${past}`, async () => {
        const trial = draw(past, grade);
        const finding = expectFault(await run(trial, limits), id, trial, pastLimit?.(grade) ?? []);
        // A count is reported as soon as it passes its limit, when it may not be over, so it need not be measured.
        if (rule.from || finding.measured !== undefined) expect(finding.measured).toBe(past);
        if (rule.from || finding.limit !== undefined) expect(finding.limit).toBe(limit);
      });
    });
  }
}

export function testFamily({ examples, boundaries = [] }) {
  for (const example of examples) testExample(example);
  for (const boundary of boundaries) testBoundary(boundary);
}

/** A generator's drawing as a fault of this rule, at the time at which it was planted. */
export const planted = (rule, { drawing, faults }, options?) => ({
  drawing,
  options,
  time: faults.find((fault) => fault.rule === rule).time,
});
