import { isAscii, isUtf8 } from 'node:buffer';

type Chunks = AsyncIterable<Buffer>;

const MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];
const JUDGED_BYTES = 1024;
const REPLACEMENT = 0xfffd;

/** Whether bytes, given as Latin-1, begin like text in an encoding that extends ASCII. */
export const isText = (head: string): boolean => !/[^\t-\r\x20-\xff]/.test(head.slice(0, JUDGED_BYTES));

function decodeUtf32(bytes: Buffer, encoding: string): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point > 0x10ffff ? REPLACEMENT : point);
  }
  return text;
}

const decodeWide = (bytes: Buffer, encoding: string): string =>
  encoding.startsWith('utf-32') ? decodeUtf32(bytes, encoding) : new TextDecoder(encoding).decode(bytes);

/** UTF-16 or UTF-32, by its mark or because it then reads as mostly ASCII. */
export function wideEncodingOf(head: string): string | undefined {
  const marked = MARKS.find(([mark]) => head.startsWith(mark));
  if (marked || !head.slice(0, 64).includes('\0')) return marked?.[1];
  const bytes = Buffer.from(head.slice(0, JUDGED_BYTES), 'latin1');
  return MARKS.map(([, encoding]) => encoding).find((encoding) => {
    const text = decodeWide(bytes, encoding);
    const foreign = text.replace(/[\t-\r -~]/g, '');
    return text.length >= 8 && foreign.length < text.length / 4 && !/\p{Cc}/u.test(foreign);
  });
}

/** Recodes a whole small file as UTF-8 if it is UTF-16 or UTF-32. */
export function narrowed(bytes: Buffer): Buffer {
  const encoding = wideEncodingOf(bytes.toString('latin1', 0, JUDGED_BYTES));
  return encoding ? Buffer.from(decodeWide(bytes, encoding)) : bytes;
}

function reads(bytes: Buffer, encoding: string, script: RegExp): boolean {
  const text = new TextDecoder(encoding).decode(bytes);
  return !text.includes('\ufffd') && script.test(text);
}

/**
 * The code page of text that is not UTF-8. It is a guess, on which only the spelling of names depends.
 * Western text has its accents one or two at a time, and the other scripts come in runs.
 */
export function codePageOf(head: string): string | undefined {
  // The head may end inside a character.
  const lines = head.slice(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
  const runs = lines.match(/[\x80-\xff]+/g) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length;
  if (2 * valid >= runs.length) return undefined;
  const bytes = Buffer.from(lines, 'latin1');
  if (/[\x81-\x9f]/.test(lines) && reads(bytes, 'shift_jis', /[\u3040-\u30ff\u4e00-\u9fff]{2}/)) return 'shift_jis';
  if (!runs.some((run) => run.length > 2)) return 'windows-1252';
  const cyrillic = runs.every((run) => /^[\xc0-\xff]?[\xe0-\xff]*$/.test(run) || /^[\xc0-\xdf]+$/.test(run));
  if (cyrillic) return 'windows-1251';
  return reads(bytes, 'gb18030', /[\u4e00-\u9fff]{2}/) ? 'gb18030' : 'windows-1252';
}

async function* fromUtf32(chunks: Chunks, encoding: string): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    held = bytes.subarray(bytes.length & ~3);
    yield Buffer.from(decodeUtf32(bytes, encoding));
  }
}

/** Recodes as UTF-8. Part of a character at the very end is dropped. */
export async function* asUtf8(chunks: Chunks, encoding: string): AsyncGenerator<Buffer> {
  if (encoding.startsWith('utf-32')) return yield* fromUtf32(chunks, encoding);
  const decoder = new TextDecoder(encoding);
  const extendsAscii = !encoding.startsWith('utf-16');
  let betweenCharacters = true;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    if (extendsAscii && betweenCharacters && isAscii(chunk)) {
      yield chunk;
    } else {
      yield Buffer.from(decoder.decode(chunk, { stream: true }));
      // No later byte of a character is below "0".
      betweenCharacters = chunk[chunk.length - 1] < 0x30;
    }
  }
}

export const hasBareReturns = (head: string): boolean => /\r[^\n]/.test(head);

/** Ends every line with LF. CR CR LF, which a second conversion to Windows line ends leaves, is one line end. */
export async function* withLineFeeds(chunks: Chunks): AsyncGenerator<Buffer> {
  const converted = (text: string): Buffer => Buffer.from(text.replace(/\r(?:\r?\n)?/g, '\n'), 'latin1');
  let held = '';
  for await (const chunk of chunks) {
    const text = held + chunk.toString('latin1');
    held = /\r*$/.exec(text.slice(-2))?.[0] ?? '';
    yield converted(text.slice(0, text.length - held.length));
  }
  yield converted(held);
}
