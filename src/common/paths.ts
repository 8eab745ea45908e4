import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, resolve, sep } from 'node:path';
import type picomatch from 'picomatch';

/** Loaded on first use: most runs name their files outright. */
export const globs = (): typeof picomatch => createRequire(import.meta.url)('picomatch');

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Text that stands for itself within a pattern. */
export const literal = (path: string): string => withSlashes(path).replace(/[*?[\]{}()!+@|\\]/g, '\\$&');

/** A pattern with no slash is held against the file's name, and any other against its path from the current folder. */
export function matchesPath(pattern: string, file: string): boolean {
  if (!pattern.includes('/')) return globs().isMatch(withSlashes(file), pattern, { dot: true, basename: true });
  return globs().isMatch(withSlashes(resolve(file)), anchored(pattern, '.'), { dot: true });
}

/** The same pattern, made independent of the current folder: its path starts at `folder`. */
export function anchored(pattern: string, folder: string): string {
  if (!pattern.includes('/') || isAbsolute(pattern)) return pattern;
  const [climb] = /^(?:\.\.?\/)*/.exec(pattern) as RegExpExecArray;
  return `${literal(resolve(folder, climb)).replace(/\/$/, '')}/${pattern.slice(climb.length)}`;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
