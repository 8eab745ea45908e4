import { CBE, MAX_MASTERS, REQUESTS } from './signals.js';

/** The bus as one clock edge sampled it, beside what the edge before sampled. One object serves every edge. */
export class Sample {
  time = 0;
  /** Counts clock edges. */
  clock = 0;
  /** The edge before this one was seen too. */
  hasPast = false;
  /** The control word's levels and undefined bits. */
  control = 0;
  controlUnknown = 0;
  /** Control lines that are certainly low. A floating line is pulled up, and one not captured is never low. */
  lows = 0;
  pastLows = 0;
  /** With undefined bits cleared. */
  ad = 0;
  adUnknown = 0;
  adFloating = 0;
  pastAd = 0;
  pastAdUnknown = 0;
  pastControl = 0;
  pastControlUnknown = 0;
  /** A bit for each master whose line is low. */
  requests = 0;
  grants = 0;
  pastRequests = 0;
  pastGrants = 0;

  /** Takes the words that start at `at`: control, AD and arbitration, each as level and undefined. */
  take(time: number, words: Int32Array, at: number): void {
    this.time = time;
    this.clock++;
    this.pastLows = this.lows;
    this.pastControl = this.control;
    this.pastControlUnknown = this.controlUnknown;
    this.pastAd = this.ad;
    this.pastAdUnknown = this.adUnknown;
    this.pastRequests = this.requests;
    this.pastGrants = this.grants;
    this.control = words[at];
    this.controlUnknown = words[at + 1];
    this.lows = ~(words[at] | words[at + 1]);
    this.adUnknown = words[at + 3];
    this.ad = words[at + 2] & ~this.adUnknown;
    this.adFloating = words[at + 2] & this.adUnknown;
    const arbitrationLows = ~(words[at + 4] | words[at + 5]);
    this.requests = arbitrationLows & REQUESTS;
    this.grants = arbitrationLows >>> MAX_MASTERS;
  }

  /** Any of these lines is low. */
  low(lines: number): boolean {
    return (this.lows & lines) !== 0;
  }

  /** None of these lines is low. */
  high(lines: number): boolean {
    return (this.lows & lines) === 0;
  }

  wasLow(lines: number): boolean {
    return (this.pastLows & lines) !== 0;
  }

  wasHigh(lines: number): boolean {
    return (this.pastLows & lines) === 0;
  }

  fell(lines: number): boolean {
    return (this.lows & ~this.pastLows & lines) !== 0;
  }

  /** Control lines that read x. */
  get contested(): number {
    return this.controlUnknown & ~this.control;
  }

  /** The code on C/BE#, or -1 if any of it is undefined. */
  get cbe(): number {
    return this.controlUnknown & CBE ? -1 : this.control & CBE;
  }
}
