import type { Channel } from '../capture/capture.js';

/** A channel's name, taken apart. */
export interface ParsedName {
  /** The file's scopes. */
  readonly scope: readonly string[];
  /** Those, and then any instance path inside the leaf. */
  readonly path: readonly string[];
  /** The words of the signal's own name, in lower case, joined by `_`. */
  readonly words: string;
}

/** A channel's name read as one of a role's usual names. */
export interface Reading {
  /** The words that say whose signal it is: `pci`, `tar0`. */
  readonly qualifiers: readonly string[];
  /** A bit's number, or an instance's. */
  readonly number: number | undefined;
  /** How far it is from the wire itself, by `SIDES`. */
  readonly side: number;
}

/** An input sees the whole wire; an output is only one device's share of it. */
const SIDES: ReadonlyMap<string, number> = new Map(
  [
    ['n', 'l', 'bar'],
    ['io', 'inout', 'pad', 'pin', 'bus', 'line', 'wire', 'net', 'sig', 'iobuf'],
    ['i', 'in', 'ni', 'input', 'rx', 'ibuf'],
    ['o', 'out', 'no', 'output', 'tx', 'obuf'],
  ].flatMap((words, side) => words.map((word): [string, number] => [word, side])),
);

/** Words for a signal that is about the wire but is not the wire. */
const DERIVED = /^(oe|oen|oeb|en|ena|enable|dir|tri|next|nxt|prev|last|old|cnt|count|num|is|has)$/;

/** The name of a package pin or a probe, as in `SCL/PB2`. */
const PIN_LABEL = /^(p[a-z]|gpio|io|mfunc|ch)\d+$/i;

export const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/(i2c|p2c)(?=[a-z])/gi, '$1_')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);

export function parseName(channel: Channel): ParsedName {
  const scope = channel.scope.split('.').filter(Boolean);
  const pieces = channel.leaf
    .replace(/c\/(be)/i, 'c$1')
    .split(/[/|:.]/)
    .filter(Boolean);
  if (pieces.length === 2 && PIN_LABEL.test(pieces[1])) pieces.reverse();
  const words = wordsOf(pieces.pop() ?? '').join('_');
  return { scope, path: [...scope, ...pieces], words };
}

const BEFORE = /^(?:(.*)_)?n?$/;
const AFTER = /^n?(\d*)n?(?:_(.*))?$/;

/** Where `usual` ends if it is spelt from `start` on, or -1. */
function endOfSpelling(usual: string, words: string, start: number): number {
  let at = start;
  for (const letter of usual) {
    // `DEV_SEL` is DEVSEL, but `A_D` is socket A's data and not AD.
    if (words[at] === '_' && letter !== '_' && usual.length > 2) at++;
    if (words[at++] !== letter) return -1;
  }
  return at;
}

/** What stands around the last spelling of `usual`. A pattern for each name would be shorter, but slow to compile. */
function surroundings(usual: string, words: string): { before?: string; digits: string; after?: string } | undefined {
  for (let start = words.length - usual.length; start >= 0; start--) {
    const end = words[start] === usual[0] ? endOfSpelling(usual, words, start) : -1;
    const before = end >= 0 && BEFORE.exec(words.slice(0, start));
    const after = before && AFTER.exec(words.slice(end));
    if (after && !(after[1] && /\d$/.test(usual))) return { before: before[1], digits: after[1], after: after[2] };
  }
  return undefined;
}

/** Makes a function that reads names as `usual`, with whatever marks, numbers and prefixes surround it. */
export function readerOf(usual: string, prefixes: readonly string[]): (name: ParsedName) => Reading | undefined {
  return ({ words }) => {
    const found = surroundings(usual, words);
    if (!found) return undefined;
    const qualifiers: string[] = [];
    let number = found.digits ? Number(found.digits) : undefined;
    let side = 0;
    for (const word of found.before?.split('_') ?? []) {
      if (DERIVED.test(word)) return undefined;
      if (SIDES.has(word)) side = Math.max(side, SIDES.get(word) ?? 0);
      else qualifiers.push(word);
    }
    for (const word of found.after?.split('_') ?? []) {
      if (SIDES.has(word) || word === 'b') side = Math.max(side, SIDES.get(word) ?? 0);
      else if (prefixes.includes(word)) qualifiers.push(word);
      else if (/^\d+n?$/.test(word)) {
        if (number !== undefined) qualifiers.push(String(number));
        number = Number.parseInt(word, 10);
      } else return undefined;
    }
    return { qualifiers, number, side };
  };
}
