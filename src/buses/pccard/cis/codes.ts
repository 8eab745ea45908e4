// Tuple codes of the PC Card Standard's metaformat, as Linux's cistpl.h lists them.
import { hex } from '../../../common/text.js';

export type CisSpace = 'attribute' | 'common';

export const CODE = {
  NULL: 0x00,
  DEVICE: 0x01,
  LONGLINK_CB: 0x02,
  INDIRECT: 0x03,
  CONFIG_CB: 0x04,
  CFTABLE_ENTRY_CB: 0x05,
  LONGLINK_MFC: 0x06,
  BAR: 0x07,
  PWR_MGMNT: 0x08,
  EXTDEVICE: 0x09,
  CHECKSUM: 0x10,
  LONGLINK_A: 0x11,
  LONGLINK_C: 0x12,
  LINKTARGET: 0x13,
  NO_LINK: 0x14,
  VERS_1: 0x15,
  ALTSTR: 0x16,
  DEVICE_A: 0x17,
  JEDEC_C: 0x18,
  JEDEC_A: 0x19,
  CONFIG: 0x1a,
  CFTABLE_ENTRY: 0x1b,
  DEVICE_OC: 0x1c,
  DEVICE_OA: 0x1d,
  DEVICE_GEO: 0x1e,
  DEVICE_GEO_A: 0x1f,
  MANFID: 0x20,
  FUNCID: 0x21,
  FUNCE: 0x22,
  SWIL: 0x23,
  VERS_2: 0x40,
  FORMAT: 0x41,
  GEOMETRY: 0x42,
  BYTEORDER: 0x43,
  DATE: 0x44,
  BATTERY: 0x45,
  ORG: 0x46,
  FORMAT_A: 0x47,
  SPCL: 0x90,
  END: 0xff,
} as const;

/** In place of a length, it makes its tuple the chain's last. */
export const LAST_LINK = 0xff;

/** What a LINKTARGET's body begins with: "CIS". */
export const SIGNATURE: readonly number[] = [0x43, 0x49, 0x53];

const KNOWN: ReadonlyMap<number, string> = new Map(Object.entries(CODE).map(([name, code]) => [code, name]));

const NAMES: readonly string[] = Array.from(
  { length: 256 },
  (_, code) => KNOWN.get(code) ?? `${code >= 0x80 && code < 0x90 ? 'VENDOR' : 'UNKNOWN'}_${hex(code, 2)}`,
);

export const tupleName = (code: number): string => NAMES[code];

export const isKnownCode = (code: number): boolean => KNOWN.has(code);

/** Attribute memory has a byte at every even address only. */
export const strideOf = (space: CisSpace): number => (space === 'attribute' ? 2 : 1);
