import { describe, expect, it } from 'vitest';
import { dataRoles } from '../rig.js';
import {
  A,
  at,
  B,
  blur,
  C,
  card,
  cases,
  config,
  control,
  down,
  download,
  fetch,
  finding,
  holding,
  input,
  MABTMODE,
  nobody,
  ONES,
  output,
  PREFETCHABLE,
  post,
  read,
  refused,
  retry,
  seated,
  shown,
  spoiled,
  up,
  VAGUE,
  VGAEN,
  WINDOW,
  WINDOW_NOTES,
  wait,
  words,
} from './play.js';

const ahead = (index, ...data) => read(PREFETCHABLE + 4 * index, data);
/** The master takes one word of three. */
const prefetched = down(ahead(0, A), ahead(0, A, B, C));
const alive = [post, card(post)];

describe('a completion without a far cycle', () => {
  const SHARED_PINS = { roles: ['pccard-a.oe'] };
  cases('completed-without-forwarding', [
    ['is none after one', down(fetch), 'passes'],
    ['is none if its master waits for it', [{ ...fetch, length: 300 }, at(90), card(fetch)], 'passes'],
    ['is a fault in a read', [fetch], 'fails'],
    ['is a fault upstream', [card(download)], 'fails'],
    ['is a fault after a far retry', down(fetch, retry(fetch)), 'fails'],
    ['is a fault a second time', [down(input()), input()], 'passes, fails'],
    ['is a fault for socket B', [fetch], 'fails', { socket: 1 }],
    [
      'unless only socket A is captured whole',
      [fetch],
      '',
      { socket: 1, roles: dataRoles('cardbus-a'), without: ['cardbus-b.trdy'] },
    ],
    ['may be all ones', [read(WINDOW, [ONES, ONES])], ''],
    ['but not in part', [read(WINDOW, [ONES, A])], 'fails'],
    ['may be an abort', [alive, refused(output())], ''],
    ['is a fault in a write to a card that has answered', [alive, output(undefined, 0xff)], 'fails'],
    ['is not in a write to one that has not', [output()], ''],
    ['or not since it was disturbed', [alive, control(0), output()], ''],
    ['or not since the model lost track', [alive, blur, retry(fetch), wait(1e6), output()], ''],
    ['may discard a write with bad parity', [alive, spoiled(output())], ''],
    ["may be another device's", [ahead(0, A)], '', VAGUE],
    ["may be a subtractive decoder's", [{ ...fetch, devselClocks: 4 }], 'claim-missing-unconfirmed fails'],
    ['may come from an empty socket', [seated(false), fetch], ''],
    ["may come from the chip's registers", [read(0xc024_0ff0, [0])], '', { base0: 0xc024_0000, limit0: 0xc024_0000 }],
    ['may come from a 16-bit card, if its pins are captured', [fetch], '', SHARED_PINS],
    ['or only its I/O pins', [fetch], '', { roles: ['pccard-a.iord'] }],
    ['but not from a CardBus card', [holding('cardbus'), fetch], 'fails', SHARED_PINS],
    ['nor once CardBus has carried a cycle', [alive, fetch], 'fails', SHARED_PINS],
    ['may give an answer from before, for 1 ms', [blur, retry(fetch), at(1e6 + 159), fetch], ''],
    ['but no longer', [blur, retry(fetch), at(1e6 + 160), fetch], 'fails'],
    ['may give words that were fetched ahead', [prefetched, ahead(1, B), ahead(2, C)], 'passes ×3'],
    ['but not a word that was taken', [prefetched, ahead(0, A)], 'passes, fails'],
    ['nor one that was taken later', [prefetched, ahead(1, B), ahead(1, B)], 'passes ×2, fails'],
    ['nor one that was never fetched', [prefetched, ahead(3, A)], 'passes, fails'],
    ['which spoils no others', [prefetched, ahead(3, A), ahead(1, B)], 'passes, fails, passes'],
    ['may give them after other reads', [prefetched, down(fetch), ahead(1, B), ahead(1, B)], 'passes ×3, fails'],
    ['may give them after I/O', [prefetched, [1, 2, 3, 4].flatMap(() => down(input())), ahead(1, B)], 'passes ×6'],
  ]);

  it('is reported with the bus that it missed', () => {
    expect(finding([fetch])).toMatchObject({
      time: 60,
      message: 'the memory-read 0x20000000 completed, but never ran on CardBus',
      bus: 'pci',
      notes: WINDOW_NOTES,
    });
    expect(finding([card(download)]).message).toBe('the memory-read 0x00100000 completed, but never ran on PCI');
  });
});

