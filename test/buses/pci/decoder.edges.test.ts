import { describe, expect, it } from 'vitest';
import * as kinds from '../../../src/buses/pci/transaction.js';
import { clocks, edge, run } from './bench.js';

const decoded = (table, without = []) => run(clocks(table), { without }).records;
const word = (clock, value, more = {}) => ({
  time: edge(clock),
  value,
  unknown: 0,
  byteEnables: 15,
  badParity: false,
  ...more,
});

describe('a command', () => {
  const MEMORY_READ = 'isMemoryRead isMemory isRead';
  const MEMORY_WRITE = 'isMemoryWrite isMemory isWrite';

  it.each([
    ['0', 'interrupt-acknowledge', 'isRead'],
    ['1', 'special-cycle', 'isWrite'],
    ['2', 'io-read', 'isIo isRead'],
    ['3', 'io-write', 'isIo isWrite'],
    ['4', 'reserved-4', 'isReserved'],
    ['5', 'reserved-5', 'isReserved'],
    ['6', 'memory-read', MEMORY_READ],
    ['7', 'memory-write', MEMORY_WRITE],
    ['8', 'reserved-8', 'isReserved'],
    ['9', 'reserved-9', 'isReserved'],
    ['a', 'config-read', 'isConfig isRead'],
    ['b', 'config-write', 'isConfig isWrite'],
    ['c', 'memory-read-multiple', MEMORY_READ],
    ['d', 'dual-address-cycle', ''],
    ['e', 'memory-read-line', MEMORY_READ],
    ['f', 'memory-write-invalidate', MEMORY_WRITE],
    ['x', null, ''],
  ])('with the code %s is %s', (code, name, classes) => {
    const [{ command }] = decoded(`, F cbe=${code}`);
    const holding = Object.entries(kinds).flatMap(([name, test]) =>
      name.startsWith('is') && test(command) ? name : [],
    );
    expect([command, holding.sort()]).toEqual([name, classes.split(' ').filter(Boolean).sort()]);
  });
});

describe('a record', () => {
  it('holds all that a burst with wait states showed', () => {
    const table = ', F cbe=7 ad=80000040, F cbe=0 ad=1, F I D, F I T D, F T D ad=fffffffe cbe=c, I T D,';
    expect(decoded(table)).toEqual([
      {
        kind: 'pci',
        bus: 'pci',
        start: edge(1),
        end: edge(6),
        truncated: false,
        continued: false,
        headless: false,
        command: 'memory-write',
        address: 0x80000040,
        addressUnknown: 0,
        addressHigh: null,
        addressHighUnknown: 0,
        badAddressParity: false,
        data: [word(4, 1), word(6, 0xfffffffe, { byteEnables: 3 })],
        dataKnown: true,
        wordsBefore: 0,
        offered: word(3, 1),
        termination: 'normal',
        idsel: null,
        devselClocks: 2,
        master: null,
        ungranted: false,
        grantLost: null,
        waitClocks: 3,
        masterWaitClocks: 2,
        firstWordClocks: 3,
        clocks: 6,
        locked: false,
        backToBack: false,
        faulted: false,
      },
    ]);
  });

  it.each([
    ['a floating address line', ', F ad=ff ad[0]=z ad[31]=x', { address: 0xfe, addressUnknown: 0x80000001 }],
    [
      'an undefined word',
      ', F cbe=7, I T D cbe=x ad=3 ad[1]=z',
      { data: [word(2, 1, { unknown: 2, byteEnables: null })] },
    ],
    [
      'a dual address cycle, timed from its second address',
      ', F cbe=d ad=10, F cbe=6 ad=80000002 ad[0]=x, I D cbe=0 ad=5, I T D',
      {
        command: 'memory-read',
        address: 0x10,
        addressHigh: 0x80000002,
        addressHighUnknown: 1,
        devselClocks: 1,
        firstWordClocks: 2,
        clocks: 4,
        data: [word(4, 5)],
      },
    ],
    ['IDSEL high', ', F idsel=1, I T D idsel=0', { idsel: true }],
    ['IDSEL low', ', F idsel=0, I T D idsel=1', { idsel: false }],
    ['IDSEL undefined', ', F idsel=z', { idsel: null }],
    ['the grant of the clock before', 'gnt[2]=0, F gnt[2]=1 gnt[1]=0', { master: 2, ungranted: false }],
    ['no master under two grants', 'gnt[2]=0 gnt[1]=0, F, I T D', { master: null, ungranted: false, grantLost: null }],
    ['no grant', 'gnt=1, F gnt=0, I T D', { master: null, ungranted: true, grantLost: null }],
    ['a grant that is kept', 'gnt[1]=0, F, I T D', { master: 1, grantLost: null }],
    ['when the grant was first missed', 'gnt[1]=0, F, F, F gnt[1]=1 gnt[0]=0, I T D', { grantLost: edge(3) }],
    ['no master if no edge sampled its grant', 'gnt=0 +1 F', { master: null, ungranted: false, headless: false }],
    ['no lack of a grant that no edge sampled', 'gnt=1 +1 F', { ungranted: false }],
    ['a lock', ', F, F lock=0, I T D', { locked: true }],
    ['a lock in the second address phase', ', F cbe=d, F cbe=6 lock=0, I T D', { locked: true }],
    ['no lock if LOCK# falls late', ', F, F, I T D lock=0', { locked: false }],
    ["no lock if LOCK# is another's", 'lock=0, F, I T D', { locked: false }],
    ['that the capture ended in it', ', F, F I T D', { truncated: true, termination: null, end: edge(2) }],
  ])('shows %s', (_, table, fields) => expect(decoded(table)).toMatchObject([fields]));

  it('does not know its data without TRDY#', () => {
    expect(decoded(', F, I T D,', ['trdy'])).toMatchObject([{ dataKnown: false, data: [], end: edge(2) }]);
  });
});

