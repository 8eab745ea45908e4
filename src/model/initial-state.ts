import type { ModelContext } from './context.js';
import { type RegisterFile, SOCKETS } from './registers/file.js';

/** Gives configuration space the values of a dump. Bits that hardware updates have had time to change, and are left out. */
export function seedConfig(config: RegisterFile, functions: NonNullable<ModelContext['initialState']>): void {
  for (const socket of SOCKETS) {
    functions[socket]?.forEach((value, offset) => {
      const [word, shift] = [offset >> 2, 8 * (offset & 3)];
      const facts = config.space.words.at(word);
      if (value === undefined || !facts) return;
      const bits = (0xff << shift) & facts.writable & ~facts.live;
      config.set(socket, word, bits, value << shift, facts.accessConfirmed, {
        how: 'dump',
        time: Number.NEGATIVE_INFINITY,
      });
    });
  }
}
