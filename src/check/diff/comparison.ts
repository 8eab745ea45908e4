import { Lane } from './lane.js';
import { type Both, otherThan, SIDES, type Side } from './ledger.js';
import type { Source } from './source.js';

const largest = <T>(items: readonly T[], size: (item: T) => number): T =>
  items.reduce((best, item) => (size(item) > size(best) ? item : best));

/** Reads two captures in step with each other, holding about `window` steps a lane of each. */
export class Comparison {
  private readonly byName = new Map<string, Lane>();
  private started = false;

  constructor(
    private readonly sources: Both<Source>,
    private readonly window: number,
  ) {}

  async run(): Promise<Lane[]> {
    for (;;) {
      const open = SIDES.filter((side) => !this.sources[side].extent);
      if (open.length === 0) break;
      const side = largest(open, (candidate) => -this.backlog(candidate));
      if (this.backlog(side) < this.window) await this.sources[side].readChunk();
      else if (this.started) this.makeRoom();
      else this.start();
      if (this.started) for (const lane of this.lanes) lane.advance();
    }
    if (!this.started) this.start();
    for (const lane of this.lanes) lane.advance();
    return this.lanes;
  }

  private get lanes(): Lane[] {
    for (const side of SIDES) {
      for (const [name, { bus, signal }] of this.sources[side].feeds) {
        if (!this.byName.has(name)) this.byName.set(name, new Lane(name, { bus, signal }, this.sources, this.window));
      }
    }
    return [...this.byName.values()];
  }

  private backlog(side: Side): number {
    return Math.max(0, ...this.lanes.map((lane) => lane.backlog(side)));
  }

  /** The busiest lane finds the overlap. The others may be too regular to, as an interrupt line is. */
  private start(): void {
    this.started = true;
    const { lanes } = this;
    if (lanes.length === 0) return;
    const shared = (lane: Lane): number => Math.min(lane.backlog('good'), lane.backlog('bad'));
    const lead = largest(lanes, (lane) => (lane.label.signal ? 0 : shared(lane)));
    lead.advance(Math.max(lead.backlog('good'), lead.backlog('bad')) >= this.window);
    const { before, firstPair } = lead.ledger;
    for (const side of SIDES) {
      const skipped = before[side].last;
      if (!skipped || !firstPair) continue;
      const [own, other] = [this.sources[side], this.sources[otherThan(side)]];
      const lag = firstPair[otherThan(side)].start - (other.extent?.start ?? Number.NEGATIVE_INFINITY);
      const opened = own.capture.axis.base === other.capture.axis.base ? firstPair[side].start - lag : skipped.start;
      for (const lane of lanes) if (lane !== lead) lane.skipUntil(side, Math.max(opened, skipped.start));
    }
  }

  /** Gives up waiting on the full lane whose other side has been silent for longest. */
  private makeRoom(): void {
    const silence = (lane: Lane, side: Side): number =>
      lane.backlog(otherThan(side)) < this.window ? -1 : this.sources[side].steps - (lane.feed(side)?.lastHeard ?? 0);
    largest(this.lanes, (lane) => Math.max(silence(lane, 'good'), silence(lane, 'bad'))).advance(true);
  }
}
