import { randomBytes } from 'node:crypto';
import {
  accessSync,
  type BigIntStats,
  chmodSync,
  constants,
  createWriteStream,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { InputError } from '../common/errors.js';
import type { Stream } from './host.js';

/** Where results go. */
export interface Destination {
  readonly stream: Stream;
  /** The results are complete. */
  keep(): Promise<void>;
  /** Lets go of it, and removes a file that was not completed. */
  release(): void;
}

const INTERRUPTIONS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export const borrowed = (stream: Stream): Destination => ({ stream, keep: async () => {}, release: () => {} });

/** Looks through links. A file that cannot be looked at is reported by whoever opens it. */
function identify(file: string | number | undefined): BigIntStats | undefined {
  if (file === undefined) return undefined;
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

const same = (a: BigIntStats, b: BigIntStats | undefined): boolean => a.dev === b?.dev && a.ino === b.ino;

/** A device or a named pipe cannot be replaced, only written to. */
function inPlace(path: string): Destination {
  const stream = createWriteStream(path, { fd: openSync(path, 'w') });
  return { stream, keep: () => finished(stream.end()), release: () => stream.destroy() };
}

/** The file that a link leads to, even if it does not exist yet. */
function behindLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? behindLinks(resolve(dirname(path), readlinkSync(path))) : path;
}

/** Writes beside the file and renames at the end, so that the file is always either the old one or the whole new one. */
function replacing(path: string, old: BigIntStats | undefined): Destination {
  if (old) accessSync(path, constants.W_OK);
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(4).toString('hex')}.part`);
  const discard = (): void => {
    for (const signal of INTERRUPTIONS) process.off(signal, interrupted);
    if (existsSync(draft)) rmSync(draft);
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  // Listening starts first, so that there is no moment at which a draft could be left behind.
  for (const signal of INTERRUPTIONS) process.on(signal, interrupted);
  try {
    const fd = openSync(draft, 'wx', old ? Number(old.mode) & 0o777 : undefined);
    const stream = createWriteStream(draft, { fd });
    const keep = async (): Promise<void> => {
      await finished(stream.end());
      // The umask may have taken permissions from the draft that the old file had.
      if (old && statSync(draft).mode !== Number(old.mode)) chmodSync(draft, Number(old.mode));
      renameSync(draft, path);
    };
    const release = (): void => {
      stream.destroy();
      discard();
    };
    return { stream, keep, release };
  } catch (error) {
    discard();
    throw error;
  }
}

/** Opens the file given to `--output`. */
export function openDestination(path: string, inputs: readonly string[], stdout: Stream): Destination {
  const old = identify(path);
  const isInput = (input: string): boolean =>
    old ? old.isFile() && same(old, identify(input === '-' ? 0 : input)) : resolve(input) === resolve(path);
  if (inputs.some(isInput)) {
    throw new InputError({
      file: path,
      cause: 'the output would overwrite this input file',
      remedy: 'Name another file.',
    });
  }
  // Replacing what /dev/stdout leads to would lose whatever the shell has already put there.
  if (old && same(old, identify(stdout.fd))) return borrowed(stdout);
  return old && !old.isFile() ? inPlace(path) : replacing(behindLinks(path), old);
}
