import { lowestBit } from '../../common/bits.js';
import type { Judge, Moment } from '../judge.js';
import type { Decoder } from './decoder.js';
import type { Sample } from './sample.js';
import {
  AD_WORD,
  ARBITRATION_WORD,
  CBE,
  GRANTS,
  HANDSHAKE,
  IDSEL,
  IRDY,
  LOCK,
  PAR,
  PERR,
  REQUESTS,
  SERR,
  TRDY,
} from './signals.js';
import { isConfig } from './transaction.js';

/** Control lines that count on every edge, and that read high when they float. */
const ALWAYS_SAMPLED = HANDSHAKE | PERR | LOCK;
const PULLED_UP = ALWAYS_SAMPLED | SERR;
const TIMED = PULLED_UP | CBE | PAR | IDSEL;

/** The latest changes of a cycle are kept; older ones cannot decide its setup time. A power of two. */
const KEPT_CHANGES = 32;

const wireOf = (control: number, ad: number): number =>
  control !== 0 ? lowestBit(control) : 32 * AD_WORD + lowestBit(ad);

/** One group of point-to-point lines, which has a setup time of its own. */
class PointToPoint {
  changedAt = Number.NaN;
  wire = 0;

  constructor(
    readonly settles: Moment,
    readonly sampled: Moment,
  ) {}

  clock(time: number): void {
    if (Number.isNaN(this.changedAt)) return;
    this.settles.at(this.changedAt, this.wire);
    this.sampled.at(time);
    this.changedAt = Number.NaN;
  }
}

/** Raises the moments around a clock edge, for the signals that matter on that edge. */
export class EdgeTiming {
  /** A signal that mattered has changed in the last sample before an edge. */
  sawLateChange = false;
  /** A legal pulse of the clock could fall between two samples, so the latest edge seen may not be the latest. */
  mayMissEdges = false;
  private readonly launch: Moment;
  private readonly anyLaunch: Moment;
  private readonly settle: Moment;
  private readonly sampled: Moment;
  private readonly firstChange: Moment;
  private readonly driven: Moment;
  private readonly floats: Moment;
  private readonly arbitrationChanges: Moment;
  private readonly requests: PointToPoint;
  private readonly grants: PointToPoint;
  private readonly changeTimes = new Float64Array(KEPT_CHANGES);
  private readonly controlChanges = new Int32Array(KEPT_CHANGES);
  private readonly adChanges = new Int32Array(KEPT_CHANGES);
  private changes = 0;
  private edge = Number.NaN;
  /** What mattered on the latest edge. */
  private heldControl = 0;
  private heldAd = 0;
  private holding = false;

  constructor(judge: Judge) {
    this.launch = judge.moment('launch');
    this.anyLaunch = judge.moment('latest-edge');
    this.settle = judge.moment('inputs-settle');
    this.sampled = judge.moment('inputs-sampled');
    this.firstChange = judge.moment('first-change');
    this.driven = judge.moment('output-driven');
    this.floats = judge.moment('output-floats');
    this.arbitrationChanges = judge.moment('arbitration-changes');
    this.requests = new PointToPoint(judge.moment('req-settles'), judge.moment('req-sampled'));
    this.grants = new PointToPoint(judge.moment('gnt-settles'), judge.moment('gnt-sampled'));
  }

  clock(bus: Sample, decoder: Decoder, uncertainty: number): void {
    const address = decoder.started || decoder.addressed;
    const data = decoder.inData && ((decoder.writing && bus.low(IRDY)) || (decoder.reading && bus.low(TRDY)));
    let control = ALWAYS_SAMPLED | (bus.lows & SERR);
    if (address || decoder.inData) control |= CBE;
    if (address && isConfig(decoder.current.command)) control |= IDSEL;
    if (this.heldAd !== 0) control |= PAR;
    this.heldControl = control;
    this.heldAd = address || data || decoder.moved ? -1 : 0;
    this.holding = true;
    this.judgeSetup(bus.time, uncertainty);
    this.requests.clock(bus.time);
    this.grants.clock(bus.time);
    this.changes = 0;
    this.edge = bus.time;
    if (!this.mayMissEdges) this.launch.at(bus.time);
  }

  /** Whether the row at a clock edge also changes a line that matters on some edges. */
  static changesInputs(past: Int32Array, was: number, words: Int32Array, at: number): boolean {
    return ((past[was] ^ words[at]) & TIMED) !== 0 || past[was + 2] !== words[at + 2];
  }

