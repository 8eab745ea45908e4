import registerRules from '../../rules/model/registers.yaml';
import { createModel } from '../../src/model/pci1520.js';

export const OUR_ID = 0xac55104c;
export const RESETS = ['pci.idsel', 'pci.rst', 'pci.grst'];
export const QUIET_SERIAL = [...RESETS, 'serial.scl', 'serial.sda'];

/** A model fed with hand-built records, and a judge that notes what the register rules tell it. A tick is a nanosecond. */
export function bench({ roles = ['pci.idsel'], board = {}, annotate = false, identified = true } = {}) {
  const findings = [];
  const passed = new Set();
  const doubted = new Set();
  const remarks = [];
  const rule = (name) => ({
    active: true,
    limit: 0,
    pass: () => passed.add(name),
    doubt: () => doubted.add(name),
    fail: (time, message, evidence) => {
      if (registerRules.some(({ id }) => id === `model/${name}`))
        findings.push({ rule: name, time, message, ...evidence });
    },
  });
  const model = createModel({
    axis: { base: 'time', ns: 1, per: 1 },
    board,
    judge: { rule },
    captured: (role) => roles.includes(role),
    annotate,
    remark: (text) => remarks.push(text),
  });
  let now = 0;
  const span = (length) => {
    now += length + 100;
    return { start: now - length, end: now, truncated: false, continued: false };
  };

  /** `address` holds the function in bit 8. `word` overrides each data phase, and the rest the transaction. */
  const access =
    (command) =>
    (address, values, { word = {}, ...rest } = {}) => {
      const times = span(100);
      const data = [values].flat().map((value) => ({
        time: times.end,
        value: value >>> 0,
        unknown: 0,
        byteEnables: 15,
        badParity: false,
        ...word,
      }));
      const record = {
        ...{ kind: 'pci', bus: 'pci', ...times, command, address, addressUnknown: 0, addressHigh: null },
        ...{ badAddressParity: false, data, dataKnown: true, wordsBefore: 0, offered: data[0] ?? null, clocks: 3 },
        ...{ termination: 'normal', idsel: roles.includes('pci.idsel') ? true : null, faulted: false, ...rest },
      };
      model.accept(record);
      return record;
    };
  const line = (role, asserted) =>
    model.accept({ kind: 'line', bus: 'sideband', ...span(0), role, asserted, initial: false });

  const chip = {
    model,
    findings,
    passed,
    doubted,
    remarks,
    line,
    read: access('config-read'),
    write: access('config-write'),
    wait(ns) {
      now += ns;
    },
    serial: (length) => model.accept({ kind: 'serial', bus: 'serial', ...span(length) }),
    reset(...lines) {
      for (const role of lines) line(role, true);
      for (const role of lines) line(role, false);
    },
    /** Ends the capture, and gives the rules broken. */
    broken() {
      model.cut(now);
      return findings.map((finding) => finding.rule);
    },
  };
  if (identified) chip.read(0, OUR_ID);
  return chip;
}
