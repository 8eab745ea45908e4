import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Waiver } from '../check/gate/waiver.js';
import type { CheckOptions } from '../check/options.js';
import { anchored } from '../common/paths.js';
import type { Path, YamlFile } from './document.js';
import type { Section, WrittenWaiver } from './schema.js';

/** Where one value may stand for a list of one. */
export const listOf = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

export function patternAt(file: YamlFile, path: Path, pattern: string): string {
  if (pattern.startsWith('!')) file.refuse(path, 'a pattern cannot be negated', 'Name the captures that it is for.');
  if (pattern.endsWith('/'))
    file.refuse(path, `${pattern} matches no file`, `Write ${pattern}** for all that it holds.`);
  if (/\\[\w*]/.test(pattern) && !pattern.includes('/')) {
    file.refuse(path, 'a backslash does not part folders in a pattern', 'Use /, on Windows too.');
  }
  return anchored(pattern, dirname(file.name));
}

function waiverOf(file: YamlFile, path: Path, written: WrittenWaiver): Waiver {
  const { rule, time, reason } = written;
  const address =
    typeof written.address === 'number' ? { from: written.address, to: written.address } : written.address;
  for (const [key, range] of Object.entries({ time, address })) {
    if (!range) continue;
    const { from = -Infinity, to = Infinity } = range;
    if (from > to) file.refuse([...path, key], `this ${key} range ends before it starts`, 'Swap from and to.');
    if (to === Infinity && from === -Infinity) file.refuse([...path, key], `${key} is empty`, 'Give from, to or both.');
  }
  if (!(rule ?? written.file ?? time ?? address)) {
    file.refuse(path, 'this waiver would excuse every finding', 'Give it a rule, a file, a time or an address.');
  }
  const pattern = written.file && patternAt(file, [...path, 'file'], written.file);
  return { rule, file: pattern, time, address, reason: reason.trim(), place: file.placeOf(path) };
}

/** A section of a file as options, with its paths made independent of the current folder. */
export function optionsOf(file: YamlFile, path: Path, section: Section): CheckOptions {
  const { radix, require, waivers, initialState: dump, ...plain } = section;
  const initialState = dump && resolve(dirname(file.name), dump);
  if (initialState && !existsSync(initialState)) {
    file.refuse([...path, 'initialState'], `there is no file ${dump}`, 'Give its path from this file.');
  }
  return {
    ...plain,
    initialState,
    radix: typeof radix === 'string' ? { '*': radix } : radix,
    require: { rules: listOf(require?.rules), buses: listOf(require?.buses) },
    waivers: waivers?.map((waiver, index) => waiverOf(file, [...path, 'waivers', index], waiver)),
  };
}
