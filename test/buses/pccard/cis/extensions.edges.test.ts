import { expect, it } from 'vitest';
import { decoded, tuple, u32 } from './images.js';

const [MEMORY, SERIAL, DISK, NETWORK] = [1, 2, 4, 6];

const funce = (id, ...body) => decoded(0x22, body, tuple(0x21, id, 0));
const extension = (id, ...body) => funce(id, ...body).fields.extension;
const count = (length, first = 0) => Array.from({ length }, (_, index) => first + index);

const UART = { uart: '16450', parity: ['space', 'mark'], dataBits: [5, 6], stopBits: [1.5, 2] };

it.each([
  [SERIAL, [0, 0xe1, 0x03, 0x63], { kind: 'serial port', ...UART }],
  [SERIAL, [8, 1, 0x03, 0x63], { kind: 'data serial port', ...UART }],
  [SERIAL, [9, 1, 0x03, 0x63], { kind: 'fax serial port', ...UART }],
  [SERIAL, [10, 1, 0x03, 0x63], { kind: 'voice serial port', ...UART }],
  [SERIAL, [1], { kind: 'modem capabilities' }],
  [SERIAL, [0x13], { kind: 'fax services' }],
  [SERIAL, [0x84], { kind: 'voice services' }],
  [SERIAL, [5], { kind: 'data modem capabilities' }],
  [SERIAL, [6], { kind: 'fax capabilities' }],
  [SERIAL, [7], { kind: 'voice capabilities' }],
  [
    SERIAL,
    [2, 0xff, 0xff, 0x00, 0x10, 1, 2],
    { kind: 'data modem services', modulation: ['V.34'], errorControl: ['MNP 2-4'], compression: ['MNP 5'] },
  ],
  [
    SERIAL,
    [2, 0, 0, 0, 0, 2, 1],
    { kind: 'data modem services', modulation: [], errorControl: ['V.42'], compression: ['V.42bis'] },
  ],
  [SERIAL, [11], {}],
  [DISK, [1, 1], { kind: 'disk interface', interface: 'ATA' }],
  [DISK, [1, 0], { kind: 'disk interface', interface: '0x00' }],
  [
    DISK,
    [2, 0x0c, 0x05],
    { kind: 'first drive', medium: 'silicon', features: ['unique serial number'], powerModes: ['sleep', 'idle'] },
  ],
  [DISK, [2, 0, 0x0a], { kind: 'first drive', medium: 'rotating', features: [], powerModes: ['standby', 'low-power'] }],
  [DISK, [3, 0x10], { kind: 'second drive', medium: 'rotating', features: ['two drives'] }],
  [DISK, [0x11, 1], {}],
  [NETWORK, [1, 2], { kind: 'LAN technology', technology: 'Ethernet' }],
  [NETWORK, [2, ...u32(100e6)], { kind: 'LAN speed', bitsPerSecond: 100e6 }],
  [NETWORK, [2, ...u32(10e6), 1], { kind: 'LAN speed', bitsPerSecond: 10e6 }],
  [NETWORK, [3, 5], { kind: 'LAN medium', medium: 'fiber' }],
  [NETWORK, [4, 2, 0x0a, 0xb0, 0xff], { kind: 'LAN node', address: '0a:b0' }],
  [NETWORK, [5, 1], { kind: 'LAN connector', connector: '0x01' }],
  [MEMORY, [1, 1], {}],
])('function %i is extended by %j', (id, body, expected) => {
  const { fields, complete } = funce(id, ...body);
  expect([complete, fields.extension]).toStrictEqual([true, { type: body[0], ...expected }]);
});

it('names the UARTs', () => {
  const names = count(7).map((code) => extension(SERIAL, 0, code, 0, 0).uart);
  expect(names.join(' ')).toBe('8250 16450 16550 8251 8530 85230 0x06');
});

it('names the modulations', () => {
  expect(extension(SERIAL, 2, 0, 0, 0xff, 0xff, 0, 0).modulation.join()).toBe(
    'Bell 103,V.21,V.23,V.22,Bell 212A,V.22bis,V.26,V.26bis,V.27bis,V.29,V.32,V.32bis,V.34',
  );
});

it("names a network's technologies and media", () => {
  const technologies = count(8, 1).map((code) => extension(NETWORK, 1, code).technology);
  expect(technologies.join()).toBe('ARCNET,Ethernet,Token Ring,LocalTalk,FDDI,ATM,wireless,0x08');
  expect(count(10, 1).map((code) => extension(NETWORK, 3, code).medium)).toEqual([
    ...['unshielded twisted pair', 'shielded twisted pair', 'thin coax', 'thick coax', 'fiber'],
    ...['900 MHz radio', '2.4 GHz radio', '5 GHz radio', 'diffuse infrared', 'point-to-point infrared'],
  ]);
});

it.each([
  [[10], 10, 'is malformed: its speed has 1 of 4 bytes, so it may not be meant in bits a second'],
  [[0, 0, 1], 65536, 'is malformed: its speed has 3 of 4 bytes, so it may not be meant in bits a second'],
  [[], undefined, 'is too short for what it announces'],
])('remarks on the LAN speed %j', (speed, shown, remark) => {
  const { fields, remarks } = funce(NETWORK, 2, ...speed);
  expect([fields.extension.bitsPerSecond, remarks]).toEqual([shown, [`FUNCE at attribute 0x0008 ${remark}`]]);
});

it.each([
  ['none', [], undefined],
  ['the last', [...tuple(0x21, NETWORK, 0), ...tuple(0x21, DISK, 0), ...tuple(0x80)], 'disk interface'],
  ['one that was not read', [...tuple(0x21, DISK, 0), ...tuple(0x21, undefined, 0)], undefined],
])('goes by the FUNCID before it: %s', (_, before, kind) => {
  expect(decoded(0x22, [1, 1], before).fields.extension.kind).toBe(kind);
});
