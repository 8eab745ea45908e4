import { Drawing } from '../../../src/synth/drawing.js';
import { drawSerial } from '../../../src/synth/serial.js';

export {
  legalSerialScenario as legalScenario,
  legalSerialTransfer as anyStep,
} from '../../../src/synth/arbitraries.js';

export function drawn(scenario) {
  const drawing = new Drawing();
  return { drawing, ...drawSerial(drawing, scenario) };
}

export const withoutSpikes = (scenario) => ({
  ...scenario,
  transfers: scenario.transfers.map((step) => ({ ...step, spike: undefined })),
});
