import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readCis } from '../../src/index.js';
import { networkCard, readsOf } from '../buses/pccard/cis/images.js';
import { buslint, folder, serialVcd } from './support.js';

const WIDTHS = { A: 26, D: 16, CE1: 1, CE2: 1, REG: 1, OE: 1, WE: 1, IORD: 1, IOWR: 1, CD1: 1, CD2: 1, VS1: 1, VS2: 1 };

/** A VCD of 8-bit reads. A step is a socket with its reads, or with `swap` for a removal and an insertion. */
function capture(...steps) {
  const sockets = [...new Set(steps.map(([socket]) => socket))];
  const lines = ['$version Icarus Verilog $end', '$timescale 1 ns $end'];
  for (const socket of sockets) {
    for (const [pin, width] of Object.entries(WIDTHS))
      lines.push(`$var wire ${width} ${socket}${pin} ${socket}_${pin} $end`);
  }
  lines.push('$enddefinitions $end');
  let time = 0;
  const set = (socket, pins, hold) => {
    lines.push(`#${time}`, ...Object.entries(pins).map(([pin, value]) => `b${value.toString(2)} ${socket}${pin}`));
    time += hold;
  };
  const idle = { A: 0, D: 0, CE1: 1, CE2: 1, REG: 1, OE: 1, WE: 1, IORD: 1, IOWR: 1, CD1: 0, CD2: 0, VS1: 1, VS2: 1 };
  for (const socket of sockets) set(socket, idle, 1000);
  for (const [socket, reads] of steps) {
    if (reads === 'swap') for (const level of [1, 0]) set(socket, { CD1: level, CD2: level }, 1e9);
    else {
      for (const [, address, byte] of reads) {
        set(socket, { A: address, REG: 0, CE1: 0 }, 100);
        set(socket, { OE: 0, D: byte }, 400);
        set(socket, { OE: 1 }, 100);
        set(socket, { CE1: 1, REG: 1 }, 100);
      }
    }
  }
  return `${lines.join('\n')}\n#${time}\n`;
}

const cis = (content, ...options) => buslint(['cis', folder({ input: content })('input'), ...options]);
const json = async (content, ...options) => JSON.parse((await cis(content, '--format', 'json', ...options)).stdout);

it('prints a binary readably', async () => {
  const { status, stdout, stderr } = await cis(Buffer.from(networkCard()));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const line of [
    '"Example", "Net"',
    'flash, 150 ns, 4 KiB',
    'VCC: 3.3 V nominal',
    'I/O: 0x0280-0x028f, 10 address lines, 8 or 16 bits',
    'IRQ: 3 5 10, level',
    'bytes: de ad',
  ]) {
    expect(stdout).toContain(line);
  }
});

it('finds the same tuples in a binary, a dump with odd addresses, a capture and a stream', async () => {
  const { tuples } = await json(Buffer.from(networkCard()));
  const vcd = capture(['A', readsOf(networkCard())]);
  expect(await json(Buffer.from(networkCard().flatMap((byte) => [byte, 0xff])))).toMatchObject({ tuples });
  expect(await json(vcd)).toMatchObject({ tuples, socket: 'a', complete: true });
  const content = Readable.from(vcd.match(/.{1,999}/gs).map((part) => Buffer.from(part)));
  expect(await readCis({ name: 'stream', content })).toMatchObject({ tuples });
});

it('shows the card of which most was read, and how to see the other socket', async () => {
  const vcd = capture(['A', readsOf(networkCard('One')).slice(0, 25)], ['B', readsOf(networkCard('Two'))]);
  expect(await cis(vcd)).toMatchObject({
    stdout: expect.stringContaining('"Two"'),
    stderr: expect.stringContaining('not shown: --socket a --card 1 (Example One'),
  });
  expect((await json(vcd, '--socket', 'A')).strings).toEqual(['Example', 'One']);
});

it('does not complete a card with the bytes of one that was removed', async () => {
  const reads = readsOf(networkCard());
  const vcd = capture(['A', reads], ['A', 'swap'], ['A', reads.slice(0, 9)]);
  expect(await json(vcd, '--card', '2')).toMatchObject({ strings: [null], manufacturer: null });
  expect(await cis(vcd, '--card', '3')).toMatchObject({ status: 2, stderr: expect.stringContaining('no card 3') });
});

it('lists the bytes of a capture that starts inside the chain, without decoding them', async () => {
  expect(await json(capture(['A', readsOf(networkCard()).slice(7, 10)]))).toMatchObject({
    tuples: [],
    unplaced: [{ address: '0x000e', bytes: '15 10 04' }],
  });
});

it.each([
  [/is empty/, ''],
  [/holds no read of attribute memory/, gzipSync(serialVcd())],
  [/not a capture/, Buffer.alloc(300)],
  [/line 3: the file ends inside/, serialVcd().slice(0, 70)],
  [/no read of attribute memory/, serialVcd()],
  [/not a socket/, serialVcd(), '--socket', 'c'],
])('refuses with %s', async (message, content, ...options) => {
  expect(await cis(content, ...options)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
