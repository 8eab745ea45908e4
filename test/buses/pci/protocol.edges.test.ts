import { describe, expect, it } from 'vitest';
import { MAX_ITEMS_PER_RECORD } from '../../../src/buses/bus.js';
import { Protocol } from '../../../src/buses/pci/protocol.js';
import { Sample } from '../../../src/buses/pci/sample.js';
import { DEVSEL, FRAME, HANDSHAKE, IRDY, pciPinout, TRDY } from '../../../src/buses/pci/signals.js';
import { WiredBus } from '../../../src/wiring/pins.js';
import { listener } from '../listener.js';
import { clocks, edge, play, run, testScripts } from './bench.js';

/** Address 1 and command 7 have even parity, and so has a word of 0 with all its bytes enabled. */
const WRITE = 'F cbe=7 ad=1, I T D cbe=0 ad=0';
const READ = 'F cbe=6 ad=0, I cbe=0, I T D';
const RETRIED = 'F cbe=7 ad=1, I S D cbe=0 ad=0';
const BLIND = 'clk=x frame=x +30';

const tables = (cases, shared) =>
  testScripts(
    cases.map(([name, table, ...rest]) => [name, clocks(table), ...rest]),
    shared,
  );

describe('each edge reaches the rules', () => {
  tables(
    [
      ['an address is judged once', `, ${WRITE},`, { 'address-undefined': '1 0 0', 'data-undefined': '1 0 0' }],
      ['both halves of a dual address are', ', F cbe=d, F cbe=7, I T D', { 'address-undefined': '2 0 0' }],
      [
        'an undefined line is named',
        `, ${WRITE}, stop=x`,
        { 'control-undefined': '2 1 0' },
        ['105: {stop} is undefined at a clock edge'],
      ],
      ['a floating line is high', `, ${WRITE}, stop=z`, { 'control-undefined': '3 0 0' }],
      [
        'the clock after the last phase is told from an idle one',
        `, ${WRITE}, *3`,
        { 'irdy-after-last-phase': '1 0 0', 'target-on-idle-bus': '3 0 0' },
      ],
      [
        'a claim counts from the next clock on, and only in its own transaction',
        ', F cbe=7, F D, F D, I T D, , F, I, I T D',
        { 'devsel-late': '2 0 0', 'devsel-reasserted': '0 0 0' },
      ],
      ['a target that has aborted stays the claimant', ', F, F D, F S, I S', { 'devsel-reasserted': '1 0 0' }],
      ['a read turns the bus around', `, ${READ}, , ${WRITE}`, { 'read-turnaround': '1 0 0' }],
      [
        'latency is counted afresh in each phase',
        ', F cbe=7, F I T D, F I D *7, F I T D, I D *8, I T D',
        { 'target-initial-latency': '1 0 0', 'target-subsequent-latency': '1 1 0' },
      ],
      [
        'a wait of either side does not end a phase',
        ', F cbe=7, F I D, F I T D, F T D *2, F I T D, I S D',
        { 'master-initial-latency': '1 0 0', 'master-subsequent-latency': '2 0 0' },
      ],
      [
        'a target line that is low with the address completes no phase',
        ', F cbe=7 I T, I T D, , F, I T D',
        { 'master-initial-latency': '1 0 0', 'master-subsequent-latency': '0 0 0' },
      ],
      ['write data must hold', ', F cbe=7, I D ad=1, I T D ad=2', { 'write-data-changed': '0 1 0' }],
      [
        'unless the handshake is already at fault',
        ', F cbe=7 I, I D ad=1, I T D ad=2',
        { 'write-data-changed': '0 0 0' },
      ],
      ['a master abort is in time', `, ${WRITE}, , F, I *4,`, { 'master-abort-overdue': '1 0 0' }],
      ['a transaction that breaks off is none', ', F, I *2,', { 'master-abort-overdue': '0 0 0' }],
      ['a request is judged', ', F cbe=b ad=2, I T D,', { 'config-type-reserved': '0 1 0' }],
      ['but not after a handshake fault', ', F cbe=b ad=2, I T,', { 'config-type-reserved': '0 0 0' }],
      ['a write may be followed at once', `, ${WRITE}, ${READ},`, { 'back-to-back-after-read': '1 0 0' }],
      ['a read may not', `, ${READ}, ${WRITE},`, { 'back-to-back-after-read': '0 1 0' }],
      [
        'an unseen transaction is not taken for the last one seen',
        `, ${READ}, , ${BLIND} clk=0 frame=1 I +1 irdy=1 ${WRITE},`,
        { 'back-to-back-after-read': '0 0 0' },
      ],
      [
        'nor is it known to be another master',
        `gnt=0 I +1 irdy=1 ${WRITE}, , ${WRITE}, , ${BLIND} clk=0 frame=1 I +1 irdy=1 ${WRITE},`,
        { 'back-to-back-other-master': '0 0 0' },
      ],
      ['a lock is judged', ', F cbe=7, I T D lock=0,', { 'lock-first-not-read': '0 1 0' }],
      ['a grant is judged', `gnt=0, ${WRITE} gnt=1, , ${WRITE}`, { 'start-without-grant': '1 1 0' }],
      ['a parked bus must be driven', 'gnt=0 ad=z *2, ad=0, cbe=z *9', { 'parked-bus-floats': '1 1 0' }],
      ['an undefined one does not float', 'gnt=0 ad=x *12', { 'parked-bus-floats': '0 0 0' }],
      [
        'a target that waits for the master ends no phase',
        ', F cbe=7, F I T D, F T D *8, I T D',
        { 'master-subsequent-latency': '0 1 0' },
      ],
      ['parity of undefined lines is undecided', 'par=0, F cbe=7 ad=x, I', { 'address-parity': '0 0 1' }],
      [
        'a stopped master gives up REQ#',
        `gnt=0 req=0, ${RETRIED}, req=1 *2, req=0, ${RETRIED}, *2`,
        { 'req-after-stop': '1 1 0' },
      ],
      ['also after a disconnect', 'gnt=0 req=0, F cbe=7, F I T S D, I S D, *2', { 'req-after-stop': '0 1 0' }],
      ['but not if it was done anyway', 'gnt=0 req=0, F cbe=7, I T S D, *2', { 'req-after-stop': '0 0 0' }],
      [
        'only completed phases count against the latency timer',
        'gnt=0, F cbe=7 gnt=1, F I D *4, F I T D *2, I T D, gnt=0, F gnt=1, F I T D *4, I T D',
        { 'latency-timer': '1 1 0' },
        undefined,
        { limits: { 'pci/latency-timer': '2' } },
      ],
    ],
    { board: { allGrants: true } },
  );
});

