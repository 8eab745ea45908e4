import { checkCapture } from '../../src/check/check.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';

export const HOSTILE = `</script></title></pre><!--<img/src=x/onerror=alert(1)>"'&amp;\u202e\u001b[31m`;

/** Each write's address is four times its place. Those at `faults` have bad parity. */
export function manyWrites(length, faults = []) {
  const steps = Array.from({ length }, (_, at) => ({
    command: 'memory-write',
    address: 4 * at,
    data: [{ value: at, badParity: faults.includes(at) }],
  }));
  return { name: 'many.vcd', content: toVcd(drawScenario({ pci: { steps } }).drawing) };
}

/** Hostile text as a file's name, in a waiver, and as a channel's name in the error of a second capture. */
export async function hostileReports() {
  const options = { details: true, waivers: [{ rule: 'pci/setup', reason: HOSTILE }] };
  const named = await checkCapture({ ...manyWrites(3, [1]), name: HOSTILE }, options);
  const content = `$timescale 1ns $end $var wire 1 ! ${HOSTILE} $end $enddefinitions $end #0 0! #5 1!\n`;
  const error = await checkCapture({ name: 'odd.vcd', content }).catch(({ message }) => message);
  const nothing = { buses: [], findings: [], rules: [], remarks: [], timeBase: 'samples', resolution: null };
  return [named, { ...nothing, file: 'odd.vcd', verdict: 'error', error }];
}
