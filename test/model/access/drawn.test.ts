import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { toVcd } from '../../../src/synth/vcd.js';
import { check, decode, ruleOf } from '../../support/run.js';
import { enable, excaRead, socketRead, socketWrite } from '../driver.js';

const US = 1000;
const draw = (steps, more = {}) =>
  drawScenario({ pci: { steps: [...enable(0), ...steps, { idle: 4 }] }, ...more }).drawing;

test('a mapped register is named in the listing', async () => {
  const { pci1520 } = (await decode(draw([socketWrite(0, 0x10, 0x30)]))).at(-1);
  expect(pci1520).toMatchObject({
    space: 'socket',
    registers: [{ name: 'Socket control', fields: { VCCCTRL: '0x3' } }],
  });
});

describe('an insertion whose VS pins were not captured', () => {
  async function run(...steps) {
    const socket = [{ step: 4 * US, steps: [{ insert: '16-bit 5V', at: 5 * US }] }];
    const vcd = toVcd(draw([{ idleUntil: 30 * US }, ...steps], { socket }));
    const report = await check(vcd.replace(/ A_VS(\d)# /g, ' spare$1x '));
    return [ruleOf(report, 'model/card-detect-unconfirmed').status, ...report.findings.map(({ rule }) => rule)];
  }
  const state = (bits) => socketRead(0, 0x08, 0x3000_0000 + bits);
  const NO_EVENT = socketRead(0, 0, 0);

  test.each([
    ['may still be debounced', [state(0x006), NO_EVENT, excaRead(0, 0x01, 0)], ['inconclusive']],
    ['may show on the pins before it is flagged', [state(0), NO_EVENT], ['passed']],
    ['shows on both pins alike', [state(0x002)], ['failed', 'model/card-detect-unconfirmed']],
    ['is flagged once its type shows', [state(0x410), NO_EVENT], ['passed', 'model/event-flag-unconfirmed']],
    ['is not debounced for ever', [{ stopClock: 300e6 }, state(0x416)], ['unexercised', 'model/card-detect']],
  ])('%s', async (_, steps, outcome) => {
    expect(await run(...steps)).toEqual(outcome);
  });
});
