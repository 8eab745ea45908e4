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
