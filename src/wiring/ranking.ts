import type { Candidate, Place } from './candidates.js';
import { wordsOf } from './names.js';
import type { Pin, Pinout } from './pins.js';

/** A name this long (IDSEL, DEVSEL) means its role under any prefix. A shorter one may not: `pll_lock`. */
const DISTINCTIVE_LENGTH = 5;

/** `i2c1` is marked by `i2c`. */
export const marks = (pinout: Pinout, word: string): boolean =>
  pinout.prefixes.includes(word) ||
  pinout.prefixes.some((mark) => mark.length > 1 && mark === word.replace(/\d+$/, ''));

/** Its own qualifiers, and the words of the innermost scope. */
export const contextOf = (place: Place): string[] => [...place.qualifiers, ...wordsOf(place.path.at(-1) ?? '')];

export const isMarked = (pinout: Pinout, place: Place): boolean =>
  place.onSocket === true || contextOf(place).some((word) => marks(pinout, word));

function sharedDepth(a: readonly string[], b: readonly string[]): number {
  let depth = 0;
  while (depth < a.length && a[depth] === b[depth]) depth++;
  return depth;
}

const distance = (a: Place, b: Place): number => a.path.length + b.path.length - 2 * sharedDepth(a.path, b.path);
const sameOwner = (a: Place, b: Place): boolean => a.qualifiers.join() === b.qualifiers.join();
export const samePlace = (a: Place, b: Place): boolean => distance(a, b) === 0 && sameOwner(a, b);

/** Qualifiers that are neither the bus's nor the anchor's: `wb` in `wb_clk`. */
export const strangeWords = (candidate: Place, anchor: Place | undefined, pinout: Pinout): string[] =>
  candidate.qualifiers.filter((word) => !pinout.prefixes.includes(word) && !anchor?.qualifiers.includes(word));

/** Whether a candidate can be on the same bus as the anchor. */
export function belongs(candidate: Candidate, anchor: Place, pinout: Pinout, pin: Pin, required: boolean): boolean {
  const strange = strangeWords(candidate, anchor, pinout).length > 0;
  const visible = sharedDepth(candidate.scope, anchor.scope) === candidate.scope.length;
  const prefixed = candidate.qualifiers.some((word) => marks(pinout, word));
  // `i2c0_scl` and `i2c1_sda` are two buses' wires.
  const numbers = (place: Place): string => place.qualifiers.join().replace(/[ip]2c|\D/g, '');
  const stem = (place: Place): string => place.qualifiers.join().replace(/\d/g, '');
  const twin = stem(candidate) === stem(anchor) && numbers(candidate) !== numbers(anchor) && numbers(anchor) !== '';
  if (twin && numbers(candidate) !== '' && (prefixed || stem(anchor) === '')) return false;
  // Beside A_CE1#, a bare RESET is some other part's.
  if (candidate.common && anchor.onSocket && !candidate.onSocket && !required && !pin.width) return false;
  if (candidate.common) return !strange && (visible || prefixed);
  if (required || prefixed || candidate.usual.length >= DISTINCTIVE_LENGTH) return true;
  if (strange) return visible && pin.perDevice === true && anchor.qualifiers.length === 0;
  return visible || isMarked(pinout, candidate);
}

/** Lower is better, and earlier entries weigh more. */
export const rankBeside = (candidate: Candidate, anchor: Place, pinout: Pinout): number[] => [
  strangeWords(candidate, anchor, pinout).length > 0 ? 1 : 0,
  Number(candidate.common && !candidate.qualifiers.some((word) => marks(pinout, word))),
  distance(candidate, anchor),
  Number(!sameOwner(candidate, anchor) && !pinout.prefixes.some((mark) => candidate.usual.startsWith(mark))),
  candidate.side,
  Number(candidate.common),
  -candidate.wires.size,
  Number(candidate.analog),
  Number(!candidate.vector),
  Number(anchor.onSocket === true && !candidate.onSocket),
  Number(candidate.common && !candidate.exact),
];

function compare(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((value, index) => value !== b[index]);
  return differing < 0 ? 0 : a[differing] - b[differing];
}

/** The items that share the best rank, one for each identity. */
export function best<T>(items: readonly T[], rank: (item: T) => number[], identify: (item: T) => string): T[] {
  if (items.length < 2) return [...items];
  const ranked = items.map((item) => ({ item, rank: rank(item) })).sort((a, b) => compare(a.rank, b.rank));
  const winners = new Map<string, T>();
  for (const entry of ranked) {
    if (compare(entry.rank, ranked[0].rank) !== 0) break;
    if (!winners.has(identify(entry.item))) winners.set(identify(entry.item), entry.item);
  }
  return [...winners.values()];
}
