import { describe, expect, it } from 'vitest';
import { CONFIG } from '../../../src/model/config/space.js';
import { EXCA } from '../../../src/model/exca/registers.js';
import { fieldLabel, fieldReading, namedFields, originStory, ownerOf } from '../../../src/model/registers/describe.js';
import { RegisterFile } from '../../../src/model/registers/file.js';
import { ALL_FACTS, field, plain, register } from '../../../src/model/registers/layout.js';
import { RegisterSpace } from '../../../src/model/registers/space.js';
import { SOCKET } from '../../../src/model/socket/registers.js';
import { covers, windowsOf } from '../../../src/model/windows.js';

const NANOSECONDS = { base: 'time', ns: 1, per: 1 };

it.each([
  [CONFIG, 'config'],
  [EXCA, 'exca'],
  [SOCKET, 'socket'],
])('the register tables are well formed (%#)', (space, name) => {
  const flaws = [];
  const registers = space.words.flatMap((word) => word.registers);
  const isOneOf = (value, ...choices) => choices.includes(value);
  const isUnique = (names) => new Set(names).size === names.length;
  for (const { name, bytes, fields } of registers) {
    const bits = fields.flatMap(({ high, low }) => Array.from({ length: high - low + 1 }, (_, index) => high - index));
    if (bits.length !== 8 * bytes || !bits.every((bit, index) => bit === bits.length - 1 - index))
      flaws.push(`${name}: bits`);
    if (!name || !isUnique(fields.map((item) => item.name).filter((text) => text !== 'reserved')))
      flaws.push(`${name}: names`);
    for (const { high, low, access, domain = 'pci', confirmed = [], codes = [], ...item } of fields) {
      const sound =
        item.name &&
        item.meaning &&
        high >= low &&
        isOneOf(access, 'r', 'rw', 'rc', 'ru') &&
        isOneOf(domain, 'pci', 'pme', 'global') &&
        confirmed.every((fact) => isOneOf(fact, 'value', 'access', 'scope')) &&
        codes.length <= 2 ** (high - low + 1);
      if (!sound) flaws.push(`${name}: ${item.name}`);
    }
  }
  const contiguous = registers.every(
    ({ offset }, index) => offset === (index && registers[index - 1].offset + registers[index - 1].bytes),
  );
  expect({ name: space.name, flaws, contiguous }).toEqual({ name, flaws: [], contiguous: true });
  expect(isUnique(registers.map((item) => item.name).filter((text) => text !== 'Reserved'))).toBe(true);
});

it('the spaces end with their last registers', () => {
  expect([CONFIG, EXCA, SOCKET].map(({ words }) => 4 * words.length)).toEqual([0x100, 0x48, 0x24]);
});

const control = register('Control', { offset: 1, bytes: 1, reset: 0x80 }, [
  field('ID', 7, 'r', '', { confirmed: ['value'] }),
  field('MODE', [5, 4], 'rw', '', { codes: ['off', 'on'], confirmed: ALL_FACTS, eeprom: true, disputedDefault: 2 }),
  field('BOTH', 3, 'rw', '', { shared: true, domain: 'global', confirmed: ['access'] }),
  field('FLAG', 2, 'rc', '', { domain: 'pme', eeprom: true }),
  field('PIN', 1, 'ru', ''),
  field('OWN', 0, 'rw', '', { confirmed: ['access'] }),
]);
const count = plain('Count', 'rw', { offset: 2, bytes: 1, live: true });
const TOY = new RegisterSpace(4, [count, control], { name: 'config', reservedSeen: true });
const [ID, MODE, BOTH, FLAG, PIN, OWN] = control.fields.map(({ name }) => TOY.field(control, name));

it('compiles a table into masks', () => {
  const { registers, ...masks } = TOY.words[0];
  expect(masks).toEqual({
    ...{ fixed: 0xff00c0ff | 0, writable: 0xff3900, clearable: 0x400, live: 0xff0600, shared: 0x800, eeprom: 0x3000 },
    ...{ pci: 0xff3300, pme: 0x400, global: 0x800, defaults: 0x8000, disputedDefault: 0x2000 },
    ...{ valueConfirmed: 0xff00f0ff | 0, accessConfirmed: 0x3900, scopeConfirmed: 0x3000 },
  });
  expect(() => TOY.register({ ...count, offset: 4 })).toThrow('Count is not in this register space');
  expect(() => TOY.field(count, 'MODE')).toThrow('Count has no field MODE');
});

it('shows an address unshifted, and a wide field in as many digits as it needs', () => {
  const [base] = CONFIG.words[4].registers[0].fields;
  const [, , , page] = EXCA.words[4].registers[0].fields;
  expect([fieldReading(base, 0x1234_5fff, 0xf_0fff), fieldReading(page, 0xf0d0, 0)]).toEqual(['0x123x5000', '0x0d0']);
});

