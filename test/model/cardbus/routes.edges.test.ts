import { describe, expect, it } from 'vitest';
import { Routes } from '../../../src/model/facets/cardbus/routes.js';
import { BARS, configWrite } from '../driver.js';
import {
  HOST,
  holding,
  ISAEN,
  level,
  PORTS,
  PREFETCHABLE,
  play,
  seated,
  VAGUE,
  VGAEN,
  WINDOW,
  WINDOW_NOTES,
  withoutOrigin,
} from './play.js';

const routesOf = (options = {}) => new Routes(play([], options).chip, options.socket ?? 0);
const cycle = (command) => (address) => ({ command, address, addressHigh: null });
const [memory, input, output, config] = ['memory-read', 'io-read', 'io-write', 'config-read'].map(cycle);
const bus = (number) => config((number << 16) + 1);

const EVERY_PORT = { ioBase0: 0, ioLimit0: 0xfffc };
const ONLY_FIRST_BUS = { buses: undefined, setup: [configWrite(0, 0x19, 2, 1)] };

describe('a PCI cycle', () => {
  it.each([
    [
      'in a memory window',
      {},
      { yes: [WINDOW, WINDOW + 0xffff, PREFETCHABLE].map(memory), no: [WINDOW - 1, WINDOW + 0x1_0000].map(memory) },
    ],
    ['in an I/O window', {}, { yes: [PORTS, PORTS + 0x3ff].map(input), no: [PORTS - 1, PORTS + 0x400].map(input) }],
    ['of another kind', {}, { no: [input(WINDOW), memory(PORTS), cycle('special-cycle')(PORTS), config(0x02_0000)] }],
    ['above 4 GB', {}, { no: [{ ...memory(WINDOW), addressHigh: 1 }] }],
    ['with a window unknown', VAGUE, { yes: [memory(WINDOW)], maybe: [memory(HOST)], no: [input(0x80)] }],
    ['with MEM_EN clear', { command: 5 }, { yes: [input(PORTS), bus(2)], no: [memory(WINDOW)] }],
    ['with IO_EN clear', { command: 6 }, { yes: [memory(WINDOW)], no: [input(PORTS)] }],
    [
      'with the enables unknown',
      { command: undefined },
      { yes: [bus(2)], maybe: [memory(WINDOW)], no: [memory(HOST)] },
    ],
    [
      'to VGA memory',
      { control: VGAEN },
      { yes: [0xa0000, 0xbffff].map(memory), no: [...[0x9ffff, 0xc0000, 0x3c0].map(memory), input(0xa0000)] },
    ],
    [
      'to a VGA port',
      { control: VGAEN | ISAEN },
      {
        yes: [0x3b0, 0x3bb, 0x3c0, 0x3df, 0xffc0].map(input),
        no: [0x3af, 0x3bc, 0x3bf, 0x3e0, 0x1_03c0].map(input),
      },
    ],
    ['with VGAEN clear', {}, { no: [memory(0xa0000), input(0x3c0), output(0x3c8)] }],
    [
      'with bridge control unknown',
      { control: undefined },
      { yes: [input(PORTS)], maybe: [memory(0xa0000), input(0x3c0), input(PORTS + 0x100)], no: [input(0x100)] },
    ],
    [
      'with ISAEN set',
      { control: ISAEN, ...EVERY_PORT, base0: 0x1000, ioBase1: 0x1_0000, ioLimit1: 0x3fc },
      {
        yes: [...[0xff, 0x400, 0x1_0100].map(input), memory(0x1100)],
        no: [0x100, 0x200, 0x3ff, 0xffff].map(input),
      },
    ],
    ['with palette snooping', { command: 0x27 }, { maybe: [output(0x3c8)], no: [input(0x3c8), output(0x80)] }],
    ['of type 1', { buses: 0x04_0200 }, { yes: [2, 3, 4].map(bus), no: [1, 5].map(bus) }],
    ['for the only bus', { buses: 0x02_0200 }, { yes: [bus(2)], no: [bus(3)] }],
    ['with bus numbers not assigned', { buses: 0 }, { maybe: [bus(0)], no: [bus(1)] }],
    ['with a subordinate bus that is too low', { buses: 0x01_0200 }, { maybe: [bus(2)] }],
    ['with bus numbers unknown', { buses: undefined, setup: [configWrite(0, 0x1a, 3, 1)] }, { maybe: [2, 4].map(bus) }],
    ['with the subordinate bus unknown', ONLY_FIRST_BUS, { yes: [bus(2)], maybe: [bus(3)], no: [bus(1)] }],
  ])('%s goes down or not', (_, options, { yes = [], maybe = [], no = [] }) => {
    const routes = routesOf(options);
    expect([...yes, ...maybe, ...no].map((each) => routes.goesDown(each))).toEqual([
      ...yes.map(() => true),
      ...maybe.map(() => undefined),
      ...no.map(() => false),
    ]);
  });

  it("is not in the other socket's windows", () => {
    const { chip } = play([], { socket: 1 });
    expect([0, 1].map((socket) => new Routes(chip, socket).isBehind(memory(WINDOW)))).toEqual([undefined, true]);
  });

  it('follows a window that moves', () => {
    const board = play([]);
    const routes = new Routes(board.chip, 0);
    expect(routes.goesDown(memory(WINDOW))).toBe(true);
    board.step(configWrite(0, 0x1c, WINDOW + 0x1000));
    expect(routes.goesDown(memory(WINDOW))).toBe(false);
  });

  it('is held by ISAEN only as an alias in a window', () => {
    const routes = routesOf({ control: ISAEN });
    const held = [PORTS + 0x100, PORTS, 0x100].map((port) => routes.isHeldByIsaEnable(input(port)));
    expect(held).toEqual([true, false, false]);
  });

  it.each([
    ['its registers', memory(BARS[0]), true],
    ['a port at their address', input(BARS[0]), false],
    ['its own window', memory(WINDOW), false],
    ['host memory', memory(HOST), false],
  ])('to %s has a rival window or not', (_, record, expected) => expect(routesOf().hasRival(record)).toBe(expected));

  it('is for the card itself on the CardBus bus', () => {
    const answers = [{}, { buses: 0x05_0100 }, { buses: undefined }].map((each) => routesOf(each).isForCard(bus(2)));
    expect(answers).toEqual([true, false, undefined]);
  });

  it('has a place', () => {
    const routes = routesOf({ socket: 1 });
    expect([memory(PREFETCHABLE), memory(0xa0000), bus(2)].map((each) => routes.placeOf(each))).toEqual([
      "socket B's CardBus memory window 1",
      "socket B's VGA range",
      "socket B's bus numbers",
    ]);
  });

  const WINDOW_1 = ['Memory base 1 (24h) is 0x30000000', 'Memory limit 1 (28h) is 0x30000000'];
  const IO_NOTES = [
    'Command (04h) IO_EN (bit 0) is 1',
    'I/O base 0 (2Ch) is 0x00001000',
    'I/O limit 0 (30h) is 0x000013fc',
  ];

  it.each([
    ['the window that holds it', memory(WINDOW), WINDOW_NOTES],
    ['both windows if neither does', memory(HOST), [...WINDOW_NOTES, ...WINDOW_1]],
    ['only what is known', memory(HOST), WINDOW_NOTES, VAGUE],
    ['VGAEN', memory(0xa0000), [...WINDOW_NOTES, 'Bridge control (3Eh) VGAEN (bit 3) is 0'], VAGUE],
    ['ISAEN', input(PORTS + 0x100), [...IO_NOTES, 'Bridge control (3Eh) ISAEN (bit 2) is 0']],
    ['the bus numbers', config(0x3c1), ['CardBus bus number (19h) is 0x02', 'Subordinate bus number (1Ah) is 0x03']],
  ])('is explained by %s', (_, record, expected, options = {}) => {
    expect(routesOf(options).story(record).map(withoutOrigin)).toEqual(expected);
  });
});

it.each([
  ['nothing known of it', [], true, { control: undefined }],
  ['a card of unknown type', [seated(true)], true],
  ['a CardBus card out of reset', [holding('cardbus'), level('cardbus-a.rst', false)], true],
  ["the other socket's CRST# low", [level('cardbus-b.rst', true)], true],
  ['no card', [seated(false)], false],
  ['a 16-bit card', [holding('16-bit')], false],
  ['its function in D1', [configWrite(0, 0xa4, 1, 1)], false],
  ['the CRST bit set', [], false, { control: 0x40 }],
  ['CRST# low', [level('cardbus-a.rst', true)], false],
  ['CRST# low, as socket B,', [level('cardbus-b.rst', true)], false, { socket: 1 }],
])('a socket with %s may be ready or not', (_, setup, expected, options = {}) => {
  expect(routesOf({ setup, ...options }).mayBeReady).toBe(expected);
});
