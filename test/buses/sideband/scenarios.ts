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

export const video = (select0, select1, status) => ({ 'ZVSEL0#': select0, 'ZVSEL1#': select1, ZVSTAT: status });
export const led = { after: US, pulse: 'LEDA1', width: 64 * MS };
const parked = { steps: [{ idle: 20, parked: 0 }, { idle: 4 }, write] };
/** LEDs are judged only while PCLK runs. */
export const slow = { period: 200 * US, steps: [write, { idleUntil: 140 * MS }] };
export const pciFor = (rule) => (rule.startsWith('led') ? slow : rule === 'suspend-while-granted' ? parked : undefined);
const ioCycle = [
  { after: US, set: { 'A_CE2#': 1, 'A_OE#': 1, 'A_WE#': 1, 'A_IOWR#': 1, 'A_REG#': 0, 'A_CE1#': 0 } },
  { after: US, pulse: 'A_IORD#', width: US },
  { after: US, set: { 'A_CE1#': 1 } },
];

/** Card lines beside one of the chip's own, so that they are found with no card bus. */
export const initial = { 'GPE#': 1 };

export const legal = {
  initial: { ...initial, 'GRST#': 0, SPKROUT: 'z', LEDA1: 'z', ...video('z', 'z', 'z') },
  steps: [
    { at: 2 * MS, set: { 'GRST#': 1 } },
    { after: US, set: { SPKROUT: 0, LEDA1: 0, ...video(1, 1, 0) } },
    { after: US, set: { 'ZVSEL0#': 0 } },
    { after: 8, set: { ZVSTAT: 1 } },
    { after: US, set: { 'ZVSEL1#': 0 } },
    { after: 8, set: { 'ZVSEL0#': 1 } },
    { after: US, pulse: 'SUSPEND#', width: US },
    led,
    ...ioCycle,
    { after: US, set: { A_READY: 0 } },
    { after: 100, set: { LEDA1: 1 } },
    { after: 500, set: { A_READY: 1 } },
    { after: 64 * MS, set: { LEDA1: 0, 'B_CRST#': 0 } },
    { after: MS, pulse: 'B_CSTSCHG', width: 2 * MS },
  ],
};
