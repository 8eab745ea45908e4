import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaWrite } from '../driver.js';
import {
  at,
  BOTH_RESETS,
  broken,
  ENABLE,
  ERROR,
  flawed,
  GRST,
  held,
  line,
  MS,
  PRST,
  play,
  QUIET_SERIAL,
  RESETS,
  serialTransfer as transfer,
  WARNING,
  wait,
} from './play.js';

const T = 10 * MS;
const ONLY_PRST = { roles: ['pci.rst', 'serial.scl', 'serial.sda'] };
const LOAD = [transfer(), wait(MS)];
const RELEASED_AT_T = [at(T - 100), GRST];
/** The data moves at `time`. */
const timed = (time, step) => flawed(step, { start: time - 60 });
const [READ, WRITE] = [configRead(0, 0x8c, 0x22), configWrite(0, 0x8c, 0x22)];
const ASK = configWrite(0, 0xb2, 0xa1, 1);
const busy = (bit) => configRead(0, 0xb3, bit << 4, 1);
const routing = (steps, options = QUIET_SERIAL) => held(play(steps, options), 'config', 0, 0x8c, 1);

describe('bits that an EEPROM can load', () => {
  it.each([
    ['a silent serial bus', [GRST], QUIET_SERIAL, '00'],
    ['no serial bus', [GRST], RESETS, 'xx'],
    ['SCL alone', [GRST], { roles: ['pci.grst', 'serial.scl'] }, 'xx'],
    ['SDA alone', [GRST], { roles: ['pci.grst', 'serial.sda'] }, 'xx'],
    ['a transfer to the EEPROM', [GRST, ...LOAD], QUIET_SERIAL, 'xx'],
    ['a transfer whose slave is not known', [GRST, transfer({ address: null })], QUIET_SERIAL, 'xx'],
    ['a transfer to another slave', [GRST, transfer({ address: 0x51 })], QUIET_SERIAL, '00'],
    ['a second transfer', [GRST, ...LOAD, READ, ...LOAD], QUIET_SERIAL, 'xx'],
    ['a transfer before any reset', [READ, ...LOAD], QUIET_SERIAL, 'xx'],
    ['a transfer that software asked for', [GRST, ASK, ...LOAD], QUIET_SERIAL, '00'],
    ['one after the index was written', [GRST, configWrite(0, 0xb1, 0, 1), ...LOAD], QUIET_SERIAL, 'xx'],
    ['one after another word was written', [GRST, configWrite(0, 0x1c, 0), ...LOAD], QUIET_SERIAL, 'xx'],
    ['one after a new GRST#', [ASK, GRST, ...LOAD], QUIET_SERIAL, 'xx'],
    ['one after a PRST# that GRST# may have come with', [ASK, PRST, READ, ...LOAD], ONLY_PRST, 'xx'],
    ['such a PRST#', [configWrite(0, 0x8c, 0), PRST], ONLY_PRST, 'xx'],
    ['ROMBUSY', [GRST, busy(1)], QUIET_SERIAL, 'xx'],
    ['a clear ROMBUSY', [GRST, busy(0)], QUIET_SERIAL, '00'],
    ['that bit of another word', [GRST, configRead(0, 0x1f, 0x10, 1)], QUIET_SERIAL, '00'],
  ])('after %s', (_, steps, options, value) => expect(routing(steps, options)).toBe(value));

  it.each([
    ['10 ms after GRST#', [...RELEASED_AT_T, timed(T + 10 * MS, READ)], RESETS, 'xx'],
    ['later', [...RELEASED_AT_T, timed(T + 10 * MS + 1, READ)], RESETS, '22'],
    ['once ROMBUSY is clear', [GRST, busy(0), READ], RESETS, '22'],
    ["beside ROMBUSY's lane", [GRST, configRead(0, 0xb0, 0, 1), READ], RESETS, 'xx'],
    ['10 ms after ROMBUSY', [timed(T, busy(1)), timed(T + 10 * MS, READ)], RESETS, 'xx'],
    ['later than that', [timed(T, busy(1)), timed(T + 10 * MS + 1, READ)], RESETS, '22'],
    ['10 µs after a transfer', [transfer({ start: T }), timed(T + 10e3, READ)], QUIET_SERIAL, 'xx'],
    ['when it has settled', [transfer({ start: T }), timed(T + 10e3 + 1, READ)], QUIET_SERIAL, '22'],
  ])('are learnt or not from a read %s', (_, steps, options, value) => expect(routing(steps, options)).toBe(value));

  it.each([
    ['while a load is seen to run', [transfer({ start: T }), timed(T + 10e3, WRITE)], 'xx'],
    ['after it', [transfer({ start: T }), timed(T + 10e3 + 1, WRITE)], '22'],
    ['while ROMBUSY is set', [busy(1), WRITE], 'xx'],
  ])('take a write or not %s', (_, steps, value) => expect(routing(steps)).toBe(value));

  it('include the ExCA identification, in both sockets', () => {
    const ids = (steps) => [0, 1].map((socket) => held(play(steps, QUIET_SERIAL), 'exca', socket, 0));
    expect([...ids([GRST]), ...ids([GRST, ...LOAD])]).toEqual(['84', '84', 'xx', 'xx']);
  });

  it('do not keep other registers from being written', () => {
    const steps = [GRST, ENABLE, transfer(), excaWrite(0, 0x10, 0xd0)];
    expect(held(play(steps, QUIET_SERIAL), 'exca', 0, 0x10)).toBe('d0');
  });

  it.each([
    ['their own registers', 0x91, 0x02, 'reset-value-unconfirmed'],
    ['the fixed bits of those', 0x91, 0x10, 'fixed-bits'],
    ['other registers', 0xb3, 0x80, 'reset-value'],
  ])('soften a finding or not in %s', (_, offset, value, rule) => {
    expect(broken([GRST, wait(20 * MS), configRead(0, offset, value, 1)], RESETS)).toEqual([rule]);
  });

  it('soften a read-back only in their own registers', () => {
    const steps = [configWrite(0, 0x0d, 0x40, 1), ...LOAD];
    expect(broken([...steps, configRead(0, 0x0d, 0, 1)], QUIET_SERIAL)).toEqual([ERROR]);
    expect(broken([configWrite(0, 0x91, 2, 1), ...LOAD, configRead(0, 0x91, 0, 1)], QUIET_SERIAL)).toEqual([WARNING]);
  });
});

