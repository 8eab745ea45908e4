import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaRead, excaWrite, socketRead } from '../driver.js';
import {
  at,
  broken,
  ERROR,
  findings,
  held,
  lastVerdicts,
  MS,
  play,
  RESETS,
  send,
  toldOf,
  WARNING,
  wait,
} from './play.js';

const [DOUBTS, FAILS] = [`${ERROR} doubts`, `${ERROR} fails`];
/** A step leaves 100 ns of silence behind it. */
const silence = (ns) => wait(ns - 100);

describe('a reset whose line was not captured', () => {
  const [PAGE, CLEARED] = [configWrite(0, 0x1c, 0x3000), configRead(0, 0x1c, 0)];

  it.each([
    ['hides in 1 ms of silence', [PAGE, silence(MS), CLEARED], DOUBTS],
    ['does not hide in less', [PAGE, silence(MS - 1), CLEARED], FAILS],
    ['may show much later', [PAGE, silence(MS), configRead(0, 0x48, 0), CLEARED], DOUBTS],
    ['explains nothing written since', [silence(MS), PAGE, CLEARED], FAILS],
    ['explains only defaults', [PAGE, silence(MS), configRead(0, 0x1c, 0x7000)], FAILS],
    ['or what an EEPROM loads', [configWrite(0, 0x8c, 0), silence(MS), configRead(0, 0x8c, 0x22)], DOUBTS],
    ['is not suspected without cause', [PAGE, silence(MS), configRead(0, 0x1c, 0x3000)], `${ERROR} passes`],
  ])('%s', (_, steps, verdict) => expect(lastVerdicts(steps)).toEqual(['fixed-bits passes', verdict]));

  it('cannot hide from PRST#', () => expect(broken([PAGE, silence(MS), CLEARED], RESETS)).toEqual([ERROR]));

  it('hides in fewer ticks where the file only counts samples', () => {
    const options = { axis: { base: 'samples', ns: 1, per: 1 } };
    const after = (samples) => broken([PAGE, silence(samples), CLEARED], options);
    expect([after(33_333), after(33_334)]).toEqual([[ERROR], []]);
  });

  it('explains no wrong fixed bit or interrupt pin', () => {
    expect(broken([PAGE, silence(MS), configRead(0, 0x1c, 1)])).toEqual(['fixed-bits']);
    const pin = [configWrite(0, 0x83, 0, 1), configWrite(1, 0x3c, 5, 1), silence(MS), configRead(1, 0x3c, 0x1ff, 2)];
    expect(broken(pin)).toHaveLength(1);
  });

  it('makes the model start afresh from the read, and is remarked on once', () => {
    const bench = play([PAGE, at(2 * MS - 60), CLEARED, PAGE, silence(MS), CLEARED]);
    expect([held(bench, 'config', 0, 0x1c), held(bench, 'config', 1, 0x10)]).toEqual(['00000000', 'xxxxx000']);
    expect(bench.remarks).toEqual([
      "The PCI1520's registers look reset at 2 ms, after a silence on the bus. Capture PRST# to tell a reset from a fault.",
    ]);
  });

  it('may have cleared flags, and voids what the facets expect', () => {
    const steps = [silence(MS), configRead(0, 0x48, 0)];
    expect(held(play([configRead(0, 0x06, 0x2210, 2), ...steps]), 'config', 0, 0x06, 2)).toBe('x210');
    expect(toldOf([], steps).forgotten).toBe(1);
  });
});

