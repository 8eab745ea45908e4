import { bitsOf, cells, everySample, names, type Probe, ranged, withHdlNames } from './samples.js';
import { TRIGGER, type Writer } from './writer.js';

const COUNTERS = ['Sample in Buffer', 'Sample in Window'];

const RADIXES = { HEX: 16, BINARY: 2, OCTAL: 8, UNSIGNED: 10, SIGNED: 10 };

const signed = (probe: Probe): Probe => {
  const spare = 32 - probe.width;
  return probe.width === 1 ? probe : { ...probe, values: probe.values.map((value) => (value << spare) >> spare) };
};

const vivado = (radix: keyof typeof RADIXES, declared = true): Writer => ({
  name: `Vivado ILA CSV, ${radix.toLowerCase()}${declared ? '' : ' with no radix row'}`,
  countsSamples: true,
  write(taken) {
    const named = withHdlNames(taken);
    const samples = radix === 'SIGNED' ? { ...named, probes: named.probes.map(signed) } : named;
    const header = [...COUNTERS, 'TRIGGER', ...samples.probes.map((probe) => `top_i/u0/${ranged(probe)}`)];
    const radixes = samples.probes.map(({ width }) => (width === 1 ? 'HEX' : radix));
    const body = everySample(samples).map((at) => [
      ...[at, at, Number(at === TRIGGER)].map(String),
      ...cells(samples, at, RADIXES[radix]),
    ]);
    const radixRow = ['Radix - UNSIGNED', 'UNSIGNED', 'UNSIGNED', ...radixes];
    return { lines: [header, ...(declared ? [radixRow] : []), ...body], separator: ',' };
  },
});

const chipScope: Writer = {
  name: 'ChipScope',
  countsSamples: true,
  write(taken) {
    const samples = withHdlNames(taken);
    const body = everySample(samples).map((at) => [String(at), String(at), ...cells(samples, at), '']);
    return { lines: [[...COUNTERS, ...names(samples)], ...body], separator: '\t' };
  },
};

const signalTap: Writer = {
  name: 'SignalTap CSV',
  countsSamples: true,
  origin: 1,
  write(taken) {
    const probes = withHdlNames(taken).probes.map((probe) => ({ ...probe, name: `bridge:u0|${probe.name}` }));
    const members = (probe: Probe): Probe[] =>
      probe.width === 1 ? [] : bitsOf(probe, (bit) => `${probe.name}[${bit}]`).reverse();
    const groups = probes
      .filter(({ width }) => width > 1)
      .map((probe) => [`${ranged(probe, '..')} =`, ...members(probe).map(({ name }) => name), ' hex']);
    const samples = { ...taken, probes: probes.flatMap((probe) => [probe, ...members(probe)]) };
    const lines = [
      ['Groups:'],
      ...groups,
      '',
      ['Data:'],
      ['time unit: s', ...samples.probes.map((probe) => ranged(probe, '..'))],
      ['0', ...cells(samples, 0).map((cell) => 'X'.repeat(cell.length)), ''],
      ...everySample(samples).map((at) => [String(at + 1), ...cells(samples, at), '']),
    ];
    return { lines, separator: ', ' };
  },
};

/** Analyzers inside an FPGA. */
export const EMBEDDED: readonly Writer[] = [
  ...(Object.keys(RADIXES) as (keyof typeof RADIXES)[]).map((radix) => vivado(radix)),
  vivado('HEX', false),
  vivado('BINARY', false),
  chipScope,
  signalTap,
];
