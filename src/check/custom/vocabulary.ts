import { frameName } from '../../buses/irqser/cycle.js';
import { isKnownCode, tupleName } from '../../buses/pccard/cis/codes.js';
import { COMMAND_NAMES } from '../../buses/pci/transaction.js';
import { LINES, roleOf } from '../../buses/sideband/signals.js';
import { allRegisters, fieldShapes, SPACES } from './registers.js';
import { bits, type Fields, flag, group, listOf, oneOf, type Shape, upTo } from './shape.js';

const words = (text: string, traits?: Parameters<typeof oneOf>[1]): Shape => oneOf(text.split(' '), traits);

export const COMMANDS: readonly string[] = COMMAND_NAMES.filter((name) => name !== 'dual-address-cycle');

const COUNT = bits(32);
const DIRECTION = words('read write');

function pci1520(): Shape {
  const registers = allRegisters();
  const names = registers.flatMap((register) => Object.keys(fieldShapes(register)));
  const register = group({
    name: oneOf([...new Set(registers.map(({ name }) => name))]),
    offset: bits(8),
    value: bits(32),
    fields: group(Object.fromEntries(names.map((name) => [name, bits(32, { partial: true })]))),
  });
  return group({ function: bits(1), space: oneOf(SPACES), assumed: flag(), registers: listOf(register) });
}

const transaction = (): Fields => ({
  command: oneOf(COMMANDS, { needs: ['cbe'] }),
  address: bits(64, { needs: ['ad'] }),
  data: listOf(
    group({
      value: bits(32, { needs: ['ad'] }),
      byteEnables: bits(4, { needs: ['cbe'] }),
      badParity: flag({ needs: ['par', 'ad*', 'cbe*'] }),
    }),
  ),
  termination: words('normal master-abort target-abort retry disconnect-with-data disconnect-without-data broken'),
  waitClocks: bits(32, { expected: true }),
  dataUnknown: flag(),
  devsel: words('fast medium slow subtractive late', { needs: ['devsel'] }),
  config: group(
    { type: bits(1), bus: bits(8), device: bits(5), function: bits(3), register: bits(8) },
    { needs: ['ad', 'cbe'] },
  ),
  message: words('shutdown halt x86-specific', { needs: ['ad', 'cbe'] }),
  master: bits(5, { needs: ['gnt'] }),
  locked: flag({ needs: ['lock'] }),
  backToBack: flag(),
  badAddressParity: flag({ needs: ['par', 'ad*', 'cbe*'] }),
});

const cardCycle = (): Fields => ({
  space: words('attribute common io'),
  direction: DIRECTION,
  address: bits(26, { needs: ['a'] }),
  even: bits(8, { nullable: true, needs: ['d'] }),
  odd: bits(8, { nullable: true, needs: ['d'] }),
  width: words('8 16'),
  iois16: flag({ needs: ['iois16'] }),
  inpack: flag({ needs: ['inpack'] }),
  waited: flag({ needs: ['wait'] }),
  tuple: oneOf([...Array(256).keys()].filter(isKnownCode).map(tupleName)),
  assumed: listOf(words('space lanes')),
});

const transfer = (): Fields => ({
  address: bits(7, { nullable: true }),
  direction: words('read write', { nullable: true }),
  ack: flag(),
  data: listOf(group({ value: bits(8), ack: flag() })),
  termination: words('stop repeated-start'),
  operation: words('byte-write byte-read quick-command eeprom-load word-address'),
  wordAddress: bits(8),
});

function powerWord(): Fields {
  const socket = group({ vcc: words('0V 3.3V 5V hi-z'), vpp: words('0V 3.3V 5V 12V hi-z vcc') });
  return { word: bits(11), shutdown: flag(), a: socket, b: socket, bits: COUNT, ignored: flag(), faulted: flag() };
}

function interruptCycle(): Fields {
  const frame = oneOf(Array.from({ length: 21 }, (_, index) => frameName(index)));
  return {
    startClocks: COUNT,
    stopClocks: COUNT,
    low: listOf(upTo(31)),
    frames: COUNT,
    requests: listOf(frame),
    changed: listOf(frame, { nullable: true }),
    nextMode: words('quiet continuous'),
    faulted: flag(),
  };
}

function lineEvent(): Fields {
  const listed = LINES.filter(({ unlisted }) => !unlisted);
  return {
    signal: oneOf(listed.map(({ label }) => label)),
    role: oneOf(listed.map(roleOf)),
    level: { type: 'word', words: ['0', '1', 'x', 'z'], vague: ['x', 'z'], expected: true },
    asserted: flag({ expected: true }),
    initial: flag(),
    edges: COUNT,
    hertz: COUNT,
  };
}

const socketEvent = (): Fields => ({
  event: words('insertion identified removal'),
  card: words('16-bit cardbus reserved'),
  voltages: listOf(words('5V 3.3V X.XV Y.YV')),
  disputed: flag(),
});

const FAMILIES: Readonly<Record<string, () => Fields>> = {
  pci: () => ({ ...transaction(), pci1520: pci1520(), excaIndex: bits(8) }),
  'cardbus-a': transaction,
  'cardbus-b': transaction,
  'pccard-a': cardCycle,
  'pccard-b': cardCycle,
  serial: transfer,
  p2c: powerWord,
  irqser: interruptCycle,
  sideband: lineEvent,
  'socket-a': socketEvent,
  'socket-b': socketEvent,
};

/** The buses that each value of `bus` stands for. */
export const BUS_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ...Object.keys(FAMILIES).map((bus): [string, string[]] => [bus, [bus]]),
  ['card-a', ['cardbus-a', 'pccard-a']],
  ['card-b', ['cardbus-b', 'pccard-b']],
  ['card', ['cardbus-a', 'pccard-a', 'cardbus-b', 'pccard-b']],
]);

/** The fields that `decode` gives a bus's records, less their times and the model's links between them. */
export const fieldsOf = (bus: string): Fields => ({ ...FAMILIES[bus](), truncated: flag(), continued: flag() });
