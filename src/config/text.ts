import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { narrowed } from '../capture/text/encoding.js';
import { InputError } from '../common/errors.js';

const LARGEST_BYTES = 1 << 20;
const LINE_END = /\r\r?\n|\r|\n/;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to read it',
};

async function bytesOf(file: string): Promise<Buffer> {
  try {
    return await buffer(createReadStream(file, { end: LARGEST_BYTES }));
  } catch (error) {
    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    const cause = CAUSES[code] ?? `it could not be read (${code})`;
    throw new InputError({ file, cause, remedy: 'Name a configuration file; "buslint init CAPTURE" writes one.' });
  }
}

/** A configuration's text, in any Unicode encoding and with any line ends. A code page is not guessed at. */
export async function readText(file: string): Promise<string> {
  const raw = await bytesOf(file);
  if (raw.length > LARGEST_BYTES) {
    throw new InputError({ file, cause: 'at over 1 MB, this is no configuration', remedy: 'Name a YAML file.' });
  }
  const bytes = narrowed(raw);
  const lines = bytes.toString('latin1').split(LINE_END);
  const foreign = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  if (foreign >= 0) {
    throw new InputError({
      file,
      place: `line ${foreign + 1}`,
      cause: 'this is not UTF-8',
      remedy: 'Save it as UTF-8.',
    });
  }
  return bytes
    .toString()
    .replace(/^\ufeff+/, '')
    .split(LINE_END)
    .join('\n');
}
