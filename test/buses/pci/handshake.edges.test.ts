import { describe } from 'vitest';
import { testClocks } from './clock-table.js';

const WRITE = 'F cbe=7';

describe('a handshake rule counts only the clocks on which it could be broken', () => {
  testClocks([
    [
      'a write of one word',
      `${WRITE}, I T D cbe=0`,
      {
        'irdy-in-address-phase': '1 0 0',
        'irdy-after-last-phase': '1 0 0',
        'irdy-without-frame': '1 0 0',
        'frame-without-irdy': '1 0 0',
        'frame-reasserted': '0 0 0',
        'devsel-late': '1 0 0',
        'master-abort-early': '0 0 0',
        'irdy-withdrawn': '0 0 0',
        'frame-changed-in-phase': '0 0 0',
        'stop-released-early': '0 0 0',
        'trdy-changed-in-phase': '0 0 0',
        'frame-ignores-stop': '0 0 0',
        'trdy-after-last-phase': '1 0 0',
        'stop-after-last-phase': '1 0 0',
        'devsel-after-last-phase': '1 0 0',
        'trdy-without-devsel': '1 0 0',
        'stop-without-devsel': '0 0 0',
        'devsel-dropped': '0 0 0',
        'devsel-reasserted': '0 0 0',
        'read-turnaround': '0 0 0',
        'dual-address-frame': '0 0 0',
      },
    ],
    [
      'a read in which each side waits',
      'F cbe=6, F I cbe=0, F I D, F I T D, F T D, I T D',
      {
        'read-turnaround': '1 0 0',
        'irdy-withdrawn': '2 0 0',
        'frame-changed-in-phase': '2 0 0',
        'trdy-changed-in-phase': '1 0 0',
        'stop-changed-in-phase': '1 0 0',
        'devsel-changed-in-phase': '1 0 0',
        'devsel-dropped': '3 0 0',
        'devsel-late': '1 0 0',
        'trdy-without-devsel': '0 0 0',
        'irdy-without-frame': '2 0 0',
        'master-abort-early': '0 0 0',
      },
    ],
    [
      'a target abort in a burst',
      `${WRITE}, F I D cbe=0, F I S, I S`,
      {
        'stop-without-devsel': '1 0 0',
        'stop-released-early': '1 0 0',
        'frame-ignores-stop': '1 0 0',
        'devsel-dropped': '1 0 0',
        'devsel-reasserted': '1 0 0',
        'frame-without-irdy': '1 0 0',
      },
    ],
    [
      'a master abort of one word',
      `${WRITE}, I cbe=0 *4`,
      { 'master-abort-early': '1 0 0', 'irdy-withdrawn': '3 0 0', 'frame-reasserted': '3 0 0', 'devsel-late': '0 0 0' },
    ],
    [
      'a master abort of a burst',
      `${WRITE}, F I cbe=0 *4, I`,
      { 'master-abort-early': '2 0 0', 'irdy-withdrawn': '4 0 0', 'frame-changed-in-phase': '3 0 0' },
    ],
  ]);
});

describe('a broken handshake is one finding, in its own words', () => {
  testClocks([
    ['TRDY# on an idle bus', 'T *2', {}, ['0 target-on-idle-bus: TRDY# is low with no data phase under way']],
    ['STOP# on an idle bus', 'S', {}, ['0 target-on-idle-bus: STOP# is low with no data phase under way']],
    [
      'DEVSEL# in a second address phase',
      'F cbe=d, F D cbe=7 ad=1, I T D cbe=0',
      {},
      ['1 target-on-idle-bus: DEVSEL# is low with no data phase under way'],
    ],
    [
      'IRDY# in a second address phase',
      'F cbe=d, F I cbe=7 ad=1, I T D cbe=0',
      {},
      ['1 irdy-in-address-phase: IRDY# is low in an address phase; it may fall only on the next clock'],
    ],
    [
      'DEVSEL# on the fifth clock',
      `${WRITE}, I cbe=0 *4, I T D`,
      {},
      ['5 devsel-late: DEVSEL# fell more than 4 clocks after the address, when the master may already abort'],
    ],
    [
      'which is in time if the command may have had two addresses',
      `${WRITE}, I *4, I T D`,
      { 'devsel-late': '1 0 0' },
      [],
      { without: ['C/BE#'] },
    ],
    [
      'DEVSEL# that rises with TRDY# low is no target abort',
      `${WRITE}, I D cbe=0, I T S`,
      {},
      ['2 devsel-dropped: DEVSEL# rose before the last data phase, and not as a target abort'],
    ],
    [
      'the next transaction is judged again',
      `${WRITE}, I T cbe=0, ${WRITE}, I S cbe=0`,
      {},
      [
        '1 trdy-without-devsel: TRDY# is low although DEVSEL# has not claimed the transaction',
        '3 stop-without-devsel: STOP# fell although DEVSEL# has not claimed the transaction',
      ],
    ],
  ]);
});

