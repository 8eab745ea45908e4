// A writer for each text dialect. They follow real files and the vendors' descriptions, and share no code with the readers.
// save(writer.write(takeSamples(drawing, period)), touches) gives a file's bytes; optionsFor tells how to read them.
import type { CaptureOptions } from '../../../src/check/options.js';
import { ANALYZERS } from './analyzers.js';
import { EMBEDDED } from './embedded.js';
import type { Samples } from './samples.js';
import { SCOPES } from './scopes.js';
import { VCDS } from './vcds.js';
import type { Writer } from './writer.js';

export { type Samples, takeSamples } from './samples.js';
export { save, TOUCHES, type Touch } from './touches.js';
export type { Sheet, Writer } from './writer.js';

export const WRITERS: readonly Writer[] = [...ANALYZERS, ...EMBEDDED, ...SCOPES, ...VCDS];

export const canHold = ({ capacity = Number.POSITIVE_INFINITY }: Writer, { probes }: Samples): boolean =>
  probes.reduce((wires, { width }) => wires + width, 0) <= capacity;

/** What a user would have to add, because the file does not say it. `roles` has one for each probe. */
export function optionsFor({ countsSamples, channel }: Writer, { period }: Samples, roles: string[]): CaptureOptions {
  return {
    ...(countsSamples && { samplePeriod: period }),
    ...(channel && { map: Object.fromEntries(roles.map((role, index) => [role, channel(index)])) }),
  };
}
