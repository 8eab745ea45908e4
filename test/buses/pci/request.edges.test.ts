import { describe } from 'vitest';
import { testClocks } from './clock-table.js';

/** A data phase that moves its word, and one that is retried. */
const MOVE = 'I D cbe=0, I T D';
const RETRY = 'I D cbe=0, I S D';

describe('commands and addresses', () => {
  testClocks([
    [
      'a dual address cycle',
      `F cbe=d ad=100, F cbe=7 ad=1, ${MOVE}, , F cbe=7 ad=0, ${MOVE}`,
      { 'dual-address-zero': '1 0 0', 'dual-address-repeated': '1 0 0', 'dual-address-frame': '1 0 0' },
    ],
    [
      'a high address of zero',
      `F cbe=d ad=100, F cbe=7 ad=0, ${MOVE}`,
      {},
      ['0 dual-address-zero: the high address of a dual address cycle is zero; a single address phase must be used'],
    ],
    [
      'a high address that is undefined',
      'F cbe=d, F cbe=7 ad=x, I T D cbe=0 ad=0',
      { 'dual-address-zero': '0 0 0' },
      ['1 address-undefined: AD is 0xxxxxxxxx in an address phase'],
    ],
    [
      'a repeated dual address command',
      'F cbe=d, F ad=1, I cbe=0 *5',
      {},
      [
        '0 dual-address-repeated: the second address phase repeats the dual address command instead of giving the real one',
      ],
    ],
    [
      'a reserved order, with no word, one and two',
      `F cbe=7 ad=1, ${RETRY}, , F cbe=7, ${MOVE}, , F cbe=7, F I T D cbe=0, I T D`,
      { 'reserved-burst-order': '1 1 0' },
      ['10 reserved-burst-order: a second word moved in a burst with AD[1:0] = 01, which is a reserved order'],
    ],
    [
      'a whole cache line',
      'F cbe=f ad=10, F I T D cbe=0 *3, I T D',
      {
        'invalidate-order': '1 0 0',
        'invalidate-byte-enables': '1 0 0',
        'invalidate-unaligned': '1 0 0',
        'invalidate-partial-line': '1 0 0',
      },
    ],
    [
      'a retried write and invalidate has no words to judge',
      `F cbe=f ad=10, ${RETRY}`,
      { 'invalidate-byte-enables': '0 0 0', 'invalidate-partial-line': '0 0 0' },
    ],
    [
      'a write and invalidate that is wrong in every way',
      'F cbe=f ad=6, F I T D cbe=0, F I T D cbe=1, I T D cbe=0',
      {},
      [
        '0 invalidate-order: write and invalidate with AD[1:0] = 10; only linear order, 00, is allowed',
        '0 invalidate-unaligned: write and invalidate starts in the middle of a cache line of 4 words',
        '2 invalidate-byte-enables: a word of a write and invalidate leaves bytes disabled',
        '3 invalidate-partial-line: the master ended a write and invalidate after 3 words, within a cache line of 4',
      ],
    ],
    [
      'I/O with no byte enabled',
      'F cbe=3 ad=2, I T D cbe=f',
      { 'io-byte-below-address': '1 0 0', 'io-addressed-byte-off': '1 0 0' },
    ],
    ['I/O without AD', 'F cbe=3 ad=2, I T D cbe=0', { 'io-byte-below-address': '0 0 0' }, [], { without: ['AD'] }],
    [
      'a byte below the address, moved',
      'F cbe=3 ad=2, I T D cbe=1',
      {},
      [
        '0 io-byte-below-address: byte 1 is enabled, below the one addressed by AD[1:0] = 10; the target moved data instead of aborting',
      ],
    ],
    [
      'a byte below the address, aborted',
      'F cbe=3 ad=2, I D cbe=1, I S',
      {},
      ['0 io-byte-below-address: byte 1 is enabled, below the one addressed by AD[1:0] = 10'],
    ],
    [
      'the addressed byte off',
      'F cbe=3 ad=1, I T D cbe=3',
      {},
      ['0 io-addressed-byte-off: the lowest byte enabled is 2, but the address has AD[1:0] = 01'],
    ],
    [
      'configuration of type 3',
      `F cbe=b ad=1000003, ${MOVE}`,
      { 'config-type1-reserved-bits': '0 0 0' },
      ['0 config-type-reserved: a configuration cycle has AD[1:0] = 11, which is neither type 0 nor type 1'],
    ],
    [
      'type 1 with high bits',
      `F cbe=b ad=12000001, ${MOVE}`,
      { 'config-type-reserved': '1 0 0' },
      ['0 config-type1-reserved-bits: a type 1 configuration cycle has 0x12 in AD[31:24], which must be zero'],
    ],
    [
      'a special cycle that is claimed',
      `F cbe=1, ${MOVE}`,
      {},
      ['0 special-cycle-claimed: DEVSEL# claimed a special cycle, which is a broadcast'],
    ],
    [
      'each reserved command',
      `F cbe=4, I *5, , F cbe=5, I *5, , F cbe=8, I *5, , F cbe=9, ${MOVE}`,
      { 'reserved-command-claimed': '3 1 0' },
      ['21 reserved-command-claimed: DEVSEL# claimed the command reserved-9'],
    ],
  ]);
});

