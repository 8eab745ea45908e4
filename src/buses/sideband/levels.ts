import type { Judge } from '../judge.js';
import { FloatCheck } from './floating.js';
import type { Timing } from './forbidden.js';
import { wireOf } from './signals.js';
import type { LineTrack } from './track.js';
import { ZoomedVideoCheck } from './zoomed-video.js';

export const SUSPEND = wireOf('suspend');
const GRST = wireOf('grst');
const PRST = wireOf('prst');
const ZV = ['zvsel0', 'zvsel1', 'zvstat'].map(wireOf);

/** The rules about levels that the chip's outputs hold together. They look after all changes of one time. */
export class LevelChecks {
  private readonly video: ZoomedVideoCheck;
  private readonly floats: readonly FloatCheck[];
  private videoDue = false;
  private floatsDue = false;

  constructor(
    private readonly tracks: readonly LineTrack[],
    captured: readonly LineTrack[],
    judge: Judge,
    timing: Timing,
  ) {
    this.video = new ZoomedVideoCheck(judge, timing);
    const outputs = judge.rule('driven-in-reset').active ? captured.filter(({ line }) => line.chipOnly) : [];
    this.floats = outputs.map((track) => new FloatCheck(track, judge, timing));
  }

  get inReset(): boolean {
    return this.tracks[GRST].level === 0 || this.tracks[PRST].level === 0;
  }

  touch(wire: number): void {
    const control = wire === SUSPEND || wire === GRST || wire === PRST;
    this.videoDue ||= control || ZV.includes(wire);
    this.floatsDue ||= control || this.tracks[wire].line.chipOnly === true;
  }

  judge(time: number): void {
    const { tracks } = this;
    const suspended = tracks[SUSPEND].level === 0;
    if (this.videoDue) {
      // PRST# counts too, since many boards tie GRST# to it.
      if (suspended || this.inReset) this.video.release(time);
      else this.video.changed(time, tracks[ZV[0]].level, tracks[ZV[1]].level, tracks[ZV[2]].level);
    }
    if (this.floatsDue) for (const output of this.floats) output.update(time, tracks[GRST].level === 0 && !suspended);
    this.videoDue = this.floatsDue = false;
  }

  review(now: number): void {
    this.video.review(now);
    for (const output of this.floats) output.review(now);
  }

  cut(time: number): void {
    this.video.release(time);
    for (const output of this.floats) output.finish(time);
  }
}
