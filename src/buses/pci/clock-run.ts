import { plural } from '../../common/text.js';
import type { Judge, Rule } from '../judge.js';
import type { ClockStop } from './clock.js';
import type { Sample } from './sample.js';
import { CLKRUN, MASTER_LINES } from './signals.js';

/** A device's objection binds the host only if it comes within this many clocks of the announcement. */
const OBJECTION_CLOCKS = 3;

/** CLKRUN# as it stood at one clock edge. */
interface Standing {
  low: boolean;
  /** Edges that have sampled this level; NaN if its beginning was not seen. */
  clocks: number;
  /** While it is low: how many edges had sampled it high before. */
  highClocks: number;
}

/** The clock-run protocol: announcing a stop, objecting to it, and asking for the clock again. */
export class ClockRunCheck {
  private readonly whileBusy: Rule;
  private readonly objectionShort: Rule;
  private readonly notHeld: Rule;
  private readonly stoppedWhileWanted: Rule;
  private readonly stoppedEarly: Rule;
  private readonly restartShort: Rule;
  /** At the latest three edges, newest first: a stop is recognised only on the second edge after it. */
  private readonly standings: Standing[] = [0, 1, 2].map(() => ({
    low: false,
    clocks: Number.NaN,
    highClocks: Number.NaN,
  }));
  /** CLKRUN# fell while the clock was stopped; the count of rising edges since, or NaN. */
  private restartClocks = Number.NaN;

  constructor(judge: Judge) {
    this.whileBusy = judge.rule('clkrun-while-busy');
    this.objectionShort = judge.rule('clkrun-objection-short');
    this.notHeld = judge.rule('clkrun-not-held');
    this.stoppedWhileWanted = judge.rule('clock-stopped-while-wanted');
    this.stoppedEarly = judge.rule('clock-stopped-early');
    this.restartShort = judge.rule('clkrun-restart-short');
  }

  clock(bus: Sample): void {
    const before = this.standings[0];
    const now = this.standings.pop() as Standing;
    this.standings.unshift(now);
    now.low = bus.low(CLKRUN);
    // The edge before may have lain in a reset, and so not be among the standings.
    const changed = bus.hasPast && now.low !== bus.wasLow(CLKRUN);
    now.clocks = changed ? 1 : before.clocks + 1;
    now.highClocks = changed ? before.clocks : before.highClocks;
    const restarting = !Number.isNaN(this.restartClocks);
    if (restarting && ++this.restartClocks >= this.restartShort.limit) {
      this.restartShort.pass();
      this.restartClocks = Number.NaN;
    }
    if (changed && !now.low) this.judgeAnnouncement(bus, before.clocks);
    else if (now.low && now.clocks === this.objectionShort.limit) this.objectionShort.pass();
    else if (now.low && now.clocks === this.objectionShort.limit + 1) this.notHeld.pass();
  }

  /** CLKRUN# changed between edges. */
  changed(time: number, low: boolean, clockIsStopped: boolean): void {
    if (low) {
      if (clockIsStopped) this.restartClocks = 0;
    } else if (!Number.isNaN(this.restartClocks)) {
      const { limit } = this.restartShort;
      const message = `{clkrun} asked for the clock but rose after ${plural(this.restartClocks, 'rising edge')}; it must stay low for ${limit}`;
      this.restartShort.fail(time, message, { measured: this.restartClocks, limit });
      this.restartClocks = Number.NaN;
      this.standings[0].clocks = Number.NaN;
    }
  }

  /** `edgesSince` have been sampled since the stop. */
  stopped({ lastRise }: ClockStop, edgesSince: number): void {
    const { low, clocks, highClocks } = this.standings[edgesSince];
    const { limit } = this.stoppedEarly;
    // A request that comes too late to prevent the stop is a request to restart.
    const tooLate = highClocks >= OBJECTION_CLOCKS && clocks <= OBJECTION_CLOCKS;
    if (low) {
      const certain = !tooLate && !(Number.isNaN(highClocks) && clocks <= OBJECTION_CLOCKS);
      // A clock that is low on CLKRUN# and never returns may have lost its power.
      if (certain && edgesSince > 0) this.stoppedWhileWanted.fail(lastRise, '{clk} stopped although {clkrun} was low');
      return;
    }
    this.stoppedWhileWanted.pass();
    if (clocks >= limit) this.stoppedEarly.pass();
    else if (clocks < limit) {
      const message = `{clk} stopped ${plural(clocks, 'clock')} after {clkrun} rose; devices need ${limit} to object`;
      this.stoppedEarly.fail(lastRise, message, { measured: clocks, limit });
    }
  }

  forget(): void {
    for (const standing of this.standings) standing.clocks = standing.highClocks = Number.NaN;
    this.restartClocks = Number.NaN;
  }

  private judgeAnnouncement(bus: Sample, lowClocks: number): void {
    const { limit } = this.objectionShort;
    if (lowClocks < limit) {
      const message = `{clkrun} was low for ${plural(lowClocks, 'clock')}; a device must hold it for ${limit}`;
      this.objectionShort.fail(bus.time, message, { measured: lowClocks, limit });
    } else if (lowClocks === limit) {
      this.notHeld.fail(bus.time, '{clkrun} rose as soon as the device let go; the host must keep it low');
    } else if (bus.low(MASTER_LINES) && bus.wasLow(MASTER_LINES)) {
      this.whileBusy.fail(bus.time, '{clkrun} rose during a transaction');
    } else {
      this.whileBusy.pass();
    }
  }
}