it('words fields, values and origins', () => {
  const { fields } = ID.register;
  expect([...fields.slice(0, 3), TOY.field(count, 'Count')].map(fieldLabel)).toEqual([
    'Control (01h) ID (bit 7)',
    'Control (01h) reserved bit 6',
    'Control (01h) MODE (bits 5:4)',
    'Count (02h)',
  ]);
  expect(
    [
      [MODE, 0x1000, 0],
      [MODE, 0x2000, 0],
      [MODE, 0, 0x1000],
      [ID, 0x8000, 0],
      [ID, 0, 0x8000],
    ].map((of) => fieldReading(...of)),
  ).toEqual(['0x1 (on)', '0x2', '0xx', '1', 'x']);
  expect([namedFields(ID.register, 0xd000), namedFields(TOY.register(count), -1)]).toEqual([[ID, MODE], []]);
  const origins = [
    { how: 'dump' },
    { how: 'chip', why: 'a card' },
    { how: 'reset', reset: 'GRST#' },
    { how: 'read', through: 0 },
    { how: 'write', through: 1 },
  ];
  expect(origins.map((origin) => originStory(NANOSECONDS, { ...origin, time: 5 }, 0))).toEqual([
    'given by the initial state',
    'set at 5 ns by a card',
    'reset by GRST# at 5 ns',
    'read at 5 ns',
    'written at 5 ns through function 1, which shares it',
  ]);
  expect([ownerOf(CONFIG, 1), ownerOf(EXCA, 1)]).toEqual(['function 1', 'socket B']);
});

describe('a register file', () => {
  const transfer = (value, more = {}) => ({
    socket: 0,
    word: 0,
    time: 1,
    value: value << 8,
    lanes: 0xff00,
    unknown: 0,
    ...more,
  });
  /** ID, MODE, BOTH, FLAG, PIN and OWN: `?` is unknown, and `~` marks what is not sure. */
  const state = (file, socket) =>
    [ID, MODE, BOTH, FLAG, PIN, OWN]
      .map((item) =>
        file.get(socket, item) === undefined ? '?' : `${file.isSure(socket, item) ? '' : '~'}${file.get(socket, item)}`,
      )
      .join(' ');
  const learnt = () => {
    const file = new RegisterFile(TOY);
    for (const socket of [0, 1]) file.learn(transfer(0x9f, { socket }));
    return file;
  };

  it.each([
    ['learns from reads', () => {}, '1 1 1 ~1 ~1 1', '1 1 ~1 ~1 ~1 1'],
    ['then only what hardware updates', (file) => file.learn(transfer(0)), '1 1 1 ~0 ~0 1', '1 1 ~1 ~1 ~1 1'],
    [
      'takes a write, which may reach the other socket',
      (file) => file.write(transfer(0xa4)),
      '1 2 0 ~0 ~1 0',
      '1 1 ~0 ~1 ~1 ~1',
    ],
    ['doubts a fixed bit that was written', (file) => file.write(transfer(0x19)), '~1 1 1 ~1 ~1 1', '~1 1 ~1 ~1 ~1 1'],
    [
      'loses what an unknown write may change',
      (file) => file.write(transfer(0x98, { unknown: 0x0500 })),
      '1 1 1 ? ~1 ?',
      '1 1 ~1 ~1 ~1 ~1',
    ],
    ['or one that may be ignored', (file) => file.write(transfer(0x95), -1), '1 1 ? ? ~1 1', '1 1 ? ~1 ~1 1'],
    ['or a value that it may have taken', (file) => file.maybeSet(0, 0, -1, 0x1100), '1 1 ? ? ? 1', '1 1 ? ~1 ~1 1'],
    ['forgets flags', (file) => file.forgetFlags(), '1 1 1 ? ? 1', '1 1 ~1 ? ? 1'],
    ['forgets all but the fixed bits', (file) => file.forgetAll(), '1 ? ? ? ? ?', '1 ? ? ? ? ?'],
  ])('%s', (_, act, own, other) => {
    const file = learnt();
    act(file);
    expect([state(file, 0), state(file, 1)]).toEqual([own, other]);
  });

  it('counts no revision for a value that it holds already, but one for a new value', () => {
    const file = learnt();
    const { revision } = file;
    file.learn(transfer(0x9f));
    expect(file.revision).toBe(revision);
    file.write(transfer(0, { lanes: 0x100 }));
    expect(file.revision).toBe(revision + 1);
  });

  it('is sure of its fixed bits again once it starts afresh', () => {
    const file = new RegisterFile(TOY);
    file.weaken(0, 0, ID.mask);
    file.forgetAll();
    expect(file.isSure(0, ID)).toBe(true);
  });

  it('keeps the origin of each bit, socket and word apart', () => {
    const file = new RegisterFile(EXCA);
    const places = [0, 1].flatMap((socket) => [2, 3].flatMap((word) => [1, 1 << 31].map((bit) => [socket, word, bit])));
    for (const [time, [socket, word, bit]] of places.entries()) file.setOwn(socket, word, bit, 0, 0, { time });
    expect(places.map((place) => file.origin(...place).time)).toEqual([...places.keys()]);
  });

  it('knows something of a socket until its last writable bit is forgotten, shared or not', () => {
    const file = new RegisterFile(EXCA);
    file.write({ socket: 0, word: 7, time: 1, value: 0, lanes: 0xff_0000, unknown: 0 });
    expect([file.knowsAny(0), file.knowsAny(1)]).toEqual([true, true]);
    file.forget(0, 7, -1);
    expect([file.knowsAny(0), file.knowsAny(1)]).toEqual([false, false]);
  });

  it('gives the latest origin, whichever bit has it', () => {
    const file = learnt();
    file.write(transfer(0x10, { time: 5, lanes: MODE.mask }));
    expect(file.origin(0, 0, -1).time).toBe(5);
  });

  it('tells a read from a write, and the socket that each came through', () => {
    const file = learnt();
    file.write(transfer(0, { socket: 1, time: 5, lanes: BOTH.mask }));
    expect([file.origin(0, 0, OWN.mask), file.origin(0, 0, BOTH.mask)]).toMatchObject([
      { how: 'read', time: 1, through: 0 },
      { how: 'write', time: 5, through: 1 },
    ]);
  });

  it('counts revisions, and knows the latest origin', () => {
    const file = learnt();
    const { revision } = file;
    file.write(transfer(0x11, { time: 5, lanes: 0x100 }));
    file.forget(0, 0, 0xff0000);
    expect(file.revision).toBe(revision);
    expect([-1, MODE.mask, ID.mask].map((bits) => file.origin(0, 0, bits)?.time)).toEqual([5, 1, undefined]);
    file.forget(0, 0, OWN.mask);
    file.forgetAll();
    file.forgetAll();
    expect([file.revision, file.knowsAny(0), learnt().knowsAny(1)]).toEqual([revision + 2, false, true]);
  });
});

