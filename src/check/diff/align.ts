import { hashOf, matches, type Step, sameTarget } from './step.js';

/** What is left to compare of one lane. */
export interface Steps {
  readonly length: number;
  at(index: number): Step;
}

/** How many steps of each side come before a place where the two agree. */
export type Anchor = readonly [good: number, bad: number];

/** So many steps in a row must match to count as agreement. */
const CONFIRMING = 3;
const NEAR = 32;
const SCORED_STEPS = 256;
const MOST_CANDIDATES = 64;
const MOST_CELLS = 1 << 16;

function agreeAt(good: Steps, bad: Steps, i: number, j: number): boolean {
  const length = Math.min(CONFIRMING, good.length - i, bad.length - j);
  for (let n = 0; n < length; n++) if (!matches(good.at(i + n), bad.at(j + n))) return false;
  return length > 0;
}

function nearAnchor(good: Steps, bad: Steps, from: Anchor, reach: number): Anchor | undefined {
  for (let distance = 0; distance <= reach; distance++) {
    for (let n = 0; n <= distance; n++) {
      // The most even split first: a changed step is likelier than a lost and an added one.
      const skipped = (distance >> 1) + (n % 2 ? (n + 1) / 2 : -n / 2);
      const [i, j] = [from[0] + skipped, from[1] + distance - skipped];
      if (agreeAt(good, bad, i, j)) return [i, j];
    }
  }
  return undefined;
}

/** Places where one side's next step is found in the other. No hash is used, so probes may differ. */
function* slides(good: Steps, bad: Steps, reach: number): Generator<Anchor> {
  for (let n = 0; n < Math.min(reach, Math.max(good.length, bad.length)); n++) {
    if (agreeAt(good, bad, n, 0)) yield [n, 0];
    if (n > 0 && agreeAt(good, bad, 0, n)) yield [0, n];
  }
}

function hashedAnchor(good: Steps, bad: Steps, reach: number): Anchor | undefined {
  const keyAt = (steps: Steps, n: number): number =>
    hashOf(steps.at(n)) ^ Math.imul(hashOf(steps.at(n + 1)), 31) ^ Math.imul(hashOf(steps.at(n + 2)), 961);
  const places = new Map<number, number>();
  for (let j = Math.min(reach, bad.length - CONFIRMING); j >= 0; j--) places.set(keyAt(bad, j), j);
  let best: Anchor | undefined;
  for (let i = 0; i <= Math.min(reach, good.length - CONFIRMING); i++) {
    const j = places.get(keyAt(good, i));
    if (j !== undefined && (!best || i + j < best[0] + best[1]) && agreeAt(good, bad, i, j)) best = [i, j];
  }
  return best;
}

/** The nearest place where the two agree again. */
export function nextAnchor(good: Steps, bad: Steps): Anchor | undefined {
  let found = nearAnchor(good, bad, [0, 0], NEAR);
  for (let reach = 8 * NEAR; !found && reach < 8 * Math.max(good.length, bad.length); reach *= 8) {
    const [slid] = slides(good, bad, reach);
    const hashed = hashedAnchor(good, bad, reach);
    found = slid && hashed && hashed[0] + hashed[1] < slid[0] + slid[1] ? hashed : (slid ?? hashed);
  }
  return found;
}

/** How many steps match from here on, past small differences. */
function score(good: Steps, bad: Steps, from: Anchor): number {
  let [at, total]: [Anchor | undefined, number] = [from, 0];
  for (let n = 0; at && n < SCORED_STEPS && at[0] < good.length && at[1] < bad.length; n++) {
    const same: boolean = matches(good.at(at[0]), bad.at(at[1]));
    if (same) total++;
    at = same ? [at[0] + 1, at[1] + 1] : nearAnchor(good, bad, at, 2 * CONFIRMING);
  }
  return total;
}

/** How many steps one side has before the other's window opens. */
export function leadIn(good: Steps, bad: Steps): Anchor {
  const candidates = [nextAnchor(good, bad)];
  for (const anchor of slides(good, bad, Number.POSITIVE_INFINITY)) {
    if (candidates.push(anchor) > MOST_CANDIDATES) break;
  }
  // A step or two in common at opposite ends is chance, and no overlap.
  let most = Math.min(CONFIRMING, good.length, bad.length) - 1;
  let best: Anchor = [0, 0];
  for (const anchor of candidates) {
    const total = anchor ? score(good, bad, anchor) : 0;
    if (anchor && total > most) [best, most] = [anchor, total];
  }
  // The two may begin together, and part too soon to count as agreeing.
  const moves = Math.abs(best[0] - best[1]) <= NEAR ? pairUp(good, bad, best) : [];
  if (moves.includes('pair')) {
    const leading = moves.slice(0, moves.indexOf('pair'));
    const inGood = leading.filter((move) => move === 'good').length;
    best = [inGood, leading.length - inGood];
  }
  const shared = Math.min(...best);
  return [best[0] - shared, best[1] - shared];
}

export type Move = 'pair' | 'good' | 'bad';

function worth(a: Step, b: Step): number {
  if (matches(a, b)) return 4;
  if (!sameTarget(a, b)) return Number.NEGATIVE_INFINITY;
  return a.waiting || b.waiting ? 1 : 3;
}

/** The best pairing of the steps before an anchor. Too long a stretch is paired in order, as far as that goes. */
export function pairUp(good: Steps, bad: Steps, [rows, columns]: Anchor): Move[] {
  const width = columns + 1;
  const best = rows * columns <= MOST_CELLS ? new Int32Array((rows + 1) * width) : undefined;
  const paired = (i: number, j: number): number =>
    worth(good.at(i), bad.at(j)) + (best?.[(i + 1) * width + j + 1] ?? 0);
  for (let i = rows - 1; best && i >= 0; i--) {
    for (let j = columns - 1; j >= 0; j--) {
      best[i * width + j] = Math.max(paired(i, j), best[(i + 1) * width + j], best[i * width + j + 1]);
    }
  }
  const moves: Move[] = [];
  for (let [i, j] = [0, 0]; i < rows || j < columns; ) {
    const here = best?.[i * width + j] ?? 0;
    let move: Move = i < rows ? 'good' : 'bad';
    if (i < rows && j < columns) {
      if (paired(i, j) >= here) move = 'pair';
      else if (best ? best[(i + 1) * width + j] < here : columns - j > rows - i) move = 'bad';
    }
    moves.push(move);
    if (move !== 'bad') i++;
    if (move !== 'good') j++;
  }
  return moves;
}
