import { around, type Reading } from './gauge.js';

/** Volts from a plateau's mean within which a sample belongs to it. */
const BAND = 0.3;
/** A plateau that drifts by more volts than this from end to end is part of a slope. */
const FLAT = 0.15;
const FEWEST_SAMPLES = 4;
/** A larger step between samples is the signal's, not the converter's. */
const COARSEST_STEP = 0.2;
const FINEST_TOLERANCE = 0.01;

/** Learns a channel's quantisation from the smallest step that it ever takes. */
export class Quantisation {
  private step = Number.POSITIVE_INFINITY;
  private last = Number.NaN;

  add(volts: number): void {
    const step = Math.abs(volts - this.last);
    if (step > 0 && step < this.step) this.step = step;
    this.last = volts;
  }

  get tolerance(): number {
    return FINEST_TOLERANCE + (this.step <= COARSEST_STEP ? this.step / 2 : 0);
  }
}

export interface Plateau extends Reading {
  readonly end: number;
  readonly flat: boolean;
}

/** Cuts a waveform into the stretches in which it rests. Edges, ringing and lone spikes belong to none. */
export class Plateaus {
  private readonly quantisation = new Quantisation();
  private count = 0;
  private sum = 0;
  private squares = 0;
  private moment = 0;
  private start = 0;
  private end = 0;
  private strayed = false;

  constructor(
    private readonly settleNs: number,
    private readonly onPlateau: (plateau: Plateau) => void,
  ) {}

  add(time: number, volts: number): void {
    this.quantisation.add(volts);
    if (this.count > 0 && Math.abs(volts - this.sum / this.count) > BAND) {
      this.strayed = !this.strayed && this.count >= FEWEST_SAMPLES;
      if (this.strayed) return;
      this.close();
    }
    if (this.count === 0) this.start = time;
    this.strayed = false;
    this.moment += this.count++ * volts;
    this.sum += volts;
    this.squares += volts * volts;
    this.end = time;
  }

  close(): void {
    const { count, sum, start, end } = this;
    if (count >= FEWEST_SAMPLES && end - start >= this.settleNs) {
      const mean = sum / count;
      const deviation = Math.sqrt(Math.max(0, this.squares / count - mean * mean));
      // The rise of the least-squares line over the plateau.
      const drift = Math.abs((12 * (this.moment - (sum * (count - 1)) / 2)) / (count * (count + 1)));
      const tolerance = this.quantisation.tolerance + (3 * deviation) / Math.sqrt(count) + drift / 2;
      this.onPlateau({ ...around(start, mean, tolerance), end, flat: drift <= FLAT });
    }
    this.forget();
  }

  forget(): void {
    this.count = this.sum = this.squares = this.moment = 0;
  }
}