describe('IDSEL', () => {
  testClocks([
    [
      'its AD line is learnt from the cycles that raise it',
      `F cbe=b ad=100000 sel, ${MOVE}, , F cbe=b ad=200000, ${MOVE}, , F cbe=b ad=100000, ${MOVE}`,
      { 'config-without-idsel': '1 1 0' },
      ['8 config-without-idsel: a cycle for the device on AD[20] was claimed with its IDSEL low'],
    ],
    [
      'nothing is learnt from two lines at once',
      `F cbe=b ad=300000 sel, ${MOVE}, , F cbe=b, ${MOVE}`,
      { 'config-without-idsel': '0 0 0' },
    ],
    [
      'a cycle that is unclaimed, of type 1, or with IDSEL undefined',
      `F cbe=b ad=100000 sel, ${MOVE}, , F cbe=b, I cbe=0 *5, , F cbe=b sel=x, ${MOVE}, , F cbe=b ad=100001, ${MOVE}`,
      { 'config-without-idsel': '1 0 0' },
    ],
    [
      'its AD line is declared',
      `F cbe=b ad=200000 sel, ${MOVE}, , F cbe=b ad=100000, ${MOVE}`,
      { 'config-without-idsel': '0 1 0' },
      ['4 config-without-idsel: a cycle for the device on AD[20] was claimed with its IDSEL low'],
      { idselLine: 20 },
    ],
  ]);
});

describe('back-to-back cycles', () => {
  testClocks([
    [
      'after a read',
      `F cbe=6, ${MOVE}, F cbe=7, ${MOVE}`,
      {},
      ['3 back-to-back-after-read: a transaction follows a memory-read with no idle clock for AD to turn around'],
    ],
    [
      'after a write, and after a command that is neither',
      `F cbe=7 G0=1, ${MOVE}, F cbe=4, I *5, F cbe=7, ${MOVE}`,
      { 'back-to-back-after-read': '1 0 0', 'back-to-back-other-master': '0 0 0' },
    ],
    [
      'from a master with a grant to one without',
      `G0, F cbe=7, ${MOVE}, F cbe=7, ${MOVE}`,
      {},
      ["4 back-to-back-other-master: a transaction follows another master's with no idle clock between them"],
    ],
    [
      'from a master without a grant to one with',
      `F cbe=7, ${MOVE} G0, F cbe=7, ${MOVE}`,
      {},
      ["3 back-to-back-other-master: a transaction follows another master's with no idle clock between them"],
    ],
    [
      'to another target that decodes fast',
      `F cbe=b ad=1000, ${MOVE}, F cbe=b ad=2000, I T D cbe=0`,
      {},
      [
        '3 back-to-back-other-target: a different target asserted DEVSEL# on the first clock of a fast back-to-back cycle',
      ],
    ],
    [
      'to another target that waits a clock',
      'F cbe=b ad=1000, I T D cbe=0, F cbe=b ad=2000, I cbe=0, I T D',
      { 'back-to-back-other-target': '1 0 0' },
    ],
    [
      'to the same target, or after an idle clock',
      `F cbe=b ad=1000, ${MOVE}, F cbe=b ad=1004, ${MOVE}, , F cbe=b ad=2000, ${MOVE}`,
      { 'back-to-back-other-target': '0 0 0' },
    ],
    [
      'to and from a cycle of type 1',
      `F cbe=b ad=1000, ${MOVE}, F cbe=b ad=2001, ${MOVE}, F cbe=b ad=4000, ${MOVE}`,
      { 'back-to-back-other-target': '0 0 0' },
    ],
    [
      'to and from a cycle that nobody claims',
      `F cbe=b ad=1000, ${MOVE}, F cbe=b ad=2000, I cbe=0 *5, F cbe=b ad=4000, ${MOVE}`,
      { 'back-to-back-other-target': '0 0 0' },
    ],
  ]);
});

