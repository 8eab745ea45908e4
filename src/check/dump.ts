import type { CaptureInput } from '../capture/capture.js';
import { openSource, type Source } from '../capture/source.js';
import { narrowed } from '../capture/text/encoding.js';
import type { Remark } from '../common/errors.js';
import { type ConfigDump, isLspci, parseLspci } from '../model/lspci.js';

/** Enough for `lspci -vvxxxx` of a large server. */
const LARGEST_DUMP = 1 << 24;
const HEAD_BYTES = 1 << 16;

/** PowerShell writes UTF-16. */
const textOf = (bytes: Buffer): string => new TextDecoder().decode(narrowed(bytes));

export const isDump = async (source: Source): Promise<boolean> => isLspci(textOf(await source.peek(HEAD_BYTES)));

export async function readDump(source: Source, remark: Remark): Promise<ConfigDump> {
  const bytes = await source.peek(LARGEST_DUMP + 1);
  if (bytes.length <= LARGEST_DUMP) return parseLspci(source.name, textOf(bytes), remark);
  throw source.error(undefined, 'at over 16 MB, this is no dump', 'Give the output of "lspci -xxx -d 104c:ac55".');
}

export async function loadInitialState(
  input: CaptureInput | undefined,
  remark: Remark,
): Promise<ConfigDump | undefined> {
  if (input === undefined) return undefined;
  const source = await openSource(input);
  try {
    return await readDump(source, (text) => remark(`${source.name}: ${text}`));
  } finally {
    await source.close();
  }
}
