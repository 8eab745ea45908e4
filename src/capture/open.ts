import { isFolder } from '../common/paths.js';
import { listed } from '../common/text.js';
import type { Capture, CaptureInput, ReadOptions } from './capture.js';
import type { Format } from './format.js';
import { openSource, type Source } from './source.js';
import { HEAD_BYTES, headOf, unwrap } from './text/unwrap.js';

interface Reader {
  /** What every such file begins with. It saves loading the reader for any other. */
  readonly magic?: string;
  load(): Promise<Format>;
}

/** The first that recognises a file reads it, so the least particular comes last. */
const READERS: readonly Reader[] = [
  { magic: 'PK', load: async () => (await import('./archive/archive.js')).sessionArchive },
  { magic: '<SALEAE>', load: async () => (await import('./saleae/binary.js')).saleaeBinary },
  { load: async () => (await import('./vcd/vcd.js')).vcd },
  {
    load: async () => (await import('./table/table.js')).table((await import('./table/dialects/dialects.js')).DIALECTS),
  },
];

async function recognise(source: Source): Promise<Format> {
  const head = await headOf(source);
  if (head.length < HEAD_BYTES && head.trim() === '') {
    throw source.error(undefined, 'the file is empty', 'Export the capture again.');
  }
  // Only a VCD begins so, and the table of foreign formats is slow to load.
  const refusal = head.startsWith('$') ? undefined : (await import('./unsupported.js')).refusalByContent(source, head);
  if (refusal) throw refusal;
  for (const { magic = '', load } of READERS) {
    const format = head.startsWith(magic) ? await load() : undefined;
    if (format?.recognises(head)) return format;
  }
  const titles = await Promise.all(READERS.map(async ({ load }) => (await load()).title));
  throw (
    (await import('./unsupported.js')).refusalByName(source) ??
    source.error(undefined, 'this is not a capture in a known format', `Export it as ${listed(titles, 'or')}.`)
  );
}

async function asLogic(capture: Capture, options: ReadOptions): Promise<Capture> {
  if (capture.channels.every(({ kind }) => kind === 'logic')) return capture;
  return (await import('./analog/analog.js')).digitised(capture, options);
}

/** Opens a capture and reads its header. The format is recognised by content, never by the file's name. */
export async function openCapture(input: CaptureInput, options: ReadOptions = {}): Promise<Capture> {
  if (typeof input === 'string' && isFolder(input)) {
    const { isSaleaeFolder, openSaleaeFolder } = await import('./saleae/folder.js');
    if (await isSaleaeFolder(input)) return asLogic(await openSaleaeFolder(input, options), options);
  }
  let source = await openSource(input);
  try {
    source = await unwrap(source, options.onRemark);
    return await asLogic(await (await recognise(source)).open(source, options), options);
  } catch (error) {
    await source.close();
    throw error;
  }
}
