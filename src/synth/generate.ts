import { InputError } from '../common/errors.js';
import { formatDuration } from '../common/units.js';
import type { YamlFile } from '../config/document.js';
import { TooLarge, withinBudget } from './budget.js';
import { toCsv } from './csv.js';
import { drawFile } from './draw-file.js';
import type { Drawing, DrawnSignal } from './drawing.js';
import { throughProbes } from './probes.js';
import { FREQUENCY_ADVICE, hertzOf } from './rate.js';
import { readScenario } from './read.js';
import type { DrawnScenario } from './scenario.js';
import type { ScenarioInput, Synthesis, SynthFault, SynthOptions } from './synthesize.js';
import { toVcd } from './vcd.js';

const WRITERS = { vcd: toVcd, csv: toCsv };

/** Beyond this, a number of nanoseconds no longer holds every picosecond. */
const LONGEST_NS = 1000e9;

function rateOf(given: string | number): number {
  const hertz = hertzOf(given);
  if (hertz !== undefined) return hertz;
  throw new InputError({ place: '--sample-rate', cause: `"${given}" is not a sample rate`, remedy: FREQUENCY_ADVICE });
}

function faultsOf({ faults, struck }: DrawnScenario): SynthFault[] {
  const all = [
    ...faults.map(({ rule, time }) => ({ name: rule, rule, time })),
    ...struck.map(({ fault, time }) => ({ name: `board/${fault}`, time })),
  ];
  return all.sort((a, b) => a.time - b.time);
}

function asWires(file: YamlFile, drawing: Drawing): Drawing {
  try {
    return withinBudget(() => throughProbes(drawing));
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return file.refuse([], 'as single wires it has too many edges', 'Draw less, or write VCD without --wires.');
  }
}

/** The first level has no edge before it, and times are rounded to picoseconds. */
const hasPulseUnder = (width: number, { changes }: DrawnSignal): boolean =>
  changes.some(([time], index) => index > 1 && time - changes[index - 1][0] < width - 0.002);

/** What the capture cannot show of the scenario. */
function* losses(exact: Drawing, period: number | undefined, wires: boolean, hasFaults: boolean): Generator<string> {
  const signals = exact.signals();
  const fast = period && signals.find((signal) => hasPulseUnder(period, signal));
  if (period && fast)
    yield `${fast.name} changes twice within a sample of ${formatDuration(period)}: edges may be lost`;
  else if (period && hasFaults) yield `samples ${formatDuration(period)} apart may blur a fault of timing, or hide it`;
  const unlevelled = signals.some(({ changes }) => changes.some(([, value]) => typeof value !== 'number'));
  if (wires && hasFaults && unlevelled) yield 'wires show no x or z, so a fault that consists of either is lost';
}

export async function generate(input: ScenarioInput, options: SynthOptions): Promise<Synthesis> {
  const { format = 'vcd', sampleRate, onRemark } = options;
  if (!Object.hasOwn(WRITERS, format)) {
    throw new InputError({ place: '--format', cause: `"${format}" is not offered here`, remedy: 'Use vcd or csv.' });
  }
  const chosenRate = sampleRate === undefined ? undefined : rateOf(sampleRate);
  const { file, scenario } = await readScenario(input);
  const drawn = drawFile(file, scenario);
  const { drawing: exact } = drawn;
  if (exact.end > LONGEST_NS) file.refuse([], `it lasts over ${formatDuration(LONGEST_NS)}`, 'Shorten its pauses.');
  if (exact.signals().length === 0) file.refuse([], 'it draws no line', 'Add a step, or leave a bus probed.');
  const hertz = chosenRate ?? scenario.sampleRate;
  const period = hertz && 1e9 / hertz;
  const wires = options.wires === true || format === 'csv';
  const probed = wires ? asWires(file, exact) : exact;
  const content = file.at(['sampleRate'], () => WRITERS[format](period ? probed.sampled(period) : probed));
  const faults = faultsOf(drawn);
  if (onRemark) for (const loss of losses(exact, period, wires, faults.length > 0)) onRemark(loss);
  return { name: `${file.name.replace(/\.ya?ml$/i, '')}.${format}`, content, faults };
}
