/** True, false, or undefined where the capture cannot tell. */
export type Truth = boolean | undefined;

/** A number as a rule writes it: `140`, `0x8C` or `8Ch`. */
export function readNumber(given: unknown): bigint | undefined {
  if (typeof given === 'number') return Number.isSafeInteger(given) && given >= 0 ? BigInt(given) : undefined;
  if (typeof given !== 'string') return undefined;
  const text = given.trim().replaceAll('_', '');
  if (/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) return BigInt(text);
  return /^[\da-f]+h$/i.test(text) ? BigInt(`0x${text.slice(0, -1)}`) : undefined;
}

/** A number as a record holds it. Its unknown bits are 0 in `value`. */
function digitsOf(held: unknown): { value: bigint; unknown: bigint } {
  if (typeof held === 'number') return { value: BigInt(Math.round(held)), unknown: 0n };
  const digits = String(held).replace(/^0x/, '');
  if (!digits.includes('x')) return { value: BigInt(`0x${digits}`), unknown: 0n };
  const unknown = digits.replace(/./g, (digit) => (digit === 'x' ? 'f' : '0'));
  return { value: BigInt(`0x${digits.replaceAll('x', '0')}`), unknown: BigInt(`0x${unknown}`) };
}

export function equalsUnder(held: unknown, mask: bigint, wanted: bigint): Truth {
  const { value, unknown } = digitsOf(held);
  if ((value ^ wanted) & mask & ~unknown) return false;
  return unknown & mask ? undefined : true;
}

export function liesIn(held: unknown, from: bigint, to: bigint): Truth {
  const { value: least, unknown } = digitsOf(held);
  const most = least | unknown;
  if (most < from || least > to) return false;
  return least >= from && most <= to ? true : undefined;
}

export const negated = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

export function some<T>(items: readonly T[], test: (item: T) => Truth): Truth {
  let truth: Truth = false;
  for (const item of items) {
    const result = test(item);
    if (result) return true;
    if (result === undefined) truth = undefined;
  }
  return truth;
}

export const every = <T>(items: readonly T[], test: (item: T) => Truth): Truth =>
  negated(some(items, (item) => negated(test(item))));

export const both = (a: Truth, b: Truth): Truth => (a === false || b === false ? false : a && b);
