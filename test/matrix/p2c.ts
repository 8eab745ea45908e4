import { P2C_FAULTS } from '../../src/synth/p2c.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { moveClosing, moveOpening, redrawn, stretch } from './edges.js';
import { planted } from './matrix.js';

const CARDBUS = [{ steps: [{ command: 'memory-read' }] }];
const WITHOUT_12V = { powerSwitch: 'tps2223' };
const a = { vcc: '3.3V', vpp: '3.3V' };
const steps = [{ a, b: { vcc: '5V' } }, { a }, { a, b: a }, { reset: 1000 }];

const legal = () => ({ ...drawScenario({ cardbus: CARDBUS, p2c: { steps } }), options: WITHOUT_12V });

function faulty(fault, clock = 'gated') {
  const cardbus = fault === 'p2c/5v-on-cardbus' ? CARDBUS : [];
  const drawn = drawScenario({ cardbus, p2c: { clock, steps: [{ fault }, {}] } });
  return planted(fault, drawn, fault === 'p2c/12v-unavailable' ? WITHOUT_12V : {});
}

/** A free-running clock never leaves a word short. */
const clocksFor = (rule) => (rule === 'p2c/word-short' ? ['gated'] : ['gated', 'free']);

export const p2c = {
  examples: P2C_FAULTS.flatMap((rule) =>
    clocksFor(rule).map((clock) => ({ rule, name: `${clock} clock`, legal, faulty: () => faulty(rule, clock) })),
  ),
  boundaries: redrawn('p2c', faulty, {
    'clock-period': stretch('CLOCK', 1),
    'clock-high': stretch('CLOCK'),
    'clock-low': moveOpening('CLOCK'),
    'data-width': stretch('DATA'),
    'latch-width': stretch('LATCH'),
    'reset-width': stretch('P2C_RESET#'),
    'data-setup': moveOpening('DATA'),
    'data-hold': moveClosing('CLOCK', 1, 'DATA'),
    'latch-delay': stretch('CLOCK', 1),
    'clock-delay': stretch('LATCH', 1),
  }),
};
