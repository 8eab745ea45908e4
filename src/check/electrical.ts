import type { Bus } from '../buses/bus.js';
import { BUSES } from '../buses/buses.js';
import { Gauge } from '../buses/electrical/gauge.js';
import { ElectricalMonitor, traitsOfPin } from '../buses/electrical/monitor.js';
import { type AnalogPin, findAnalogPins } from '../buses/electrical/pins.js';
import { supplyBus } from '../buses/electrical/supply.js';
import { concerns } from '../buses/electrical/traits.js';
import type { Capture, TapPlan } from '../capture/capture.js';
import type { Wiring } from '../wiring/wiring.js';
import { type Probes, type Skip, whySkipped } from './applicability.js';
import { boardProbes } from './board-probes.js';
import { ANALOG_RULES } from './catalogue.js';
import type { RuleDefinition } from './definition.js';
import type { Court } from './family-judge.js';
import type { RuleResult } from './results.js';
import { ANY_GRADE } from './rule-settings.js';
import { Tally } from './tally.js';

const NO_VOLTAGES: Skip = { reason: 'needs an analog capture of the pins or rails' };
const NO_TIME: Skip = { reason: 'needs a time base: the file counts samples, so give --sample-period' };

const nameOf = ({ id }: RuleDefinition): string => id.slice(id.indexOf('/') + 1);

interface Entry {
  readonly bus: Bus;
  readonly tally: Tally;
  readonly gauge: Gauge;
}

/** The rules that need voltages. They have their own tallies, because they run even on pins whose bus is not found. */
export class ElectricalCheck {
  /** For the capture's TapPlan; absent if there is nothing to measure. */
  readonly voltages: TapPlan['voltages'];
  private readonly pins: readonly AnalogPin[];
  private readonly entries: readonly Entry[];
  private readonly monitor: ElectricalMonitor | undefined;

  constructor(
    { file, channels, axis }: Capture,
    wiring: Wiring,
    map: Readonly<Record<string, string>> | undefined,
    private readonly court: Court,
  ) {
    this.pins = findAnalogPins(file, channels, wiring, map);
    const found = new Set(wiring.buses.map(({ pinout }) => pinout.bus));
    this.entries = BUSES.filter((bus) => bus === supplyBus || found.has(bus.pinout.bus) || this.measures(bus)).flatMap(
      (bus) =>
        ANALOG_RULES.filter(({ id, analog }) =>
          bus === supplyBus ? analog === 'rails' : analog === 'pins' && id.startsWith(`${bus.family}/`),
        ).map((rule) => this.enter(rule, bus)),
    );
    const gauges = new Map(
      this.entries.map(({ bus, tally, gauge }) => [`${bus.pinout.bus}/${nameOf(tally.definition)}`, gauge]),
    );
    if (!this.entries.some(({ tally }) => tally.active)) return;
    const monitor = new ElectricalMonitor(
      this.pins,
      axis,
      court.board,
      (bus) => (name) => gauges.get(`${bus}/${name}`),
    );
    this.monitor = monitor;
    this.voltages = { channels: this.pins.map(({ channel }) => channel), consume: (batch) => monitor.scan(batch) };
  }

  /** Something was measured on a live board, so the capture proves something even with no traffic in it. */
  get judged(): boolean {
    return (
      this.monitor?.sawLife === true &&
      this.entries.some(({ tally }) => tally.active && tally.passes + tally.failures + tally.waived > 0)
    );
  }

  finish(): void {
    this.monitor?.cut();
  }

  /** The rules of the buses in use, of any other that has a measured pin, and of the rails. */
  results(inUse: readonly string[]): RuleResult[] {
    return this.entries
      .filter(({ bus }) => bus === supplyBus || inUse.includes(bus.pinout.bus) || this.measures(bus))
      .map(({ tally, gauge }) => {
        const { unit } = tally.definition;
        const result = tally.result();
        if (result.status === 'inconclusive' && gauge.excused > 0) {
          const cause = "a floating line, a supply's ramp or too few samples";
          return {
            ...result,
            reason: `${gauge.excused} of ${result.checks} checks are past the limit, but ${cause} could explain it`,
          };
        }
        return { ...result, ...gauge.worst, ...(gauge.worst && unit && { unit }) };
      });
  }

  private measures(bus: Bus): boolean {
    return this.pins.some((pin) => pin.bus === bus);
  }

  private enter(rule: RuleDefinition, bus: Bus): Entry {
    const { settings, sink, clockwork } = this.court;
    const level = settings.level(rule);
    const skip = level === 'off' ? { reason: 'switched off' } : this.whySkipped(rule, bus);
    const tally = new Tally(rule, bus.pinout.bus, level === 'off' ? rule.severity : level, 0, skip, sink);
    // Without voltages nothing is gauged, and reading the limits would only slow the start.
    const limits = this.pins.length > 0 ? settings.limitsOf(rule) : new Map<string, number>();
    const { says = '', unit = 'ns', min, ofRail, aboveRail } = rule;
    // The user's limit is the same for every grade, and follows no rail.
    const scaling = limits.has(ANY_GRADE) ? {} : { ofRail, aboveRail };
    const spec = { sense: min === undefined ? -1 : 1, limits, unit, says, ...scaling } as const;
    return { bus, tally, gauge: new Gauge(tally, spec, clockwork.axis) };
  }

  private whySkipped(rule: RuleDefinition, bus: Bus): Skip | undefined {
    const { board, clockwork } = this.court;
    const own = this.pins.filter((pin) => pin.bus === bus);
    const suits = (pin: AnalogPin): boolean => bus === supplyBus || concerns(nameOf(rule), traitsOfPin(pin));
    if (!own.some(suits)) return NO_VOLTAGES;
    if (clockwork.axis.base === 'samples') return NO_TIME;
    const labels = boardProbes([]);
    const captured = (name: string): boolean => this.pins.some((pin) => `${pin.bus.pinout.bus}.${pin.role}` === name);
    const probes: Probes = {
      captured: (name) => Number(captured(name)),
      hasAll: captured,
      label: (name) => `analog ${labels.label(name)}`,
    };
    return whySkipped(rule, probes, clockwork.axis, board);
  }
}
