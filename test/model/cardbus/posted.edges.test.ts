import { describe, expect, it } from 'vitest';
import {
  A,
  at,
  B,
  blur,
  byBridge,
  byCard,
  C,
  card,
  cases,
  control,
  cut,
  down,
  fetch,
  finding,
  HOST,
  MASTER_NOTE,
  nobody,
  PREFETCHABLE,
  play,
  post,
  refused,
  retry,
  START,
  second,
  shown,
  spoiled,
  upload,
  VAGUE,
  WINDOW,
  WINDOW_NOTES,
  write,
} from './play.js';

const NO_LANES = { value: 0, byteEnables: 0 };
const third = write(WINDOW + 128, [C]);
const delivered = (step) => [step, card(step)];
/** Its word moves 400 ns after `START`. */
const slow = (step) => ({ ...step, data: [{ value: step.data[0], time: START + 400 }] });
/** Its word moves 60 ns after its start, and it ends 440 ns later. */
const lingering = (step) => card({ ...step, length: 500 });

describe("a posted write's data", () => {
  it('passes four rules when it comes out unchanged', () => {
    expect(play(delivered(post)).outcome(/forwarded|posted/)).toEqual(
      ['forwarded-address', 'forwarded-data', 'posted-write-order', 'forwarded-without-cause'].map(
        (rule) => `${rule} passes`,
      ),
    );
  });

  const burst = write(WINDOW, [A, B, C]);
  const unsure = write(PREFETCHABLE, [A]);
  cases('forwarded-data', [
    ['may be split', [burst, card(post), card(write(WINDOW + 4, [B, C]))], 'passes ×3'],
    ['may be joined', [post, write(WINDOW + 4, [B, C]), card(burst)], 'passes ×3'],
    ['crosses for socket B', delivered(post), 'passes', { socket: 1 }],
    ['crosses upstream', [card(upload), upload], 'passes'],
    ['is not counted with bad parity', [post, card(spoiled(post))], ''],
    ['need not come for a word without lanes', [write(WINDOW, [NO_LANES, B]), card(write(WINDOW + 4, [B]))], 'passes'],
    ['keeps its byte enables', [post, card({ ...post, byteEnables: 3 })], 'fails'],
    ['is wrong once in a burst', [burst, card(write(WINDOW, [C, C, A])), delivered(second)], 'fails, passes'],
    ['is wrong in each transaction', [burst, card(write(WINDOW, [C])), card(write(WINDOW + 4, [C]))], 'fails ×2'],
    [
      'is in doubt if the past is not known',
      [blur, post, card(write(WINDOW, [B])), delivered(second)],
      'doubts, passes',
    ],
    ['may follow words from before', [blur, post, card(second), card(post)], 'doubts, passes'],
    ['may be one from before, with nothing due', [blur, card(second)], 'doubts'],
    ['is in doubt for each word', [blur, card(burst)], 'doubts ×3'],
    ["is not doubted in another master's write", [blur, byCard(upload), write(HOST, [B])], ''],
    ['is not compared with what the card writes', [post, byCard(write(WINDOW, [B])), card(post)], 'passes'],
    ['is not counted if it may be for another device', delivered(unsure), '', VAGUE],
    ['is then held against what the bridge writes', [unsure, byBridge(write(PREFETCHABLE, [B]))], 'fails', VAGUE],
    ['but not against what the card may write', [unsure, card(write(PREFETCHABLE, [B]))], '', VAGUE],
  ]);

  it('is reported with the lines that differ', () => {
    expect(finding([post, card(write(WINDOW, [A ^ 0x101]))])).toEqual({
      rule: 'forwarded-data',
      time: 220,
      message:
        'a write to 0x20000000 came out on CardBus A as 0x12345779 with byte enables 0xf, not 0x12345678 with byte enables 0xf',
      bus: 'cardbus-a',
      signals: shown('cardbus-a', 0, 8),
      notes: ['the cause is the memory-write 0x20000000 on PCI at 10 µs', ...WINDOW_NOTES],
    });
  });

  it('is reported upstream with MAST_EN', () => {
    expect(finding([card(upload), write(HOST, [B])])).toMatchObject({
      bus: 'pci',
      notes: ['the cause is the memory-write 0x00100000 on CardBus A at 10 µs', MASTER_NOTE],
    });
  });
});

