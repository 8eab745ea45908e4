/** Plays short stories of traffic to the model, as records. */
import { expect, it } from 'vitest';
import { access, BARS, configRead, configWrite } from '../driver.js';
import { dataRoles, OUR_ID, rig } from '../rig.js';
import { HOST, PORTS, PREFETCHABLE, read, WINDOW, write } from './bench.js';

export {
  CPERREN,
  CSERREN,
  command,
  control,
  HOST,
  ISAEN,
  MABTMODE,
  PORTS,
  PREFETCHABLE,
  read,
  secondaryStatus,
  status,
  VGAEN,
  WINDOW,
  write,
} from './bench.js';

/** When a story begins. A transaction of one word lasts 60 ns, and the next starts 100 ns after it. */
export const START = 10_000;

export const [A, B, C, ONES] = [0x1234_5678, 0x9abc_def0, 0x0f1e_2d3c, 0xffff_ffff];
export const words = (count) => Array.from({ length: count }, (_, index) => A + index);

export const post = write(WINDOW, [A]);
export const second = write(WINDOW + 64, [B]);
export const fetch = read(WINDOW, [A]);
export const upload = write(HOST, [A]);
export const download = read(HOST, [A]);
export const output = (address = PORTS, value = 0x5a) => access('io-write', address, value, 1);
export const input = (address = PORTS, value = 0x5a) => access('io-read', address, value, 1);
export const config = (address, value = A) => ({ command: 'config-read', address, data: [value] });

const unmoved = (termination, more) => (step) => ({ ...step, moves: false, termination, ...more });
export const retry = unmoved('retry');
export const refused = unmoved('target-abort');
export const nobody = unmoved('master-abort', { devselClocks: null });
export const spoiled = (step) => ({ ...step, data: [{ value: step.data[0], badParity: true }] });

/** On CardBus: with CGNT# not captured, with it high, and with it low. */
export const card = (step) => ({ ...step, onCard: true });
export const byBridge = (step) => card({ ...step, ungranted: true });
export const byCard = (step) => card({ ...step, master: 0 });

export const down = (near, far = near) => [retry(near), card(far), near];
export const up = (near, far = near) => [card(retry(near)), far, card(near)];

/** After a transaction that cannot be read, the bridge may hold anything. */
export const blur = read(HOST + 0x1000, [0], { faulted: true });

export const wait = (ns) => (board) => board.wait(ns);
export const at = (ns) => (board) => board.at(START + ns);
export const cut = (ns) => (board) => board.cut(ns === undefined ? board.now : START + ns);
export const line = (role, asserted, fields) => (board) => board.line(role, asserted, fields);
export const level = (role, asserted) => line(role, asserted, { initial: true });
export const reset = (role) => (board) => board.reset(role);

export function socketEvent(event, fields = {}) {
  return (board) => board.send({ kind: 'socket', bus: 'socket-a', event, ...fields });
}
export const seated = (present, bus = 'socket-a') => socketEvent('initial', { present, bus });
export const holding = (type) => socketEvent('identified', { card: { type, voltages: null, disputed: false } });

/** Buses 2 to 3, a plain and a prefetchable memory window, and one I/O window. */
const REGISTERS = {
  command: [0x04, 2, 7],
  buses: [0x18, 4, 0x0003_0200],
  base0: [0x1c, 4, WINDOW],
  limit0: [0x20, 4, WINDOW + 0xf000],
  base1: [0x24, 4, PREFETCHABLE],
  limit1: [0x28, 4, PREFETCHABLE],
  ioBase0: [0x2c, 4, PORTS],
  ioLimit0: [0x30, 4, PORTS + 0x3fc],
  ioBase1: [0x34, 4, 0],
  ioLimit1: [0x38, 4, 0],
  control: [0x3e, 2, 0x0600],
};

/** With one window unknown, a memory cycle outside the other may or may not be for the card. */
export const VAGUE = { base1: undefined, limit1: undefined };

