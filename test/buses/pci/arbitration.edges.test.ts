import { describe } from 'vitest';
import { testClocks } from './clock-table.js';

const MOVE = 'I D cbe=0, I T D';
const LOCKED_READ = 'F cbe=6 ad=100, I D L cbe=0, I T D L, L';

describe('grants', () => {
  testClocks(
    [
      [
        'a start with a grant and one without',
        `G0, F cbe=7, ${MOVE}, , F cbe=7, ${MOVE}`,
        { 'start-without-grant': '1 1 0' },
        ['5 start-without-grant: FRAME# fell, but no GNT# was low on the clock before'],
      ],
      [
        'two at once, and then one of them',
        'G0 G1 *2, G0 *2',
        { 'multiple-grants': '1 1 0', 'grant-handover': '0 0 0' },
        ['0 multiple-grants: GNT[0]# and GNT[1]# are both low'],
      ],
      [
        'a handover with a gap, and one without',
        'G0, , G1, G0',
        { 'grant-handover': '2 1 0' },
        ['3 grant-handover: GNT[0]# fell on the clock that GNT[1]# rose, on an idle bus'],
      ],
      ['a handover needs no gap on a busy bus', 'G0, F cbe=7 G1, I T D cbe=0 G1, G0', { 'grant-handover': '1 0 0' }],
      ['a master that starts at the limit', `R0 G0 *16, F cbe=7 G0, ${MOVE}`, { 'granted-master-idle': '1 0 0' }],
      [
        'a master that starts too late',
        `R0 G0 *18, F cbe=7 G0, ${MOVE}`,
        { 'granted-master-idle': '0 1 0' },
        [
          '16 granted-master-idle: a master has held REQ# and GNT# on an idle bus for more than 16 clocks without starting',
        ],
      ],
      [
        'the wait begins afresh with the request, and with the grant',
        `R0 G0 *10, G0, R0 G0 *10, R0, R0 G0 *10, G0, F cbe=7, ${MOVE}`,
        { 'granted-master-idle': '0 0 0' },
      ],
      [
        'and when the grant goes to another master',
        `R0 R1 G0 *10, R0 R1 G1 *16, F cbe=7 G1, ${MOVE}`,
        { 'granted-master-idle': '1 0 0' },
        ['10 grant-handover: GNT[1]# fell on the clock that GNT[0]# rose, on an idle bus'],
      ],
      ['a parked bus that is driven at the limit', 'ad=z, G0 *8, G0 ad=0', { 'parked-bus-floats': '1 0 0' }],
      [
        'C/BE# that floats on a parked bus',
        'cbe=z, G0 *10, G0 cbe=0',
        { 'parked-bus-floats': '0 1 0' },
        ['9 parked-bus-floats: AD or C/BE# still floats more than 8 clocks after the bus was parked'],
      ],
      ['a bus that is parked on nobody may float', 'ad=z G0=1 *12, G0 *5, , G0 *5', { 'parked-bus-floats': '0 0 0' }],
    ],
    { allGrants: true },
  );
});

describe('REQ# after a stop', () => {
  testClocks([
    ['high in the last phase and the idle clock', 'R0 G0, F cbe=7, I S D cbe=0, , R0', { 'req-after-stop': '1 0 0' }],
    ['high in the idle clock and the next', 'R0 G0, F cbe=7 R0, I S D cbe=0 R0, *2, R0', { 'req-after-stop': '1 0 0' }],
    [
      'high for one clock',
      'R0 G0, F cbe=7 R0, I S D cbe=0 R0, , R0',
      {},
      ['4 req-after-stop: REQ# was high for only one clock after the target stopped its master'],
    ],
    [
      'low in the idle clock, after a disconnect without data',
      'R0 G0, F cbe=7, F I T D cbe=0, I S D, R0',
      {},
      ['4 req-after-stop: REQ# is low on the first idle clock after the target stopped its master'],
    ],
    [
      'a disconnect with data that cuts the burst short',
      'R0 G0, F cbe=7, F I T S D cbe=0, I S D',
      { 'req-after-stop': '1 0 0' },
    ],
    [
      'a disconnect in what was the last phase anyway',
      'R0 G0, F cbe=7 R0, I T S D cbe=0 R0, R0',
      { 'req-after-stop': '0 0 0' },
    ],
    ['a master whose REQ# was not captured', 'R0 G1, F cbe=7, I S D cbe=0', { 'req-after-stop': '0 0 0' }],
  ]);
});

