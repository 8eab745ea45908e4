/** About 250,000 PCI clocks, which take some seconds and up to half a gigabyte. */
export const MOST_EDGES = 1_000_000;

export class TooLarge extends Error {}

let left = Number.POSITIVE_INFINITY;

/** Called wherever a drawing grows, so that no drawer needs to know how large its steps turn out. */
export function spend(edges: number): void {
  left -= edges;
  if (left < 0) throw new TooLarge();
}

/** Outside of this there is no limit. */
export function withinBudget<T>(draw: () => T): T {
  left = MOST_EDGES;
  try {
    return draw();
  } finally {
    left = Number.POSITIVE_INFINITY;
  }
}
