import { describe, expect, it } from 'vitest';
import * as fields from '../../../src/model/facets/pins/fields.js';
import { configRead, configWrite } from '../driver.js';
import {
  at,
  demanded,
  FIRST,
  findingOf,
  garbled,
  LOST,
  loseTrack,
  moving,
  off,
  on,
  route,
  run,
  US,
  verdictsOf,
  wait,
} from './bench.js';

/** Each bit of the general-purpose registers, and its MFUNC pin. */
const PINS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [3, 4],
  [4, 5],
];

describe('a general-purpose output', () => {
  const drive = (value) => configWrite(0, 0xae, value, 1);

  it.each(PINS)('follows bit %i of AEh on MFUNC%i', (bit, pin) => {
    const level = (value) => demanded('gp-output', `sideband.gpo${bit}`, [route({ [pin]: 1 }), drive(value)]);
    expect([level(1 << bit), level(0x1f ^ (1 << bit))]).toEqual(['asserted', 'released']);
  });

  it.each([
    ['its bit is not known', [route({ 0: 1 })]],
    ['the routing is not known', [drive(1)]],
    ['its pin is an input', [route({ 0: 0 }), drive(1)]],
  ])('is not judged while %s', (_, steps) => {
    expect(demanded('gp-output', 'sideband.gpo0', steps)).toBe('either');
  });
});

describe('the GP input register', () => {
  const GPI = 'sideband.gpi2';
  const read = (value, socket = 0) => configRead(socket, 0xac, value, 1);
  const HIGH = [route({ 2: 0 }), at(10 * US), on(GPI), at(20 * US)];
  const outcome = (...steps) => verdictsOf('gp-input', run([GPI], steps));

  it.each(PINS)('has in bit %i the level of MFUNC%i', (bit, pin) => {
    const role = `sideband.mfunc${pin}`;
    const reading = (level, value) =>
      verdictsOf('gp-input', run([role], route({ [pin]: 0 }), level(role), wait(2 * US), read(value)));
    const [alone, others] = [1 << bit, 0x1f ^ (1 << bit)];
    expect([reading(on, alone), reading(off, others)]).toEqual(['passes', 'passes']);
    expect([reading(on, others), reading(off, alone)]).toEqual(['fails', 'fails']);
  });

  it.each([
    ['is judged once for each read', [HIGH, read(4), read(4), read(4)], 'passes passes passes'],
    ['is reported once for each level', [HIGH, read(0), read(0), off(GPI), wait(US), read(4)], 'fails fails'],
    ['is not judged through function 1', [HIGH, read(0, 1)], ''],
    ['is not judged by a write', [HIGH, configWrite(0, 0xac, 0, 1)], ''],
    ['is not judged by a read of undefined bits', [HIGH, garbled(read(0))], ''],
    ['is not judged while the pin is an output', [HIGH, route({ 2: 1 }), read(0)], ''],
    ['is not judged while the pin is unknown', [HIGH, on(GPI, LOST), wait(2 * US), read(0)], ''],
  ])('%s', (_, steps, expected) => expect(outcome(steps)).toBe(expected));

  it.each([
    ['an edge', {}],
    ['a time of being unknown', { initial: true, resumed: true }],
    ['its first level', FIRST],
  ])('may lag the pin for 1 µs after %s', (_, fields) => {
    const readAt = (time) => outcome(route({ 2: 0 }), at(10 * US), on(GPI, fields), at(time), read(0));
    expect([readAt(11 * US - 1), readAt(11 * US)]).toEqual(['', 'fails']);
  });

  it.each([
    ['the pin moves before the data does', off(GPI, { start: 30 * US - 30 }), ''],
    ['the pin moves with the data', off(GPI, { start: 30 * US }), ''],
    ['the pin moves after the data', off(GPI, { start: 30 * US + 1 }), 'fails'],
    ['another input moves', off('sideband.gpi0', { start: 30 * US }), 'fails'],
    ['the model loses track during it', [at(30 * US), loseTrack], ''],
  ])('in a read where %s', (_, step, expected) => {
    expect(outcome(HIGH, moving(30 * US, read(0)), step)).toBe(expected);
  });

  it.each([
    [on, 0, 'bit 2 reads 0, although GPI2 is high', 'GPI2 has been high since 10 µs'],
    [off, 4, 'bit 2 reads 1, although GPI2 is low', 'GPI2 has been low since 10 µs'],
  ])('is reported with the level and the routing (%#)', (level, value, message, note) => {
    const board = run([GPI], route({ 2: 0 }), at(10 * US), level(GPI), moving(20 * US, read(value)));
    expect(findingOf('gp-input', board)).toMatchObject({
      time: 20 * US,
      message: `GP input (ACh) ${message}`,
      signals: [GPI],
      notes: [note, expect.stringContaining('MFUNC2 (bits 11:8) is 0x0')],
    });
  });

  it.each([
    ['a high pin', [route({ 0: 0 }), at(9 * US), on('sideband.gpi0')], 'is 1, set at 9 µs by the level on GPI0'],
    ['a low pin', [route({ 0: 0 }), at(9 * US), off('sideband.gpi0')], 'is 0, set at 9 µs by the level on GPI0'],
    ['a lost pin', [route({ 0: 0 }), on('sideband.gpi0'), on('sideband.gpi0', LOST)], 'is not known'],
    ['a pin that is no input', [route({ 0: 1 }), on('sideband.gpi0')], 'is not known'],
  ])('is kept up to date with %s', (_, steps, expected) => {
    const { chip } = run(['sideband.gpi0'], steps);
    expect(chip.story(0, fields.GPI[0])).toBe(`GP input (ACh) GPI0 (bit 0) ${expected}`);
  });
});
