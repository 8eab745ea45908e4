import type { Channel } from './capture.js';

const RANGE = /^(.+?)\s*[[<(](-?\d+)(?::|\.\.)(-?\d+)[\]>)]$/;
const INDEX = /\[(-?\d+)\]$/;

/** The width that a name such as `AD[31:0]` states. */
export function statedWidth(label: string): number | undefined {
  const range = RANGE.exec(label);
  return range ? Math.abs(Number(range[2]) - Number(range[3])) + 1 : undefined;
}

function splitRange(label: string, width: number): Pick<Channel, 'leaf' | 'left' | 'right'> {
  const range = RANGE.exec(label);
  if (range && statedWidth(label) === width) {
    const [left, right] = [Number(range[2]), Number(range[3])];
    return { leaf: width === 1 && left !== 0 ? `${range[1]}[${left}]` : range[1], left, right };
  }
  const index = width === 1 ? Number(INDEX.exec(label)?.[1] ?? 0) : 0;
  return { leaf: label, left: index + width - 1, right: index };
}

/** A channel from its label as the file writes it, which may end in a range or an index. */
export function channelOf(label: string, kind: Channel['kind'], width: number, net: number, scope = ''): Channel {
  const { leaf, left, right } = splitRange(label, width);
  return { name: scope ? `${scope}.${leaf}` : leaf, scope, leaf, kind, width, left, right, net };
}
