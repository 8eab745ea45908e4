import { Drawing } from '../../src/synth/drawing.js';
import { drawPci } from '../../src/synth/pci/draw.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { examples as cardbus } from '../model/cardbus/examples.js';
import { examples as cards } from '../model/cards/examples.js';
import { DATA_PHASE } from '../model/driver.js';
import { examples as registers } from '../model/examples.js';
import { examples as interrupts } from '../model/interrupts/examples.js';
import { examples as pccard } from '../model/pccard/examples.js';
import { examples as pins } from '../model/pins/examples.js';
import { examples as power } from '../model/power/examples.js';
import { examples as serial } from '../model/serial/examples.js';

const TABLES = [registers, cardbus, cards, interrupts, pccard, pins, power, serial];

/** An example's `time` is a number, or a function of when its PCI transactions start; by default, the last one's data. */
function timeOf({ faulty, time = (starts) => starts.at(-1) + DATA_PHASE }) {
  if (typeof time === 'number') return time;
  return time(drawPci(new Drawing(), faulty.pci).transactions.map(({ start }) => start));
}

export const model = {
  examples: TABLES.flat().map((example) => {
    const { rule, name, legal, faulty, options } = example;
    return {
      rule,
      name,
      legal: () => ({ ...drawScenario(legal), options }),
      faulty: () => ({ ...drawScenario(faulty), options, time: timeOf(example) }),
    };
  }),
};
