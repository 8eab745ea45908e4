import { socketBase } from '../../../src/model/config/header.js';
import { CONFIG } from '../../../src/model/config/space.js';
import { EXCA } from '../../../src/model/exca/registers.js';
import { SOCKET } from '../../../src/model/socket/registers.js';
import { BARS, configRead, excaWrite } from '../driver.js';
import { OUR_ID, rig } from '../rig.js';

export const [ASK, CLEAR, END] = [10_000, 30_000, 50_000];
export const UNKNOWN = '?';
export const MS = 1_000_000;
export const [CINT, IREQ, STSCHG] = ['cardbus-a.int', 'pccard-a.ready', 'cardbus-a.stschg'];
export const [INTA, INTB, IRQSER] = ['pci.inta', 'pci.intb', 'irqser.line'];
export const [IRQ2, IRQ5, IRQ9] = ['sideband.irq2', 'sideband.irq5', 'sideband.irq9'];

/** Settings for a card that interrupts on IRQ5, and for IRQs in IRQSER frames, or INTx# too. */
export const ON_IRQ5 = { INTR: 1, INTSELECT: 5 };
export const SERIAL_IRQ5 = { ...ON_IRQ5, INTMODE: 2 };
export const ALL_SERIAL = { INTMODE: 3 };

/** The verdicts on a level interrupt that came and was held, and on an ISA one that was then released. */
export const CAME = ['missing passes', 'misrouted passes'];
export const HELD = [...CAME, 'dropped passes'];
export const SERVED = ['unexpected passes', ...HELD, 'stuck passes'];

/** Enabled and in D0, with parallel interrupts in level mode, and every status change masked. */
const USUAL = {
  ...{ IO_EN: 1, MEM_EN: 1, PWR_STATE: 0, PME_EN: 0, INTR: 0, CRST: 0, SER_STEP: 0, INTRTIE: 0, INTMODE: 1, CSC: 1 },
  ...{ SMIROUTE: 0, SMIENB: 0, VCCCTRL: 0, VPPCTRL: 0, EXCAVCC: 0, EXCAVPP: 0, REGCONFIG: 0, IFCMODE: 1 },
  // INTA#, INTB#, IRQ5, IRQSER, IRQ9, an input and IRQ2.
  ...{ MFUNC0: 2, MFUNC1: 2, MFUNC2: 5, MFUNC3: 1, MFUNC4: 9, MFUNC5: 0, MFUNC6: 2 },
  ...{ RESET: 1, CARDTYPE: 0, CSCROUTE: 0, INTSELECT: 0, CSCSELECT: 0, CSCMODE: 1, INTMODEA: 1, INTMODEB: 1 },
  ...{ CSTSMASK: 0, CDMASK: 0, PWRMASK: 0, CDEN: 0, READYEN: 0, BATWARNEN: 0, BATDEADEN: 0 },
};

const FIELDS = new Map(
  [CONFIG, EXCA, SOCKET]
    .flatMap(({ words }) => words.flatMap(({ registers }) => registers.flatMap(({ fields }) => fields)))
    .map((field) => [field.name, field]),
).set('BASE', CONFIG.register(socketBase));

/** As if written at time 0. */
function preset(chip, socket, settings) {
  for (const [name, value] of Object.entries(settings)) {
    const { space, word, mask, shift } = FIELDS.get(name);
    const origin = { how: 'write', time: 0, through: socket, value: 0 };
    if (value === UNKNOWN) chip.files[space].forget(socket, word, mask);
    else chip.files[space].set(socket, word, mask, value << shift, 0, origin);
  }
}

/**
 * Plays events, or lists of them, to a chip whose registers hold `USUAL` but for `a` and `b`. `lines` are captured and
 * at rest from the start; `roles` are captured and not yet seen.
 */
export function play({ a = {}, b = {}, lines = [], roles = [], ...options }, ...events) {
  const board = rig({ roles: ['pci.rst', ...lines, ...roles], ...options });
  for (const socket of [0, 1]) preset(board.chip, socket, { ...USUAL, BASE: BARS[socket] });
  preset(board.chip, 0, a);
  preset(board.chip, 1, b);
  board.levels(Object.fromEntries(lines.filter((role) => role !== IRQSER).map((role) => [role, false])));
  board.step(configRead(0, 0x00, OUR_ID), { start: 0 });
  for (const event of events.flat(3)) event(board);
  return board;
}

const OURS = /^(interrupt|smi)-/;
const short = (text) => text.replace('interrupt-', '');

/** What the rules have heard after these events: `missing passes`, `stuck doubts`, `dropped at 5`. */
export const outcome = (options, ...events) =>
  play(options, ...events)
    .outcome(OURS)
    .map(short);

/** Likewise, the findings alone. */
export const faults = (options, ...events) => outcome(options, ...events).filter((text) => text.includes(' at '));

/** The findings, with their wording and evidence. */
export const findings = (options, ...events) =>
  play(options, ...events)
    .verdicts(OURS)
    .filter(({ verdict }) => verdict === 'fails');

export const on = (role, start, more?) => (board) => board.line(role, true, { start, ...more });
export const off = (role, start, more?) => (board) => board.line(role, false, { start, ...more });
export const pulse = (role, from, to) => [on(role, from), off(role, to)];
export const lost = (role, start) => off(role, start, { unknown: 'undefined' });

/** A step of the driver. Its data moves, and it ends, 60 ns after its start. */
export const at = (start, step, more?) => (board) => board.step(step, { start, ...more });
export const GARBLED = { word: { unknown: -1 } };

/** A read shows SMISTATUS clear, and nothing else. */
export const NO_SMI = at(6000, configRead(0, 0x83, 0, 1), { word: { unknown: ~0x0200_0000 } });

export const EDGE_MODE = excaWrite(0, 0x1e, 0x04);
export const selectIrq = (irq) => excaWrite(0, 0x03, 0x40 | irq);

/** Time passes. */
export const tick = (start) => (board) => board.send({ kind: 'capture-end', bus: 'sideband', start });
export const end =
  (time = END) =>
  (board) =>
    board.cut(time);

const ISA_FRAMES = 0xfffb;

/** An IRQSER cycle of 1 µs in which these frames ask, in continuous mode. */
export const cycle =
  (start, asking = [], more = {}) =>
  (board) =>
    board.send({
      ...{ kind: 'irqser', bus: 'irqser', start, length: 1000, stopClocks: 3, framesStart: start + 120, frames: 21 },
      ...{ low: asking.reduce((low, frame) => low ^ (1 << frame), ISA_FRAMES), faulted: false, ...more },
    });
export const QUIET = { stopClocks: 2 };

export const socketEvent =
  (start, event, more = {}, letter = 'a') =>
  (board) =>
    board.send({ kind: 'socket', bus: `socket-${letter}`, start, event, ...more });
export const holds = (type) => socketEvent(100, 'identified', { card: { type, voltages: null, disputed: false } });

export const DETECT_PINS = ['socket-a.cd1', 'socket-a.cd2'];
const detect = (start, level) => socketEvent(start, 'levels', { levels: { cd1: level, cd2: level, vs1: 1, vs2: 1 } });
export const EMPTY = [socketEvent(100, 'initial', { present: false }), detect(100, 1)];

/** A card goes in. Its interrogation, if the capture shows one, takes `length`. */
export const insert = (start, type, length = 0) => [
  detect(start, 0),
  socketEvent(start, 'insertion', { card: { type, voltages: null, disputed: false }, length }),
];
