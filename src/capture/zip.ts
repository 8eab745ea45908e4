import { pipeline, Readable } from 'node:stream';
import { constants, crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../common/errors.js';
import {
  HEADER_BYTES,
  headerLength,
  listedMembers,
  MEMBER_MARK,
  type Member,
  walkedMembers,
} from './archive/directory.js';
import { type Storage, storageOf } from './archive/storage.js';
import { enforce } from './limits.js';
import type { Source } from './source.js';

const STORED = 0;
const DEFLATED = 8;
const CHUNK_BYTES = 1 << 18;
const EMPTY_ARCHIVE_MARK = 'PK\x05\x06';

export const COPY_AGAIN = 'Copy or save the file again.';

export const isZip = (head: string): boolean => head.startsWith(MEMBER_MARK) || head.startsWith(EMPTY_ARCHIVE_MARK);

function damaged(source: Source, error: unknown, member?: string): InputError {
  if (error instanceof InputError) return error;
  const cause = `the zip archive is damaged or cut short (${(error as Error).message.split('. ')[0]})`;
  return source.error(member && `member ${member}`, cause, COPY_AGAIN);
}

/** A zip archive whose members are inflated as streams. Nothing is ever unpacked to disk. */
export class Zip {
  readonly members: Map<string, Member> = new Map();
  /** What the file lacks at its end. */
  lost: 'nothing' | 'directory' | 'members' = 'nothing';

  private constructor(
    readonly source: Source,
    private readonly storage: Storage,
  ) {}

  static async open(source: Source): Promise<Zip> {
    const storage = await storageOf(source);
    try {
      const zip = new Zip(source, storage);
      await zip.findMembers();
      return zip;
    } catch (error) {
      await storage.close();
      throw damaged(source, error);
    }
  }

  /** The content of a member, checked against its size and checksum. */
  async *chunks(member: Member, chunkBytes: number = CHUNK_BYTES): AsyncGenerator<Buffer> {
    try {
      let checksum = 0;
      let size = 0;
      for await (const chunk of this.unpacked(member, chunkBytes)) {
        size += chunk.length;
        if (size > member.size) throw new Error('longer than stated');
        checksum = crc32(chunk, checksum);
        if (size === member.size && !member.cut && checksum !== member.checksum) throw new Error('wrong checksum');
        yield chunk;
      }
      if (size < member.size && !member.cut) throw new Error('shorter than stated');
    } catch (error) {
      throw damaged(this.source, error, member.name);
    }
  }

  /** A small member as text; undefined if there is none of that name. */
  async text(name: string): Promise<string | undefined> {
    const member = this.members.get(name);
    if (!member) return undefined;
    if (member.cut) throw damaged(this.source, new Error('the file ends inside this member'), name);
    enforce('metadataSize', member.size, this.source.name, `member ${name}`);
    const parts: Buffer[] = [];
    for await (const chunk of this.chunks(member)) parts.push(chunk);
    return Buffer.concat(parts).toString();
  }

  async close(): Promise<void> {
    await this.storage.close();
    await this.source.close();
  }

  private async findMembers(): Promise<void> {
    let members = await listedMembers(this.storage, this.source.name);
    if (!members) {
      const walked = await walkedMembers(this.storage, this.source.name);
      members = walked.members;
      this.lost = walked.complete ? 'directory' : 'members';
    }
    for (const member of members) {
      if (this.members.has(member.name)) throw damaged(this.source, new Error('it occurs twice'), member.name);
      this.members.set(member.name, member.cut ? await this.measured(member) : member);
    }
  }

  private async measured(member: Member): Promise<Member> {
    let size = 0;
    for await (const chunk of this.chunks(member)) size += chunk.length;
    return { ...member, size };
  }

  private unpacked(member: Member, chunkSize: number): AsyncIterable<Buffer> {
    if (member.encrypted || (member.method !== STORED && member.method !== DEFLATED)) {
      const cause = member.encrypted ? 'it is encrypted' : `compression method ${member.method} is not supported`;
      throw this.source.error(`member ${member.name}`, cause, 'Use the file as the instrument saved it.');
    }
    const packed = this.packed(member, chunkSize);
    if (member.method === STORED) return packed;
    const finishFlush = member.cut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    // An error reaches the reader through the last stream.
    return pipeline(
      Readable.from(packed, { objectMode: false }),
      createInflateRaw({ chunkSize, finishFlush }),
      () => {},
    );
  }

  private async *packed({ offset, packedSize }: Member, chunkSize: number): AsyncGenerator<Buffer> {
    const header = await this.storage.read(offset, HEADER_BYTES);
    if (header.length < HEADER_BYTES || header.toString('latin1', 0, 4) !== MEMBER_MARK) {
      throw new Error(`no member at offset ${offset}`);
    }
    const start = offset + headerLength(header);
    if (start + packedSize > this.storage.size) throw new Error('it runs past the end of the file');
    for (let done = 0; done < packedSize; done += chunkSize) {
      yield await this.storage.read(start + done, Math.min(chunkSize, packedSize - done));
    }
  }
}
