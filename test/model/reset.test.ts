import { expect, it } from 'vitest';
import { bench, QUIET_SERIAL, RESETS } from './bench.js';

const DEFAULTS = [
  [0x04, 0x02100000],
  [0x0c, 0x00820000],
  [0x10, 0],
  [0x3c, 0x034001ff],
  [0x44, 1],
  [0x80, 0x00449060],
  [0x8c, 0x00001000],
  [0x90, 0x606600c0],
  [0xa0, 0xfe120001],
  [0xa4, 0x00c00000],
];

it('knows the defaults after GRST#, and tolerates both MFUNC3 defaults', () => {
  for (const routing of [0, 0x1000]) {
    const chip = bench({ roles: QUIET_SERIAL });
    chip.reset('pci.grst');
    for (const [offset, value] of DEFAULTS) chip.read(offset, offset === 0x8c ? routing : value);
    expect(chip.broken()).toEqual([]);
    expect([...chip.passed]).toEqual(expect.arrayContaining(['reset-value', 'reset-value-unconfirmed']));
  }
});

it.each(DEFAULTS)('after GRST#, catches a wrong bit at offset %i', (offset, value) => {
  const chip = bench({ roles: QUIET_SERIAL });
  chip.reset('pci.grst');
  chip.read(offset, value ^ 0x40);
  expect(chip.broken()).toHaveLength(1);
});

it('lets an EEPROM load its bits, seen or not, and only warns of others in the same registers', () => {
  for (const roles of [RESETS, QUIET_SERIAL]) {
    const chip = bench({ roles });
    chip.reset('pci.grst', 'pci.rst');
    if (roles === QUIET_SERIAL) chip.serial(3e6);
    chip.read(0x40, 0);
    chip.wait(20e6);
    chip.read(0x40, 0x10271025);
    chip.read(0x04, 0x02100007);
    chip.read(0x90, 0x606402c0);
    expect(chip.broken()).toEqual(['reset-value-unconfirmed']);
    expect(chip.findings[0].message).toContain('SPKROUTEN');
  }
});

it.each([
  [RESETS, ['read-back-unconfirmed', 'reset-value-unconfirmed']],
  [['pci.idsel', 'pci.rst'], ['reset-value-unconfirmed']],
])('PRST# spares GRST-only bits, as far as %o can tell', (roles, rules) => {
  const chip = bench({ roles });
  chip.write(0x8c, 0x01001022);
  chip.write(0x10, 0x10000000);
  chip.reset('pci.rst');
  chip.read(0x8c, 0x00001000);
  chip.read(0x10, 0x10000000);
  expect(chip.broken()).toEqual(rules);
});

it.each([
  [0x100, 0x030001ff, 0x034001ff],
  [0x000, 0x034001ff, 0x030001ff],
])('PME_EN in either function (%i) decides whether PRST# sets CRST', (power, right, wrong) => {
  const chip = bench({ roles: RESETS });
  chip.reset('pci.grst');
  chip.write(0x1a4, power);
  chip.write(0x3c, 0);
  chip.reset('pci.rst');
  chip.read(0x3c, right);
  expect(chip.findings).toEqual([]);
  chip.read(0x3c, wrong);
  expect(chip.broken()).toHaveLength(1);
});

it('resets one function on its return from D3hot', () => {
  const chip = bench();
  for (const offset of [0x10, 0x110]) chip.write(offset, 0x10000000);
  for (const state of [3, 0]) chip.write(0xa4, state);
  for (const offset of [0x110, 0x10]) chip.read(offset, 0x10000000);
  expect(chip.broken()).toEqual(['reset-value-unconfirmed']);
  expect(chip.findings[0].notes[0]).toContain('D3hot to D0');
});

it.each([0, 0x10000000])('allows either outcome (%i) of entering D0 from an unknown state', (value) => {
  const chip = bench();
  chip.write(0x10, 0x10000000);
  chip.write(0xa4, 0);
  chip.read(0x10, value);
  expect(chip.broken()).toEqual([]);
});

it('lets SUSPEND# block a reset', () => {
  const chip = bench({ roles: RESETS });
  chip.write(0x10, 0x10000000);
  chip.line('sideband.suspend', true);
  chip.reset('pci.grst', 'pci.rst');
  chip.line('sideband.suspend', false);
  chip.read(0x10, 0);
  expect(chip.broken()).toEqual(['read-back']);
});

it('leaves undecided what a reset that was not captured would explain', () => {
  const chip = bench();
  chip.write(0x1c, [0x10000000, 0x10000000]);
  chip.wait(2e6);
  chip.read(0x1c, [0, 0]);
  expect(chip.broken()).toEqual([]);
  expect([...chip.doubted]).toEqual(['read-back']);
  expect(chip.remarks).toEqual([expect.stringContaining('Capture PRST#')]);
});
