import type { Judge } from '../judge.js';
import { ForbiddenState, type Timing } from './forbidden.js';
import type { LineTrack } from './track.js';

/** The manual gives no figure; PCI's own outputs get 40 ns. */
const TURN_OFF_NS = 1000;

/** One of the chip's own outputs, which must float during GRST#. Only a line that has read `z` can show that. */
export class FloatCheck {
  private readonly driven: ForbiddenState;
  private canFloat = false;
  /** Its floating has been counted for this reset. */
  private counted = false;

  constructor(
    private readonly track: LineTrack,
    judge: Judge,
    timing: Timing,
  ) {
    this.driven = new ForbiddenState(judge.rule('driven-in-reset'), TURN_OFF_NS, timing);
  }

  update(time: number, inReset: boolean): void {
    const { level, line } = this.track;
    this.canFloat ||= level === 'z';
    if (!inReset) {
      this.finish(time);
    } else if (level === 'x') {
      this.abandon(time);
    } else if (level === 'z') {
      if (this.driven.holds || !this.counted) this.driven.leave(time);
      this.counted = true;
    } else {
      this.driven.enter(time, `{${line.name}} was driven during {grst}`, [line.name]);
    }
  }

  review(now: number): void {
    if (this.canFloat) this.driven.review(now);
  }

  finish(time: number): void {
    this.abandon(time);
    this.counted = false;
  }

  private abandon(time: number): void {
    if (this.canFloat) this.driven.abandon(time);
    else this.driven.dismiss();
  }
}
