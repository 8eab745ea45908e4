import type { Chip } from '../chip.js';
import { cardControl } from '../config/device.js';
import { CONFIG, PWR_STATE, SUBSYSRW, SUBSYSTEM_WORD } from '../config/space.js';
import { EXCA, identification } from '../exca/registers.js';
import { otherSocket, type RegisterFile, type Transfer } from '../registers/file.js';
import { extract, type SpaceName } from '../registers/space.js';
import { type Reset, wakeContext } from '../reset/apply.js';
import { SOCKET, socketControl, socketMask } from '../socket/registers.js';

const [D0, D3_HOT] = [0, 3];

const EXCA_ID = EXCA.register(identification);
const CDMASK = SOCKET.field(socketMask, 'CDMASK');
const ZVEN = SOCKET.field(socketControl, 'ZVEN');
const ZVENABLE = CONFIG.field(cardControl, 'ZVENABLE');

/** Writes a word of which SUBSYSRW guards some bits. */
function writeGuarded(
  config: RegisterFile,
  file: RegisterFile,
  write: Transfer,
  guarded: number,
  mayIgnore: number,
): void {
  const { socket, word, value, lanes, unknown } = write;
  const locked = config.get(socket, SUBSYSRW);
  if (locked !== 1) {
    file.write(write, locked === 0 ? mayIgnore : mayIgnore | guarded);
    return;
  }
  file.write({ ...write, lanes: lanes & ~guarded });
  // Which level of SUBSYSRW locks is known only from an emulator.
  const refused = lanes & guarded & (unknown | (value ^ file.value(socket, word)));
  file.weaken(socket, word, refused);
  file.weaken(otherSocket(socket), word, refused);
}

function writePowerControl(file: RegisterFile, write: Transfer): Reset | undefined {
  const { socket, time, value, lanes, unknown } = write;
  const from = file.get(socket, PWR_STATE);
  const contextBefore = wakeContext(file);
  file.write(write);
  const mayEnterD0 = lanes & PWR_STATE.mask && extract(PWR_STATE, value & ~unknown) === D0;
  if (!mayEnterD0 || (from ?? D3_HOT) !== D3_HOT) return undefined;
  const certain = from === D3_HOT && !(unknown & PWR_STATE.mask);
  const context = contextBefore === wakeContext(file) ? contextBefore : 'maybe';
  return {
    kind: 'D3hot to D0',
    time,
    socket,
    sparedWord: PWR_STATE.word,
    pci: certain ? 'reset' : 'maybe',
    pme: certain || context === 'kept' ? context : 'maybe',
    global: 'kept',
  };
}

function writeConfig(file: RegisterFile, write: Transfer): Reset | undefined {
  // Shared bits are to be written through function 0; nothing says what function 1 does with them.
  const mayIgnore = write.socket === 1 ? file.space.words[write.word].shared : 0;
  if (write.word === PWR_STATE.word) return writePowerControl(file, write);
  if (write.word === SUBSYSTEM_WORD) writeGuarded(file, file, write, -1, mayIgnore);
  else file.write(write, mayIgnore);
  return undefined;
}

/** ZVEN may be ZVENABLE under another name. Every power write clears it, so a 0 only casts doubt. */
function mirrorZoomedVideo(config: RegisterFile, { socket, word, value, lanes, unknown }: Transfer): void {
  if (word !== ZVEN.word || !(lanes & ZVEN.mask)) return;
  if (value & ~unknown & ZVEN.mask) config.maybeSet(socket, ZVENABLE.word, ZVENABLE.mask, ZVENABLE.mask);
  else if (unknown & ZVEN.mask || config.get(socket, ZVENABLE)) config.weaken(socket, ZVENABLE.word, ZVENABLE.mask);
}

/** Applies a write, and returns the reset that it sets off. */
export function writeRegisters(
  { config, socket, exca }: Chip['files'],
  space: SpaceName,
  write: Transfer,
): Reset | undefined {
  if (space === 'config') return writeConfig(config, write);
  if (space === 'exca') {
    writeGuarded(config, exca, write, write.word === EXCA_ID.word ? EXCA_ID.mask : 0, 0);
    return undefined;
  }
  socket.write(write);
  mirrorZoomedVideo(config, write);
  // Only 0 and 3 are defined for this field.
  const half = write.word === CDMASK.word && (socket.get(write.socket, CDMASK) ?? 0) % 3 !== 0;
  if (half) socket.forget(write.socket, CDMASK.word, CDMASK.mask);
  return undefined;
}
