import { configRead, configWrite, enable, excaWrite, socketWrite } from '../driver.js';

export const [PARALLEL, SERIAL_IRQ, ALL_SERIAL] = [1, 2, 3];
/** INTA#, INTB#, IRQ5 and IRQSER on MFUNC0 to MFUNC3. */
const PINS = 0x0000_1522;
const SYSTEM = 0x0044_9060;
export const [ASK, CLEAR, END] = [20_000, 40_000, 60_000];

const quietSocket = (socket) => [
  ...enable(socket),
  configWrite(socket, 0x3e, 0x0300, 2),
  socketWrite(socket, 0x04, 0),
  excaWrite(socket, 0x05, 0),
];

/** `lines` gives each channel the times at which it changes, starting from rest. */
export function board({ mode = PARALLEL, system = 0, setup = [], later = [], lines = {}, cycles = undefined }) {
  const rest = (name) => (/#$|READY$|MFUNC[01]$/.test(name) ? 1 : 0);
  const changes = Object.entries(lines).flatMap(([name, times]) =>
    times.map((at, index) => ({ at, set: { [name]: (rest(name) + index + 1) % 2 } })),
  );
  const steps = [
    ...quietSocket(0),
    ...quietSocket(1),
    configWrite(0, 0x80, (SYSTEM | system) >>> 0),
    configWrite(0, 0x8c, PINS),
    configWrite(0, 0x92, 0x60 | (mode << 1), 1),
    configWrite(0, 0x93, 0x60, 1),
    ...setup,
    ...later,
    { idleUntil: END },
  ];
  return {
    pci: { steps },
    sideband: {
      initial: Object.fromEntries(Object.keys(lines).map((name) => [name, rest(name)])),
      steps: changes.sort((a, b) => a.at - b.at),
    },
    irqser: cycles && { steps: cycles },
  };
}

export const at = (time, ...steps) => [{ idleUntil: time }, ...steps];
export const HELD = [ASK, CLEAR];
export const ANSWER = [ASK + 90, CLEAR + 90];

/** Socket A holds an I/O card on IRQ5, in level mode. */
export const IO_CARD = [configWrite(0, 0x3e, 0x0380, 2), excaWrite(0, 0x03, 0x65), excaWrite(0, 0x1e, 0x08)];

const cardBus = (lines) => board({ lines: { 'A_CINT#': HELD, 'INTA#': [], 'INTB#': [], ...lines } });
const ioCard = (IRQ5) => board({ setup: IO_CARD, lines: { A_READY: HELD, IRQ5 } });
const flagRead = (pin, value) =>
  board({ setup: IO_CARD, lines: { [pin]: HELD }, later: at(30_000, configRead(0, 0x91, value, 1)) });
const smiRead = (status) =>
  board({
    system: 0x0100_0000,
    setup: [socketWrite(0, 0x10, 0), configWrite(0, 0x83, 0x03, 1)],
    later: [...at(ASK, socketWrite(0, 0x10, 0x30)), ...at(30_000, configRead(0, 0x83, 1 | (status << 1), 1))],
  });

export const examples = [
  { rule: 'model/interrupt-missing', legal: cardBus({ 'INTA#': ANSWER }), faulty: cardBus({}), time: ASK },
  {
    rule: 'model/interrupt-misrouted',
    legal: cardBus({ 'INTA#': ANSWER }),
    faulty: cardBus({ 'INTB#': ANSWER }),
    time: ANSWER[0],
  },
  {
    rule: 'model/interrupt-dropped',
    legal: cardBus({ 'INTA#': ANSWER }),
    faulty: cardBus({ 'INTA#': [ANSWER[0], 25_000] }),
    time: 25_000,
  },
  {
    rule: 'model/interrupt-unexpected',
    legal: ioCard(ANSWER),
    faulty: ioCard([...ANSWER, 50_000, 52_000]),
    time: 50_000,
  },
  { rule: 'model/interrupt-stuck', legal: ioCard(ANSWER), faulty: ioCard([ANSWER[0]]), time: CLEAR },
  { rule: 'model/interrupt-flag', legal: flagRead('A_CINT#', 1), faulty: flagRead('A_CINT#', 0) },
  { rule: 'model/interrupt-flag-unconfirmed', legal: flagRead('A_READY', 1), faulty: flagRead('A_READY', 0) },
  { rule: 'model/smi-status', legal: smiRead(1), faulty: smiRead(0) },
];
