import type { Bus, BusRecord } from '../../buses/bus.js';
import { frameName, type IrqserCycle, MAX_FRAMES } from '../../buses/irqser/cycle.js';
import type { P2cWord } from '../../buses/p2c/word.js';
import type { CardByte, PcCardCycle } from '../../buses/pccard/cycle.js';
import { locateInCycle } from '../../buses/pccard/describe.js';
import type { SidebandRecord } from '../../buses/sideband/event.js';
import type { SocketEvent } from '../../buses/socket/event.js';
import { lowBits } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import { PciStepper } from './pci-steps.js';
import { SerialStepper } from './serial-steps.js';
import { agree, type Bits, type Part, type Step, type Stepper, type StepSink } from './step.js';

/** All of a step that depends on its bus. `idle` says nothing new, and `incomplete` cannot be compared. */
type Essence = (Pick<Step, 'target' | 'port' | 'initial' | 'partial'> & Rest) | 'idle' | 'incomplete' | undefined;

interface Rest {
  readonly role?: Step['role'];
  readonly value: Bits;
  readonly parts: () => Part[];
}

const ONLY_TARGET: Bits = [];
const SPACES = ['attribute', 'common', 'io'];

function cardCycle(cycle: PcCardCycle): Essence {
  if (cycle.truncated || cycle.headless) return 'incomplete';
  const { space, direction, address, addressKnown, addressCaptured, even, odd, spaceKnown, lanesKnown } = cycle;
  const bitsOf = (byte: CardByte | null): Bits => (byte && lanesKnown ? [byte.value, byte.unknown] : [0, 0xff]);
  const part = (name: string, byte: CardByte | null): Part[] =>
    byte
      ? [
          {
            name: `${name} byte of ${locateInCycle(cycle)}`,
            text: hex(byte.value, 2, byte.unknown),
            bits: bitsOf(byte),
          },
        ]
      : [];
  const lanes = Number(!!even) + 2 * Number(!!odd);
  // Without the lanes, a byte on its own is still compared with another byte on its own.
  const sole = even && odd ? null : (even ?? odd);
  return {
    target: [
      SPACES.indexOf(space),
      Number(!spaceKnown),
      Number(direction === 'read'),
      0,
      address,
      ~addressKnown,
      lanes,
      lanesKnown ? 0 : 3,
    ],
    value: [...bitsOf(even), ...bitsOf(odd), ...(sole ? [sole.value, sole.unknown] : [0, 0xff])],
    role: direction === 'read' ? 'read' : space === 'io' ? 'select' : 'other',
    port: space === 'io' ? address : undefined,
    partial: !spaceKnown || !lanesKnown || (addressCaptured & ~addressKnown) !== 0 || !!even?.unknown || !!odd?.unknown,
    parts: () => [...part('even', even), ...part('odd', odd)],
  };
}

const named = (name: string, text: string): Part => ({
  name,
  text,
  bits: [...text].flatMap((character) => [character.charCodeAt(0), 0]),
});

function powerWord({ word, known, length, a, b, truncated }: P2cWord): Essence {
  if (truncated) return 'incomplete';
  const unknown = lowBits(length) & ~known;
  const parts = (): Part[] => [
    ...Object.entries({ A: a, B: b }).flatMap(([socket, power]) =>
      power ? [named(`socket ${socket} VCC`, power.vcc), named(`socket ${socket} VPP`, power.vpp)] : [],
    ),
    { name: 'word', text: hex(word, 3, unknown), bits: [word, unknown] },
  ];
  return { target: ONLY_TARGET, value: [word, unknown], partial: unknown !== 0, parts };
}

function socketEvent(record: SocketEvent): Essence {
  if (record.event === 'removal') return { target: [0, 0], value: [], parts: () => [] };
  // When a card is identified depends on which other buses have probes.
  if (record.event !== 'insertion') return undefined;
  const { type, voltages } = record.card;
  const supplies = ['5V', '3.3V', 'X.XV', 'Y.YV'].reduce(
    (mask, name) => 2 * mask + Number(!!voltages?.some((voltage) => voltage === name)),
    0,
  );
  const parts = [
    { name: 'card', text: String(type), bits: [['16-bit', 'cardbus'].indexOf(type ?? ''), type ? 0 : -1] },
    { name: "card's voltages", text: voltages?.join(' or ') ?? '', bits: [supplies, voltages ? 0 : -1] },
  ];
  return { target: [1, 0], value: parts.flatMap(({ bits }) => bits), partial: !type || !voltages, parts: () => parts };
}

/** Each change of the frames' levels. */
function interruptCycles(): (cycle: IrqserCycle) => Essence {
  let previous: Bits | undefined;
  return ({ low, frames, truncated, headless, faulted, changed }) => {
    if (truncated || headless || faulted) return 'incomplete';
    const value = [low, ~lowBits(frames)];
    if (previous && agree(previous, value)) return 'idle';
    const initial = !previous && changed === null;
    previous = value;
    const part = (_: unknown, frame: number): Part => ({
      name: frameName(frame),
      text: (low >>> frame) & 1 ? 'low' : 'high',
      bits: [low & (1 << frame), value[1]],
    });
    return { target: ONLY_TARGET, value, initial, parts: () => Array.from({ length: MAX_FRAMES }, part) };
  };
}

/** Each change of one side signal's level. */
function lineEvents(): (record: SidebandRecord) => Essence {
  let previous: string | undefined;
  return (record) => {
    if (record.kind === 'capture-end' || (record.kind === 'line' && record.unknown)) return undefined;
    const level = record.kind === 'burst' ? 'toggling' : record.high ? 'high' : 'low';
    if (level === previous) return undefined;
    previous = level;
    const part = named(record.label, level);
    return {
      target: ONLY_TARGET,
      value: part.bits,
      initial: record.kind === 'line' && record.initial,
      parts: () => [part],
    };
  };
}

function simple<R extends BusRecord>(essenceOf: (record: R) => Essence, bus: Bus, sink: StepSink): Stepper<R> {
  return {
    accept(record) {
      const essence = essenceOf(record);
      if (essence === 'idle') sink.ignore();
      else if (essence === 'incomplete') sink.skip();
      else if (essence) {
        const { parts, role = 'other', ...rest } = essence;
        const wording = { text: (): string => bus.summarize(record), parts };
        sink.add({ ...rest, role, start: sink.time(record.start), end: sink.time(record.end), times: 1, wording });
      }
    },
  };
}

export function stepperFor(bus: Bus, sink: StepSink): Stepper<BusRecord> | undefined {
  const makers: Record<string, () => Stepper<BusRecord>> = {
    pci: () => new PciStepper(sink),
    cardbus: () => new PciStepper(sink),
    serial: () => new SerialStepper(sink),
    pccard: () => simple(cardCycle, bus, sink),
    p2c: () => simple(powerWord, bus, sink),
    socket: () => simple(socketEvent, bus, sink),
    irqser: () => simple(interruptCycles(), bus, sink),
    sideband: () => simple(lineEvents(), bus, sink),
  };
  return makers[bus.family]?.();
}
