import { DATA_PHASE, excaWrite, socketRead, socketWrite } from '../driver.js';
import { rig } from '../rig.js';

export const [US, MS] = [1e3, 1e6];
export const PATIENCE = 250 * MS;

export const P2C = ['p2c.clock', 'p2c.data', 'p2c.latch'];
const ROLES = [...P2C, 'p2c.reset', 'pci.rst', 'pci.grst', 'socket-a.cd1', 'socket-b.cd1'];

const take = (bench, step) => (typeof step === 'function' ? step(bench) : bench.step(step));

/**
 * Enables both functions, takes the steps from 5 µs on, and ends the capture. A step is one of `driver.ts`, a
 * function of the rig, or a list of steps. The switch, the resets and the CD pins are captured unless `without` says.
 */
export function play(steps, { roles = [], ...options } = {}) {
  const bench = rig({ roles: [...ROLES, ...roles], ...options }).enable(0, 1);
  bench.at(5 * US);
  for (const step of steps.flat(Number.POSITIVE_INFINITY)) take(bench, step);
  return bench.cut();
}

/** Plays steps, and gives `passes`, `doubts` or `fails` for each verdict of one rule. */
export const verdictsOf = (rule) => (steps, options?) =>
  play(steps, options)
    .verdicts(new RegExp(`^${rule}$`))
    .map(({ verdict }) => verdict);

/** An access moves its data at this time; any other step starts then. */
export const at = (time, step) => (bench) =>
  take(bench.at(typeof step === 'function' ? time : time - DATA_PHASE), step);
export const until = (time) => (bench) => bench.at(time);
export const wait = (ns) => (bench) => bench.wait(ns);
export const LONG_WAIT = wait(PATIENCE + MS);

/** Drops the verdicts so far. */
export const hush = (bench) => bench.verdicts();

/** An access whose record or data phase is unusual. */
export const odd = (step, fields) => (bench) => bench.step(step, fields);
export const unreadable = (step, unknown = -1) => odd(step, { word: { unknown } });

function outputs(text) {
  if (text === null) return null;
  const [vcc, vpp = '0V'] = text.split(' ');
  return { vcc, vpp };
}

/** A word of 1 µs, which gives each socket a Vcc, or a Vcc and a Vpp: `5V 12V`. */
export const word =
  (a, b = '0V', { bits = 11, ...fields } = {}) =>
  (bench) => {
    const start = bench.now;
    const record = { kind: 'p2c', bus: 'p2c', start, end: start + US, length: bits, a: outputs(a), b: outputs(b) };
    bench.words = [...(bench.words ?? []), { ...record, headless: false, ignored: false, faulted: false, ...fields }];
    bench.model.accept(bench.words.at(-1));
    bench.at(record.end + 100);
  };

export const switchReset = (bench) => bench.send({ kind: 'p2c-reset', bus: 'p2c' });

const CODES = { '0V': 0, '12V': 1, '5V': 2, '3.3V': 3 };

/** Asks for power through socket control. */
export function ask(text, socket = 0) {
  const { vcc, vpp } = outputs(text);
  return socketWrite(socket, 0x10, (CODES[vcc] << 4) | CODES[vpp]);
}

export const excaPower = (value) => excaWrite(0, 0x02, value);
export const force = (bits) => socketWrite(0, 0x0c, bits);

/** Socket A is asked for power and gets it. */
export const given = (text) => [ask(text), word(text), hush];

/** Socket A's present-state register, with a card in. */
export const state = (bits) => socketRead(0, 0x08, 0x3000_0000 | bits);
export const [PWRCYCLE, CARD_16BIT, CBCARD, BADVCCREQ, CARD_5V, CARD_3V] = [8, 0x10, 0x20, 0x200, 0x400, 0x800];
export const [CARD_XV, CARD_YV, CVSTEST] = [0x1000, 0x2000, 0x4000];

export const detect =
  (event, more = {}) =>
  (bench) =>
    bench.send({ kind: 'socket', bus: 'socket-a', event, ...more });
export const insert = (type, voltages, more = {}) =>
  detect('insertion', { card: { type, voltages, disputed: false, ...more } });

export const CARDBUS = insert('cardbus', ['3.3V']);
export const FIVE_VOLT = insert('16-bit', ['5V']);
export const SEATED = detect('initial', { present: true });
export const REMOVAL = detect('removal');

export const line = (role, asserted, fields?) => (bench) => bench.line(role, asserted, fields);

/** A reset, which ends 100 ns after it starts; then the functions are enabled again. */
const resetBy = (role) => (bench) => bench.reset(role).enable(0, 1);
export const [GRST, PRST] = ['pci.grst', 'pci.rst'].map(resetBy);
