import { formatDuration, tidy } from '../../common/units.js';
import { type ReadOptions, type TimeAxis, toNs } from '../capture.js';
import { quoted } from '../digits.js';
import type { Source } from '../source.js';
import { parseRate, sampleTimebase, type Timebase } from '../timebase.js';
import type { Header } from './header.js';
import { drawnPeriodOf } from './signaltap.js';

/** Writers whose times are exact. Viewers and analyzers that merely export (GTKWave, Quartus) are not among them. */
const SIMULATORS =
  /\b(?:buslint synth|icarus|verilat\w+|ghdl|nvc|modelsim|questa\w*|vcs|ncsim|xmsim|xcelium|verilog-xl|aldec|riviera|active-hdl|systemc|myhdl|amaranth|nmigen|cxxrtl|xsim|isim|vivado simulator|cvc|dsim|treadle)\b/;
const EXPORTERS = /gtkwave|quartus|sigrok|dsview|saleae/i;
const STATED_RATE = /Acquisition with \S+ channels at (\S+ ?[kmgt]?Hz)/i;
const FEMTOSECOND_DIGITS: Readonly<Record<string, number>> = { s: 15, ms: 12, us: 9, ns: 6, ps: 3, fs: 0 };

/** Vivado's ILA declares picoseconds but counts samples. */
export const isIlaDump = ({ version, channels }: Header): boolean =>
  /^Vivado v\d/.test(version) || ['_TRIGGER', '_WINDOW'].every((name) => channels.some(({ leaf }) => leaf === name));

function axisOf(source: Source, { text, line }: NonNullable<Header['timescale']>): TimeAxis {
  const match = /^(\d+)(?:\.(\d*))? ?([munpf]?s)(?:ec)?$/.exec(text.toLowerCase().replace(/[µμ]/, 'u'));
  const fraction = match?.[2] ?? '';
  const count = match ? Number(match[1] + fraction) : 0;
  if (!match || !(count > 0 && count < 1e15) || fraction.length > 15) {
    throw source.error(`line ${line}`, `${quoted(text)} is not a timescale`, 'Write it like "1 ns" or "100 ps".');
  }
  const exponent = FEMTOSECOND_DIGITS[match[3]] - FEMTOSECOND_DIGITS.ns - fraction.length;
  return { base: 'time', ns: count * 10 ** Math.max(0, exponent), per: 10 ** Math.max(0, -exponent) };
}

/** SignalTap knows only samples. It draws them at a period that it is told, and a sample is all that it resolves. */
function drawnTimebase(source: Source, axis: TimeAxis, period: number, options: ReadOptions): Timebase {
  const { samplePeriod } = options;
  if (samplePeriod !== undefined) {
    const stretched = { ...axis, ns: samplePeriod, per: period };
    return { axis: stretched, resolution: { ns: samplePeriod, source: 'option' }, ticksAreSamples: false };
  }
  const ns = toNs(axis, period);
  options.onRemark?.(
    `${source.name}: SignalTap drew its clock at ${formatDuration(ns)} a sample and measured no time, so timing rules ` +
      'are skipped. Give the true period with --sample-period.',
  );
  return { axis: { ...axis, nominal: true }, resolution: { ns, source: 'inferred' }, ticksAreSamples: false };
}

/** Works out from the header what a tick is, and what is known of the resolution. */
export async function timebaseOf(source: Source, header: Header, options: ReadOptions): Promise<Timebase> {
  if (!header.timescale || isIlaDump(header)) return sampleTimebase(options);
  const axis = axisOf(source, header.timescale);
  const drawnPeriod = await drawnPeriodOf(source, header);
  if (drawnPeriod !== undefined) return drawnTimebase(source, axis, drawnPeriod, options);
  const hertz = parseRate(STATED_RATE.exec(header.comments)?.[1] ?? '');
  const { samplePeriod } = options;
  if (hertz !== undefined) {
    const stated = tidy(1e9 / hertz);
    if (samplePeriod === undefined)
      return { axis, resolution: { ns: stated, source: 'stated' }, ticksAreSamples: false };
    // The stated rate tells how many ticks make a sample, even if the rate itself is false.
    const stretched = { ...axis, ns: tidy((axis.ns * samplePeriod) / stated) };
    return { axis: stretched, resolution: { ns: samplePeriod, source: 'option' }, ticksAreSamples: false };
  }
  if (samplePeriod !== undefined) {
    const unit = header.timescale.text;
    options.onRemark?.(`${source.name}: --sample-period replaces the timescale of ${unit}; each tick is one sample.`);
    return sampleTimebase(options);
  }
  const credits = `${header.version}\n${header.comments}`.toLowerCase();
  const simulated = !EXPORTERS.test(header.version) && SIMULATORS.test(credits);
  return { axis, resolution: simulated ? { ns: 0, source: 'simulator' } : undefined, ticksAreSamples: false };
}
