import { ChainWalk, type CisTuple, hexBytes } from './chain.js';
import { CODE } from './codes.js';
import { type CisEntry, hexAddress } from './entry.js';
import type { CisExtension } from './extensions.js';
import type { CisFields } from './fields.js';
import type { CisImage } from './image.js';

export interface CisFunction {
  readonly id: number | null;
  readonly name: string | null;
  readonly configBase: string | null;
  readonly extensions: readonly CisExtension[];
  readonly entries: readonly CisEntry[];
}

/** A card's Card Information Structure. Null stands for what the card does not state, or the host did not read. */
export interface Cis {
  readonly source: CisImage['source'];
  /** Every chain was followed to its end, and every byte of every tuple is known. */
  readonly complete: boolean;
  /** VERS_1's, less empty ones at the end. A last null stands for a rest that is unknown. */
  readonly strings: readonly (string | null)[];
  readonly manufacturer: string | null;
  readonly card: string | null;
  readonly functions: readonly CisFunction[];
  readonly tuples: readonly CisTuple[];
  /** Runs of attribute bytes that the host read, but that lie in no tuple that could be placed. */
  readonly unplaced: readonly { readonly address: string; readonly bytes: string }[];
  readonly remarks: readonly string[];
}

function all<K extends keyof CisFields>(tuples: readonly CisTuple[], key: K): NonNullable<CisFields[K]>[] {
  return tuples.map(({ fields }) => fields[key]).filter((value) => value !== undefined);
}

const describeFunction = (tuples: readonly CisTuple[]): CisFunction => ({
  id: all(tuples, 'functionId').at(0) ?? null,
  name: all(tuples, 'functionName').at(0) ?? null,
  configBase: all(tuples, 'configBase').at(0) ?? null,
  extensions: all(tuples, 'extension'),
  entries: all(tuples, 'entry'),
});

function productStrings(tuples: readonly CisTuple[]): (string | null)[] {
  const tuple = tuples.find(({ code }) => code === CODE.VERS_1);
  const strings = tuple?.fields.strings ?? [];
  if (tuple && !tuple.complete) return [...strings, null];
  return strings.slice(0, strings.findLastIndex((text) => text !== '') + 1);
}

function unplacedRuns({ bytes: { attribute } }: CisImage, covered: ReadonlySet<number>): Cis['unplaced'] {
  const runs: { start: number; bytes: number[] }[] = [];
  for (const [address, byte] of [...attribute].sort(([a], [b]) => a - b)) {
    if (covered.has(address)) continue;
    const run = runs.at(-1);
    if (run && address === run.start + 2 * run.bytes.length) run.bytes.push(byte);
    else runs.push({ start: address, bytes: [byte] });
  }
  return runs.map(({ start, bytes }) => ({ address: hexAddress(start), bytes: hexBytes(bytes) }));
}

/** Decodes an image. Whatever is wrong with it becomes a remark. */
export function parseCis(image: CisImage): Cis {
  const { tuples, remarks, functionCount, covered, whole } = new ChainWalk(image);
  const isEmpty = tuples.every(({ code }) => code === CODE.END);
  if (isEmpty && whole) remarks.push('the chain ends before its first tuple: the card has no CIS, or was not ready');
  const owners = functionCount > 0 ? [...Array(functionCount).keys()] : [null];
  return {
    source: image.source,
    complete: whole && !tuples.some(({ body }) => body.includes('xx')),
    strings: productStrings(tuples),
    manufacturer: all(tuples, 'manufacturer').at(0) ?? null,
    card: all(tuples, 'card').at(0) ?? null,
    functions: isEmpty ? [] : owners.map((owner) => describeFunction(tuples.filter((each) => each.function === owner))),
    tuples,
    unplaced: image.source === 'capture' ? unplacedRuns(image, covered) : [],
    remarks,
  };
}
