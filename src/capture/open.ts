import { listed } from '../common/text.js';
import { digitised } from './analog/analog.js';
import { sessionArchive } from './archive/archive.js';
import type { Capture, CaptureInput, ReadOptions } from './capture.js';
import type { Format } from './format.js';
import { saleaeBinary } from './saleae/binary.js';
import { isSaleaeFolder, openSaleaeFolder } from './saleae/folder.js';
import { openSource, type Source } from './source.js';
import { plainTable } from './table/plain.js';
import { sigrokTable } from './table/sigrok.js';
import { table } from './table/table.js';
import { vcd } from './vcd/vcd.js';

/** The first that recognises a file reads it, so the least particular comes last. */
const FORMATS: readonly Format[] = [sessionArchive, saleaeBinary, vcd, table(sigrokTable), table(plainTable)];

const HEAD_BYTES = 16384;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** Files that may well hold a capture, in a wrapping that no reader opens. */
const WRAPPINGS: readonly (readonly [starts: readonly string[], cause: string, remedy: string])[] = [
  [['\x1f\x8b'], 'the file is compressed with gzip', 'Unpack it, or pipe it in: gzip -dc FILE | buslint check -'],
  [['\xff\xfe', '\xfe\xff'], 'the file is UTF-16 text', 'Save it as UTF-8.'],
];

async function recognise(source: Source): Promise<Format> {
  if ((await source.peek(3)).toString('latin1') === BYTE_ORDER_MARK) source.start += 3;
  const head = (await source.peek(HEAD_BYTES)).toString('latin1');
  if (head.length < HEAD_BYTES && head.trim() === '') {
    throw source.error(undefined, 'the file is empty', 'Export the capture again.');
  }
  for (const [starts, cause, remedy] of WRAPPINGS) {
    if (starts.some((start) => head.startsWith(start))) throw source.error(undefined, cause, remedy);
  }
  const format = FORMATS.find((candidate) => candidate.recognises(head));
  if (format) return format;
  const titles = [...new Set(FORMATS.map(({ title }) => title))];
  throw source.error(undefined, 'this is not a capture in a known format', `Export it as ${listed(titles, 'or')}.`);
}

/** Opens a capture and reads its header. The format is recognised by content, never by the file's name. */
export async function openCapture(input: CaptureInput, options: ReadOptions = {}): Promise<Capture> {
  if (typeof input === 'string' && (await isSaleaeFolder(input))) {
    return digitised(await openSaleaeFolder(input, options), options);
  }
  const source = await openSource(input);
  try {
    return digitised(await (await recognise(source)).open(source, options), options);
  } catch (error) {
    await source.close();
    throw error;
  }
}
