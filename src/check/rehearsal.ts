import { openSource } from '../capture/source.js';
import { checkCapture } from './check.js';
import type { CheckOptions } from './options.js';
import { plainData } from './threads/messages.js';
import { sizeOf } from './threads/start.js';

/** Too few for V8 to optimise much. */
const REHEARSED_BYTES = 1 << 15;
/** A smaller file is over before there is optimised code to lose. */
const WORTH_REHEARSING = 2e6;

/**
 * Checks the first bytes of a file and drops the result, for a thread that has several files ahead of it.
 * V8 optimises only for the paths that it has seen taken. Without this it meets a capture's end and the next one's
 * start too late, and compiles nearly everything twice.
 */
export async function rehearse(file: string, options: CheckOptions): Promise<void> {
  if (file === '-' || sizeOf(file) < WORTH_REHEARSING) return;
  try {
    const source = await openSource(file);
    const content = await source.peek(REHEARSED_BYTES).finally(() => source.close());
    const head = { name: file, content: content.subarray(0, content.lastIndexOf('\n') + 1) };
    // The initial state may come from a stream, which can be read only once.
    await checkCapture(head, { ...plainData(options), initialState: undefined });
  } catch {
    // Whatever is wrong with the file, the real check will say.
  }
}
