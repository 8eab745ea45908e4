// The entry point buslint/arbitraries: random legal scenarios for `synthesize`. It alone needs fast-check.

export {
  legalIrqserScenario,
  legalP2cScenario,
  legalPcCardScenario,
  legalSerialScenario,
} from './synth/arbitraries.js';
export { boardScenario as legalBoardScenario } from './synth/board/arbitraries.js';
export {
  legalCardbusScenario,
  legalCardbusSteps,
  legalPciScenario,
  legalPciSteps,
  type TrafficOptions,
} from './synth/pci/arbitraries.js';
