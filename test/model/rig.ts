import { isActiveLow, LINES, roleOf } from '../../src/buses/sideband/signals.js';
import { whySkipped } from '../../src/check/applicability.js';
import { rulesOf } from '../../src/check/catalogue.js';
import { RuleSettings } from '../../src/check/rule-settings.js';
import { createModel } from '../../src/model/pci1520.js';
import { NANOSECONDS } from '../buses/listener.js';
import { BARS } from './driver.js';

export const OUR_ID = 0xac55_104c;

/** The roles that show a PCI or CardBus bus's transactions and their data. */
export const dataRoles = (bus) =>
  ['clk', 'frame', 'irdy', 'trdy', 'stop', 'devsel', 'ad', 'cbe', 'par'].map((role) => `${bus}.${role}`);

const RULES = new Map(rulesOf('model').map((rule) => [rule.id.slice('model/'.length), rule]));
const SETTINGS = new RuleSettings({});
const LINE_OF = new Map(LINES.map((line) => [roleOf(line), line]));
const CLOCK_NS = 30;
const GAP_NS = 100;

/** As in a real run, a rule is active only if the roles that it needs were captured. */
function judgeOf({ captured, axis, board, off }, heard) {
  const probes = { captured: (role) => Number(captured(role)), hasAll: captured, label: String };
  const rule = (name) => {
    const definition = RULES.get(name);
    const active = !!definition && !off.includes(name) && !whySkipped(definition, probes, axis, board);
    const [limit = 0] = definition ? SETTINGS.limitsOf(definition).values() : [];
    const hear = (verdict, more) => active && heard.push({ rule: name, verdict, ...more });
    return {
      active,
      limit,
      pass: (times = 1) => Array.from({ length: times }, () => hear('passes')),
      doubt: () => hear('doubts'),
      fail: (time, message, evidence) => hear('fails', { time, message, ...evidence }),
    };
  };
  return { rule };
}

function inWords({ rule, verdict, time, message, bus = 'pci', signals = [], notes = [], measured, limit }) {
  if (verdict !== 'fails') return `${rule} ${verdict}`;
  const shown = [bus !== 'pci' && `on ${bus}`, ...signals, measured !== undefined && `${measured} of ${limit}`];
  const aside = shown.some(Boolean) ? ` [${shown.filter(Boolean).join(', ')}]` : '';
  return [`${rule} at ${time}: ${message}${aside}`, ...notes].join('; ');
}

/**
 * The whole model, fed with hand-built records, so that a test takes a millisecond or two. A tick is a nanosecond.
 * PCI and its IDSEL are captured beside `roles`, unless `without` names them. `off` names rules that are switched off.
 * Each record starts 100 ns after the last one ended, unless it is given a `start` or `at()` has set the time.
 */
