import type { Judge, Rule } from '../judge.js';
import type { Decoder } from './decoder.js';
import type { Sample } from './sample.js';
import { IRDY, STOP, TARGET_LINES, TRDY } from './signals.js';
import { isMemory } from './transaction.js';

/** How long each side may keep the other waiting. */
export class LatencyCheck {
  private readonly masterInitial: Rule;
  private readonly masterSubsequent: Rule;
  private readonly targetInitial: Rule;
  private readonly hostInitial: Rule;
  private readonly targetSubsequent: Rule;
  private readonly abortOverdue: Rule;
  private masterJudged = false;
  private targetJudged = false;
  /** The first edge past a target's limit, while it may still turn out to be a host bridge within its own. */
  private lateSince = 0;

  constructor(judge: Judge) {
    this.masterInitial = judge.rule('master-initial-latency');
    this.masterSubsequent = judge.rule('master-subsequent-latency');
    this.targetInitial = judge.rule('target-initial-latency');
    this.hostInitial = judge.rule('host-initial-latency');
    this.targetSubsequent = judge.rule('target-subsequent-latency');
    this.abortOverdue = judge.rule('master-abort-overdue');
  }

  /** For an edge in a data phase. While `initialising`, devices may take their time over the first word. */
  clock(bus: Sample, decoder: Decoder, initialising: boolean): void {
    if (decoder.phaseAge === 1) this.masterJudged = this.targetJudged = false;
    const first = decoder.phases === 0;
    // An unknown command may have been a dual address cycle, whose data phase begins a clock later.
    const grace = first && decoder.current.command === null ? 1 : 0;
    this.masterJudged ||= this.judgeMaster(
      bus,
      first ? this.masterInitial : this.masterSubsequent,
      decoder.phaseAge,
      grace,
    );
    if (this.targetJudged) return;
    if (!first) this.targetJudged = this.judgeLaterWord(bus, decoder.phaseAge);
    else if (decoder.claimed || bus.low(TARGET_LINES))
      this.targetJudged = initialising || this.judgeFirstWord(bus, decoder, grace);
    else if (decoder.age > this.abortOverdue.limit) this.reportHang(bus);
  }

  masterAborted(): void {
    if (!this.targetJudged) this.abortOverdue.pass();
  }

  private reportHang(bus: Sample): void {
    const { limit } = this.abortOverdue;
    this.abortOverdue.fail(bus.time, `no {devsel} came in ${limit} clocks, and the master still waits`, { limit });
    this.targetJudged = true;
  }

  /** These return whether the phase has had its verdict. */
  private judgeMaster(bus: Sample, rule: Rule, clocks: number, grace: number): boolean {
    const { limit } = rule;
    if (clocks > limit + grace) rule.fail(bus.time, `{irdy} did not come within ${limit} clocks`, { limit });
    else if (bus.high(IRDY)) return false;
    else if (clocks > limit) rule.doubt();
    else rule.pass();
    return true;
  }

  private judgeLaterWord(bus: Sample, clocks: number): boolean {
    const rule = this.targetSubsequent;
    const { limit } = rule;
    if (clocks > limit)
      rule.fail(bus.time, `neither {trdy} nor {stop} came within ${limit} clocks of the last word`, { limit });
    else if (bus.low(TRDY | STOP)) rule.pass();
    else return false;
    return true;
  }

  private judgeFirstWord(bus: Sample, { age, current }: Decoder, grace: number): boolean {
    const { targetInitial, hostInitial } = this;
    const { limit } = targetInitial;
    const mayBeHost = Number.isFinite(hostInitial.limit) && (current.command === null || isMemory(current.command));
    if (age === limit + 1) this.lateSince = bus.time;
    if (age > (mayBeHost ? Math.max(limit, hostInitial.limit) : limit) + grace) {
      const also = mayBeHost && hostInitial.limit > limit ? `, nor within a host bridge's ${hostInitial.limit}` : '';
      const message = `neither {trdy} nor {stop} came within ${limit} clocks of the address${also}`;
      targetInitial.fail(this.lateSince, message, { limit });
      return true;
    }
    if (bus.high(TRDY | STOP)) return false;
    if (age <= limit) {
      targetInitial.pass();
      if (mayBeHost) hostInitial.pass();
      return true;
    }
    targetInitial.doubt();
    const message = `the target answered ${age} clocks after the address; only a host bridge may take more than ${limit}`;
    if (age > limit + grace) hostInitial.fail(this.lateSince, message, { measured: age, limit });
    return true;
  }
}
