import type { CycleStep, ResetShape } from './scenario.js';
import type { Shape } from './shape.js';

/** The grade whose legal cycles the faults bend. */
export const FAULT_GRADE = 250;

/** Times count from the fall of the last cycle's strobe, unless `cycle` picks another. */
export interface FaultPlan {
  readonly reset?: ResetShape;
  readonly cycles: readonly (readonly [CycleStep, Partial<Shape>?])[];
  readonly cycle?: number;
  /** When the rule is broken; `reset` is the fall of RESET. */
  readonly at: number | 'reset';
  /** Further changes of pins. */
  readonly edges?: readonly (readonly [pin: string, time: number, level: number])[];
  /** Another rule that cannot hold while this one is broken. */
  readonly implies?: readonly [rule: string, time: number];
}

const READ: CycleStep = { space: 'common', direction: 'read', address: 0x1000, data: 0x5a };
const WRITE: CycleStep = { ...READ, direction: 'write' };
const IN: CycleStep = { space: 'io', direction: 'read', address: 0x300, data: 0xa5 };
const OUT: CycleStep = { ...IN, direction: 'write' };
const NARROW_WORD: CycleStep = { ...OUT, lanes: 'word', iois16: false };

const bent = (step: CycleStep, shape: Partial<Shape>, at: number): FaultPlan => ({ cycles: [[step, shape]], at });

const glitch = (step: CycleStep, pin: string, at: number, level: number): FaultPlan => ({
  cycles: [[step]],
  edges: [[pin, at, level]],
  at,
});

const secondStrobe = (step: CycleStep, pin: string, at: number): FaultPlan => ({
  ...bent(step, { enableHold: at + 20 }, at),
  edges: [
    [pin, at, 0],
    [pin, at + 130, 1],
  ],
});

const HURRIED: Partial<Shape> = { addressLead: 12, regLead: 0, enableLead: 12, width: 60, enableHold: 16, gap: 2 };
const HURRIED_IO: Partial<Shape> = { width: 170, enableHold: 25, gap: 5 };

export const FAULTS = {
  'strobe-overlap': secondStrobe(READ, 'WE#', 60),
  'address-stable': glitch(READ, 'A', 100, 0x1004),
  'reg-stable': glitch(WRITE, 'REG#', 100, 0),
  'enable-stable': glitch(WRITE, 'CE2#', 100, 0),
  'wait-ignored': bent(WRITE, { wait: [20, 250] }, 220),
  'enable-setup': bent(READ, { enableLead: -20 }, 20),
  'attribute-odd-byte': bent({ ...READ, space: 'attribute', address: 0x1001 }, {}, 0),
  'io-word-split': { cycles: [[NARROW_WORD], [{ ...OUT, address: 0x301 }], [NARROW_WORD], [IN]], cycle: 2, at: 0 },
  'cycle-time': {
    cycles: [
      [READ, HURRIED],
      [READ, HURRIED],
    ],
    at: 0,
  },
  'address-access': bent(READ, { width: 700, dataDelay: 620 }, 620),
  'oe-access': bent(READ, { addressLead: 400, enableLead: 400, width: 500, dataDelay: 350 }, 350),
  'data-float': bent(READ, { dataHold: 200 }, 420),
  'address-setup': bent(READ, { addressLead: 5 }, 0),
  'read-address-hold': glitch(READ, 'A', 225, 0x1004),
  'enable-hold': bent(READ, { enableHold: 5 }, 225),
  'we-width': bent(WRITE, { width: 50 }, 50),
  'write-address-setup': { ...bent(WRITE, { addressLead: 2, width: 62 }, 62), implies: ['address-setup', 0] },
  'write-enable-setup': bent(WRITE, { enableLead: 2, width: 62 }, 62),
  'write-data-setup': bent(WRITE, { dataDelay: 200 }, 220),
  'write-data-hold': bent(WRITE, { dataHold: 5 }, 225),
  'write-address-hold': glitch(WRITE, 'A', 225, 0x1004),
  'read-to-write': secondStrobe(READ, 'WE#', 225),
  'write-to-read': secondStrobe(WRITE, 'OE#', 225),
  'wait-delay': bent(WRITE, { wait: [120, 180] }, 120),
  'io-strobe-width': bent(IN, { width: 120 }, 120),
  'io-cycle-time': {
    cycles: [
      [IN, HURRIED_IO],
      [IN, { addressLead: 20, regLead: 20, enableLead: 20 }],
    ],
    at: 0,
  },
  'io-address-setup': bent(IN, { addressLead: 30 }, 0),
  'io-address-hold': glitch(IN, 'A', 215, 0x304),
  'io-enable-setup': bent(IN, { enableLead: 2 }, 0),
  'io-enable-hold': bent(IN, { enableHold: 5 }, 215),
  'io-reg-setup': bent(IN, { regLead: 2 }, 0),
  'io-read-access': bent(IN, { dataDelay: 150 }, 150),
  'io-read-data-hold': bent(IN, { dataHold: -30 }, 180),
  'io-write-data-setup': bent(OUT, { dataDelay: 180 }, 210),
  'io-write-data-hold': bent(OUT, { dataHold: 10 }, 220),
  'inpack-assert': bent(IN, { inpackDelay: 70 }, 70),
  'inpack-release': bent(IN, { inpackHold: 70 }, 280),
  'iois16-delay': bent({ ...IN, lanes: 'word' }, { iois16Delay: 60 }, -30),
  'io-wait-delay': bent(OUT, { wait: [60, 150] }, 60),
  'wait-width': bent({ ...READ, wait: 13_000 }, {}, 13_020),
  'wait-data': bent(READ, { wait: [20, 120], dataDelay: 160 }, 160),
  // It shows only if the power switch has just been drawn turning this socket on.
  'power-up-wait': bent(READ, {}, 0),
  'reset-width': { reset: { width: 2000 }, cycles: [[READ]], at: 'reset' },
  'reset-recovery': { reset: { recovery: 1_000_000 }, cycles: [[READ]], at: 0 },
  'access-in-reset': {
    ...bent(READ, { gap: 21_100_000 }, 0),
    edges: [
      ['RESET', -100, 1],
      ['RESET', 20_000, 0],
    ],
  },
  'access-before-ready': {
    reset: {},
    ...bent(READ, {}, 0),
    edges: [
      ['READY', -100, 0],
      ['READY', 260, 1],
    ],
  },
} as const satisfies Record<string, FaultPlan>;

export type PcCardFault = keyof typeof FAULTS;
