import { describe, expect, it } from 'vitest';
import { pciBus } from '../../../src/buses/pci/bus.js';
import { waryJudge } from '../../../src/buses/pci/wary-judge.js';
import { check } from '../../support/run.js';
import { listener, SAMPLES } from '../listener.js';
import { clocks, edge, run, testScripts } from './bench.js';
import { drawClocks } from './clock-table.js';

const WRITE = 'F cbe=7, I T D cbe=0';
const UNSEEN = 'clk=x frame=x +30 clk=0 frame=1';

describe('the clock', () => {
  testScripts([
    ['is timed', '^3', { 'clock-period': '2 0 0', 'clock-high': '3 0 0', 'clock-low': '2 0 0' }],
    ['may be high when the capture begins', 'clk=1 +5 clk=0 +5 clk=1', { 'clock-high': '0 0 0', 'clock-low': '0 1 0' }],
    ['has no edge in its first level', 'clk=x +5 clk=1 +5 clk=0', { 'clock-high': '0 0 0' }],
    ['nor in a first level that follows z', 'clk=z +5 clk=0 +5 clk=1', { 'clock-low': '0 0 0' }],
    ['rises when it is high after x', '^ +10 clk=x +5 clk=1', { 'clock-period': '1 0 0' }],
    ['does not rise as it floats', '^ +5 clk=z +5 clk=0', { 'clock-low': '0 0 0' }],
    [
      'does not fall as it passes through x',
      '+15 clk=1 +5 clk=x +5 clk=1',
      { 'clock-high': '0 0 0', 'clock-period': '0 0 0' },
    ],
    ['is not timed across an unseen stretch', `^ ${UNSEEN} ^`, { 'clock-period': '0 0 0' }],
  ]);

  it('samples what the lines held just before its edge', () => {
    const { records } = run('^ ad=1 frame=0 +15 | clk=1 ad=2');
    expect(records).toMatchObject([{ start: edge(1), address: 1 }]);
  });
});

describe('while both the clock and FRAME# are undefined', () => {
  it('nothing is known of the transaction', () => {
    const { records } = run(clocks(`, F, F I T D, ${UNSEEN} I T D,`));
    expect(records).toMatchObject([{ truncated: true, headless: false }, { headless: true }]);
  });

  it.each([['clk=x +5 clk=0'], ['clk=z frame=z +5 clk=0 frame=0']])('unlike with "%s"', (stretch) => {
    expect(run(clocks(`, F, F I T D ${stretch}, I T D,`)).records).toMatchObject([{ termination: 'normal' }]);
  });
});

describe('a state listing', () => {
  const listing = (table, options) =>
    run(clocks(table).replaceAll('^', '+1'), { without: ['clk'], axis: SAMPLES, ...options });

  it('has a clock in each row, the first included', () => {
    expect(listing(`I T D, , ${WRITE},`).records).toMatchObject([
      { start: 0, headless: true },
      { start: 2, end: 3, termination: 'normal' },
    ]);
  });

  it('loses sight of the bus with FRAME# alone undefined', () => {
    expect(listing(', F, frame=x I, ,').records).toMatchObject([{ truncated: true }]);
  });

  it('is not mistaken for a timed capture that lacks the clock', async () => {
    const drawing = drawClocks(WRITE).only((name) => name !== 'PCLK');
    const said = await check(drawing).then(({ buses }) => buses.find(({ bus }) => bus === 'pci').skipped, String);
    expect(said).toMatch(/PCLK/);
  });

  it('does not miss its clock', () => {
    const roles = listing(`, ${WRITE}, , ${WRITE},`).monitor.expectedToMove();
    expect(roles.map(({ role }) => role)).toEqual(['irdy', 'trdy', 'devsel']);
  });
});

describe('a stop of the clock', () => {
  const HIGH = '+15 clk=1 +3000';
  testScripts([
    ['is legal low', '^3 +3000 ^2', { 'clock-stopped-high': '1 0 0' }],
    ['is not legal high', `^3 ${HIGH} clk=0 ^2`, { 'clock-stopped-high': '0 1 0' }],
    ['is not judged in a reset', `rst=0 ^3 ${HIGH} clk=0 ^2`, { 'clock-stopped-high': '0 0 0' }],
    ['nor if a reset came in it', `^3 ${HIGH} rst=0 +10 rst=1 clk=0 ^2`, { 'clock-stopped-high': '0 0 0' }],
    ['nor if an undefined reset did', `^3 ${HIGH} rst=x +10 rst=1 clk=0 ^2`, { 'clock-stopped-high': '0 0 0' }],
    ['is judged right after a reset', 'rst=0 ^3 +15 clk=1 rst=1 +3000 clk=0 ^2', { 'clock-stopped-high': '0 1 0' }],
    ['may be the end of the recording', `^3 ${HIGH}`, { 'clock-stopped-high': '0 0 0' }],
    ['but not on a bus with CLKRUN#', `clkrun=1 ^3 ${HIGH}`, { 'clock-stopped-high': '0 1 0' }],
    ['unless that is in reset', `clkrun=1 ^3 rst=0 ${HIGH}`, { 'clock-stopped-high': '0 0 0' }],
    ['or out of sight', `clkrun=1 ^3 clk=x frame=x +3000`, { 'clock-stopped-high': '0 0 0' }],
    ['needs no CLKRUN# that was not captured', '^3 +3000 ^2', { 'clock-stopped-while-wanted': '0 0 0' }],
  ]);
});

