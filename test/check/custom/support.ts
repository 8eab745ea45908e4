import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { checkCapture } from '../../../src/check/check.js';
import { customRule } from '../../../src/check/custom/schema.js';

/** A rule from the inside of a YAML flow mapping. */
export const ruleOf = (text, name = 'it') => customRule.parse({ name, ...parse(`{ ${text} }`) });

export const trace = (name) => ({ name, content: readFileSync(`traces/${name}.vcd`, 'utf8') });

/** Wires as `{ STROBE: '0@0 1@100' }`, in nanoseconds. `extra` is VCD text by time. */
export function wires(signals, end = 1000, extra = {}) {
  const changes = Object.values(signals).flatMap((text, index) =>
    text.split(' ').map((change) => [Number(change.split('@')[1]), change[0] + 'abcdef'[index]]),
  );
  const all = [...changes, ...Object.entries(extra).map(([time, text]) => [Number(time), text])];
  const lines = [
    '$version Icarus Verilog $end $timescale 1 ns $end $scope module top $end',
    ...Object.keys(signals).map((name, index) => `$var wire 1 ${'abcdef'[index]} ${name} $end`),
    '$upscope $end $enddefinitions $end',
    ...all.sort(([a], [b]) => a - b).map(([time, text]) => `#${time}\n${text}`),
    `#${end}\n`,
  ];
  return { name: 'wires.vcd', content: lines.join('\n') };
}

export async function judge(text, input, options = {}) {
  const report = await checkCapture(input, { customRules: [ruleOf(text)], ...options });
  const findings = report.findings.filter(({ rule }) => rule === 'custom/it');
  return { ...report.rules.find(({ id }) => id === 'custom/it'), findings, report };
}
