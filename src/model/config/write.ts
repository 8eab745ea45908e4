import { otherSocket, type RegisterFile, type Transfer } from '../registers/file.js';
import { extract } from '../registers/space.js';
import { applyReset, wakeContext } from '../reset/apply.js';
import { PWR_STATE, SUBSYSRW, SUBSYSTEM_WORD } from './space.js';

const [D0, D3_HOT] = [0, 3];

function writeSubsystem(file: RegisterFile, write: Transfer, mayIgnore: number): void {
  const { socket, word, value, lanes, unknown } = write;
  const locked = file.get(socket, SUBSYSRW);
  if (locked !== 1) {
    file.write(write, locked === 0 ? mayIgnore : -1);
    return;
  }
  // Which level of SUBSYSRW locks is known only from an emulator.
  const refused = lanes & (unknown | (value ^ file.value(socket, word)));
  file.weaken(socket, word, refused);
  file.weaken(otherSocket(socket), word, refused);
}

function writePowerControl(file: RegisterFile, write: Transfer): void {
  const { socket, time, value, lanes, unknown } = write;
  const from = file.get(socket, PWR_STATE);
  const contextBefore = wakeContext(file);
  file.write(write);
  const mayEnterD0 = lanes & PWR_STATE.mask && extract(PWR_STATE, value & ~unknown) === D0;
  if (!mayEnterD0 || (from ?? D3_HOT) !== D3_HOT) return;
  const certain = from === D3_HOT && !(unknown & PWR_STATE.mask);
  const context = contextBefore === wakeContext(file) ? contextBefore : 'maybe';
  applyReset(file, {
    kind: 'D3hot to D0',
    time,
    socket,
    sparedWord: PWR_STATE.word,
    pci: certain ? 'reset' : 'maybe',
    pme: certain || context === 'kept' ? context : 'maybe',
    global: 'kept',
  });
}

/** Applies a configuration write, with what it sets off. */
export function writeConfig(file: RegisterFile, write: Transfer): void {
  // Shared bits are to be written through function 0; nothing says what function 1 does with them.
  const mayIgnore = write.socket === 1 ? file.space.words[write.word].shared : 0;
  if (write.word === SUBSYSTEM_WORD) writeSubsystem(file, write, mayIgnore);
  else if (write.word === PWR_STATE.word) writePowerControl(file, write);
  else file.write(write, mayIgnore);
}
