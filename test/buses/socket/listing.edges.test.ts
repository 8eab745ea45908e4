import { expect, it } from 'vitest';
import { socketBuses } from '../../../src/buses/socket/bus.js';

const [BUS] = socketBuses;

it('has a bus for each socket, with no rules', () => {
  expect(socketBuses.map(({ pinout, family, unjudged }) => [pinout.bus, family, unjudged])).toEqual([
    ['socket-a', 'socket', true],
    ['socket-b', 'socket', true],
  ]);
});

it('lists a removal with no card', () => {
  expect([BUS.summarize({ event: 'removal' }), BUS.describe({ event: 'removal' })]).toStrictEqual([
    'removal',
    { event: 'removal' },
  ]);
});

it.each([
  [null, null, 'card of unknown type'],
  ['reserved', null, 'card with a reserved wiring'],
  ['16-bit', null, '16-bit card, voltage unknown'],
  ['cardbus', ['3.3V', 'X.XV'], 'CardBus card, 3.3 V or X.X V'],
])('lists a card of type %s and voltages %j', (type, voltages, wording) => {
  const record = { event: 'insertion', card: { type, voltages, disputed: false } };
  expect(BUS.summarize(record)).toBe(`insertion: ${wording}`);
  expect(BUS.describe(record)).toStrictEqual({ event: 'insertion', card: type, voltages });
});

it('marks a wiring on which sources disagree', () => {
  const record = { event: 'identified', card: { type: '16-bit', voltages: ['X.XV'], disputed: true } };
  expect(BUS.summarize(record)).toBe('identified: 16-bit card, X.X V (some sources say Y.Y V)');
  expect(BUS.describe(record)).toEqual({ event: 'identified', card: '16-bit', voltages: ['X.XV'], disputed: true });
});
