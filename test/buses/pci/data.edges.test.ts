import { describe } from 'vitest';
import { testClocks } from './clock-table.js';

const WRITE = 'F cbe=7 ad=100';
const READ = 'F cbe=6 ad=100';

describe('parity', () => {
  testClocks(
    [
      [
        'counts addresses and moved words, not wait states',
        `${WRITE}, I D cbe=0 ad=1 *2, I T D`,
        { 'address-parity': '1 0 0', 'data-parity': '1 0 0', 'parity-undefined': '2 0 0' },
      ],
      [
        'a bad address, reported',
        `${WRITE} bad, I T D cbe=0, E`,
        { 'serr-missing': '1 0 0', 'serr-held': '1 0 0' },
        ['0 address-parity: PAR is 1 after AD 0x00000100 and C/BE# 0x7; even parity needs 0'],
      ],
      [
        'a bad address, not reported in time',
        `${WRITE} bad, I T D cbe=0, P=1, E`,
        { 'serr-missing': '0 1 0', 'perr-missing': '0 0 0' },
        [
          '0 address-parity: PAR is 1 after AD 0x00000100 and C/BE# 0x7; even parity needs 0',
          '2 serr-missing: SERR# did not report the bad address parity of two clocks before',
        ],
      ],
      [
        'a bad word, reported',
        `${WRITE}, I T D cbe=0 bad, , P`,
        { 'perr-missing': '1 0 0', 'perr-without-error': '1 0 0', 'perr-released-early': '0 0 0' },
        ['1 data-parity: PAR is 0 after AD 0x00000100 and C/BE# 0x0; even parity needs 1'],
      ],
      [
        'a bad word, not reported',
        `${WRITE}, I T D cbe=0 bad, P=1`,
        { 'perr-missing': '0 1 0' },
        [
          '1 data-parity: PAR is 0 after AD 0x00000100 and C/BE# 0x0; even parity needs 1',
          '3 perr-missing: PERR# did not report the bad data parity of two clocks before',
        ],
      ],
      [
        'a bad wait state need not be reported',
        `${WRITE}, I D cbe=0 bad, I T D P=1`,
        { 'perr-missing': '0 0 0', 'data-parity': '1 0 0' },
      ],
      [
        'an early PERR# that lasts until a good word has moved',
        `${WRITE}, I D cbe=0 bad, I D, I T D P, P, P`,
        { 'perr-released-early': '1 0 0', 'perr-without-error': '3 0 0' },
      ],
      [
        'an early PERR# that does not last',
        `${WRITE}, I D cbe=0 bad, I T D, P`,
        { 'perr-released-early': '0 1 0' },
        ['4 perr-released-early: PERR# rose before the second clock after the word moved'],
      ],
      [
        'an early PERR# for a read',
        `${READ}, F D cbe=0, F T D bad, I T D, P, P`,
        { 'perr-released-early': '1 0 0', 'perr-without-error': '2 0 0' },
      ],
      [
        'PERR# after good data, once for each pulse',
        `${WRITE}, I T D cbe=0, , P *2, , P`,
        { 'perr-without-error': '0 2 0' },
        [
          '3 perr-without-error: PERR# is low, but two clocks before the data had good parity',
          '6 perr-without-error: PERR# is low, but two clocks before there was no data',
        ],
      ],
      [
        'PERR# after a good wait state',
        `${WRITE}, I D cbe=0, I T D, P`,
        {},
        ['3 perr-without-error: PERR# is low, but two clocks before the data had good parity'],
      ],
      [
        'PERR# before the master has data',
        `${WRITE}, F D cbe=0 bad, I T D, P`,
        {},
        ['3 perr-without-error: PERR# is low, but two clocks before there was no data'],
      ],
      [
        'PERR# in a reserved command, whose data is unknown',
        'F cbe=4, I cbe=0 *2, I P, I',
        { 'perr-without-error': '0 0 0' },
      ],
      [
        'PAR undefined, in a wait state and for a word',
        `${WRITE}, I D cbe=0 par=x, I T D par=x, P, P`,
        { 'parity-undefined': '1 1 0', 'data-parity': '0 0 0' },
        ['2 parity-undefined: PAR is undefined on the clock after valid AD and C/BE#'],
      ],
      [
        'disabled lanes that float',
        `${WRITE}, I D cbe=f ad=z, I T D, P, P`,
        { 'data-parity': '0 0 1', 'data-undefined': '1 0 0', 'write-data-changed': '0 0 0' },
      ],
      [
        'SERR# for five clocks and for seven',
        'E *5, , E *7',
        { 'serr-held': '1 1 0' },
        ['11 serr-held: SERR# has been low for more than 5 clocks'],
      ],
    ],
    { parityResponse: true },
  );
});

