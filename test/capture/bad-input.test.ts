import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/capture/limits.js';
import { checkCapture } from '../../src/check/check.js';
import { captureInfo } from '../../src/check/info.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { chunked, read, vcdOf } from './support.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const rowsOf = (count) => Array.from({ length: count }, (_, n) => `${n},${n % 2},${((n * n) % 251).toString(16)}\n`);
const table = (count, name = 'a') => `Time [ns],${name},d[7:0]\n${rowsOf(count).join('')}`;

describe('gzip', () => {
  const text = table(3000);
  const packed = gzipSync(text);

  it('reads several members, padding and a second layer, however they arrive', async () => {
    const plain = await read(text);
    const members = Buffer.concat([gzipSync(text.slice(0, 77)), gzipSync(''), gzipSync(text.slice(77))]);
    for (const content of [packed, members, Buffer.concat([packed, Buffer.alloc(70_000)]), gzipSync(packed)]) {
      expect(await read(chunked(content, [1, 500]))).toEqual(plain);
    }
  });

  it('uses the whole rows of a cut stream', async () => {
    const { rows, remarks } = await read(packed.subarray(0, packed.length >> 1));
    expect(rows.length).toBeGreaterThan(1000);
    expect(rows).toEqual((await read(text)).rows.slice(0, rows.length));
    expect(remarks).toEqual([expect.stringContaining('cut short')]);
  });

  it('refuses a wrong checksum, and anything but zeros after the end', async () => {
    const wrong = Buffer.from(packed).fill(0, packed.length - 8, packed.length - 4);
    for (const content of [wrong, Buffer.concat([packed, latin1('more')]), Buffer.concat([packed, latin1('\0x')])]) {
      await expect(read(content)).rejects.toThrow(/offset \d+: the gzip data is damaged/);
    }
  });

  it('counts progress in compressed bytes', async () => {
    const seen = [];
    await captureInfo({ name: 'test', content: gzipSync(table(30_000)) }, { onProgress: (part) => seen.push(part) });
    expect(seen).toEqual(seen.toSorted());
    expect(seen.at(-1)).toBe(1);
  });
});

describe('text', () => {
  const text = table(20, 'Tür');
  const utf32 = (from) => Buffer.from(Uint32Array.from(from, (letter) => letter.codePointAt(0)).buffer);

  it.each([
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE with no mark', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-32LE', utf32(`\ufeff${text}`)],
    ['UTF-32BE', utf32(`\ufeff${text}`).swap32()],
    ['Windows-1252', latin1(text)],
    ['CR', text.replaceAll('\n', '\r')],
    ['CR CR LF', text.replaceAll('\n', '\r\r\n')],
    ['UTF-16 with CR in gzip', gzipSync(Buffer.from(text.replaceAll('\n', '\r'), 'utf16le'))],
  ])('reads %s', async (_, content) => expect(await read(chunked(content, [3]))).toEqual(await read(text)));

  it.each([
    ['通道', '\xcd\xa8\xb5\xc0'],
    ['Канал', '\xca\xe0\xed\xe0\xeb'],
    ['データ', '\x83f\x81[\x83^'],
  ])('reads the name %s in its code page', async (name, bytes) => {
    expect((await read(latin1(table(20, bytes)))).channels[0].name).toBe(name);
  });
});

it.each([
  ['x', '\0\0\0\0\0\0\0\x01\x49\0', /FST.*fst2vcd/],
  ['x', 'GHDLwave\n\x10\0', /GHW.*--vcd/],
  ['x', '\xfd7zXZ\0\0', /xz -dc/],
  ['x', '\x89PNG\r\n\x1a\n', /an image/],
  ['x', ':WFMPRE:NR_PT 10000;BYT_NR 2,1\n', /ISF.*CSV/],
  ['x', '02:00.0 CardBus bridge: Texas Instruments PCI1520\n', /lspci.*buslint regs/],
  ['vsim.WLF', '\x01\x02\x03\0', /named like.*wlf2vcd/],
  ['bus.kvdat', '<?xml version="1.0"?>\n', /Kingst/],
])('names what %s holding %j is', (name, bytes, message) =>
  expect(captureInfo({ name, content: latin1(bytes) })).rejects.toThrow(message),
);

