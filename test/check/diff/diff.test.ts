import { expect, test } from 'vitest';
import { diffCaptures } from '../../../src/check/diff/diff.js';
import { formatDiff } from '../../../src/report/diff.js';
import { toVcd } from '../../../src/synth/vcd.js';
import { buslint, folder, serialVcd } from '../../cli/support.js';
import { diff, draw, pci, read, serial, write, writes } from './support.js';

const kinds = ({ differences }) => differences.map(({ kind }) => kind);
const times = (count, steps) => Array(count).fill(steps).flat();
const around = (steps) => pci([...writes(0, 4), ...steps, ...writes(4, 8)]);
const port = (command, address, value, byteEnables) => ({ command, address, data: [value], byteEnables });
const indexed = (value) => [port('io-write', 0x70, 10, 1), port('io-read', 0x71, value << 8, 2)];

test.each([
  [
    'split bursts',
    [write(0x40, 1, 2, 3)],
    [{ ...write(0x40, 1), termination: 'disconnect-with-data' }, write(0x44, 2, 3)],
  ],
  ['retries', [read(0x40, 1)], [...times(3, { ...read(0x40, 1), termination: 'retry' }), read(0x40, 1)]],
  ['disabled lanes', [{ ...write(0x40, 0x1101), byteEnables: 1 }], [{ ...write(0x40, 0x2201), byteEnables: 1 }]],
  ['a wait that only one had', [read(0x40, 1)], [...times(9, read(0x40, 0)), read(0x40, 1)]],
  [
    'a loop of two reads',
    [read(0x40, 0), read(0x80, 5), read(0x40, 1), read(0x80, 5)],
    [...times(7, [read(0x40, 0), read(0x80, 5)]), read(0x40, 1), read(0x80, 5)],
  ],
  ['polling through an index port', indexed(1), [...times(5, indexed(0)), ...indexed(1)]],
])('%s make no difference', async (_, good, bad) => {
  expect((await diff(around(good), around(bad))).verdict).toBe('same');
  expect((await diff(around(bad), around(good))).verdict).toBe('same');
});

test.each([
  ['a repeated write', [write(0x40, 1)], times(2, write(0x40, 1)), 'added'],
  ['the end of a poll', [read(0x40, 0), read(0x40, 1)], [read(0x40, 0), read(0x40, 3)], 'changed'],
  ['a changed word of a FIFO', [1, 2, 3].map((n) => read(0x40, n)), [1, 9, 3].map((n) => read(0x40, n)), 'changed'],
  ['a lost word of a FIFO', [1, 2, 3].map((n) => read(0x40, n)), [1, 3].map((n) => read(0x40, n)), 'missing'],
  ['an abort', [read(0x40, 1)], [{ ...read(0x40, 1), termination: 'master-abort' }], 'changed'],
  ['another address', [write(0x40, 1)], [write(0x44, 1)], 'replaced'],
  ['a long insertion', [], writes(100, 400), 'added'],
])('%s is a difference', async (_, good, bad, kind) => {
  expect(kinds(await diff(around(good), around(bad)))).toEqual([kind]);
});

test('registers are compared by field, also through the legacy ports', async () => {
  const boot = (control, power) =>
    draw({
      board: {
        steps: [
          { config: 0 },
          { config: 0x44, write: 0x3e1 },
          { config: 4, write: 7, bytes: 2 },
          { config: 0x3e, write: control, bytes: 2 },
          { legacy: 0x06, write: power },
        ],
      },
    });
  const text = formatDiff(await diff(boot(0x0500, 0), boot(0x0540, 1)), 'text');
  expect(text).toContain('Bridge control (3Eh) CRST: 0 in GOOD, 1 in BAD');
  expect(text).toMatch(/\(06h\) \w+: 0 in GOOD, 1 in BAD/);
});