describe("a posted write's address", () => {
  const astray = (value = A, address = HOST) => card(write(address, [value]));
  const lost = 'posted-write-order fails, passes';
  cases('forwarded-address', [
    ['is wrong inside the window', [post, card(write(WINDOW + 16, [A])), delivered(second)], 'fails, passes'],
    ['is not yet wrong outside the windows', [post, astray()], ''],
    ['is wrong there once a later word is out', [post, astray(), delivered(second)], 'fails'],
    ['is wrong there when the capture ends', [post, astray(), cut()], 'fails'],
    ['is right if the word still comes', [post, astray(), card(post), cut()], 'passes'],
    ['is not judged if the word is excused', [post, astray(), control(0), cut()], ''],
    ['is not judged after a transaction that cannot be read', [post, astray(), blur, cut()], ''],
    ["was the card's if it does so at once", [post, astray(), at(190), upload, cut()], ''],
    ["was the card's if the word goes upstream", [post, astray(), upload, cut()], ''],
    [
      'stays wrong if another word goes upstream',
      [card(write(HOST + 8, [C])), post, astray(), write(HOST + 8, [C]), cut()],
      'passes, fails',
    ],
    ['is not told by a plain word', [write(WINDOW, [0]), astray(0), delivered(second), delivered(third)], lost],
    ['is not told by another word', [post, astray(C), delivered(second), delivered(third)], lost],
  ]);

  it('is reported for the first word that went astray', () => {
    expect(finding([post, astray(A, WINDOW + 2 ** 27), astray(), cut()])).toEqual({
      rule: 'forwarded-address',
      time: 160,
      message: 'a write to 0x20000000 came out on CardBus A at 0x28000000',
      bus: 'cardbus-a',
      signals: shown('cardbus-a', 27),
      notes: ['the cause is the memory-write 0x20000000 on PCI at 10 µs', ...WINDOW_NOTES],
    });
  });
});

describe('a write that nobody posted', () => {
  cases('forwarded-without-cause', [
    ['is a repeat', [delivered(post), card(post)], 'passes, fails'],
    ['is no repeat after a retry', [post, card(retry(post)), card(post)], 'passes'],
    ['is reported once for a burst', [card(write(WINDOW, [A, B, C]))], 'fails'],
    ['may be the word that was due', [post, card(third), delivered(second)], 'fails, passes'],
    ['excuses only that word', [post, second, card(third), card(second)], 'fails, passes'],
    ['is none while its master is kept waiting', [slow(post), at(90), card(post)], 'passes'],
    ['is none while its repeat is kept waiting', [retry(post), slow(post), at(190), card(post)], 'passes'],
    ['comes before its master has begun', [lingering(post), at(60), post], 'fails'],
    ['leaves that word due', [lingering(third), at(60), post, at(600), card(post)], 'fails, passes'],
    ['is no overtaking before its master has begun', [post, lingering(second), at(220), second], 'fails'],
    ['is one after that', [post, lingering(second), at(219), second], 'posted-write-order fails'],
    ['is unlike a doubtful write elsewhere', [write(PREFETCHABLE, [A]), card(post)], 'fails', VAGUE],
    [
      'repeats a doubtful write',
      [write(PREFETCHABLE, [A]), byBridge(write(PREFETCHABLE, [A])), byBridge(write(PREFETCHABLE, [A]))],
      'fails',
      VAGUE,
    ],
  ]);

  it('is reported with the word that was due, if any', () => {
    expect(finding([card(second)])).toMatchObject({
      time: 60,
      message: 'the bridge wrote 0x9abcdef0 with byte enables 0xf to 0x20000040, which no write on PCI asked for',
      signals: shown('cardbus-a'),
      notes: WINDOW_NOTES,
    });
    expect(finding([post, card(second)]).notes[0]).toBe(
      'the next word due is for 0x20000000, from the memory-write 0x20000000 on PCI at 10 µs',
    );
  });
});

