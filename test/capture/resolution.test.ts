import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read, vcdOf } from './support.js';

const toggling = (times, header) => vcdOf(times.map((time, index) => `#${time} ${index % 2}!\n`).join(''), header);
const sums = (steps) => steps.map((_, index) => steps.slice(0, index).reduce((sum, step) => sum + step, 0));
const series = (count, timeOf) => Array.from({ length: count }, (_, index) => timeOf(index));

it.each([
  ['$comment Acquisition with 7/8 channels at 8 MHz $end', 125, 'stated', 125],
  ['$comment Acquisition with 2/2 channels at 33333333.333333332 Hz $end', 30, 'stated', 30],
  ['$comment Acquisition with 7/8 channels at 16 MHz $end', 62.5, 'stated', 63.5],
  ['$version Icarus Verilog $end', 0, 'simulator', 0],
  ['$version buslint synth $end', 0, 'simulator', 0],
  ['$version GTKWave Analyzer v3.3 $end', 50, 'inferred', 50],
  ['$version QUARTUS_VCD_EXPORT 1.0 $end', 50, 'inferred', 50],
])('with %s the resolution is %d ns, %s', async (origin, ns, source, uncertainty) => {
  const times = series(20, (index) => 50 * index * index);
  const { resolution, batches } = await read(toggling(times, `${origin} $timescale 1 ns $end`));
  expect(resolution).toEqual({ ns: expect.closeTo(ns, 9), source });
  expect(batches[0].uncertainty).toBe(uncertainty);
});

it('lets the option override the file', async () => {
  const { resolution, batches } = await read(toggling([0, 9], '$version GHDL $end $timescale 1 ps $end'), {
    resolution: 2,
  });
  expect([resolution, batches[0].uncertainty]).toEqual([{ ns: 2, source: 'option' }, 2000]);
});

it('finds the sample rate behind rounded or truncated times', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(3, 6, 12, 16, 24, 48, 96),
      fc.constantFrom(Math.round, Math.floor),
      fc.constantFrom(1, 30, 120),
      fc.uniqueArray(fc.integer({ min: 2, max: 400 }), { minLength: 40, maxLength: 80 }),
      async (megahertz, round, shortest, gaps) => {
        const samples = sums([5, shortest, shortest + 1, ...gaps.map((gap) => shortest + gap)]);
        const { resolution, batches } = await read(toggling(samples.map((at) => round((at * 1000) / megahertz))));
        expect(resolution.ns).toBeCloseTo(1000 / megahertz, 6);
        expect(batches[0].uncertainty).toBeCloseTo(1000 / megahertz + 1, 6);
      },
    ),
  ));

it('finds 24 MS/s where rounding leaves every interval even', async () => {
  const times = sums(series(60, (index) => [5000, 5042, 4958, 10_000, 1042, 3958][index % 6]));
  expect((await read(toggling(times))).resolution.ns).toBeCloseTo(41.667, 2);
});

it('sees that a 33 MHz clock was sampled at 24 MS/s', async () => {
  const level = (sample) => Math.floor((sample * 1000) / 24 / 15.01) % 2;
  const edges = series(600, (sample) => sample).filter((sample) => level(sample) !== level(sample - 1));
  const { resolution } = await read(toggling(edges.map((sample) => Math.round((sample * 1000) / 24))));
  expect(resolution.ns).toBeCloseTo(41.667, 2);
});

it.each([
  ['a few timestamps', [0, 1000, 2000, 4000]],
  ['a clock and one output delay', series(300, (index) => 30 * Math.floor(index / 3) + [0, 4, 15][index % 3])],
  ['a few repeated intervals', sums(series(300, (index) => [1000, 4200, 5201][index % 3]))],
])('invents no grid from %s', async (_, times) => {
  expect((await read(toggling(times))).resolution.ns).toBe(1);
});

it('counts the timestamps of channels that are not tapped', async () => {
  const body = series(40, (index) => `#${5 * index} ${index % 4 ? `b${index % 2} "` : `${(index / 4) % 2}!`}\n`);
  expect((await read(vcdOf(body.join('')), { only: ['a'] })).resolution.ns).toBe(5);
});

it('widens the margin, with one remark, when later edges leave the grid', async () => {
  const times = series(20_000, (index) => 100 * index + (index > 10_000 && index % 2 ? 30 : 0));
  const { batches, remarks } = await read(toggling(times));
  expect(batches.map(({ uncertainty }) => uncertainty)).toEqual([100, 130, 130]);
  expect(remarks).toEqual([expect.stringContaining('off the 100 ns sample grid')]);
});
