import fc from 'fast-check';
import { expect, it } from 'vitest';
import { captureInfo } from '../../src/check/info.js';
import { Drawing } from '../../src/synth/drawing.js';
import { toVcd } from '../../src/synth/vcd.js';

const infoOf = (content, options = {}) => captureInfo({ name: 'drawn', content }, options);
const vcd = (variables, body) =>
  `$version Icarus Verilog $end $timescale 10 ns $end $scope module top $end ${variables} $upscope $end $enddefinitions $end\n${body}\n`;

it('tells the extent, the resolution, the buses and the roles', async () => {
  const info = await infoOf(
    vcd(
      '$var wire 1 c SCL $end $var wire 1 d SDA $end $var wire 8 v count $end',
      '#2 1c 1d b0 v #5 0d #7 0c #9 1c #30',
    ),
  );
  expect(info).toMatchObject({
    format: 'vcd',
    timeBase: 'time',
    start: 20,
    end: 300,
    duration: 280,
    resolution: 0,
    resolutionSource: 'simulator',
    buses: ['serial'],
    roles: { 'serial.scl': 'top.SCL', 'serial.sda': 'top.SDA' },
  });
  expect(info.channels).toEqual([
    { name: 'top.SCL', kind: 'logic', width: 1, edges: 2 },
    { name: 'top.SDA', kind: 'logic', width: 1, edges: 1 },
    { name: 'top.count', kind: 'logic', width: 8 },
  ]);
});

it('takes neither x nor z for a level, and counts a wire under each of its names', async () => {
  const info = await infoOf(
    vcd('$var wire 1 a one $end $var wire 1 a alias $end', '#0 xa #1 1a #2 xa #3 1a #4 0a #5 za #6 0a'),
  );
  expect(info.channels.map(({ edges }) => edges)).toEqual([1, 1]);
  expect(info.buses).toEqual([]);
});

it('reads a file with no one-bit channel', async () => {
  expect(await infoOf(vcd('$var wire 8 v count $end', '#0 b0 v #4 b1 v'))).toMatchObject({ end: 40 });
});

it('counts the edges of any number of wires', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(9), { minLength: 1, maxLength: 100, size: 'max' }), async (counts) => {
      const drawing = new Drawing();
      for (const [wire, count] of counts.entries()) {
        drawing.declare(`w${wire}`, 1, wire % 2);
        for (let edge = 1; edge <= count; edge++) drawing.set(`w${wire}`, 10 * edge + (wire % 3), (wire + edge) % 2);
      }
      expect((await infoOf(toVcd(drawing))).channels.map(({ edges }) => edges)).toEqual(counts);
    }),
  );
});