test('acknowledge polling is ignored, but not a byte or a slave that never answers', async () => {
  const run = (middle) => serial([{ address: 0x50, data: [4, 1] }, ...middle, { address: 0x20, data: [1] }]);
  const [refused, next] = [
    { address: 0x50, ack: false },
    { address: 0x50, data: [5, 2] },
  ];
  expect((await diff(run([next]), run([refused, refused, next]))).verdict).toBe('same');
  expect(kinds(await diff(run([next]), run([refused, refused])))).toEqual(['changed']);
  const { differences } = await diff(run([next]), run([{ ...next, data: [5, 3] }]));
  expect(differences[0].changes).toEqual([{ what: 'byte 2 of write 0x50', good: '0x02', bad: '0x03' }]);
});

test('windows are compared where they overlap', async () => {
  const report = await diff(pci(writes(0, 60)), pci(writes(45, 70)));
  expect(report.verdict).toBe('same');
  expect(report.buses[0]).toMatchObject({
    matched: 15,
    outside: [
      { capture: 'good', where: 'before', count: 45 },
      { capture: 'bad', where: 'after', count: 10 },
    ],
  });
  expect((await diff(pci(writes(0, 9)), pci(writes(20, 29)))).verdict).toBe('different');
});

test('a BAD that hangs is a difference, and its last attempt is named', async () => {
  const stuck = times(200, { ...write(0x1014, 5), termination: 'retry' });
  const report = await diff(pci(writes(0, 9)), pci([...writes(0, 5), ...stuck]));
  expect(kinds(report)).toEqual(['stops']);
  expect(report.buses[0].notes).toEqual(['in BAD, memory-write 0x00001014 was retried 200 times and never completed']);
});

test('undefined digits are no difference, but are said', async () => {
  const blurred = pci(writes(0, 5));
  const text = toVcd(blurred);
  const report = await diff(
    blurred,
    text.replace(/^b0*11 (?=\S+$)/m, (found) => found.replace('11', 'xx')),
  );
  expect(report).toMatchObject({
    verdict: 'same',
    buses: [{ matched: 5, partlyCompared: 1 }, ...report.buses.slice(1)],
  });
});

test('a small window gives the same answer on a long capture that arrives in pieces', async () => {
  const pieces = (steps) => {
    const bytes = Buffer.from(toVcd(pci(steps)));
    async function* content() {
      for (let at = 0; at < bytes.length; at += 2048) yield bytes.subarray(at, at + 2048);
    }
    return { name: 'drawn', content: content() };
  };
  const bad = [...writes(20, 1500), ...writes(1510, 2500), write(0x1000 + 4 * 2500, 7), ...writes(2501, 2900)];
  const report = await diffCaptures(pieces(writes(0, 3000)), pieces(bad), { window: 64 });
  expect(kinds(report)).toEqual(['missing', 'changed']);
  expect(report.buses[0].matched).toBe(2869);
});

test('the command exits with 0, 1 or 2', async () => {
  const status = async (...argv) => (await buslint(['diff', ...argv])).status;
  const [clean, other] = ['traces/boot-cardbus.vcd', 'traces/boot-pccard.vcd'];
  expect(await status(clean, clean)).toBe(0);
  expect(await status(clean, other)).toBe(1);
  expect(await status('traces/serial-clean.vcd', 'traces/p2c-clean.vcd')).toBe(2);
  expect(await status(clean, clean, '--bus', 'pci', '--bus', 'pccard')).toBe(2);
  expect(await status(clean, clean, '--bus', 'pic')).toBe(2);
  expect(await status('-', '-')).toBe(2);
  const { buses } = JSON.parse((await buslint(['diff', clean, other, '--bus', 'serial', '--format', 'json'])).stdout);
  expect(buses.map(({ bus }) => bus)).toEqual(['serial']);
});

test('a file name cannot command the terminal', async () => {
  const name = 'a\x1b[2J\x9b.vcd';
  const path = folder({ [name]: serialVcd() })(name);
  for (const format of ['text', 'json']) {
    const { stdout } = await buslint(['diff', path, path, '--format', format]);
    expect(stdout).toContain('a\\u001b[2J\\u009b.vcd');
  }
});

test('a step lost just after the start is not taken for a later start', async () => {
  const report = await diff(pci(writes(0, 9)), pci([...writes(0, 1), ...writes(2, 9)]));
  expect(report.differences).toMatchObject([
    { kind: 'missing', good: { steps: [{ text: expect.stringContaining('1004') }] } },
  ]);
});
