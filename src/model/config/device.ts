/**
 * Configuration space 80h to B3h, the chip's own registers. From the PCI1520 data manual (SCPS065D) chapter 4 and dumps
 * of real chips where marked `confirmed`; otherwise from sibling chips' data sheets, drivers and a PCI1225 emulator.
 */
import { ALL_FACTS, field, plain, RESERVED, type RegisterLayout, register, type Traits } from '../registers/layout.js';

const GLOBAL: Traits = { shared: true, domain: 'global' };
const SHARED: Traits = { shared: true };
const LOADED: Traits = { eeprom: true };
const ALL: Traits = { confirmed: ALL_FACTS };
const DOCUMENTED: Traits = { confirmed: ['access'] };
const DOCUMENTED_SHARED: Traits = { shared: true, confirmed: ['access', 'scope'] };

export const systemControl = register(
  'System control',
  { offset: 0x80, bytes: 4, reset: 0x00449060, domain: 'global', eeprom: true },
  [
    field('SER_STEP', [31, 30], 'rw', 'Rotate the serialized PCI interrupts', DOCUMENTED_SHARED),
    field('INTRTIE', 29, 'rw', 'Both functions signal INTA#', { ...SHARED, ...DOCUMENTED }),
    field('P2CCLK', 27, 'rw', "Generate the power switch's clock", SHARED),
    field('SMIROUTE', 26, 'rw', 'Route SMI as a status change, not IRQ2', DOCUMENTED_SHARED),
    field('SMISTATUS', 25, 'rc', 'A power change raised SMI'),
    field('SMIENB', 24, 'rw', 'Raise SMI on a power change', DOCUMENTED_SHARED),
    // One PCI1510 was seen with this bit set.
    field(RESERVED, 23, 'r', 'Reserved'),
    field('CBRSVD', 22, 'rw', "Drive a CardBus card's reserved pins low"),
    field('VCCPROT', 21, 'rw', 'No Vcc protection for 16-bit cards'),
    field('REDUCEZV', 20, 'rw', 'Release A25 to A22 in zoomed video'),
    field(RESERVED, [19, 16], 'rw', 'DMA fields of older chips'),
    field('MRBURSTDN', 15, 'rw', 'Allow read bursts downstream', SHARED),
    field('MRBURSTUP', 14, 'rw', 'Allow read bursts upstream', { ...SHARED, ...DOCUMENTED }),
    field('SOCACTIVE', 13, 'ru', 'The card was accessed'),
    field('PWRSTREAM', 11, 'ru', 'A word is going to the power switch', SHARED),
    field('DELAYUP', 10, 'ru', 'The power-up delay is running', { ...SHARED, domain: 'pme' }),
    field('DELAYDOWN', 9, 'ru', 'The power-down delay is running', { ...SHARED, domain: 'pme' }),
    field('INTERROGATE', 8, 'ru', 'The card is being identified', { domain: 'pme' }),
    field('PWRSAVINGS', 6, 'rw', "Stop an idle CardBus engine's clock"),
    field('SUBSYSRW', 5, 'rw', 'Lock the subsystem and ExCA IDs', { ...SHARED, ...DOCUMENTED }),
    field('CB_DPAR', 4, 'rw', 'CardBus data parity errors raise SERR#', SHARED),
    field(RESERVED, 3, 'rw', 'DMA enable of older chips', SHARED),
    field('EXCAPOWER', 2, 'rw', 'Vcc is 5 V in 82365SL mode'),
    field('KEEPCLK', 1, 'rw', 'Never let the clocks stop', SHARED),
    field('RIMUX', 0, 'rw', 'The RI_OUT#/PME# pin is PME# only', SHARED),
  ],
);

export const multifunctionRouting = register(
  'Multifunction routing',
  { offset: 0x8c, bytes: 4, reset: 0x00001000, ...GLOBAL, ...LOADED },
  ([0, 1, 2, 3, 4, 5, 6] as const).map((pin) =>
    field(`MFUNC${pin}`, [4 * pin + 3, 4 * pin], 'rw', `What MFUNC${pin} carries`, {
      confirmed: ['access', 'scope'],
      // The manual has every pin start as an input; sibling chips start with IRQSER on MFUNC3.
      disputedDefault: pin === 3 ? 1 : 0,
    }),
  ),
);

