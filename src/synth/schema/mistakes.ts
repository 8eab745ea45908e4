import type { Path } from '../../config/document.js';
import type { BoardStep } from '../board/scenario.js';
import type { Scenario } from '../scenario.js';

/** Keys that are each valid, but that together would draw something other than what they say. */

type Mistake = readonly [path: Path, cause: string, remedy: string];

const BUS_KEYS = ['pci', 'cardbus', 'pccard', 'socket', 'serial', 'p2c', 'irqser'] as const;
const MOST_BOARD_STEPS = 1_000_000;

function* clashes(scenario: Scenario): Generator<Mistake> {
  const buses = BUS_KEYS.filter((key) => scenario[key]);
  if (!scenario.board && !scenario.sideband && buses.length === 0) {
    yield [[], 'it draws nothing', `Add board, ${BUS_KEYS.join(', ')} or sideband.`];
  }
  if (scenario.board && buses.length > 0) {
    yield [[buses[0]], `the board draws ${buses[0]} itself`, 'Keep one of the two; only sideband goes with board.'];
  }
  for (const key of ['cardbus', 'pccard', 'socket'] as const) {
    const [first, second] = (scenario[key] ?? []).map((part) =>
      ('bus' in part && part.bus === 'cardbus-b') || ('socket' in part && part.socket === 'b') ? 'B' : 'A',
    );
    const [a, b] = key === 'cardbus' ? ['bus: cardbus-a', 'bus: cardbus-b'] : ['socket: a', 'socket: b'];
    if (second && first === second) yield [[key, 1], `socket ${first} is drawn twice`, `Give one "${a}", one "${b}".`];
  }
}

function* lateOutputs({ pci, cardbus = [], irqser, serial }: Scenario): Generator<Mistake> {
  const clocked = [
    { path: ['pci'], ...pci },
    ...cardbus.map((card, index) => ({ path: ['cardbus', index], ...card })),
    { path: ['irqser'], delay: irqser?.delay, period: pci ? pci.period : irqser?.period },
  ];
  for (const { path, delay = 5, period = 30 } of irqser ? clocked : clocked.slice(0, -1)) {
    if (delay < period) continue;
    yield [[...path, 'delay'], `a delay of ${delay} ns misses a clock of ${period} ns`, 'Give a shorter delay.'];
  }
  const { hold = 600, low = 5200 } = serial?.timing ?? {};
  if (hold >= low) yield [['serial', 'timing'], 'SDA would change after SCL has risen', 'Make hold shorter than low.'];
}

function* socketMistakes({ socket = [], pccard = [] }: Scenario): Generator<Mistake> {
  for (const [part, { steps, step = 10_000 }] of socket.entries()) {
    let free = 0;
    for (const [index, event] of steps.entries()) {
      const bouncing = 2 * step * (event.bounces ?? 0);
      const earliest = free + ('insert' in event ? bouncing : 0);
      const path = ['socket', part, 'steps', index, 'at'];
      if (event.at < earliest) yield [path, 'there is no room for it by then', `Give at least ${earliest} ns.`];
      free = event.at + ('insert' in event ? 4 * step : bouncing);
    }
  }
  for (const [part, { steps }] of pccard.entries()) {
    for (const [index, step] of steps.entries()) {
      if (!('data' in step) || step.lanes === 'word' || step.data <= 0xff) continue;
      yield [['pccard', part, 'steps', index, 'data'], 'the data is more than a byte', 'Add "lanes: word".'];
    }
  }
}

function* powerMistakes({ p2c }: Scenario): Generator<Mistake> {
  for (const [index, { a, b, shutdown, word, reset, fault }] of p2c?.steps.entries() ?? []) {
    const path = ['p2c', 'steps', index];
    const ways = [a ?? b ?? shutdown, word, reset].filter((way) => way !== undefined);
    if (ways.length > 1 || (reset !== undefined && fault)) {
      yield [path, 'this step does two things', 'Give it outputs, a word, or a reset alone.'];
    }
    if (p2c?.bits === 9 && (word ?? 0) > 0x1ff) yield [path, 'the word has over 9 bits', 'Give at most 0x1ff.'];
  }
}

/** Each step as it is written, with how often it runs. */
export function* boardSteps(
  steps: readonly BoardStep[],
  list: Path = ['board', 'steps'],
  runs = 1,
): Generator<{ step: BoardStep; path: Path; runs: number }> {
  for (const [index, step] of steps.entries()) {
    yield { step, path: [...list, index], runs: runs * ('repeat' in step ? step.repeat : 1) };
    if ('repeat' in step) yield* boardSteps(step.steps, [...list, index, 'steps'], runs * step.repeat);
  }
}

function* boardMistakes({ board }: Scenario): Generator<Mistake> {
  const wiredForCardBus = new Map<string, boolean>();
  let total = 0;
  for (const { step, path, runs } of boardSteps(board?.steps ?? [])) {
    total += runs;
    if (total > MOST_BOARD_STEPS) yield [path, 'by here the board runs over a million steps', 'Repeat less.'];
    if ('config' in step || 'register' in step || 'exca' in step) {
      const { write = 0, bytes = 'exca' in step ? 1 : 4 } = step;
      if (write >= 256 ** bytes) yield [[...path, 'write'], 'the value is wider than the access', 'Give more "bytes".'];
    }
    if ('insert' in step) {
      const [socket, isCardBus] = [step.socket ?? 'a', step.insert.startsWith('cardbus')];
      if (wiredForCardBus.get(socket) === !isCardBus) {
        yield [path, `socket ${socket} had the other kind of card`, 'Keep to CardBus or to 16-bit cards in a socket.'];
      }
      wiredForCardBus.set(socket, isCardBus);
    }
  }
}

export function* mistakesIn(scenario: Scenario): Generator<Mistake> {
  for (const find of [clashes, lateOutputs, socketMistakes, powerMistakes, boardMistakes]) yield* find(scenario);
}