describe('wait states', () => {
  testClocks([
    [
      'a write holds its data only once IRDY# is low',
      `${WRITE}, F D cbe=0 ad=1, I D ad=2, I D, I T D`,
      { 'write-data-changed': '2 0 0', 'read-data-changed': '0 0 0', 'byte-enables-changed': '3 0 0' },
    ],
    [
      'a read holds its data only once TRDY# is low',
      `${READ}, F D cbe=0 ad=1, F T D ad=2, I T D`,
      { 'write-data-changed': '0 0 0', 'read-data-changed': '1 0 0' },
    ],
    [
      'written data that changes is reported once a phase',
      `${WRITE}, F I D cbe=0 ad=1, F I D ad=2, F I T D ad=3, I D ad=4, I T D ad=5`,
      { 'write-data-changed': '0 2 0' },
      [
        '2 write-data-changed: AD changed from 0x00000001 to 0x00000002 after IRDY# had declared it valid',
        '5 write-data-changed: AD changed from 0x00000004 to 0x00000005 after IRDY# had declared it valid',
      ],
    ],
    [
      'read data that changes',
      `${READ}, F D cbe=0, F T D ad=2, I T D ad=3`,
      {},
      ['3 read-data-changed: AD changed from 0x00000002 to 0x00000003 after TRDY# had declared it valid'],
    ],
    [
      'byte enables that change are reported once a phase',
      `${WRITE}, I D cbe=0, I D cbe=1, I T D cbe=2`,
      { 'byte-enables-changed': '0 1 0' },
      ['2 byte-enables-changed: C/BE# changed from 0x0 to 0x1 within a data phase'],
    ],
    [
      'byte enables hold until a master may abort',
      `${WRITE}, I cbe=0 *4, I cbe=1 ad=5`,
      { 'byte-enables-changed': '3 0 0' },
    ],
    [
      'byte enables hold while a target that has claimed waits',
      `${WRITE}, I D cbe=0 *5, I T D`,
      { 'byte-enables-changed': '5 0 0' },
    ],
    [
      'undefined byte enables are not compared',
      `${WRITE}, F D cbe=x, I T D cbe=0`,
      { 'byte-enables-changed': '0 0 0' },
    ],
  ]);
});

describe('undefined values', () => {
  testClocks([
    [
      'an address',
      'F cbe=7 ad=x, I T D cbe=0 ad=0',
      { 'address-undefined': '0 1 0', 'address-parity': '0 0 1' },
      ['0 address-undefined: AD is 0xxxxxxxxx in an address phase'],
    ],
    [
      'a command',
      'F cbe=x, I T D cbe=0',
      { 'address-parity': '0 0 1' },
      ['0 address-undefined: C/BE# is undefined in an address phase'],
    ],
    ['a special cycle has no address', 'F cbe=1 ad=x, I cbe=0 ad=0 *5', { 'address-undefined': '1 0 0' }],
    ['nor has an interrupt acknowledge', 'F cbe=0 ad=x, I D, I T D ad=0', { 'address-undefined': '1 0 0' }],
    [
      'a word',
      `${WRITE}, I T D cbe=e ad=x`,
      { 'data-undefined': '0 1 0' },
      ['1 data-undefined: the word that moved is 0xxxxxxxxx'],
    ],
    [
      'byte enables',
      `${WRITE}, I T D cbe=x`,
      { 'data-undefined': '0 1 0' },
      ['1 data-undefined: a word moved with C/BE# undefined'],
    ],
    [
      'a handshake line, once a transaction has been seen',
      `T=x, , ${WRITE}, I T D cbe=0, , S=x *2`,
      {},
      ['5 control-undefined: STOP# is undefined at a clock edge'],
    ],
  ]);
});

