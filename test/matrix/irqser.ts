import { IRQSER_FAULTS } from '../../src/synth/irqser.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { changesOf, moveClosing, moveOpening, redrawn } from './edges.js';
import { planted } from './matrix.js';

const PERIOD = 30;
/** From a change of the line to the clock that samples it. */
const SAMPLED = 25;
const RAISED = { 'irqser/hold': '1 ns' };
const options = { limits: RAISED };

const draw = (steps, more = {}) => drawScenario({ irqser: { steps, ...more } });
const legal = () => ({ ...draw([{ low: [3] }, { next: 'quiet' }, {}], { clockRun: true }), options });
const faulty = (fault) => planted(fault, draw([{}, { fault }, {}]), options);

/** Three cycles, of which the second is `step`. The finding is `clocks` into the line's `pulse`th low pulse, from 0. */
function second(step, pulse, clocks = 0) {
  const { drawing } = draw([{}, step, {}]);
  const [fall] = changesOf(drawing, 'IRQSER').filter(([, level]) => level === 0)[pulse];
  return { drawing, time: fall + SAMPLED + PERIOD * clocks };
}

function heldLow(clocks) {
  const { drawing, time } = second({ low: [5] }, 3, clocks - 1);
  const rise = time + PERIOD - SAMPLED;
  for (let clock = 1; clock < clocks; clock++) drawing.set('IRQSER', rise - PERIOD * clock, 0);
  drawing.set('IRQSER', rise, 1);
  return { drawing, time };
}

/** The generator leaves two clocks between cycles, and its fault one. */
const startAfter = (clocks) => (clocks === 1 ? faulty('irqser/start-early') : second({ idle: clocks - 2 }, 2));

export const irqser = {
  examples: IRQSER_FAULTS.map((rule) => ({ rule, legal, faulty: () => faulty(rule) })),
  boundaries: [
    ...redrawn('irqser', faulty, { setup: moveOpening('IRQSER'), hold: moveClosing('PCLK', 1, 'IRQSER') }, RAISED),
    { rule: 'irqser/start-short', draw: (startClocks) => second({ startClocks }, 2) },
    { rule: 'irqser/start-long', draw: (startClocks) => second({ startClocks }, 2, startClocks - 1) },
    { rule: 'irqser/start-early', draw: startAfter },
    { rule: 'irqser/too-few-frames', draw: (frames) => second({ frames }, 3) },
    // Until it is too long for any pulse, a long one among the frames is a stop pulse gone wrong.
    { rule: 'irqser/held-low', draw: heldLow, atLimit: () => ['irqser/stop-missing'], pastLimit: () => [] },
  ],
};
