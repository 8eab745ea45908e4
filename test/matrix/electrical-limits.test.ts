import { expect, test } from 'vitest';
import { check, ruleOf } from '../support/run.js';
import { analogLimits } from './electrical-limits.js';

test.each(analogLimits)('$rule turns at $limit', async ({ rule, trips = rule, limit, step, draw, options }) => {
  expect(ruleOf(await check(draw(limit + step), options), rule).status).toBe('passed');
  expect(ruleOf(await check(draw(limit - step), options), trips).status).toBe('failed');
});
