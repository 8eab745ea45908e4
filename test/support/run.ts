import { checkCapture } from '../../src/check/check.js';
import { decodeCapture } from '../../src/check/decode.js';
import { Drawing } from '../../src/synth/drawing.js';
import { toVcd } from '../../src/synth/vcd.js';

/** A drawing, or the text of a capture, as input for the library. */
export const inputOf = (capture) => ({ name: 'drawn', content: capture instanceof Drawing ? toVcd(capture) : capture });

export const check = (capture, options = {}) => checkCapture(inputOf(capture), options);

export async function decode(capture, options = {}) {
  const records = [];
  for await (const record of decodeCapture(inputOf(capture), options)) records.push(record);
  return records;
}

export const ruleOf = (report, id) => report.rules.find((rule) => rule.id === id);

/** Findings in a form that reads well when an assertion fails. */
export const findingsOf = (report) => report.findings.map(({ rule, time }) => ({ rule, time }));
