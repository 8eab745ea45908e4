import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { InputError } from '../../src/common/errors.js';
import { chunked, read, vcdOf, zipOf } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'buslint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const lines = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index)).join('');
const dump = (count) =>
  vcdOf(lines(count, (n) => `#${7 * n} ${n % 2}!\r\nb${(n % 16).toString(2)} "\n${n % 9 ? '' : '$comment b1 $end\n'}`));
const listing = (count) => `Time [ns],a,d\n${lines(count, (n) => `${7 * n},${n % 2},${(n % 16).toString(16)}\n`)}`;
const session = zipOf({
  version: '2',
  metadata: '[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=A\n',
  'logic-1-1': [0, 1, 1, 0],
});
const outcome = (content) =>
  read(content).catch((error) => (error instanceof InputError ? error.message : Promise.reject(error)));

it('recognises a format by content, not by name', async () => {
  const path = join(folder, 'capture.txt');
  for (const [format, content] of Object.entries({ vcd: `\ufeff${dump(9)}`, csv: listing(9), 'sigrok-sr': session })) {
    writeFileSync(path, content);
    expect(await read(undefined, { path })).toEqual({ ...(await read(content)), format });
  }
});

it('says what is wrong with input that is no capture', async () => {
  await expect(read(undefined, { path: join(folder, 'absent') })).rejects.toThrow(/absent: there is no such file/);
  await expect(read(undefined, { path: folder })).rejects.toThrow(/this is a folder/);
  await expect(read('')).rejects.toThrow(/empty/);
  await expect(read('\x7fELF\0\0')).rejects.toThrow(/not a capture in a known format/);
  await expect(read('$timescale 1 ns $end\n$var wire 1')).rejects.toThrow(/line 2: the file ends inside/);
});

it('gives the same result, or the same complaint, however the input is chunked and wherever it is damaged', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(dump(1200), listing(60), session),
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      fc.nat(200),
      fc.option(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 255 })), { freq: 2 }),
      async (content, sizes, cut, damage) => {
        const whole = Buffer.from(content);
        const bytes = whole.subarray(0, whole.length - (content === session ? 0 : cut));
        if (damage) bytes[damage[0] % bytes.length] = damage[1];
        expect(await outcome(chunked(bytes, sizes))).toEqual(await outcome(bytes));
      },
    ),
  ));

it.each([
  ['VCD', dump],
  ['CSV', listing],
])('cuts a long %s into batches by row count alone', async (_, write) => {
  const content = write(110_000);
  const whole = await read(content);
  expect(whole.batches.map(({ count }) => count)).toEqual([...Array(13).fill(8192), 3504]);
  expect(JSON.stringify(await read(chunked(content, [997, 70_001])))).toBe(JSON.stringify(whole));
});
