import type { CardType } from '../buses/socket/event.js';
import { CONNECTOR, type ConnectorPin, type Socket } from '../wiring/connector.js';
import { Drawing, type Drawn, type DrawnSignal, type PlantedFault } from './drawing.js';

/** What a card does with VS1 and VS2: grounds it, leaves it open, or ties it to a CD pin. It grounds any other CD pin. */
type Strap = 'ground' | 'open' | 'CD1#' | 'CD2#';

export const CARDS = {
  '16-bit 5V': ['open', 'open'],
  '16-bit 3.3V': ['ground', 'open'],
  '16-bit 3.3V X.XV': ['ground', 'ground'],
  '16-bit X.XV': ['open', 'ground'],
  'cardbus 3.3V': ['CD1#', 'open'],
  'cardbus 3.3V X.XV': ['ground', 'CD2#'],
  'cardbus 3.3V X.XV Y.YV': ['CD2#', 'ground'],
  'cardbus X.XV': ['open', 'CD2#'],
  'cardbus X.XV Y.YV': ['open', 'CD1#'],
  'cardbus Y.YV': ['CD2#', 'open'],
  reserved: ['CD1#', 'ground'],
} as const satisfies Record<string, readonly [Strap, Strap]>;

export type CardName = keyof typeof CARDS;

/** Times are nanoseconds. `bounces` is how often the contacts close and open again before an insertion or after a removal. */
export type SocketStep =
  | { readonly insert: CardName; readonly at: number; readonly bounces?: number }
  | { readonly remove: true; readonly at: number; readonly bounces?: number };

export interface SocketScenario {
  /** Default: a. */
  readonly socket?: Socket;
  /** A card is seated, and was interrogated, before the drawing begins. */
  readonly seated?: boolean;
  /** How long each bounce, each step of an interrogation, and each pause between them lasts. Default: 10 µs. */
  readonly step?: number;
  readonly steps: readonly SocketStep[];
  /** The drawing lasts at least until then. */
  readonly until?: number;
}

/** Draws CD1#, CD2#, VS1# and VS2#. The controller holds both VS pins low, and releases each in turn after an insertion. */
export function drawSocket(drawing: Drawing, scenario: SocketScenario): { end: number; faults: PlantedFault[] } {
  const { socket = 'a', seated = false, step = 10_000, until = 0 } = scenario;
  const named = (pin: string): string => `${socket.toUpperCase()}_${pin}`;
  for (const pin of ['CD1#', 'CD2#']) drawing.declare(named(pin), 1, seated ? 0 : 1);
  for (const pin of ['VS1#', 'VS2#']) drawing.declare(named(pin), 1, 0);
  let end = until;
  const set = (pins: readonly string[], time: number, level: number): void => {
    for (const pin of pins) drawing.set(named(pin), time, level);
    end = Math.max(end, time + step);
  };
  const pulse = (pins: readonly string[], time: number, level: number): void => {
    set(pins, time, level);
    set(pins, time + step, 1 - level);
  };
  for (const event of scenario.steps) {
    const { at, bounces = 0 } = event;
    const inserts = 'insert' in event;
    for (let bounce = 1; bounce <= bounces; bounce++) {
      pulse(['CD1#', 'CD2#'], at + step * (inserts ? -2 * bounce : 2 * bounce - 1), 0);
    }
    set(['CD1#', 'CD2#'], at, inserts ? 0 : 1);
    if (!inserts) continue;
    for (const [index, strap] of CARDS[event.insert].entries()) {
      if (strap === 'ground') continue;
      pulse([`VS${index + 1}#`, ...(strap === 'open' ? [] : [strap])], at + step * (2 * index + 1), 1);
    }
  }
  drawing.extendTo(end);
  return { end, faults: [] };
}

export const NAMINGS = ['cardbus', '16-bit', 'joint', 'pins'] as const;

export interface Folding {
  /** Default: a. */
  readonly socket?: Socket;
  readonly naming: (typeof NAMINGS)[number];
  /** In order of time. Before the first turn, and in one with no type, the pins have no power and are low. */
  readonly turns: readonly { readonly from: number; readonly type?: CardType }[];
}

const namesOn = (type: CardType, { names }: ConnectorPin): readonly string[] =>
  type === 'cardbus' ? names.cardbus : names.pccard;

/** With the I/O card's names in brackets: `WP(IOIS16#)`. */
function sixteenBitName({ names: { pccard } }: ConnectorPin): string {
  return pccard.length === 1 ? pccard[0] : `${pccard[0]}(${pccard.slice(1).join('/')})`;
}

function foldedName(pin: ConnectorPin, naming: Folding['naming'], prefix: string): string {
  const [cardbus] = pin.names.cardbus;
  if (naming === 'pins') return `${prefix}PIN${pin.number}`;
  if (naming === 'joint') return `${prefix}${cardbus}//${prefix}${sixteenBitName(pin)}`;
  return prefix + (naming === '16-bit' || cardbus === 'RSVD' || cardbus === 'CAUDIO' ? sixteenBitName(pin) : cardbus);
}

/** The level of a pin that only the other kind of card was drawn with. */
const restingLevel = (type: CardType, pin: ConnectorPin): Drawn =>
  ['RESET', 'CSTSCHG'].includes(namesOn(type, pin)[0]) ? 0 : 1;

function copyBetween(folded: Drawing, name: string, changes: DrawnSignal['changes'], from: number, to: number): void {
  for (const [time, value] of changes) if (time < to) folded.set(name, Math.max(time, from), value);
}

/** What a probe on the connector sees of a drawing that has a socket's CardBus and 16-bit signals side by side. */
export function foldOntoConnector(drawing: Drawing, { socket = 'a', naming, turns }: Folding): Drawing {
  const prefix = `${socket.toUpperCase()}_`;
  const folded = new Drawing();
  folded.start = drawing.start;
  folded.samplePeriod = drawing.samplePeriod;
  const wires = new Map(
    drawing
      .only((name) => name.startsWith(prefix))
      .asWires()
      .signals()
      .map(({ name, changes }) => [name.slice(prefix.length).replace(/\(.*/, ''), changes]),
  );
  for (const pin of CONNECTOR) {
    const drawn = (type: CardType): DrawnSignal['changes'] | undefined =>
      namesOn(type, pin)
        .map((name) => wires.get(name))
        .find(Boolean);
    const either = drawn('16-bit') ?? drawn('cardbus');
    if (!either) continue;
    const name = foldedName(pin, naming, prefix);
    folded.declare(name, 1, 0);
    if (/^(CD|VS)\d/.test(pin.names.pccard[0])) {
      copyBetween(folded, name, either, drawing.start, Number.POSITIVE_INFINITY);
      continue;
    }
    for (const [index, { from, type }] of turns.entries()) {
      const changes = (type && drawn(type)) ?? [[from, type ? restingLevel(type, pin) : 0]];
      copyBetween(folded, name, changes, from, turns[index + 1]?.from ?? Number.POSITIVE_INFINITY);
    }
  }
  for (const { name, width, changes } of drawing.only((other) => !other.startsWith(prefix)).signals()) {
    folded.declare(name, width, 'x');
    copyBetween(folded, name, changes, drawing.start, Number.POSITIVE_INFINITY);
  }
  folded.extendTo(drawing.end);
  return folded;
}
