import { describe, expect, it } from 'vitest';
import { STDZVREG, ZV_ACTIVITY } from '../../../src/model/facets/pins/fields.js';
import { configRead, configWrite, socketRead, socketWrite } from '../driver.js';
import { demanded, findingOf, moving, off, on, pulse, route, run, US } from './bench.js';

const PINS = ['zvsel0', 'zvsel1', 'zvstat'].map((name) => `sideband.${name}`);
const ROUTED = route({ 0: 7, 4: 7, 5: 6 });
const control = (socket, enabled, winner = 0) => configWrite(socket, 0x91, (enabled << 6) | (winner << 5), 1);
const standard = (socket, enabled) => socketWrite(socket, 0x11, enabled << 1, 1);
const hide = (hidden, socket = 0) => configWrite(socket, 0x93, 0x60 | hidden, 1);

/** Whether ZVSEL0#, ZVSEL1# and ZVSTAT must be asserted: `1`, `0`, or `?` for either. */
const outputs = (...steps) =>
  PINS.map((role) => demanded('zv-select', role, steps))
    .map((level) => ({ asserted: 1, released: 0, either: '?' })[level] ?? level)
    .join('');

describe('the zoomed-video outputs', () => {
  it.each([
    [0, 0, 0, '000'],
    [1, 0, 0, '000'],
    [0, 1, 0, '101'],
    [0, 1, 1, '101'],
    [0, 0, 1, '011'],
    [1, 0, 1, '011'],
    [1, 1, 1, '011'],
    [1, 1, 0, '101'],
  ])('with PORT_SEL %i and the enables %i and %i', (winner, a, b, expected) => {
    expect(outputs(ROUTED, control(0, a, winner), control(1, b, winner))).toBe(expected);
  });

  it.each([
    ['no pin is routed to them', [route({}), control(0, 1), control(1, 0)], '???'],
    ['nothing is known', [ROUTED], '???'],
    ['only socket A is known, and off', [ROUTED, control(0, 0)], '0??'],
    ['only socket B is known, and off', [ROUTED, control(1, 0)], '?0?'],
    ['only socket A is known, and on', [ROUTED, control(0, 1)], '??1'],
    ['the functions disagree on PORT_SEL', [ROUTED, control(0, 1, 0), control(1, 1, 1)], '??1'],
    ['the loser may be on', [ROUTED, control(0, 1), control(1, 1), standard(1, 0)], '1?1'],
    ['the winner may be on', [ROUTED, control(0, 1), control(1, 1), standard(0, 0)], '??1'],
    [
      'both are on and PORT_SEL is not known',
      [ROUTED, [0, 1].map((socket) => [hide(0, socket), standard(socket, 1)])],
      '??1',
    ],
  ])('while %s', (_, steps, expected) => expect(outputs(steps)).toBe(expected));

  it.each([
    ['both switches are off', [control(0, 0), standard(0, 0)], '000'],
    ['both are on', [standard(0, 1), control(0, 1)], '101'],
    ['ZVEN is set last', [hide(0), control(0, 0), standard(0, 1)], '101'],
    ['ZVEN is read as set last', [hide(0), control(0, 0), socketRead(0, 0x11, 6, 1)], '101'],
    ['ZVEN is set but hidden', [hide(1), control(0, 0), standard(0, 1)], '?0?'],
    ['ZVEN is set and may be hidden', [control(0, 0), standard(0, 1)], '?0?'],
    ['ZVENABLE is cleared after ZVEN was set', [hide(0), standard(0, 1), control(0, 0)], '?0?'],
    ['ZVENABLE is set after ZVEN was cleared', [standard(0, 0), control(0, 1)], '101'],
    ['ZVEN is cleared after ZVENABLE was set', [hide(0), control(0, 1), standard(0, 0)], '?0?'],
    ['ZVEN is clear and ZVENABLE not known', [standard(0, 0)], '?0?'],
  ])('with socket B off, where in socket A %s', (_, steps, expected) => {
    expect(outputs(ROUTED, control(1, 0), steps)).toBe(expected);
  });

  it.each([
    [0, [1, 0], off, 'ZVSEL0# is high', 'socket A'],
    [0, [0, 0], on, 'ZVSEL0# is low', 'socket B or to neither'],
    [1, [0, 1], off, 'ZVSEL1# is high', 'socket B'],
    [1, [0, 0], on, 'ZVSEL1# is low', 'socket A or to neither'],
    [2, [0, 1], off, 'ZVSTAT is low', 'a socket'],
    [2, [0, 0], on, 'ZVSTAT is high', 'neither socket'],
  ])('are reported with the socket that should have the port (%#)', (pin, [a, b], level, seen, owner) => {
    const { message } = findingOf('zv-select', run(PINS, ROUTED, control(0, a), control(1, b), level(PINS[pin])));
    expect(message).toBe(`${seen}, although the registers give zoomed video to ${owner}`);
  });

  it('are reported with ZVEN only where that is set', () => {
    const { notes } = findingOf('zv-select', run(PINS, ROUTED, control(1, 0), hide(0), standard(0, 1), off(PINS[0])));
    const named = notes.slice(0, -2).map((note) => note.replace(/: .*\) (\w+) \(bit.*/, ' $1'));
    expect(named).toEqual(
      ['0 ZVENABLE', '0 PORT_SEL', '0 ZVEN', '1 ZVENABLE', '1 PORT_SEL'].map((text) => `function ${text}`),
    );
  });
});

describe("socket control's zoomed-video status", () => {
  const OFF = [control(0, 0), control(1, 0)];
  const statusOf = ({ chip }, socket = 0) => [chip.get(socket, STDZVREG), chip.get(socket, ZV_ACTIVITY)];

  it.each([
    ['shows no activity', [OFF, hide(0)], [1, 0]],
    ["shows the other socket's", [hide(0), OFF, control(1, 1)], [1, 1]],
    ['follows ZVEN', [hide(0), OFF, standard(0, 1)], [1, 1]],
    ['is not known while an enable is not', [hide(0), control(0, 0)], [1, undefined]],
    ['is hidden by STDZVEN', [OFF, hide(1)], [0, undefined]],
    ['is not known while STDZVEN is not', OFF, [undefined, undefined]],
    ['keeps what a read showed', [socketRead(0, 0x11, 0x0c, 1), configRead(0, 0x93, 0x61, 1)], [1, 1]],
    ['keeps it through other writes', [socketRead(0, 0x11, 0x0c, 1), configWrite(0, 0x0c, 8, 1)], [1, 1]],
  ])('%s', (_, steps, expected) => expect(statusOf(run([], steps))).toEqual(expected));

  it('is known after GRST# if no EEPROM can have hidden it', () => {
    expect(statusOf(run(['serial.scl', 'serial.sda'], pulse('pci.grst')), 1)).toEqual([1, 0]);
  });

  it('names its causes', () => {
    const { chip } = run([], OFF, moving(10 * US, hide(0)));
    expect([STDZVREG, ZV_ACTIVITY].map((field) => chip.story(0, field).split(', ')[1])).toEqual([
      'set at 10 µs by STDZVEN',
      'set at 10 µs by the zoomed-video enables',
    ]);
  });
});
