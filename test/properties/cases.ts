import fc from 'fast-check';
import { findRule } from '../../src/check/catalogue.js';
import { boardScenario, droppedBuses } from '../../src/synth/board/arbitraries.js';
import { IRQSER_FAULTS } from '../../src/synth/irqser.js';
import { P2C_FAULTS } from '../../src/synth/p2c.js';
import { PC_CARD_FAULTS } from '../../src/synth/pccard.js';
import { legalCardbusBoard, legalCardbusSteps, legalPciBoard, legalPciSteps } from '../../src/synth/pci/arbitraries.js';
import { PCI_FAULT_NAMES } from '../../src/synth/pci/faults/faults.js';
import { SERIAL_FAULTS } from '../../src/synth/serial.js';
import { SIDEBAND_FAULTS } from '../../src/synth/sideband.js';
import { legalScenario as legalPcCard } from '../buses/pccard/scenarios.js';
import { legalScenario as legalSerial } from '../buses/serial/scenarios.js';
import { CASES, OPTIONS } from '../model/board/cases.js';

/** A case is a scenario, the options to check it with, and the range of sample periods worth trying, in nanoseconds. */

export const isTiming = (id) => findRule(id).from !== undefined;

/** A share of the usual number of runs, for properties whose every run is long. */
export const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share), endOnFailure: true });

export const fraction = fc.noBias(fc.nat(999)).map((thousandths) => thousandths / 1000);

const CLOCKED = [0.5, 60];
// Random configuration data would contradict the model.
const PCI_OPTIONS = { probeAtDriver: true, rules: { 'model/*': 'off', 'pci/reset-to-config': 'off' } };
const wholeBoard = (board) => ({ scenario: { board }, options: OPTIONS, periods: CLOCKED });

const irqserSteps = fc.array(
  fc.record({ idle: fc.nat(20), low: fc.array(fc.nat(20)), next: fc.constantFrom('quiet', 'continuous') }),
  { minLength: 1, maxLength: 3 },
);
const p2cSteps = fc.array(fc.constantFrom({}, { a: { vcc: '3.3V' } }, { b: { vcc: '5V', vpp: '12V' } }), {
  minLength: 1,
  maxLength: 3,
});

/** For each bus: the rules that its generator can break, and legal traffic followed by some further steps. */
const BUSES = {
  pci: {
    faults: PCI_FAULT_NAMES.map((name) => `pci/${name}`),
    traffic: (more) =>
      fc.tuple(legalPciBoard, legalPciSteps()).map(([board, steps]) => ({
        scenario: { pci: { ...board, steps: [...steps, ...more] } },
        options: PCI_OPTIONS,
        periods: CLOCKED,
      })),
  },
  cardbus: {
    faults: ['clock-period', 'clock-high', 'clock-low', 'setup', 'output-valid', 'output-hold', 'data-parity'].map(
      (name) => `cardbus/${name}`,
    ),
    traffic: (more) =>
      fc.tuple(legalCardbusBoard, legalCardbusSteps()).map(([board, steps]) => ({
        scenario: { cardbus: [{ ...board, steps: [...steps, ...more] }] },
        options: PCI_OPTIONS,
        periods: CLOCKED,
      })),
  },
  pccard: {
    faults: PC_CARD_FAULTS.map((name) => `pccard/${name}`),
    traffic: (more) =>
      legalPcCard.map((card) => ({
        scenario: { pccard: [{ ...card, steps: [...card.steps, { idle: 1000 }, ...more] }] },
        options: more.length > 0 ? {} : { cardSpeed: card.grade },
        periods: [1, 250],
      })),
  },
  serial: {
    faults: SERIAL_FAULTS,
    namesFamily: true,
    traffic: (more) =>
      legalSerial.map(({ timing, transfers }) => ({
        scenario: {
          serial: { timing, transfers: [...transfers, ...more.map((step) => ({ address: 0x50, data: [1], ...step }))] },
        },
        options: {},
        // Below 4 MS/s, a spike that falls on a sample cannot be told from a fast clock.
        periods: [10, transfers.some(({ spike }) => spike) ? 250 : 8000],
      })),
  },
  p2c: {
    faults: P2C_FAULTS,
    namesFamily: true,
    traffic: (more) =>
      fc.tuple(p2cSteps, fc.constantFrom(1000, 5000, 62_504)).map(([steps, period]) => ({
        scenario: { p2c: { period, steps: [...steps, {}, ...more, {}] } },
        options: {},
        periods: [2, 5000],
      })),
  },
  irqser: {
    faults: IRQSER_FAULTS,
    namesFamily: true,
    traffic: (more) =>
      irqserSteps.map((steps) => ({
        scenario: { irqser: { steps: [...steps, ...more, {}] } },
        options: {},
        periods: CLOCKED,
      })),
  },
  sideband: {
    faults: SIDEBAND_FAULTS.filter((name) => !name.startsWith('suspend')).map((name) => `sideband/${name}`),
    traffic: (more) =>
      fc.integer({ min: 60e6, max: 70e6 }).map((width) => ({
        scenario: { sideband: { steps: [{ pulse: 'LEDA2', width, after: 1000 }, ...more] } },
        options: {},
        periods: [5, 1e6],
      })),
  },
};

const withFault = ({ traffic, namesFamily }, rule) => traffic([{ fault: namesFamily ? rule : rule.split('/')[1] }]);

/** Each rule that `keep` accepts, with traffic that breaks it. */
export const faultyBuses = (keep = (_rule) => true) =>
  Object.values(BUSES).flatMap((bus) => bus.faults.filter(keep).map((rule) => [rule, withFault(bus, rule)]));

export const legalBus = fc.oneof(...Object.values(BUSES).map(({ traffic }) => traffic([])));
export const faultyBus = fc.oneof(...faultyBuses().map(([, traffic]) => traffic));
export const legalBoard = fc
  .tuple(boardScenario, droppedBuses)
  .map(([board, without]) => wholeBoard({ ...board, without }));
export const faultyBoard = fc.noBias(fc.constantFrom(...CASES)).map(({ faulty }) => wholeBoard(faulty));

export const anyBus = fc.oneof(legalBus, { weight: 3, arbitrary: faultyBus });
export const anyCase = fc.oneof({ weight: 4, arbitrary: anyBus }, legalBoard, { weight: 2, arbitrary: faultyBoard });
