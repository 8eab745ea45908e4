import { expect, it } from 'vitest';
import { PRESETS } from '../../../src/config/presets.js';
import { check, ruleOf } from '../../support/run.js';
import { drawn } from './scenarios.js';

const WRITE = { address: 0x50, data: [0x10, 0x5a] };

async function highTimeAt(period) {
  const { drawing } = drawn({ timing: { low: 1500, high: 1100, hold: 300 }, transfers: [WRITE, WRITE] });
  return ruleOf(await check(drawing.sampled(period), PRESETS.get('i2c-fast-mode')), 'serial/scl-high');
}

it('asks for the sample rate that the limits in force need', async () => {
  expect(await highTimeAt(1000)).toMatchObject({ status: 'skipped', reason: expect.stringContaining('needs 10 MS/s') });
  expect(await highTimeAt(100)).toMatchObject({ status: 'passed' });
});