const RULES =
  /^(claim-|upstream-claim|forwarded-|posted-write-order|completed-without-forwarding|read-data|read-ahead|abort-response|latency-timer|status-flag-|[ps]err-response)/;

function send(board, bus, { command, address, data, byteEnables = 15, onCard, moves = true, ...fields }) {
  const given = data.map((word) => ({ byteEnables, ...(typeof word === 'number' ? { value: word } : word) }));
  const offered = { time: board.now + 30, unknown: 0, badParity: false, ...given[0] };
  return board.transaction(command, address, moves ? given : [], {
    ...(onCard && { bus, idsel: null }),
    ...(!moves && { offered }),
    ...fields,
    ...(!board.chip.context.captured('pci.idsel') && { idsel: null }),
  });
}

/**
 * Sets one function up, plays the steps, and returns the rig with the `records` that they made. An option named in
 * `REGISTERS` replaces that register's value, or leaves it unknown. `setup` is played before `START`.
 */
export function play(steps, { socket = 0, setup = [], roles = [], without, annotate = false, ...values } = {}) {
  const bus = `cardbus-${'ab'[socket]}`;
  const board = rig({ roles: [...dataRoles(bus), 'pci.rst', ...roles], without, annotate });
  const run = (list) =>
    list.flat(Infinity).map((step) => (typeof step === 'function' ? step(board) : send(board, bus, step)));
  const writes = Object.entries(REGISTERS).flatMap(([name, [offset, bytes, usual]]) => {
    const value = name in values ? values[name] : usual;
    return value === undefined ? [] : configWrite(socket, offset, value, bytes);
  });
  run([configRead(socket, 0, OUR_ID), configWrite(socket, 0x10, BARS[socket]), writes, setup]);
  board.at(START).verdicts();
  board.records = run(steps);
  const start = Math.max(board.now, ...board.records.map(({ end = 0 }) => end + 1));
  board.send({ kind: 'capture-end', bus: 'sideband', start });
  return board;
}

/** What `rule` says, such as `passes ×2, fails`, and by name what its neighbours do not pass. */
export function verdicts(rule, steps, options) {
  const runs = [];
  for (const each of play(steps, options).verdicts(RULES)) {
    if (each.rule !== rule && each.verdict === 'passes') continue;
    const text = each.rule === rule ? each.verdict : `${each.rule} ${each.verdict}`;
    if (runs.at(-1)?.text === text) runs.at(-1).count++;
    else runs.push({ text, count: 1 });
  }
  return runs.map(({ text, count }) => (count > 1 ? `${text} ×${count}` : text)).join(', ');
}

/** A test for each row of `[title, steps, verdicts, options?]`. */
export function cases(rule, rows, common = {}) {
  it.each(rows)('%s', (_, steps, expected, options = {}) => {
    expect(verdicts(rule, steps, { ...common, ...options })).toBe(expected);
  });
}

export const withoutOrigin = (note) => note.replace(/, written at .*/, '');

/** The only finding, with its time counted from `START`. */
export function finding(steps, options) {
  const found = play(steps, options)
    .verdicts(RULES)
    .filter(({ verdict }) => verdict === 'fails');
  expect(found.length).toBe(1);
  const [{ verdict: _, time, notes = [], ...rest }] = found;
  return { ...rest, time: time - START, notes: notes.map(withoutOrigin) };
}

/** The signals under a finding: the handshake, and these AD lines. */
export const shown = (bus, ...bits) =>
  ['clk', 'frame', 'irdy', 'trdy', 'devsel', 'stop', ...bits.map((bit) => `ad[${bit}]`)].map((pin) => `${bus}.${pin}`);

export const WINDOW_NOTES = [
  'Command (04h) MEM_EN (bit 1) is 1',
  'Memory base 0 (1Ch) is 0x20000000',
  'Memory limit 0 (20h) is 0x2000f000',
];
export const MASTER_NOTE = 'Command (04h) MAST_EN (bit 2) is 1';
