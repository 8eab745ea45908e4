import { type TimeAxis, toNs, toTicks } from '../../capture/capture.js';
import { instant, type Loss, type SidebandRecord } from './event.js';
import { isActiveLow, LINES, type Line, roleOf } from './signals.js';

/** A silence this long ends a burst. Audio's is the half period of 20 Hz; data's is two clocks of the serial bus. */
const SILENCE = { audio: { ns: 25e6, samples: 4096 }, data: { ns: 20e3, samples: 16 } } as const;

/** Fewer edges than this are told one by one. */
const BURST_EDGES = 4;

/** For this many silences after a burst, whatever a data line does is more of the same. */
const ROUTINE_SILENCES = 5000;

export type Level = 0 | 1 | 'x' | 'z';

/** Turns one line's changes into events and bursts. */
export class LineTrack {
  /** What is on the wire now. */
  level: Level = 'x';
  private readonly role: string;
  private readonly activeLow: boolean;
  private readonly silence: number;
  /** A line whose edges wait to be told comes after those that are told at once. */
  private readonly rank: number;
  private known = false;
  private seen = false;
  private high = false;
  /** The edges that have not been told yet: the times of the first few, their number, and the last two. */
  private readonly firstEdges = new Float64Array(BURST_EDGES);
  private edges = 0;
  private lastEdge = 0;
  private edgeBefore = 0;
  private routineUntil = Number.NEGATIVE_INFINITY;

  constructor(
    readonly line: Line,
    private readonly axis: TimeAxis,
    private readonly emit: (record: SidebandRecord) => void,
  ) {
    this.role = roleOf(line);
    this.activeLow = isActiveLow(line);
    const silence = line.pace && SILENCE[line.pace];
    this.silence = !silence ? 0 : axis.base === 'time' ? toTicks(axis, silence.ns) : silence.samples;
    this.rank = silence ? 1 + LINES.indexOf(line) : 0;
  }

  get openSince(): number {
    return this.edges > 0 ? this.firstEdges[0] : Number.POSITIVE_INFINITY;
  }

  change(time: number, level: Level): void {
    this.level = level;
    // A line that is active low has a pull-up.
    if (level === 'x' || (level === 'z' && !this.activeLow)) this.lose(time, level === 'x' ? 'undefined' : 'floating');
    else if (!this.known) this.find(time, level !== 0);
    else if (this.high !== (level !== 0)) this.edge(time);
  }

  /** Tells what has waited, if the line has been still for long enough. */
  settle(now: number): void {
    if (this.edges > 0 && now - this.lastEdge > this.silence) this.flush();
  }

  flush(ending?: 'truncated' | 'continued'): void {
    const { edges } = this;
    this.edges = 0;
    if (edges >= BURST_EDGES) this.tellBurst(edges, ending);
    else for (let i = 0; i < edges; i++) this.tell(this.firstEdges[i], this.high === ((edges - i) % 2 === 1));
  }

  cut(time: number): void {
    this.settle(time);
    this.flush('truncated');
  }

  private edge(time: number): void {
    this.settle(time);
    this.high = !this.high;
    if (this.edges < BURST_EDGES) this.firstEdges[this.edges] = time;
    this.edges++;
    this.edgeBefore = this.lastEdge;
    this.lastEdge = time;
    if (this.silence === 0) this.flush();
  }

  private find(time: number, high: boolean): void {
    const resumed = this.seen;
    const notable = high !== this.activeLow && !this.line.plain;
    this.tell(time, high, { initial: true, resumed, hidden: !notable && !(resumed && !this.line.socket) });
    this.known = this.seen = true;
    this.high = high;
  }

  private lose(time: number, unknown: Loss): void {
    if (!this.known) return;
    this.flush();
    this.known = false;
    // Half of a socket's pins are lost at every change of card.
    this.tell(time, this.high, { unknown, hidden: this.line.socket !== undefined });
  }

  private tell(time: number, high: boolean, { initial = false, resumed, unknown, hidden }: Telling = {}): void {
    this.emit({
      kind: 'line',
      ...instant(time),
      role: this.role,
      label: this.line.label,
      high,
      asserted: high !== this.activeLow,
      initial,
      resumed,
      unknown,
      unlisted: hidden || this.line.unlisted,
      routine: time < this.routineUntil,
      rank: this.rank,
    });
  }

  private tellBurst(edges: number, ending?: 'truncated' | 'continued'): void {
    const { label, pace, unlisted } = this.line;
    const [start] = this.firstEdges;
    const end = this.lastEdge;
    this.tell(start, this.high === (edges % 2 === 0), { unknown: 'toggling', hidden: true });
    this.emit({
      kind: 'burst',
      ...instant(start),
      end,
      truncated: ending === 'truncated',
      continued: ending === 'continued',
      role: this.role,
      label,
      edges,
      hertz: pace === 'audio' && this.axis.base === 'time' ? this.frequency(edges) : undefined,
      unlisted,
      routine: start < this.routineUntil,
      rank: this.rank,
    });
    this.tell(end, this.high, { initial: true, resumed: true, hidden: true });
    if (pace === 'data') this.routineUntil = end + ROUTINE_SILENCES * this.silence;
  }

  /** Over whole cycles, so that the duty cycle does not matter. */
  private frequency(edges: number): number {
    const cycles = Math.floor((edges - 1) / 2);
    const span = (edges % 2 === 1 ? this.lastEdge : this.edgeBefore) - this.firstEdges[0];
    return Number(((cycles * 1e9) / toNs(this.axis, span)).toPrecision(4));
  }
}

interface Telling {
  readonly initial?: boolean;
  readonly resumed?: boolean;
  readonly unknown?: Loss;
  readonly hidden?: boolean;
}
