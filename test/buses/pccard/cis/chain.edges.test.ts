import { describe, expect, it } from 'vitest';
import { parseCis } from '../../../../src/buses/pccard/cis/cis.js';
import { NO_LINK, parse, readsOf, TARGET, text, tuple, twoFunctions, u32 } from './images.js';

const END = 0xff;
const SKIPPED = undefined;

/** Each space is given as runs of bytes by their first address. */
function captured(attribute, common = {}) {
  const memory = (space, runs) => {
    const reads = Object.entries(runs).flatMap(([base, bytes]) => readsOf(bytes, space, Number(base)));
    return new Map(reads.filter(([, , byte]) => byte !== SKIPPED).map(([, address, byte]) => [address, byte]));
  };
  return parseCis({
    source: 'capture',
    bytes: { attribute: memory('attribute', attribute), common: memory('common', common) },
  });
}

const names = ({ tuples }) => tuples.map(({ name }) => name).join(' ');
const ids = ({ functions }) => functions.map(({ id }) => id);
const linkA = (address) => tuple(0x11, ...u32(address));
const linkC = (address) => tuple(0x12, ...u32(address));
const mfc = (...links) => tuple(0x06, links.length, ...links.flatMap(([space, address]) => [space, ...u32(address)]));
const target = (id, ...more) => [...TARGET, ...tuple(0x21, id, 0), ...more, END];

describe('a chain', () => {
  it('places its tuples, passing filler', () => {
    const common = { space: 'attribute', function: null, complete: true, fields: {} };
    expect(parse([0, 0, ...tuple(0x80, 0xde, 0x0a), 0, END, 1, 2])).toEqual({
      ...{ source: 'binary', complete: true, strings: [], manufacturer: null, card: null, unplaced: [], remarks: [] },
      functions: [{ id: null, name: null, configBase: null, extensions: [], entries: [] }],
      tuples: [
        { ...common, name: 'VENDOR_0x80', code: 0x80, address: '0x0004', offset: 2, length: 2, body: 'de 0a' },
        { ...common, name: 'END', code: 0xff, address: '0x000e', offset: 7, length: null, body: '' },
      ],
    });
  });

  it('ends at a length of FF', () => {
    const cis = parse([0x20, 0xff, ...tuple(0x21, 1, 0), END]);
    expect(cis).toMatchObject({ complete: true, remarks: [], tuples: [{ length: null, body: '', complete: false }] });
  });

  it('that ends at once is no CIS', () => {
    expect(parse([0, END])).toMatchObject({
      functions: [],
      remarks: ['the chain ends before its first tuple: the card has no CIS, or was not ready'],
    });
  });

  it.each([
    [{ 2: [1] }, '', 'the chain breaks off at attribute 0x0000, which the host never read'],
    [{ 0: NO_LINK }, 'NO_LINK', 'the chain breaks off at attribute 0x0004, which the host never read'],
    [{ 0: [0x20] }, 'MANFID', 'the chain breaks off at attribute 0x0000: the host never read the length of MANFID'],
    [
      { 0: [...TARGET, ...linkA(0), END] },
      'LINKTARGET LONGLINK_A END',
      'the chain loops: it comes back to attribute 0x0000',
    ],
    [
      { 0: [...linkA(0x40), END] },
      'LONGLINK_A END',
      'LONGLINK_A at attribute 0x0000 leads to attribute 0x0040, which the host never read',
    ],
    [
      { 0: [...linkA(0x41), END] },
      'LONGLINK_A END',
      'LONGLINK_A at attribute 0x0000 leads to attribute 0x0082, which the host never read',
    ],
    [
      { 0: [...tuple(0x12, 0, SKIPPED, 0, 0), END] },
      'LONGLINK_C END',
      'LONGLINK_C at attribute 0x0000 cannot be followed: the host never read all of it',
    ],
    [
      { 0: [...mfc([1, 0x40]), END] },
      'LONGLINK_MFC END',
      "function 0's link leads to common 0x0040, which the host never read",
    ],
  ])('is incomplete, and says why: %j', (attribute, found, remark) => {
    const cis = captured(attribute);
    expect([cis.complete, names(cis), cis.remarks]).toEqual([false, found, [remark]]);
  });

  it('is incomplete if a link is too short', () => {
    expect(parse([...tuple(0x11, 0x40), END])).toMatchObject({
      complete: false,
      remarks: [
        'LONGLINK_A at attribute 0x0000 is too short for what it announces',
        'LONGLINK_A at attribute 0x0000 cannot be followed',
      ],
    });
  });

  it('is given up after 4096 tuples', () => {
    const { tuples, remarks } = parse(Array(4097).fill(NO_LINK).flat());
    expect([tuples.length, remarks]).toEqual([4096, ['the chain has no end in 4096 tuples']]);
  });
});

