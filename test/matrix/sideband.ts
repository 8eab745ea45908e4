import { SIDEBAND_FAULTS } from '../../src/synth/sideband.js';
import { board, initial, legal, pciFor } from '../buses/sideband/scenarios.js';
import { moveClosing, redrawn } from './edges.js';
import { planted } from './matrix.js';

const nameOf = (rule) => rule.split('/')[1];
const faulty = (rule) => planted(rule, board({ initial, steps: [{ fault: nameOf(rule) }] }, pciFor(nameOf(rule))));
const pulseOn = (line, level) => moveClosing(line, level, line);
const legalBeside = new Map(SIDEBAND_FAULTS.map(pciFor).map((pci) => [pci, () => board(legal, pci)]));

export const sideband = {
  examples: SIDEBAND_FAULTS.map((name) => ({
    rule: `sideband/${name}`,
    legal: legalBeside.get(pciFor(name)),
    faulty: () => faulty(`sideband/${name}`),
  })),
  boundaries: redrawn('sideband', faulty, {
    'led-time': pulseOn('LEDA1', 1),
    'ireq-width': pulseOn('A_READY', 0),
    'wake-width': pulseOn('B_CSTSCHG', 1),
  }),
};
