import { BOOT_OPTIONS } from './serial/examples.js';

const read = (address, value) => ({ command: 'config-read', address, data: [value], idsel: true });
export const write = (address, value) => ({ command: 'config-write', address, data: [value], idsel: true });

/** By rule: what comes before, the address read, its right value and a wrong one. */
const EXAMPLES = {
  'model/fixed-bits': [[], 0x08, 0x06070001, 0x06070101],
  'model/fixed-bits-unconfirmed': [[], 0x80, 0x00449060, 0x00c49060],
  'model/read-back': [[write(0x10, 0x80101000)], 0x10, 0x80101000, 0x80100000],
  'model/read-back-unconfirmed': [[write(0x0c, 0x08)], 0x0c, 0x00820008, 0x00820000],
  'model/reset-value': [[{ reset: 'both' }], 0xb0, 0, 0x80000000],
  'model/reset-value-unconfirmed': [[{ reset: 'prst' }], 0x18, 0, 0x0300],
  'model/interrupt-pin': [[write(0x80, 0x20449060)], 0x13c, 0x034001ff, 0x034002ff],
  'model/interrupt-pin-unconfirmed': [[], 0x3c, 0x034001ff, 0x034002ff],
};

export const identified = (steps) => ({ pci: { steps: [read(0, 0xac55104c), ...steps] } });

export const examples = Object.entries(EXAMPLES).map(([rule, [before, address, right, wrong]]) => ({
  rule,
  legal: identified([...before, read(address, right)]),
  faulty: identified([...before, read(address, wrong)]),
  options: BOOT_OPTIONS,
}));
