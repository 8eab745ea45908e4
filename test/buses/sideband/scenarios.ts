import { Drawing } from '../../../src/synth/drawing.js';
import { drawPci } from '../../../src/synth/pci/draw.js';
import { drawSideband } from '../../../src/synth/sideband.js';

export const US = 1e3;
export const MS = 1e6;

export const write = { command: 'memory-write', address: 0x90000000, data: [1, 2] };

/** Side signals beside a little PCI traffic. */
export function board(sideband, pci = { steps: [write] }, ...cards) {
  const drawing = new Drawing();
  for (const bus of [pci, ...cards]) drawPci(drawing, bus);
  return { drawing, ...drawSideband(drawing, sideband) };
}
