import { InputError, type Remark } from '../common/errors.js';
import { hexDigits, listed } from '../common/text.js';

/** Configuration space by function: its bytes from offset 0, as far as they are known. */
export type ConfigDump = readonly (readonly (number | undefined)[] | undefined)[];

/** A dump pasted from a mail may be indented or quoted. */
const DEVICE = /^[\s>]*((?:[0-9a-f]{4,8}:)?[0-9a-f]{2}:[0-9a-f]{2})\.([0-7])(?:\s|$)/i;
const ROW = /^[\s>]*([0-9a-f]{1,2}0):\s(.*)$/i;
const FIRST_ROW = /^[ \t>]*0?00:(?:\s[0-9a-f]{2}){8}/im;
const LISTING = /^(?:[0-9a-f]{4}:)?[0-9a-f]{2}:[0-9a-f]{2}\.[0-7] [A-Z]/;

const PCI1520 = '104c:ac55';
const SPACE_BYTES = 256;
const ROW_BYTES = 16;
const INTERRUPT_PIN = 0x3d;
const HOW = 'Make it as root with "lspci -xxx -d 104c:ac55".';

interface Dumped {
  /** Bus and device; empty if the rows have no heading. */
  readonly slot: string;
  readonly function?: number;
  readonly line: number;
  readonly bytes: (number | undefined)[];
}

/** Whether a file's beginning is `lspci`'s output, with or without the bytes. */
export const isLspci = (head: string): boolean => FIRST_ROW.test(head) || LISTING.test(head);

function readDevices(file: string, text: string): Dumped[] {
  const devices: Dumped[] = [];
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const line = index + 1;
    const refuse = (cause: string): InputError => new InputError({ file, place: `line ${line}`, cause, remedy: HOW });
    const heading = DEVICE.exec(content);
    if (heading) devices.push({ slot: heading[1], function: Number(heading[2]), line, bytes: [] });
    const row = heading ? null : ROW.exec(content);
    if (!row) return;
    const offset = Number.parseInt(row[1], 16);
    const cells = row[2].trim().split(/\s+/);
    const bad = cells.find((cell) => !/^[0-9a-f]{2}$/i.test(cell));
    if (bad !== undefined) throw refuse(`"${bad.slice(0, 20)}" is not a byte in hexadecimal`);
    if (cells.length !== ROW_BYTES) throw refuse(`the row has ${cells.length} bytes, not ${ROW_BYTES}`);
    if (devices.length === 0 || (offset === 0 && devices[devices.length - 1].bytes.length > 0)) {
      devices.push({ slot: '', line, bytes: [] });
    }
    const { bytes } = devices[devices.length - 1];
    if (bytes[offset] !== undefined) throw refuse(`the row for offset ${row[1]} comes twice`);
    cells.forEach((cell, column) => {
      if (offset < SPACE_BYTES) bytes[offset + column] = Number.parseInt(cell, 16);
    });
  });
  return devices.filter(({ bytes }) => bytes[0] !== undefined);
}

const idOf = ({ bytes }: Dumped): string =>
  [0, 2].map((at) => hexDigits((bytes[at] ?? 0) + 256 * (bytes[at + 1] ?? 0), 4)).join(':');

function theChip(file: string, devices: readonly Dumped[]): Dumped[] {
  const ours = devices.filter((device) => idOf(device) === PCI1520);
  if (ours.length === 0) {
    const others = [...new Set(devices.map(idOf))].slice(0, 8);
    const cause =
      others.length > 0
        ? `the dump holds no PCI1520 (${PCI1520}), only ${listed(others)}`
        : 'it holds no rows of configuration bytes';
    throw new InputError({ file, cause, remedy: HOW });
  }
  const slots = [...new Set(ours.map(({ slot }) => slot))];
  if (slots.length === 1) return ours;
  throw new InputError({
    file,
    cause: `the dump holds several PCI1520s, at ${listed(slots)}`,
    remedy: `Dump one of them, as with "lspci -xxx -s ${slots[0]}".`,
  });
}

/** Finds the PCI1520 in the output of `lspci -xxx`, which may list other devices and have `-v` lines too. */
export function parseLspci(file: string, text: string, remark: Remark): ConfigDump {
  const functions: Dumped['bytes'][] = [];
  for (const { function: stated, line, bytes } of theChip(file, readDevices(file, text))) {
    const number = stated ?? (functions[0] || bytes[INTERRUPT_PIN] === 2 ? 1 : 0);
    if (number > 1 || functions[number]) {
      const cause = number > 1 ? `a PCI1520 has no function ${number}` : `function ${number} is dumped twice`;
      throw new InputError({ file, place: `line ${line}`, cause, remedy: 'Keep one dump of functions 0 and 1.' });
    }
    if (stated === undefined)
      remark(`the rows from line ${line} have no heading, and are taken for function ${number}`);
    functions[number] = bytes;
  }
  const length = Math.min(...functions.filter(Boolean).map((bytes) => bytes.length));
  if (length < SPACE_BYTES) {
    remark(`the dump stops at ${hexDigits(length - 1, 2).toUpperCase()}h; "lspci -xxx" gives the rest only to root`);
  }
  return functions;
}
