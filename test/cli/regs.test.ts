import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRegisters } from '../../src/index.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { configRead, configWrite, enable, excaWrite } from '../model/driver.js';
import { check, decode } from '../support/run.js';
import { buslint, folder, serialVcd } from './support.js';

const WORDS = {
  0: 0xac55_104c,
  4: 0x0210_0007,
  8: 0x0607_0001,
  12: 0x0082_4000,
  16: 0xc024_0000,
  20: 0x0200_00a0,
  28: 0x9000_0000,
  32: 0x9001_f000,
  44: 0x0001_4000,
  48: 0x0000_40fc,
  60: 0x0100_0109,
  68: 1,
};

function dump({ heading = '05:04.0 CardBus bridge: Texas Instruments PCI1520', words = {}, rows = 8 } = {}) {
  const bytes = Buffer.alloc(256);
  for (const [offset, value] of Object.entries({ ...WORDS, ...words })) bytes.writeUInt32LE(value, Number(offset));
  const row = (_, n) => `${n.toString(16)}0:${bytes.toString('hex', 16 * n, 16 * n + 16).replace(/../g, ' $&')}`;
  return [heading, ...Array.from({ length: rows }, row), ''].join('\n');
}

const other = dump({ heading: '00:00.0 Host bridge: Other', words: { 0: 0x1234_8086 } });
const capture = (...steps) => toVcd(drawScenario({ pci: { steps } }).drawing);
const read = (content, options) => readRegisters({ name: 'input', content }, options);
const register = ({ functions }, name) => functions[0].registers.find((item) => item.name === name);
const window = ({ functions }, name) => functions[0].windows.find((item) => item.name.endsWith(name));

describe('a dump', () => {
  it('gives fields and windows, and nothing that it does not hold', async () => {
    const remarks = [];
    const report = await read(dump(), { onRemark: (text) => remarks.push(text) });
    expect(report.functions).toHaveLength(1);
    expect(register(report, 'Command').fields).toContainEqual(expect.objectContaining({ name: 'MEM_EN', value: '1' }));
    expect(register(report, 'System control')).toBeUndefined();
    expect(window(report, 'memory window 0')).toMatchObject({
      first: '0x90000000',
      last: '0x9001ffff',
      notes: ['prefetchable'],
    });
    expect(window(report, 'I/O window 0')).toMatchObject({ first: '0x00014000', last: '0x000140ff' });
    expect(window(report, 'memory window 1').enabled).toBe(false);
    expect(remarks).toEqual([expect.stringContaining('stops at 7Fh')]);
  });

  it.each([
    ['among other devices, with -v lines', `${other}\n${dump().replace('\n', '\n\tFlags: bus master\n')}`],
    ['quoted in a mail', dump().replace(/^/gm, '> ').replaceAll('\n', '\r\n')],
    ['with no heading', dump({ heading: '' })],
    ['from PowerShell', Buffer.from(`\ufeff${dump()}`, 'utf16le')],
    ['in UTF-16 with no mark', Buffer.from(dump(), 'utf16le').swap16()],
  ])('is read %s', async (_, content) => {
    expect(await read(content)).toEqual(await read(dump()));
  });

  it('draws a remark where a read-only bit is not what the chip has', async () => {
    const remarks = [];
    await read(dump({ words: { 20: 0x0200_00a4 } }), { onRemark: (text) => remarks.push(text) });
    expect(remarks).toContain('function 0: Capability pointer (14h) is 0xa4, where a PCI1520 reads 0xa0');
  });

  it.each([
    [other, 'holds no PCI1520 (104c:ac55), only 8086:1234'],
    [dump() + dump({ heading: '06:01.0 CardBus bridge' }), 'lspci -xxx -s 05:04'],
    [dump() + dump(), 'line 10: function 0 is dumped twice'],
    [dump().replace('20: 00', '20: 0g'), 'line 4: "0g" is not a byte'],
    [dump().replace('20: 00', '20:'), 'line 4: the row has 15 bytes'],
    [dump({ rows: 0 }), 'no rows of configuration bytes'],
  ])('is refused with the place and the cause (%#)', async (content, message) => {
    const { status, stderr } = await buslint(['regs', folder({ 'dump.txt': content })('dump.txt')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe('a capture', () => {
  const steps = [...enable(), configWrite(0, 0x0d, 0x20, 1), configWrite(0, 0x0d, 0x40, 1)];

  it('gives the registers at its end, or at any time', async () => {
    const { start, end } = (await decode(capture(...steps))).at(-1);
    const timer = async (at) => register(await read(capture(...steps), { at }), 'Latency timer').value;
    expect([await timer(0), await timer(start), await timer(end), await timer()]).toEqual([
      '0xxx',
      '0x20',
      '0x40',
      '0x40',
    ]);
  });

  it('says where an ExCA window leads', async () => {
    const writes = [
      [0x10, 0x80d0, 2],
      [0x12, 0x00d1, 2],
      [0x14, 0x7f31, 2],
      [0x40, 0],
      [0x06, 1],
    ];
    const path = folder({ 'a.vcd': capture(...enable(), ...writes.map((write) => excaWrite(0, ...write))) });
    const { stdout } = await buslint(['regs', path('a.vcd'), '--at', '1s']);
    expect(stdout).toMatch(/ExCA memory window 0 +0x000d0000 to 0x000d1fff +to attribute memory 0x0001000, 16-bit/);
    expect(stdout).toMatch(/Command +0x0007 +written at \d+ ns/);
  });

  it('is refused if it does not show the chip', async () => {
    await expect(read(serialVcd())).rejects.toThrow('no PCI bus was captured');
  });
});

describe('--initial-state', () => {
  const initialState = { name: 'dump', content: dump() };

  it('lets a first read be judged', async () => {
    const rules = async (value, options) =>
      (await check(capture(configRead(0, 0x1c, value)), options)).findings.map(({ rule }) => rule);
    expect(await rules(0x9000_0000, { initialState })).toEqual([]);
    expect(await rules(0x9100_0000, { initialState })).toEqual([expect.stringMatching(/^model\/read-back/)]);
    expect(await rules(0x9100_0000)).toEqual([]);
  });

  it('is reported once if it is bad, and is never written over', async () => {
    const path = folder({ 'a.vcd': serialVcd(), bad: other, good: dump() });
    const bad = await buslint(['check', path('a.vcd'), path('a.vcd'), '--initial-state', path('bad')]);
    expect([bad.status, bad.stderr.match(/no PCI1520/g).length]).toEqual([2, 1]);
    const over = await buslint(['check', path('a.vcd'), '--initial-state', path('good'), '--output', path('good')]);
    expect([over.status, readFileSync(path('good'), 'utf8')]).toEqual([2, dump()]);
  });
});
