/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

/** Mulberry32. Each case has its own stream, so that one can be repeated alone. */
export function randomOf(seed: number, index: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

export const pick = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];

const NUMBERS = [
  ...'0 -1 1 2 33 65 255 65536 2147483648 4294967296 9007199254740993 1e308 1e999 1e-320 -0 0.0 NaN 0x10'.split(' '),
  '',
  '9'.repeat(400),
];
const WORDS = [
  ...'$end $var $scope $upscope $comment $dumpoff $dumpon # b r x z , ; " [ ] [0:0] [99999999:0] = . e __proto__'
    .split(' ')
    .flatMap((word) => [word, ` ${word} `]),
  ...['\n', '\r', '\t', '\0', '\xff', '\xef\xbb\xbf'],
];
const FIELDS = [
  ...[0, 1, 0x7fffffff, 0xffffffff].map((value) => Uint32Array.of(value)),
  ...[0n, 1n << 40n, (1n << 64n) - 1n].map((value) => BigUint64Array.of(value)),
  ...[Number.NaN, Number.POSITIVE_INFINITY, -1, 1e300, 1e-300].map((value) => Float64Array.of(value)),
].map(({ buffer }) => Buffer.from(buffer).toString('latin1'));

const spliced = (text: string, at: number, length: number, added = ''): string =>
  text.slice(0, at) + added + text.slice(at + length);

function nextReplaced(text: string, at: number, pattern: RegExp, by: (found: string) => string): string {
  return text.slice(0, at) + text.slice(at).replace(pattern, by);
}

const overwritten = (text: string, at: number, by: string): string => spliced(text, at, by.length, by);

/** Each works on bytes as Latin-1. */
const MUTATIONS: readonly ((text: string, at: number, random: Random) => string)[] = [
  (text, at) => text.slice(0, at),
  (text, at, random) => overwritten(text, at, String.fromCharCode(text.charCodeAt(at) ^ (1 << random(8)))),
  (text, at, random) => overwritten(text, at, String.fromCharCode(random(256))),
  (text, at, random) => overwritten(text, at, '\0'.repeat(1 + random(64))),
  (text, at, random) => overwritten(text, at & ~3, pick(random, FIELDS)),
  (text, at, random) => spliced(text, at, 1 + random(1 << random(9))),
  (text, at, random) => spliced(text, at, 0, pick(random, WORDS)),
  (text, at, random) => spliced(text, at, 0, text.slice(random(text.length)).slice(0, random(200))),
  (text, at, random) => spliced(text, at, 0, text.slice(at, at + 1 + random(12)).repeat(random(2000))),
  (text, at, random) => nextReplaced(text, at, /\d+(?:\.\d+)?/, () => pick(random, NUMBERS)),
  (text, at, random) => nextReplaced(text, at, /\d+/, (digits) => digits + '0'.repeat(1 + random(20))),
  (text, at, random) => nextReplaced(text, at, /\n[^\n]*/, (line) => line.repeat(2 * random(2))),
  (text, at) => nextReplaced(text, at, /\b[01]\b/, (bit) => (bit === '0' ? '1' : '0')),
];

/** One to three mutations. Headers and the last row have most of the logic, so they get more than their share. */
export function mutated(bytes: Uint8Array, random: Random): Buffer {
  let text = Buffer.from(bytes).toString('latin1');
  for (let left = pick(random, [1, 1, 2, 3]); left > 0; left--) {
    const near = (reach: number): number => random(Math.min(reach, text.length));
    const at = pick(random, [near(64), near(600), text.length - near(80), near(text.length), near(text.length)]);
    text = pick(random, MUTATIONS)(text, at, random);
  }
  return Buffer.from(text, 'latin1');
}