export const retryStatus = register('Retry status', { offset: 0x90, bytes: 1, reset: 0xc0, ...GLOBAL }, [
  field('PCIRETRY', 7, 'rw', 'Time out PCI retries', LOADED),
  field('CBRETRY', 6, 'rw', 'Time out CardBus retries', LOADED),
  field('TEXP_CBB', 5, 'rc', 'A retried master in socket B stayed away'),
  field('TEXP_CBA', 3, 'rc', 'A retried master in socket A stayed away'),
  field('TEXP_PCI', 1, 'rc', 'A retried PCI master stayed away'),
]);

export const cardControl = register(
  'Card control',
  { offset: 0x91, bytes: 1, domain: 'global', confirmed: ['value', 'access'] },
  [
    field('RIENB', 7, 'rw', 'Enable RI_OUT#', { ...SHARED, ...LOADED, ...ALL }),
    field('ZVENABLE', 6, 'rw', 'Release the zoomed-video pins'),
    field('PORT_SEL', 5, 'rw', 'Socket B wins zoomed video', LOADED),
    field('AUD2MUX', 2, 'rw', 'Send CAUDIO to CAUDPWM'),
    field('SPKROUTEN', 1, 'rw', 'Send card audio to SPKROUT'),
    field('IFG', 0, 'rc', 'A functional interrupt happened'),
  ],
);

export const deviceControl = register('Device control', { offset: 0x92, bytes: 1, reset: 0x66, ...GLOBAL }, [
  field('SKTPWR_LOCK', 7, 'rw', 'Keep socket power in D3hot'),
  field('3VCAPABLE', 6, 'rw', 'The sockets offer 3.3 V', LOADED),
  field('IO16V2', 5, 'rw', 'Diagnostic'),
  field('TEST3', 3, 'rw', 'Test; keep 0', LOADED),
  field('INTMODE', [2, 1], 'rw', 'How interrupts are signalled', {
    ...LOADED,
    ...DOCUMENTED_SHARED,
    codes: ['parallel PCI', 'parallel IRQ and PCI', 'serial IRQ, parallel PCI', 'all serial'],
  }),
  field('TEST0', 0, 'rw', 'Test; keep 0', LOADED),
]);

export const diagnostic = register(
  'Diagnostic',
  { offset: 0x93, bytes: 1, reset: 0x60, domain: 'global', confirmed: ['value', 'access'] },
  [
    field('TRUE_VAL', 7, 'rw', 'The vendor and device ID read all ones', { ...SHARED, ...LOADED }),
    field('CSC', 5, 'rw', 'CSCSELECT, not CSCROUTE, routes status changes to PCI'),
    field('DIAG4', 4, 'rw', 'No delayed transactions', { ...SHARED, ...LOADED }),
    field('DIAG3', 3, 'rw', 'Retry after 64 clocks, not 16', { ...SHARED, ...LOADED }),
    field('DIAG2', 2, 'rw', 'Short CardBus discard timer', { ...SHARED, ...LOADED }),
    field('DIAG1', 1, 'rw', 'Short PCI discard timer', { ...SHARED, ...LOADED }),
    field('STDZVEN', 0, 'rw', 'Hide the standardized zoomed-video bits', LOADED),
  ],
);

export const powerCapabilities = register('PM capabilities', { offset: 0xa2, bytes: 2, reset: 0xfe12 }, [
  field('PME_D3COLD', 15, 'rw', 'Can wake from D3cold', { domain: 'global', ...LOADED }),
  field('PME_SUPPORT', [14, 11], 'r', 'Can wake from D3hot, D2, D1 and D0', ALL),
  field('D2_SUPPORT', 10, 'r', 'Has D2', ALL),
  field('D1_SUPPORT', 9, 'r', 'Has D1', ALL),
  field('AUX_PWR', 4, 'r', 'Waking from D3cold needs auxiliary power', { confirmed: ['value'] }),
  field('VERSION', [2, 0], 'r', 'Version of the power management interface', ALL),
]);