export function rig({ roles = [], without = [], board = {}, axis = NANOSECONDS, off = [], ...context } = {}) {
  const all = new Set([...dataRoles('pci'), 'pci.idsel', ...roles]);
  const captured = (role) => all.has(role) && !without.includes(role);
  const heard = [];
  const remarks = [];
  const judge = judgeOf({ captured, axis, board, off }, heard);
  const remark = (text) => remarks.push(text);
  const model = createModel({ axis, board, judge, captured, annotate: false, remark, ...context });
  let next = 1000;

  /** Sends any record, and returns it. `length` stands for `end`. */
  function send({ start = next, length = 0, ...fields }) {
    const record = { start, end: start + length, truncated: false, continued: false, ...fields };
    next = Math.max(next, record.end + GAP_NS);
    model.accept(record);
    return record;
  }

  /** A value is a word's, or an object with a word's fields. The first word moves two clocks after the start. */
  function transaction(command, address, values = [], { start = next, ...fields } = {}) {
    const data = [values].flat().map((given, index) => {
      const { value, ...more } = typeof given === 'number' ? { value: given } : given;
      const time = start + (2 + index) * CLOCK_NS;
      return { time, value: value >>> 0, unknown: 0, byteEnables: 15, badParity: false, ...more };
    });
    const clocks = 2 + Math.max(1, data.length);
    return send({
      ...{ kind: 'pci', bus: 'pci', start, length: (clocks - 1) * CLOCK_NS, headless: false, command, address },
      ...{ addressUnknown: 0, addressHigh: null, addressHighUnknown: 0, badAddressParity: false },
      ...{ data, dataKnown: true, wordsBefore: 0, offered: data[0] ?? null, termination: 'normal', clocks },
      ...{ idsel: captured('pci.idsel') ? false : null, devselClocks: 2, master: null, ungranted: false },
      ...{ grantLost: null, waitClocks: 1, masterWaitClocks: 0, firstWordClocks: data.length > 0 ? 2 : null },
      ...{ locked: false, backToBack: false, faulted: false, ...fields },
    });
  }

  /** A step of `driver.ts`, such as `configWrite(0, 0x04, 7, 2)`. `word` overrides its data phase's fields. */
  function step({ command, address, data, byteEnables = 15, idsel = false }, { word, ...fields } = {}) {
    const words = data.map((value) => ({ value, byteEnables, ...word }));
    return transaction(command, address, words, { idsel: captured('pci.idsel') ? idsel : null, ...fields });
  }

  /** A side signal becomes asserted or not. For one that is only high or low, asserted goes by its label. */
  function line(role, asserted, fields = {}) {
    const known = LINE_OF.get(role);
    if (!known && role !== 'pci.clk') throw new Error(`${role} is no side signal`);
    const high = known && isActiveLow(known) ? !asserted : asserted;
    const label = known?.label ?? 'PCLK';
    return send({ kind: 'line', bus: 'sideband', role, label, high, asserted, initial: false, ...fields });
  }

  const self = {
    model,
    chip: model.chip,
    remarks,
    send,
    transaction,
    step,
    line,
    steps: (...steps) => steps.flat().map((each) => step(each)),
    /** When the next record starts. */
    get now() {
      return next;
    },
    at(time) {
      next = time;
      return self;
    },
    wait: (ns) => self.at(next + ns),
    /** The levels at the capture's start, by role. */
    levels(levels) {
      for (const [role, asserted] of Object.entries(levels)) line(role, asserted, { start: 0, initial: true });
      return self;
    },
    /** Pulses reset lines. GRST# gives every register its default. */
    reset(...lines) {
      for (const asserted of [true, false]) for (const role of lines) line(role, asserted);
      return self;
    },
    /** Identifies the chip, places the functions' registers, and enables I/O, memory and mastering. */
    enable(...sockets) {
      for (const socket of sockets) {
        const config = (command, offset, value) =>
          step({ command, address: (1 << 20) + 0x100 * socket + offset, data: [value], idsel: true });
        config('config-read', 0x00, OUR_ID);
        config('config-write', 0x10, BARS[socket]);
        config('config-write', 0x04, 0x0007);
      }
      return self;
    },
    /** Ends the capture. */
    cut(time = next) {
      model.cut(time);
      return self;
    },
    /**
     * Takes what the rules have heard since the last call, and gives that of the rules whose names match, in words:
     * `rule passes`, `rule doubts`, or `rule at 5: message [signals]; note`.
     */
    heard: (names = /./) => self.verdicts(names).map(inWords),
    /** Likewise, without the wording: `rule passes`, `rule doubts` or `rule at 5`. */
    outcome: (names = /./) =>
      self.verdicts(names).map(({ rule, verdict, time }) => `${rule} ${verdict === 'fails' ? `at ${time}` : verdict}`),
    /** Likewise, as objects with `rule`, `verdict`, and a finding's `time`, `message` and evidence. */
    verdicts: (names = /./) => heard.splice(0).filter(({ rule }) => names.test(rule)),
  };
  return self;
}
