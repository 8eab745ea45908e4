import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { isFolder } from '../../common/paths.js';
import { plural } from '../../common/text.js';
import type { Capture, CaptureInput, ReadOptions } from '../capture.js';
import { openSource, type Source } from '../source.js';
import { EXPORTED_NAME, saleaeCapture } from './binary.js';
import { ChannelFile, SIGNATURE } from './file.js';

/** All are open at once. The largest Saleae writes 32. */
const MOST_FILES = 128;

async function isChannelFile(path: string): Promise<boolean> {
  try {
    if (!/\.bin$/i.test(path) || !(await stat(path)).isFile()) return false;
    const handle = await open(path);
    const { buffer } = await handle.read(Buffer.alloc(SIGNATURE.length)).finally(() => handle.close());
    return buffer.toString('latin1') === SIGNATURE;
  } catch {
    return false;
  }
}

const visibleIn = async (folder: string): Promise<string[]> =>
  (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith('.'));

/** Whether this is a folder with the `.bin` files of a Logic 2 export, which together are one capture. */
export async function isSaleaeFolder(path: CaptureInput): Promise<boolean> {
  if (typeof path !== 'string' || path === '-' || !isFolder(path)) return false;
  for (const name of await visibleIn(path)) if (await isChannelFile(join(path, name))) return true;
  return false;
}

async function channelFilesIn(folder: string, options: ReadOptions): Promise<string[]> {
  const names = (await visibleIn(folder)).sort(new Intl.Collator('en', { numeric: true }).compare);
  const paths: string[] = [];
  const others: string[] = [];
  for (const name of names) {
    // A file that Logic 2 named is a channel even if it is spoiled, so that it is refused and not passed over.
    if (EXPORTED_NAME.test(name) || (await isChannelFile(join(folder, name)))) paths.push(join(folder, name));
    else others.push(name);
    if (paths.length > MOST_FILES) {
      const cause = `there are more channel files than the limit of ${MOST_FILES}`;
      throw new InputError({ file: folder, cause, remedy: 'Export each capture into a folder of its own.' });
    }
  }
  if (others.length > 0) {
    const unread = `${plural(others.length, 'other file')}, such as ${others[0]}`;
    options.onRemark?.(`${folder} was read as one Saleae binary export, without ${unread}.`);
  }
  return paths;
}

export async function openSaleaeFolder(folder: string, options: ReadOptions): Promise<Capture> {
  const sources: Source[] = [];
  try {
    const files: ChannelFile[] = [];
    for (const path of await channelFilesIn(folder, options)) {
      const source = await openSource(path);
      sources.push(source);
      files.push(await ChannelFile.open(source, options.onRemark));
    }
    const inOrder = ['logic', 'analog'].flatMap((kind) => files.filter((file) => file.kind === kind));
    return saleaeCapture(folder, inOrder, options);
  } catch (error) {
    for (const source of sources) await source.close();
    throw error;
  }
}