describe('CLKRUN#', () => {
  const STOPPED = 'clkrun=0 ^3 clkrun=1 ^4 +3000';
  const NO_OBJECTION = { 'clkrun-objection-short': '0 0 0', 'clkrun-not-held': '0 0 0' };
  testScripts([
    ['announces a stop', `${STOPPED} ^2`, { 'clock-stopped-early': '1 0 0', 'clock-stopped-while-wanted': '1 0 0' }],
    ['announces one that lasts', STOPPED, { 'clock-stopped-early': '1 0 0' }],
    ['announces one too late', 'clkrun=0 ^3 clkrun=1 ^3 +3000 ^2', { 'clock-stopped-early': '0 1 0' }],
    ['forbids one', 'clkrun=0 ^3 +3000 ^2', { 'clock-stopped-while-wanted': '0 1 0' }],
    ['forbids one on the first clocks seen', 'clkrun=0 ^2 +3000 ^2', { 'clock-stopped-while-wanted': '0 1 0' }],
    ['asks for the clock', `${STOPPED} clkrun=0 ^2 clkrun=1`, { 'clkrun-restart-short': '1 0 0' }],
    ['asks too briefly', `${STOPPED} clkrun=0 ^ clkrun=z ^`, { 'clkrun-restart-short': '0 1 0', ...NO_OBJECTION }],
    ['does not ask while it is undefined', `${STOPPED} clkrun=x ^2`, { 'clkrun-restart-short': '0 0 0' }],
    ['does not ask for a clock that runs', '^3 clkrun=0 ^2', { 'clkrun-restart-short': '0 0 0' }],
    ['does not ask in a reset', `${STOPPED} rst=0 +10 clkrun=0 +10 clkrun=1`, { 'clkrun-restart-short': '0 0 0' }],
    [
      'asks no longer after one',
      `${STOPPED} clkrun=0 +10 rst=0 +10 rst=1 +10 clkrun=1`,
      { 'clkrun-restart-short': '0 0 0' },
    ],
    [
      'does not ask anew when GRST# moves',
      `${STOPPED} clkrun=0 ^ +3000 grst=0 ^ clkrun=1`,
      { 'clkrun-restart-short': '1 0 0' },
    ],
    ['is no objection if it was always low', 'clkrun=0 ^4', NO_OBJECTION],
    ['nor if it fell before the first edge', '+1 clkrun=0 ^4', NO_OBJECTION],
    ['nor if it was low in the reset', 'rst=0 clkrun=0 ^2 rst=1 ^4', NO_OBJECTION],
    ['and may then rise at once', 'rst=0 clkrun=0 ^2 rst=1 ^ clkrun=1 ^', NO_OBJECTION],
    ['is not counted across a reset', '^ clkrun=0 ^ rst=0 ^ rst=1 clkrun=1 ^', NO_OBJECTION],
    [
      'did not just rise if it rose in the reset',
      'clkrun=0 ^3 rst=0 clkrun=1 ^9 rst=1 ^2 +3000 ^2',
      { 'clock-stopped-early': '0 0 0', 'clkrun-while-busy': '0 0 0' },
    ],
    ['may rise as a transaction starts', clocks('clkrun=0, F clkrun=1'), { 'clkrun-while-busy': '1 0 0' }],
    ['or has ended', clocks(`clkrun=0, ${WRITE}, clkrun=1`), { 'clkrun-while-busy': '1 0 0' }],
    ['but not within one', clocks(`clkrun=0, ${WRITE} clkrun=1`), { 'clkrun-while-busy': '0 1 0' }],
  ]);

  it('findings carry the count and its limit', () => {
    const { findings } = run('^ clkrun=0 ^ clkrun=1 ^3 +3000 clkrun=0 +10 clkrun=1 ^2');
    expect(findings).toMatchObject([
      { rule: 'clkrun-objection-short', measured: 1, limit: 2 },
      { rule: 'clkrun-restart-short', measured: 0, limit: 2 },
    ]);
    expect(run('clkrun=0 ^ clkrun=1 ^3 +3000').findings).toMatchObject([{ measured: 3, limit: 4 }]);
  });
});

