import { promisify } from 'node:util';
import type { Entry, Options, ZipFile } from 'yauzl';
import { enforce } from '../limits.js';
import type { Storage } from './storage.js';

export interface Member {
  /** Only ever a key and a word in messages, never a path. */
  readonly name: string;
  /** Of its local header. */
  readonly offset: number;
  readonly packedSize: number;
  readonly size: number;
  readonly checksum: number;
  readonly method: number;
  readonly encrypted: boolean;
  /** The file ends inside it, so its checksum is of no use. */
  readonly cut: boolean;
}

export const MEMBER_MARK = 'PK\x03\x04';
export const HEADER_BYTES = 30;
const DIRECTORY_MARK = 'PK\x01\x02';
const LONGEST_NAME = 120;
const ENCRYPTED = 1;
const SIZES_FOLLOW_DATA = 8;
const SIZE_IN_EXTRA_FIELD = 0xffffffff;

const nameOf = (raw: Buffer): string =>
  raw
    .toString('utf8', 0, LONGEST_NAME)
    .replaceAll('\\', '/')
    .replace(/\p{Cc}/gu, '?');

/** From the start of a local header to the member's data. */
export const headerLength = (header: Buffer): number =>
  HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);

async function openDirectory({ content }: Storage): Promise<ZipFile | undefined> {
  const { default: yauzl } = await import('yauzl');
  const options: Options = { autoClose: false, lazyEntries: true, decodeStrings: false };
  try {
    return await (typeof content === 'string'
      ? promisify<string, Options, ZipFile>(yauzl.open)(content, options)
      : promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(content, options));
  } catch (error) {
    if (/^end of central directory record signature not found/i.test((error as Error).message)) return undefined;
    throw error;
  }
}

/** The members that the archive's directory lists; undefined if its end is missing. */
export async function listedMembers(storage: Storage, file: string): Promise<Member[] | undefined> {
  const directory = await openDirectory(storage);
  if (!directory) return undefined;
  const members: Member[] = [];
  try {
    enforce('archiveMembers', directory.entryCount, file);
    await new Promise((resolve, reject) => {
      directory.on('end', resolve).on('error', reject);
      directory.on('entry', (entry: Entry) => {
        members.push({
          name: nameOf(entry.fileNameRaw),
          offset: entry.relativeOffsetOfLocalHeader,
          packedSize: entry.compressedSize,
          size: entry.uncompressedSize,
          checksum: entry.crc32,
          method: entry.compressionMethod,
          encrypted: entry.isEncrypted(),
          cut: false,
        });
        directory.readEntry();
      });
      directory.readEntry();
    });
    return members;
  } finally {
    directory.close();
  }
}

/**
 * Finds the members of an archive without its directory, by going from each header to the next.
 * They are `complete` if that leads to the directory's start.
 */
export async function walkedMembers(storage: Storage, file: string): Promise<{ members: Member[]; complete: boolean }> {
  const members: Member[] = [];
  for (let offset = 0; ; ) {
    const header = await storage.read(offset, HEADER_BYTES + LONGEST_NAME);
    const mark = header.toString('latin1', 0, 4);
    if (mark === DIRECTORY_MARK) return { members, complete: true };
    if (mark.length === 4 && mark !== MEMBER_MARK) throw new Error(`no directory, and no member at offset ${offset}`);
    const data = header.length < HEADER_BYTES ? storage.size : offset + headerLength(header);
    if (data >= storage.size) return { members, complete: false };
    const flags = header.readUInt16LE(6);
    const packedSize = header.readUInt32LE(18);
    if (flags & SIZES_FOLLOW_DATA || packedSize === SIZE_IN_EXTRA_FIELD) {
      throw new Error(`no directory, and the member at offset ${offset} does not state its size`);
    }
    enforce('archiveMembers', members.length + 1, file);
    members.push({
      name: nameOf(header.subarray(HEADER_BYTES, HEADER_BYTES + header.readUInt16LE(26))),
      offset,
      packedSize: Math.min(packedSize, storage.size - data),
      size: header.readUInt32LE(22),
      checksum: header.readUInt32LE(14),
      method: header.readUInt16LE(8),
      encrypted: (flags & ENCRYPTED) !== 0,
      cut: data + packedSize > storage.size,
    });
    offset = data + packedSize;
  }
}
