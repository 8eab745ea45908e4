import type { TimeAxis, Voltages } from '../../capture/capture.js';
import type { BoardFacts, Signalling } from '../bus.js';
import type { Gauges } from './gauge.js';
import { AnalogLine } from './line.js';
import type { AnalogPin } from './pins.js';
import type { Rail } from './rail.js';
import { Supplies } from './supplies.js';
import { type RailName, supplyBus } from './supply.js';
import { concerns, hasElectricalRules, type Traits, traitsOf } from './traits.js';

/** A sample below this many volts shows a failing rail sooner than its average does. */
const FAILING = 2.7;

interface Probe {
  readonly line: AnalogLine;
  readonly column: number;
  readonly rail: Rail | undefined;
  readonly declared: Signalling | undefined;
}

export const traitsOfPin = ({ bus, role }: AnalogPin): Traits => traitsOf(bus.family, role, bus.pinout.socket);

const feeds = (rail: Rail | undefined): boolean => !rail || (rail.up && rail.volts >= FAILING);

/** Hands each analog sample to the rail or line that it belongs to. A line is judged only while it has power. */
export class ElectricalMonitor {
  private readonly supplies: Supplies;
  private readonly vcc: Rail | undefined;
  private readonly probes: readonly Probe[];
  private readonly grst: number;
  private readonly prst: number;

  /** The batches hold one column for each pin. */
  constructor(
    private readonly pins: readonly AnalogPin[],
    private readonly axis: TimeAxis,
    board: BoardFacts,
    gaugesOf: (bus: string) => Gauges,
  ) {
    const columns = pins.flatMap(({ bus, role }, column) =>
      bus === supplyBus ? [[role as RailName, column] as const] : [],
    );
    this.supplies = new Supplies(new Map(columns), gaugesOf('supply'));
    const railNamed = (wanted?: RailName): Rail | undefined => this.supplies.rails.find(({ name }) => name === wanted);
    const columnOf = (wanted: string): number =>
      pins.findIndex(({ bus, role }) => bus.family === 'pci' && role === wanted);
    this.vcc = railNamed('vcc');
    this.grst = columnOf('grst');
    this.prst = columnOf('rst');
    this.probes = pins.flatMap((pin, column) => {
      if (!hasElectricalRules(pin.bus.family)) return [];
      const traits = traitsOfPin(pin);
      const declared = traits.rail && (traits.rail === 'vccp' ? board.signalling : board.cardSignalling);
      const gauges: Gauges = (name) => (concerns(name, traits) ? gaugesOf(pin.bus.pinout.bus)(name) : undefined);
      const now = { signalling: declared, rail: Number.NaN, coarse: false };
      const line = new AnalogLine({ label: pin.label, traits, gauges, supplySeen: this.vcc !== undefined, ...now });
      return [{ line, column, rail: railNamed(traits.rail), declared }];
    });
  }

  /** A rail was on, or a line moved: the probes are on a live board. */
  get sawLife(): boolean {
    return this.supplies.rails.some(({ everOn }) => everOn) || this.probes.some(({ line }) => line.moved);
  }

  scan({ count, times, volts, afterGap }: Voltages): void {
    if (afterGap) this.cut();
    const { supplies, probes, grst, prst, axis } = this;
    for (let sample = 0, at = 0; sample < count; sample++, at += this.pins.length) {
      const time = (times[sample] * axis.ns) / axis.per;
      if (supplies.rails.length > 0)
        supplies.add(
          time,
          volts,
          at,
          grst < 0 ? Number.NaN : volts[at + grst],
          prst < 0 ? Number.NaN : volts[at + prst],
        );
      for (let index = 0; index < probes.length; index++)
        this.feed(probes[index], time, volts[at + probes[index].column]);
    }
  }

  cut(): void {
    for (const { line } of this.probes) line.cut();
    this.supplies.cut();
  }

  private feed({ line, rail, declared }: Probe, time: number, volts: number): void {
    if (!feeds(this.vcc) || !feeds(rail)) {
      line.cut();
      return;
    }
    if (rail) {
      line.context.rail = rail.level.value;
      line.context.signalling = declared ?? rail.signalling;
    }
    if (Number.isFinite(volts)) line.add(time, volts);
  }
}