describe('with coarse samples, a broken rule', () => {
  const before = (ns) => `^ +${15 - ns} perr=0 +${ns} clk=1 +15 clk=0 perr=1`;
  const inEdge = (change) => `+15 clk=1 ${change} +15 clk=0`;
  const LATE = before(8);
  const MISREAD = `${LATE} ${inEdge('lock=0')}`;
  const FAULT = 'irdy=0 ^';
  const [FAILS, UNDECIDED] = [{ 'irdy-without-frame': '0 1 0' }, { 'irdy-without-frame': '0 0 1' }];
  testScripts(
    [
      ['is undecided after changes both just before and in the sample of an edge', `${MISREAD} ${FAULT}`, UNDECIDED],
      ['also if the change is on AD', `${LATE} ${inEdge('ad=1')} ${FAULT}`, UNDECIDED],
      [
        'fails with samples 7 ns apart',
        `${before(7)} ${inEdge('lock=0')} ${FAULT}`,
        FAILS,
        undefined,
        { uncertainty: 7 },
      ],
      ['fails in a file that counts samples', `${MISREAD} ${FAULT}`, FAILS, undefined, { axis: SAMPLES }],
      ['fails if no change came just before an edge', `${before(9)} ${inEdge('lock=0')} ${FAULT}`, FAILS],
      ['fails if none came with one', `${LATE} ^ ${FAULT}`, FAILS],
      ['fails if only an asynchronous line did', `${LATE} ${inEdge('inta=0')} ${FAULT}`, FAILS],
      [
        'fails if the change before was the edge before',
        `^ ${inEdge('perr=0')} ^ ${inEdge('lock=0')} ${FAULT}`,
        FAILS,
        undefined,
        { uncertainty: 30 },
      ],
      ['is undecided until the bus has rested for three clocks', `${MISREAD} ^ ${FAULT}`, UNDECIDED],
      ['and then fails', `${MISREAD} ^2 ${FAULT}`, FAILS],
      ['is undecided if the rest was broken', `${MISREAD} stop=0 ^ stop=1 ^2 ${FAULT}`, UNDECIDED],
      ['or another edge is suspect', `${MISREAD} ^ ${inEdge('lock=1')} ${FAULT}`, UNDECIDED],
    ],
    { uncertainty: 8 },
  );

  it('is not even looked for in what the suspect edges carried', () => {
    const script = `${LATE} ${clocks(`${WRITE},`)} ${inEdge('lock=0')} ${clocks(`${WRITE}, *3, ${WRITE}, *3, F`)}`;
    const faults = (more) => run(`${script} ${more}`, { uncertainty: 8 }).records.map(({ faulted }) => faulted);
    expect(faults('^')).toEqual([false, true, false, false]);
    expect(faults(inEdge('lock=1'))).toEqual([false, true, false, true]);
    expect(faults(`frame=1 irdy=0 trdy=0 devsel=0 ${inEdge('lock=1')}`)).toEqual([false, true, false, true]);
  });

  it('leaves the choice of grade and the forgetting of moments to the real judge', () => {
    const { heard, judge } = listener();
    const wary = waryJudge({ ...judge, forgetMoments: () => heard.push('forgotten') }, { misread: true });
    wary.selectGrade('fast');
    wary.forgetMoments();
    expect(heard).toEqual(['grade fast', 'forgotten']);
  });
});

describe('a probe is suspected', () => {
  const suspects = (script) => run(script).monitor.expectedToMove();

  it('on the clock, if it stands while FRAME# changes three times', () => {
    const TWICE = '+9 frame=0 +9 frame=1 +9 trdy=0';
    expect(suspects(`${TWICE} +9 frame=0`)).toEqual([{ role: 'clk', although: 'the lines that it times do' }]);
    expect([TWICE, `^ ${TWICE} +9 frame=0`].map(suspects)).toEqual([[], []]);
  });

  it('on the reset, if two transactions start in it', () => {
    const although = 'transactions start while it is low';
    expect(suspects(clocks(`rst=0, ${WRITE}, , ${WRITE}`))).toEqual([{ role: 'rst', although }]);
    expect(suspects(clocks(`rst=0, ${WRITE}, *3`))).toEqual([]);
  });
});

describe('a clock that was sampled too slowly', () => {
  const NAMES = ['PCLK', 'FRAME#', 'IRDY#', 'TRDY#', 'DEVSEL#'];

  /** At 25 MS/s, a clock of six samples a cycle, with one line that changes in every sample. */
  function aliased(line) {
    const level = (name, sample) => (name === 'PCLK' ? Number(sample % 6 < 3) : name === line ? sample % 2 : 1);
    const rows = Array.from({ length: 24 }, (_, sample) => NAMES.map((name) => level(name, sample)));
    return [NAMES, ...rows].join('\n');
  }

  it.each(NAMES.slice(1))('is given away by %s', async (line) => {
    const { buses } = await check(aliased(line), { samplePeriod: 40 });
    expect(buses.find(({ bus }) => bus === 'pci').skipped).toMatch(/^PCLK was sampled too slowly.*needs 100 MS\/s/);
  });

  it('is one whose shortest legal phase could be missed', () => {
    const { judge } = run('^');
    expect(judge.rule(pciBus.clock.phase.rule).limit).toBe(pciBus.clock.phase.ns);
  });
});
