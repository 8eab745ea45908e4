import { didYouMean, hex, listed } from '../../common/text.js';
import { CONFIG } from '../../model/config/space.js';
import { EXCA } from '../../model/exca/registers.js';
import { namedFields, registerLabel } from '../../model/registers/describe.js';
import type { Field, Register } from '../../model/registers/space.js';
import { SOCKET } from '../../model/socket/registers.js';
import { readNumber } from './numbers.js';
import { bits, type Complain, type Fields, type Path, type Shape } from './shape.js';

export const SPACES: readonly string[] = ['config', 'socket', 'exca'];

export const allRegisters = (): Register[] =>
  [CONFIG, SOCKET, EXCA].flatMap(({ words }) => words.flatMap(({ registers }) => registers));

function shapeOf({ address, high, low, codes, register }: Field): Shape {
  return { ...bits(address ? 8 * register.bytes : high - low + 1, { partial: true }), ...(codes && { codes }) };
}

export const fieldShapes = (register: Register): Fields =>
  Object.fromEntries(namedFields(register, register.mask).map((item) => [item.name, shapeOf(item)]));

/** By name in any space, or by offset in configuration space unless `space` says otherwise. */
export function findRegister(given: unknown, space: unknown, path: Path, complain: Complain): Register | undefined {
  const offset = readNumber(given);
  const home = space ?? (offset === undefined ? undefined : 'config');
  const registers = allRegisters().filter((item) => home === undefined || item.space === home);
  if (offset === undefined) {
    const named = registers.filter(({ name }) => name !== 'Reserved');
    const found = named.filter(({ name }) => name.toLowerCase() === String(given).toLowerCase());
    if (found.length === 1) return found[0];
    const hint = didYouMean(
      String(given),
      named.map(({ name }) => name),
    );
    if (found.length > 1)
      complain(path, `${given} could be ${listed(found.map(registerLabel), 'or')}`, 'Give its offset.');
    else complain(path, `the PCI1520 has no register "${given}"`, hint.trim() || 'Give its offset, such as 0x8C.');
    return undefined;
  }
  const around = registers.find((item) => item.offset <= offset && offset < item.offset + item.bytes);
  if (around && BigInt(around.offset) === offset) return around;
  complain(
    path,
    `no register begins at 0x${offset.toString(16)} in ${home} space`,
    around
      ? `That is inside ${registerLabel(around)}: give ${hex(around.offset, 2)} with a mask or a field.`
      : 'Offsets count from the start of the space, which is config unless "space" says socket or exca.',
  );
  return undefined;
}