describe('the latency timer', () => {
  testClocks(
    [
      [
        'two phases of grace, in each burst',
        'G0, F cbe=7, F I T D cbe=0 *5, I T D, G0, F cbe=7, F I T D cbe=0 *5, I T D',
        { 'latency-timer': '2 0 0' },
      ],
      [
        'a burst that goes on is reported once',
        'G0, F cbe=7, F I T D cbe=0 *8, I T D',
        { 'latency-timer': '0 1 0' },
        ['7 latency-timer: the burst goes on without a grant, past a latency timer of 4 clocks'],
      ],
      ['wait states are no phases', 'G0, F cbe=7, F I D cbe=0 *8, F I T D, I T D', { 'latency-timer': '1 0 0' }],
      [
        'a grant that returns renews the grace',
        'G0, F cbe=7, F I T D cbe=0 *5, F I T D G0, F I T D *2, I T D',
        { 'latency-timer': '1 0 0' },
      ],
      [
        'a write and invalidate finishes its line',
        'G0, F cbe=f, F I T D cbe=0 *7, I T D',
        { 'latency-timer': '0 0 0' },
      ],
    ],
    { limits: { 'pci/latency-timer': '4' } },
  );
});

describe('LOCK#', () => {
  testClocks([
    [
      'an outsider is retried, and then served',
      `${LOCKED_READ}, F cbe=7 ad=10c L, I S D cbe=0 L, L, F cbe=7 L, I T D cbe=0 L`,
      { 'locked-target-accepted': '1 1 0', 'lock-first-not-read': '1 0 0', 'lock-asserted-late': '1 0 0' },
      ['7 locked-target-accepted: a locked target moved data for a master that does not own LOCK#; it must retry'],
    ],
    [
      'an outsider in another block, space or high address',
      `${LOCKED_READ}, F cbe=7 ad=110 L, I T D cbe=0 L, L, F cbe=3 ad=100 L, I T D cbe=0 L, L, F cbe=d L, F cbe=7 ad=1 L, I T D cbe=0 L`,
      { 'locked-target-accepted': '0 0 0' },
    ],
    [
      'the owner may write, and be retried without letting go',
      `${LOCKED_READ}, F cbe=7, I S D cbe=0 L, L *4`,
      { 'lock-first-not-read': '1 0 0', 'lock-held-after-retry': '0 0 0', 'locked-target-accepted': '0 0 0' },
    ],
    [
      'a lock that begins with a write',
      'F cbe=7, I T D L cbe=0',
      {},
      ['0 lock-first-not-read: a lock begins with a memory-write; it must begin with a memory read'],
    ],
    [
      'a lock on an idle bus',
      'L',
      {},
      ['0 lock-asserted-late: LOCK# fell at another time than the clock after an address phase'],
    ],
    [
      'a lock on a dual address cycle',
      'F cbe=d, F cbe=6 ad=1 L, I D cbe=0 L, I T D L',
      { 'lock-asserted-late': '1 0 0', 'lock-first-not-read': '1 0 0' },
    ],
    ['released in time after a retry', 'F cbe=6, I S D L cbe=0, L', { 'lock-held-after-retry': '1 0 0' }],
    [
      'held after a retry',
      'F cbe=6, I S D L cbe=0, L *3',
      { 'lock-held-after-retry': '0 1 0' },
      ['3 lock-held-after-retry: LOCK# is still low after the access that would establish it was retried'],
    ],
    [
      'held after a master abort',
      'F cbe=6, I L cbe=0 *5, L *4',
      { 'lock-held-after-abort': '0 1 0' },
      ['8 lock-held-after-abort: LOCK# is still low after a master abort'],
    ],
    [
      'held after a target abort',
      'F cbe=6, I D L cbe=0, I S L, L *3',
      {},
      ['4 lock-held-after-abort: LOCK# is still low after a target abort'],
    ],
  ]);
});

describe('what one transaction leaves to the next', () => {
  testClocks(
    [
      [
        'a burst that overstayed does not excuse the next',
        'G0, F cbe=7, F I T D cbe=0 *6, I T D, G0, F cbe=7, I T D cbe=0 *1, G0, F cbe=7, F I T D cbe=0 *4, I T D',
        { 'latency-timer': '1 1 0' },
        ['7 latency-timer: the burst goes on without a grant, past a latency timer of 4 clocks'],
      ],
      ['a normal ending asks nothing of REQ#', 'R0 G0, F cbe=7 R0, I T D cbe=0 R0, R0', { 'req-after-stop': '0 0 0' }],
      ['a transaction without LOCK# locks nothing', 'L=1, F cbe=7, I T D cbe=0', { 'lock-first-not-read': '0 0 0' }],
      [
        'nor does a locked read that is retried',
        'F cbe=6, I S D L cbe=0, L, F cbe=7 L, I T D cbe=0',
        { 'locked-target-accepted': '0 0 0' },
        ['3 lock-held-after-retry: LOCK# is still low after the access that would establish it was retried'],
      ],
    ],
    { limits: { 'pci/latency-timer': '4' } },
  );
});
