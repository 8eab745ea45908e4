import { DelayedCycles } from './delayed.js';
import type { Direction } from './direction.js';
import { PostedWrites } from './posted.js';

/** All that is on its way in one direction. */
export interface Path {
  readonly way: Direction;
  readonly posted: PostedWrites;
  readonly delayed: DelayedCycles;
}

export function pathOf(way: Direction): Path {
  const posted = new PostedWrites(way);
  return { way, posted, delayed: new DelayedCycles(way, posted) };
}
