import { hexDigits } from '../../../src/common/text.js';
import { rig } from '../rig.js';

export const REGISTER_RULES = /^(fixed-bits|read-back|reset-value|interrupt-pin)/;
export const [ERROR, WARNING] = ['read-back', 'read-back-unconfirmed'];
export const MS = 1e6;

export const RESETS = { roles: ['pci.rst', 'pci.grst'] };
export const QUIET_SERIAL = { roles: [...RESETS.roles, 'serial.scl', 'serial.sda'] };

/** A story's steps are those of `driver.ts`, or functions of the rig such as these. */
export const flawed = (step, fields) => (bench) => bench.step(step, fields);
export const at = (time) => (bench) => bench.at(time);
export const wait = (ns) => (bench) => bench.wait(ns);
export const line = (role, asserted, fields?) => (bench) => bench.line(role, asserted, fields);
export const send = (record) => (bench) => bench.send(record);
export const serialTransfer = (fields = {}) =>
  send({
    ...{ kind: 'serial', bus: 'serial', address: 0x50, direction: null, ack: null, data: [], offset: 0 },
    ...{ termination: 'stop', operation: null, wordAddress: null, addressed: 0, ...fields },
  });
export const GRST = (bench) => bench.reset('pci.grst');
export const PRST = (bench) => bench.reset('pci.rst');
export const BOTH_RESETS = (bench) => bench.reset('pci.grst', 'pci.rst');
export const ENABLE = (bench) => bench.enable(0, 1);

export function go(bench, ...steps) {
  for (const step of steps.flat()) typeof step === 'function' ? step(bench) : bench.step(step);
  return bench;
}

/** Plays a story to a chip that has given its ID, and has both functions enabled. */
export function play(steps, options = {}) {
  const bench = rig(options).enable(0, 1);
  bench.verdicts();
  return go(bench, steps);
}

export const findings = (bench) =>
  bench
    .cut()
    .verdicts(REGISTER_RULES)
    .filter(({ verdict }) => verdict === 'fails');

/** The register rules that a story breaks. */
export const broken = (steps, options?) => findings(play(steps, options)).map(({ rule }) => rule);

/** What the register rules hear of a story's last step: `rule passes`, `rule doubts` or `rule fails`. */
export function lastVerdicts(steps, options?) {
  const bench = play(steps.slice(0, -1), options);
  bench.verdicts();
  return go(bench, steps.at(-1))
    .verdicts(REGISTER_RULES)
    .map(({ rule, verdict }) => `${rule} ${verdict}`);
}

/** What the model holds at an offset, in hexadecimal, with `x` for a digit that is not wholly known. */
export function held({ chip }, space, socket, offset, bytes = space === 'exca' ? 1 : 4) {
  const [file, word, shift] = [chip.files[space], offset >> 2, 8 * (offset & 3)];
  return hexDigits(file.value(socket, word) >>> shift, 2 * bytes, ~file.known(socket, word) >>> shift);
}

/** Adds a facet that keeps what it is told. */
export function listen(bench) {
  const told = { records: [], accesses: [], resets: [], cuts: [], forgotten: 0 };
  bench.model.facets.push({
    record: (record) => told.records.push(record),
    accessed: (access) => told.accesses.push(access),
    reset: (reset) => told.resets.push(reset),
    cut: (time) => told.cuts.push(time),
    forget: () => told.forgotten++,
  });
  return told;
}

/** What a facet is told during `steps`, after the set-up. */
export function toldOf(setUp, steps, options?) {
  const bench = play(setUp, options);
  const told = listen(bench);
  go(bench, steps);
  return told;
}
