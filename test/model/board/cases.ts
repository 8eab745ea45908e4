import {
  acknowledge,
  boot,
  CARD_WINDOWS,
  configureChip,
  configureSocket,
  LAYOUT,
  restart,
} from '../../../src/synth/board/driver.js';

const { prefetchable, memory } = LAYOUT.a;
const EEPROM = [
  1, 0, 0x65, 0x87, 0x20, 0x15, 1, 0, 0, 0, 0x60, 0x90, 0x44, 0, 0, 0x10, 0, 0, 0xc0, 0, 0x66, 0x60, 0x80, 0x84, 0, 0,
];

const CARDBUS = boot('cardbus 3.3V');
const PC_CARD = boot('16-bit 5V');
const EMPTY = [...restart('both'), ...configureChip('pci'), ...configureSocket('a')];
const SEATED = [...EMPTY, { insert: 'cardbus 3.3V' }, { register: 0x08 }, ...acknowledge];

const down = (address, more = {}) => ({ go: 'down', address, ...more });
const burst = down(prefetchable, { write: [0x11, 0x22, 0x33, 0x44], farBurst: 2 });
const wide = memory + CARD_WINDOWS.wide;
const later = [{ idle: 200 }, { wait: 2e9 }, { poll: 4 }, { config: 0x00 }];
const power = [{ register: 0x10, write: 0x30 }, ...later, { register: 0x08 }];
const interrupt = [
  { interrupt: true },
  { idle: 200 },
  { poll: 4 },
  { config: 0x90 },
  { interrupt: false },
  { config: 0x91, write: 1, bytes: 1 },
  ...later,
];
const insertion = [{ insert: 'cardbus 3.3V' }, ...later, { register: 0x08 }, { register: 0x00 }];
const wake = [{ config: 0xa4, write: 0x8100, bytes: 2 }, { statusChange: true }, ...later, { config: 0xa4 }];

function on(before, after, faults, board = {}) {
  const legal = { ...board, steps: [...before, ...after, ...later] };
  return faults.map((fault) => ({
    fault,
    legal,
    faulty: { ...board, steps: [...before, { fault }, ...after, ...later] },
  }));
}

/** For each fault: the steps before it is armed, and those that it spoils or that show it. */
export const CASES = [
  ...on(EMPTY, [{ config: 0x18, write: 0x0303_00 }, { config: 0x18 }], ['write-ignored']),
  ...on(EMPTY, [{ register: 0x04 }], ['claim-missing', 'claim-slow']),
  ...on(CARDBUS, [burst], ['claim-missing']),
  ...on(CARDBUS, [down(memory + 0x1_0000, { write: [1] })], ['claim-outside-window']),
  ...on(CARDBUS, [burst, down(memory)], ['write-lost', 'write-data', 'write-address', 'write-byte-enables']),
  ...on(
    CARDBUS,
    [burst, down(memory)],
    ['write-order', 'write-repeated', 'read-data', 'read-not-forwarded', 'cardbus-uncaused'],
  ),
  ...on(
    CARDBUS,
    [
      { go: 'up', address: 0x20_0000, write: [1, 2] },
      { go: 'up', address: 0x20_0000 },
    ],
    ['write-lost', 'write-data', 'read-data'],
  ),
  ...on(CARDBUS, [{ cardConfig: 0 }], ['config-not-converted']),
  ...on(CARDBUS, [down(memory, { abort: 'master' }), { config: 0x14 }], ['abort-not-recorded']),
  ...on(CARDBUS, [{ config: 0x14 }], ['abort-uncaused']),
  ...on(CARDBUS, [{ systemError: true }, ...later, { config: 0x04 }], ['serr-missing']),
  ...on(
    PC_CARD,
    [down(wide, { write: [0x1122_3344] }), down(wide + 8)],
    ['card-cycle-missing', 'card-address', 'card-space', 'card-data', 'card-width', 'card-cycle-uncaused'],
  ),
  ...on(PC_CARD, [down(wide)], ['card-cycle-missing', 'card-data', 'claim-missing']),
  ...on(PC_CARD, [down(memory + CARD_WINDOWS.readOnly, { write: [1] })], ['card-write-protect']),
  ...on(PC_CARD, [{ exca: 0x03, write: 0x20 }, { wait: 1e6 }, down(wide)], ['access-in-reset']),
  ...on(SEATED, power, ['power-word-missing', 'power-voltage', 'power-socket']),
  ...on(SEATED, [{ register: 0x10, write: 0x20 }, ...later, { register: 0x08 }], ['power-not-refused']),
  ...on(PC_CARD, [], ['power-uncaused']),
  ...on(EMPTY, [{ serial: 0x40, write: 0x12 }], ['serial-missing', 'serial-address', 'serial-data'], {
    eeprom: EEPROM,
  }),
  ...on(EMPTY, [{ serial: 0x02 }], ['serial-data'], { eeprom: EEPROM }),
  ...on(EMPTY, [{ serial: 0x02, slave: 0x51 }], ['serial-error-missing'], { eeprom: EEPROM }),
  ...on([], [...EMPTY, { config: 0x40 }], ['eeprom-misloaded'], { eeprom: EEPROM }),
  ...[CARDBUS, boot('16-bit 5V', 'serial')].flatMap((running) =>
    on(running, interrupt, ['interrupt-missing', 'interrupt-misrouted']),
  ),
  ...on(
    [
      ...boot('16-bit 5V', 'parallel'),
      { exca: 0x03, write: 0x69 },
      { config: 0x3e, write: 0xc0, bytes: 1 },
      { idle: 200 },
    ],
    [...later, ...interrupt],
    ['interrupt-missing', 'interrupt-misrouted', 'interrupt-stuck', 'interrupt-uncaused'],
  ),
  ...on(EMPTY, insertion, ['detect-missing', 'detect-type', 'event-missing']),
  ...on([...SEATED, ...later, ...acknowledge], [{ register: 0x00 }], ['event-uncaused']),
  ...on([...PC_CARD, { interrupt: true }, { idle: 100 }], [{ wait: 1e5 }], ['clock-stop-allowed'], { clockRun: true }),
  ...on(CARDBUS, wake, ['pme-missing']),
  ...on(EMPTY, [{ config: 0xae, write: 0x08, bytes: 2 }], ['output-inverted']),
];

/** Faults on lines that other devices may drive too, so that the chip cannot be blamed. */
export const UNPROVABLE = [
  ...on(EMPTY, [], ['serial-uncaused'], { eeprom: EEPROM }),
  ...on(CARDBUS, interrupt, ['interrupt-stuck', 'interrupt-uncaused']),
  ...on(CARDBUS, [], ['pme-uncaused']),
];

/** The clock cannot run for 2^25 cycles in a drawing. */
export const OPTIONS = { rules: { 'pci/reset-to-config': 'off' } };
