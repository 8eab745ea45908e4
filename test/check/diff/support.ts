import { diffCaptures } from '../../../src/check/diff/diff.js';
import { drawScenario } from '../../../src/synth/scenario.js';
import { inputOf } from '../../support/run.js';

export const draw = (scenario) => drawScenario(scenario).drawing;
export const pci = (steps) => draw({ pci: { steps } });
export const serial = (steps) => draw({ serial: { transfers: steps } });
export const diff = (good, bad, options = {}) => diffCaptures(inputOf(good), inputOf(bad), options);

export const write = (address, ...data) => ({ command: 'memory-write', address, data });
export const read = (address, ...data) => ({ command: 'memory-read', address, data });
/** Writes that are all unlike each other. */
export const writes = (from, to) =>
  Array.from({ length: to - from }, (_, n) => write(0x1000 + 4 * (from + n), from + n));
