import { expect, test } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { check } from '../support/run.js';

const serial = { transfers: Array(4).fill({ address: 0x50, data: [0x55, 0x3c, 0xa5] }) };
const p2c = { period: 1000, steps: [{ a: { vcc: '5V' } }, { a: { vcc: '0V' } }, { b: { vcc: '3.3V' } }] };

test.each([
  ['the serial bus at its own clock rate', { serial }, 10_000],
  ['the serial bus near its own clock rate', { serial }, 10_400],
  ['P2C at under two samples a clock', { p2c }, 670],
])('%s never passes', async (_, scenario, period) => {
  const { drawing } = drawScenario(scenario);
  for (const share of [0, 0.2, 0.4, 0.6, 0.8]) {
    expect((await check(drawing.sampled(period, share * period))).verdict).toBe('error');
  }
});