describe('limits', () => {
  const variables = (count, scope) => Array.from({ length: count }, (_, n) => `$var wire 1 ! ${scope}${n} $end\n`);

  it.each([
    ['a line is longer', () => vcdOf(`#0 b${'1'.repeat(2 * LIMITS.lineLength)} "\n`)],
    ['a vector is wider', () => `$var wire ${LIMITS.vectorWidth + 1} ! a $end\n#0\n`],
    ['nested deeper', () => '$scope module m $end\n'.repeat(LIMITS.scopeDepth + 1)],
    ['more channels', () => variables(LIMITS.channels + 1, 'n').join('')],
    ['names together', () => `$scope module ${'m'.repeat(1 << 20)} $end\n${variables(40, '').join('')}`],
    ['more clocks', () => vcdOf('#0 1! #99999999999 0!\n', '$version Vivado v2017.2 $end')],
  ])('refuses with "%s"', (cause, content) =>
    expect(read(gzipSync(content()), { everyRow: true })).rejects.toThrow(new RegExp(`${cause}.* the limit of`)),
  );
});

describe('VCD', () => {
  const serial = toVcd(drawScenario({ serial: { transfers: [{ address: 0x50, data: [1, 2] }] } }).drawing);
  const check = (content, options = {}) => checkCapture({ name: 'test', content }, options);

  it('refuses zeros in the middle, and takes them at the end for a cut', async () => {
    await expect(read(vcdOf('#0 1!\n\0\0\0\0#9 0!\n'))).rejects.toThrow(/line 6: part of the file is zero bytes/);
    expect((await read(vcdOf('#0 1!\n\0\0\0\0'))).remarks).toEqual([expect.stringContaining('cut short')]);
  });

  it('knows nothing after a pause but what $dumpon lists', async () => {
    const { rows, batches } = await read(vcdOf('#-2 1! b1 " #3 $dumpoff x! bx " $end #5 #9 $dumpon 0! $end #12\n'));
    expect(rows).toEqual(['-2 1 0001', '9 0 xxxx']);
    expect(batches).toHaveLength(2);
  });

  it('decodes real variables, and refuses one that is no number', async () => {
    const reals = serial.replaceAll('wire 1', 'real 64').replace(/^([01])(?=.$)/gm, (_, bit) => `r${3.3 * bit} `);
    expect((await check(reals)).buses).toEqual((await check(serial)).buses);
    await expect(check(reals.replace('r0 ', 'sIDLE '))).resolves.toBeDefined();
    await expect(check(reals.replace('r0 ', 'r0,5 '))).rejects.toThrow(/"r0,5" is not a value/);
  });

  /** A sample a clock, as SignalTap exports it: all changes are drawn at the rising edge. */
  function signalTap(drawing, period) {
    const signals = drawing.signals().filter(({ name }) => !/CLK$/.test(name));
    const clock = drawing.signals().find(({ name }) => /CLK$/.test(name));
    const lines = ['$version QUARTUS_VCD_EXPORT 1.0 $end $timescale 1 ps $end', `$var reg 1 ! ${clock.name} $end`];
    lines.push(...signals.map(({ name, width }, n) => `$var reg ${width} s${n} ${name} $end`), '$enddefinitions $end');
    lines.push('#0', '$dumpvars', '0!', ...signals.map((_, n) => `Xs${n}`), '$end');
    for (const [sample, [edge]] of clock.changes.filter(([time, level]) => time > 0 && level === 1).entries()) {
      const values = signals.map(({ changes }) => changes.findLast(([time]) => time < edge)[1].toString(2));
      lines.push(`#${(sample + 0.5) * period}`, '1!', ...values.map((value, n) => `b${value} s${n}`));
      lines.push(`#${(sample + 1) * period}`, '0!');
    }
    return `${lines.join('\n')}\n`;
  }

  it.each([
    [1000, undefined, 'skipped'],
    [30_000, undefined, 'skipped'],
    [1000, 30, 'inconclusive'],
  ])("judges the protocol but not SignalTap's clock of %d ps, given %s ns", async (drawn, samplePeriod, status) => {
    const step = { command: 'memory-write', address: 0x1000, data: [1, 2, 3] };
    const { drawing } = drawScenario({ pci: { steps: [step, step, step] }, irqser: { steps: [{ low: [5] }] } });
    const [exact, report] = [await check(toVcd(drawing)), await check(signalTap(drawing, drawn), { samplePeriod })];
    const statusOf = (id) => report.rules.find((rule) => rule.id === id).status;
    expect(report).toMatchObject({ verdict: 'pass', findings: [], buses: exact.buses });
    expect(['pci/setup', 'pci/clock-period', 'pci/data-parity'].map(statusOf)).toEqual([status, status, 'passed']);
  });
});
