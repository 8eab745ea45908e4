import { describe, expect, it } from 'vitest';
import { attempt } from '../../../../src/buses/pccard/cis/body.js';
import { isKnownCode, tupleName } from '../../../../src/buses/pccard/cis/codes.js';
import { decoded, text, u32 } from './images.js';

const SKIPPED = undefined;

describe('a device', () => {
  const devices = (...body) => decoded(0x01, body).fields.devices;

  it('has a type', () => {
    const types = [0, 1, 2, 3, 4, 5, 6, 7, 8, 13].map((type) => devices(type << 4, 0, 0xff)[0].type);
    expect(types.join(' ')).toBe('none ROM OTP EPROM EEPROM flash SRAM DRAM reserved-8 function-specific');
  });

  it('has one of four speeds, or none', () => {
    const speeds = [0, 1, 2, 3, 4, 5, 6].map((speed) => devices(0x60 + speed, 0)[0].speedNs);
    expect(speeds).toEqual([null, 250, 200, 150, 100, null, null]);
  });

  it('may give its speed in a byte of its own', () => {
    const speeds = Array.from({ length: 15 }, (_, index) => devices(0x67, 8 * (index + 1) + 2, 0)[0].speedNs);
    expect(speeds).toEqual([100, 120, 130, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600, 700, 800]);
  });

  it.each([
    [0x00, 512],
    [0x01, 2048],
    [0x38, 4096],
    [0x0d, 1 << 20],
    [0xfe, 64 << 20],
    [0x07, null],
  ])('with the size byte %i holds %j bytes', (size, bytes) => {
    expect(devices(0x61, size, 0xff)).toEqual([{ type: 'SRAM', ignoresWriteProtect: false, speedNs: 250, bytes }]);
  });

  it('has its size after all extensions of its speed and its type', () => {
    expect(devices(0xef, 0xa2, 0x81, 0x02, 0x83, 0x04, 0x01, 0xff)).toEqual([
      { type: 'extended', ignoresWriteProtect: true, speedNs: 150, bytes: 2048 },
    ]);
  });

  it('is not listed for a card without memory, but a hole is', () => {
    expect(decoded(0x01, [0x00, 0xff])).toMatchObject({ fields: { devices: [] }, complete: true, remarks: [] });
    expect(devices(0x00, 0x01, 0x53, 0x00, 0xff, 0x61, 0x00).map(({ type }) => type)).toEqual(['none', 'flash']);
  });
});

const ROM = { type: 'ROM', ignoresWriteProtect: false, speedNs: 200, bytes: 512 };
const GEOMETRY = { busWidth: 2, eraseBlock: 65536, readBlock: 1, writeBlock: 4, partition: 8, interleave: 16 };
const CHIPS = [
  { manufacturer: '0x89', device: '0xa2' },
  { manufacturer: '0x01', device: '0x3d' },
];

