import { configRead, configWrite, enable } from '../driver.js';

export const WINDOW = 0x2000_0000;
export const PREFETCHABLE = 0x3000_0000;
export const PORTS = 0x1000;
export const HOST = 0x0010_0000;

/** Bridge control bits. */
export const [CPERREN, CSERREN, ISAEN, VGAEN, MABTMODE] = [0x01, 0x02, 0x04, 0x08, 0x20];

export const command = (value, socket = 0) => configWrite(socket, 0x04, value, 2);
export const control = (bits) => configWrite(0, 0x3e, 0x0600 | bits, 2);
export const status = (flags) => configRead(0, 0x06, 0x0210 | flags, 2);
export const secondaryStatus = (flags) => configRead(0, 0x16, 0x0200 | flags, 2);

/** Socket A has buses 2 to 3, a CardBus latency timer of 8, two memory windows and one I/O window. */
const SETUP = [
  ...enable(0),
  configWrite(0, 0x18, 0x0803_0200),
  ...[WINDOW, WINDOW + 0xf000, PREFETCHABLE, PREFETCHABLE, PORTS, PORTS + 0x3fc, 0, 0].map((value, index) =>
    configWrite(0, 0x1c + 4 * index, value),
  ),
  control(0),
];

/** The time of clock `clock` of turn `turn`, whose address phase is clock 0. */
export const at = (turn, clock = 0) => 4515 + 900 * turn + 30 * clock;

export const read = (address, data, more = {}) => ({ command: 'memory-read', address, data, ...more });
export const write = (address, data, more = {}) => ({ command: 'memory-write', address, data, ...more });
export const ended = (step, termination) => ({ ...step, termination });

/** One transaction in each turn, on PCI unless `card` wraps it. */
export const card = (step) => ({ card: step });

export function bench(turns, { setup = [], pins, sideband } = {}) {
  const steps = (onCard) =>
    turns.flatMap((turn, index) =>
      'card' in turn === onCard ? [{ idleUntil: at(index, -1) }, onCard ? turn.card : turn] : [],
    );
  const rest = { idleUntil: at(turns.length + 3) };
  return {
    pci: { steps: [...SETUP, ...setup, ...steps(false), rest] },
    cardbus: [{ steps: [...steps(true), rest], pins }],
    sideband,
  };
}

/** A delayed transaction in three turns: retried, run on the far bus, completed. */
export const down = (near, far = near) => [ended(near, 'retry'), card(far), near];
export const up = (near, far = near) => [card(ended(near, 'retry')), far, card(near)];
