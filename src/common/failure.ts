import { InputError } from './errors.js';

/** What the user is told instead of a stack trace. */
export function explainFailure(error: unknown, file?: string): string {
  if (error instanceof InputError) return error.message;
  const detail = error instanceof Error ? error.message : String(error);
  const where = file === undefined ? '' : `${file}: `;
  return `${where}internal error: ${detail}. This is a fault in buslint; please report it with the command and the capture.`;
}
