import { describe, expect, it } from 'vitest';
import { pinFacets } from '../../../src/model/facets/pins/facets.js';
import { configRead, configWrite } from '../driver.js';
import { OUR_ID, rig } from '../rig.js';
import {
  afresh,
  at,
  demanded,
  FIRST,
  findingOf,
  LOST,
  loseTrack,
  MS,
  moving,
  off,
  on,
  pulse,
  route,
  run,
  US,
  verdictsOf,
  wait,
} from './bench.js';

const [GPO, OTHER] = ['sideband.gpo0', 'sideband.gpo1'];
const drive = (value) => configWrite(0, 0xae, value, 1);
const ROUTED = route({ 0: 1, 1: 1 });
/** GPO0 is low, and must rise from 10 µs on. */
const DUE = [ROUTED, off(GPO, FIRST), moving(10 * US, drive(1))];
const outcome = (steps, end) =>
  run([GPO, OTHER], steps)
    .cut(end)
    .outcome(/gp-output/);
const LATE = 'gp-output at 10000';

describe('an output pin', () => {
  it.each([
    ['may lag by 1 µs', [DUE, at(11 * US), on(GPO)], ['gp-output passes']],
    ['is late after that', [DUE, at(11 * US + 1), on(GPO)], [LATE, 'gp-output passes']],
    ['is reported once while it stays wrong', [DUE, wait(5 * US), drive(3), wait(5 * US), drive(1)], [LATE]],
    ['is counted once while it stays right', [DUE, on(GPO), drive(3), off('pci.inta')], ['gp-output passes']],
    ['is excused if the demand is withdrawn in time', [DUE, drive(0)], ['gp-output passes']],
    ['is excused if it is lost in time', [DUE, off(GPO, LOST)], []],
    ['is excused if the model loses track in time', [DUE, loseTrack], []],
    ['is excused by a reset that begins in time', [DUE, on('pci.rst')], []],
    ['gets no more time from other changes', [DUE, at(10.9 * US), off('pci.inta')], [LATE]],
    [
      'is reported again if it goes wrong again',
      [DUE, at(20 * US), on(GPO), at(30 * US), off(GPO)],
      [LATE, 'gp-output passes', 'gp-output at 30000'],
    ],
  ])('%s', (_, steps, expected) => expect(outcome(steps, MS)).toEqual(expected));

  it('is no finding while it is still due at the end', () => {
    expect([outcome(DUE, 11 * US), outcome(DUE, 11 * US + 1)]).toEqual([[], [LATE]]);
  });

  it('has a deadline of its own', () => {
    const both = [off(OTHER, FIRST), drive(0), DUE, afresh, moving(10.5 * US, drive(3))];
    expect(outcome(both, 11.5 * US)).toEqual([LATE]);
    expect(outcome([both, at(11.2 * US), off('pci.inta')], 11.6 * US)).toEqual([LATE, 'gp-output at 10500']);
  });

  it('is allowed 32 clocks of a slow bus', () => {
    const slow = (board) => board.step(drive(1), { start: 10 * US - 60, length: 400, clocks: 5 });
    const steps = [ROUTED, off(GPO, FIRST), slow];
    expect([outcome(steps, 13.2 * US), outcome(steps, 13.2 * US + 1)]).toEqual([[], [LATE]]);
  });

  it('keeps the last clock period through a transaction too short to show one', () => {
    const brief = (board) => board.step(drive(1), { start: 10 * US - 60, length: 0, clocks: 1 });
    expect(outcome([ROUTED, off(GPO, FIRST), brief], 11 * US + 1)).toEqual([LATE]);
    expect(outcome([ROUTED, off(GPO, FIRST), brief], 11 * US)).toEqual([]);
  });

  it.each([
    ['PRST#', on('pci.rst'), off('pci.rst', FIRST)],
    ['GRST#', on('pci.grst'), off('pci.grst', FIRST)],
    ['SUSPEND#', on('sideband.suspend'), off('sideband.suspend', FIRST)],
    ['a stop of PCLK', off('pci.clk'), on('pci.clk')],
  ])('is not judged during %s', (_, halted, running) => {
    const level = (step) => demanded('gp-output', GPO, [ROUTED, drive(1), step]);
    expect([level(halted), level(running)]).toEqual(['either', 'asserted']);
  });

  it('is judged anew from the end of a reset that spares its register', () => {
    const board = run([GPO, 'pci.grst'], ROUTED, drive(1), on(GPO), afresh, at(10 * US), on('pci.rst'), off(GPO));
    board.at(20 * US).line('pci.rst', false);
    expect(board.cut(MS).outcome(/gp-output/)).toEqual(['gp-output at 20000']);
  });

  it("gets its time anew from a function's own reset", () => {
    const state = (value) => configWrite(0, 0xa4, value, 1);
    expect(outcome([state(3), DUE, moving(10.5 * US, state(0))], MS)).toEqual(['gp-output at 10500']);
  });

  it('is judged again after a silence that may have hidden a reset', () => {
    const board = rig({ roles: [GPO] }).enable(0);
    board.steps(ROUTED, drive(1));
    board.line(GPO, true);
    board.wait(2 * MS).step(configRead(0, 0x00, OUR_ID));
    expect(verdictsOf('gp-output', board)).toBe('passes passes');
  });

  it('is not judged after GRST# has taken its routing', () => {
    expect(demanded('gp-output', GPO, [ROUTED, drive(1), pulse('pci.grst')])).toBe('either');
  });
});

describe('a finding on an output', () => {
  const ROUTING = (pin) => expect.stringMatching(new RegExp(`^Multifunction routing \\(8Ch\\) MFUNC${pin} `));

  it('gives the level, the cause, the routing and the deadline', () => {
    expect(findingOf('gp-output', run([GPO], DUE))).toMatchObject({
      message: 'GPO0 is low, although its register bit is 1',
      bus: 'sideband',
      signals: [GPO],
      notes: ['GP output (AEh) GPO0 (bit 0) is 1, written at 10 µs', ROUTING(0), 'it was still low at 11 µs'],
    });
  });

  it('shows the MFUNC channel that stands in for the signal', () => {
    const board = run(['sideband.mfunc4'], route({ 4: 1 }), on('sideband.mfunc4'), moving(10 * US, drive(0)));
    expect(findingOf('gp-output', board)).toMatchObject({
      message: 'GPO3 is high, although its register bit is 0',
      signals: ['sideband.mfunc4'],
      notes: [expect.anything(), ROUTING(4), 'it was still high at 11 µs'],
    });
  });

  it('names the captured pin of two that have the function', () => {
    const steps = [route({ 0: 0xe, 5: 0xe }), configWrite(0, 0xaa, 0, 2), off('sideband.mfunc5')];
    expect(findingOf('gpe-level', run(['sideband.mfunc5'], steps)).notes).toContainEqual(ROUTING(5));
  });
});

it.each([
  [[], []],
  [['pci.pme'], ['Outputs']],
  [['pci.clkrun'], ['ClockRun']],
  [['sideband.gpi3'], ['GeneralInputs']],
  [['sideband.leda2'], ['Led', 'Outputs']],
  [['sideband.mfunc3'], ['Led', 'Led', 'Led', 'GeneralInputs', 'ClockRun', 'Outputs']],
])('only what the channels %j can show costs time on each record', (roles, expected) => {
  const watchers = pinFacets(rig({ roles }).chip).map((facet) => facet.constructor.name.replace(/^_|\d+$/g, ''));
  expect(watchers).toEqual(['WakeStatus', 'GeneralEvents', 'Object', ...expected]);
});
