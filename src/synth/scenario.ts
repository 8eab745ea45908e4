import { Drawing, type PlantedFault } from './drawing.js';
import { drawPci } from './pci/draw.js';
import type { PciScenario } from './pci/scenario.js';
import { drawSerial, type SerialScenario } from './serial.js';

/** What happens on each bus of a board, as plain data. */
export interface Scenario {
  readonly pci?: PciScenario;
  readonly serial?: SerialScenario;
}

export function drawScenario({ pci, serial }: Scenario): { drawing: Drawing; faults: PlantedFault[] } {
  const drawing = new Drawing();
  const drawn = [pci && drawPci(drawing, pci), serial && drawSerial(drawing, serial)];
  return { drawing, faults: drawn.flatMap((bus) => bus?.faults ?? []) };
}
