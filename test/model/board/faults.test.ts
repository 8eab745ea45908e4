import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/common/errors.js';
import { drawBoard } from '../../../src/synth/board/board.js';
import { boot } from '../../../src/synth/board/driver.js';
import { CHIP_FAULTS } from '../../../src/synth/board/faults.js';
import { check, decode } from '../../support/run.js';
import { CASES, OPTIONS, UNPROVABLE } from './cases.js';

const findings = async (scenario) => (await check(drawBoard(scenario).drawing, OPTIONS)).findings;

describe('a faulty chip', () => {
  test('has a case for each fault', () => {
    expect(new Set([...CASES, ...UNPROVABLE].map(({ fault }) => fault))).toEqual(new Set(CHIP_FAULTS));
  });

  test.each(CASES)('is caught by the model, and not before it errs: $fault (%#)', async ({ faulty }) => {
    const { drawing, struck } = drawBoard(faulty);
    const found = (await check(drawing, OPTIONS)).findings;
    expect(found.filter(({ rule }) => rule.startsWith('model/'))).not.toEqual([]);
    // A finding may point at the cause, which comes just before.
    expect(found.filter(({ time }) => time < struck[0].time - 2000)).toEqual([]);
  });

  test.each([...new Set(CASES.map(({ legal }) => legal))])('is clean without the fault (%#)', async (legal) => {
    expect(await findings(legal)).toEqual([]);
  });

  test.each(UNPROVABLE)('is not blamed on a shared line: $fault', async ({ faulty }) => {
    expect(await findings(faulty)).toEqual([]);
  });

  test('shows its three faults in traces/boot-faulty.vcd', async () => {
    const rules = (await check(readFileSync('traces/boot-faulty.vcd', 'utf8'))).findings.map(({ rule }) => rule);
    expect(rules).toEqual(expect.arrayContaining(['model/power-word', 'model/forwarded-data', 'model/read-data']));
  });
});

describe('the board', () => {
  const on = async (bus, scenario) =>
    (await decode(drawBoard(scenario).drawing)).filter((record) => record.bus === bus);

  test('asks the power switch for 5 V on VCC and VPP with word 30Ah', async () => {
    expect(await on('p2c', { steps: boot('16-bit 5V') })).toMatchObject([{ word: '0x30a' }]);
  });

  test('leaves buses out', async () => {
    expect(await on('p2c', { steps: boot('16-bit 5V'), without: ['p2c'] })).toEqual([]);
  });

  test.each([
    [{ steps: [{ confg: 0 }] }, /is not a step/],
    [{ steps: [{ fault: 'write-date' }] }, /write-data/],
    [{ steps: [{ fault: 'write-data' }] }, /never struck/],
    [{ steps: [{ interrupt: true }] }, /socket a is empty/],
    [{ steps: [{ insert: 'floppy' }] }, /no card floppy/],
    [{ steps: [{ go: 'up', address: 0 }] }, /no CardBus card is running/],
    [{ steps: [], without: ['usb'] }, /no bus usb/],
  ])('refuses %j', (scenario, cause) => {
    expect(() => drawBoard(scenario)).toThrow(InputError);
    expect(() => drawBoard(scenario)).toThrow(cause);
  });
});
