import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { check, ruleOf } from '../support/run.js';
import { bench, QUIET_SERIAL } from './bench.js';
import { inserted } from './cards/examples.js';
import { configRead, configWrite, enable, excaRead, excaWrite, socketRead, socketWrite } from './driver.js';
import { board, LONG_WAIT, US, until } from './power/examples.js';
import { broken } from './power/verdicts.js';

const [ERROR, WARNING] = ['model/read-back', 'model/read-back-unconfirmed'];
const RESET = [{ reset: 'both' }, ...enable(0)];
const statusOf = async (scenario, id) => ruleOf(await check(drawScenario(scenario).drawing), id).status;

describe('how loud a register finding is', () => {
  test.each([
    ['SER_STEP', 0x80, 0x4044_9060, 0x0044_9060],
    ['SMIROUTE', 0x80, 0x0444_9060, 0x0044_9060],
    ['SMIENB', 0x80, 0x0144_9060, 0x0044_9060],
    ['RIENB', 0x90, 0x6066_80c0, 0x6066_00c0],
    ['INTMODE', 0x90, 0x6064_00c0, 0x6066_00c0],
  ])('the manual says that the functions share %s', (_, offset, written, seen) => {
    const chip = bench();
    chip.write(offset, written);
    chip.read(0x100 + offset, seen);
    expect(chip.broken()).toEqual(['read-back']);
  });

  test('a reserved bit that was written only warns, through either function', () => {
    const chip = bench();
    chip.write(0x8c, 0x1000_0000);
    chip.read(0x18c, 0x1000_0000);
    expect(chip.broken()).toEqual(['fixed-bits-unconfirmed']);
  });

  test('a documented default is an error if no EEPROM was read', () => {
    const chip = bench({ roles: QUIET_SERIAL });
    chip.reset('pci.grst', 'pci.rst');
    chip.read(0x90, 0x4066_00c0);
    expect(chip.broken()).toEqual(['reset-value']);
  });

  test.each([
    ['I/O window control after both resets', [...RESET, excaRead(0, 0x07, 0x01)], 'model/reset-value'],
    ['a page register after both resets', [...RESET, excaRead(0, 0x42, 0x01)], 'model/reset-value'],
    ['reserved bits of the force register', [socketRead(0, 0x0c, 0x0001_0000)], 'model/fixed-bits'],
    ['a force bit', [socketRead(0, 0x0c, 0x0000_4000)], 'model/fixed-bits-unconfirmed'],
    ['the width of a memory window', [excaWrite(0, 0x11, 0x80), excaRead(0, 0x11, 0)], WARNING],
    ['its wait states', [excaWrite(0, 0x13, 0x40), excaRead(0, 0x13, 0)], WARNING],
    ['its address', [excaWrite(0, 0x13, 0x01), excaRead(0, 0x13, 0)], ERROR],
  ])('%s', async (_, steps, rule) => {
    expect(await broken(board(steps))).toEqual([rule]);
  });

  test('ZVEN may show in ZVENABLE', async () => {
    const run = (control) =>
      broken(board([configWrite(0, 0x91, 0, 1), socketWrite(0, 0x10, control), configRead(0, 0x91, 0x40, 1)]));
    expect(await run(0x200)).toEqual([]);
    expect(await run(0)).toEqual([ERROR]);
  });
});

describe('a removal', () => {
  const window = (regconfig, wait, seen) => [
    ...(regconfig === undefined ? [] : [excaWrite(0, 0x16, regconfig)]),
    excaWrite(0, 0x10, 0xd0),
    ...wait,
    excaRead(0, 0x10, seen),
  ];
  const PAUSE = [{ stopClock: 2e6 }];

  test.each([
    ['REGCONFIG set', window(2, [], 0), 'inconclusive'],
    ['REGCONFIG set, and no default', window(2, [], 0x50), 'failed'],
    ['REGCONFIG clear', window(0, PAUSE, 0), 'failed'],
    ['REGCONFIG unknown', window(undefined, PAUSE, 0), 'inconclusive'],
    ['REGCONFIG unknown, at once', window(undefined, [], 0), 'failed'],
  ])('that was not captured, with %s', async (_, steps, status) => {
    expect(await statusOf(board(steps), ERROR)).toBe(status);
  });

  test('is no excuse while the pins show the card', async () => {
    const scenario = board(window(2, [], 0), undefined, { socket: [{ seated: true, steps: [] }] });
    expect(await broken(scenario)).toEqual([ERROR]);
  });

  test.each([
    ['reset the status-change enables under REGCONFIG', 2, excaWrite(0, 0x05, 0x08), excaRead(0, 0x05, 0)],
    ['clear COE', 0, excaWrite(0, 0x02, 0x80), excaRead(0, 0x02, 0)],
    ['set CRST', 0, configWrite(0, 0x3e, 0, 1), configRead(0, 0x3e, 0x40, 1)],
  ])('may %s', async (_, regconfig, write, read) => {
    const run = (more) => broken(inserted([excaWrite(0, 0x16, regconfig), write, until(50), read], undefined, more));
    expect(await run([{ remove: true, at: 40 * US }])).toEqual([]);
    expect(await run([])).toHaveLength(1);
  });
});

describe('an insertion whose VS pins were not captured', () => {
  async function run(...steps) {
    const vcd = toVcd(drawScenario(inserted([until(30), ...steps], '16-bit 5V')).drawing);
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
    ['is not debounced for ever', [LONG_WAIT, state(0x416)], ['unexercised', 'model/card-detect']],
  ])('%s', async (_, steps, outcome) => {
    expect(await run(...steps)).toEqual(outcome);
  });
});

describe('a Vcc field', () => {
  const CARDBUS = socketRead(0, 0x08, 0x3000_0820);
  const [ask, seen] = [(code) => socketWrite(0, 0x10, code), (code) => socketRead(0, 0x10, 0x400 | code)];

  test.each([
    ['keeps a request that must be granted', [CARDBUS, ask(0x30), seen(0x20)], [WARNING]],
    ['keeps a request to power down', [ask(0), seen(0x30)], [WARNING]],
    ['does so in ExCA power control too', [excaWrite(0, 0x02, 0), excaRead(0, 0x02, 0x18)], [WARNING]],
    ['may show what it held before a refusal', [CARDBUS, ask(0x30), ask(0x20), seen(0x30)], []],
    ['may show a removal that was not captured', [CARDBUS, ask(0x30), seen(0)], []],
    ['may show the other register', [ask(0), excaWrite(0, 0x02, 0x18), seen(0x30)], []],
    [
      'may drop bit 3 in the 82365SL layout',
      [excaWrite(0, 0x02, 0), excaWrite(0, 0x02, 0x18), excaRead(0, 0x02, 0x10)],
      [],
    ],
  ])('%s', async (_, steps, rules) => {
    expect(await broken(board(steps))).toEqual(rules);
  });
});
