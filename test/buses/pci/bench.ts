import { expect, it } from 'vitest';
import { cardbusBuses } from '../../../src/buses/cardbus/bus.js';
import { pciBus } from '../../../src/buses/pci/bus.js';
import { rulesOf } from '../../../src/check/catalogue.js';
import { FamilyJudge } from '../../../src/check/family-judge.js';
import { RuleSettings } from '../../../src/check/rule-settings.js';
import { pinMask, WiredBus } from '../../../src/wiring/pins.js';
import { NANOSECONDS } from '../listener.js';

const ALWAYS_CAPTURED = 'clk=0 frame=1 irdy=1 trdy=1 stop=1 devsel=1 ad=0 cbe=0';
const HANDSHAKE = { F: 'frame', I: 'irdy', T: 'trdy', S: 'stop', D: 'devsel' };

/** Another bus's word comes first in each row. */
const FIRST_WORD = 1;
const STRIDE = 2 * (FIRST_WORD + 3);

/** The time of a rising edge, counted from 0, in a script whose time passes only by `^`. */
export const edge = (clock) => 15 + 30 * clock;

/** A script from a comma for each clock. A letter is a handshake line that is low, and `*3` repeats the clock. */
export function clocks(table) {
  const idle = Object.values(HANDSHAKE).map((role) => `${role}=1`);
  const scriptOf = (clock) => {
    const changes = clock.replace(/\*\d+/, '').replace(/\b[FITSD]\b/g, (letter) => `${HANDSHAKE[letter]}=0`);
    return `${idle.join(' ')} ${changes} ^${/\*(\d+)/.exec(clock)?.[1] ?? ''}`;
  };
  return table.split(',').map(scriptOf).join(' ');
}

function pinOf({ pins }, signal) {
  const [role, index] = signal.split(/[[\]]/);
  const { word, shift, perDevice } = pins[role];
  return index || perDevice ? { word, shift: shift + Number(index ?? 0) } : pins[role];
}

function assign(words, pin, value) {
  const [mask, at] = [pinMask(pin), 2 * (FIRST_WORD + pin.word)];
  const level = { x: 0, z: -1 }[value] ?? Number.parseInt(value, 16) << pin.shift;
  words[at] = (words[at] & ~mask) | (level & mask);
  words[at + 1] = /[xz]/.test(value) ? words[at + 1] | mask : words[at + 1] & ~mask;
}

/**
 * Plays a script to a monitor under the real rules, with no file in between. `irdy=0`, `ad=1f` and `gnt[1]=z` set a
 * signal, `+7` ends a row and lets nanoseconds pass, `^` is a cycle of 30 ns that rises in its middle, `^3` is three,
 * and `|` ends a batch. A signal beyond the usual ones is captured if the script names it, and is high until then.
 */
export function play(script, options = {}) {
  const { without = [], uncertainty = 0, axis = NANOSECONDS, board = {}, limits = {}, cardbus = false } = options;
  const bus = cardbus ? cardbusBuses[0] : pciBus;
  const cycles = (_, count) => ' +15 clk=1 +15 clk=0 '.repeat(count || 1);
  const steps = `${ALWAYS_CAPTURED} ${script.replace(/\^(\d*)/g, cycles)}`.trim().split(/\s+/);
  const isCaptured = (signal) => !without.includes(signal);
  const words = new Int32Array(STRIDE).fill(-1);
  const tapped = [0, 0, 0];
  const named = new Set(steps.filter((step) => step.includes('=')).map((step) => step.split('=')[0]));
  for (const pin of [...named].filter(isCaptured).map((signal) => pinOf(bus.pinout, signal))) {
    tapped[pin.word] |= pinMask(pin);
    assign(words, pin, 'ffffffff');
  }
  const wires = new WiredBus(bus.pinout, FIRST_WORD, tapped);
  const [records, findings] = [[], []];
  const sink = ({ definition }, time, message, evidence) =>
    findings.push({ rule: definition.id.split('/')[1], time, message, ...evidence });
  const judge = new FamilyJudge(
    { bus: bus.pinout.bus, rules: rulesOf(bus.family), probes: wires, signalAt: (wire) => wires.signalAt(wire) },
    { settings: new RuleSettings({ limits }), board, clockwork: { axis, uncertainty }, sink },
  );
  // A copy, since a record that has been emitted is no longer the monitor's to change.
  const emit = (record) => records.push({ ...record, data: record.data.map((word) => ({ ...word })) });
  const monitor = bus.monitor({ wires, axis, board, judge, emit });

  let [time, times, values] = [0, [], []];
  const scan = () => {
    const rows = { times: Float64Array.from(times), values: Int32Array.from(values) };
    monitor.scan({ ...rows, count: times.length, stride: STRIDE, uncertainty, sampled: uncertainty > 0 });
    [times, values] = [[], []];
  };
  for (const step of steps) {
    const [signal, value] = step.split('=');
    if (step === '|') scan();
    else if (value === undefined) {
      times.push(time);
      values.push(...words);
      time += Number(step);
    } else if (isCaptured(signal)) assign(words, pinOf(bus.pinout, signal), value);
  }
  if (times.length > 0) scan();

  /** `passes failures undecided` */
  const tally = (name) => ['passes', 'failures', 'undecided'].map((count) => judge.rule(name)[count]).join(' ');
  return { monitor, judge, records, findings, tally, time };
}

/** The same, with the capture ending after the script's last row. */
export function run(script, options) {
  const played = play(`${script} +0`, options);
  played.monitor.cut(played.time);
  return played;
}

/** A case is its name, its script, the tallies of some rules, and perhaps their findings as `time: message`. */
export function testScripts(cases, shared = {}) {
  it.each(cases)('%s', (_, script, tallies, messages, options = {}) => {
    const { findings, tally } = run(script, { ...shared, ...options });
    expect(Object.fromEntries(Object.keys(tallies).map((name) => [name, tally(name)]))).toEqual(tallies);
    const said = findings.filter(({ rule }) => rule in tallies).map(({ time, message }) => `${time}: ${message}`);
    if (messages) expect(said).toEqual(messages);
  });
}
