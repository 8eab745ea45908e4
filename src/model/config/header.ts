/**
 * Configuration space 00h to 47h, the CardBus bridge header. From the PCI1520 data manual (SCPS065D) chapter 4 and dumps
 * of real chips where marked `confirmed`; otherwise from sibling chips' data sheets, drivers and a PCI1225 emulator.
 */
import {
  ALL_FACTS,
  type FieldLayout,
  field,
  plain,
  type RegisterLayout,
  register,
  type Traits,
} from '../registers/layout.js';

const constant = (name: string, offset: number, bytes: number, reset: number): RegisterLayout =>
  plain(name, 'r', { offset, bytes, reset, confirmed: ALL_FACTS });

const SHARED: Traits = { shared: true };
const LOADED: Traits = { eeprom: true };
const ALL: Traits = { confirmed: ALL_FACTS };
const PROGRAMMED: Traits = { confirmed: ['access', 'scope'] };

export const vendorId = constant('Vendor ID', 0x00, 2, 0x104c);
export const deviceId = constant('Device ID', 0x02, 2, 0xac55);
export const classCode = constant('Class code', 0x09, 3, 0x060700);
export const headerType = constant('Header type', 0x0e, 1, 0x82);
export const capabilityPointer = constant('Capability pointer', 0x14, 1, 0xa0);

export const command = register('Command', { offset: 0x04, bytes: 2, confirmed: ['scope'] }, [
  field('SERR_EN', 8, 'rw', 'Allow SERR#', LOADED),
  field('PERR_EN', 6, 'rw', 'Respond to parity errors', LOADED),
  field('VGA_EN', 5, 'rw', 'Snoop palette writes', LOADED),
  field('MAST_EN', 2, 'rw', 'May master the PCI bus', LOADED),
  field('MEM_EN', 1, 'rw', 'Claim memory cycles', { ...LOADED, ...PROGRAMMED }),
  field('IO_EN', 0, 'rw', 'Claim I/O cycles', { ...LOADED, ...PROGRAMMED }),
]);

const STATUS_FIELDS = [
  field('PAR_ERR', 15, 'rc', 'A parity error was seen'),
  field('SYS_ERR', 14, 'rc', 'A system error was signalled'),
  field('MABORT', 13, 'rc', 'Its own cycle ended in master abort'),
  field('TABT_REC', 12, 'rc', 'It received a target abort'),
  field('TABT_SIG', 11, 'rc', 'It gave a target abort'),
  field('SPEED', [10, 9], 'r', 'DEVSEL# timing', { ...ALL, codes: ['fast', 'medium', 'slow'] }),
  field('DATAPAR', 8, 'rc', 'PERR# came while it was master'),
] as const;

export const status = register('Status', { offset: 0x06, bytes: 2, reset: 0x0210, domain: 'global' }, [
  ...STATUS_FIELDS,
  field('CAPLIST', 4, 'r', 'It has a capability list', ALL),
]);

export const secondaryStatus = register(
  'Secondary status',
  { offset: 0x16, bytes: 2, reset: 0x0200, domain: 'global' },
  STATUS_FIELDS,
);

const addressBits = (high: number, low: number, meaning: string): FieldLayout<'ADDRESS'> =>
  field('ADDRESS', [high, low], 'rw', meaning, { address: true });

const page = (name: string, offset: number): RegisterLayout<'ADDRESS'> =>
  register(name, { offset, bytes: 4, ...PROGRAMMED }, [addressBits(31, 12, 'A 4 KB page')]);

const ioBound = (name: string, offset: number, high: number): RegisterLayout<'ADDRESS'> =>
  register(name, { offset, bytes: 4, confirmed: ['scope'] }, [addressBits(high, 2, 'A doubleword of I/O space')]);

export const socketBase = page('Socket/ExCA base', 0x10);
export const latencyTimer = plain('Latency timer', 'rw', { offset: 0x0d, bytes: 1, ...PROGRAMMED });
export const cardBusLatencyTimer = plain('CardBus latency timer', 'rw', {
  offset: 0x1b,
  bytes: 1,
  confirmed: ['access'],
});
export const pciBus = plain('PCI bus number', 'rw', { offset: 0x18, bytes: 1, confirmed: ['access'] });
export const cardBusBus = plain('CardBus bus number', 'rw', { offset: 0x19, bytes: 1, ...PROGRAMMED });
export const subordinateBus = plain('Subordinate bus number', 'rw', { offset: 0x1a, bytes: 1, ...PROGRAMMED });

export const memoryWindows = [0, 1].map((window) => ({
  base: page(`Memory base ${window}`, 0x1c + 8 * window),
  limit: page(`Memory limit ${window}`, 0x20 + 8 * window),
}));

export const ioWindows = [0, 1].map((window) => ({
  base: ioBound(`I/O base ${window}`, 0x2c + 8 * window, 31),
  limit: ioBound(`I/O limit ${window}`, 0x30 + 8 * window, 15),
}));

export const interruptPin = register('Interrupt pin', { offset: 0x3d, bytes: 1, reset: 0x01, domain: 'global' }, [
  field('PIN', [1, 0], 'ru', 'The interrupt that this function uses', { codes: ['none', 'INTA#', 'INTB#', 'INTC#'] }),
]);

export const bridgeControl = register('Bridge control', { offset: 0x3e, bytes: 2, reset: 0x0340 }, [
  field('POSTEN', 10, 'rw', 'Post writes'),
  field('PREFETCH1', 9, 'rw', 'Memory window 1 is prefetchable'),
  field('PREFETCH0', 8, 'rw', 'Memory window 0 is prefetchable'),
  field('INTR', 7, 'rw', 'Route functional interrupts to the ExCA IRQ'),
  field('CRST', 6, 'rw', 'Hold the card in reset', { domain: 'pme' }),
  field('MABTMODE', 5, 'rw', 'Report master aborts', SHARED),
  field('VGAEN', 3, 'rw', 'Forward VGA addresses'),
  field('ISAEN', 2, 'rw', 'Hold back ISA aliases'),
  field('CSERREN', 1, 'rw', 'Pass CSERR# to SERR#', SHARED),
  field('CPERREN', 0, 'rw', 'Respond to CardBus parity errors', SHARED),
]);

const BOARD: Traits = { shared: true, domain: 'global', eeprom: true };

export const subsystemVendor = plain('Subsystem vendor ID', 'rw', { offset: 0x40, bytes: 2, ...BOARD });
export const subsystemId = plain('Subsystem ID', 'rw', { offset: 0x42, bytes: 2, ...BOARD });

export const legacyBase = register('Legacy base', { offset: 0x44, bytes: 4, reset: 1, ...BOARD }, [
  { ...addressBits(31, 1, 'The ExCA index port'), confirmed: ['access'] },
]);

export const HEADER: readonly RegisterLayout[] = [
  vendorId,
  deviceId,
  command,
  status,
  constant('Revision ID', 0x08, 1, 0x01),
  classCode,
  plain('Cache line size', 'rw', { offset: 0x0c, bytes: 1 }),
  latencyTimer,
  headerType,
  constant('BIST', 0x0f, 1, 0x00),
  socketBase,
  capabilityPointer,
  secondaryStatus,
  pciBus,
  cardBusBus,
  subordinateBus,
  cardBusLatencyTimer,
  ...[...memoryWindows, ...ioWindows].flatMap(({ base, limit }) => [base, limit]),
  plain('Interrupt line', 'rw', { offset: 0x3c, bytes: 1, reset: 0xff }),
  interruptPin,
  bridgeControl,
  subsystemVendor,
  subsystemId,
  legacyBase,
];
