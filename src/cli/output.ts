import { InputError, type Problem } from '../common/errors.js';
import type { TextStyle } from '../index.js';
import { borrowed, type Destination, openDestination } from './destination.js';
import type { Stream } from './host.js';
import type { Terminal } from './terminal.js';

/** A command's results, whole or in pieces. It is not asked for until there is a place to put them. */
export type Results = (style: TextStyle) => string | Promise<string> | AsyncIterable<string>;

const NO_PERMISSION: Problem = { cause: 'there is no permission to write it', remedy: 'Name another file.' };
const NO_FOLDER: Problem = { cause: 'its folder does not exist', remedy: 'Create the folder first.' };
const WRITE_PROBLEMS: Readonly<Record<string, Problem>> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: NO_PERMISSION,
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EISDIR: { cause: 'it is a folder', remedy: 'Give the name of a file.' },
  ENOSPC: { cause: 'there is no space left to write it', remedy: 'Free some space, or write somewhere else.' },
};

/** Turns the system's refusal to write into advice. */
async function writing<T>(file: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const unusual: Problem = { cause: `it could not be written (${code})`, remedy: 'Write somewhere else.' };
    throw new InputError({ file, ...(WRITE_PROBLEMS[code] ?? unusual) });
  }
}

/** Waits until the text has been taken, which paces the job to a slow reader. False if the reader has gone. */
function send(stream: Stream, text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve(true);
      else if (error.code === 'EPIPE' || error.code === 'ECONNRESET') resolve(false);
      else reject(error);
    });
  });
}

/** Sends results to standard output, or to a file that is written whole or not at all, and never over an input. */
export async function deliver(
  terminal: Terminal,
  path: string | undefined,
  inputs: readonly string[],
  results: Results,
): Promise<void> {
  const { stdout } = terminal.host;
  const toStdout = path === undefined || path === '-';
  const name = toStdout ? 'standard output' : path;
  const destination: Destination = toStdout
    ? borrowed(stdout)
    : await writing(name, () => openDestination(path, inputs, stdout));
  const { stream } = destination;
  // Each write reports its own failure.
  stream.on('error', () => {});
  try {
    const produced = await results(terminal.styleFor(stream));
    for await (const text of typeof produced === 'string' ? [produced] : produced) {
      if (stream.isTTY) terminal.clearProgress();
      if (!(await writing(name, () => send(stream, text)))) return;
    }
    await writing(name, destination.keep);
  } finally {
    terminal.clearProgress();
    destination.release();
  }
}
