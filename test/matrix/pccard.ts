import { drawP2c } from '../../src/synth/p2c.js';
import { PC_CARD_FAULTS } from '../../src/synth/pccard.js';
import { draw, read, write } from '../buses/pccard/scenarios.js';
import { redrawn, stretch } from './edges.js';
import { planted } from './matrix.js';
import { CYCLE_BOUNDARIES } from './pccard-limits.js';

/** Latches a word that turns everything off, then one that gives socket A 3.3 V. */
const powerOn = (drawing) => drawP2c(drawing, { period: 1000, steps: [{}, { a: { vcc: '3.3V' } }] });

function legal() {
  const { drawing, cycles } = draw({
    start: 121e6,
    steps: [
      { reset: true },
      read('attribute', 0x800, 1),
      read('common', 2, 2),
      read('common', 4, 3, { wait: 400 }),
      write('common', 6, 4),
      read('common', 8, 5),
      read('io', 0x300, 0x1234, { lanes: 'word' }),
      read('io', 0x302, 6, { wait: 400 }),
      write('io', 0x304, 0x5678, { lanes: 'word', iois16: false }),
      write('io', 0x305, 0x56),
      { idle: 1000 },
      read('common', 10, 7),
    ],
  });
  powerOn(drawing);
  // The last read is selected so early that OE# decides its access time.
  const early = cycles.at(-1).start - 500;
  drawing.set('A_A', early, 10);
  drawing.set('A_CE1#', early, 0);
  return { drawing, options: { cardSpeed: 250 } };
}

function faulty(rule) {
  const drawn = draw({ start: 50_000, steps: [{ fault: rule.split('/')[1] }] });
  if (rule === 'pccard/power-up-wait') powerOn(drawn.drawing);
  return planted(rule, drawn);
}

/** The address setup and the width of WE# add up to this rule's limit. */
const CONSEQUENCES = { 'pccard/write-address-setup': ['pccard/address-setup'] };

export const pccard = {
  examples: PC_CARD_FAULTS.map((name) => `pccard/${name}`).map((rule) => ({
    rule,
    legal,
    faulty: () => faulty(rule),
    consequences: CONSEQUENCES[rule],
  })),
  boundaries: [
    ...CYCLE_BOUNDARIES,
    ...redrawn('pccard', faulty, {
      'power-up-wait': stretch('LATCH', 1),
      'reset-width': stretch('A_RESET'),
      'reset-recovery': stretch('A_RESET'),
    }),
  ],
};
