import type { Pinout } from './pins.js';

export type Socket = 'a' | 'b';

/** The buses that share a socket's connector, by the stem of their names. */
export type Meaning = 'cardbus' | 'pccard';

/** One signal pin of the 68-pin connector. */
export interface ConnectorPin {
  readonly number: number;
  /** The data manual's names. Those after the first apply to I/O cards. */
  readonly names: Readonly<Record<Meaning, readonly string[]>>;
}

/** Pin, CardBus name, 16-bit names. The pins left out carry ground, VCC and VPP. */
const TABLE = `
   2 CAD0 D3         3 CAD1 D4         4 CAD3 D5         5 CAD5 D6         6 CAD7 D7         7 CC/BE0# CE1#
   8 CAD9 A10        9 CAD11 OE#      10 CAD12 A11      11 CAD14 A9       12 CC/BE1# A8     13 CPAR A13
  14 CPERR# A14     15 CGNT# WE#      16 CINT# READY,IREQ#                19 CCLK A16       20 CIRDY# A15
  21 CC/BE2# A12    22 CAD18 A7       23 CAD20 A6       24 CAD21 A5       25 CAD22 A4       26 CAD23 A3
  27 CAD24 A2       28 CAD25 A1       29 CAD26 A0       30 CAD27 D0       31 CAD29 D1       32 RSVD D2
  33 CCLKRUN# WP,IOIS16#              36 CCD1# CD1#     37 CAD2 D11       38 CAD4 D12       39 CAD6 D13
  40 RSVD D14       41 CAD8 D15       42 CAD10 CE2#     43 CVS1 VS1#      44 CAD13 IORD#    45 CAD15 IOWR#
  46 CAD16 A17      47 RSVD A18       48 CBLOCK# A19    49 CSTOP# A20     50 CDEVSEL# A21   53 CTRDY# A22
  54 CFRAME# A23    55 CAD17 A24      56 CAD19 A25      57 CVS2 VS2#      58 CRST# RESET    59 CSERR# WAIT#
  60 CREQ# INPACK#  61 CC/BE3# REG#   62 CAUDIO BVD2,SPKR#                63 CSTSCHG BVD1,STSCHG#,RI#
  64 CAD28 D8       65 CAD30 D9       66 CAD31 D10      67 CCD2# CD2#`;

export const LAST_PIN = 68;

export const CONNECTOR: readonly ConnectorPin[] = [...TABLE.matchAll(/(\d+) (\S+) (\S+)/g)].map(
  ([, number, cardbus, pccard]) => ({
    number: Number(number),
    names: { cardbus: [cardbus], pccard: pccard.split(',') },
  }),
);

/** `CC/BE0#` as `ccbe0`. */
export const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

const ODD_ROLES: Readonly<Record<string, string>> = { cblock: 'lock', wp: 'iois16' };

/** The role and bit that a pin has on one of its buses. */
export function roleOn(meaning: Meaning, pin: ConnectorPin): { role: string; bit: number } {
  const name = plain(pin.names[meaning][0]);
  const [, stem = name, bit = 0] = /^(cad|ccbe|a|d)(\d+)$/.exec(name) ?? [];
  return { role: ODD_ROLES[stem] ?? (meaning === 'cardbus' ? stem.slice(1) : stem), bit: Number(bit) };
}

let pinOfRole: Map<string, number> | undefined;

function pinsOfRoles(): Map<string, number> {
  const pins = new Map<string, number>();
  for (const pin of CONNECTOR) {
    for (const meaning of ['cardbus', 'pccard'] as const) {
      const { role, bit } = roleOn(meaning, pin);
      pins.set(`${meaning}.${role}[${bit}]`, pin.number);
    }
  }
  return pins;
}

/** Names the contact behind one bit of a full role (`pccard-a.d`), alike for both its meanings. */
export function contactOf(fullRole: string, bit: number): string | undefined {
  const match = /^(cardbus|pccard)-([ab])\.(.+)$/.exec(fullRole);
  if (!match) return undefined;
  const [, meaning, socket, role] = match;
  pinOfRole ??= pinsOfRoles();
  const number = pinOfRole.get(`${meaning}.${role}[${bit}]`);
  return number === undefined ? undefined : `${socket}${number}`;
}

export const meaningOf = ({ bus }: Pinout): Meaning | undefined =>
  /^(cardbus|pccard)-[ab]$/.exec(bus)?.[1] as Meaning | undefined;
