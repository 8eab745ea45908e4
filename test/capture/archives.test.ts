import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { sessionArchive } from '../../src/capture/archive/archive.js';
import { LIMITS } from '../../src/capture/limits.js';
import { isSaleaeFolder, openSaleaeFolder } from '../../src/capture/saleae/folder.js';
import { openSource } from '../../src/capture/source.js';
import { readCis } from '../../src/check/cis.js';
import { readRegisters } from '../../src/check/registers.js';
import { InputError } from '../../src/common/errors.js';
import { ARCHIVES, dsviewOf, saleaeAnalogOf, saleaeDigitalOf, sigrokOf } from './archives.js';
import { read, zipOf } from './support.js';

const root = mkdtempSync(join(tmpdir(), 'buslint-test-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'export-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** What a reader gives the digitiser: each row is a time and every channel's level or volts. */
async function raw(capture) {
  const { channels } = capture;
  const taps = channels.map(({ kind }, channel) => {
    return { channel, bit: 0, width: kind === 'analog' ? 32 : 1, word: channel, shift: 0, invert: false };
  });
  const rows = [];
  const gaps = [];
  const reading = capture.read({ taps, words: taps.length, everyRow: true }, (batch) => {
    const { count, stride, times, values, gapSince } = batch;
    const volts = new Float32Array(values.buffer);
    if (gapSince !== undefined) gaps.push([gapSince, times[0]]);
    for (let row = 0; row < count; row++) {
      const cell = ({ kind }, word) =>
        kind === 'analog' ? volts[row * stride + 2 * word] : values[row * stride + 2 * word] & 1;
      rows.push([times[row], ...channels.map(cell)]);
    }
  });
  let step = await reading.next();
  while (!step.done) step = await reading.next();
  return { names: channels.map(({ name }) => name), rows, gaps, ...step.value };
}
const rawSession = async (content, options = {}) =>
  raw(await sessionArchive.open(await openSource({ name: 'test', content }), options));
const rawFolder = async (files, options = {}) => raw(await openSaleaeFolder(folderOf(files), options));
const changesOf = (levels) => levels.flatMap((level, at) => (level === levels[at - 1] ? [] : `${at} ${level}`));

describe('sigrok analog channels', () => {
  it('keep step with the logic, however their members are split', async () => {
    const session = sigrokOf({ probes: ['A'], logic: [1, 1, 0], analog: { V: [0.5, 1.5, -2] }, split: 5 });
    expect((await rawSession(session)).rows.join(' ')).toBe('0,1,0.5 1,1,1.5 2,0,-2');
  });

  it('have no value after their end', async () => {
    const remarks = [];
    const { rows } = await rawSession(sigrokOf({ analog: { U: [1], V: [2, 3] } }), {
      onRemark: (r) => remarks.push(r),
    });
    expect(rows.join(' ')).toBe('0,1,2 1,NaN,3');
    expect(remarks.join()).toMatch(/from 1 to 2 samples/);
  });
});

describe('DSView', () => {
  it('gives back the samples in both layouts', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 90 })), { minLength: 1 }),
        fc.record({ oldest: fc.boolean(), block: fc.integer({ min: 3, max: 40 }), stored: fc.boolean() }),
        async (runs, layout) => {
          const units = runs.flatMap(([unit, length]) => Array(length).fill(unit));
          const file = dsviewOf({ A: units.map((unit) => unit & 1), B: units.map((unit) => unit >> 1) }, layout);
          const rows = changesOf(units.map((unit) => `${unit & 1} ${unit >> 1}`));
          expect(await read(file)).toMatchObject({ rows, end: units.length, resolution: { ns: 40 }, remarks: [] });
        },
      ),
      { numRuns: 30 },
    ));

  it('carries a level from one block of samples to the next', async () => {
    const plane = Buffer.alloc(600_000, 0xff).fill(0, 1 << 19);
    const { rows } = await read(zipOf({ header: '[header]\nprobe7 = A', 'L-7/0': plane }));
    expect(rows).toEqual(['0 1', `${8 << 19} 0`]);
  });

  it('refuses other modes and missing blocks', async () => {
    await expect(read(dsviewOf({ A: [0] }, { mode: 1 }))).rejects.toThrow(/oscilloscope mode.*CSV/);
    await expect(read(dsviewOf({ A: [0] }, { keys: ['total blocks = 1e9'] }))).rejects.toThrow(/L-0\/1: .* missing/);
  });
});

