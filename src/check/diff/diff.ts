import { BUSES } from '../../buses/buses.js';
import type { CaptureInput, Extent } from '../../capture/capture.js';
import { InputError } from '../../common/errors.js';
import { didYouMean, listed, plural } from '../../common/text.js';
import type { CaptureOptions } from '../options.js';
import { Comparison } from './comparison.js';
import { type Frame, settleEdges } from './edges.js';
import { Lane } from './lane.js';
import { type Both, MOST_DIFFERENCES, SIDES, type Side } from './ledger.js';
import type { BusComparison, DiffReport } from './results.js';
import { Source } from './source.js';
import { changesBetween } from './step.js';

export interface DiffOptions {
  /** How each capture is read. */
  readonly good?: CaptureOptions;
  readonly bad?: CaptureOptions;
  /** Compare only these: `pci`, `cardbus-a`, or `cardbus` for both sockets. */
  readonly buses?: readonly string[];
  /** How many steps of each bus are held to find where the captures agree. */
  readonly window?: number;
}

const WINDOW = 30_000;
const BUS_NAMES = BUSES.map(({ pinout }) => pinout.bus).filter((name) => name !== 'supply');

const covers = (given: string, bus: string): boolean => bus === given || bus.replace(/-[ab]$/, '') === given;
const both = <T>(make: (side: Side) => T): Both<T> => ({ good: make('good'), bad: make('bad') });

function requireUsable(good: CaptureInput, bad: CaptureInput, buses: readonly string[]): void {
  if (good === '-' && bad === '-') {
    throw new InputError({
      cause: 'Standard input can be only one of the captures',
      remedy: 'Name a file for the other.',
    });
  }
  const unknown = buses.find((given) => !BUS_NAMES.some((bus) => covers(given, bus)));
  if (unknown === undefined) return;
  const remedy = `Use ${listed(BUS_NAMES, 'or')}.${didYouMean(unknown, BUS_NAMES)}`;
  throw new InputError({ place: '--bus', cause: `"${unknown}" is not a bus`, remedy });
}

function frameOf(lanes: readonly Lane[], sources: Both<Source>): Frame {
  // A side signal's edges are all alike, so they are poor evidence of where the overlap lies.
  const buses = lanes.filter(({ label, ledger }) => !label.signal && ledger.firstPair);
  const pairs = (buses.length > 0 ? buses : lanes).flatMap(({ ledger }) =>
    [ledger.firstPair ?? [], ledger.lastPair ?? []].flat(),
  );
  const span = (side: Side): Extent => {
    const times = pairs.map((pair) => pair[side].start);
    return { ...(sources[side].extent as Extent), start: Math.min(...times), end: Math.max(...times) };
  };
  return {
    extents: both((side) => sources[side].extent as Extent),
    timeBases: both((side) => sources[side].capture.axis.base),
    overlap: pairs.length > 0 ? both(span) : undefined,
  };
}