describe('the command register, which PRST# clears and an EEPROM can load', () => {
  const [grst, prst] = ['pci.grst', 'pci.rst'].map((role) => (asserted) => line(role, asserted));
  const LATE = [grst(false), wait(20 * MS), prst(false)];

  it.each([
    ['PRST# alone', [PRST], RESETS, '00'],
    ['PRST# without GRST# captured', [PRST], ONLY_PRST, '00'],
    ['PRST# long after a load', [GRST, wait(20 * MS), PRST], RESETS, '00'],
    ['PRST# during a load', [GRST, PRST], RESETS, 'xx'],
    ['both, with a silent serial bus', [BOTH_RESETS], QUIET_SERIAL, '00'],
    ['both, with an earlier load', [...LOAD, BOTH_RESETS], QUIET_SERIAL, '00'],
    ['a PRST# that outlasts GRST#', [grst(true), prst(true), ...LATE], RESETS, 'xx'],
    ['one that also began first', [prst(true), grst(true), ...LATE], RESETS, 'xx'],
    ['one that outlasts a load', [grst(true), prst(true), grst(false), ...LOAD, prst(false)], QUIET_SERIAL, 'xx'],
  ])('after %s', (_, steps, options, value) => expect(held(play(steps, options), 'config', 0, 4, 1)).toBe(value));
});