describe('Saleae', () => {
  const digital = (times, more = {}) => saleaeDigitalOf([{ end: 1e-6, times, ...more }]);

  it('merges a folder by time, and names channels as Logic 2 does', async () => {
    const path = folderOf({
      'digital_10.bin': digital([2e-7, 3e-7], { level: 1 }),
      'digital_3.bin': digital([1e-7, 3e-7]),
      'SCL.bin': digital([]),
      'notes.txt': 'x',
    });
    expect(await read(undefined, { path })).toMatchObject({
      channels: [{ name: 'Channel 3' }, { name: 'Channel 10' }, { name: 'SCL' }],
      rows: ['0 0 1 0', '100 1 1 0', '200 1 0 0', '300 0 1 0'],
      end: 1000,
      remarks: [expect.stringMatching(/without 1 other file, such as notes.txt/)],
    });
    await expect(readCis(path)).rejects.toThrow(/^(?!.*this is a folder).*export-/);
    await expect(readRegisters(path)).rejects.toThrow(/^(?!.*this is a folder).*export-/);
  });

  it('loses no edge between batches', async () => {
    const times = (step) => Array.from({ length: 9000 }, (_, edge) => (edge + 1) * step * 1e-9);
    const files = { 'digital_0.bin': digital(times(2), { end: 1 }), 'digital_1.bin': digital(times(3), { end: 1 }) };
    const levels = Array.from(
      { length: 27_001 },
      (_, ns) => `${Math.min(9000, ns >> 1) & 1} ${Math.floor(ns / 3) & 1}`,
    );
    expect((await read(undefined, { path: folderOf(files) })).rows.join()).toBe(changesOf(levels).join());
  });

  it('takes time between chunks for a gap, unless they touch', async () => {
    const chunks = [
      { end: 1e-6, times: [5e-7] },
      { begin: 1e-6, end: 2e-6, level: 1, times: [] },
      { begin: 5e-6, end: 6e-6, times: [6e-6] },
    ];
    const { rows, gaps, end, resolution } = await rawFolder({ 'digital_0.bin': saleaeDigitalOf(chunks, 1) });
    expect(rows.join(' ')).toBe('0,0 500,1 1000,1 5000,0 6000,1');
    expect({ gaps, end, resolution }).toEqual({
      gaps: [[2000, 5000]],
      end: 6000,
      resolution: { ns: 10, source: 'stated' },
    });
  });

  it.each([0, 1])('interpolates volts of version %i at digital edges', async (version) => {
    const analog = saleaeAnalogOf([{ rate: 1e7, downsample: 4, volts: [0, 4, 2] }], version);
    const { names, rows } = await rawFolder({ 'analog_0.bin': analog, 'digital_0.bin': digital([1e-7]) });
    expect(names).toEqual(['Channel 0', 'Channel 0 analog']);
    expect(rows.join(' ')).toBe('0,0,0 100,1,1 400,1,4 800,1,2');
  });

  it('ends a cut file at its last edge, whatever it declares', async () => {
    const result = await read(digital([1e-7, 2e-7, 3e-7], { count: 2 ** 60 }).subarray(0, -3));
    expect(result).toMatchObject({
      rows: ['0 0', '100 1', '200 0'],
      end: 200,
      remarks: [expect.stringMatching(/cut short/)],
    });
  });

  it('refuses damage with its offset', async () => {
    await expect(read(digital([2e-7, 1e-7]))).rejects.toThrow(/offset 52: time runs backwards/);
    await expect(read(digital([Number.NaN]))).rejects.toThrow(/offset 44: an edge lies outside/);
    await expect(read(digital([1e-7, 2e-7], { count: 1 }))).rejects.toThrow(/offset 52: the file goes on/);
    await expect(read(saleaeAnalogOf([{ rate: 0, volts: [1] }]))).rejects.toThrow(/offset 16: the sample rate/);
    await expect(read(saleaeDigitalOf([], 2))).rejects.toThrow(/version 2/);
    await expect(rawFolder({ 'digital_0.bin': digital([]), 'digital_1.bin': 'spoiled' })).rejects.toThrow(/digital_1/);
    const apart = { 'digital_0.bin': digital([]), 'digital_1.bin': digital([], { begin: 1, end: 2 }) };
    await expect(rawFolder(apart)).rejects.toThrow(/no time at which all/);
  });

  it('tells its folders from others', async () => {
    const folder = folderOf({ 'digital_0.bin': digital([]) });
    const others = [folderOf({ 'a.vcd': '', 'card.bin': 'cis' }), join(folder, 'digital_0.bin'), join(root, 'absent')];
    expect(await Promise.all([folder, ...others].map(isSaleaeFolder))).toEqual([true, false, false, false]);
  });
});

