import { attempt, type Bytes } from './body.js';
import { type CisSpace, CODE, LAST_LINK, strideOf, tupleName } from './codes.js';
import { type CisDevice, readDevices } from './devices.js';
import { IMPLIED_LINK, isLongLink, type Link, lacksSignature, readLinks, targetsOf } from './links.js';

/** Bounds on what a hostile chain or an endless capture can make the tracker hold. A real CIS has some hundred bytes. */
const MAX_BYTES = 8192;
const MAX_CHAINS = 32;
/** The attribute addresses that are kept even if no chain has reached them yet. */
const EARLY_ADDRESSES = 0x1000;
const LONGEST_TUPLE = 256;

interface Chain {
  readonly space: CisSpace;
  readonly start: number;
  /** The address of the tuple that is awaited. */
  next: number;
  ended: boolean;
  /** Nothing so far has replaced the link that a first chain implies. */
  impliesLink: boolean;
}

interface Placed {
  readonly code: number;
  readonly space: CisSpace;
  readonly address: number;
  /** The chain that it belongs to. */
  readonly chain: Chain;
  length?: number;
}

interface Memory {
  readonly bytes: Map<number, number>;
  readonly owners: Map<number, Placed>;
}

const emptyMemory = (): Memory => ({ bytes: new Map(), owners: new Map() });

/** The tuples whose bodies the tracker itself needs. */
const steers = (code: number): boolean => code === CODE.DEVICE || code === CODE.LINKTARGET || isLongLink(code);

/** Follows a host's reads along a card's tuple chains, in whatever order they come. */
export class CisTracker {
  private readonly memory: Record<CisSpace, Memory> = { attribute: emptyMemory(), common: emptyMemory() };
  private chains: Chain[] = [];
  private device: Placed | undefined = undefined;
  private speed: number | undefined = undefined;

  constructor() {
    this.restart();
  }

  /** Takes a byte that the card returned. */
  read(space: CisSpace, address: number, byte: number): void {
    if (space === 'attribute' && address % 2 !== 0) return;
    if (!this.isNearChain(space, address)) return;
    const { bytes, owners } = this.memory[space];
    const before = bytes.get(address);
    if (before === byte || (before === undefined && bytes.size >= MAX_BYTES)) return;
    bytes.set(address, byte);
    const owner = owners.get(address);
    if (owner && before !== undefined && (steers(owner.code) || address <= owner.address + strideOf(space))) {
      this.forgetAfter(space, address);
    } else if (owner) this.interpret(owner);
    // A chain that is found on the way is appended, and so advanced as well.
    for (const chain of this.chains) while (!chain.ended && this.advance(chain));
  }

  /** The name of the tuple that holds this address, as far as the reads so far show. */
  tupleAt(space: CisSpace, address: number): string | undefined {
    const owner = this.memory[space].owners.get(address);
    return owner && tupleName(owner.code);
  }

  /** In nanoseconds: the slowest device that DEVICE declares, once it has been read whole. */
  commonSpeed(): number | undefined {
    return this.speed;
  }

  /** Forgets the card. */
  reset(): void {
    this.memory.attribute.bytes.clear();
    this.memory.common.bytes.clear();
    this.restart();
  }

  /** Whether a byte here is, or may soon prove to be, part of the CIS. */
  isNearChain(space: CisSpace, address: number): boolean {
    if (space === 'attribute' && address < EARLY_ADDRESSES) return true;
    for (const chain of this.chains) {
      const reach = chain.next + (chain.ended ? 1 : LONGEST_TUPLE * strideOf(space));
      if (chain.space === space && address >= chain.start && address < reach) return true;
    }
    return false;
  }

  private restart(): void {
    this.memory.attribute.owners.clear();
    this.memory.common.owners.clear();
    this.chains = [{ space: 'attribute', start: 0, next: 0, ended: false, impliesLink: true }];
    this.device = undefined;
    this.speed = undefined;
  }

  /** A byte that shapes the chain has changed, so what was read beyond it may be another card's. */
  private forgetAfter(space: CisSpace, address: number): void {
    const { bytes } = this.memory[space];
    for (const known of bytes.keys()) if (known > address) bytes.delete(known);
    if (space === 'attribute') this.memory.common.bytes.clear();
    this.restart();
  }

  /** Places the awaited tuple, and returns whether the chain moved past it. */
  private advance(chain: Chain): boolean {
    const { space, next: address } = chain;
    const { bytes, owners } = this.memory[space];
    const stride = strideOf(space);
    const code = bytes.get(address);
    if (code === undefined) return false;
    const tuple = owners.get(address) ?? { code, space, address, chain };
    const needsTarget = address === chain.start && chain !== this.chains[0];
    if (needsTarget && code !== CODE.LINKTARGET) return false;
    if (tuple.chain !== chain || owners.size >= 4 * MAX_BYTES) return this.end(chain);
    owners.set(address, tuple);
    if (code === CODE.END) return this.end(chain);
    if (code === CODE.NULL) {
      chain.next += stride;
      return true;
    }
    if (code === CODE.NO_LINK || isLongLink(code)) chain.impliesLink = false;
    owners.set(address + stride, tuple);
    const length = bytes.get(address + stride);
    if (length === undefined) return false;
    chain.next += (length === LAST_LINK ? 1 : 2 + length) * stride;
    if (length === LAST_LINK) return this.end(chain);
    tuple.length = length;
    for (let at = address + 2 * stride; at < chain.next; at += stride) if (!owners.has(at)) owners.set(at, tuple);
    if (code === CODE.DEVICE) this.device ??= tuple;
    this.interpret(tuple);
    return true;
  }

  private end(chain: Chain): false {
    chain.ended = true;
    if (chain.impliesLink) this.follow(IMPLIED_LINK);
    return false;
  }

  private follow(link: Link): void {
    const { space } = link;
    for (const start of targetsOf(link)) {
      if (this.chains.length >= MAX_CHAINS) return;
      if (this.chains.some((chain) => chain.space === space && chain.start === start)) continue;
      this.chains.push({ space, start, next: start, ended: false, impliesLink: false });
    }
  }

  private interpret(tuple: Placed): void {
    const { code, space, address, chain, length } = tuple;
    if (length === undefined || !steers(code)) return;
    const { bytes } = this.memory[space];
    const body = Array.from({ length }, (_, index) => bytes.get(address + (2 + index) * strideOf(space)));
    if (tuple === this.device) this.speed = slowestDevice(body);
    else if (isLongLink(code)) {
      attempt(body, (reader) => {
        for (const link of readLinks(code, reader)) this.follow(link);
      });
    } else if (code === CODE.LINKTARGET && address === chain.start && lacksSignature(body)) chain.ended = true;
  }
}

function slowestDevice(body: Bytes): number | undefined {
  const devices: CisDevice[] = [];
  if (attempt(body, (reader) => readDevices(reader, devices))) return undefined;
  const speeds = devices.filter(({ type }) => type !== 'none').map(({ speedNs }) => speedNs ?? Number.NaN);
  const slowest = Math.max(...speeds);
  return slowest > 0 ? slowest : undefined;
}
