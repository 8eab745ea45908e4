import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUSES } from '../../src/buses/buses.js';
import { digitised } from '../../src/capture/analog/analog.js';
import { channelOf } from '../../src/capture/channels.js';
import { RowWriter } from '../../src/capture/rows.js';
import { Precision, sampleTimebase } from '../../src/capture/timebase.js';
import { wire } from '../../src/wiring/wiring.js';
import '../support/seed.js';

const LONG = 150_000;

/** A capture at 1 GS/s. Each signal is a function of the sample number; one called `logic` gives bits. */
function captureOf(signals, length, { format = 'csv', gapAt = -1, ...options }) {
  const channels = Object.keys(signals).map((name, net) => channelOf(name, name === 'logic' ? name : 'analog', 1, net));
  const timebase = sampleTimebase({}, 1e9);
  const sources = Object.values(signals);
  async function* read(plan, consume) {
    const writer = new RowWriter(channels, plan, true, new Precision('test', timebase, options), consume);
    for (let n = 0; n < length; n++) {
      if (n === gapAt) writer.resume(n);
      else writer.advance(n);
      for (const { kind, net } of channels) {
        if (kind === 'logic') writer.put(net, sources[net](n), 0);
        else writer.putVolts(net, sources[net](n));
      }
    }
    yield 1;
    return writer.finish();
  }
  return digitised({ file: 'test', format, channels, axis: timebase.axis, read }, options);
}

/** Rows read `time bits`, the first signal's bit first. */
async function digitise(signals, length, { invert = false, everyRow = false, voltages, ...options } = {}) {
  const capture = captureOf(signals, length, options);
  const taps = capture.channels.map((_, channel) => ({ channel, bit: 0, width: 1, word: 0, shift: channel, invert }));
  const result = { rows: [], gaps: [], uncertainty: 0 };
  const reading = capture.read({ taps, words: 1, everyRow, voltages }, (rows) => {
    const { count, times, values, uncertainty, gapSince } = rows;
    result.uncertainty = uncertainty;
    if (gapSince !== undefined) result.gaps.push([gapSince, times[0]]);
    for (let row = 0; row < count; row++) {
      const bit = ({ shift }) => '01xz'[((values[2 * row] >> shift) & 1) + 2 * ((values[2 * row + 1] >> shift) & 1)];
      result.rows.push(`${Number(times[row].toFixed(2))} ${taps.map(bit).join('')}`);
    }
  });
  let step = await reading.next();
  while (!step.done) step = await reading.next();
  return { ...result, ...step.value };
}

const rowsOf = async (...args) => (await digitise(...args)).rows;
const bitsOf = async (...args) => (await rowsOf(...args)).map((row) => row.split(' ')[1]).join(' ');
const ramp = (from, length) => (n) => 4 * Math.min(1, Math.max(0, (n - from) / length));
const pulse = (from, to) => (n) => Number(n >= from && n < to);

/** Nearly Gaussian, and the same on every run. */
function noiseOf(deviation, seed = 1) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  return () => 2 * deviation * (uniform() + uniform() + uniform());
}

describe('edges', () => {
  it('are interpolated, and merged in order with logic ones', async () => {
    const signals = { slow: ramp(100, 41), fast: ramp(121, 2.5), logic: pulse(110, 300) };
    expect(await rowsOf(signals, 400)).toEqual(['0 000', '110 001', '120.5 101', '122.25 111', '300 110']);
  });

  it('share a time if they lie between the same two samples', async () => {
    expect(await rowsOf({ a: ramp(100, 2.5), b: ramp(100, 3.5) }, 200)).toEqual(['0 00', '101.5 11']);
  });

  it('are steps in a VCD, which adds nothing to the margin', async () => {
    const { rows, uncertainty } = await digitise({ a: ramp(100, 1) }, 200, { format: 'vcd' });
    expect([rows, uncertainty]).toEqual([['0 0', '101 1'], 1]);
  });

  it('stay on the samples where each row is a clock, and can be inverted', async () => {
    expect(await rowsOf({ a: ramp(1, 1) }, 4, { everyRow: true, invert: true })).toEqual(['0 1', '1 1', '2 0', '3 0']);
  });

  it('widen the margin by their time from 30% to 70%, unless a resolution is given', async () => {
    expect((await digitise({ a: ramp(1000, 100) }, 3000)).uncertainty).toBeCloseTo(51);
    expect((await digitise({ a: ramp(1000, 1) }, 3000)).uncertainty).toBeCloseTo(1.5);
    expect((await digitise({ a: ramp(1000, 100) }, 3000, { resolution: 2 })).uncertainty).toBe(2);
  });

  it('count once even if slower than the lookahead', async () => {
    const { rows, uncertainty } = await digitise({ a: (n) => 4 - ramp(100_000, 200_000)(n) }, 500_000);
    expect(rows.map((row) => row.split(' ')[1])).toEqual(['1', '0']);
    expect(Math.abs(Number.parseFloat(rows[1]) - 200_000)).toBeLessThan(uncertainty);
  });

  it('are all found, within the margin, whatever the probe, slope and noise', async () => {
    const gains = fc.constantFrom(0.1, 1, 10);
    const phases = fc.array(fc.integer({ min: 100, max: 400 }), { minLength: 2, maxLength: 8 });
    const slopes = fc.integer({ min: 1, max: 40 });
    await fc.assert(
      fc.asyncProperty(gains, phases, slopes, fc.integer({ min: 1, max: 1e6 }), async (gain, lengths, slope, seed) => {
        const edges = lengths.map((_, index) => lengths.slice(0, index + 1).reduce((sum, length) => sum + length));
        const noise = noiseOf(0.12, seed);
        const clean = (n) => edges.reduce((sum, at, index) => sum + (-1) ** index * ramp(at - slope / 2, slope)(n), 0);
        const { rows, uncertainty } = await digitise({ a: (n) => gain * (clean(n) + noise()) }, edges.at(-1) + 200);
        expect(rows).toHaveLength(edges.length + 1);
        for (const [index, at] of edges.entries()) {
          expect(Math.abs(Number.parseFloat(rows[index + 1]) - at)).toBeLessThan(uncertainty);
        }
      }),
    );
  });
});

