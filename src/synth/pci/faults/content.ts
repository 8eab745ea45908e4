import type { TransactionStep } from '../scenario.js';
import type { Timeline } from '../timeline.js';
import { ADDRESS, BURST, between, configWrite, type Faults, IDSEL_LINE, READ, transaction, WRITE } from './fault.js';

const BAD_WORD: TransactionStep = { ...WRITE, data: [{ value: 0x1234_5678, badParity: true }] };
const BAD_ADDRESS: TransactionStep = { ...WRITE, badAddressParity: true };
const CACHE_LINE: TransactionStep = { command: 'memory-write-invalidate', address: ADDRESS, data: [1, 2, 3, 4] };
const IO_WRITE: TransactionStep = { ...WRITE, command: 'io-write' };
const UNCLAIMED_CONFIG: TransactionStep = { command: 'config-read', termination: 'master-abort' };

export const DATA_FAULTS: Faults = {
  'write-data-changed': transaction({ ...WRITE, targetWaits: 1 }, 2, { 1: { ad: 0 } }),
  'read-data-changed': transaction({ ...READ, masterWaits: 2 }, 3, { 2: { ad: 0 } }),
  'byte-enables-changed': transaction(WRITE, 2, { 1: { cbe: 0b0011 } }),
  'address-undefined': transaction(WRITE, 0, { 0: { ad: 'x' } }),
  'data-undefined': transaction(READ, 2, { 2: { ad: 'x' } }),
  'parity-undefined': transaction(WRITE, 2, { 2: { parity: 'undefined' } }),
  'address-parity': transaction(BAD_ADDRESS, 0),
  'data-parity': transaction(BAD_WORD, 2),
  'perr-missing': transaction({ ...BAD_WORD, reportParity: false }, 4),
  'serr-missing': transaction({ ...BAD_ADDRESS, reportParity: false }, 2),
  'perr-without-error': transaction(WRITE, 4, { 4: { perr: 0 } }),
  'perr-released-early': transaction({ ...BAD_WORD, targetWaits: 2 }, 6, { 4: { reportedOn: undefined } }),
  'serr-held': (timeline: Timeline): number => timeline.repeat(8, { serr: 0 })[5].time,
};

/** A report cannot fall short without the parity error, two clocks earlier, that called for it. */
export const PARITY_ERROR_BEHIND: Readonly<Record<string, string>> = {
  'perr-missing': 'data-parity',
  'perr-released-early': 'data-parity',
  'serr-missing': 'address-parity',
};

export const ADDRESS_FAULTS: Faults = {
  'dual-address-frame': transaction({ ...WRITE, addressHigh: 1 }, 1, { 1: { frame: 1, irdy: 0 } }),
  'dual-address-zero': transaction({ ...WRITE, addressHigh: 0 }, 0),
  'dual-address-repeated': transaction(
    { ...WRITE, command: 'dual-address-cycle', addressHigh: 1, termination: 'master-abort' },
    0,
  ),
  'reserved-burst-order': transaction({ ...BURST, address: ADDRESS | 0b01 }, 3),
  'invalidate-order': transaction({ ...CACHE_LINE, address: ADDRESS | 0b10 }, 0),
  'invalidate-byte-enables': transaction({ ...CACHE_LINE, data: [1, { value: 2, byteEnables: 0b0111 }, 3, 4] }, 3),
  'invalidate-unaligned': transaction({ ...CACHE_LINE, address: ADDRESS + 4, termination: 'disconnect-with-data' }, 0),
  'invalidate-partial-line': transaction({ ...CACHE_LINE, data: [1, 2, 3] }, 4),
  'io-byte-below-address': transaction({ ...IO_WRITE, address: 0x3e1, byteEnables: 0b0011 }, 0),
  'io-addressed-byte-off': transaction({ ...IO_WRITE, address: 0x3e0, byteEnables: 0b0010 }, 0),
  'config-type-reserved': transaction({ ...UNCLAIMED_CONFIG, address: 0x0080_0002 }, 0),
  'config-without-idsel': between(
    [{ ...configWrite(IDSEL_LINE), idsel: true }],
    transaction(configWrite(IDSEL_LINE), 0),
  ),
  'config-type1-reserved-bits': transaction({ ...UNCLAIMED_CONFIG, address: 0x8001_0001 }, 0),
  'special-cycle-claimed': transaction({ command: 'special-cycle', termination: 'normal' }, 0),
  'reserved-command-claimed': transaction({ ...WRITE, command: 'reserved-5', termination: 'normal' }, 0),
};
