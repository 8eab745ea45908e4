import { describe, expect, it } from 'vitest';
import { drawP2c } from '../../../src/synth/p2c.js';
import { check, decode, findingsOf, ruleOf } from '../../support/run.js';
import { draw, read, write } from './scenarios.js';

it('keeps attribute memory at its own speed when the CIS declares slow common memory', async () => {
  const sram600ns = [0x01, 0x04, 0x67, 0x6a, 0x00, 0xff];
  const cis = { cis: [...sram600ns, 0x14, 0x00, 0xff] };
  expect(findingsOf(await check(draw({ steps: [cis, write('attribute', 0x200, 1)] }).drawing))).toEqual([]);
  const common = await check(draw({ steps: [cis, write('common', 2, 1)] }).drawing);
  expect(ruleOf(common, 'pccard/we-width')).toMatchObject({ status: 'failed', limit: 300 });
});

describe('a cycle in zoomed-video mode', () => {
  function withVideo({ lowLines = () => 2, pixelClock = true } = {}) {
    const { drawing, cycles } = draw({ steps: [read('io', 2, 0x5a)] });
    for (let edge = 0, time = cycles[0].start - 60; time < cycles[0].end + 60; edge++, time += 37) {
      if (pixelClock) drawing.set('A_IOIS16#', time, edge % 2);
      drawing.set('A_A', time, (edge << 8) | lowLines(edge));
    }
    return drawing;
  }

  it('has only A[3:0] for an address, and draws no finding', async () => {
    expect(await decode(withVideo())).toMatchObject([{ address: '0xxxxxxx2', even: '0x5a' }]);
    const report = await check(withVideo());
    expect(findingsOf(report)).toEqual([]);
    expect(ruleOf(report, 'pccard/address-stable').status).toBe('inconclusive');
  });

  it.each([{ lowLines: (edge) => (edge < 4 ? 2 : 0) }, { pixelClock: false }])('is no excuse for %o', async (how) => {
    expect((await check(withVideo(how))).findings).toMatchObject([{ rule: 'pccard/address-stable' }]);
  });
});

it.each([
  ['failed', 'a reset of the switch', [{ reset: 1000 }, { a: { vcc: '3.3V' } }]],
  ['unexercised', 'a word in doubt', [{}, { a: { vcc: '3.3V' }, fault: 'p2c/latch-on-clock' }]],
])('the wait for power is %s after %s', async (status, _, steps) => {
  const { drawing } = draw({ start: 1e6, steps: [read('common', 2, 1)] });
  drawP2c(drawing, { steps });
  expect(ruleOf(await check(drawing), 'pccard/power-up-wait').status).toBe(status);
});
