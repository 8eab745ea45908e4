import type { TimeAxis } from '../../capture/capture.js';
import { INTERRUPT_PIN, INTRTIE, SUBSYSRW, SUBSYSTEM_WORD } from '../config/space.js';
import { fieldLabel, fieldReading, originStory } from '../registers/describe.js';
import type { RegisterFile, Transfer } from '../registers/file.js';
import type { Field } from '../registers/space.js';
import type { Expectation } from './expect.js';

/** A read, and what was expected of it. */
export interface Comparison {
  readonly file: RegisterFile;
  readonly axis: TimeAxis;
  readonly read: Transfer;
  readonly expected: Expectation;
}

/** `Command (04h) MEM_EN (bit 1) reads 0, expected 1` */
export function difference({ read, expected }: Comparison, item: Field): string {
  const seen = fieldReading(item, read.value, read.unknown | ~read.lanes);
  return `${fieldLabel(item)} reads ${seen}, expected ${fieldReading(item, expected.value, ~expected.bits)}`;
}

function governorStory({ file, axis, read: { socket } }: Comparison, governor: Field): string {
  const origin = file.origin(socket, governor.word, governor.mask);
  const state = origin ? `${file.get(socket, governor)}, ${originStory(axis, origin, socket)}` : 'not known';
  return `${fieldLabel(governor)} is ${state}`;
}

/** Where the expectation for some bits of a field came from. */
export function grounds(comparison: Comparison, item: Field, bits: number): string[] {
  const { file, axis, read, expected } = comparison;
  if (item === INTERRUPT_PIN) {
    const rule = 'function 0 uses INTA#; function 1 uses INTB#, or INTA# while INTRTIE is set';
    return [rule, governorStory(comparison, INTRTIE)];
  }
  if (expected.governor && expected.governor !== INTRTIE) {
    return ['the IDs read all ones just while TRUE_VAL is set', governorStory(comparison, expected.governor)];
  }
  const origin = file.origin(read.socket, read.word, bits);
  if (!origin) return ['these bits are read-only, and the same in every PCI1520'];
  const story = `it was ${originStory(axis, origin, read.socket)}, and nothing captured since should have changed it`;
  return item.space === 'config' && read.word === SUBSYSTEM_WORD
    ? [story, governorStory(comparison, SUBSYSRW)]
    : [story];
}
