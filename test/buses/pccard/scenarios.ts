import { Drawing } from '../../../src/synth/drawing.js';
import { drawPcCard } from '../../../src/synth/pccard.js';

export { legalPcCardScenario as legalScenario } from '../../../src/synth/arbitraries.js';

export function draw(scenario) {
  const drawing = new Drawing();
  return { drawing, ...drawPcCard(drawing, scenario) };
}

export const read = (space, address, data, more = {}) => ({ space, direction: 'read', address, data, ...more });
export const write = (space, address, data, more = {}) => ({ space, direction: 'write', address, data, ...more });
