import { expect, it } from 'vitest';
import { cardsIn, networkCard, parse, readsOf, TARGET, tuple, twoFunctions, u32 } from './images.js';

it('sums up a card', () => {
  expect(parse(networkCard())).toMatchObject({
    complete: true,
    remarks: [],
    strings: ['Example', 'Net'],
    manufacturer: '0x1234',
    card: '0x5678',
    functions: [
      { id: 6, configBase: '0x0200', extensions: [{ address: '02:00:00:aa:bb:cc' }], entries: [{ index: 5 }] },
    ],
  });
});

it('decodes every part of a configuration entry', () => {
  const power = [0x21, 0xb5, 0x1e, 0x26, 0x01, 0x8e, 0x7d];
  const io = [0xa3, 0x61, 0xf8, 0x03, 0x07, 0xe8, 0x02, 0x00];
  const memory = [0xa8, 0x10, 0x20, 0xd0];
  const [{ fields }] = parse(
    tuple(0x1b, 0xc9, 0xc1, 0xfe, ...power, 0xe5, 0x24, 0x0b, ...io, 0xab, ...memory, 0x28),
  ).tuples;
  expect(fields.entry).toEqual({
    index: 9,
    default: true,
    interface: 'io',
    signals: ['READY', 'WAIT#'],
    vcc: { nominalMv: 3300, peakMa: 200 },
    vpp1: { nominalMv: 12000, highZ: 'allowed' },
    timing: { waitNs: 150_000, readyNs: 10_000 },
    io: {
      addressLines: 3,
      widths: [8],
      ranges: [
        { base: '0x03f8', length: 8 },
        { base: '0x02e8', length: 1 },
      ],
    },
    irq: { modes: ['level', 'shared'], lines: [11] },
    memory: [{ length: 0x1000, cardAddress: '0x2000', hostAddress: '0xd000' }],
    features: ['audio', 'power-down'],
  });
});

it.each([1, 2])('follows multifunction links that count %i for each byte', (scale) => {
  expect(parse(twoFunctions(scale))).toMatchObject({
    remarks: [],
    functions: [
      { id: 2, extensions: [{ uart: '16550', parity: ['odd', 'even'], dataBits: [7, 8], stopBits: [1] }] },
      { id: 4, extensions: [{ interface: 'ATA' }] },
    ],
  });
});

it.each([
  [/loops/, [...TARGET, ...tuple(0x11, ...u32(0)), 0xff]],
  [/no LINKTARGET/, [...tuple(0x11, ...u32(4)), 0xff]],
  [/common 0x0100, which the file does not hold/, [...tuple(0x12, ...u32(0x100)), 0xff]],
  [/breaks off/, networkCard().slice(0, 12)],
  [/MANFID .* too short/, [...tuple(0x20, 1, 2, 3), 0xff]],
  [/address space 7/, [...tuple(0x06, 1, 7, ...u32(0)), 0xff]],
  [/no CIS/, [0xff, 0xff]],
])('remarks %s', (remark, bytes) => {
  expect(parse(bytes).remarks.join('\n')).toMatch(remark);
});

it('shows what the host skipped as unknown', () => {
  const [cis] = cardsIn(readsOf(networkCard()).filter((_, index) => ![20, 27].includes(index)));
  expect(cis).toMatchObject({
    complete: false,
    strings: ['Example', null],
    manufacturer: null,
    functions: [{ id: 6 }],
  });
  expect(cis.tuples[2].body).toBe('xx 12 78 56');
});

it('follows an explicit or implied link into common memory', () => {
  const linked = [...TARGET, ...tuple(0x21, 1, 0), 0xff];
  for (const [link, base] of [
    [tuple(0x12, ...u32(0x801)), 0x801],
    [[], 0],
  ]) {
    const [cis] = cardsIn([...readsOf([...link, 0xff]), ...readsOf(linked, 'common', base)]);
    expect(cis).toMatchObject({ complete: true, functions: [{ name: 'memory' }] });
  }
});

it('never mixes two cards, and takes a second pass for the same card', () => {
  const reads = ['Net', 'Net', 'Nut'].flatMap((name) => readsOf(networkCard(name)));
  expect(cardsIn(reads)).toMatchObject(['Net', 'Nut'].map((name) => ({ complete: true, strings: ['Example', name] })));
});