export const powerControl = register('PM control/status', { offset: 0xa4, bytes: 2, confirmed: ['scope'] }, [
  field('PMESTAT', 15, 'rc', 'A wake event happened', { domain: 'pme' }),
  field('PME_EN', 8, 'rw', 'Allow PME#', { domain: 'pme', confirmed: ['access', 'scope'] }),
  field('PWR_STATE', [1, 0], 'rw', 'Power state', { codes: ['D0', 'D1', 'D2', 'D3hot'] }),
]);

const GENERAL_PINS = [
  [4, 'MFUNC5'],
  [3, 'MFUNC4'],
  [2, 'MFUNC2'],
  [1, 'MFUNC1'],
  [0, 'MFUNC0'],
] as const;

const generalEvents = (name: string, offset: number, access: 'rc' | 'rw'): RegisterLayout =>
  register(name, { offset, bytes: 2, ...GLOBAL }, [
    field('ZV0', 15, access, 'ZVENABLE of socket A changed'),
    field('ZV1', 14, access, 'ZVENABLE of socket B changed'),
    field('PWR', 11, access, "A socket's power request changed"),
    field('VPP12', 8, access, 'A Vpp request went to or from 12 V'),
    ...GENERAL_PINS.map(([bit, pin]) => field(`GP${bit}`, bit, access, `${pin} changed`)),
  ]);

export const eventStatus = generalEvents('GPE status', 0xa8, 'rc');
export const eventEnable = generalEvents('GPE enable', 0xaa, 'rw');

export const generalInput = register(
  'GP input',
  { offset: 0xac, bytes: 2, ...GLOBAL },
  GENERAL_PINS.map(([bit, pin]) => field(`GPI${bit}`, bit, 'ru', `The level on ${pin}`)),
);

export const generalOutput = register(
  'GP output',
  { offset: 0xae, bytes: 2, ...GLOBAL },
  GENERAL_PINS.map(([bit, pin]) => field(`GPO${bit}`, bit, 'rw', `The level to drive on ${pin}`)),
);

export const serialData = plain('Serial data', 'rw', { offset: 0xb0, bytes: 1, ...GLOBAL, ...DOCUMENTED, live: true });
export const serialIndex = plain('Serial index', 'rw', { offset: 0xb1, bytes: 1, ...GLOBAL, ...DOCUMENTED });

export const serialAddress = register('Serial slave address', { offset: 0xb2, bytes: 1, ...GLOBAL, ...DOCUMENTED }, [
  field('SLAVADDR', [7, 1], 'rw', 'The device to address'),
  field('RWCMD', 0, 'rw', 'Read, not write'),
]);

export const serialControl = register(
  'Serial control/status',
  { offset: 0xb3, bytes: 1, ...GLOBAL, confirmed: ['value', 'access'] },
  [
    field('PROT_SEL', 7, 'rw', 'Leave out the word address'),
    field('REQBUSY', 5, 'ru', 'A transfer is running'),
    field('ROMBUSY', 4, 'ru', 'The EEPROM load is running'),
    field('SBDETECT', 3, 'rc', 'A serial bus was detected'),
    field('SBTEST', 2, 'rw', 'Use the fast test clock'),
    field('REQ_ERR', 1, 'rc', 'A transfer was not acknowledged'),
    field('ROM_ERR', 0, 'rc', 'The EEPROM load failed'),
  ],
);

export const DEVICE: readonly RegisterLayout[] = [
  systemControl,
  multifunctionRouting,
  retryStatus,
  cardControl,
  deviceControl,
  diagnostic,
  plain('Capability ID', 'r', { offset: 0xa0, bytes: 1, reset: 0x01, ...ALL }),
  plain('Next capability', 'r', { offset: 0xa1, bytes: 1, ...ALL }),
  powerCapabilities,
  powerControl,
  register('PM bridge extensions', { offset: 0xa6, bytes: 1, reset: 0xc0, ...ALL }, [
    field('BPCC_EN', 7, 'r', 'The power state governs the CardBus clock'),
    field('B2_B3', 6, 'r', 'D3hot stops the clock and keeps power'),
  ]),
  plain('PM data', 'r', { offset: 0xa7, bytes: 1, ...ALL }),
  eventStatus,
  eventEnable,
  generalInput,
  generalOutput,
  serialData,
  serialIndex,
  serialAddress,
  serialControl,
];
