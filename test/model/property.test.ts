import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OUR_ID, rig } from './rig.js';

const QUIET_SERIAL = ['pci.rst', 'pci.grst', 'serial.scl', 'serial.sda'];

const REGISTER_RULES = /^(fixed-bits|read-back|reset-value|interrupt-pin)/;

/** An identified chip's configuration space, and what the register rules find. `address` holds the function in bit 8. */
function bench() {
  const { transaction, reset, verdicts } = rig({ roles: QUIET_SERIAL });
  const findings = [];
  const access =
    (command) =>
    (address, value, { word } = {}) => {
      const record = transaction(command, address, { value, ...word }, { idsel: true });
      findings.push(...verdicts(REGISTER_RULES).filter(({ verdict }) => verdict === 'fails'));
      return record;
    };
  const chip = { findings, reset, read: access('config-read'), write: access('config-write') };
  chip.read(0, OUR_ID);
  return chip;
}

/** A second, simpler chip. By offset: default, writable, shared, spared by PRST#, set by hardware at will. */
const TABLE = {
  4: [0x02100000, 0x00000167, 0, 0, 0xf9000000],
  12: [0x00820000, 0x0000ffff, 0, 0, 0],
  16: [0, 0xfffff000, 0, 0, 0],
  24: [0, 0xffffffff, 0, 0, 0],
  48: [0, 0x0000fffc, 0, 0, 0],
  68: [1, 0xfffffffe, -1, -1, 0],
  128: [0x00449060, 0xed7fc07f, 0xed00c03b, -1, 0x02002f00],
  140: [0x00001000, 0x0fffffff, -1, -1, 0],
  144: [0x606600c0, 0xbfefe6c0, 0x9eef80c0, -1, 0x0000012a],
  164: [0x00c00000, 0x00000103, 0, 0x100, 0x00008000],
};
const OFFSETS = Object.keys(TABLE).map(Number);
const merge = (old, value, bits) => (old & ~bits) | (value & bits);

const step = fc.record({
  action: fc.constantFrom('read', 'read', 'read', 'write', 'write', 'write', 'garbled', 'pci.rst', 'pci.grst'),
  socket: fc.constantFrom(0, 1),
  offset: fc.constantFrom(...OFFSETS),
  value: fc.integer(),
  byteEnables: fc.integer({ min: 0, max: 15 }),
  takes: fc.boolean(),
});

function simulate(steps, chip, skipped) {
  const state = [0, 1].map(() => Object.fromEntries(OFFSETS.map((offset) => [offset, TABLE[offset][0]])));
  const reset = (socket, global) => {
    for (const at of OFFSETS) state[socket][at] = merge(TABLE[at][0], state[socket][at], global ? 0 : TABLE[at][3]);
  };
  steps.forEach(({ action, socket, offset, value, byteEnables, takes }, index) => {
    const seen = index >= skipped ? chip : undefined;
    const [, writable, shared, , live] = TABLE[offset];
    const [address, word] = [(socket << 8) | offset, { byteEnables }];
    if (action === 'read') seen?.read(address, state[socket][offset] | (value & live), { word });
    else if (action.startsWith('pci.')) {
      for (const each of [0, 1]) reset(each, action === 'pci.grst');
      seen?.reset(action);
    } else {
      const lanes = [0, 1, 2, 3].reduce((bits, lane) => bits | (byteEnables & (1 << lane) ? 0xff << (8 * lane) : 0), 0);
      const bits = lanes & writable & (socket === 1 && !takes ? ~shared : -1);
      const wasD3 = (state[socket][164] & 3) === 3;
      state[socket][offset] = merge(state[socket][offset], value, bits);
      state[1 - socket][offset] = merge(state[1 - socket][offset], value, bits & shared);
      if (wasD3 && (state[socket][164] & 3) === 0) reset(socket, false);
      if (action === 'write') seen?.write(address, value, { word });
      else seen?.write(address, ~value, { word: { badParity: true } });
    }
  });
  return state;
}

const steps = fc.array(step, { maxLength: 80, size: 'max' });

it('finds nothing in a sound chip, wherever the capture starts', () => {
  fc.assert(
    fc.property(steps, fc.nat(30), (activity, skipped) => {
      const chip = bench();
      simulate(activity, chip, skipped);
      expect(chip.findings).toEqual([]);
    }),
    { numRuns: 150 },
  );
});

it('catches any one flipped bit in a register that it has seen', () => {
  fc.assert(
    fc.property(steps, step, fc.nat(31), (activity, { socket, offset }, bit) => {
      fc.pre(!(TABLE[offset][4] & (1 << bit)));
      const chip = bench();
      const value = simulate(activity, chip, 0)[socket][offset];
      chip.read((socket << 8) | offset, value);
      const { end } = chip.read((socket << 8) | offset, value ^ (1 << bit));
      expect(chip.findings.map(({ time }) => time)).toEqual([end]);
    }),
  );
});
