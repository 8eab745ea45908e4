import { access, configRead, configWrite, DATA_PHASE, enable, excaWrite, socketRead, socketWrite } from '../driver.js';

export const US = 1000;
export const until = (us) => ({ idleUntil: us * US });
export const LONG_WAIT = { stopClock: 300e6 };

/** A word takes 13 µs, so its latch is at `us` + 11.125 µs. */
export const word = (us, a, b = {}) => ({ at: us * US, a, b });
export const board = (steps, words, more = {}) => ({
  pci: { steps: [...enable(0), ...steps, { idle: 4 }] },
  ...(words && { p2c: { period: 1000, steps: words } }),
  ...more,
});

const [V3, V5] = [{ vcc: '3.3V' }, { vcc: '5V' }];
const CARDBUS = socketRead(0, 0x08, 0x3000_0820);
const WINDOW = [configWrite(0, 0x1c, 0x2000_0000), configWrite(0, 0x20, 0x2000_0000)];
const TOUCH = access('memory-read', 0x2000_0010, 0);
const PROTECTED_5V_CARD = [configWrite(0, 0x82, 0x44, 1), socketRead(0, 0x08, 0x3000_0410)];

const lastAddress = (starts) => starts.at(-1);
const afterLastWrite = (allowed) => (starts) => lastAddress(starts) + DATA_PHASE + allowed;

const example = (rule, draw, legal, faulty, time) => ({
  rule: `model/${rule}`,
  legal: draw(legal),
  faulty: draw(faulty),
  time,
});

export const examples = [
  example('power-word', (a) => board([socketWrite(0, 0x10, 0x30)], [word(5, a)]), V3, V5, 16_125),
  example(
    'power-word-missing',
    (more) =>
      board([socketWrite(0, 0x10, 0x30), until(20), socketWrite(0, 0x10, 0), LONG_WAIT], [word(5, V3), ...more]),
    [word(30, {})],
    [],
    afterLastWrite(250e6),
  ),
  example(
    'power-word-uncaused',
    (a) => board([socketWrite(0, 0x10, 0x30)], [word(5, V3), word(30, a)]),
    V3,
    V5,
    41_125,
  ),
  example(
    'card-voltage',
    ([code, a]) => board([CARDBUS, socketWrite(0, 0x10, code)], [word(5, a)]),
    [0x30, V3],
    [0x20, V5],
    16_125,
  ),
  example(
    'card-voltage-unconfirmed',
    ([code, a]) => board([...PROTECTED_5V_CARD, socketWrite(0, 0x10, code)], [word(5, a)]),
    [0x20, V5],
    [0x30, V3],
    16_125,
  ),
  example(
    'bad-vcc-request',
    (state) => board([CARDBUS, socketWrite(0, 0x10, 0x20), until(5), socketRead(0, 0x08, state)]),
    0x3000_0a20,
    0x3000_0820,
  ),
  example(
    'power-status',
    (state) => board([socketWrite(0, 0x10, 0x30), LONG_WAIT, socketRead(0, 0x08, state)], [word(5, V3)]),
    0x3000_0828,
    0x3000_0820,
  ),
  example(
    'power-stream',
    (value) => board([socketWrite(0, 0x10, 0x30), until(13), configRead(0, 0x80, value)], [word(5, V3)]),
    0x0044_9860,
    0x0044_9060,
  ),
  example('access-unpowered', (code) => board([...WINDOW, socketWrite(0, 0x10, code), TOUCH]), 0x30, 0, lastAddress),
  example(
    'access-in-card-reset',
    (bits) => board([...WINDOW, configWrite(0, 0x3e, bits, 2), TOUCH]),
    0,
    0x40,
    lastAddress,
  ),
  example(
    'card-reset',
    (level) =>
      board([excaWrite(0, 0x03, 0x40), until(40)], undefined, {
        sideband: {
          initial: { A_RESET: 1, 'A_CE1#': 1, 'A_OE#': 1 },
          steps: [{ at: 2 * US, set: { A_RESET: level } }],
        },
      }),
    0,
    1,
    afterLastWrite(20 * US),
  ),
];