describe('retries', () => {
  testClocks(
    [
      [
        'a write that comes back unchanged',
        `G0, F cbe=7, ${RETRY}, G0, F cbe=7, ${MOVE}, *15`,
        {
          'retry-abandoned': '1 0 0',
          'retry-command-changed': '1 0 0',
          'retry-byte-enables-changed': '1 0 0',
          'retry-data-changed': '1 0 0',
        },
      ],
      [
        'a read has no data to repeat',
        `G0, F cbe=6, ${RETRY}, G0, F cbe=6, ${MOVE} ad=5`,
        { 'retry-byte-enables-changed': '1 0 0', 'retry-data-changed': '0 0 0' },
      ],
      [
        'another memory read',
        `G0, F cbe=6, ${RETRY}, G0, F cbe=e, ${MOVE}`,
        { 'retry-byte-enables-changed': '0 0 0' },
        ['5 retry-command-changed: a retried memory-read came back as memory-read-line'],
      ],
      [
        'other lanes',
        `G0, F cbe=7, ${RETRY}, G0, F cbe=7, I T D cbe=1`,
        { 'retry-data-changed': '0 0 0' },
        ['5 retry-byte-enables-changed: a retried request came back with the lanes 0xe, not 0xf'],
      ],
      [
        'other data',
        `G0, F cbe=7, ${RETRY}, G0, F cbe=7, I T D cbe=0 ad=5`,
        {},
        ['5 retry-data-changed: a retried write came back with 0x00000005, not 0x00000000'],
      ],
      [
        'other data in a disabled lane',
        'G0, F cbe=7, I S D cbe=1, G0, F cbe=7, I T D cbe=1 ad=5',
        { 'retry-data-changed': '1 0 0' },
      ],
      ['an I/O read that comes back', `G0, F cbe=2, ${RETRY}, G0, F cbe=2, ${MOVE}`, { 'retry-abandoned': '1 0 0' }],
      [
        'no other master, address, direction or space repeats it',
        `G0, F cbe=6, ${RETRY}, G1, F cbe=6, ${MOVE}, G0, F cbe=7, ${MOVE}, G0, F cbe=2, ${MOVE}, G0, F cbe=6 ad=4, ${MOVE}`,
        { 'retry-abandoned': '0 1 0' },
        ['16 retry-abandoned: the master did not repeat its retried memory-read 0x00000000 within 12 clocks'],
      ],
      [
        'nor does another high address',
        `G0, F cbe=6, ${RETRY}, G0, F cbe=d, F cbe=6 ad=1, ${MOVE}`,
        { 'retry-abandoned': '0 0 0' },
      ],
      [
        'a repeat that is under way at the limit',
        `G0, F cbe=6, ${RETRY}, G0 *10, F cbe=6, I D cbe=0 *4, I T D`,
        { 'retry-abandoned': '1 0 0' },
      ],
      ['a master that cannot be told from others', `G0=1, F cbe=6, ${RETRY}, *15`, { 'retry-abandoned': '0 0 0' }],
    ],
    { limits: { 'pci/retry-abandoned': '12' } },
  );
});

describe('what is not known is not judged', () => {
  testClocks([
    [
      'an undefined address',
      'F cbe=f ad=x, F I T D cbe=0 ad=0 *3, I T D, , F cbe=b ad=x, I T D cbe=0 ad=0',
      { 'invalidate-order': '0 0 0', 'invalidate-unaligned': '0 0 0', 'config-type-reserved': '0 0 0' },
      [
        '0 address-undefined: AD is 0xxxxxxxxx in an address phase',
        '6 address-undefined: AD is 0xxxxxxxxx in an address phase',
      ],
    ],
    [
      'an undefined second command',
      `F cbe=d, F cbe=x ad=1, ${MOVE}`,
      { 'dual-address-repeated': '0 0 0' },
      ['1 address-undefined: C/BE# is undefined in an address phase'],
    ],
    [
      'the lanes of a retried request',
      `G0, F cbe=6, I D cbe=x, I S D, G0, F cbe=6, ${RETRY}, G0, F cbe=6, I D cbe=x, I S D`,
      { 'retry-command-changed': '2 0 0', 'retry-byte-enables-changed': '0 0 0' },
    ],
    [
      'a retry with a fault in it',
      `G0, F cbe=6, I S cbe=0, G0, F cbe=6, ${RETRY}, G0, F cbe=e, I S cbe=0`,
      { 'retry-abandoned': '1 0 0', 'retry-command-changed': '0 0 0' },
      [
        '2 stop-without-devsel: STOP# fell although DEVSEL# has not claimed the transaction',
        '9 stop-without-devsel: STOP# fell although DEVSEL# has not claimed the transaction',
      ],
    ],
    [
      'unlike a master that follows itself',
      `G0, F cbe=7 G0, ${MOVE} G0, F cbe=7, ${MOVE}`,
      { 'back-to-back-other-master': '1 0 0' },
    ],
  ]);
});
