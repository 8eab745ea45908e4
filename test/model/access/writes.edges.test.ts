import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { broken, ERROR, findings, flawed, held, play, toldOf, WARNING } from './play.js';

const ALL_ONES = 0xffff_ffff;
const burst = (step, ...data) => ({ ...step, data });

describe('a configuration write', () => {
  it.each([
    [0x04, 0x0210_0167],
    [0x0c, 0x0082_ffff],
    [0x10, 0xffff_f000],
    [0x20, 0xffff_f000],
    [0x2c, 0xffff_fffc],
    [0x30, 0x0000_fffc],
    [0x3c, 0x07ef_01ff],
    [0x44, 0xffff_ffff],
    [0x48, 0],
    [0x80, 0xed7f_d07f],
    [0x8c, 0x0fff_ffff],
    [0x90, 0xffef_e6c0],
    [0xa8, 0xc91f_0000],
  ])('of all ones to offset %i sets just the writable bits', (offset, result) => {
    const after = (value) => broken([configWrite(0, offset, ALL_ONES), configRead(0, offset, value)]);
    expect(after(result)).toEqual([]);
    expect(after(result ^ 0x40)).toHaveLength(1);
  });

  it('follows byte enables, bursts and their later parts', () => {
    const bench = play([
      burst(configWrite(0, 0x1c, 0), 0x1111_1000, 0x2222_2000),
      flawed(configWrite(0, 0x1f, 0x33, 1), { wordsBefore: 1 }),
      burst(configRead(0, 0x1c, 0), 0x1111_1000, 0x3333_3000),
    ]);
    expect(findings(bench).map(({ message }) => message)).toEqual([
      'PCI1520 function 0: Memory limit 0 (20h) ADDRESS (bits 31:12) reads 0x33333000, expected 0x33222000',
    ]);
  });

  it('reaches the other function only in shared bits', () => {
    const bench = play([configWrite(0, 0x8c, 0x0100_1022), configWrite(0, 0x1c, 0x1000)]);
    expect([held(bench, 'config', 1, 0x8c), held(bench, 'config', 1, 0x1c)]).toEqual(['01001022', 'xxxxx000']);
  });

  it('through function 1 leaves unknown only the shared bits that it would change', () => {
    const bench = play([configWrite(0, 0x8c, 0x0100_1022), configWrite(1, 0x8c, 0x0100_1002)]);
    expect([0, 1].map((socket) => held(bench, 'config', socket, 0x8c))).toEqual(['010010x2', '010010x2']);
  });

  const WINDOW = burst(configWrite(0, 0x1c, 0), 0x1000, 0x2000, 0x3000, 0x4000);
  const after = (step, flaw = {}) => {
    const bench = play([WINDOW, flawed(step, flaw)]);
    return [0x1c, 0x20, 0x24, 0x28].map((offset) => held(bench, 'config', 0, offset)[4]).join('');
  };

  it.each([
    [{}, '1934'],
    [{ word: { badParity: true } }, '1x34'],
    [{ word: { byteEnables: null } }, '1x34'],
    [{ word: { unknown: 0x8000 } }, '1x34'],
    [{ word: { unknown: 0x8_0000 } }, '1934'],
    [{ faulted: true }, '1xx4'],
    [{ termination: 'broken' }, '1xx4'],
    [{ devselClocks: 4 }, '1xx4'],
    [{ truncated: true, data: [] }, '1x34'],
    [{ dataKnown: false, data: [], clocks: 0 }, '1x34'],
    [{ dataKnown: false, data: [], clocks: 2 }, '1xx4'],
    [{ badAddressParity: true }, 'xxxx'],
    [{ badAddressParity: true, address: 0x10_0021 }, 'xxxx'],
    [{ addressUnknown: 0x400 }, 'xxxx'],
    [{ addressUnknown: 0x800 }, '1934'],
    [{ command: null }, 'xxxx'],
    [{ idsel: null }, 'xxxx'],
  ])('makes unknown what it may have reached: %j', (flaw, pages) => {
    expect(after(configWrite(0, 0x20, 0x9000), flaw)).toBe(pages);
  });

  it.each([
    { termination: 'retry', data: [] },
    { termination: 'master-abort', dataKnown: false, data: [] },
    { termination: 'master-abort', idsel: null, data: [] },
    { idsel: false },
    { bus: 'cardbus-a' },
    { address: 0x10_0021 },
    { address: 0x10_0220 },
    { address: 0x10_0420 },
    { addressHigh: 1 },
    { command: 'memory-write' },
    { command: 'special-cycle' },
    { command: null, headless: true },
  ])('changes nothing if it does not reach the chip: %j', (miss) => {
    expect(after(configWrite(0, 0x20, 0x9000), miss)).toBe('1234');
  });

  it.each([
    [burst(configWrite(0, 0xf8, 0), 0, 0), '1234'],
    [burst(configWrite(0, 0xfc, 0), 0, 0), 'xxxx'],
    [burst(configRead(0, 0xfc, 0), 0, 0), '1234'],
  ])('that runs past the last register may land anywhere (%#)', (step, pages) => expect(after(step)).toBe(pages));

  it('dates each word by its data phase, and one that may have followed by the end', () => {
    const { accesses } = toldOf([], [flawed(configWrite(0, 0x1c, 0), { start: 9000, length: 500, truncated: true })]);
    expect(accesses.map(({ time }) => time)).toEqual([9060, 9500]);
  });

  it('is told to the facets with the word as it was', () => {
    const { accesses } = toldOf([], [flawed(configWrite(1, 0x12, 0x1234, 2), { start: 9000 })]);
    expect(accesses).toMatchObject([
      {
        ...{ space: 'config', socket: 1, word: 4, time: 9060, value: 0x1234_0000, lanes: 0xffff_0000 | 0 },
        ...{ unknown: 0, write: true, record: { start: 9000 }, before: { value: 0xc024_1000 | 0, known: -1 } },
      },
    ]);
  });
});

