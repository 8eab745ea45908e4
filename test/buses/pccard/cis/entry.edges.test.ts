import { describe, expect, it } from 'vitest';
import { decoded, u32 } from './images.js';

function entryOf(...body) {
  const { fields, remarks, complete } = decoded(0x1b, body);
  expect([complete, remarks]).toEqual([true, []]);
  return fields.entry;
}

/** What an entry states after its feature byte. */
function stated(features, ...body) {
  const { index: _, default: __, ...rest } = entryOf(0, features, ...body);
  return rest;
}

it.each([
  [[0x3f], { index: 63, default: false }],
  [[0x41], { index: 1, default: true }],
  [[0x80, 0x30], { index: 0, default: false, interface: 'memory', signals: ['BVD', 'WP'] }],
  [[0x80, 0x04], { index: 0, default: false, interface: 'type-4', signals: [] }],
])('an entry that begins %j states nothing else', (head, entry) => {
  expect(entryOf(...head, 0)).toStrictEqual(entry);
});

describe('power', () => {
  it('is given for VCC, VPP1 and VPP2 in turn', () => {
    expect(stated(3, 1, 0x55, 0, 1, 0x0e)).toStrictEqual({
      vcc: { nominalMv: 5000 },
      vpp1: {},
      vpp2: { nominalMv: 12000 },
    });
  });

  it('has up to three voltages and four currents', () => {
    expect(stated(1, 0x7f, 0x55, 0x4d, 0x5d, 0x05, 0x7d, 0x36, 0x52).vcc).toEqual({
      ...{ nominalMv: 5000, minimumMv: 4500, maximumMv: 5500 },
      ...{ staticMa: 10, averageMa: 90, peakMa: 300, powerDownMa: 0.05 },
    });
  });

  it.each([
    [[0xcd, 25], { nominalMv: 4750 }],
    [[0x85, 99], { nominalMv: 1990 }],
    [[0x85, 0x7e], { nominalMv: 0 }],
    [[0xd5, 0x7f], { nominalMv: 5000, highZ: 'required' }],
    [[0xb5, 0x80 + 30, 0x7d], { nominalMv: 3300, highZ: 'allowed' }],
  ])('reads the extended value %j', (value, vcc) => {
    expect(stated(1, 1, ...value)).toStrictEqual({ vcc });
  });

  it.each([100, 0x7c])('stops at the reserved extension %i', (extension) => {
    const { fields, remarks } = decoded(0x1b, [0, 1, 3, 0x55, 0xd5, extension]);
    expect(fields.entry.vcc).toEqual({ nominalMv: 5000 });
    expect(remarks).toEqual(['CFTABLE_ENTRY at attribute 0x0000 is malformed: a power value has a reserved extension']);
  });
});

it.each([
  [[0xff], {}],
  [[0xfe, 0x12], { waitNs: 12_000 }],
  [[0xef, 0x0a], { readyNs: 100_000 }],
  [[0x3f, 0x2a], { reservedNs: 2000 }],
  [[0x00, 0x89, 0x00, 0x11, 0x19], { waitNs: 10, readyNs: 12, reservedNs: 13 }],
])('timing %j', (bytes, timing) => {
  expect(stated(0x04, ...bytes)).toStrictEqual({ timing });
});

it.each([
  [[0x45], { addressLines: 5, widths: [16] }],
  [[0x7a], { addressLines: 26, widths: [8, 16] }],
  [[0xa0, 0x40, 0x1f], { addressLines: 0, widths: [8], ranges: [{ base: '0x0000', length: 32 }] }],
  [[0xa0, 0x10, 0x70], { addressLines: 0, widths: [8], ranges: [{ base: '0x0070', length: 1 }] }],
  [
    [0xa0, 0xf0, ...u32(0x1000300), ...u32(0xffff)],
    { addressLines: 0, widths: [8], ranges: [{ base: '0x1000300', length: 0x10000 }] },
  ],
])('I/O %j', (bytes, io) => {
  expect(stated(0x08, ...bytes)).toStrictEqual({ io });
});

it.each([
  [[0x4f], { modes: ['pulse'], lines: [15] }],
  [[0x30, 0x29, 0x80], { modes: ['level'], mask: '0x8029', lines: [0, 3, 5, 15] }],
  [[0x15, 0, 0], { modes: [], mask: '0x0000', lines: [], others: ['NMI', 'bus error'] }],
  [[0x1a, 0, 0], { modes: [], mask: '0x0000', lines: [], others: ['I/O check', 'vendor'] }],
])('IRQ %j', (bytes, irq) => {
  expect(stated(0x10, ...bytes)).toStrictEqual({ irq });
});

it.each([
  [0x20, [0x00, 0x01], [{ length: 0x10000, cardAddress: '0x0000' }]],
  [0x40, [0x08, 0x00, 0x40, 0x01], [{ length: 0x800, cardAddress: '0x14000' }]],
  [
    0x60,
    [0x69, 1, 0, 0, 1, 2, 3, 0, 0],
    [
      { length: 0x100, cardAddress: '0x1000000' },
      { length: 0x200, cardAddress: '0x0300' },
    ],
  ],
])('memory in the form %i', (form, bytes, memory) => {
  expect(stated(form, ...bytes)).toStrictEqual({ memory });
});

it('passes the bytes that extend the features, and misses one that is announced', () => {
  expect(stated(0x80, 0x90, 0x80, 0x00)).toEqual({ features: ['read-only'] });
  expect(decoded(0x1b, [0, 0x80, 0x90]).complete).toBe(false);
});
