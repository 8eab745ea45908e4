import type { Drawing, Drawn } from '../drawing.js';
import { channelName, type Pin } from './names.js';
import type { OptionalPin } from './scenario.js';
import type { Clock, Line, Timeline } from './timeline.js';

const ALWAYS_THERE: readonly Line[] = ['ad', 'cbe', 'frame', 'irdy', 'trdy', 'stop', 'devsel'];
const USUALLY_THERE: readonly OptionalPin[] = ['rst', 'par', 'idsel', 'perr', 'serr', 'req', 'gnt'];
/** Their owner drives them high for a clock before it lets go. */
const SUSTAINED: readonly Line[] = ['frame', 'irdy', 'trdy', 'stop', 'devsel', 'perr', 'lock'];
const WITHOUT_PULL_UP: readonly Pin[] = ['ad', 'cbe', 'par'];
const WIDTHS: Partial<Record<Pin, number>> = { ad: 32, cbe: 4 };

const countOnes = (value: number): number => (value >>> 0).toString(2).replaceAll('0', '').length;

function parityOf({ ad, cbe, parity }: Clock): Drawn {
  if (ad === 'z') return 'z';
  if (parity === 'undefined' || typeof ad !== 'number' || typeof cbe !== 'number') return 'x';
  return (countOnes(ad) + countOnes(cbe) + (parity === 'wrong' ? 1 : 0)) % 2;
}

/** Fills in the levels that follow from earlier clocks. */
function complete(clocks: readonly Clock[]): void {
  for (let index = 1; index < clocks.length; index++) {
    const [before, clock] = [clocks[index - 1], clocks[index]];
    if (clock.rst === 0) continue;
    clock.par = parityOf(before);
    const reporter = clocks[index - 2]?.reportedOn;
    if (reporter) clock[reporter] = 0;
    for (const line of SUSTAINED) if (clock[line] === 'z' && before[line] === 0) clock[line] = 1;
  }
}

function renderClock(drawing: Drawing, { clocks, bus }: Timeline): void {
  const name = channelName(bus, 'clk') as string;
  drawing.declare(name, 1, 0);
  for (const { time, high } of clocks) {
    drawing.set(name, time, 1);
    drawing.set(name, time + high, 0);
  }
}

function renderPin(
  drawing: Drawing,
  { clocks, delay, showsZ }: Timeline,
  pin: Exclude<Pin, 'clk'>,
  name: string | undefined,
  levelAt: (clock: Clock) => Drawn,
): void {
  if (name === undefined) return;
  const keepsLevel = WITHOUT_PULL_UP.includes(pin);
  const seen = (level: Drawn, before: Drawn): Drawn => {
    if (level !== 'z' || showsZ) return level;
    return keepsLevel ? before : 1;
  };
  let shown = seen(levelAt(clocks[0]), 0);
  drawing.declare(name, WIDTHS[pin] ?? 1, shown);
  for (let index = 1; index < clocks.length; index++) {
    const level = seen(levelAt(clocks[index]), shown);
    if (level !== shown) drawing.set(name, clocks[index - 1].time + (clocks[index].delays?.[pin] ?? delay), level);
    shown = level;
  }
}

/** Turns levels into waveforms: each changes one output delay after the edge before the one that samples it. */
export function render(drawing: Drawing, timeline: Timeline, pins?: readonly OptionalPin[]): void {
  const { bus, masters } = timeline;
  complete(timeline.clocks);
  renderClock(drawing, timeline);
  for (const pin of new Set([...ALWAYS_THERE, ...(pins ?? [...USUALLY_THERE, ...timeline.usedPins])])) {
    if (pin !== 'req' && pin !== 'gnt') {
      renderPin(drawing, timeline, pin, channelName(bus, pin), (clock) => clock[pin]);
      continue;
    }
    for (let master = 0; master < masters; master++) {
      const name = channelName(bus, pin, masters > 1 ? master : undefined);
      renderPin(drawing, timeline, pin, name, (clock) => ~(clock[pin] >> master) & 1);
    }
  }
}
