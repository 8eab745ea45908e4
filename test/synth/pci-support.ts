import { Drawing } from '../../src/synth/drawing.js';
import { drawPci } from '../../src/synth/pci/draw.js';
import { check } from '../support/run.js';

export function drawn(scenario) {
  const drawing = new Drawing();
  return { drawing, ...drawPci(drawing, scenario) };
}

/** Random configuration data would contradict the model, so only the bus is judged. */
export const checkBus = (drawing, options = {}) => check(drawing, { ...options, rules: { 'model/*': 'off' } });
