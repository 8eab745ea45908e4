/** Hexadecimal digits without a prefix; a digit with any bit set in `unknown` is `x`. */
export function hexDigits(value: number, digits: number, unknown = 0): string {
  let text = '';
  for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
    text += (unknown >>> shift) & 15 ? 'x' : '0123456789abcdef'[(value >>> shift) & 15];
  }
  return text;
}

export const hex = (value: number, digits: number, unknown = 0): string => `0x${hexDigits(value, digits, unknown)}`;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** `a, b and c` */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Two letters that changed places count as one edit. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap =
        i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? before[j - 1] + 1 : Number.POSITIVE_INFINITY;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j]), swap));
    }
    [before, row] = [row, next];
  }
  return row[b.length];
}

/** ` Did you mean …?` with the nearest valid name, or nothing if none is near. */
export function didYouMean(given: string, valid: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.max(2, given.length / 2);
  for (const name of valid) {
    const distance = editDistance(given.toLowerCase(), name.toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}
