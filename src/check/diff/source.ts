import type { Bus, BusRecord } from '../../buses/bus.js';
import { BUSES } from '../../buses/buses.js';
import type { SidebandRecord } from '../../buses/sideband/event.js';
import { LINES, roleOf } from '../../buses/sideband/signals.js';
import { type Capture, type CaptureInput, type Extent, toNs } from '../../capture/capture.js';
import type { CaptureOptions } from '../options.js';
import { prepareToDecode } from '../prepare.js';
import { type Purpose, Session } from '../session.js';
import { PollingFolder } from './polling.js';
import type { Step, Stepper } from './step.js';
import { stepperFor } from './steppers.js';

/** The clock, the LEDs and the unlisted lines follow the pace of traffic, which is not compared. */
const LISTED_ROLES = new Set(LINES.filter(({ unlisted, name }) => !unlisted && !name.startsWith('led')).map(roleOf));

const isUnseen = (record: SidebandRecord): boolean => record.kind === 'line' && !!record.unknown;

/** One capture's share of a bus, or of one side signal. */
export interface Feed {
  readonly bus: string;
  readonly signal?: string;
  /** Steps that wait to be compared; the comparison takes them out. */
  readonly queue: Step[];
  /** The level that a line was first seen at, and whether it has left it. Windows differ, so it is no step. */
  level?: Step;
  moved?: boolean;
  /** Retries, polls and idle cycles. */
  ignored: number;
  incomplete: number;
  /** The source's count of steps when this feed last had one. */
  lastHeard: number;
  unfinished?: string;
}

interface Pipeline {
  readonly stepper?: Stepper<BusRecord>;
  readonly folder: PollingFolder;
}

/** A capture that is read on demand, as steps. Unlike a listing, it also knows its silent buses and its own ends. */
export class Source {
  readonly feeds = new Map<string, Feed>();
  /** Known once it has been read to the end. */
  extent: Extent | undefined = undefined;
  steps = 0;
  private readonly pipelines = new Map<Feed, Pipeline>();
  private readonly session: Session;
  private readonly reading: AsyncGenerator<void, Extent>;

  private constructor(
    readonly capture: Capture,
    options: CaptureOptions,
    purpose: Purpose,
    private readonly wanted: (bus: string) => boolean,
  ) {
    this.session = new Session(capture, options, {
      ...purpose,
      // A line's first level is unlisted, but shows that it has a probe.
      beforeRecord: (record) => {
        const { kind, initial, unlisted } = record as BusRecord & { initial?: boolean };
        if (kind === 'line' && initial && unlisted) this.accept(record);
      },
      onRecord: (record) => this.accept(record),
    });
    this.reading = this.session.read();
  }

  static async open(input: CaptureInput, options: CaptureOptions, wanted: (bus: string) => boolean): Promise<Source> {
    // Both captures are open at once, so neither takes a thread.
    const { capture, purpose } = await prepareToDecode(input, { ...options, jobs: 1 });
    try {
      return new Source(capture, options, purpose, wanted);
    } catch (error) {
      await capture.close();
      throw error;
    }
  }

  async readChunk(): Promise<void> {
    const next = await this.reading.next();
    if (!next.done) return;
    for (const [feed, { stepper, folder }] of this.pipelines) {
      feed.unfinished = stepper?.finish?.();
      folder.finish();
    }
    const { axis } = this.capture;
    this.extent = { ...next.value, start: toNs(axis, next.value.start), end: toNs(axis, next.value.end) };
  }

  /** Why a lane's silence here means nothing, if so. */
  whyBlind(lane: string, { bus, signal }: Pick<Feed, 'bus' | 'signal'>): string | undefined {
    const run = this.session.runs.find(({ name }) => name === bus);
    if (run?.skipped) return `cannot be decoded (${run.skipped})`;
    return this.feeds.has(lane) || (run && !signal) ? undefined : 'was not captured';
  }

  hasProbes(bus: string): boolean {
    return this.session.runs.some(({ name, wires }) => name === bus && !wires.onlyBorrows && !wires.implied);
  }

  /** The buses that have probes, but could not be decoded. */
  get skippedBuses(): string[] {
    return this.session.runs.flatMap(({ name, skipped }) => (skipped && this.wanted(name) ? [name] : []));
  }

  private accept(record: BusRecord): void {
    if (!this.wanted(record.bus)) return;
    const line = record.bus === 'sideband' ? (record as SidebandRecord) : undefined;
    if (line && (line.kind === 'capture-end' || isUnseen(line) || !LISTED_ROLES.has(line.role))) return;
    const lane = line?.role ?? record.bus;
    const feed = this.feeds.get(lane) ?? this.addFeed(lane, record.bus, line?.label);
    this.pipelines.get(feed)?.stepper?.accept(record);
  }

  private addFeed(lane: string, name: string, signal?: string): Feed {
    const feed: Feed = { bus: name, signal, queue: [], ignored: 0, incomplete: 0, lastHeard: 0 };
    const ignore = (count = 1): void => {
      feed.ignored += count;
    };
    const folder = new PollingFolder((step) => {
      feed.queue.push(step);
      feed.lastHeard = ++this.steps;
    }, ignore);
    const stepper = stepperFor(BUSES.find(({ pinout }) => pinout.bus === name) as Bus, {
      time: (ticks) => toNs(this.capture.axis, ticks),
      add: (step) => {
        if (step.initial && !feed.level && !feed.moved) feed.level = step;
        else feed.moved = true;
        if (!step.initial) folder.add(step);
      },
      ignore,
      skip: () => feed.incomplete++,
    });
    this.feeds.set(lane, feed);
    this.pipelines.set(feed, { stepper, folder });
    return feed;
  }
}
