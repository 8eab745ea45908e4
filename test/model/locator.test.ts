import { expect, it } from 'vitest';
import { bench, OUR_ID } from './bench.js';

const [AD16, AD17] = [1 << 16, 1 << 17];
const WRONG_REVISION = 0x06070003;
const unidentified = (options = {}) => bench({ identified: false, ...options });

it('learns the AD line from the ID, and leaves other lines alone', () => {
  const chip = unidentified({ roles: [] });
  chip.read(AD17, 0x12298086);
  expect(chip.model.whyIdle()).toContain('not found');
  chip.read(AD16, OUR_ID);
  chip.read(AD17 | 8, 0x02000008);
  chip.read(AD16 | 8, WRONG_REVISION);
  expect(chip.broken()).toEqual(['fixed-bits']);
  expect(chip.model.whyIdle()).toBeUndefined();
});

it.each([
  [AD16, []],
  [AD17, ['reset-value-unconfirmed']],
])('keeps the defaults only if no earlier write (to %i) was its own', (line, rules) => {
  const chip = unidentified({ roles: ['pci.rst'] });
  chip.reset('pci.rst');
  chip.write(line | 0x10, 0x10000000);
  chip.read(AD16, OUR_ID);
  chip.read(AD16 | 0x10, 0x10000000);
  expect(chip.broken()).toEqual(rules);
});

it('prefers a declared AD line to IDSEL', () => {
  const chip = unidentified({ board: { idselLine: 16 } });
  chip.read(AD17 | 8, 0x02000008);
  chip.read(AD16 | 8, WRONG_REVISION, { idsel: false });
  expect(chip.findings.map(({ rule }) => rule)).toEqual(['fixed-bits']);
});

it('reports on a device that never gives its ID, and says what it assumed', () => {
  const chip = unidentified();
  chip.read(8, WRONG_REVISION);
  expect(chip.broken()).toEqual(['fixed-bits']);
  expect(chip.findings[0].notes.at(-1)).toContain('only because IDSEL');
});

it.each([
  [0x00, 0x12298086],
  [0x00, 0xac56104c],
  [0x00, 0xac51104c],
  [0x08, 0x02000001],
  [0x10, 0x0000e001],
])('drops its verdicts when offset %i reads %i, as no PCI1520 would', (offset, value) => {
  const chip = unidentified();
  chip.read(4, 0x02800000);
  chip.read(offset, value);
  chip.read(0x0c, 0);
  expect(chip.broken()).toEqual([]);
  expect(chip.passed.size).toBe(0);
  expect(chip.remarks).toEqual([expect.stringContaining('does not look like a PCI1520')]);
  expect(chip.model.whyIdle()).toContain('not a PCI1520');
});

it.each(Array.from({ length: 32 }, (_, bit) => bit))("catches bit %i flipped in one function's ID", (bit) => {
  const chip = unidentified();
  chip.read(0, OUR_ID ^ (1 << bit));
  chip.read(0x100, OUR_ID);
  expect(chip.broken()).toEqual(['fixed-bits']);
});

it("finds the chip although IDSEL is another device's", () => {
  const chip = unidentified();
  chip.read(AD17 | 4, 0x02800000);
  chip.read(AD16, OUR_ID, { idsel: false });
  chip.read(AD16 | 8, WRONG_REVISION, { idsel: false });
  expect(chip.broken()).toEqual(['fixed-bits']);
  expect(chip.findings[0].message).toContain('Revision ID');
});

it('follows one of two chips', () => {
  const chip = bench();
  chip.read(AD17, OUR_ID, { idsel: false });
  chip.read(AD17 | 8, WRONG_REVISION, { idsel: false });
  expect(chip.broken()).toEqual([]);
  expect(chip.remarks).toEqual([expect.stringContaining('AD[17]')]);
});
