import type { PlantedFault } from '../../drawing.js';
import { familyOf } from '../names.js';
import { SETTLING_CLOCKS } from '../pauses.js';
import type { Timeline } from '../timeline.js';
import { CARDBUS_FAULTS } from './cardbus.js';
import { CLOCK_RUN_FAULTS, RESET_FAULTS } from './clocking.js';
import { ADDRESS_FAULTS, DATA_FAULTS, PARITY_ERROR_BEHIND } from './content.js';
import type { Faults } from './fault.js';
import { LATENCY_FAULTS, MASTER_FAULTS, TARGET_FAULTS } from './handshake.js';
import { ARBITRATION_FAULTS, LOCK_FAULTS } from './ownership.js';
import { TIMING_FAULTS } from './timing.js';

const FAULTS: Faults = {
  ...MASTER_FAULTS,
  ...TARGET_FAULTS,
  ...LATENCY_FAULTS,
  ...DATA_FAULTS,
  ...ADDRESS_FAULTS,
  ...ARBITRATION_FAULTS,
  ...LOCK_FAULTS,
  ...CLOCK_RUN_FAULTS,
  ...RESET_FAULTS,
  ...TIMING_FAULTS,
};

export const PCI_FAULT_NAMES: readonly string[] = Object.keys(FAULTS);

/** Draws a named fault, with idle clocks on both sides so that it spoils no other step. */
export function drawFault(timeline: Timeline, name: string): PlantedFault[] {
  const faults = timeline.bus === 'pci' ? FAULTS : { ...FAULTS, ...CARDBUS_FAULTS };
  if (!Object.hasOwn(faults, name)) throw new RangeError(`no PCI fault is named ${name}`);
  const legalTransactions = timeline.transactions.length;
  timeline.repeat(SETTLING_CLOCKS);
  const time = faults[name](timeline);
  timeline.repeat(SETTLING_CLOCKS);
  timeline.transactions.length = legalTransactions;
  const planted = (rule: string, at: number): PlantedFault => ({
    rule: `${familyOf(timeline.bus)}/${rule}`,
    time: Math.round(at * 1000) / 1000,
  });
  const cause = PARITY_ERROR_BEHIND[name];
  return [...(cause ? [planted(cause, time - 2 * timeline.period)] : []), planted(name, time)];
}
