import type { Remark } from '../../common/errors.js';
import { CHUNK, type Source } from '../source.js';
import { asUtf8, codePageOf, hasBareReturns, isText, wideEncodingOf, withLineFeeds } from './encoding.js';
import { gunzipped, isGzip } from './gzip.js';

export const HEAD_BYTES = 16384;
const UTF8_MARK = '\xef\xbb\xbf';
/** A web server may compress a compressed file once more. */
const MOST_GZIP_LAYERS = 2;

/** The first bytes as Latin-1, so that a character is a byte. */
export const headOf = async (source: Source, bytes: number = HEAD_BYTES): Promise<string> =>
  (await source.peek(bytes)).toString('latin1');

async function uncompressed(packed: Source, remark: Remark | undefined): Promise<Source> {
  let source = packed;
  for (let layer = 0; layer < MOST_GZIP_LAYERS && isGzip(await headOf(source, 2)); layer++) {
    source = source.through(gunzipped(source, remark));
  }
  if (source !== packed && (await headOf(source, 4)) === 'PK\x03\x04') {
    // A zip is read from its end, so all of it would have to be held.
    throw source.error(undefined, 'this is a zip archive inside gzip', 'Unpack it with gzip -d.');
  }
  return source;
}

/**
 * What readers see: the content without gzip, and text as UTF-8 with no byte-order mark and with LF or CRLF line ends.
 * A file that is so already is returned as it is. Closing the result closes the original.
 */
export async function unwrap(original: Source, remark: Remark | undefined): Promise<Source> {
  let source = await uncompressed(original, remark);
  const wide = wideEncodingOf(await headOf(source));
  if (wide) source = source.through(asUtf8(source.rest(), wide));
  while ((await headOf(source, UTF8_MARK.length)) === UTF8_MARK) source.start += UTF8_MARK.length;
  let head = await headOf(source);
  if (!isText(head)) return source;
  if (!/[\r\n]./s.test(head)) head = await headOf(source, CHUNK);
  const codePage = codePageOf(head);
  if (codePage) source = source.through(asUtf8(source.rest(), codePage));
  return hasBareReturns(head) ? source.through(withLineFeeds(source.rest())) : source;
}
