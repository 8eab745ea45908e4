import { OUR_ID, rig } from './rig.js';

export const QUIET_SERIAL = ['pci.rst', 'pci.grst', 'serial.scl', 'serial.sda'];

const REGISTER_RULES = /^(fixed-bits|read-back|reset-value|interrupt-pin)/;

/** An identified chip's configuration space, and what the register rules find. `address` holds the function in bit 8. */
export function bench(options) {
  const { transaction, reset, verdicts } = rig(options);
  const findings = [];
  const access =
    (command) =>
    (address, value, { word } = {}) => {
      const record = transaction(command, address, { value, ...word }, { idsel: true });
      findings.push(...verdicts(REGISTER_RULES).filter(({ verdict }) => verdict === 'fails'));
      return record;
    };
  const chip = { findings, reset, read: access('config-read'), write: access('config-write') };
  chip.read(0, OUR_ID);
  return chip;
}
