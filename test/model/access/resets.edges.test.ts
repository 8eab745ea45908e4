import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaRead, excaWrite, socketWrite } from '../driver.js';
import {
  at,
  broken,
  ENABLE,
  ERROR,
  findings,
  flawed,
  GRST,
  held,
  lastVerdicts,
  line,
  PRST,
  play,
  QUIET_SERIAL,
  RESETS,
  toldOf,
  WARNING,
} from './play.js';

const ONLY_PRST = { roles: ['pci.rst'] };
const wake = (socket, on) => configWrite(socket, 0xa5, on, 1);
const NO_WAKE = [wake(0, 0), wake(1, 0)];
const fates = ({ kind, pci, pme, global }) => `${kind}: ${pci} ${pme} ${global}`;

describe('GRST#', () => {
  const DEFAULTS = [
    [0x04, 0x0210_0000],
    [0x0c, 0x0082_0000],
    [0x10, 0],
    [0x3c, 0x0340_01ff],
    [0x44, 1],
    [0x80, 0x0044_9060],
    [0x8c, 0x0000_1000],
    [0x8c, 0],
    [0x90, 0x6066_00c0],
    [0xa0, 0xfe12_0001],
    [0xa4, 0x00c0_0000],
  ];

  it.each(DEFAULTS)('gives offset %i the default %i', (offset, value) => {
    expect(broken([GRST, configRead(0, offset, value)], QUIET_SERIAL)).toEqual([]);
    expect(broken([GRST, configRead(0, offset, value ^ 0x40)], QUIET_SERIAL)).toHaveLength(1);
  });

  it('is named in a finding, by its end', () => {
    const [{ notes }] = findings(play([at(9900), GRST, configRead(1, 0x1c, 0x1000)], RESETS));
    expect(notes[0]).toMatch(/^it was reset by GRST# at 10 µs,/);
  });

  it('does not say what hardware has done since', () => {
    expect(held(play([GRST], QUIET_SERIAL), 'config', 0, 0xac)).toBe('000000xx');
  });
});

describe('reset lines', () => {
  const ROLES = { G: 'pci.grst', P: 'pci.rst', S: 'sideband.suspend', I: 'pci.inta' };
  const [WHOLE, UNSURE] = ['GRST#: reset reset reset', 'GRST#: maybe maybe maybe'];

  /** `G0@5` is GRST# low at 5 ns; P is PRST#, S SUSPEND# and I INTA#. `^` marks a first level, `!` an answer of the chip. */
  const stepOf = (text, index, texts) =>
    text === '!'
      ? configRead(0, 0x48, 0)
      : line(ROLES[text[0]], text[1] === '0', {
          start: 10_000 + Number.parseInt(text.slice(3), 10),
          initial: text.endsWith('^'),
          resumed: text.endsWith('^') && texts.slice(0, index).some((earlier) => earlier.startsWith(`${text[0]}x`)),
          unknown: text[1] === 'x' ? 'undefined' : undefined,
        });

  it.each([
    ['G0@0 G1@30', [WHOLE]],
    ['G0@0 G1@29', [UNSURE]],
    ['G0@0^ G1@1', [WHOLE]],
    ['G1@0^', []],
    ['G0@0 G1@30 G1@60^', [WHOLE]],
    ['I0@0 I1@50 Ix@60', []],
    ['P0@0 P1@30', ['PRST#: reset reset kept']],
    ['P0@0 P1@29', ['PRST#: maybe maybe kept']],
    ['S0@0 G0@1 G1@50', []],
    ['S0@0 S1@1 G0@2 G1@50', [WHOLE]],
    ['S0@0 G0@1 S0@2 G1@50', []],
    ['G0@0 S1@1^ G1@50', [WHOLE]],
    ['G0@0^ S0@0^ G1@50', []],
    ['G0@0^ S0@1 G1@50', [UNSURE]],
    ['G0@0 S0@1^ G1@50', [UNSURE]],
    ['S0@0 G0@1^ S1@2 G1@50', [UNSURE]],
    ['Sx@0 G0@1 G1@50', [UNSURE]],
    ['G0@0 Sx@1 G1@50', [UNSURE]],
    ['Sx@0 S1@1^ G0@2 G1@50', [WHOLE]],
    ['G0@0^ Sx@1 S0@2^ G1@50', [UNSURE]],
    ['G0@0 Gx@1 G1@50', ['lost']],
    ['G0@0 ! !', ['lost']],
    ['G0@0 G1@30 !', [WHOLE]],
  ])('%s', (story, expected) => {
    const { resets, forgotten } = toldOf(NO_WAKE, story.split(' ').map(stepOf), RESETS);
    expect([...resets.map(fates), ...Array(forgotten).fill('lost')]).toEqual(expected);
  });

  it('that SUSPEND# blocks leave the registers as they were', () => {
    const suspend = (asserted) => line('sideband.suspend', asserted);
    expect(broken([suspend(true), GRST, PRST, suspend(false), configRead(0, 0x10, 0)], RESETS)).toEqual([ERROR]);
  });

  it('that may be noise leave known only what holds its default', () => {
    const bench = play([line('pci.grst', true, { start: 9000 }), line('pci.grst', false, { start: 9010 })], RESETS);
    expect(held(bench, 'config', 0, 0x10)).toBe('x0xx0000');
  });

  it('that cannot be seen make every space unknown', () => {
    const lost = line('pci.rst', false, { unknown: 'undefined' });
    const bench = play([excaWrite(0, 0x10, 1), socketWrite(0, 0x04, 1), lost], RESETS);
    const state = [held(bench, 'config', 0, 0x10), held(bench, 'exca', 0, 0x10), held(bench, 'socket', 0, 0x04)];
    expect(state).toEqual(['xxxxx000', 'xx', '0000000x']);
  });
});

describe('PRST#', () => {
  it.each([
    [RESETS, NO_WAKE, 'reset reset kept'],
    [RESETS, [wake(1, 1)], 'reset kept kept'],
    [RESETS, [wake(0, 1), wake(1, 0)], 'reset kept kept'],
    [RESETS, [wake(0, 0)], 'reset maybe kept'],
    [ONLY_PRST, NO_WAKE, 'reset reset maybe'],
    [ONLY_PRST, [wake(0, 1)], 'reset maybe maybe'],
  ])('spares wake context under PME_EN, and what only GRST# resets (%#)', (options, setUp, expected) => {
    expect(toldOf(setUp, [PRST], options).resets.map(fates)).toEqual([`PRST#: ${expected}`]);
  });

  it.each([
    [RESETS, [WARNING, 'reset-value-unconfirmed']],
    [ONLY_PRST, ['reset-value-unconfirmed']],
  ])('only warns of what it should have spared or cleared, as far as %j can tell', (options, rules) => {
    const steps = [configWrite(0, 0x8c, 0x0100_1022), PRST, configRead(0, 0x8c, 0x1000), configRead(0, 0x10, 0x1000)];
    expect(broken(steps, options)).toEqual(rules);
  });

  it.each([
    [1, '0300'],
    [0, '0340'],
  ])('sets CRST unless either function has PME_EN (%i)', (on, control) => {
    const bench = play([GRST, wake(1, on), configWrite(0, 0x3e, 0, 2), PRST], RESETS);
    expect(held(bench, 'config', 0, 0x3e, 2)).toBe(control);
  });

  it.each([
    [0x60, 'read-back passes'],
    [0x40, `${WARNING} passes`],
  ])('leaves sure a spared bit that held its documented default (%i)', (value, verdict) => {
    const steps = [configWrite(0, 0x93, value, 1), PRST, configRead(0, 0x93, value, 1)];
    expect(lastVerdicts(steps, RESETS).at(-1)).toBe(verdict);
  });

  it('alone confirms no default', () => {
    const steps = [excaWrite(0, 0x07, 1), PRST, ENABLE, excaRead(0, 0x07, 1)];
    expect(broken(steps, RESETS)).toEqual(['reset-value-unconfirmed']);
  });
});

describe('the return from D3hot', () => {
  const state = (code) => configWrite(0, 0xa4, code, 1);
  const UNCLEAR = flawed(state(0), { word: { unknown: 3 } });

  it.each([
    ['from D3hot', [...NO_WAKE, state(3)], state(0), 'reset reset kept'],
    ['with PME_EN', [wake(1, 1), state(3)], state(0), 'reset kept kept'],
    ['with PME_EN not known', [state(3)], state(0), 'reset maybe kept'],
    ['that clears PME_EN', [wake(0, 1), wake(1, 0), state(3)], configWrite(0, 0xa4, 0, 2), 'reset maybe kept'],
    ['from an unknown state', NO_WAKE, state(0), 'maybe maybe kept'],
    ['from an unknown state, with PME_EN', [wake(1, 1)], state(0), 'maybe kept kept'],
    ['to an unknown state', [...NO_WAKE, state(3)], UNCLEAR, 'maybe maybe kept'],
    ['from D2', [state(2)], state(0)],
    ['from D0', [state(0)], state(0)],
    ['to D3hot again', [state(3)], state(3)],
    ['beside the state', [state(3)], wake(0, 0)],
  ])('is a write %s', (_, setUp, write, expected?) => {
    expect(toldOf(setUp, [write]).resets.map(fates)).toEqual(expected ? [`D3hot to D0: ${expected}`] : []);
  });

  it('resets one function, but for its power control and perhaps what it shares', () => {
    const control = (socket) => configWrite(socket, 0x3e, 0x2c, 1);
    const bench = play([control(0), control(1), wake(0, 1), state(3), state(0)]);
    const shown = (socket) => [held(bench, 'config', socket, 0x10), held(bench, 'config', socket, 0x3e, 1)];
    expect([...shown(0), ...shown(1)]).toEqual(['00000000', 'x0', 'c0241000', 'xc']);
    expect(bench.chip.files.config.origin(0, 0xa4 >> 2, 3).how).toBe('write');
  });

  it('is named in a finding', () => {
    expect(findings(play([state(3), state(0), configRead(0, 0x10, 0x1000)]))).toMatchObject([
      { rule: 'reset-value-unconfirmed', notes: [expect.stringContaining('reset by D3hot to D0')] },
    ]);
  });

  it.each([0, 0xc024_0000])('may not have been one (%i)', (value) => {
    expect(broken([state(0), configRead(0, 0x10, value)])).toEqual([]);
  });
});