describe('the data of a read', () => {
  const unwanted = { value: B, byteEnables: 0 };
  const piecemeal = (count) => [
    retry(ahead(0, A)),
    words(count).map((value, index) => card(ahead(index, value))),
    ahead(0, A),
  ];
  cases('read-data', [
    ['is counted by the word', down(ahead(0, A, B)), 'passes ×2'],
    [
      'may be fetched in parts',
      [retry(ahead(0, A)), card(ahead(0, A)), card(ahead(1, B)), ahead(0, A, B)],
      'passes ×2',
    ],
    ['is followed through 256 parts', piecemeal(256), 'passes'],
    ['but no more', piecemeal(257), ''],
    ['is not counted with bad parity', [retry(fetch), card(spoiled(fetch)), fetch], ''],
    ['is not compared in a write', down(output()), ''],
    ['is wrong once', down(ahead(0, A, C, A), ahead(0, A, B, C)), 'passes, fails'],
    ['is wrong upstream', up(download, { ...download, data: [B] }), 'fails'],
    ['is wrong from a port', down(input(), input(undefined, 1)), 'fails'],
    ['is only the first word from a port', down({ ...input(), data: [1, 2] }, { ...input(), data: [1, 3] }), 'passes'],
    ['is not the second', down({ ...input(), data: [2] }, { ...input(), data: [1, 2] }), 'fails'],
    ['may be that of either far read', [retry(fetch), card(fetch), card(read(WINDOW, [B])), fetch], 'passes'],
    ['is wrong from what was fetched ahead', [prefetched, ahead(1, C)], 'passes, fails'],
    ['may be from there despite a new fetch', [prefetched, down(ahead(1, B), ahead(1, C))], 'passes ×2'],
    ['or despite its abort', [prefetched, down(ahead(1, B), refused(ahead(1, B)))], 'passes ×2'],
    [
      'is not from there in an I/O read',
      [down(read(0x1000, [A]), read(0x1000, [A, B])), input(0x1004)],
      'passes, read-ahead fails, completed-without-forwarding fails',
      { base0: 0x1000, limit0: 0x1000 },
    ],
    ['goes beyond what was read', down(ahead(0, A, B), ahead(0, A)), 'passes, fails'],
    ['may do so without lanes', down(ahead(0, A, unwanted), ahead(0, A)), 'passes'],
    ['may do so while the far read goes on', down(ahead(0, A, B), { ...ahead(0, A), continued: true }), 'passes'],
    [
      'may do so after an abort',
      [retry(ahead(0, A)), card(ahead(0, A)), card(nobody(ahead(1, B))), ahead(0, A, ONES)],
      'passes',
    ],
    [
      'is followed across the parts of a long read',
      [
        retry(ahead(0, A)),
        card(ahead(0, A, B)),
        { ...ahead(0, A), continued: true },
        { ...ahead(0, B), wordsBefore: 1 },
      ],
      'passes ×2',
    ],
    ['is in doubt if the past is not known', [blur, down(fetch, read(WINDOW, [B]))], 'doubts'],
    ['but not once CardBus has been idle', [blur, retry(fetch), wait(5000), card(read(WINDOW, [B])), fetch], 'fails'],
    ['nor after 1 ms', [blur, retry(fetch), card(read(WINDOW, [B])), at(1e6 + 160), fetch], 'fails'],
    ['is not judged after a change of the card', [retry(fetch), card(read(WINDOW, [B])), control(0), fetch], ''],
  ]);

  it('is reported with the far read that gave it', () => {
    expect(finding([retry(ahead(0, A)), card(ahead(0, A)), card(ahead(1, 1)), ahead(0, A, 3)])).toMatchObject({
      time: 570,
      message: 'a memory-read of 0x30000004 returned 0x00000003, but CardBus A gave 0x00000001',
      signals: shown('pci', 1),
      notes: expect.arrayContaining(['it was forwarded as the memory-read 0x30000004 on CardBus A at 10.32 µs']),
    });
  });

  it('is reported if it was never read', () => {
    expect(finding(down(ahead(0, A, 3), ahead(0, A)))).toMatchObject({
      message: 'a memory-read of 0x30000004 returned 0x00000003, but CardBus A was never read there',
      signals: shown('pci'),
    });
  });
});

