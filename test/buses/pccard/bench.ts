import { expect, it } from 'vitest';
import { pccardBuses } from '../../../src/buses/pccard/bus.js';
import { rulesOf } from '../../../src/check/catalogue.js';
import { FamilyJudge } from '../../../src/check/family-judge.js';
import { RuleSettings } from '../../../src/check/rule-settings.js';
import { pinMask, WiredBus } from '../../../src/wiring/pins.js';
import { NANOSECONDS } from '../listener.js';

export const HOST_LINES = ['CE1', 'CE2', 'REG', 'OE', 'WE', 'IORD', 'IOWR'];
export const PINS = [...HOST_LINES, 'WAIT', 'IOIS16', 'INPACK', 'READY', 'RESET', 'A', 'D'];
const IDLE = `0 ${PINS.map((pin) => `${pin}=1`).join(' ')} RESET=0 A=0 D=z`;

/** Another bus's word comes first in each row. */
const FIRST_WORD = 1;
const STRIDE = 2 * (FIRST_WORD + 3);

export const [NONE, PASS, FAIL, DOUBT] = ['0 0 0', '1 0 0', '0 1 0', '0 0 1'];

/** Selects port 2. */
export const IO = '100 CE1 REG A=2';

export const all = (level, pins = HOST_LINES) => pins.map((pin) => `${pin}=${level}`).join(' ');
export const only = (...pins) => ({ without: PINS.filter((pin) => !pins.includes(pin)) });

function assign(words, pin, mask, text) {
  const at = 2 * (FIRST_WORD + pin.word);
  const level = { x: 0, z: -1 }[text] ?? (text === undefined ? ~words[at] : Number.parseInt(text, 16) << pin.shift);
  words[at] = (words[at] & ~mask) | (level & mask);
  words[at + 1] = text === 'x' || text === 'z' ? words[at + 1] | mask : words[at + 1] & ~mask;
}

/**
 * Plays steps such as `100 CE1=0 A=1f D[8]=z`, which give a time in nanoseconds, to a monitor under the real rules.
 * A line named alone turns over. `without` lists the pins that have no channel, and `addressLines` masks A.
 */
export function play(steps, options = {}) {
  const { without = [], addressLines = -1, resolution = 0, axis = NANOSECONDS, cardSpeed, socket = 0 } = options;
  const bus = pccardBuses[socket];
  const pinOf = (name) => bus.pinout.pins[name.toLowerCase()];
  const tapped = [0, 0, 0];
  for (const name of PINS.filter((pin) => !without.includes(pin))) {
    tapped[pinOf(name).word] |= pinMask(pinOf(name)) & (name === 'A' ? addressLines : -1);
  }
  const wires = new WiredBus(bus.pinout, FIRST_WORD, tapped);
  const [records, findings, remarks, board] = [[], [], [], { cardSpeed }];
  const sink = ({ definition }, time, message, evidence) =>
    findings.push({ rule: definition.id.split('/')[1], time, message, ...evidence });
  const judge = new FamilyJudge(
    { bus: bus.pinout.bus, rules: rulesOf(bus.family), probes: wires, signalAt: (wire) => wires.signalAt(wire) },
    { settings: new RuleSettings({}), board, clockwork: { axis, uncertainty: resolution }, sink },
  );
  const [emit, remark] = [(record) => records.push(record), (text) => remarks.push(text)];
  const monitor = bus.monitor({ wires, axis, board, judge, emit, remark });

  const words = new Int32Array(STRIDE).fill(-1, 2 * FIRST_WORD);
  let time = 0;
  /** Goes on with more steps; those of one time make one row. */
  const more = (further) => {
    const rows = new Map();
    for (const [at, ...changes] of further.split(',').map((step) => step.trim().split(' '))) {
      for (const [signal, text] of changes.map((change) => change.split('='))) {
        const [name, bit] = signal.split(/[[\]]/);
        const pin = pinOf(name);
        assign(words, pin, (bit ? 1 << Number(bit) : pinMask(pin)) & tapped[pin.word], text);
      }
      time = Number(at);
      rows.set(time, [...words]);
    }
    const [times, values] = [Float64Array.from(rows.keys()), Int32Array.from([...rows.values()].flat())];
    monitor.scan({ times, values, count: rows.size, stride: STRIDE, uncertainty: resolution, sampled: resolution > 0 });
  };
  more(`${IDLE}, ${steps}`);

  /** `passes failures undecided`, and then the worst measurement if there is one. */
  const outcome = (name) => {
    const { checks, failures, undecided, worst = '' } = judge.results().find(({ id }) => id === `pccard/${name}`);
    return `${checks - failures - undecided} ${failures} ${undecided} ${worst}`.trim();
  };
  return { monitor, records, findings, remarks, outcome, more, time };
}

/** The same, with the capture ending 100 ns after the last step. */
export function run(steps, options) {
  const played = play(steps, options);
  played.monitor.cut(played.time + 100);
  return played;
}

/** A case is its name, its steps, the outcomes of some rules, and perhaps options. */
export function testSteps(cases) {
  it.each(cases)('%s', (_, steps, expected, options = {}) => {
    const { outcome } = run(steps, options);
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, outcome(name)]))).toEqual(expected);
  });
}