describe('a long link', () => {
  it.each([
    ['a signature', TARGET, true],
    ['a longer body', tuple(0x13, 0x43, 0x49, 0x53, 0), true],
    ['a signature that was read in part', tuple(0x13, 0x43, SKIPPED, SKIPPED), true],
    ['a length that was not read', [0x13, SKIPPED, 0x43, 0x49, 0x53], true],
    ['a wrong letter', tuple(0x13, 0x43, 0x49, 0x54), false],
    ['a short body', [...tuple(0x13, 0x43, 0x49), 0x53], false],
    ['another code', tuple(0x80, 0x43, 0x49, 0x53), false],
  ])('is followed to %s or not', (_, bytes, followed) => {
    const cis = captured({ 0: [...linkC(0x101), END] }, { 257: [...bytes, END] });
    const refusal = 'LONGLINK_C at attribute 0x0000 leads to common 0x0101, where there is no LINKTARGET';
    expect([names(cis).includes('LINKTARGET'), cis.remarks.includes(refusal)]).toEqual([followed, !followed]);
  });

  it.each([
    ['an address', 0x40, { 64: target(1) }, 1],
    ['a count of bytes', 0x40, { 128: target(2) }, 2],
    ['an address, if both find a target', 0x40, { 64: target(1), 128: target(2) }, 1],
    ['a count of bytes, if it is odd', 0x41, { 130: target(2) }, 2],
  ])('into attribute memory is %s', (_, link, runs, id) => {
    expect(ids(captured({ 0: [...linkA(link), END], ...runs }))).toEqual([id]);
  });

  it('gives way to a later one, and may lead to another', () => {
    const cis = captured(
      { 0: [...linkA(0x40), ...linkC(0x21), END], 64: target(1), 128: target(2) },
      { 33: [...TARGET, ...linkA(0x80), END] },
    );
    expect(cis).toMatchObject({ complete: true, functions: [{ id: 2 }] });
    expect(cis.tuples[4]).toMatchObject({ name: 'LONGLINK_A', space: 'common', address: '0x0026', offset: 0x26 });
  });

  it.each([
    ['no link', { 0: [...tuple(0x80), END] }, true],
    ['NO_LINK', { 0: [...NO_LINK, END] }, false],
    ['links to functions', { 0: [...mfc([0, 0x40]), END], 64: target(2) }, false],
    ['a chain that was linked to', { 0: [...linkA(0x40), END], 64: target(2) }, false],
    ['a chain that breaks off', { 0: tuple(0x80) }, false],
  ])('to common address 0 is implied after %s or not', (_, attribute, implied) => {
    const { tuples } = captured(attribute, { 0: target(1) });
    expect(tuples.some(({ space }) => space === 'common')).toBe(implied);
  });

  it('that is only implied need not find a target', () => {
    const cis = captured({ 0: [...tuple(0x80), END] }, { 0: [1, 2, 3] });
    expect([cis.complete, cis.remarks, names(cis)]).toEqual([true, [], 'VENDOR_0x80 END']);
  });
});

describe("a card's functions", () => {
  it('own the tuples of their chains', () => {
    const owners = parse(twoFunctions(2)).tuples.map((each) => each.function);
    expect(owners).toEqual([null, null, null, 0, 0, 0, 0, 1, 1, 1, 1]);
  });

  it('may lie in either space, where an odd address is an address', () => {
    const links = mfc([0, 0x40], [0, 0x60], [1, 0x21]);
    const runs = { 0: [...links, END], 64: target(1), 96: target(2), 128: target(3), 192: target(4) };
    expect(ids(captured(runs, { 33: target(6) }))).toEqual([1, 2, 6]);
  });

  it('are all linked by counts of bytes if one link is odd', () => {
    expect(ids(captured({ 0: [...mfc([0, 0x40], [0, 0x61]), END], 64: target(1), 128: target(2) }))).toEqual([2, null]);
  });

  it("do not take another's FUNCID for their extensions", () => {
    const second = [...TARGET, ...tuple(0x22, 1, 1), END];
    const { functions } = captured({ 0: [...mfc([0, 0x40], [0, 0x80]), END], 64: target(4), 128: second });
    expect(functions[1].extensions).toEqual([{ type: 1 }]);
  });
});

it.each([
  [text('A', '', 'B', '', ''), ['A', '', 'B']],
  [text('', ''), []],
  [
    [...text('A', ''), SKIPPED],
    ['A', '', null],
  ],
])("the product's strings %j lose only empty ones at the end", (bytes, strings) => {
  expect(captured({ 0: [...tuple(0x16, ...text('X')), ...tuple(0x15, 4, 1, ...bytes), END] }).strings).toEqual(strings);
});

it('lists the attribute bytes outside the tuples, in runs by address', () => {
  const attribute = new Map([
    [0x202, 0x0b],
    [0x208, 0x0d],
    [0x20a, 0x0e],
    [0x204, 0x0c],
    [0x200, 0x0a],
    ...readsOf([0, ...tuple(0x80, 7), END, 0x55]).map(([, address, byte]) => [address, byte]),
  ]);
  const common = new Map([...TARGET, 0, 0, 0, 0, 0, END].entries());
  expect(parseCis({ source: 'capture', bytes: { attribute, common } }).unplaced).toEqual([
    { address: '0x000a', bytes: '55' },
    { address: '0x0200', bytes: '0a 0b 0c' },
    { address: '0x0208', bytes: '0d 0e' },
  ]);
});
