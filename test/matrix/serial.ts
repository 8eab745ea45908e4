import { drawScenario } from '../../src/synth/scenario.js';
import { SERIAL_FAULTS } from '../../src/synth/serial.js';
import { moveClosing, moveOpening, redrawn, stretch } from './edges.js';
import { planted } from './matrix.js';

const RAISED = { 'serial/data-hold': '300 ns' };
const options = { limits: RAISED };
const WRITE = { address: 0x50, data: [0x10, 0x5a] };

const draw = (...transfers) => drawScenario({ serial: { transfers } });
const legal = () => ({ ...draw({ ...WRITE, termination: 'repeated-start' }, WRITE, WRITE), options });
const faulty = (fault) => planted(fault, draw({ ...WRITE, fault }, WRITE), options);

const INTERVALS = {
  'scl-period': stretch('SCL', 1),
  'scl-low': stretch('SCL'),
  'scl-high': stretch('SCL'),
  'start-hold': stretch('SDA'),
  'repeated-start-setup': stretch('SCL'),
  'stop-setup': stretch('SCL'),
  'bus-free': stretch('SDA'),
  'data-setup': moveOpening('SDA'),
  'data-hold': moveClosing('SCL', 0, 'SDA'),
  'data-hold-max': moveClosing('SCL', 0, 'SDA'),
};

export const serial = {
  examples: SERIAL_FAULTS.map((rule) => ({ rule, legal, faulty: () => faulty(rule) })),
  boundaries: redrawn('serial', faulty, INTERVALS, RAISED),
};