describe('a removal', () => {
  const regconfig = (bit) => excaWrite(0, 0x16, bit << 1);
  const socket = (event, fields = {}) => send({ kind: 'socket', bus: 'socket-a', event, ...fields });
  const SEATED = socket('initial', { present: true });
  const [START, CLEARED] = [excaWrite(0, 0x10, 0xd0), excaRead(0, 0x10, 0)];
  /** From one data phase to the next. */
  const pause = (ns) => wait(ns - 160);

  it.each([
    ['REGCONFIG set', [regconfig(1), START, CLEARED], DOUBTS],
    ['REGCONFIG set, and no default', [regconfig(1), START, excaRead(0, 0x10, 0x50)], FAILS],
    ['half a register cleared', [regconfig(1), excaWrite(0, 0x08, 0x0310, 2), excaRead(0, 0x08, 0x0300, 2)], FAILS],
    [
      'one register of two cleared',
      [regconfig(1), excaWrite(0, 0x08, 0x031f_0300, 4), excaRead(0, 0x08, 0x031f_0000, 4)],
      DOUBTS,
    ],
    ['REGCONFIG clear', [regconfig(0), START, pause(MS), CLEARED], FAILS],
    ['REGCONFIG unknown, after 1 ms', [START, pause(MS), CLEARED], DOUBTS],
    ['REGCONFIG unknown, sooner', [START, pause(MS - 1), CLEARED], FAILS],
    ['pins that show the card', [SEATED, regconfig(1), START, CLEARED], FAILS],
    ['a register of another space', [regconfig(1), configWrite(0, 0x18, 1, 1), configRead(0, 0x18, 0, 1)], FAILS],
    ['a register that is spared', [regconfig(1), excaWrite(0, 0x1e, 4), excaRead(0, 0x1e, 0)], `${WARNING} fails`],
  ])('that was not captured, with %s', (_, steps, verdict) => {
    expect(lastVerdicts(steps, RESETS).at(-1)).toBe(verdict);
  });

  it('that a read suggests puts the other ExCA registers in doubt, and nothing else', () => {
    const bench = play([regconfig(1), excaWrite(0, 0x18, 0x0e), START, CLEARED], RESETS);
    const state = [held(bench, 'exca', 0, 0x10), held(bench, 'exca', 0, 0x18), held(bench, 'config', 0, 0x10)];
    expect([state, bench.remarks]).toEqual([['x0', '0x', 'c0240000'], []]);
  });

  it('is not suspected without cause', () => {
    const steps = [regconfig(1), excaWrite(0, 0x18, 0x0e), excaRead(0, 0x10, 0), socketRead(0, 0x14, 0)];
    expect(held(play(steps, RESETS), 'exca', 0, 0x18)).toBe('0e');
  });

  const REMOVED = [socket('removal')];
  const FILL = [START, excaWrite(0, 0x05, 0x08), excaWrite(0, 0x06, 0x01), excaWrite(0, 0x1e, 0x04)];

  it.each([
    ['clear', [regconfig(0)], 'd0 08 01 04'],
    ['set', [regconfig(1)], 'x0 0x 00 04'],
    ['unknown', [], 'x0 08 0x 04'],
  ])('that is seen resets the ExCA registers as far as REGCONFIG is %s', (_, setUp, state) => {
    const bench = play([SEATED, ...setUp, ...FILL, ...REMOVED], RESETS);
    expect([0x10, 0x05, 0x06, 0x1e].map((offset) => held(bench, 'exca', 0, offset)).join(' ')).toBe(state);
  });

  it('only warns of the enables that it may have reset', () => {
    const after = (value, seen) => broken([SEATED, excaWrite(0, 0x05, value), ...REMOVED, excaRead(0, 0x05, seen)]);
    expect([after(8, 0), after(0, 8)]).toEqual([[WARNING], [ERROR]]);
  });

  it('is named as the cause of a closed window', () => {
    const steps = [SEATED, regconfig(1), at(9000), ...REMOVED, excaRead(0, 0x06, 1)];
    expect(findings(play(steps))[0].notes[0]).toMatch(/^it was set at 9 µs by the card's removal, as REGCONFIG is 1,/);
  });

  it.each([
    ['clear COE', excaWrite(0, 0x02, 0x80), excaRead(0, 0x02, 0)],
    ['set CRST', configWrite(0, 0x3e, 0, 1), configRead(0, 0x3e, 0x40, 1)],
  ])('may %s', (_, write, read) => {
    expect(broken([SEATED, regconfig(0), write, ...REMOVED, read])).toEqual([]);
    expect(broken([SEATED, regconfig(0), write, read])).toHaveLength(1);
  });
});
