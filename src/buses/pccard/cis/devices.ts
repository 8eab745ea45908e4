import type { Body } from './body.js';
import { readSpeed } from './scaled.js';

export interface CisDevice {
  readonly type: string;
  /** The write-protect switch has no say over this device. */
  readonly ignoresWriteProtect: boolean;
  /** Null if none, or a reserved one, is stated. */
  readonly speedNs: number | null;
  /** Null for the reserved scale. */
  readonly bytes: number | null;
}

const TYPES: Readonly<Record<number, string>> = {
  0: 'none',
  1: 'ROM',
  2: 'OTP',
  3: 'EPROM',
  4: 'EEPROM',
  5: 'flash',
  6: 'SRAM',
  7: 'DRAM',
  13: 'function-specific',
  14: 'extended',
};
const EXTENDED_TYPE = 14;
const SPEEDS: Readonly<Record<number, number>> = { 1: 250, 2: 200, 3: 150, 4: 100 };
const EXTENDED_SPEED = 7;

function readDevice(body: Body): CisDevice {
  const id = body.byte();
  const speedNs = (id & 7) === EXTENDED_SPEED ? readSpeed(body) : (SPEEDS[id & 7] ?? null);
  if (id >> 4 === EXTENDED_TYPE) body.skipExtensions(body.byte());
  const size = body.byte();
  return {
    type: TYPES[id >> 4] ?? `reserved-${id >> 4}`,
    ignoresWriteProtect: (id & 8) !== 0,
    speedNs,
    bytes: (size & 7) === 7 ? null : ((size >> 3) + 1) * 512 * 4 ** (size & 7),
  };
}

/** The list in DEVICE and its relatives. */
export function readDevices(body: Body, devices: CisDevice[]): void {
  while (!body.ended) {
    // Cards with no memory write 00 FF: the list's end takes the place of the size.
    const device = readDevice(body);
    if (device.type === 'none' && device.bytes === null) return;
    devices.push(device);
  }
}