describe('the order of posted writes', () => {
  cases('posted-write-order', [
    ['is kept', [post, second, card(post), card(second)], 'passes ×2'],
    ['is broken once by a swap', [post, second, third, card(second), card(post), card(third)], 'fails, passes'],
    ['is broken upstream', [card(upload), card(write(HOST + 8, [B])), write(HOST + 8, [B])], 'fails'],
    ['is broken after words that kept it', [post, second, third, card(post), card(third)], 'passes, fails'],
    ['is in doubt if the past is not known', [blur, post, second, card(second)], 'doubts'],
    ['is broken once by a later read', [post, second, down(fetch), delivered(third)], 'fails, passes'],
    ['is kept by a read that waits', [post, retry(fetch), card(post), card(fetch), fetch], 'passes'],
    ['is not broken by an earlier read', [retry(fetch), post, card(fetch), fetch, card(post)], 'passes'],
    ['is not held against a read if the past is not known', [blur, post, down(fetch)], ''],
    ['does not bind a write for another device', [write(PREFETCHABLE, [A]), delivered(second)], 'passes', VAGUE],
    [
      'excuses only what the read overtook',
      [delivered(third), post, retry(fetch), second, card(fetch), card(second)],
      'passes, fails, passes',
    ],
  ]);

  it('is reported with the word that was overtaken', () => {
    expect(finding([post, second, card(second)])).toMatchObject({
      time: 380,
      message: 'the posted write to 0x20000000 was lost or overtaken: a later memory-write came out on CardBus A first',
      bus: 'cardbus-a',
      notes: [
        'the bridge accepted 0x12345678 with byte enables 0xf in the memory-write 0x20000000 on PCI at 10 µs',
        ...WINDOW_NOTES,
      ],
    });
  });
});

describe('the rest of a burst', () => {
  const burst = write(WINDOW, [A, B, C]);
  const unclear = (step, more) => card({ ...retry(step), termination: null, ...more });
  const then = (...steps) => [...steps, delivered(third)];
  cases('posted-write-order', [
    ['is given up after a master abort', then(burst, card(nobody(post))), 'passes ×2'],
    ['is given up after a target abort', then(burst, card({ ...post, termination: 'target-abort' })), 'passes ×2'],
    ['is given up upstream', [card(write(HOST, [A, B])), nobody(upload), card(upload), upload], 'passes ×2'],
    [
      'is owed after a disconnect',
      then(burst, card({ ...post, termination: 'disconnect-with-data' })),
      'passes, fails',
    ],
    ['is given up across a gap', then(write(WINDOW, [A, NO_LANES, B, NO_LANES, C]), card(nobody(post))), 'passes ×2'],
    ['includes writes that adjoin it', then(burst, write(WINDOW + 12, [A]), card(nobody(post))), 'passes ×2'],
    ['includes a write to its last word', then(burst, write(WINDOW + 8, [A]), card(nobody(post))), 'passes ×2'],
    ['does not include others', then(burst, write(WINDOW + 16, [A]), card(nobody(post))), 'passes, fails'],
    ['is given up after a wrong word', then(burst, card(refused(write(WINDOW, [C])))), 'forwarded-data fails, passes'],
    ["is owed after another master's abort", [card(upload), nobody(write(HOST - 4, [B])), upload], 'passes'],
    ['may be given up after a stop without DEVSEL#', then(burst, unclear(post)), 'passes'],
    ['is owed after a retry', then(burst, card(retry(post))), 'fails'],
    ['is owed while the transaction goes on', then(burst, unclear(post, { continued: true })), 'fails'],
    ['is owed after a stop at another address', then(write(WINDOW + 4, [A]), unclear(post)), 'fails'],
    ['is nothing if nothing is due', then(unclear(post)), 'passes'],
  ]);
});

describe('a write that was retried', () => {
  const others = (count) => Array.from({ length: count }, (_, index) => retry(write(WINDOW + 4 + 4 * index, [B])));
  const early = [retry(post), card(post)];
  cases('forwarded-without-cause', [
    ['is due once it is accepted', [retry(post), delivered(post)], 'passes'],
    ['may come out before it is accepted', [early, post, delivered(second)], 'passes'],
    ['comes out once', [early, card(post)], 'fails'],
    ['does not come out after it was accepted too', [early, post, card(post)], 'fails'],
    ['does not come out twice after it was accepted', [retry(post), delivered(post), card(post)], 'passes, fails'],
    ['is one offer, however often', [retry(post), retry(post), delivered(post), card(post)], 'passes, fails'],
    ['stays delivered through another retry', [early, retry(post), post, delivered(second)], 'passes'],
    ['may come out for each retry', [early, early, post, retry(post), delivered(post)], 'passes'],
    ['is due again when it is written again', [early, post, delivered(post)], 'passes'],
    ['is due again after it was refused', [early, refused(post), delivered(post)], 'passes'],
    ['does not explain other data', [retry(post), card(write(WINDOW, [B]))], 'fails'],
    ['explains nothing if its word was not seen', [{ ...retry(post), offered: null }, card(post)], 'fails'],
    ['is remembered behind 15 others', [retry(post), others(15), card(post)], ''],
    ['is forgotten behind 16', [retry(post), others(16), card(post)], 'fails'],
    ['is then forgotten as delivered too', [early, others(16), retry(post), delivered(post)], 'passes'],
  ]);
});
