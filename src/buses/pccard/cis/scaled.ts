// The metaformat's one-byte floating-point numbers: bit 7 extends, bits 6:3 pick a mantissa, bits 2:0 a power of ten.
import { type Body, Halt } from './body.js';

const MANTISSA_TENTHS: readonly number[] = [10, 12, 13, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90];

/** In nanoseconds, times ten to the power `scale`. */
export function readSpeed(body: Body, scale = 0): number {
  const byte = body.byte();
  const index = (byte >> 3) & 15;
  if (index === 0) throw new Halt('invalid', 'a speed has the reserved mantissa 0');
  body.skipExtensions(byte);
  return (MANTISSA_TENTHS[index - 1] * 10 ** ((byte & 7) + scale)) / 10;
}

export interface PowerValue {
  /** In hundredths of the unit, which is 10 µV or 0.1 µA. */
  hundredths: number;
  highZ?: 'allowed' | 'required';
}

export function readPowerValue(body: Body): PowerValue {
  let byte = body.byte();
  const power = 10 ** (byte & 7);
  const value: PowerValue = { hundredths: MANTISSA_TENTHS[(byte >> 3) & 15] * 10 * power };
  while (byte & 0x80) {
    byte = body.byte();
    const extension = byte & 0x7f;
    if (extension < 100) value.hundredths += extension * power;
    else if (extension === 0x7d) value.highZ = 'allowed';
    else if (extension === 0x7e) value.hundredths = 0;
    else if (extension === 0x7f) value.highZ = 'required';
    else throw new Halt('invalid', 'a power value has a reserved extension');
  }
  return value;
}
