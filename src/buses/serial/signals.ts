import type { Pinout } from '../../wiring/pins.js';

/** Bits of the bus's one word. */
export const SCL = 1;
export const SDA = 2;

export const serialPinout: Pinout = {
  bus: 'serial',
  prefixes: ['i2c', 'iic', 'twi', 'smb', 'smbus', 'serial', 'eeprom'],
  foundBy: [['scl', 'sda']],
  pins: {
    scl: { label: 'SCL', word: 0, shift: 0, names: ['scl', 'smbclk', 'i2cclk', 'i2cclock'] },
    sda: { label: 'SDA', word: 0, shift: 1, names: ['sda', 'smbdat', 'smbdata', 'i2cdat', 'i2cdata'] },
  },
};