function conclude(lane: Lane, sources: Both<Source>, frame: Frame): BusComparison {
  const { ledger, label, name } = lane;
  const blind = SIDES.flatMap((side) => {
    const why = sources[side].whyBlind(name, label);
    return why ? [`in ${side.toUpperCase()} it ${why}`] : [];
  });
  // The card-detect pins decide when a socket's lines are followed.
  const socket = `socket-${/^([AB])_/.exec(label.signal ?? '')?.[1].toLowerCase()}`;
  const undetected = SIDES.filter((side) => !sources[side].hasProbes(socket));
  if (blind.length === 0 && undetected.length === 1) {
    blind.push(`${undetected[0].toUpperCase()} lacks the card-detect pins that tell when it is in use`);
  }
  if (blind.length === 0) settleEdges(lane, frame);
  const notes = SIDES.flatMap((side) => {
    const { unfinished, incomplete = 0 } = lane.feed(side) ?? {};
    const cut = incomplete > 0 && `${plural(incomplete, 'record')} cut short or broken could not be compared`;
    return [unfinished, cut].flatMap((text) => (text ? [`in ${side.toUpperCase()}, ${text}`] : []));
  });
  const [good, bad] = SIDES.map((side) => lane.feed(side)?.level);
  for (const change of good && bad && ledger.count === 0 ? changesBetween(good, bad) : []) {
    notes.push(`${change.what} is first seen ${change.good} in GOOD and ${change.bad} in BAD, which is not compared`);
  }
  const isCompared = blind.length === 0 && ledger.matched + ledger.count > 0;
  const idle = ledger.outside.length > 0 ? 'it has no traffic where the captures overlap' : 'it is idle in both';
  return {
    ...label,
    status: !isCompared ? 'not-compared' : ledger.count > 0 ? 'different' : 'same',
    ...(!isCompared && { reason: blind.join('; ') || idle }),
    matched: ledger.matched,
    partlyCompared: ledger.partlyCompared,
    differences: isCompared ? ledger.count : 0,
    ignored: both((side) => ledger.ignored[side] + (lane.feed(side)?.ignored ?? 0)),
    outside: ledger.outside,
    notes,
  };
}

function whyUnable(buses: readonly BusComparison[], asked: readonly string[]): string | undefined {
  const compared = buses.filter(({ status }) => status !== 'not-compared');
  const lacking = asked.filter((given) => !compared.some(({ bus }) => covers(given, bus)));
  if (lacking.length > 0) return `the captures have no traffic in common on ${listed(lacking)}`;
  return compared.length === 0 ? 'no bus has traffic in both captures' : undefined;
}

function reportOn(found: readonly Lane[], sources: Both<Source>, asked: readonly string[]): DiffReport {
  const undecoded = new Set(SIDES.flatMap((side) => sources[side].skippedBuses));
  for (const { label } of found) undecoded.delete(label.bus);
  const order = ({ label }: Lane): number => (label.signal ? BUS_NAMES.length : BUS_NAMES.indexOf(label.bus));
  const lanes = [...found, ...[...undecoded].map((bus) => new Lane(bus, { bus }, sources, 0))];
  lanes.sort((a, b) => order(a) - order(b));
  const frame = frameOf(lanes, sources);
  const offset = frame.overlap ? frame.overlap.bad.start - frame.overlap.good.start : 0;
  const buses = lanes.map((lane) => conclude(lane, sources, frame));
  const differences = lanes
    .filter((_, index) => buses[index].status === 'different')
    .flatMap(({ label, ledger }) => ledger.entries.map((entry) => ({ ...label, ...entry, time: entry.time(offset) })))
    .sort((a, b) => a.time - b.time)
    .slice(0, MOST_DIFFERENCES);
  const reason = differences.length > 0 ? undefined : whyUnable(buses, asked);
  return {
    verdict: differences.length > 0 ? 'different' : reason ? 'unable' : 'same',
    ...(reason && { reason }),
    ...both((side) => ({ file: sources[side].capture.file, timeBase: frame.timeBases[side] })),
    differences,
    buses,
  };
}

/** Aligns two captures by transactions, each bus by itself, and finds where they part. */
export async function diffCaptures(
  good: CaptureInput,
  bad: CaptureInput,
  options: DiffOptions = {},
): Promise<DiffReport> {
  const { buses = [], window = WINDOW } = options;
  requireUsable(good, bad, buses);
  const wanted = (bus: string): boolean =>
    BUS_NAMES.includes(bus) && (buses.length === 0 || buses.some((given) => covers(given, bus)));
  const opened: Source[] = [];
  try {
    opened.push(await Source.open(good, options.good ?? {}, wanted));
    opened.push(await Source.open(bad, options.bad ?? {}, wanted));
    const sources = { good: opened[0], bad: opened[1] };
    return reportOn(await new Comparison(sources, Math.max(2, window)).run(), sources, buses);
  } finally {
    for (const { capture } of opened) await capture.close();
  }
}
