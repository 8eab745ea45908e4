import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { toVcd } from '../../../src/synth/vcd.js';
import { check, decode, ruleOf } from '../../support/run.js';
import { access, enable, excaWrite } from '../driver.js';
import { at, board, cycle, delayed, examples, write } from './examples.js';

/** A pin that was not captured is one whose name means nothing. */
const without = (scenario, pins = []) =>
  pins.reduce(
    (vcd, pin, index) => vcd.replace(` A_${pin} `, ` spare${index}x `),
    toVcd(drawScenario(scenario).drawing),
  );
const run = (scenario, pins?) => check(without(scenario, pins));
const broken = async (scenario, pins?) =>
  (await run(scenario, pins)).findings.map(({ rule }) => rule).filter((rule) => rule.startsWith('model/'));

test('a cycle is linked to the first attempt of its cause', async () => {
  const records = await decode(drawScenario(examples[3].legal).drawing);
  const { start } = records.find(({ termination }) => termination === 'retry');
  expect(records.filter(({ bus }) => bus === 'pccard-a').map(({ origin }) => origin)).toEqual([
    { bus: 'pci', start },
    { bus: 'pci', start },
  ]);
});

test('a wide access at a wrong address is one finding', async () => {
  const cycles = [0, 1, 2, 3].map((lane) => cycle(4000 + 500 * lane, 'write', 0x2024 + lane, lane));
  expect(await broken(board({}, [write(0xd0024, 0x03020100, 4)], cycles))).toEqual(['model/pccard-address']);
});

test('a lost byte is missing only once the socket has stayed idle', async () => {
  const half = (end) => board({}, [write(0xd0024, 0x1234, 2), at(end)], [cycle(4000, 'write', 0x1024, 0x34)]);
  expect(await broken(half(10_000))).toEqual([]);
  expect(await broken(half(80_000))).toEqual(['model/pccard-missing']);
});

test('a socket that may be unpowered owes nothing', async () => {
  const report = await run(board({}, [write(0xd0024, 0x61), at(80_000)], []));
  expect(ruleOf(report, 'model/pccard-missing').status).toBe('inconclusive');
});

test('an unknown window may explain a cycle, and a disabled one does not', async () => {
  const scenario = (enables) => ({
    pci: { steps: [...enable(0), excaWrite(0, 0x06, enables), at(3000), write(0xd0024, 0x61)] },
    pccard: [{ steps: [cycle(4000, 'write', 0x1024, 0x61)] }],
  });
  expect(await broken(scenario(1))).toEqual([]);
  expect(await broken(scenario(0))).toEqual(['model/pccard-uncaused']);
});

test('an 8-bit port is read again for the odd byte of a word', async () => {
  const cycles = [
    cycle(4000, 'read', 0x310, 0xff34, { space: 'io', lanes: 'word', iois16: false }),
    cycle(5000, 'read', 0x311, 0x12, { space: 'io' }),
  ];
  const reading = (value) => board({ ioControl: 2 }, delayed(access('io-read', 0x300, value, 2)), cycles);
  for (const pins of [[], ['IOIS16#']]) {
    expect(await broken(reading(0x1234), pins)).toEqual([]);
    expect(await broken(reading(0xff34), pins)).toEqual(['model/pccard-read-data']);
  }
});

test('a read held in wait states is compared too', async () => {
  const held = (value) =>
    board({}, [access('memory-read', 0xd0024, value, 1, { targetWaits: 13 })], [cycle(3150, 'read', 0x1024, 0x34)]);
  expect(await broken(held(0x34))).toEqual([]);
  expect(await broken(held(0x35))).toEqual(['model/pccard-read-data']);
});

const operations = fc.array(
  fc.record({
    io: fc.boolean(),
    writes: fc.boolean(),
    word: fc.nat(1),
    place: fc.constantFrom([0, 1], [1, 1], [2, 1], [3, 1], [0, 2], [2, 2], [1, 2], [0, 4]),
    value: fc.oneof(fc.constant(0), fc.nat(0x7fff_ffff)),
  }),
  { minLength: 1, maxLength: 6 },
);

/** Posted writes drain while the next access is already on PCI. */
function soundBoard(wide, list) {
  const [steps, cycles] = [[], []];
  let time = 6000;
  for (const {
    io,
    writes,
    word,
    place: [first, count],
    value,
  } of list) {
    const direction = writes ? 'write' : 'read';
    const bytes = [0, 1, 2, 3].map((index) => (value >>> (8 * index)) & 0xff).slice(0, count);
    const packed = bytes.reduce((sum, byte, index) => sum + byte * 256 ** index, 0);
    const step = access(
      `${io ? 'io' : 'memory'}-${direction}`,
      (io ? 0x300 : 0xd0000) + 4 * word + first,
      packed,
      count,
    );
    for (let index = 0; index < count; index++, time += 500) {
      const address = (io ? 0x310 : 0x1000) + 4 * word + first + index;
      const pair = wide && address % 2 === 0 && index + 1 < count;
      const data = pair ? bytes[index] + 256 * bytes[++index] : bytes[index];
      cycles.push(
        cycle(time, direction, address, data, { space: io ? 'io' : 'common', lanes: pair ? 'word' : 'byte' }),
      );
    }
    if (writes && !io) steps.push(step);
    else {
      steps.push({ ...step, termination: 'retry' }, at(time), step);
      time += 2000;
    }
  }
  // An idle socket at the end would bring out any byte still thought to be due.
  return board({ wide, ioControl: wide ? 1 : 0 }, [...steps, { stopClock: 70_000 }, { idle: 2 }], cycles);
}

test('sound traffic draws no finding, whichever pins are left out', async () => {
  const pins = fc.subarray(['A', 'D', 'CE1#', 'CE2#', 'REG#', 'IOIS16#', 'WE#', 'IORD#']);
  await fc.assert(
    fc.asyncProperty(fc.boolean(), operations, pins, async (wide, list, dropped) => {
      expect(await broken(soundBoard(wide, list), dropped)).toEqual([]);
    }),
  );
});