describe('the ending', () => {
  it.each([
    ['I T D', [], 'normal'],
    ['I T', [], 'broken'],
    ['I S', [], 'broken'],
    ['I *3', [], 'broken'],
    ['I *4', [], 'master-abort'],
    ['F I *4, I', [], 'master-abort'],
    ['F I *5', [], 'broken'],
    ['I *4', ['devsel'], 'master-abort'],
    ['I *4', ['stop'], 'master-abort'],
    ['I *4', ['stop', 'devsel'], null],
    ['I *4', ['trdy', 'devsel'], null],
    ['I D *4', [], 'broken'],
    ['I S D', [], 'retry'],
    ['F I S D, I S D', [], 'retry'],
    ['F I T D, I S D', [], 'disconnect-without-data'],
    ['I T S D', [], 'disconnect-with-data'],
    ['F I T S D, I S D', [], 'disconnect-with-data'],
    ['I D, I S', [], 'target-abort'],
    ['F I S D, I S', [], 'target-abort'],
    ['F I S, I S D', [], 'retry'],
    ['I S D', ['stop'], null],
    ['I T D', ['stop'], null],
    ['I T D', ['devsel'], 'normal'],
    ['I S D', ['devsel'], null],
    ['I S D', ['trdy'], null],
    ['I T S D', ['devsel'], 'disconnect-with-data'],
    ['F I D', [], 'broken'],
    ['F I D', ['trdy'], 'broken'],
    ['I D, F I D', [], 'broken'],
  ])('of a write that goes on as "%s", without %j, is %s', (table, without, termination) => {
    expect(decoded(`, F cbe=7, ${table},`, without)).toMatchObject([{ termination, truncated: false }]);
  });

  it('owes nothing to the transaction before', () => {
    const endings = decoded(', F, I S D, , F, I T D, , F, I *4,').map(({ termination }) => termination);
    expect(endings).toEqual(['retry', 'normal', 'master-abort']);
  });
});

describe('framing', () => {
  const spans = (records) =>
    records.map(({ start, end, headless, backToBack }) =>
      [`${(start - 15) / 30}-${(end - 15) / 30}`, headless && 'headless', backToBack && 'at once']
        .filter(Boolean)
        .join(' '),
    );

  it.each([
    ['an idle bus', '*3', []],
    ['a start on the clock after the last phase', ', F, I T D, F, I T D,', ['1-2', '3-4 at once']],
    ['a start on the clock that ends a master abort', ', F, I *4, F, I T D,', ['1-5', '6-7 at once']],
    ['IRDY# alone', ', I, I, , F, I T D,', ['4-5']],
    ['a FRAME# that falls again, until the bus is idle', ', F, I, F I, F I T D, F, I T D, , F, I T D', ['1-2', '8-9']],
    ['a start that follows lost framing at once', ', F, I, F I, I T D, F, I T D', ['1-2', '5-6 at once']],
    ['a capture that begins in a burst', 'F I T D, I T D, , F, I T D', ['0-1 headless', '3-4']],
    ['one that begins with FRAME# already low', 'F, F, I T D,', ['0-2 headless']],
    ['one that begins in a last phase', 'I T D, F, I T D', ['0-0 headless', '1-2 at once']],
    ['one that begins with FRAME# undefined', 'frame=x I, F I, I T D, , F, I T D', ['4-5']],
    ['one that begins with IRDY# undefined', 'irdy=x, F irdy=x, I T D, , F, I T D', ['4-5']],
    ['an undefined clock in a headless record', 'F I, irdy=x, I T D,', ['0-2 headless']],
  ])('follows %s', (_, table, expected) => expect(spans(decoded(table))).toEqual(expected));

  it('keeps only the words of a transaction that began before the capture', () => {
    expect(decoded('F I D ad=1, F T D, F I T D ad=2, I T D ad=3,')).toMatchObject([
      { truncated: true, command: null, addressUnknown: 0xffffffff, termination: null, data: [word(2, 2), word(3, 3)] },
    ]);
  });
});
