import { listed } from '../common/text.js';
import { digitised } from './analog/analog.js';
import { sessionArchive } from './archive/archive.js';
import type { Capture, CaptureInput, ReadOptions } from './capture.js';
import type { Format } from './format.js';
import { saleaeBinary } from './saleae/binary.js';
import { isSaleaeFolder, openSaleaeFolder } from './saleae/folder.js';
import { openSource, type Source } from './source.js';
import { DIALECTS } from './table/dialects/dialects.js';
import { table } from './table/table.js';
import { HEAD_BYTES, headOf, unwrap } from './text/unwrap.js';
import { refusalByContent, refusalByName } from './unsupported.js';
import { vcd } from './vcd/vcd.js';

/** The first that recognises a file reads it, so the least particular comes last. */
const FORMATS: readonly Format[] = [sessionArchive, saleaeBinary, vcd, table(DIALECTS)];

async function recognise(source: Source): Promise<Format> {
  const head = await headOf(source);
  if (head.length < HEAD_BYTES && head.trim() === '') {
    throw source.error(undefined, 'the file is empty', 'Export the capture again.');
  }
  const refusal = refusalByContent(source, head);
  if (refusal) throw refusal;
  const format = FORMATS.find((candidate) => candidate.recognises(head));
  if (format) return format;
  const titles = [...new Set(FORMATS.map(({ title }) => title))];
  throw (
    refusalByName(source) ??
    source.error(undefined, 'this is not a capture in a known format', `Export it as ${listed(titles, 'or')}.`)
  );
}

/** Opens a capture and reads its header. The format is recognised by content, never by the file's name. */
export async function openCapture(input: CaptureInput, options: ReadOptions = {}): Promise<Capture> {
  if (typeof input === 'string' && (await isSaleaeFolder(input))) {
    return digitised(await openSaleaeFolder(input, options), options);
  }
  let source = await openSource(input);
  try {
    source = await unwrap(source, options.onRemark);
    return digitised(await (await recognise(source)).open(source, options), options);
  } catch (error) {
    await source.close();
    throw error;
  }
}