  /** Takes in what differs between two rows. */
  change(time: number, past: Int32Array, was: number, words: Int32Array, at: number, uncertainty: number): void {
    const definition = (past[was + 1] ^ words[at + 1]) & TIMED;
    // A pulled-up line that goes from high to floating does not change for its receiver.
    const control = ((past[was] ^ words[at]) & TIMED) | (definition & ~(PULLED_UP & words[at]));
    const adDefinition = past[was + 3] ^ words[at + 3];
    const ad = (past[was + 2] ^ words[at + 2]) | adDefinition;
    const inEdgeSample = uncertainty > 0 && time === this.edge;
    if ((control | ad) !== 0) this.inputsChanged(time, control, ad, inEdgeSample);
    if ((definition | adDefinition | control | ad) !== 0 && this.driven.watched)
      this.driversChanged(time, past, was, words, at, inEdgeSample);
    const arbitration = (past[was + 4] ^ words[at + 4]) | ((past[was + 5] ^ words[at + 5]) & ~words[at + 4]);
    if (arbitration === 0) return;
    this.arbitrationChanged(this.requests, arbitration & REQUESTS, time, inEdgeSample);
    this.arbitrationChanged(this.grants, arbitration & GRANTS, time, inEdgeSample);
  }

  forget(): void {
    this.launch.forget();
    this.changes = this.heldAd = 0;
    this.holding = false;
    this.edge = this.requests.changedAt = this.grants.changedAt = Number.NaN;
  }

  private judgeSetup(time: number, uncertainty: number): void {
    for (let n = this.changes - 1; n >= 0 && n >= this.changes - KEPT_CHANGES; n--) {
      const slot = n & (KEPT_CHANGES - 1);
      const control = this.controlChanges[slot] & this.heldControl;
      const ad = this.adChanges[slot] & this.heldAd;
      if ((control | ad) === 0) continue;
      // Where a sample is a whole cycle, a change at the edge before is not a late one.
      const changedAt = this.changeTimes[slot];
      if (time - changedAt <= uncertainty && changedAt !== this.edge) this.sawLateChange = true;
      if (this.mayMissEdges) this.settle.doubt();
      this.settle.at(changedAt, wireOf(control, ad));
      this.sampled.at(time);
      return;
    }
  }

  private inputsChanged(time: number, control: number, ad: number, inEdgeSample: boolean): void {
    const slot = this.changes++ & (KEPT_CHANGES - 1);
    this.changeTimes[slot] = time;
    this.controlChanges[slot] = control;
    this.adChanges[slot] = ad;
    if (!this.holding || ((control & this.heldControl) | (ad & this.heldAd)) === 0) return;
    this.holding = false;
    this.firstChange.at(time, wireOf(control & this.heldControl, ad & this.heldAd));
    if (this.mayMissEdges) this.firstChange.doubt();
    // It may as well have come just before the edge as just after.
    if (!inEdgeSample) return;
    this.sampled.doubt();
    this.settle.doubt();
  }

  private driversChanged(
    time: number,
    past: Int32Array,
    was: number,
    words: Int32Array,
    at: number,
    inEdgeSample: boolean,
  ): void {
    const [wasFloating, floating] = [past[was] & past[was + 1] & TIMED, words[at] & words[at + 1] & TIMED];
    const [adWasFloating, adFloating] = [past[was + 2] & past[was + 3], words[at + 2] & words[at + 3]];
    const [drivenControl, drivenAd] = [wasFloating & ~floating, adWasFloating & ~adFloating];
    const [floatedControl, floatedAd] = [floating & ~wasFloating, adFloating & ~adWasFloating];
    if ((drivenControl | drivenAd) !== 0)
      this.fromEdge(this.driven, time, wireOf(drivenControl, drivenAd), inEdgeSample);
    if ((floatedControl | floatedAd) !== 0)
      this.fromEdge(this.floats, time, wireOf(floatedControl, floatedAd), inEdgeSample);
  }

  private arbitrationChanged(group: PointToPoint, changed: number, time: number, inEdgeSample: boolean): void {
    if (changed === 0) return;
    group.changedAt = time;
    group.wire = 32 * ARBITRATION_WORD + lowestBit(changed);
    this.fromEdge(this.arbitrationChanges, time, group.wire, inEdgeSample);
    if (inEdgeSample) group.sampled.doubt();
  }

  /** Raises a moment that is measured from the latest edge, however often it comes in one cycle. */
  private fromEdge(moment: Moment, time: number, wire: number, inEdgeSample: boolean): void {
    if (inEdgeSample || this.mayMissEdges) {
      moment.doubt();
      return;
    }
    this.anyLaunch.at(this.edge);
    moment.at(time, wire);
  }
}