describe('a window', () => {
  const ranged = (first, last, enabled = true) => ({ enabled, range: { first, last } });
  const NO_RANGE = { range: undefined };

  it.each([
    ['the legacy index and data ports', [0x3e1], ranged(0x3e0, 0x3e1)],
    ["socket B's registers", [0x5000], ranged(0x5000, 0x5fff)],
    ["socket A's registers", [0], ranged(0, 0xfff, false)],
    ["socket A's registers", [], { enabled: undefined, ...NO_RANGE }],
    ["socket A's CardBus memory window 1", [0, 0x2000], ranged(0, 0x2fff)],
    ["socket A's CardBus memory window 0", [0x1000, 0], ranged(0x1000, 0xfff)],
    ["socket A's CardBus memory window 0", [0, 0], ranged(0, 0xfff, false)],
    ["socket A's CardBus memory window 0", [0x1000, 0x1000], ranged(0x1000, 0x1fff)],
    ["socket A's CardBus I/O window 0", [0x14000, 0x40fc], ranged(0x14000, 0x140ff)],
    ["socket A's CardBus I/O window 1", [4], { enabled: true, ...NO_RANGE }],
    ["socket A's CardBus I/O window 1", [undefined, 0], { enabled: undefined, ...NO_RANGE }],
    ["socket B's ExCA memory window 4", [1, 2, 3, 4], ranged(0x2003000, 0x2004fff)],
    ["socket B's ExCA memory window 4", [0, undefined, 3, 4], { enabled: false, ...NO_RANGE }],
    ["socket B's ExCA memory window 4", [1, 2, undefined, 4], NO_RANGE],
    ["socket B's ExCA memory window 4", [undefined, 2, 3], { enabled: undefined, ...NO_RANGE }],
    ["socket A's ExCA I/O window 1", [1, 0x300, 0x31f], ranged(0x300, 0x31f)],
    ["socket A's ExCA I/O window 1", [1, 0x300], NO_RANGE],
    ["socket A's ExCA I/O window 1", [1, undefined, 0x31f], NO_RANGE],
  ])('%s, governed by %j', (name, values, expected) => {
    const find = (get) => windowsOf({ revision: 0, get }).find((window) => window.name === name);
    const { governors } = find(() => undefined);
    expect(find((_, span) => values[governors.indexOf(span)])).toMatchObject(expected);
  });

  it('covers its ends, and tells what it cannot know', () => {
    expect([3, 4, 8, 9].map((address) => covers(ranged(4, 8), address))).toEqual([false, true, true, false]);
    const unsure = [ranged(4, 8, false), { ...ranged(4, 8), enabled: undefined }, { enabled: true }];
    expect(unsure.map((window) => covers(window, 5))).toEqual([false, undefined, undefined]);
  });
});
