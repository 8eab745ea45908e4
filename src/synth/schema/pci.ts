import { z } from 'zod';
import { COMMAND_NAMES } from '../../buses/pci/transaction.js';
import type { PciBusName, PciScenario } from '../pci/scenario.js';
import { bits, clocks, dword, faultOf, flag, keys, stepOf, time, timeFrom, undriven, whole } from './values.js';

const phase = {
  byteEnables: bits(4).describe('A set bit is an enabled lane. Default: 0xf.'),
  masterWaits: clocks.describe('Clocks before IRDY#.'),
  targetWaits: clocks.describe('Clocks before TRDY#.'),
};

const word = z.union([dword, keys({ value: dword }, { ...phase, badParity: flag })]);

const transaction = {
  address: dword,
  addressHigh: dword.describe('Makes it a dual address cycle.'),
  data: z.array(word).min(1).describe('The words that the master sets out to move. Default: one word of 0.'),
  ...phase,
  devsel: z.enum(['fast', 'medium', 'slow', 'subtractive']).describe('Default: medium.'),
  termination: z.enum([
    'normal',
    'master-abort',
    'target-abort',
    'retry',
    'disconnect-with-data',
    'disconnect-without-data',
  ]),
  wantsMore: flag.describe('The master has not yet raised FRAME# when the target stops it.'),
  backToBack: flag.describe('No idle clock separates it from the transaction before.'),
  idsel: flag,
  lock: z.enum(['hold', 'release']).describe('A locked access, and what becomes of the lock after it.'),
  earlyGrant: flag.describe('It is granted while the transaction before is still running.'),
  preempted: flag.describe('It loses its grant right after the address.'),
  badAddressParity: flag,
  reportParity: flag.describe('Whether PERR# and SERR# report its bad parity. Default: true.'),
};

const reset = {
  duration: timeFrom(100).describe('Default: a little over 1 ms.'),
  clocked: time.describe('How long the clock runs before the reset ends. Default: a little over 100 us.'),
  abrupt: flag.describe('It strikes in the middle of a memory read.'),
};

export const resetKind = z.enum(['prst', 'grst', 'both']);

function busOf(family: 'pci' | 'cardbus', buses: readonly PciBusName[], masters: number): z.ZodType<PciScenario> {
  const master = whole(0, masters - 1).describe('Its REQ#/GNT# pair. Default: one that is not captured.');
  const step = stepOf(
    keys(
      { command: z.enum(COMMAND_NAMES.filter((name) => name !== 'dual-address-cycle')) },
      { ...transaction, master },
    ),
    keys({ idle: clocks.describe('Clocks.') }, { parked: master }),
    keys({ idleUntil: time }),
    keys({ reset: family === 'pci' ? resetKind : resetKind.extract(['prst']) }, reset),
    keys({ clockRun: z.enum(['stop', 'objection']).describe('A stop is announced on CLKRUN#.') }, { duration: time }),
    keys({ stopClock: time.describe('The clock stops for this long, unannounced.') }),
    keys({ slowClock: z.number().min(1).max(1e6).describe('The clock runs this many times slower.'), clocks }),
    keys({ fault: faultOf(family) }),
  );
  return keys(
    { steps: z.array(step) },
    {
      bus: z.enum(buses),
      start: time,
      period: timeFrom(1).describe('Default: 30 ns.'),
      duty: z.number().min(0.01).max(0.99).describe('The part of a cycle for which the clock is high. Default: 0.5.'),
      delay: time.describe('From a clock edge to the outputs that it launches. Default: 5 ns.'),
      undriven,
      pins: z
        .array(z.enum(['rst', 'grst', 'par', 'idsel', 'req', 'gnt', 'perr', 'serr', 'lock', 'clkrun']))
        .describe('The optional pins that are probed. Default: the usual ones, and any that a step uses.'),
      masters: whole(0, masters).describe('How many REQ#/GNT# pairs there are. Default: as many as the steps use.'),
    },
  );
}

export const pci = busOf('pci', ['pci'], 8);
export const cardbus = busOf('cardbus', ['cardbus-a', 'cardbus-b'], 1);
