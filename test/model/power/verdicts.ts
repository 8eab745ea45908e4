import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check, ruleOf } from '../../support/run.js';

const checked = (scenario, options) => check(drawScenario(scenario).drawing, options);

const ofModel = ({ findings }) => findings.filter(({ rule }) => rule.startsWith('model/'));

export const broken = async (scenario, options) => ofModel(await checked(scenario, options)).map(({ rule }) => rule);

export function testExamples(examples) {
  describe.each(examples)('$rule', ({ rule, legal, faulty, time }) => {
    test('passes a sound board', async () => {
      const report = await checked(legal);
      expect(report.findings).toEqual([]);
      expect(ruleOf(report, rule).status).toBe('passed');
    });

    test('reports the fault once', async () => {
      expect(ofModel(await checked(faulty))).toMatchObject([time === undefined ? { rule } : { rule, time }]);
    });
  });
}
