import { type Body, type Bytes, Halt } from './body.js';
import { type CisSpace, CODE, SIGNATURE } from './codes.js';

export interface Link {
  readonly space: CisSpace;
  readonly address: number;
}

/** Where the first chain goes on, if it has neither a long link nor NO_LINK. */
export const IMPLIED_LINK: Link = { space: 'common', address: 0 };

export const isLongLink = (code: number): boolean =>
  code === CODE.LONGLINK_A || code === CODE.LONGLINK_C || code === CODE.LONGLINK_MFC;

export function* readLinks(code: number, body: Body): Generator<Link> {
  if (code !== CODE.LONGLINK_MFC) {
    yield { space: code === CODE.LONGLINK_A ? 'attribute' : 'common', address: body.number(4) };
    return;
  }
  for (let count = body.byte(); count > 0; count--) {
    const space = body.byte();
    if (space > 1) throw new Halt('invalid', `a link names address space ${space}, which is neither 0 nor 1`);
    yield { space: space === 0 ? 'attribute' : 'common', address: body.number(4) };
  }
}

/** The addresses that a link may mean. In attribute memory some cards count addresses and others count bytes. */
export function targetsOf({ space, address }: Link): number[] {
  if (space === 'common' || address === 0) return [address];
  return address % 2 === 0 ? [address, 2 * address] : [2 * address];
}

/** Whether the bytes that are known of a LINKTARGET's body rule out its signature. */
export const lacksSignature = (body: Bytes): boolean =>
  body.length < SIGNATURE.length || SIGNATURE.some((byte, index) => (body[index] ?? byte) !== byte);