describe("the master's faults", () => {
  testClocks([
    [
      'IRDY# that stays',
      `${WRITE}, I T D cbe=0, I`,
      {},
      ['2 irdy-after-last-phase: IRDY# is still low on the clock after the last data phase'],
    ],
    ['IRDY# alone', 'I', {}, ['0 irdy-without-frame: IRDY# fell although FRAME# had not started a transaction']],
    [
      'half a dual address',
      'F cbe=d, cbe=7',
      {},
      ['1 dual-address-frame: FRAME# rose in the second address phase of a dual address cycle'],
    ],
    [
      'FRAME# alone',
      `${WRITE}`,
      {},
      ['1 frame-without-irdy: FRAME# rose with IRDY# high; the master must be ready for its last data phase'],
    ],
    [
      'FRAME# again',
      `${WRITE}, I D cbe=0, F I D`,
      {},
      ['2 frame-reasserted: FRAME# fell again before the last data phase had completed'],
    ],
    [
      'an early abort',
      `${WRITE}, I cbe=0 *3`,
      {},
      [
        '4 master-abort-early: the master gave up before the fifth clock after the address, while DEVSEL# could still come',
      ],
    ],
    [
      'IRDY# withdrawn',
      `${WRITE}, F I D cbe=0, F D, I T D`,
      {},
      ['2 irdy-withdrawn: IRDY# rose before TRDY# or STOP# had completed the data phase'],
    ],
    [
      'FRAME# in a wait state',
      `${WRITE}, F I D cbe=0, I T D`,
      {},
      ['2 frame-changed-in-phase: FRAME# rose while IRDY# was waiting; both must hold until the data phase completes'],
    ],
    [
      'STOP# ignored',
      `${WRITE}, F I S D cbe=0 *2, I S D`,
      {},
      ['2 frame-ignores-stop: FRAME# is still low although STOP# asked the master to end'],
    ],
  ]);
});

describe("the target's faults", () => {
  testClocks([
    [
      'STOP# released',
      `${WRITE}, F I S D cbe=0, I T D`,
      {},
      ['2 stop-released-early: STOP# rose before the master had answered it by raising FRAME#'],
    ],
    [
      'TRDY# withdrawn',
      `${WRITE}, F T D cbe=0, F D, I T D`,
      {},
      ['2 trdy-changed-in-phase: TRDY# changed while the target was waiting for IRDY#'],
    ],
    [
      'STOP# added',
      `${WRITE}, F T D cbe=0, I T S D`,
      {},
      ['2 stop-changed-in-phase: STOP# changed while the target was waiting for IRDY#'],
    ],
    [
      'DEVSEL# withdrawn',
      `${WRITE}, F S D cbe=0, I S`,
      {},
      ['2 devsel-changed-in-phase: DEVSEL# changed while the target was waiting for IRDY#'],
    ],
    [
      'TRDY# that stays',
      `${WRITE}, I T D cbe=0, T`,
      {},
      ['2 trdy-after-last-phase: TRDY# is low on the clock after the last data phase'],
    ],
    [
      'STOP# that stays',
      `${WRITE}, I S D cbe=0, S`,
      {},
      ['2 stop-after-last-phase: STOP# is low on the clock after the last data phase'],
    ],
    [
      'DEVSEL# that stays',
      `${WRITE}, I T D cbe=0, D`,
      {},
      ['2 devsel-after-last-phase: DEVSEL# is low on the clock after the last data phase'],
    ],
    [
      'DEVSEL# again',
      `${WRITE}, F I D cbe=0, F I S, I S D`,
      {},
      ['3 devsel-reasserted: DEVSEL# fell again after a target abort'],
    ],
    [
      'no turnaround',
      'F cbe=6, I T D cbe=0',
      {},
      ['1 read-turnaround: TRDY# is low on the clock after the address of a read, when AD must turn around'],
    ],
    [
      'a fault lasts until the bus is at rest, or starts cleanly',
      'T, T F cbe=7, F, F S, I S, , T',
      {},
      [
        '0 target-on-idle-bus: TRDY# is low with no data phase under way',
        '6 target-on-idle-bus: TRDY# is low with no data phase under way',
      ],
    ],
  ]);
});
