import { describe, expect, it } from 'vitest';
import { access, configWrite, excaWrite } from '../driver.js';
import { broken, ENABLE, ERROR, flawed, held, line, PRST, play, RESETS, toldOf } from './play.js';

const base = (address) => configWrite(0, 0x44, address);
const PORTS = base(0x3e0);
const out = (port, value, bytes = 1) => access('io-write', port, value, bytes);
const index = (value) => out(0x3e0, value);
const DATA = out(0x3e1, 0xe0);
const dataRead = (value) => access('io-read', 0x3e1, value, 1);
const command = (socket, bits) => configWrite(socket, 0x04, bits);
const FILL = [excaWrite(0, 0x10, 0xd0), excaWrite(0, 0x18, 0xd0), excaWrite(1, 0x10, 0xd0)];

/** Socket A's ExCA registers 10h and 18h, then socket B's 10h. */
function after(...steps) {
  const bench = play([...FILL, ...steps], RESETS);
  return [held(bench, 'exca', 0, 0x10), held(bench, 'exca', 0, 0x18), held(bench, 'exca', 1, 0x10)].join(' ');
}
const [UNTOUCHED, WRITTEN, LOST] = ['d0 d0 d0', 'e0 d0 d0', 'xx xx xx'];

describe('the legacy ports', () => {
  it.each([
    [0x00, [[0, 0, 0xff]]],
    [0x3f, [[0, 15, 0xff00_0000 | 0]]],
    [0x40, [[1, 0, 0xff]]],
    [0x46, [[1, 1, 0xff_0000]]],
    [0x7f, [[1, 15, 0xff00_0000 | 0]]],
    [0x80, []],
  ])('lead from index %i to a socket, a word and a lane', (value, places) => {
    const { accesses } = toldOf([PORTS], [index(value), out(0x3e1, 0)]);
    expect(accesses.map(({ socket, word, lanes }) => [socket, word, lanes])).toEqual(places);
  });

  it('judge a read', () => {
    const steps = [PORTS, excaWrite(0, 0x0b, 0xd0), index(0x0b)];
    expect([0xd0, 0xd1].map((value) => broken([...steps, dataRead(value)]))).toEqual([[], [ERROR]]);
  });

  it.each([
    ['take an index, then data', [PORTS, index(0x10), DATA], WRITTEN],
    ["reach socket B's registers", [PORTS, index(0x50), DATA], 'd0 d0 e0'],
    ['take both in one 16-bit write', [PORTS, index(0x18), out(0x3e0, 0xe010, 2)], WRITTEN],
    ['keep the index', [PORTS, index(0x10), out(0x3e1, 0), DATA], WRITTEN],
    ['show the index in a read', [PORTS, access('io-read', 0x3e0, 0x10, 1), DATA], WRITTEN],
    ['may be in the upper lanes', [base(0x3e2), out(0x3e2, 0x10), index(0x18), out(0x3e3, 0xe0)], WRITTEN],
    ['are then deaf in the lower', [base(0x3e2), out(0x3e2, 0x10), DATA], UNTOUCHED],
    ['may be elsewhere', [base(0x4000), out(0x4000, 0xe010, 2), out(0x3e0, 0xe018, 2)], WRITTEN],
    ['end with their doubleword', [PORTS, out(0x3e4, 0xe010, 2)], UNTOUCHED],
    ['are off without a base', [base(0), out(0, 0xe010, 2), out(0x3e0, 0xe010, 2)], UNTOUCHED],
    ['are off without IO_EN', [PORTS, command(0, 6), command(1, 6), index(0x10), DATA], UNTOUCHED],
    ["are on with either function's", [PORTS, command(0, 6), index(0x10), DATA], WRITTEN],
    ['may write anywhere before an index is seen', [PORTS, DATA], LOST],
    ['are read harmlessly before then', [PORTS, dataRead(0)], UNTOUCHED],
    ['lose the index in a reset', [PORTS, index(0x10), PRST, ENABLE, ...FILL, DATA], LOST],
    [
      'lose it with everything else',
      [PORTS, index(0x10), line('pci.rst', false, { unknown: 'undefined' }), ENABLE, PORTS, ...FILL, DATA],
      LOST,
    ],
    ['may be at 3E0h while their base is unknown', [index(0x10)], LOST],
    ['are then read harmlessly', [dataRead(0)], UNTOUCHED],
    ['are then nowhere else', [out(0x3e4, 0x10)], UNTOUCHED],
    ['are then in no I/O window', [configWrite(0, 0x2c, 0x300), configWrite(0, 0x30, 0x3fc), DATA], UNTOUCHED],
    ['may then be where a memory window is', [configWrite(0, 0x1c, 0), configWrite(0, 0x20, 0x1000), DATA], LOST],
  ])('%s', (_, steps, state) => expect(after(...steps)).toBe(state));

  it.each([
    [{ termination: 'retry', data: [] }, WRITTEN],
    [{ termination: 'master-abort', faulted: true, data: [] }, WRITTEN],
    [{ addressUnknown: 3 }, 'd0 e0 d0'],
    [{ word: { unknown: 0x01 } }, LOST],
    [{ word: { unknown: 0x100 } }, 'd0 e0 d0'],
    [{ word: { badParity: true } }, LOST],
    [{ badAddressParity: true }, LOST],
    [{ badAddressParity: true, address: 0x3e8 }, LOST],
    [{ addressUnknown: 0x8 }, LOST],
    [{ address: 0x1e0, addressUnknown: 0x200 }, LOST],
    [{ address: 0x1e0, addressUnknown: 0x400 }, WRITTEN],
    [{ command: null }, LOST],
    [{ command: 'io-read', word: { badParity: true } }, WRITTEN],
    [{ command: 'io-read', badAddressParity: true }, WRITTEN],
  ])('follow an index as far as it is clear: %j', (flaw, state) => {
    expect(after(PORTS, index(0x10), flawed(index(0x18), flaw), ...FILL, DATA)).toBe(state);
  });

  it('are not looked for in every cycle of a capture without C/BE#', () => {
    const unread = flawed(DATA, { command: null });
    expect(toldOf([], [unread], { without: ['pci.cbe'] }).accesses).toEqual([]);
  });
});
