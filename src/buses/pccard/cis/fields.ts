import { hex } from '../../../common/text.js';
import { type Body, flagsOf } from './body.js';
import { CODE } from './codes.js';
import { type CisDevice, readDevices } from './devices.js';
import { type CisEntry, hexAddress, readEntry } from './entry.js';
import { type CisExtension, readExtension } from './extensions.js';
import { readLinks } from './links.js';

/** What a tuple says. Each kind has a few of these, and lacks those that lie beyond a missing byte. */
export interface CisFields {
  conditions?: string[];
  devices?: CisDevice[];
  version?: string;
  strings?: string[];
  vendor?: string;
  info?: string;
  manufacturer?: string;
  card?: string;
  jedec?: { manufacturer: string; device: string }[];
  geometry?: Record<string, number>[];
  functionId?: number;
  functionName?: string;
  post?: boolean;
  rom?: boolean;
  extension?: CisExtension;
  lastIndex?: number;
  configBase?: string;
  registerMask?: string;
  entry?: CisEntry;
  links?: { space: 'attribute' | 'common'; address: string }[];
  signature?: string;
  checksum?: { offset: number; length: number; sum: string };
}

type Decoder = (body: Body, into: CisFields, functionId: number | undefined) => void;

const FUNCTIONS: readonly string[] = [
  ...['multifunction', 'memory', 'serial port', 'parallel port', 'fixed disk'],
  ...['video', 'network', 'AIMS', 'SCSI'],
];

const devices: Decoder = (body, into) => {
  into.devices = [];
  readDevices(body, into.devices);
};

const conditionalDevices: Decoder = (body, into) => {
  const conditions = body.byte();
  into.conditions = flagsOf(conditions, ['WAIT#', '3.3 V', 'low voltage']);
  body.skipExtensions(conditions);
  devices(body, into, undefined);
};

const strings: Decoder = (body, into) => {
  into.strings = [];
  while (!body.ended) into.strings.push(body.string());
};

const version1: Decoder = (body, into) => {
  into.version = body.list(2).join('.');
  strings(body, into, undefined);
};

const version2: Decoder = (body, into) => {
  into.version = String(body.byte());
  body.skip(8);
  into.vendor = body.string();
  into.info = body.string();
};

const identity: Decoder = (body, into) => {
  into.manufacturer = hex(body.number(2), 4);
  into.card = hex(body.number(2), 4);
};

const jedec: Decoder = (body, into) => {
  into.jedec = [];
  while (!body.ended) into.jedec.push({ manufacturer: hex(body.byte(), 2), device: hex(body.byte(), 2) });
};

const GEOMETRY: readonly string[] = ['busWidth', 'eraseBlock', 'readBlock', 'writeBlock', 'partition', 'interleave'];

const geometry: Decoder = (body, into) => {
  into.geometry = [];
  while (!body.ended) into.geometry.push(Object.fromEntries(GEOMETRY.map((name) => [name, 2 ** (body.byte() - 1)])));
};

const functionId: Decoder = (body, into) => {
  into.functionId = body.byte();
  into.functionName = FUNCTIONS[into.functionId] ?? `function ${hex(into.functionId, 2)}`;
  const flags = body.byte();
  into.post = (flags & 1) !== 0;
  into.rom = (flags & 2) !== 0;
};

const config: Decoder = (body, into) => {
  const sizes = body.byte();
  into.lastIndex = body.byte() & 63;
  into.configBase = hexAddress(body.number((sizes & 3) + 1));
  const mask = body.list(((sizes >> 2) & 15) + 1).reduceRight((sum, byte) => (sum << 8n) + BigInt(byte), 0n);
  into.registerMask = `0x${mask.toString(16).padStart(4, '0')}`;
};

const longLink =
  (code: number): Decoder =>
  (body, into) => {
    into.links = [];
    for (const { space, address } of readLinks(code, body)) into.links.push({ space, address: hexAddress(address) });
  };

const linkTarget: Decoder = (body, into) => {
  into.signature = String.fromCharCode(...body.list(3));
};

const checksum: Decoder = (body, into) => {
  into.checksum = { offset: (body.number(2) << 16) >> 16, length: body.number(2), sum: hex(body.byte(), 2) };
};

export const DECODERS: Readonly<Record<number, Decoder | undefined>> = {
  [CODE.DEVICE]: devices,
  [CODE.DEVICE_A]: devices,
  [CODE.DEVICE_OC]: conditionalDevices,
  [CODE.DEVICE_OA]: conditionalDevices,
  [CODE.DEVICE_GEO]: geometry,
  [CODE.DEVICE_GEO_A]: geometry,
  [CODE.JEDEC_C]: jedec,
  [CODE.JEDEC_A]: jedec,
  [CODE.VERS_1]: version1,
  [CODE.VERS_2]: version2,
  [CODE.ALTSTR]: strings,
  [CODE.MANFID]: identity,
  [CODE.FUNCID]: functionId,
  [CODE.FUNCE]: readExtension,
  [CODE.CONFIG]: config,
  [CODE.CFTABLE_ENTRY]: readEntry,
  [CODE.LONGLINK_A]: longLink(CODE.LONGLINK_A),
  [CODE.LONGLINK_C]: longLink(CODE.LONGLINK_C),
  [CODE.LONGLINK_MFC]: longLink(CODE.LONGLINK_MFC),
  [CODE.LINKTARGET]: linkTarget,
  [CODE.CHECKSUM]: checksum,
};
