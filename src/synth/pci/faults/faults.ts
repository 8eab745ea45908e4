import type { PlantedFault } from '../../drawing.js';
import { familyOf } from '../names.js';
import { SETTLING_CLOCKS } from '../pauses.js';
import type { Timeline } from '../timeline.js';
import type { Faults } from './fault.js';

const FAULTS: Faults = {};

export const PCI_FAULT_NAMES: readonly string[] = Object.keys(FAULTS);

/** Draws a named fault, with idle clocks on both sides so that it spoils no other step. */
export function drawFault(timeline: Timeline, name: string): PlantedFault {
  if (!Object.hasOwn(FAULTS, name)) throw new RangeError(`no PCI fault is named ${name}`);
  const legalTransactions = timeline.transactions.length;
  timeline.repeat(SETTLING_CLOCKS);
  const time = FAULTS[name](timeline);
  timeline.repeat(SETTLING_CLOCKS);
  timeline.transactions.length = legalTransactions;
  return { rule: `${familyOf(timeline.bus)}/${name}`, time: Math.round(time * 1000) / 1000 };
}
