import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { InputError, type Remark } from '../common/errors.js';
import { globs, isFolder, withSlashes } from '../common/paths.js';
import { listed, plural } from '../common/text.js';

/** Everything else in a folder is taken for a capture, so that one in an unknown format fails and is not passed over. */
const NO_CAPTURE =
  /\.(?:ya?ml|jsonl?|md|html?|xml|log|png|jpe?g|svg|pdf|gtkw|pvs|sh|py)$|^(?:readme|licen[cs]e|makefile)\b/i;
const WILDCARD = /[*?[{]/;

export interface Search {
  /** Files that no folder or pattern takes in: the run's other inputs. */
  readonly ignore?: readonly string[];
  /** Takes only every `count`-th file, in sorted order, from the `index`-th. Both count from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly onRemark?: Remark;
}

const isSaleaeFolder = async (path: string): Promise<boolean> =>
  (await import('../capture/saleae/folder.js')).isSaleaeFolder(path);

/** A folder that cannot be listed stands for itself, and is reported when it is opened. */
function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder).sort();
  } catch {
    return undefined;
  }
}

/** Every visible file down to a depth. `above` holds the folders on the way, so that a link cannot lead in a circle. */
async function filesIn(folder: string, depth: number, above: readonly string[] = []): Promise<string[]> {
  const names = namesIn(folder);
  if (!names) return [folder];
  const real = realpathSync(folder);
  const found: string[] = [];
  for (const name of above.includes(real) ? [] : names) {
    if (name.startsWith('.') || name === 'node_modules') continue;
    const path = join(folder, name);
    if (!isFolder(path) || (await isSaleaeFolder(path))) found.push(path);
    else if (depth > 1) for (const file of await filesIn(path, depth - 1, [...above, real])) found.push(file);
  }
  return found;
}

async function inFolder(folder: string, remark?: Remark): Promise<string[]> {
  const all = await filesIn(folder, Number.POSITIVE_INFINITY);
  const isOther = (path: string): boolean => NO_CAPTURE.test(basename(path));
  const others = all.filter(isOther);
  const kinds = [...new Set(others.map((path) => extname(path) || basename(path)))];
  if (others.length > 0) remark?.(`${folder}: passed over ${plural(others.length, 'file')} by name (${listed(kinds)})`);
  return all.filter((path) => !isOther(path));
}

async function matching(pattern: string): Promise<string[]> {
  const { base, glob } = globs().scan(pattern);
  const matches = globs()(glob);
  const root = base || '.';
  const depth = glob.includes('**') ? Number.POSITIVE_INFINITY : glob.split('/').length;
  const prefix = join(root, 'x').length - 1;
  return isFolder(root) ? (await filesIn(root, depth)).filter((path) => matches(withSlashes(path.slice(prefix)))) : [];
}

async function expand(name: string, { ignore = [], onRemark }: Search): Promise<string[]> {
  const folder = isFolder(name) && !(await isSaleaeFolder(name));
  if (!folder && (name === '-' || existsSync(name) || !WILDCARD.test(name))) return [name];
  const ignored = new Set(ignore.map((path) => resolve(path)));
  const found = (await (folder ? inFolder(name, onRemark) : matching(name))).filter(
    (path) => !ignored.has(resolve(path)),
  );
  if (found.length > 0) return found;
  const cause = folder ? 'the folder holds no capture' : 'no file matches this pattern';
  throw new InputError({ place: name, cause, remedy: 'Check the path, and that the captures were made.' });
}

/** The captures that some files, folders and patterns name, each once. A folder or pattern that names none is an error. */
export async function findCaptures(names: readonly string[], search: Search = {}): Promise<string[]> {
  const byPath = new Map<string, string>();
  for (const name of names) {
    for (const file of await expand(name, search)) if (!byPath.has(resolve(file))) byPath.set(resolve(file), file);
  }
  return shareOf([...byPath.values()], search);
}

/** The files that fall to the search's shard, or all if it has none. */
export function shareOf(files: string[], { shard, onRemark }: Search): string[] {
  if (!shard) return files;
  const { index, count } = shard;
  const dealt = files.toSorted().filter((_, position) => position % count === index - 1);
  if (dealt.length === 0) {
    const verb = files.length === 1 ? 'is' : 'are';
    onRemark?.(`shard ${index}/${count} is empty: there ${verb} only ${plural(files.length, 'capture')}`);
  }
  return dealt;
}
