import { AUX_PWR, ID_WORD, INTERRUPT_PIN, INTMODE, INTRTIE, PME_D3COLD, TRUE_VAL } from '../config/space.js';
import type { RegisterFile, Transfer } from '../registers/file.js';
import { extract, type Field } from '../registers/space.js';

/** What a read should return. */
export interface Expectation {
  readonly value: number;
  /** The bits that can be predicted. */
  readonly bits: number;
  readonly sure: number;
  /** A field elsewhere that decides what this word reads. */
  readonly governor?: Field;
}

const [INTA, INTB] = [1, 2];

/** The mode in which both functions' interrupt pins were read from real chips. */
const SERIAL_IRQ_PARALLEL_PCI = 2;

function withHiddenId(file: RegisterFile, read: Transfer, stored: Expectation): Expectation {
  const hidden = file.get(read.socket, TRUE_VAL);
  if (hidden === 1) return { value: -1, bits: -1, sure: 0, governor: TRUE_VAL };
  const allOnes = (~read.value & read.lanes & ~read.unknown) === 0;
  if (!allOnes) return stored;
  if (hidden === undefined) return { ...stored, bits: 0 };
  return { ...stored, sure: file.isSure(read.socket, TRUE_VAL) ? stored.sure : 0, governor: TRUE_VAL };
}

function withInterruptPin(file: RegisterFile, read: Transfer, stored: Expectation): Expectation {
  const { socket } = read;
  const { mask, shift } = INTERRUPT_PIN;
  const tied = file.get(socket, INTRTIE);
  if (socket === 1 && tied === undefined) {
    const seen = extract(INTERRUPT_PIN, read.value);
    if (seen === INTA || seen === INTB) return stored;
  }
  const pin = socket === 0 || tied === 1 ? INTA : INTB;
  // The manual itself says that these fields govern both functions, so either function's copy will do.
  const isSure = (item: Field): boolean => file.isSure(0, item) || file.isSure(1, item);
  const seenMode = file.get(socket, INTMODE) === SERIAL_IRQ_PARALLEL_PCI && isSure(INTMODE);
  const tieSure = isSure(INTRTIE);
  const sure = (tied === 1 && tieSure) || (seenMode && (socket === 0 || tieSure));
  return {
    value: (stored.value & ~mask) | (pin << shift),
    bits: stored.bits | mask,
    sure: sure ? stored.sure | mask : stored.sure & ~mask,
    governor: INTRTIE,
  };
}

/** AUX_PWR may mirror PME_D3COLD, so it is fixed only while that is set. */
function withAuxiliaryPower(read: Transfer, stored: Expectation): Expectation {
  const wakesFromCold = read.value & read.lanes & ~read.unknown & PME_D3COLD.mask;
  return wakesFromCold ? stored : { ...stored, bits: stored.bits & ~AUX_PWR.mask };
}

export function expectRead(file: RegisterFile, read: Transfer): Expectation {
  const { socket, word } = read;
  const stored: Expectation = {
    value: file.value(socket, word),
    bits: file.known(socket, word) & ~file.space.words[word].live,
    sure: file.sure(socket, word),
  };
  if (file.space.name !== 'config') return stored;
  if (word === ID_WORD) return withHiddenId(file, read, stored);
  if (word === INTERRUPT_PIN.word) return withInterruptPin(file, read, stored);
  if (word === AUX_PWR.word) return withAuxiliaryPower(read, stored);
  return stored;
}
