import type { Extent } from '../../capture/capture.js';
import type { Lane } from './lane.js';
import { type Both, otherThan, Run, SIDES, type Side } from './ledger.js';
import { matches, type Step } from './step.js';

/** A capture has missed a step if it waited this many times as long as the other took, and some more. */
const PATIENCE = 4;
const SLACK = { time: 10_000, samples: 1000 };
/** One bus may lag this many slacks behind another. */
const BUS_LAG = 10;

export interface Frame {
  readonly extents: Both<Extent>;
  readonly timeBases: Both<'time' | 'samples'>;
  /** From the first to the last event, on any bus, that both captures have. */
  readonly overlap?: Both<Extent>;
}

/** Whether the other capture was running when it should have seen the nearest of these steps. */
function wasMissed(lane: Lane, side: Side, where: 'before' | 'after', run: Run, frame: Frame): boolean {
  const { extents, timeBases, overlap } = frame;
  const { ledger } = lane;
  const other = otherThan(side);
  const slack = SLACK[timeBases[side]];
  const after = where === 'after';
  const step = after ? run.first[0] : (run.last ?? run.first[0]);
  if (overlap) {
    const { start, end } = overlap[side];
    // A socket's lines are followed only once the kind of card is known, and a quiet IRQSER from its first cycle.
    const seenFrom = (lane.feed(other)?.level?.start ?? Number.NEGATIVE_INFINITY) - overlap[other].start + start;
    if (!(after && ledger.lastPair) && (run.last ?? step).start <= seenFrom + slack) return false;
    const isWithin = (one: Step): boolean =>
      after
        ? one.start > start && one.end < end - BUS_LAG * slack
        : one.start > start + BUS_LAG * slack && one.end < end;
    if ([...run.first, run.last ?? step].some(isWithin)) return true;
  }
  const pair = after ? ledger.lastPair : ledger.firstPair;
  if (!pair || timeBases.good !== timeBases.bad) return false;
  const took = after ? step.end - pair[side].start : pair[side].start - step.start;
  const waited = after ? extents[other].end - pair[other].start : pair[other].start - extents[other].start;
  return waited > PATIENCE * took + slack;
}

/** Decides whether what one side has before and after the other's steps is a difference, or lay outside its window. */
export function settleEdges(lane: Lane, frame: Frame): void {
  const { ledger } = lane;
  const [good, bad] = SIDES.map((side) => (lane.feed(side)?.moved ? undefined : lane.feed(side)?.level));
  // A line that rests at one level throughout is compared by that level.
  if (good && bad && frame.overlap && !matches(good, bad)) ledger.pair(good, bad);
  const { unpaired, before } = ledger;
  if (unpaired.good.count > 0 && unpaired.bad.count > 0) ledger.closeUnpaired(frame.extents.bad.end);
  for (const side of SIDES) {
    for (const [where, run] of [['before', before[side]] as const, ['after', ledger.unpaired[side]] as const]) {
      if (run.count === 0) continue;
      const isEarly = !ledger.lastPair && frame.overlap && (run.last?.start ?? 0) < frame.overlap[side].start;
      const place = isEarly ? 'before' : where;
      if (!wasMissed(lane, side, place, run, frame)) {
        ledger.outside.push({ capture: side, where: place, ...run.stretch });
        continue;
      }
      const kinds =
        where === 'after' && ledger.lastPair ? (['stops', 'goes-on'] as const) : (['missing', 'added'] as const);
      const runs = { good: new Run(), bad: new Run(), [side]: run };
      ledger.enter(kinds[SIDES.indexOf(side)], runs, frame.extents.bad.end, where === 'before');
    }
  }
}
