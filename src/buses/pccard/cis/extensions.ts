// FUNCE, whose layout depends on the FUNCID before it. The codes are those of Linux's cistpl.h.
import { hex, hexDigits } from '../../../common/text.js';
import { type Body, flagsOf, Halt } from './body.js';

export type CisExtension = Record<string, string | number | readonly (string | number)[]>;

type Decoder = (body: Body, into: CisExtension) => void;

const named = (code: number, names: readonly string[], first = 0): string => names[code - first] ?? hex(code, 2);

const uart: Decoder = (body, into) => {
  into.uart = named(body.byte() & 31, ['8250', '16450', '16550', '8251', '8530', '85230']);
  into.parity = flagsOf(body.byte(), ['space', 'mark', 'odd', 'even']);
  const framing = body.byte();
  into.dataBits = flagsOf(framing, [5, 6, 7, 8]);
  into.stopBits = flagsOf(framing >> 4, [1, 1.5, 2]);
};

const MODULATIONS: readonly string[] = [
  ...['Bell 103', 'V.21', 'V.23', 'V.22', 'Bell 212A', 'V.22bis', 'V.26', 'V.26bis'],
  ...['V.27bis', 'V.29', 'V.32', 'V.32bis', 'V.34'],
];

const dataModem: Decoder = (body, into) => {
  body.skip(2);
  into.modulation = flagsOf(body.number(2), MODULATIONS);
  into.errorControl = flagsOf(body.byte(), ['MNP 2-4', 'V.42']);
  into.compression = flagsOf(body.byte(), ['V.42bis', 'MNP 5']);
};

const DISK_POWER: readonly string[] = ['sleep', 'standby', 'idle', 'low-power'];

const drive: Decoder = (body, into) => {
  const first = body.byte();
  into.medium = first & 4 ? 'silicon' : 'rotating';
  into.features = flagsOf(first >> 3, ['unique serial number', 'two drives']);
  if (body.left > 0) into.powerModes = flagsOf(body.byte(), DISK_POWER);
};

const diskInterface: Decoder = (body, into) => {
  into.interface = named(body.byte(), ['ATA'], 1);
};

const TECHNOLOGIES: readonly string[] = ['ARCNET', 'Ethernet', 'Token Ring', 'LocalTalk', 'FDDI', 'ATM', 'wireless'];
const MEDIA: readonly string[] = [
  ...['unshielded twisted pair', 'shielded twisted pair', 'thin coax', 'thick coax', 'fiber'],
  ...['900 MHz radio', '2.4 GHz radio', '5 GHz radio', 'diffuse infrared', 'point-to-point infrared'],
];

const lanTechnology: Decoder = (body, into) => {
  into.technology = named(body.byte(), TECHNOLOGIES, 1);
};

const lanSpeed: Decoder = (body, into) => {
  const size = Math.min(4, body.left);
  into.bitsPerSecond = body.number(size || 1);
  if (size < 4) throw new Halt('invalid', `its speed has ${size} of 4 bytes, so it may not be meant in bits a second`);
};

const lanMedium: Decoder = (body, into) => {
  into.medium = named(body.byte(), MEDIA, 1);
};

const lanAddress: Decoder = (body, into) => {
  into.address = body
    .list(body.byte())
    .map((byte) => hexDigits(byte, 2))
    .join(':');
};

const lanConnector: Decoder = (body, into) => {
  into.connector = hex(body.byte(), 2);
};

type Layouts = Readonly<Record<number, readonly [kind: string, decode?: Decoder]>>;

const SERIAL: Layouts = {
  0: ['serial port', uart],
  1: ['modem capabilities'],
  2: ['data modem services', dataModem],
  3: ['fax services'],
  4: ['voice services'],
  5: ['data modem capabilities'],
  6: ['fax capabilities'],
  7: ['voice capabilities'],
  8: ['data serial port', uart],
  9: ['fax serial port', uart],
  10: ['voice serial port', uart],
};
const DISK: Layouts = { 1: ['disk interface', diskInterface], 2: ['first drive', drive], 3: ['second drive', drive] };
const NETWORK: Layouts = {
  1: ['LAN technology', lanTechnology],
  2: ['LAN speed', lanSpeed],
  3: ['LAN medium', lanMedium],
  4: ['LAN node', lanAddress],
  5: ['LAN connector', lanConnector],
};
const BY_FUNCTION: Readonly<Record<number, Layouts>> = { 2: SERIAL, 4: DISK, 6: NETWORK };

export function readExtension(body: Body, into: { extension?: CisExtension }, functionId: number | undefined): void {
  const type = body.byte();
  const layouts = functionId === undefined ? undefined : BY_FUNCTION[functionId];
  // A modem keeps a service class in the upper half of the type.
  const [kind, decode] = layouts?.[layouts === SERIAL ? type & 15 : type] ?? [];
  into.extension = kind ? { type, kind } : { type };
  decode?.(body, into.extension);
}
