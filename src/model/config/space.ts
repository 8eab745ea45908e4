import { type Field, type Register, RegisterSpace } from '../registers/space.js';
import * as device from './device.js';
import * as header from './header.js';

export const CONFIG: RegisterSpace = new RegisterSpace(256, [...header.HEADER, ...device.DEVICE], {
  name: 'config',
  reservedSeen: true,
});

export const ID_WORD: number = CONFIG.register(header.vendorId).word;
export const SUBSYSTEM_WORD: number = CONFIG.register(header.subsystemVendor).word;

/** Beside the IDs, these tell a CardBus bridge from other devices. */
export const SIGNATURE: readonly Register[] = [header.classCode, header.headerType, header.capabilityPointer].map(
  (layout) => CONFIG.register(layout),
);

export const INTERRUPT_PIN: Field = CONFIG.field(header.interruptPin, 'PIN');
export const INTRTIE: Field = CONFIG.field(device.systemControl, 'INTRTIE');
export const SUBSYSRW: Field = CONFIG.field(device.systemControl, 'SUBSYSRW');
export const INTMODE: Field = CONFIG.field(device.deviceControl, 'INTMODE');
export const TRUE_VAL: Field = CONFIG.field(device.diagnostic, 'TRUE_VAL');
export const PME_D3COLD: Field = CONFIG.field(device.powerCapabilities, 'PME_D3COLD');
export const AUX_PWR: Field = CONFIG.field(device.powerCapabilities, 'AUX_PWR');
export const PME_EN: Field = CONFIG.field(device.powerControl, 'PME_EN');
export const PWR_STATE: Field = CONFIG.field(device.powerControl, 'PWR_STATE');
export const SERIAL_ADDRESS: Register = CONFIG.register(device.serialAddress);
export const ROMBUSY: Field = CONFIG.field(device.serialControl, 'ROMBUSY');
