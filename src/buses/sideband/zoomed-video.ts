import type { Judge } from '../judge.js';
import { ForbiddenState, type Timing } from './forbidden.js';
import type { Level } from './track.js';

/** Three clocks: outputs that switch together never lie further apart. */
const SKEW_NS = 100;

/** One rule about outputs that are inputs until software routes them, and then show only the board's resistors. */
class RoutedState {
  private readonly state: ForbiddenState;
  private driven = false;
  private doubted = false;

  constructor(judge: Judge, name: string, timing: Timing) {
    this.state = new ForbiddenState(judge.rule(name), SKEW_NS, timing);
  }

  right(time: number): void {
    this.driven = true;
    this.state.leave(time);
  }

  wrong(time: number, description: string): void {
    if (this.driven) this.state.enter(time, description);
    else if (!this.doubted) this.state.rule.doubt();
    this.doubted = true;
  }

  unknown(time: number): void {
    this.state.abandon(time);
  }

  review(now: number): void {
    this.state.review(now);
  }

  release(time: number): void {
    this.state.abandon(time);
    this.driven = this.doubted = false;
  }
}

const isDriven = (level: Level): boolean => level === 0 || level === 1;

/** The three outputs that switch the zoomed-video buffers. */
export class ZoomedVideoCheck {
  private readonly selects: RoutedState;
  private readonly status: RoutedState;

  constructor(judge: Judge, timing: Timing) {
    this.selects = new RoutedState(judge, 'zv-both-selected', timing);
    this.status = new RoutedState(judge, 'zv-status', timing);
  }

  changed(time: number, select0: Level, select1: Level, status: Level): void {
    const both = select0 === 0 && select1 === 0;
    if (both) this.selects.wrong(time, '{zvsel0} and {zvsel1} were both low');
    else if (isDriven(select0) && isDriven(select1)) this.selects.right(time);
    else this.selects.unknown(time);

    const one = select0 === 0 || select1 === 0;
    const none = select0 === 1 && select1 === 1;
    if (both || !isDriven(status) || !(one || none)) this.status.unknown(time);
    else if (one === (status === 1)) this.status.right(time);
    else if (none) this.status.wrong(time, '{zvstat} was high with neither socket selected');
    else this.status.wrong(time, select0 === 0 ? '{zvstat} and {zvsel0} were low' : '{zvstat} and {zvsel1} were low');
  }

  review(now: number): void {
    this.selects.review(now);
    this.status.review(now);
  }

  /** The chip lets go of the pins, and may have forgotten their routing. */
  release(time: number): void {
    this.selects.release(time);
    this.status.release(time);
  }
}