it.each([
  ['DEVICE_A', 0x17, [0x12, 0, 0xff], { devices: [ROM] }],
  ['DEVICE_OC', 0x1c, [0x03, 0x12, 0, 0xff], { conditions: ['WAIT#', '3.3 V'], devices: [ROM] }],
  ['DEVICE_OA', 0x1d, [0x84, 0x00, 0x12, 0], { conditions: ['low voltage'], devices: [ROM] }],
  ['DEVICE_GEO', 0x1e, [2, 17, 1, 3, 4, 5], { geometry: [GEOMETRY] }],
  ['DEVICE_GEO_A', 0x1f, [2, 17, 1, 3, 4, 5, 2, 17, 1, 3, 4, 5, 0xff], { geometry: [GEOMETRY, GEOMETRY] }],
  ['JEDEC_C', 0x18, [0x89, 0xa2, 0x01, 0x3d], { jedec: CHIPS }],
  ['JEDEC_A', 0x19, [0xff], { jedec: [] }],
  ['VERS_1', 0x15, [4, 1, ...text('Café', '', 'B'), 0xff], { version: '4.1', strings: ['Café', '', 'B'] }],
  ['VERS_1', 0x15, [5, 0, 0x41, 0xff, 0x42], { version: '5.0', strings: ['A'] }],
  ['ALTSTR', 0x16, [...text('A'), 0x42], { strings: ['A', 'B'] }],
  ['VERS_2', 0x40, [1, ...Array(8).fill(SKIPPED), ...text('V', 'I')], { version: '1', vendor: 'V', info: 'I' }],
  ['VERS_2', 0x40, Array(9).fill(0), { version: '0', vendor: '', info: '' }],
  ['MANFID', 0x20, [0x01, 0x00, 0xcd, 0xab], { manufacturer: '0x0001', card: '0xabcd' }],
  ['FUNCID', 0x21, [6, 1], { functionId: 6, functionName: 'network', post: true, rom: false }],
  ['FUNCID', 0x21, [9, 2], { functionId: 9, functionName: 'function 0x09', post: false, rom: true }],
  ['CONFIG', 0x1a, [0x00, 0xc5, 0x80, 0x03], { lastIndex: 5, configBase: '0x0080', registerMask: '0x0003' }],
  [
    'CONFIG',
    0x1a,
    [0x23, 0x3f, ...u32(0x3020100), 1, 2, 3, 4, 5, 6, 7, 8, 9],
    { lastIndex: 63, configBase: '0x3020100', registerMask: '0x90807060504030201' },
  ],
  ['LINKTARGET', 0x13, [0x43, 0x49, 0x53, 0x21], { signature: 'CIS' }],
  ['CHECKSUM', 0x10, [0xf0, 0xff, 0x00, 0x01, 0x5a], { checksum: { offset: -16, length: 256, sum: '0x5a' } }],
  ['LONGLINK_A', 0x11, u32(0x400), { links: [{ space: 'attribute', address: '0x0400' }] }],
  ['LONGLINK_C', 0x12, u32(0x1020304), { links: [{ space: 'common', address: '0x1020304' }] }],
  ['LONGLINK_MFC', 0x06, [1, 1, ...u32(9)], { links: [{ space: 'common', address: '0x0009' }] }],
  ['DATE', 0x44, [1, 2, 3, 4], {}],
])('decodes %s', (name, code, body, fields) => {
  const tuple = decoded(code, body);
  expect([tuple.name, tuple.complete, tuple.fields]).toEqual([name, true, fields]);
});

it('names the functions', () => {
  const names = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((id) => decoded(0x21, [id, 0]).fields.functionName);
  expect(names.join()).toBe('multifunction,memory,serial port,parallel port,fixed disk,video,network,AIMS,SCSI');
});

it.each([
  [0x7f, 'UNKNOWN_0x7f', false],
  [0x80, 'VENDOR_0x80', false],
  [0x8f, 'VENDOR_0x8f', false],
  [0x90, 'SPCL', true],
  [0x91, 'UNKNOWN_0x91', false],
  [0xff, 'END', true],
])('calls code %i %s', (code, name, known) => {
  expect([tupleName(code), isKnownCode(code)]).toEqual([name, known]);
});

describe('a body that cannot be decoded to its end', () => {
  const short = (name) => [`${name} at attribute 0x0000 is too short for what it announces`];

  it.each([
    [0x20, [1, 0, SKIPPED, 0], { manufacturer: '0x0001' }, []],
    [0x20, [1, 0, 2], { manufacturer: '0x0001' }, short('MANFID')],
    [0x40, Array(8).fill(0), { version: '0' }, short('VERS_2')],
    [0x01, [0x12, 0, 0x12], { devices: [ROM] }, short('DEVICE')],
    [
      0x01,
      [0x67, 0x02, 0],
      { devices: [] },
      ['DEVICE at attribute 0x0000 is malformed: a speed has the reserved mantissa 0'],
    ],
  ])('keeps what came before: code %i, %j', (code, body, fields, remarks) => {
    const tuple = decoded(code, body);
    expect([tuple.complete, tuple.fields, tuple.remarks]).toEqual([false, fields, remarks]);
  });

  it("is told apart from a decoder's own failure", () => {
    const broken = () => {
      throw new RangeError('a bug');
    };
    expect(() => attempt([], broken)).toThrow('a bug');
  });
});
