import { describe, expect, it } from 'vitest';
import { access, BARS, configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { broken, ERROR, flawed, held, play, RESETS, toldOf, WARNING } from './play.js';

const burst = (address, ...data) => ({ command: 'memory-write', address, data });
const KNOWN = [socketWrite(0, 0x04, 1), excaWrite(0, 0x10, 0xd0), excaWrite(0, 0x18, 0xd0), excaWrite(1, 0x10, 0xd0)];
const LOSE_BAR = flawed(configWrite(0, 0x10, 0), { word: { badParity: true } });

/** Socket A's mask and its ExCA registers 10h and 18h, then socket B's 10h. */
function after(...steps) {
  const bench = play([...KNOWN, ...steps]);
  const exca = (socket, offset) => held(bench, 'exca', socket, offset);
  return [held(bench, 'socket', 0, 0x04, 1), exca(0, 0x10), exca(0, 0x18), exca(1, 0x10)].join(' ');
}
const [UNTOUCHED, WRITTEN, WORD_LOST, PAGE_LOST] = ['01 d0 d0 d0', '01 e0 d0 d0', '01 xx d0 d0', '0x xx xx d0'];
const WRITE = excaWrite(0, 0x10, 0xe0);

describe("a function's page", () => {
  it.each([
    [[excaWrite(0, 0x10, 0xd0), excaWrite(1, 0x10, 0xe0), excaRead(0, 0x10, 0xd0), excaRead(1, 0x10, 0xe0)], []],
    [[excaWrite(0, 0x1e, 0x04), excaRead(1, 0x1e, 0x04)], []],
    [[excaWrite(0, 0x1e, 0x04), excaRead(1, 0x1e, 0x00)], [WARNING]],
    [[excaWrite(0, 0x36, 0x11), excaRead(0, 0x36, 0x10)], []],
    [[excaWrite(0, 0x36, 0x11), excaRead(0, 0x36, 0x11)], ['fixed-bits']],
    [[burst(BARS[0] + 0x808, 0x031f_0300, 0x02ff_02f8), excaRead(0, 0x0c, 0xf8)], []],
    [[burst(BARS[0] + 0x808, 0x031f_0300, 0x02ff_02f8), excaRead(0, 0x0c, 0xf0)], [ERROR]],
    [[WRITE, flawed(excaRead(0, 0x10, 0), { command: 'memory-read-line' })], [ERROR]],
  ])('reads back what was written (%#)', (steps, rules) => expect(broken(steps)).toEqual(rules));

  it.each([
    [0x000, 2, ['socket 0', 'socket 1']],
    [0x020, 2, ['socket 8']],
    [0x024, 1, []],
    [0x7f8, 2, []],
    [0x7fc, 2, ['exca 0']],
    [0x844, 2, ['exca 17']],
    [0x848, 1, []],
    [-4, 1, []],
  ])('has registers where a burst from %i of %i words lands', (offset, words, places) => {
    const { accesses } = toldOf([], [burst(BARS[0] + offset, ...Array(words).fill(0))]);
    expect(accesses.map(({ space, word }) => `${space} ${word}`)).toEqual(places);
  });

  it.each([
    [{}, WRITTEN],
    [{ command: 'memory-write-invalidate' }, WRITTEN],
    [{ address: BARS[0] + 0x80c, wordsBefore: 1 }, WRITTEN],
    [{ address: BARS[0] + 0x812 }, WRITTEN],
    [{ addressHigh: 1 }, UNTOUCHED],
    [{ termination: 'master-abort', data: [], faulted: true }, UNTOUCHED],
    [{ command: null }, WORD_LOST],
    [{ addressUnknown: 0x10_0000 }, WORD_LOST],
    [{ address: 0x0024_0810, addressUnknown: 0xc000_0000 }, WORD_LOST],
    [{ address: 0x0024_0810, addressUnknown: 0x8000_0000 }, UNTOUCHED],
    [{ addressUnknown: 0x1000 }, '01 xx d0 xx'],
    [{ addressUnknown: 0x4 }, PAGE_LOST],
    [{ badAddressParity: true, address: 0x1000 }, '0x xx xx xx'],
    [{ badAddressParity: true, command: 'memory-read' }, UNTOUCHED],
    [{ addressUnknown: 0x4, command: 'memory-read' }, UNTOUCHED],
  ])('takes a write as far as it is clear: %j', (flaw, state) => expect(after(flawed(WRITE, flaw))).toBe(state));

  it('cannot follow a burst that is not in linear order', () => {
    const wrapped = burst(BARS[0] + 0x812, 0, 0);
    expect([after(wrapped), after({ ...wrapped, command: 'memory-read' })]).toEqual([PAGE_LOST, UNTOUCHED]);
  });

  it('does not take the answer of a subtractive decoder for its own', () => {
    const asleep = [WRITE, configWrite(0, 0xa4, 3, 2)];
    expect(broken([...asleep, flawed(socketRead(0, 0x04, 0xffff_ffff), { devselClocks: 4 })])).toEqual([]);
  });

  const LOSE_COMMAND = flawed(configWrite(0, 0x04, 0), { word: { badParity: true } });
  const WINDOW = [configWrite(1, 0x1c, 0x2000_0000), configWrite(1, 0x20, 0x2000_0000)];
  const IO_WINDOW = [configWrite(1, 0x2c, 0x2000_0000), configWrite(1, 0x30, 0xfffc)];
  const elsewhere = (offset) => access('memory-write', 0x2000_0000 + offset, 0xe0, 1);

  it.each([
    ['is shut by MEM_EN', [configWrite(0, 0x04, 5), WRITE], UNTOUCHED],
    ['may be open', [LOSE_COMMAND, WRITE], WRITTEN],
    ['has moved away', [configWrite(0, 0x10, 0x2000_0000), WRITE], UNTOUCHED],
    ['has moved here', [configWrite(0, 0x10, 0x2000_0000), elsewhere(0x810)], WRITTEN],
    ['has no base', [configWrite(0, 0x10, 0), access('memory-write', 0x810, 0xe0, 1)], UNTOUCHED],
    ['is the only one', [configWrite(1, 0x10, 0), WRITE], WRITTEN],
    ["lies on the other function's", [configWrite(1, 0x10, BARS[0]), WRITE], '01 xx d0 xx'],
    ['may be anywhere', [LOSE_BAR, elsewhere(0x810)], WORD_LOST],
    ['may be anywhere, but has nothing at that offset', [LOSE_BAR, elsewhere(0x400)], UNTOUCHED],
    ['may be anywhere, and is read', [LOSE_BAR, excaRead(0, 0x10, 0)], UNTOUCHED],
    ["may be anywhere, even on the other function's", [LOSE_BAR, excaWrite(1, 0x10, 0xe0)], '01 xx d0 e0'],
    [
      "may hide the other function's",
      [flawed(configWrite(1, 0x10, 0), { word: { badParity: true } }), WRITE],
      '01 e0 d0 xx',
    ],
    ['may be anywhere but in a window', [LOSE_BAR, ...WINDOW, elsewhere(0x810)], UNTOUCHED],
    ['may be where an I/O window is', [LOSE_BAR, ...IO_WINDOW, elsewhere(0x810)], WORD_LOST],
    [
      'may be anywhere, as may the write',
      [LOSE_BAR, ...WINDOW, flawed(elsewhere(0x810), { addressUnknown: 0x1000 })],
      WORD_LOST,
    ],
    [
      'may be anywhere, and the address is corrupt',
      [LOSE_BAR, flawed(elsewhere(0x400), { badAddressParity: true })],
      '0x xx xx xx',
    ],
  ])('that %s', (_, steps, state) => expect(after(...steps)).toBe(state));

  it.each([
    ['nothing', [], 0],
    ['a socket register', [socketWrite(0, 0x04, 1)], 1],
    ['an ExCA register', [WRITE], 1],
  ])('whose place is unknown troubles the facets only if it knows %s', (_, setUp, count) => {
    expect(toldOf([...setUp, LOSE_BAR], [elsewhere(0x820)]).accesses).toHaveLength(count);
  });

  it.each([
    ['GRST#', [(bench) => bench.reset('pci.grst', 'pci.rst')]],
    ['the return from D3hot', [configWrite(0, 0xa4, 3, 2), configWrite(0, 0xa4, 0, 2)]],
  ])('is reset by %s', (_, reset) => {
    const steps = [excaWrite(0, 0x06, 0x01), ...reset, (bench) => bench.enable(0)];
    expect(broken([...steps, excaRead(0, 0x06, 0x00)], RESETS)).toEqual([]);
    expect(broken([...steps, excaRead(0, 0x06, 0x01)], RESETS)).toEqual(['reset-value-unconfirmed']);
  });
});
