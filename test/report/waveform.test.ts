import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawWaveform } from '../../src/report/waveform.js';

const wire = (label, first, times) => ({
  label,
  width: 1,
  changes: [0, ...times].map((time, index) => [time, String((first + index) % 2)]),
});
const clock = wire('CLK', 1, [15, 30, 45, 60, 75, 90, 105, 120, 135]);
const draw = (traces, mark, width = 100) => drawWaveform({ from: 0, to: 150, traces }, mark, width);

describe('a waveform', () => {
  it('points at the first column after the edge, and draws a steady clock evenly', () => {
    const { lines, caret } = draw([clock], 90);
    expect(lines[0].slice(caret - 1, caret + 1)).toBe('▁▔');
    const pulses = lines[0].match(/▁+|▔+/g).slice(1, -1);
    expect(new Set(pulses.map((pulse) => pulse.length)).size).toBe(1);
  });

  it('keeps a change just before the clock edge before it', () => {
    const { lines, caret } = draw([clock, wire('AD', 0, [89.999])], 90);
    expect(lines[1].indexOf('▔')).toBe(caret - 1);
    expect(lines[0][caret - 1]).toBe('▁');
  });

  it('shows every pulse, however short', () => {
    const times = fc.uniqueArray(fc.integer({ min: 1, max: 149_999 }), { maxLength: 20 });
    fc.assert(
      fc.property(times, (picoseconds) => {
        const edges = picoseconds.flatMap((ps) => [ps / 1000, ps / 1000 + 1e-4]).sort((a, b) => a - b);
        const { lines } = draw([wire('W', 0, edges)], 75, 100_000);
        expect(lines[0].match(/▔+/g) ?? []).toHaveLength(picoseconds.length);
      }),
    );
  });

  it('spells out vectors, and shows x and z', () => {
    const ad = {
      label: 'AD',
      width: 32,
      changes: [
        [0, 'zzzzzzzz'],
        [32, '90000040'],
        [62, 'dead00xx'],
        [92, 'xxxxxxxx'],
      ],
    };
    const par = {
      label: 'PAR',
      width: 1,
      changes: [
        [0, 'z'],
        [62, 'x'],
        [92, '1'],
      ],
    };
    const { lines } = draw([clock, ad, par], 90);
    expect(lines[1]).toMatch(/^AD +z+│90000040 *│dead00xx *│x+$/);
    expect(lines[2]).toMatch(/^PAR +z+x+▔+$/);
  });

  it('marks a value that does not fit as cut', () => {
    const ad = {
      label: 'AD',
      width: 32,
      changes: [
        [0, '00000000'],
        [60, '12345678'],
        [67, '00000000'],
      ],
    };
    expect(draw([ad], 60).lines[0]).toMatch(/│1\d{0,5}…│/);
  });

  it('stays within its width and keeps the mark in view', () => {
    const busy = wire(
      'W',
      0,
      Array.from({ length: 1000 }, (_, index) => (index + 1) / 7),
    );
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 150 }), fc.integer({ min: 40, max: 120 }), (mark, width) => {
        const { lines, caret } = draw([clock, busy], mark, width);
        expect(lines.map((line) => line.length)).toEqual([width, width]);
        expect(lines[0][caret]).toMatch(/[▁▔]/);
      }),
    );
  });

  it('draws a single moment', () => {
    expect(drawWaveform({ from: 0, to: 0, traces: [wire('W', 1, [])] }, 0, 80)).toEqual({ lines: ['W  ▔'], caret: 3 });
  });
});