describe('thresholds', () => {
  const noise = noiseOf(0.1);

  it.each([
    ['high with noise', () => 3.3 + noise(), '1'],
    ['low with noise', () => 0.1 + noise(), '0'],
    ['flickering between two codes', () => (noise() > 0.1 ? 0.2 : 0), '0'],
    ['low with crosstalk', (n) => (n % 500 === 0 ? 0.7 : 0), '0'],
    ['high with spikes', (n) => (n % 500 === 0 ? 5.5 : 3.3), '1'],
  ])('make no edge of a line that rests %s', async (_, a, bit) => {
    const { rows, thresholds } = await digitise({ a }, LONG);
    expect([rows, thresholds.size]).toEqual([[`0 ${bit}`], 0]);
  });

  it.each([1, 0.1])('find one short pulse after a long rest, at a gain of %d', async (gain) => {
    const a = (n) => gain * (3.3 * (1 - pulse(140_000, 140_004)(n)) + noise());
    expect(await bitsOf({ a }, LONG)).toBe('1 0 1');
  });

  it('ignore overshoot and an overrange sample', async () => {
    const a = (n) => (n === 1020 ? 9.9e37 : n % 100 === 0 ? 7 : 3.3 * pulse(0, 50)(n % 100));
    expect((await digitise({ a }, 5000)).thresholds.get(0)).toBeCloseTo(1.65);
  });

  it('judge a resting line like its attenuated neighbour', async () => {
    expect(await bitsOf({ a: (n) => ramp(50, 1)(n) / 10, b: () => 0.33 }, 100)).toBe('01 11');
  });

  it('mend a wrong guess at a resting level without an edge', async () => {
    const signals = { a: (n) => 0.33 * pulse(0, 140_000)(n), logic: (n) => Number(n < 70_000) & n };
    expect((await bitsOf(signals, LONG)).replace(/(\S)\S/g, '$1').replace(/(\S)( \1)+/g, '$1')).toBe('0 x 1 0');
  });

  it('are asked for if a signal is not referred to ground', async () => {
    const remarks = [];
    await digitise({ a: (n) => 2 * Math.sin(n / 10) }, 1000, { onRemark: (remark) => remarks.push(remark) });
    expect(remarks).toEqual([expect.stringMatching(/a moves by 4 V.*--threshold/)]);
  });

  it('can be given', async () => {
    expect(await rowsOf({ a: ramp(100, 42) }, 300, { threshold: 1 })).toEqual(['0 0', '110.5 1']);
    expect(await bitsOf({ a: (n) => ramp(100, 200)(n) - 2 + noise() / 2 }, 400, { threshold: 0 })).toBe('0 1');
  });
});

describe('missing samples', () => {
  it('are bridged if few, and unknown if many', async () => {
    const a = (n) => (n < 3 || n === 101 || n >= 200 ? Number.NaN : ramp(100, 2)(n));
    expect(await rowsOf({ a }, 300)).toEqual(['0 x', '3 0', '101.01 1', '216 x']);
  });

  it('in a gap make no edge, and voltages are handed on as they are', async () => {
    const batches = [];
    const consume = ({ count, volts, afterGap }) => batches.push([afterGap, ...volts.subarray(0, count)]);
    const { rows, gaps } = await digitise({ a: ramp(1, 1) }, 4, { gapAt: 2, voltages: { channels: [0], consume } });
    expect([rows, gaps]).toEqual([['0 0', '2 1'], [[1, 2]]]);
    expect(batches).toEqual([
      [false, 0, 0],
      [true, 4, 4],
    ]);
  });
});

describe('wiring', () => {
  const tapped = (names, map) => {
    const channels = names.map((name, net) =>
      channelOf(name.replace('~', ''), /~/.test(name) ? 'analog' : 'logic', 1, net),
    );
    const pinouts = BUSES.map(({ pinout }) => pinout);
    const { taps } = wire(channels, pinouts, { file: 'test', map, remark: () => undefined });
    return [...new Set(taps.map(({ channel }) => names[channel]))].sort();
  };

  it('takes analog channels by name, but a logic one first', () => {
    expect(tapped(['~SCL', '~SDA'])).toEqual(['~SCL', '~SDA']);
    expect(tapped(['~SCL', '~sda', 'SDA'])).toEqual(['SDA', '~SCL']);
    expect(tapped(['~A', 'A', '~B'], { 'serial.scl': 'A', 'serial.sda': 'B' })).toEqual(['A', '~B']);
  });

  it('takes them into families', () => {
    const names = ['CLK', 'FRAME#', 'IRDY#', 'TRDY#', '~AD0', 'AD0', '~AD1', 'AD2'];
    for (const map of [{}, { 'pci.ad': 'AD' }]) {
      expect(tapped(names, map).filter((name) => name.includes('AD'))).toEqual(['AD0', 'AD2', '~AD1']);
    }
  });
});