describe('latency', () => {
  testClocks([
    [
      'a target within its 16 clocks',
      `${READ}, I D cbe=0 *15, I T D`,
      { 'target-initial-latency': '1 0 0', 'host-initial-latency': '1 0 0', 'master-abort-overdue': '0 0 0' },
    ],
    [
      'an I/O target is never the host',
      'F cbe=2, I D cbe=0 *15, I T D',
      { 'target-initial-latency': '1 0 0', 'host-initial-latency': '0 0 0' },
    ],
    [
      'an I/O target one clock late',
      'F cbe=2, I D cbe=0 *16, I T D',
      { 'target-initial-latency': '0 1 0' },
      ['17 target-initial-latency: neither TRDY# nor STOP# came within 16 clocks of the address'],
    ],
    [
      'a memory target that may be the host',
      `${READ}, I D cbe=0 *31, I T D`,
      { 'target-initial-latency': '0 0 1' },
      [
        '17 host-initial-latency: the target answered 32 clocks after the address; only a host bridge may take more than 16',
      ],
    ],
    [
      'a memory target too late even for the host',
      `${READ}, I D cbe=0 *34, I T D`,
      { 'target-initial-latency': '0 1 0', 'host-initial-latency': '0 0 0' },
      [
        "17 target-initial-latency: neither TRDY# nor STOP# came within 16 clocks of the address, nor within a host bridge's 32",
      ],
    ],
    [
      'an unknown command may have had a second address',
      `${READ}, F D *8, I D *8, I T D`,
      { 'master-initial-latency': '0 0 1', 'target-initial-latency': '0 0 1' },
      [],
      { without: ['C/BE#'] },
    ],
    [
      'but no third',
      `${READ}, F D *9, I T D`,
      {},
      ['10 master-initial-latency: IRDY# did not come within 8 clocks'],
      { without: ['C/BE#'] },
    ],
    [
      'later words within their 8 clocks',
      `${WRITE}, F I T D cbe=0, F D *7, I T D`,
      { 'master-subsequent-latency': '1 0 0', 'target-subsequent-latency': '1 0 0', 'master-initial-latency': '1 0 0' },
    ],
    [
      'later words too late, on both sides',
      `${WRITE}, F I T D cbe=0, F D *9, I T D`,
      { 'master-subsequent-latency': '0 1 0', 'target-subsequent-latency': '0 1 0' },
      [
        '10 master-subsequent-latency: IRDY# did not come within 8 clocks',
        '10 target-subsequent-latency: neither TRDY# nor STOP# came within 8 clocks of the last word',
      ],
    ],
    [
      'a master that aborts in time, and one that does not',
      `${READ}, I cbe=0 *32, , ${READ}, I cbe=0 *34`,
      { 'master-abort-overdue': '1 1 0' },
      ['67 master-abort-overdue: no DEVSEL# came in 32 clocks, and the master still waits'],
    ],
  ]);
});

describe('an address, with pins missing', () => {
  testClocks([
    ['is defined by C/BE# alone', `${WRITE}, I T D cbe=0`, { 'address-undefined': '1 0 0' }, [], { without: ['AD'] }],
    [
      'may float if the command is not known',
      'F ad=x, I T D ad=0',
      { 'address-undefined': '0 0 0' },
      [],
      { without: ['C/BE#'] },
    ],
  ]);
});