describe('SUBSYSRW', () => {
  const lock = (bit) => configWrite(0, 0x80, 0x40 | (bit << 5), 1);

  it.each([
    [[lock(0)], 0, '11111122'],
    [[lock(1)], 0, '11111111'],
    [[], 0, '111111xx'],
    [[lock(0)], 1, '111111xx'],
  ])('guards the subsystem IDs (%#)', (setUp, socket, value) => {
    const bench = play([configRead(0, 0x40, 0x1111_1111), ...setUp, configWrite(socket, 0x40, 0x1111_1122)]);
    expect(held(bench, 'config', 0, 0x40)).toBe(value);
  });

  it.each([
    [[lock(0)], '82'],
    [[lock(1)], '84'],
    [[], '8x'],
  ])('guards the ExCA identification, and not its neighbours (%#)', (setUp, value) => {
    const writes = [excaWrite(0, 0, 0x0500_0082, 4), excaWrite(0, 0x10, 0xd0)];
    const bench = play([excaRead(0, 0, 0x84), ...setUp, ...writes]);
    expect([0, 3, 0x10].map((offset) => held(bench, 'exca', 0, offset))).toEqual([value, '05', 'd0']);
  });

  it('only warns of a write that it should have refused', () => {
    const steps = [configRead(0, 0x40, 1), lock(1), configWrite(0, 0x40, 2), configRead(0, 0x40, 2)];
    expect(broken(steps)).toEqual([WARNING]);
    expect(broken([excaRead(0, 0, 0x84), lock(1), excaWrite(0, 0, 0x82), excaRead(0, 0, 0x82)])).toEqual([WARNING]);
  });
});

describe('a socket register', () => {
  it.each([
    [0, 0x200, 'x'],
    [0, 0, '0'],
    [0x40, 0x200, '4'],
    [0x40, 0, '4'],
  ])('ZVEN may be ZVENABLE (%i) under another name: %i', (before, control, value) => {
    const bench = play([configWrite(0, 0x91, before, 1), socketWrite(0, 0x10, control)]);
    expect(held(bench, 'config', 0, 0x91, 1)[0]).toBe(value);
  });

  it.each([
    ['nothing', 0x40, [], ERROR],
    ['a 0 in ZVEN', 0x40, [socketWrite(0, 0x10, 0)], WARNING],
    ['a 0 in ZVEN, with ZVENABLE clear', 0, [socketWrite(0, 0x10, 0)], ERROR],
    ['an unknown ZVEN', 0, [flawed(socketWrite(0, 0x10, 0), { word: { unknown: 0x200 } })], WARNING],
    ["a write beside ZVEN's lane", 0x40, [socketWrite(0, 0x10, 0, 1)], ERROR],
    ['a write to another register', 0x40, [socketWrite(0, 0x20, 0)], ERROR],
  ])('a changed ZVENABLE after %s', (_, before, steps, rule) => {
    expect(broken([configWrite(0, 0x91, before, 1), ...steps, configRead(0, 0x91, before ^ 0x40, 1)])).toEqual([rule]);
  });

  it.each([
    [0, [WARNING]],
    [2, []],
    [4, []],
    [6, [WARNING]],
  ])('CDMASK is predicted only if both bits are alike: %i', (mask, rules) => {
    expect(broken([socketWrite(0, 0x04, mask), socketRead(0, 0x04, mask ^ 6)])).toEqual(rules);
  });

  it('keeps a half-set CDMASK that was read, through writes to other registers', () => {
    expect(held(play([socketRead(0, 0x04, 2), socketWrite(0, 0x20, 0)]), 'socket', 0, 0x04)).toBe('00000002');
  });

  const CARDBUS = socketRead(0, 0x08, 0x3000_0820);
  const [ask, seen] = [(code) => socketWrite(0, 0x10, code), (code) => socketRead(0, 0x10, 0x400 | code)];
  const power = (value) => excaWrite(0, 0x02, value);

  it.each([
    ['keeps a request that must be granted', [CARDBUS, ask(0x30), seen(0x20)], [WARNING]],
    ['keeps a request to power down', [ask(0), seen(0x30)], [WARNING]],
    ['does so in ExCA power control too', [power(0), excaRead(0, 0x02, 0x18)], [WARNING]],
    ['may show what it held before a refusal', [CARDBUS, ask(0x30), ask(0x20), seen(0x30)], []],
    ['may show a removal that was not captured', [CARDBUS, ask(0x30), seen(0)], []],
    ['may show the other register', [ask(0), power(0x18), seen(0x30)], []],
    ['may drop bit 3 in the 82365SL layout', [power(0), power(0x18), excaRead(0, 0x02, 0x10)], []],
  ])('for Vcc %s', (_, steps, rules) => expect(broken(steps)).toEqual(rules));
});
