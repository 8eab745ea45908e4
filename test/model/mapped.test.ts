import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { check, decode, ruleOf } from '../support/run.js';
import { access, BARS, configWrite, enable, excaRead, excaWrite, socketRead, socketWrite } from './driver.js';

const draw = (steps) => drawScenario({ pci: { steps: [...enable(0), ...enable(1), ...steps] } }).drawing;
const QUIET = { rules: { 'pci/reset-to-config': 'off' } };
const rulesBroken = async (...steps) => (await check(draw(steps), QUIET)).findings.map(({ rule }) => rule);

const LEGACY = configWrite(0, 0x44, 0x3e0);
const index = (value) => access('io-write', 0x3e0, value, 1);
const dataWrite = (value) => access('io-write', 0x3e1, value, 1);
const dataRead = (value) => access('io-read', 0x3e1, value, 1);

describe('memory-mapped registers', () => {
  test('read back what was written, each socket its own', async () => {
    const steps = [
      excaWrite(0, 0x10, 0xd0),
      excaWrite(1, 0x10, 0xe0),
      excaRead(0, 0x10, 0xd0),
      excaRead(1, 0x10, 0xe0),
    ];
    const report = await check(draw(steps));
    expect(report.findings).toEqual([]);
    expect(ruleOf(report, 'model/read-back').status).toBe('passed');
  });

  test('report a contradiction by socket, register and field', async () => {
    const { findings } = await check(draw([socketWrite(1, 0x04, 0x9), socketRead(1, 0x04, 0x1)]));
    expect(findings).toMatchObject([
      { rule: 'model/read-back', message: 'PCI1520 socket B: Socket mask (04h) PWRMASK (bit 3) reads 0, expected 1' },
    ]);
  });

  test('share ExCA global control', async () => {
    expect(await rulesBroken(excaWrite(0, 0x1e, 0x04), excaRead(1, 0x1e, 0x04))).toEqual([]);
    expect(await rulesBroken(excaWrite(0, 0x1e, 0x04), excaRead(1, 0x1e, 0x00))).toEqual([
      'model/read-back-unconfirmed',
    ]);
  });

  test('keep bit 0 of an I/O offset at 0', async () => {
    expect(await rulesBroken(excaWrite(0, 0x36, 0x11), excaRead(0, 0x36, 0x10))).toEqual([]);
    expect(await rulesBroken(excaWrite(0, 0x36, 0x11), excaRead(0, 0x36, 0x11))).toEqual(['model/fixed-bits']);
  });

  test('take a burst word by word', async () => {
    const burst = { command: 'memory-write', address: BARS[0] + 0x808, data: [0x031f_0300, 0x02ff_02f8] };
    expect(await rulesBroken(burst, excaRead(0, 0x0c, 0xf8))).toEqual([]);
    expect(await rulesBroken(burst, excaRead(0, 0x0c, 0xf0))).toEqual(['model/read-back']);
  });

  test('guard the ExCA identification with SUBSYSRW', async () => {
    const attempt = (lock, reads) => [
      excaRead(0, 0, 0x84),
      configWrite(0, 0x80, lock, 1),
      excaWrite(0, 0, 0x82),
      excaRead(0, 0, reads),
    ];
    expect(await rulesBroken(...attempt(0x60, 0x84))).toEqual([]);
    expect(await rulesBroken(...attempt(0x40, 0x82))).toEqual([]);
    expect(await rulesBroken(...attempt(0x60, 0x82))).toEqual(['model/read-back-unconfirmed']);
  });

  test.each([
    ['GRST#', [{ reset: 'both' }, ...enable(0)]],
    ['the return from D3hot', [configWrite(0, 0xa4, 3, 2), configWrite(0, 0xa4, 0, 2), ...enable(0)]],
  ])('are reset by %s', async (_, reset) => {
    expect(await rulesBroken(excaWrite(0, 0x06, 0x01), ...reset, excaRead(0, 0x06, 0x00))).toEqual([]);
    expect(await rulesBroken(excaWrite(0, 0x06, 0x01), ...reset, excaRead(0, 0x06, 0x01))).toEqual([
      'model/reset-value-unconfirmed',
    ]);
  });

  test('are named in the listing', async () => {
    const { pci1520 } = (await decode(draw([socketWrite(0, 0x10, 0x30)]))).at(-1);
    expect(pci1520).toMatchObject({
      space: 'socket',
      registers: [{ name: 'Socket control', fields: { VCCCTRL: '0x3' } }],
    });
  });
});

describe('the legacy ports', () => {
  test("reach the same registers, socket B's from index 40h", async () => {
    expect(await rulesBroken(LEGACY, index(0x50), dataWrite(0xd0), excaRead(1, 0x10, 0xd0))).toEqual([]);
    expect(await rulesBroken(LEGACY, excaWrite(0, 0x10, 0xd0), index(0x10), dataRead(0xd1))).toEqual([
      'model/read-back',
    ]);
  });

  test('take index and data in one 16-bit write', async () => {
    expect(await rulesBroken(LEGACY, access('io-write', 0x3e0, 0xd010, 2), excaRead(0, 0x10, 0xd1))).toEqual([
      'model/read-back',
    ]);
  });

  test('make the registers unknown when the index, or their own place, is not known', async () => {
    const written = excaWrite(0, 0x10, 0xd0);
    expect(await rulesBroken(LEGACY, written, dataWrite(0xe0), excaRead(0, 0x10, 0xe0))).toEqual([]);
    expect(await rulesBroken(written, index(0x10), dataWrite(0xe0), excaRead(0, 0x10, 0xe0))).toEqual([]);
  });

  test('leave the indexes of a second controller alone', async () => {
    const steps = [LEGACY, excaWrite(0, 0x10, 0xd0), index(0x90), dataWrite(0xe0), excaRead(0, 0x10, 0xd0)];
    expect(await rulesBroken(...steps)).toEqual([]);
  });
});
