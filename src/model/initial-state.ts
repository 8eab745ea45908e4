import type { Remark } from '../common/errors.js';
import type { ConfigDump } from './lspci.js';
import { registerLabel, registerValue } from './registers/describe.js';
import { type Origin, type RegisterFile, SOCKETS } from './registers/file.js';
import { RegisterState } from './state.js';

const FROM_DUMP: Origin = { how: 'dump', time: Number.NEGATIVE_INFINITY };

/** Gives configuration space the values of a dump. Bits that hardware updates have had time to change, and are left out. */
export function seedConfig(config: RegisterFile, functions: ConfigDump): void {
  for (const socket of SOCKETS) {
    functions[socket]?.forEach((value, offset) => {
      const [word, shift] = [offset >> 2, 8 * (offset & 3)];
      const facts = config.space.words.at(word);
      if (value === undefined || !facts) return;
      const bits = (0xff << shift) & facts.writable & ~facts.live;
      config.set(socket, word, bits, value << shift, facts.accessConfirmed, FROM_DUMP);
    });
  }
}

/** Every byte of a dump as it stands, with a remark on each register whose read-only bits no PCI1520 has. */
export function stateOfDump(functions: ConfigDump, remark: Remark): RegisterState {
  const state = new RegisterState();
  const { config } = state.files;
  for (const socket of SOCKETS) {
    config.space.words.forEach(({ defaults, fixed, valueConfirmed, registers }, word) => {
      const bytes = functions[socket]?.slice(4 * word, 4 * word + 4) ?? [];
      if (bytes[0] === undefined) return;
      const value = bytes.reduce((sum: number, byte = 0, lane) => sum | (byte << (8 * lane)), 0);
      config.setOwn(socket, word, -1, value, -1, FROM_DUMP);
      for (const item of registers.filter(({ mask }) => mask & fixed & valueConfirmed & (value ^ defaults))) {
        const usual = registerValue(item, (value & ~fixed) | (defaults & fixed), 0);
        remark(
          `function ${socket}: ${registerLabel(item)} is ${registerValue(item, value, 0)}, where a PCI1520 reads ${usual}`,
        );
      }
    });
  }
  return state;
}