describe('a retried request', () => {
  const AGAIN = 'F cbe=7 ad=1, F cbe=0 ad=0 *3, I T D';
  tables(
    [
      ['is awaited', `gnt=0, ${RETRIED}, *5`, { 'retry-abandoned': '0 1 0' }],
      ['may be under way at the deadline', `gnt=0, ${RETRIED}, , ${AGAIN},`, { 'retry-abandoned': '1 0 0' }],
      ['is forgotten in a reset', `gnt=0, ${RETRIED}, rst=0, rst=1 *5`, { 'retry-abandoned': '0 0 0' }],
      ["is nobody's without a grant", `gnt=1, ${RETRIED}, *5`, { 'retry-abandoned': '0 0 0' }],
      [
        "is then the bridge's on CardBus",
        `gnt=1, ${RETRIED}, *5`,
        { 'retry-abandoned': '0 1 0' },
        undefined,
        { cardbus: true, limits: { 'cardbus/retry-abandoned': '3' } },
      ],
    ],
    { limits: { 'pci/retry-abandoned': '3' } },
  );
});

describe('what was still due is forgotten in a reset', () => {
  tables([
    ['parity', `par=0, ${WRITE}, rst=0, rst=1 par=1`, { 'address-parity': '1 0 0', 'data-parity': '0 0 0' }],
    ['the release of REQ#', `gnt=0 req=0, ${RETRIED}, rst=0, rst=1 *2`, { 'req-after-stop': '0 0 0' }],
    ['the release of LOCK#', ', F cbe=6, I lock=0, I S D, rst=0, rst=1 *3', { 'lock-held-after-retry': '0 0 0' }],
  ]);
});

