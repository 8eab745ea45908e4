import type { Rows } from '../../capture/capture.js';
import { instant, type LineEvent } from './event.js';
import { CLOCK } from './signals.js';

/** No rising edge for this many cycles is a stop. */
const STOP_RATIO = 8;

/** Tells the model when PCLK starts and stops. */
export class ClockEvents {
  /** The clock's level and undefined bits, as `level | undefined << 1`. */
  private state = CLOCK << 1;
  private running = false;
  private known = false;
  private lastRise = Number.NaN;
  /** A gap between rising edges longer than this is a stop; NaN until a whole cycle has been seen. */
  private patience = Number.NaN;

  constructor(
    /** The place of the clock's word among a row's values. */
    private readonly offset: number,
    private readonly emit: (event: LineEvent) => void,
  ) {}

  get openSince(): number {
    return this.running && this.patience > 0 ? this.lastRise : Number.POSITIVE_INFINITY;
  }

  scan({ count, stride, times, values }: Rows): void {
    let { state } = this;
    for (let row = 0, at = this.offset; row < count; row++, at += stride) {
      const before = state;
      state = (values[at] & CLOCK) | ((values[at + 1] & CLOCK) << 1);
      if (state === CLOCK && before === 0) this.rose(times[row]);
      else if (state > CLOCK && before <= CLOCK) this.lose(times[row]);
    }
    this.state = state;
    this.settle(times[count - 1]);
  }

  cut(time: number): void {
    this.settle(time);
  }

  private rose(time: number): void {
    this.settle(time);
    if (this.running) this.patience = STOP_RATIO * (time - this.lastRise);
    else this.tell(time, true);
    this.lastRise = time;
  }

  private settle(now: number): void {
    if (!(now - this.lastRise > this.patience)) return;
    this.patience = Number.NaN;
    this.tell(this.lastRise, false);
  }

  private lose(time: number): void {
    this.settle(time);
    if (this.known) this.tell(time, this.running, 'undefined');
    this.running = this.known = false;
    this.patience = Number.NaN;
  }

  private tell(time: number, running: boolean, unknown?: 'undefined'): void {
    const level = { high: running, asserted: running, initial: !this.known, unknown };
    this.emit({ kind: 'line', ...instant(time), role: 'pci.clk', label: 'PCLK', ...level, unlisted: true, rank: -1 });
    this.running = running;
    this.known = true;
  }
}