describe('zip archives', () => {
  it.each([
    ['meta.json', /Saleae.*\.sal.*Export Raw Data/],
    ['xl/workbook.xml', /Excel.*CSV/],
    ['boot.vcd', /holds "boot.vcd".*Unpack/],
  ])('are named if they hold %s', (name, message) => expect(read(zipOf({ [name]: 'x' }))).rejects.toThrow(message));

  it.each(['mixed.sr', 'blocks.dsl', 'oldest.dsl'])('give a true beginning of %s wherever it is cut', async (name) => {
    const whole = await rawSession(ARCHIVES[name]);
    let used = 0;
    for (let size = 40; size < ARCHIVES[name].length; size += 13) {
      const remarks = [];
      const cut = await rawSession(ARCHIVES[name].subarray(0, size), { onRemark: (r) => remarks.push(r) }).catch(
        (error) => {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/cut short/);
        },
      );
      if (!cut) continue;
      used++;
      expect(remarks.join()).toMatch(/cut short/);
      expect(cut.rows).toEqual(whole.rows.slice(0, cut.end).map((row) => row.slice(0, 1 + cut.names.length)));
    }
    expect(used).toBeGreaterThan(10);
  });

  it('are refused past a limit', async () => {
    const session = (metadata) => read(zipOf({ version: '2', metadata: `[device 1]\n${metadata}` }));
    await expect(session(' '.repeat(LIMITS.metadataSize))).rejects.toThrow(/member metadata: .*limit/);
    await expect(session('probe1=A\ncapturefile=l\nunitsize=999999999')).rejects.toThrow(/limit of 128/);
    await expect(session(Array.from({ length: 1025 }, (_, n) => `analog${n}=V`).join('\n'))).rejects.toThrow(
      /limit of 1024/,
    );
  });

  it('never have their member names used as paths', async () => {
    const folder = folderOf({ outside: Buffer.from([1, 0]) });
    mkdirSync(join(folder, 'inner'));
    const path = join(folder, 'inner', 'a.sr');
    const members = { version: '2', metadata: '[device 1]\ncapturefile=../outside\nunitsize=1\nprobe1=A' };
    writeFileSync(path, zipOf(members));
    await expect(read(undefined, { path })).rejects.toThrow(/samples are missing/);
    writeFileSync(path, zipOf({ ...members, '../outside': [0, 1], '../new': 'x', [join(folder, 'absolute')]: 'x' }));
    expect((await read(undefined, { path })).rows).toEqual(['0 0', '1 1']);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['inner', join('inner', 'a.sr'), 'outside']);
  });

  it('are read from a pipe even if too large to hold', async () => {
    const logic = Buffer.alloc(17 << 20).fill(1, 17e6);
    const { rows } = await read(sigrokOf({ probes: ['A'], logic, split: 1 << 22, stored: true }));
    expect(rows).toEqual(['0 0', '17000000 1']);
  });
});
