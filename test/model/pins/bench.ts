import { configWrite, socketRead } from '../driver.js';
import { rig } from '../rig.js';

export const US = 1e3;
export const MS = 1e6;
export const LOST = { unknown: 'undefined' };
export const FIRST = { initial: true };

/** A step is one of `driver.ts`, a function of the rig such as those below, or a list of steps. */
function play(board, steps) {
  for (const step of steps.flat(Number.POSITIVE_INFINITY)) {
    if (typeof step === 'function') step(board);
    else board.step(step);
  }
  return board;
}

/** Both functions are enabled by 2 µs. PRST# is captured, so no silence hides a reset. */
export const run = (roles, ...steps) => play(rig({ roles: ['pci.rst', ...roles] }).enable(0, 1), steps);

export const at = (time) => (board) => board.at(time);
export const wait = (ns) => (board) => board.wait(ns);
export const on = (role, fields?) => (board) => board.line(role, true, fields);
export const off = (role, fields?) => (board) => board.line(role, false, fields);
export const pulse = (role) => (board) => board.reset(role);
/** Drops the verdicts so far. */
export const afresh = (board) => board.verdicts();
/** The step's word moves at this time. */
export const moving = (time, step) => (board) => board.step(step, { start: time - 60 });
export const garbled = (step) => (board) => board.step(step, { word: { unknown: -1 } });
/** An undefined reset line makes the model lose track. */
export const loseTrack = off('pci.rst', LOST);

/** Routing codes by pin; the others get IRQ3. */
export const route = (codes) =>
  configWrite(
    0,
    0x8c,
    [0, 1, 2, 3, 4, 5, 6].reduce((word, pin) => word | ((codes[pin] ?? 3) << (4 * pin)), 0),
  );

export const unpowered = (socket) => socketRead(socket, 0x08, 0, 1);

const CARD = { type: 'cardbus', voltages: ['3.3V'], disputed: false };
const detection = (letter, fields) => (board) => board.send({ kind: 'socket', bus: `socket-${letter}`, ...fields });
export const empty = (letter) => detection(letter, { event: 'initial', present: false });
export const seated = (letter) => detection(letter, { event: 'initial', present: true });
export const insertion = (letter) => detection(letter, { event: 'insertion', card: CARD });
export const removal = (letter) => detection(letter, { event: 'removal' });
export const contacts = (letter, cd1, cd2) =>
  detection(letter, { event: 'levels', levels: { cd1, cd2, vs1: null, vs2: null } });

/** `passes`, `doubts` or `fails` for each verdict of a rule, when the capture ends two seconds later. */
export const verdictsOf = (rule, board) =>
  board
    .cut(board.now + 2000 * MS)
    .verdicts(new RegExp(`^${rule}$`))
    .map(({ verdict }) => verdict)
    .join(' ');

const DEMANDS = {
  'passes/fails': 'asserted',
  'fails/passes': 'released',
  'doubts/passes': 'released, but shared',
  '/': 'either',
};

/** The level that a rule demands of a pin after some steps, found by trying both. */
export function demanded(rule, role, steps, roles = [role]) {
  const outcome = [on, off].map((level) => verdictsOf(rule, run(roles, steps, afresh, level(role, FIRST)))).join('/');
  return DEMANDS[outcome] ?? outcome;
}

/** The first finding of a rule, when the capture ends two seconds later. */
export const findingOf = (rule, board) =>
  board
    .cut(board.now + 2000 * MS)
    .verdicts(new RegExp(`^${rule}$`))
    .find(({ verdict }) => verdict === 'fails');
