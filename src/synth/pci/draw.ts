import type { Drawing, PlantedFault } from '../drawing.js';
import { drawFault } from './faults/faults.js';
import {
  drawClockRun,
  drawIdle,
  drawIdleUntil,
  drawReset,
  drawSlowClock,
  drawStoppedClock,
  SETTLING_CLOCKS,
} from './pauses.js';
import { render } from './render.js';
import type { DrawnTransaction, FaultStep, PciScenario, PciStep } from './scenario.js';
import { Timeline } from './timeline.js';
import { drawTransaction } from './transaction.js';

export type { PciScenario, PciStep } from './scenario.js';

export interface DrawnPci {
  readonly end: number;
  readonly faults: PlantedFault[];
  /** Those of legal steps; what a decoder makes of a fault's traffic is left open. */
  readonly transactions: DrawnTransaction[];
}

function drawStep(timeline: Timeline, step: Exclude<PciStep, FaultStep>): void {
  if ('command' in step) drawTransaction(timeline, step);
  else if ('idle' in step) drawIdle(timeline, step);
  else if ('idleUntil' in step) drawIdleUntil(timeline, step.idleUntil);
  else if ('reset' in step) drawReset(timeline, step);
  else if ('clockRun' in step) drawClockRun(timeline, step);
  else if ('stopClock' in step) drawStoppedClock(timeline, step.stopClock);
  else if ('slowClock' in step) drawSlowClock(timeline, step);
  else throw new RangeError(`not a PCI step: ${JSON.stringify(step)}`);
}

/** Draws a scenario's steps in order, with a few idle clocks before and after. */
export function drawPci(drawing: Drawing, scenario: PciScenario): DrawnPci {
  const timeline = new Timeline(scenario);
  const faults: PlantedFault[] = [];
  timeline.repeat(SETTLING_CLOCKS);
  for (const step of scenario.steps) {
    if ('fault' in step) faults.push(...drawFault(timeline, step.fault));
    else drawStep(timeline, step);
  }
  timeline.repeat(SETTLING_CLOCKS);
  render(drawing, timeline, scenario.pins);
  const end = timeline.last.time + timeline.last.high;
  return { end, faults, transactions: timeline.transactions };
}
