import { asWires, bitsOf, changedSamples, type Probe, rate, type Samples, withHdlNames } from './samples.js';
import type { Writer } from './writer.js';

interface Flavour extends Omit<Writer, 'write'> {
  readonly head: (samples: Samples) => string[];
  /** The probes as the tool names and groups them. */
  readonly view: (samples: Samples) => Samples;
  /** Absent where variables lie outside any scope. */
  readonly scope?: string;
  readonly stamp?: (ns: number, at: number) => string;
  /** Between a vector's name and its range; `undefined` leaves the range out. */
  readonly beforeRange?: string;
  readonly value?: (probe: Probe, at: number) => string;
  /** What stands between the definitions and the first change, given the initial values. */
  readonly opening?: (stamp: string, values: string[]) => string[];
  readonly oneLineATime?: boolean;
  readonly unterminatedHeader?: boolean;
}

/** The first identifiers look like a timestamp, a keyword, a value and a vector. */
const identifier = (index: number): string => ['#', '$', '1', 'b'][index] ?? `${String.fromCharCode(33 + index)}!`;

const shortest = ({ width, values }: Probe, at: number): string =>
  width === 1 ? String(values[at]) : `b${values[at].toString(2)} `;

const nineValued = ({ width, values }: Probe, at: number): string =>
  width === 1 ? '0H'[values[at]] : `b${values[at].toString(2).padStart(width, '0')} `;

const dumpvars = (stamp: string, values: string[]): string[] => [stamp, '$dumpvars', ...values, '$end'];

function vcd(flavour: Flavour): Writer {
  const { head, view, scope, stamp = String, beforeRange, value = shortest, opening = dumpvars } = flavour;
  const write: Writer['write'] = (taken) => {
    const samples = view(taken);
    const variables = samples.probes.map(({ name, width }, index) => {
      const range = width === 1 || beforeRange === undefined ? '' : `${beforeRange}[${width - 1}:0]`;
      return `$var wire ${width} ${identifier(index)} ${name}${range} $end`;
    });
    const body = changedSamples(samples).flatMap((at) => {
      const time = `#${stamp(at * samples.period, at)}`;
      const changes = samples.probes.flatMap((probe, index) =>
        probe.values[at] === probe.values[at - 1] ? [] : [value(probe, at) + identifier(index)],
      );
      if (flavour.oneLineATime) return [[time, ...changes].join(' ')];
      return at === 0 ? opening(time, changes) : [time, ...changes];
    });
    const scoped = scope ? [`$scope ${scope} $end`, ...variables, '$upscope $end'] : variables;
    const headerEnd = flavour.unterminatedHeader ? [] : ['$enddefinitions $end'];
    return { lines: [...head(samples), ...scoped, ...headerEnd, ...body] };
  };
  return { name: flavour.name, origin: flavour.origin, countsSamples: flavour.countsSamples, write };
}

const tool = (version: string, timescale: string) => () => [
  ...['$date', '\t3 März 2020', '$end'],
  ...['$version', `\t${version}`, '$end'],
  ...['$timescale', `\t${timescale}`, '$end'],
];

const acquisition = (library: string) => (wires: Samples) => [
  `$version ${library} $end`,
  ...['$comment', `  Acquisition with ${wires.probes.length}/64 channels at ${rate(wires)}`, '$end'],
  '$timescale 1 ns $end',
];

function splitVectors(taken: Samples): Samples {
  const probes = withHdlNames(taken).probes.flatMap((probe) =>
    probe.width === 1 ? [probe] : bitsOf(probe, (bit) => `${probe.name} [${bit}]`).reverse(),
  );
  return { ...taken, probes };
}

function ilaProbes(taken: Samples): Samples {
  const constant = (name: string, level: number): Probe => ({ name, width: 1, values: Array(taken.count).fill(level) });
  const probes = withHdlNames(taken).probes.map((probe) => ({ ...probe, name: `top_i/u0/${probe.name}` }));
  return { ...taken, probes: [...probes, constant('_TRIGGER', 0), constant('_WINDOW', 1), constant('_GAP', 0)] };
}

/** Two steps a sample, to draw the sampling clock, whose first rise brings sample 0. */
function withSamplingClock(taken: Samples): Samples {
  const count = 2 * taken.count + 1;
  const steps = (level: (step: number) => number): number[] => Array.from({ length: count }, (_, step) => level(step));
  const probes = splitVectors(taken).probes.map((probe) => ({
    ...probe,
    values: steps((step) => (step === 0 ? Number.NaN : probe.values[(step - 1) >> 1])),
  }));
  const clock = { name: 'acq_tick', width: 1, values: steps((step) => step % 2) };
  return { period: taken.period / 2, count, probes: [clock, ...probes] };
}

const simulator = { view: withHdlNames, scope: 'module tb', beforeRange: ' ' };
const analyzer = { view: asWires, oneLineATime: true };

export const VCDS: readonly Writer[] = [
  vcd({ name: 'Icarus VCD', ...simulator, head: tool('Icarus Verilog', '10ps'), stamp: (ns) => String(ns * 100) }),
  vcd({ name: 'ModelSim VCD', ...simulator, head: tool('ModelSim Version 10.5b', '1ns'), view: splitVectors }),
  vcd({
    name: 'Xcelium VCD',
    ...simulator,
    head: tool('TOOL:\txmsim(64)\t20.09-s001', '100 ps'),
    stamp: (ns) => String(ns * 10),
    opening: (_, values) => ['$dumpvars', ...values, '$end', '$comment running $end'],
  }),
  vcd({
    name: 'NVC VCD',
    head: () => [...tool('nvc 1.9.2', '1fs')(), '$attrbegin misc 04 1 7 $end'],
    view: withHdlNames,
    scope: 'vhdl_architecture tb',
    beforeRange: '',
    stamp: (ns) => String(ns * 1e6),
    value: nineValued,
  }),
  vcd({
    name: 'Migen VCD',
    countsSamples: true,
    head: () => [],
    view: withHdlNames,
    stamp: (_, at) => `${at}.0`,
    opening: (stamp, values) => ['$dumpvars', '$end', stamp, ...values],
    unterminatedHeader: true,
  }),
  vcd({ name: 'sigrok VCD', ...analyzer, head: acquisition('libsigrok 0.5.2'), scope: 'module libsigrok' }),
  vcd({ name: 'DSView VCD', ...analyzer, head: acquisition('libsigrok4DSL 0.2.0'), scope: 'module libsigrok4DSL' }),
  vcd({
    name: 'Vivado ILA VCD',
    ...simulator,
    countsSamples: true,
    head: tool('Vivado v2019.1 (64-bit)', '1ps'),
    view: ilaProbes,
    stamp: (_, at) => String(at),
  }),
  vcd({
    name: 'SignalTap VCD',
    origin: 0.5,
    head: tool('QUARTUS_VCD_EXPORT 1.0', '1 ps'),
    view: withSamplingClock,
    stamp: (ns) => String(ns * 1000),
    value: ({ values }, at) => (Number.isNaN(values[at]) ? 'X' : String(values[at])),
  }),
];
