import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32, createInflateRaw } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import type { InputError } from '../common/errors.js';
import type { Source } from './source.js';

const DEFLATED = 8;
const INFLATED_CHUNK = 1 << 18;
const LONGEST_TEXT = 1 << 20;

export const isZip = (head: string): boolean => head.startsWith('PK\x03\x04');

function damaged(source: Source, error: unknown, member?: string): InputError {
  const cause = `the zip archive is damaged or cut short (${(error as Error).message.split('. ')[0]})`;
  return source.error(member && `member ${member}`, cause, 'Copy or save the file again.');
}

async function zipFileOf(source: Source): Promise<ZipFile> {
  const { default: yauzl } = await import('yauzl');
  const options = { autoClose: false };
  if (source.path) return promisify<string, typeof options, ZipFile>(yauzl.open)(source.path, options);
  // A zip's directory is at its end, so one that comes through a pipe has to be held, still compressed.
  const whole = await source.peek(Number.POSITIVE_INFINITY);
  return promisify<Buffer, typeof options, ZipFile>(yauzl.fromBuffer)(whole, options);
}

/** A zip archive whose members are inflated as streams. */
export class Zip {
  private constructor(
    private readonly source: Source,
    private readonly file: ZipFile,
    readonly members: ReadonlyMap<string, Entry>,
  ) {}

  static async open(source: Source): Promise<Zip> {
    let file: ZipFile | undefined;
    try {
      const opened = await zipFileOf(source);
      file = opened;
      const members = new Map<string, Entry>();
      opened.on('entry', (entry: Entry) => members.set(entry.fileName, entry));
      await new Promise((resolve, reject) => opened.on('end', resolve).on('error', reject));
      return new Zip(source, opened, members);
    } catch (error) {
      file?.close();
      throw damaged(source, error);
    }
  }

  /** The content of a member, checked against its checksum at the end. */
  async *chunks(entry: Entry): AsyncGenerator<Buffer> {
    try {
      let checksum = 0;
      for await (const chunk of await this.inflate(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error('wrong checksum');
    } catch (error) {
      throw damaged(this.source, error, entry.fileName);
    }
  }

  /** A small member as text; undefined if there is none of that name. */
  async text(name: string): Promise<string | undefined> {
    const entry = this.members.get(name);
    if (!entry || entry.uncompressedSize > LONGEST_TEXT) return undefined;
    const parts: Buffer[] = [];
    for await (const chunk of this.chunks(entry)) parts.push(chunk);
    return Buffer.concat(parts).toString();
  }

  async close(): Promise<void> {
    this.file.close();
    await this.source.close();
  }

  /** yauzl's own inflater works in 16 KB pieces, which costs more in hand-overs than in inflating. */
  private async inflate(entry: Entry): Promise<Readable> {
    const deflated = entry.compressionMethod === DEFLATED && !entry.isEncrypted();
    const stream = await new Promise<Readable>((resolve, reject) => {
      const options = { decompress: deflated ? false : null, decrypt: null, start: null, end: null };
      this.file.openReadStream(entry, options, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    // An error reaches the reader through the last stream.
    return deflated ? pipeline(stream, createInflateRaw({ chunkSize: INFLATED_CHUNK }), () => {}) : stream;
  }
}
