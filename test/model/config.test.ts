import { describe, expect, it } from 'vitest';
import { bench, OUR_ID } from './bench.js';

const ALL_ONES = 0xffffffff;

describe('reads', () => {
  it('names the register, the field, both values and the write', () => {
    const chip = bench();
    chip.write(0x04, 0x0007);
    const { end } = chip.read(0x04, 0x02100005);
    expect(chip.findings).toEqual([
      {
        rule: 'read-back',
        time: end,
        bus: 'pci',
        message: 'PCI1520 function 0: Command (04h) MEM_EN (bit 1) reads 0, expected 1',
        notes: ['it was written at 400 ns, and nothing captured since should have changed it'],
      },
    ]);
  });

  it('learns from a read, and reports one change once', () => {
    const chip = bench();
    for (const value of [0x80101000, 0x80101000, 0x80103000, 0x80103000]) chip.read(0x10, value);
    expect(chip.broken()).toEqual(['read-back']);
    expect(chip.findings[0].notes[0]).toContain('it was read at 400 ns');
  });

  it('reports a stuck fixed bit once', () => {
    const chip = bench();
    for (const value of [0x06070003, 0x06070003, 0x06070001]) chip.read(0x08, value);
    expect(chip.broken()).toEqual(['fixed-bits']);
  });

  it('never judges what hardware updates', () => {
    const chip = bench();
    for (const value of [0x02100000, 0xfb100000, 0x02100000]) chip.read(0x04, value);
    for (const value of [0x00449060, 0x0244bf60]) chip.read(0x80, value);
    for (const value of [0, 0x1f]) chip.read(0xac, value);
    for (const value of [0, 0x3b0000ff]) chip.read(0xb0, value);
    expect(chip.broken()).toEqual([]);
  });

  it('only warns of system control bit 23, and of a reserved bit that was written', () => {
    const chip = bench();
    chip.read(0x80, 0x00c49060);
    chip.write(0x04, 0x0200);
    chip.read(0x04, 0x02100200);
    expect(chip.broken()).toEqual(['fixed-bits-unconfirmed', 'fixed-bits-unconfirmed']);
  });

  it('ignores disabled lanes, undefined bits and words that cannot be trusted', () => {
    const chip = bench();
    chip.read(0x08, 0xffffff01, { word: { byteEnables: 1 } });
    chip.read(0x08, 0x00000001, { word: { unknown: 0xffff0000 } });
    chip.read(0x08, 0, { word: { badParity: true } });
    for (const flaw of ['faulted', 'truncated', 'badAddressParity']) chip.read(0x08, 0, { [flaw]: true });
    expect(chip.broken()).toEqual([]);
  });
});