describe('reading ahead', () => {
  const two = read(WINDOW, [A, B]);
  cases('read-ahead', [
    ['is not done', down(two), 'passes'],
    ['is done in the same burst', down(fetch, two), 'fails'],
    ['is free in a prefetchable window', prefetched, ''],
    ['is free in window 0 with its bit set', down(fetch, two), '', { control: 0x100 }],
    ['is not in window 1 with its bit clear', prefetched, 'fails', { control: 0x100 }],
    ['is free for a read of several lines', down({ ...fetch, command: 'memory-read-multiple' }, two), ''],
    ['is not judged for a port', down(input()), ''],
    ['is not judged for VGA', down(read(0xa0000, [A])), '', { control: VGAEN }],
    ['is not judged while the master goes on', down({ ...fetch, continued: true }, two), ''],
    ['is not passed when its words are used', [down(fetch, two), read(WINDOW + 4, [B])], 'fails'],
  ]);

  it('is reported at the unwanted word', () => {
    expect(finding([retry(fetch), card(fetch), card(read(WINDOW + 4, [B])), fetch])).toMatchObject({
      time: 380,
      message: "the bridge read ahead to 0x20000004 in socket A's CardBus memory window 0, which is not prefetchable",
      bus: 'cardbus-a',
      notes: [
        'the memory-read 0x20000000 on PCI at 10.48 µs took 1 word',
        'Bridge control (3Eh) PREFETCH0 (bit 8) is 0',
        ...WINDOW_NOTES,
      ],
    });
  });
});

describe('the answer to a far abort', () => {
  const ones = read(WINDOW, [ONES]);
  const after = (far, near) => [retry({ ...near, devselClocks: 2 }), card(far), near];
  const [LOUD, UNKNOWN] = [{ control: MABTMODE }, { control: undefined }];
  const [probe, probed] = [config(0x02_0001, ONES), nobody(config(0))];
  const cutShort = { ...ahead(0, A), termination: 'target-abort' };
  cases('abort-response', [
    ['is a target abort for a target abort', after(refused(fetch), refused(fetch)), 'passes'],
    ['and not data', after(refused(fetch), ones), 'fails'],
    ['is all ones for a master abort', after(nobody(fetch), ones), 'passes'],
    ['and no other data', after(nobody(fetch), fetch), 'fails'],
    ['and no target abort', after(nobody(fetch), refused(fetch)), 'fails'],
    ['is a normal end for a write', after(nobody(output()), output()), 'passes'],
    ['is a target abort with MABTMODE', after(nobody(fetch), refused(fetch)), 'passes', LOUD],
    ['and then not all ones', after(nobody(fetch), ones), 'fails', LOUD],
    ['but for a configuration read', after(probed, probe), 'passes', LOUD],
    ['which gets no other data', after(probed, config(0x02_0001)), 'fails', LOUD],
    ['is in doubt as all ones if MABTMODE is unknown', after(nobody(fetch), ones), 'doubts', UNKNOWN],
    ['and as a target abort', after(nobody(fetch), refused(fetch)), 'doubts', UNKNOWN],
    ['but not as other data', after(nobody(fetch), fetch), 'fails', UNKNOWN],
    ['is not given by a master abort', after(refused(fetch), nobody(fetch)), 'claim-missing-unconfirmed fails'],
    ['is no abort if the far side gave data', after(fetch, refused(fetch)), 'fails'],
    ['unless with bad parity', after(spoiled(fetch), refused(fetch)), ''],
    ['or before an abort', after(cutShort, refused(cutShort)), ''],
    [
      'or before the abort of a later part',
      [retry(ahead(0, A)), card(ahead(0, A)), card(refused(ahead(1, B))), refused(ahead(0, A))],
      '',
    ],
    ['follows the latest run', [retry(fetch), card(nobody(fetch)), card(fetch), fetch], ''],
    ['is not judged in a later part', [retry(fetch), card(refused(fetch)), { ...fetch, wordsBefore: 1 }], ''],
  ]);

  const MODE = (bit) => `Bridge control (3Eh) MABTMODE (bit 5) is ${bit}`;
  it.each([
    ['got a target abort, expected the data', after(fetch, refused(fetch)), 'moved data', WINDOW_NOTES[0]],
    [
      'got 0xffffffff, expected a target abort',
      after(refused(fetch), ones),
      'ended in a target abort',
      WINDOW_NOTES[0],
    ],
    ['got 0x12345678, expected all ones', after(nobody(fetch), fetch), 'ended in a master abort', MODE(0)],
    [
      'got a target abort, expected a normal end',
      after(nobody(output()), refused(output())),
      'ended in a master abort',
      MODE(0),
    ],
    [
      'got a normal end, expected a target abort',
      after(nobody(output()), output()),
      'ended in a master abort',
      MODE(1),
      LOUD,
    ],
  ])('is reported as "%s"', (text, steps, ending, note, options = {}) => {
    const { message, notes } = finding(steps, options);
    const cycle = steps[0].command === 'io-write' ? 'the io-write 0x00001000' : 'the memory-read 0x20000000';
    expect([message, ...notes.slice(0, 2)]).toEqual([
      `${cycle} ${text}`,
      `${cycle} on CardBus A at 10.16 µs ${ending}`,
      note,
    ]);
  });
});
