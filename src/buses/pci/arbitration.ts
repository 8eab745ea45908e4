import { lowestBit } from '../../common/bits.js';
import type { Judge, Rule } from '../judge.js';
import type { Decoder } from './decoder.js';
import type { Sample } from './sample.js';
import { CBE, FRAME, MASTER_LINES } from './signals.js';

/** Data phases that a master may still complete with FRAME# low once it has to leave. */
const PHASES_OF_GRACE = 2;

const NOBODY = -1;

/** Judges a count of clocks: once, as soon as it passes its limit or ends within it. */
class Patience {
  private clocks = 0;

  constructor(
    private readonly rule: Rule,
    private readonly says: (limit: number) => string,
  ) {}

  wait(time: number): void {
    const { limit } = this.rule;
    if (++this.clocks === limit + 1) this.rule.fail(time, this.says(limit), { limit });
  }

  satisfy(): void {
    if (this.clocks > 0 && this.clocks <= this.rule.limit) this.rule.pass();
    this.clocks = 0;
  }

  drop(): void {
    this.clocks = 0;
  }
}

/** REQ# and GNT#, for the masters whose lines were captured. */
export class ArbitrationCheck {
  private readonly startWithoutGrant: Rule;
  private readonly multipleGrants: Rule;
  private readonly handover: Rule;
  private readonly requestAfterStop: Rule;
  private readonly latencyTimer: Rule;
  private readonly bridgeLatencyTimer: Rule;
  private readonly grantedIdle: Patience;
  private readonly parked: Patience;
  /** The master that must release REQ#, the clock of its last data phase, and whether REQ# was low then. */
  private stoppedMaster = NOBODY;
  private stoppedAt = 0;
  private requestedInLastPhase = false;
  private latePhases = 0;

  constructor(
    judge: Judge,
    private readonly captured: { readonly requests: number; readonly ad: number; readonly cbe: number },
  ) {
    this.startWithoutGrant = judge.rule('start-without-grant');
    this.multipleGrants = judge.rule('multiple-grants');
    this.handover = judge.rule('grant-handover');
    this.requestAfterStop = judge.rule('req-after-stop');
    this.latencyTimer = judge.rule('latency-timer');
    this.bridgeLatencyTimer = judge.rule('bridge-latency-timer');
    this.grantedIdle = new Patience(
      judge.rule('granted-master-idle'),
      (limit) => `a master has held {req} and {gnt} on an idle bus for more than ${limit} clocks without starting`,
    );
    this.parked = new Patience(
      judge.rule('parked-bus-floats'),
      (limit) => `{ad} or {cbe} still floats more than ${limit} clocks after the bus was parked`,
    );
  }

  clock(bus: Sample, decoder: Decoder): void {
    if (bus.grants !== bus.pastGrants || !bus.hasPast) this.judgeGrants(bus);
    if (decoder.started && bus.hasPast) {
      if (bus.pastGrants !== 0) this.startWithoutGrant.pass();
      else this.startWithoutGrant.fail(bus.time, '{frame} fell, but no {gnt} was low on the clock before');
    }
    this.watchIdleBus(bus, decoder);
    if (this.stoppedMaster !== NOBODY) this.judgeRelease(bus);
    if (decoder.started) this.latePhases = 0;
    const { master, ungranted, faulted } = decoder.current;
    if (!decoder.inData || faulted) return;
    if (master !== null) {
      this.noteStop(bus, decoder, master);
      this.judgeTenure(bus, decoder, this.latencyTimer, ((bus.grants >>> master) & 1) === 1);
    } else if (ungranted) {
      this.judgeTenure(bus, decoder, this.bridgeLatencyTimer, false);
    }
  }

  forget(): void {
    this.stoppedMaster = NOBODY;
    this.grantedIdle.drop();
    this.parked.drop();
  }

  private judgeGrants(bus: Sample): void {
    const { grants, pastGrants } = bus;
    if (grants === 0) return;
    const others = grants & (grants - 1);
    if (others !== 0) {
      this.multipleGrants.fail(bus.time, `{gnt[${lowestBit(grants)}]} and {gnt[${lowestBit(others)}]} are both low`);
      return;
    }
    this.multipleGrants.pass();
    if (!bus.hasPast || bus.low(MASTER_LINES) || bus.wasLow(MASTER_LINES) || pastGrants & grants) return;
    if (pastGrants === 0) this.handover.pass();
    else
      this.handover.fail(
        bus.time,
        `{gnt[${lowestBit(grants)}]} fell on the clock that {gnt[${lowestBit(pastGrants)}]} rose, on an idle bus`,
      );
  }

  private watchIdleBus(bus: Sample, decoder: Decoder): void {
    if (decoder.started) this.grantedIdle.satisfy();
    if (bus.low(MASTER_LINES) || bus.grants !== bus.pastGrants || bus.grants === 0) {
      this.grantedIdle.drop();
      this.parked.drop();
      if (bus.low(MASTER_LINES) || bus.grants === 0) return;
    }
    if (bus.grants & bus.requests) this.grantedIdle.wait(bus.time);
    else this.grantedIdle.drop();
    const floats = (bus.adFloating & this.captured.ad) | (bus.control & bus.controlUnknown & CBE & this.captured.cbe);
    if (floats !== 0) this.parked.wait(bus.time);
    else this.parked.satisfy();
  }

  private noteStop(bus: Sample, decoder: Decoder, master: number): void {
    const { ended } = decoder;
    const stopped = ended?.termination === 'retry' || ended?.termination === 'disconnect-without-data';
    const cutShort = ended?.termination === 'disconnect-with-data' && !decoder.stoppedInLastPhase;
    if ((stopped || cutShort) && (this.captured.requests >>> master) & 1) {
      this.stoppedMaster = master;
      this.stoppedAt = bus.clock;
      this.requestedInLastPhase = ((bus.requests >>> master) & 1) === 1;
    }
  }

  private judgeTenure(bus: Sample, decoder: Decoder, rule: Rule, granted: boolean): void {
    const { limit } = rule;
    const mustLeave = decoder.age >= limit && !granted && decoder.current.command !== 'memory-write-invalidate';
    if (this.latePhases > PHASES_OF_GRACE) return;
    if (!mustLeave) this.latePhases = 0;
    else if (decoder.ended) rule.pass();
    else if (decoder.phaseCompleted && bus.low(FRAME) && ++this.latePhases > PHASES_OF_GRACE) {
      rule.fail(bus.time, `the burst goes on without a grant, past a latency timer of ${limit} clocks`, { limit });
    }
  }

  private judgeRelease(bus: Sample): void {
    const master = this.stoppedMaster;
    const requesting = ((bus.requests >>> master) & 1) === 1;
    const firstIdleClock = bus.clock === this.stoppedAt + 1;
    if (firstIdleClock && !requesting && this.requestedInLastPhase) return;
    this.stoppedMaster = NOBODY;
    const fault = firstIdleClock ? 'is low on the first idle clock' : 'was high for only one clock';
    if (requesting)
      this.requestAfterStop.fail(bus.time, `{req[${master}]} ${fault} after the target stopped its master`);
    else this.requestAfterStop.pass();
  }
}
