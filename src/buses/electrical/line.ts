import { Crossing } from './crossing.js';
import type { Gauge, Reading } from './gauge.js';
import { LevelCheck, type LineContext } from './levels.js';
import { type Plateau, Plateaus } from './plateau.js';

/** An edge that takes this many times its bus's settling time is a drift or a supply's ramp. */
const DRIFT = 30;

/** The volts between which edges are timed. */
const TTL_BAND = [0.8, 2] as const;
const CLOCK_BAND_3V3 = [0.66, 1.98] as const;
const CLOCK_BAND_5V = [0.4, 2.4] as const;

/** Judges one analog signal: its levels and its edges. */
export class AnalogLine {
  private readonly levels: LevelCheck;
  private readonly plateaus: Plateaus;
  private readonly crossings: Crossing[] = [];
  private readonly slew: Crossing | undefined;
  /** From 10 % to 90 % of the swing. */
  private readonly swing: Crossing | undefined;
  /** From 30 % to 70 % of the pull-up's supply, as I²C has it. */
  private readonly serial: Crossing | undefined;
  private high = Number.NaN;
  private low = Number.NaN;
  private lastTime = Number.NaN;
  private edges = 0;

  constructor(readonly context: LineContext) {
    const { gauges, traits } = context;
    this.levels = new LevelCheck(context);
    this.plateaus = new Plateaus(traits.settle, (plateau) => this.rest(plateau));
    const [slowest, fastest] = [gauges('transition-max'), gauges('transition-min')];
    const [rise, fall] = [gauges('rise-time'), gauges('fall-time')];
    const slews = [gauges('clock-slew-min'), gauges('clock-slew-max')];
    this.watch(slowest, (edge, rising) => {
      if (!(rising && traits.pulledUp)) this.hold(slowest, edge, edge, traits.floats);
    })?.setBand(...TTL_BAND);
    this.swing = this.watch(fastest, (edge) => this.hold(fastest, edge, edge));
    this.serial = this.watch(rise, (edge, rising) => this.hold(rising ? rise : fall, edge, edge));
    this.slew = this.watch(slews[0], (edge) => {
      const { span } = this.slew as Crossing;
      const rate = { time: edge.time, value: span / edge.value, least: span / edge.most, most: span / edge.least };
      for (const gauge of slews) this.hold(gauge, rate, edge);
    });
    this.aim();
  }

  get moved(): boolean {
    return this.levels.moved || this.edges > 0;
  }

  add(time: number, volts: number): void {
    this.context.coarse = time - this.lastTime > this.context.traits.settle;
    this.lastTime = time;
    this.plateaus.add(time, volts);
    const { crossings } = this;
    for (let index = 0; index < crossings.length; index++) crossings[index].add(time, volts);
  }

  /** Nothing spans this point. */
  cut(): void {
    if (Number.isNaN(this.lastTime)) return;
    this.plateaus.close();
    this.levels.cut();
    for (const crossing of this.crossings) crossing.forget();
    this.lastTime = this.high = this.low = Number.NaN;
    this.aim();
  }

  private watch(gauge: Gauge | undefined, onEdge: (edge: Reading, rising: boolean) => void): Crossing | undefined {
    if (!gauge) return undefined;
    this.crossings.push(new Crossing(onEdge));
    return this.crossings.at(-1);
  }

  private hold(gauge: Gauge | undefined, reading: Reading, edge: Reading, mayFloat = false): void {
    const { coarse, traits, label, signalling } = this.context;
    this.edges++;
    gauge?.hold(reading, gauge.limit(signalling), label, mayFloat || coarse || edge.least > DRIFT * traits.settle);
  }

  private rest(plateau: Plateau): void {
    const sense = this.levels.add(plateau);
    if (plateau.flat && sense > 0) this.high = plateau.value;
    if (plateau.flat && sense < 0) this.low = plateau.value;
    this.aim();
  }

  private aim(): void {
    const { high, low } = this;
    const [from, to] = this.context.signalling === 5 ? CLOCK_BAND_5V : CLOCK_BAND_3V3;
    this.slew?.setBand(from, to);
    this.swing?.setBand(low + 0.1 * (high - low), low + 0.9 * (high - low));
    this.serial?.setBand(0.3 * high, 0.7 * high);
  }
}
