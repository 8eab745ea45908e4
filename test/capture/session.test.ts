import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read, zipOf } from './support.js';

const metadata = (keys) => `[global]\nsigrok version=0.5.2\n[device 1]\ncapturefile=logic-1\n${keys}\n`;
const oneProbe = metadata('samplerate=1 MHz\nunitsize=1\nprobe1=A');

it('gives back the samples, whatever their size and however they are split and ordered', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(1, 2, 3, 4, 5),
      fc.array(fc.tuple(fc.uint8Array({ minLength: 5, maxLength: 5 }), fc.integer({ min: 1, max: 20 })), {
        minLength: 1,
      }),
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      async (unit, runs, split, stored) => {
        const samples = runs.flatMap(([bytes, length]) => Array(length).fill(bytes.subarray(0, unit)));
        const data = Buffer.concat(samples);
        const members = { version: '2', metadata: metadata(`unitsize=${unit}\nprobe2=A\nprobe${8 * unit}=B`) };
        for (let part = Math.ceil(data.length / split); part > 0; part--) {
          members[`logic-1-${part}`] = data.subarray((part - 1) * split, part * split);
        }
        const levels = samples.map((bytes) => `${(bytes[0] >> 1) & 1} ${bytes[unit - 1] >> 7}`);
        const { rows, end } = await read(zipOf(members, { stored }));
        expect(rows).toEqual(levels.flatMap((level, at) => (level === levels[at - 1] ? [] : `${at} ${level}`)));
        expect(end).toBe(samples.length);
      },
    ),
    { numRuns: 40 },
  ));

it.each([
  [' samplerate = 500 kHz', 2000],
  ['samplerate=1MHz', 1000],
  ['samplerate=2 mHz', 500],
  ['', null],
])('reads version 1 with %j', async (rate, ns) => {
  const session = zipOf({ 'logic-1': [0, 1], version: '1', metadata: metadata(`${rate}\nunitsize = 1\nprobe1 = A`) });
  expect(await read(session)).toMatchObject({ rows: ['0 0', '1 1'], resolution: { ns } });
});

it('lists analog channels', async () => {
  const members = { version: '2', metadata: '[device 1]\nanalog1=CH1\n', 'analog-1-1-1': Buffer.alloc(40) };
  expect(await read(zipOf(members))).toMatchObject({ channels: [{ name: 'CH1', kind: 'analog' }], end: 10 });
});

it('refuses a session that is incomplete or damaged', async () => {
  const whole = zipOf({ version: '2', metadata: oneProbe, 'logic-1-1': 'samples' }, { stored: true });
  const gap = zipOf({ version: '2', metadata: oneProbe, 'logic-1-1': [0], 'logic-1-3': [1] });
  await expect(read(gap)).rejects.toThrow(/logic-1-2: these samples are missing/);
  await expect(read(whole.subarray(0, 60))).rejects.toThrow(/cut short/);
  await expect(read(zipOf({ 'notes.txt': 'x' }))).rejects.toThrow(/not a sigrok session/);
  whole[whole.indexOf('samples')] ^= 1;
  await expect(read(whole)).rejects.toThrow(/wrong checksum/);
});