describe('writes', () => {
  it.each([
    [0x04, 0x02100167],
    [0x0c, 0x0082ffff],
    [0x10, 0xfffff000],
    [0x20, 0xfffff000],
    [0x2c, 0xfffffffc],
    [0x30, 0x0000fffc],
    [0x3c, 0x07ef01ff],
    [0x44, 0xffffffff],
    [0x48, 0],
    [0x80, 0xed7fd07f],
    [0x8c, 0x0fffffff],
    [0x90, 0xffefe6c0],
    [0xa8, 0xc91f0000],
  ])('of all ones to offset %i set just the writable bits', (offset, result) => {
    const chip = bench();
    chip.write(offset, ALL_ONES);
    chip.read(offset, result);
    expect(chip.broken()).toEqual([]);
    const faulty = bench();
    faulty.write(offset, ALL_ONES);
    faulty.read(offset, result ^ 0x40);
    expect(faulty.broken()).toHaveLength(1);
  });

  it('follow byte enables and bursts', () => {
    const chip = bench();
    chip.write(0x1c, [0x11111000, 0x22222000]);
    chip.write(0x1c, 0x33333000, { wordsBefore: 1, word: { byteEnables: 8 } });
    chip.read(0x1c, [0x11111000, 0x33222000]);
    expect(chip.findings).toEqual([]);
    chip.read(0x1c, [0x11111000, 0x33333000]);
    expect(chip.findings[0].message).toContain(
      'Memory limit 0 (20h) ADDRESS (bits 31:12) reads 0x33333000, expected 0x33222000',
    );
  });

  it('reach the other function only in shared bits', () => {
    const chip = bench();
    chip.write(0x8c, 0x01001022);
    chip.write(0x10, 0x10000000);
    chip.read(0x110, 0x20000000);
    chip.read(0x18c, 0x01001002);
    expect(chip.broken()).toEqual(['read-back']);
    expect(chip.findings[0].notes[0]).toContain('through function 0');
  });

  it.each([
    [0x01001022, []],
    [0x01001002, []],
    [0x00001002, ['read-back']],
  ])('through function 1 leave unknown only the shared bits that they would change: %i', (value, rules) => {
    const chip = bench();
    chip.write(0x8c, 0x01001022);
    chip.write(0x18c, 0x01001002);
    chip.read(0x8c, value);
    expect(chip.broken()).toEqual(rules);
  });

  it.each([
    { faulted: true },
    { truncated: true, data: [] },
    { dataKnown: false, data: [] },
    { badAddressParity: true },
    { addressUnknown: 0x20 },
    { command: null },
    { idsel: null },
    { word: { badParity: true } },
    { word: { byteEnables: null } },
    { word: { unknown: ALL_ONES } },
  ])('that are unclear make their target unknown: %o', (flaw) => {
    const chip = bench();
    chip.write(0x10, 0x10000000);
    chip.write(0x10, 0x20000000, flaw);
    chip.read(0x10, 0x40000000);
    expect(chip.broken()).toEqual([]);
  });

  it.each([
    { termination: 'retry', data: [] },
    { idsel: false },
    { bus: 'cardbus-a' },
    { address: 0x11 },
    { address: 0x210 },
    { command: 'memory-write' },
  ])('that do not reach the chip change nothing: %o', (miss) => {
    const chip = bench();
    chip.write(0x10, 0x10000000);
    chip.write(0x10, 0x20000000, miss);
    chip.read(0x10, 0x20000000);
    expect(chip.broken()).toEqual(['read-back']);
  });

  it.each([
    [0x00449040, 0x22222222, 0x11111111],
    [0x00449060, 0x11111111, 0x22222222],
  ])('to the subsystem IDs obey SUBSYSRW in %i', (systemControl, right, wrong) => {
    const chip = bench();
    chip.read(0x40, 0x11111111);
    chip.write(0x80, systemControl);
    chip.write(0x40, 0x22222222);
    chip.read(0x40, right);
    expect(chip.findings).toEqual([]);
    chip.read(0x40, wrong);
    expect(chip.broken()).toEqual(['read-back-unconfirmed']);
  });
});

describe('fields that govern others', () => {
  it('TRUE_VAL hides the IDs', () => {
    const chip = bench();
    chip.read(0, ALL_ONES);
    chip.write(0x90, 0xe06600c0);
    chip.read(0x100, ALL_ONES);
    expect(chip.findings).toEqual([]);
    chip.read(0, OUR_ID);
    expect(chip.broken()).toEqual(['fixed-bits-unconfirmed']);
  });

  it.each([
    [0x20449060, 0x66, 1, []],
    [0x20449060, 0x66, 2, ['interrupt-pin']],
    [0x00449060, 0x64, 2, []],
    [0x00449060, 0x64, 1, ['interrupt-pin']],
    [0x00449060, 0x66, 1, ['interrupt-pin-unconfirmed']],
  ])("INTRTIE and INTMODE (%i, %i) judge function 1's pin %i", (systemControl, deviceControl, pin, rules) => {
    const chip = bench();
    chip.write(0x80, systemControl);
    chip.write(0x90, deviceControl << 16, { word: { byteEnables: 4 } });
    chip.read(0x13c, pin << 8);
    expect(chip.broken()).toEqual(rules);
  });

  it('AUX_PWR may follow PME_D3COLD', () => {
    const chip = bench();
    chip.write(0xa0, 0);
    chip.read(0xa0, 0x7e020001);
    expect(chip.broken()).toEqual([]);
  });
});

it('annotates an access with its registers and fields', () => {
  const [{ lines, fields }] = bench({ annotate: true }).write(0x1a4, 0x0103, { word: { byteEnables: 3 } }).annotations;
  expect(lines).toEqual(['PCI1520 function 1: PM control/status (A4h) = 0x0103  PME_EN  PWR_STATE=0x3 (D3hot)']);
  const values = { PMESTAT: '0', PME_EN: '1', PWR_STATE: '0x3' };
  const registers = [{ name: 'PM control/status', offset: '0xa4', value: '0x0103', fields: values }];
  expect(fields).toEqual({ pci1520: { function: 1, space: 'config', assumed: false, registers } });
});
