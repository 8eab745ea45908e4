import { hexDigits } from '../../../common/text.js';
import { attempt, type Bytes, type Halt } from './body.js';
import { type CisSpace, CODE, LAST_LINK, strideOf, tupleName } from './codes.js';
import { hexAddress } from './entry.js';
import { type CisFields, DECODERS } from './fields.js';
import type { CisImage } from './image.js';
import { IMPLIED_LINK, isLongLink, type Link, lacksSignature } from './links.js';

export interface CisTuple {
  readonly name: string;
  readonly code: number;
  readonly space: CisSpace;
  /** Its address on the card. */
  readonly address: string;
  /** Its place among the space's bytes, as in a packed file. */
  readonly offset: number;
  /** The function whose chain holds it; null in the chain that is common to the card. */
  readonly function: number | null;
  /** Null if it has none, or the length was not read. */
  readonly length: number | null;
  /** In hexadecimal, with `xx` for a byte that is unknown. */
  readonly body: string;
  /** False if `fields` stops short of what the tuple should hold. */
  readonly complete: boolean;
  readonly fields: CisFields;
}

/** More than any card has, and few enough to print. */
const MAX_TUPLES = 4096;

export const hexBytes = (bytes: Bytes): string =>
  bytes.map((byte) => (byte === undefined ? 'xx' : hexDigits(byte, 2))).join(' ');

const placeOf = ({ space, address }: Link): string => `${space} ${hexAddress(address)}`;

const linksOf = (tuple: CisTuple | undefined): Link[] =>
  (tuple?.fields.links ?? []).map(({ space, address }) => ({ space, address: Number(address) }));

/** Follows every chain of an image, once. */
export class ChainWalk {
  readonly tuples: CisTuple[] = [];
  readonly remarks: string[] = [];
  /** How many functions LONGLINK_MFC names; 0 on a card with one chain. */
  readonly functionCount: number;
  /** The attribute addresses that the tuples cover. */
  readonly covered = new Set<number>();
  /** Every chain was followed to its end. */
  whole = true;
  private readonly visited = new Set<string>();
  private functionId: number | undefined;

  constructor(private readonly image: CisImage) {
    this.chain({ space: 'attribute', address: 0 }, null);
    const links = this.resolve(linksOf(this.tuples.findLast(({ code }) => code === CODE.LONGLINK_MFC)));
    this.functionCount = links.length;
    for (const [index, link] of links.entries()) {
      this.functionId = undefined;
      if (this.admits(link, `function ${index}'s link`)) this.chain(link, index);
    }
  }

  private byteAt({ space, address }: Link, index: number): number | undefined {
    return this.image.bytes[space].get(address + index * strideOf(space));
  }

  private bodyAt(place: Link, length: number): Bytes {
    return Array.from({ length }, (_, index) => this.byteAt(place, 2 + index));
  }

  private get missing(): string {
    return this.image.source === 'binary' ? 'the file does not hold' : 'the host never read';
  }

  private breakOff(remark: string): false {
    this.remarks.push(remark);
    this.whole = false;
    return false;
  }

  private isTarget(place: Link): boolean {
    return this.byteAt(place, 0) === CODE.LINKTARGET && !lacksSignature(this.bodyAt(place, this.byteAt(place, 1) ?? 3));
  }

  /** Links into attribute memory count addresses or bytes, but all in the same way: the one that finds more targets. */
  private resolve(links: readonly Link[]): readonly Link[] {
    const doubled = links.map((link) => ({ ...link, address: link.address * strideOf(link.space) }));
    const hits = (places: readonly Link[]): number => places.filter((place) => this.isTarget(place)).length;
    const isOdd = links.some(({ space, address }) => space === 'attribute' && address % 2 !== 0);
    return hits(doubled) + (isOdd ? 1 : 0) > hits(links) ? doubled : links;
  }

  private admits(link: Link, title: string): boolean {
    if (this.isTarget(link)) return true;
    const why = this.byteAt(link, 0) === undefined ? `which ${this.missing}` : 'where there is no LINKTARGET';
    return this.breakOff(`${title} leads to ${placeOf(link)}, ${why}`);
  }

  /** One function's tuples, through all their long links. */
  private chain(start: Link, owner: number | null): void {
    let next: Link | undefined = start;
    while (next) {
      const first = this.tuples.length;
      if (!this.run(next, owner)) return;
      next = this.continuation(this.tuples.slice(first), first === 0);
    }
  }

  private continuation(run: readonly CisTuple[], isFirst: boolean): Link | undefined {
    const last = run.findLast(({ code }) => code === CODE.LONGLINK_A || code === CODE.LONGLINK_C);
    if (last) {
      const [link] = this.resolve(linksOf(last));
      return link && this.admits(link, `${last.name} at ${last.space} ${last.address}`) ? link : undefined;
    }
    const isImplied = isFirst && !run.some(({ code }) => code === CODE.NO_LINK || isLongLink(code));
    return isImplied && this.isTarget(IMPLIED_LINK) ? IMPLIED_LINK : undefined;
  }

  /** Takes adjoining tuples, and returns whether it reached their end. */
  private run({ space, address: start }: Link, owner: number | null): boolean {
    for (let address = start; ; ) {
      const place: Link = { space, address };
      const where = placeOf(place);
      if (this.visited.has(where)) return this.breakOff(`the chain loops: it comes back to ${where}`);
      if (this.tuples.length >= MAX_TUPLES) return this.breakOff(`the chain has no end in ${MAX_TUPLES} tuples`);
      const code = this.byteAt(place, 0);
      if (code === undefined) return this.breakOff(`the chain breaks off at ${where}, which ${this.missing}`);
      this.visited.add(where);
      const isLone = code === CODE.NULL || code === CODE.END;
      const link = isLone ? undefined : this.byteAt(place, 1);
      const length = link === LAST_LINK ? undefined : link;
      const size = isLone ? 1 : 2 + (length ?? 0);
      if (space === 'attribute') for (let index = 0; index < size; index++) this.covered.add(address + 2 * index);
      if (code !== CODE.NULL) this.take(place, code, length, owner);
      if (code === CODE.END || link === LAST_LINK) return true;
      if (!isLone && length === undefined) {
        return this.breakOff(`the chain breaks off at ${where}: ${this.missing} the length of ${tupleName(code)}`);
      }
      address += size * strideOf(space);
    }
  }

  private take(place: Link, code: number, length: number | undefined, owner: number | null): void {
    const name = tupleName(code);
    const body = this.bodyAt(place, length ?? 0);
    const fields: CisFields = {};
    const decode = length === undefined ? undefined : DECODERS[code];
    const halt = decode && attempt(body, (reader) => decode(reader, fields, this.functionId));
    if (halt) this.explain(halt, `${name} at ${placeOf(place)}`, code);
    if (code === CODE.FUNCID) this.functionId = fields.functionId;
    this.tuples.push({
      name,
      code,
      space: place.space,
      address: hexAddress(place.address),
      offset: place.address / strideOf(place.space),
      function: owner,
      length: length ?? null,
      body: hexBytes(body),
      complete: !halt && (length !== undefined || code === CODE.END),
      fields,
    });
  }

  private explain({ kind, detail }: Halt, title: string, code: number): void {
    if (kind === 'short') this.remarks.push(`${title} is too short for what it announces`);
    if (kind === 'invalid') this.remarks.push(`${title} is malformed: ${detail}`);
    // Hosts skip the bodies that they have no use for, so that is worth a remark only where it hides a chain.
    if (isLongLink(code))
      this.breakOff(`${title} cannot be followed${kind === 'unread' ? `: ${this.missing} all of it` : ''}`);
  }
}