describe('parity', () => {
  it('reaches a word before its record is emitted', () => {
    const { records } = run(clocks(`par=0, ${WRITE}, par=1`));
    expect(records).toMatchObject([{ badAddressParity: false, data: [{ badParity: true }] }]);
  });

  it.each([['par'], ['ad'], ['cbe']])('is not judged without %s', (role) => {
    const { tally } = run(clocks(`par=1, ${WRITE},`), { without: [role] });
    expect([tally('address-parity'), tally('parity-undefined')]).toEqual(['0 0 0', '0 0 0']);
  });
});

describe('a record that is still to come', () => {
  const since = (table) => play(clocks(table)).monitor.openSince();

  it('holds back other buses from its address until the clock after its end', () => {
    const tables = [',', ', F', `, ${WRITE}`, `, ${WRITE},`, `, ${WRITE}, F`];
    expect(tables.map(since)).toEqual([Infinity, edge(1), edge(1), Infinity, edge(3)]);
  });

  it('can be split, and the rest counts only its own clocks', () => {
    const { monitor, records } = play(clocks(', F cbe=7 ad=40, F D, F I T D *2'));
    monitor.split(140);
    monitor.split(145);
    expect(monitor.openSince()).toBe(145);
    monitor.cut(150);
    const rest = { address: 0x40, wordsBefore: 2, data: [], waitClocks: 0, masterWaitClocks: 0, clocks: 0 };
    expect(records).toMatchObject([
      { continued: true, truncated: false, start: edge(1), wordsBefore: 0, waitClocks: 1, clocks: 4, data: [{}, {}] },
      { ...rest, continued: true, start: 140, end: 140 },
      { ...rest, continued: false, truncated: true, start: 145 },
    ]);
  });

  it('is emitted whole by a split that comes after its end', () => {
    const { monitor, records } = play(clocks(`, ${WRITE}`));
    monitor.split(90);
    expect(records).toMatchObject([{ continued: false, termination: 'normal' }]);
  });

  it('is emitted when it is full, and a stop after it is no retry', () => {
    const records = [];
    const wires = new WiredBus(pciPinout, 0, [HANDSHAKE, 0, 0]);
    const protocol = new Protocol(wires, {}, listener().judge, (record) => records.push(record));
    const bus = new Sample();
    const step = (lows) => {
      bus.take(bus.clock, Int32Array.of(~lows, 0, 0, 0, -1, -1), 0);
      protocol.clock(bus, false);
      bus.hasPast = true;
    };
    for (const lows of [0, FRAME]) step(lows);
    protocol.decoder.current.data.length = MAX_ITEMS_PER_RECORD - 2;
    for (const lows of [FRAME | IRDY | TRDY | DEVSEL, FRAME | IRDY | TRDY | DEVSEL, HANDSHAKE & ~(FRAME | TRDY), 0])
      step(lows);
    expect(records.map(({ data, continued, termination }) => [data.length, continued, termination])).toEqual([
      [MAX_ITEMS_PER_RECORD, true, null],
      [0, false, 'disconnect-without-data'],
    ]);
  });
});

describe('the lines that should have moved', () => {
  const expected = (table) => run(clocks(table)).monitor.expectedToMove();
  const STARTED = ['irdy', 'trdy', 'devsel'].map((role) => ({ role, although: 'transactions were started' }));
  const PAR = { role: 'par', although: 'many words were carried' };
  /** An address and some words, with the parity of the first few of them wrong. */
  const judged = (count, wrong) =>
    `par=0, F cbe=7 ad=1, F I T D cbe=0 ad=1 *${wrong}, F I T D ad=0 *${count - wrong - 2}, I T D,`.replace(
      ', F I T D cbe=0 ad=1 *0, F I T D',
      ', F I T D cbe=0',
    );

  it('are none on an idle bus, or one that only finishes a transaction', () => {
    expect([', T,', 'I T D, ,'].map(expected)).toEqual([[], []]);
  });

  it('include FRAME# if IRDY# falls alone', () => {
    expect(expected(', I, ,')).toEqual([{ role: 'frame', although: 'the master signals data' }]);
  });

  it.each([
    [31, 0, []],
    [32, 0, [PAR]],
    [5, 1, []],
    [20, 2, [PAR]],
    [19, 2, [PAR, ...['ad', 'cbe'].map((role) => ({ role, although: 'parity was wrong 2 times in 19' }))]],
  ])('follow from %i parities of which %i are wrong', (count, wrong, more) => {
    expect(expected(judged(count, wrong))).toEqual([...STARTED, ...more]);
  });
});
