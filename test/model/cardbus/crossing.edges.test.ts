import { describe, expect, it } from 'vitest';
import { BARS, configRead, configWrite, excaWrite, socketWrite } from '../driver.js';
import {
  A,
  at,
  B,
  blur,
  byBridge,
  byCard,
  card,
  cases,
  command,
  config,
  control,
  cut,
  down,
  download,
  fetch,
  finding,
  HOST,
  ISAEN,
  input,
  MASTER_NOTE,
  nobody,
  PORTS,
  PREFETCHABLE,
  post,
  read,
  retry,
  START,
  second,
  shown,
  up,
  upload,
  VAGUE,
  verdicts,
  WINDOW,
  WINDOW_NOTES,
  wait,
  words,
  write,
} from './play.js';

const NO_MASTER = { command: 3 };

describe("the claim of a card's cycle", () => {
  const [taken, ignored] = [card(upload), card(nobody(upload))];
  const registers = write(BARS[0] + 0xff0, [A]);
  cases('upstream-claim', [
    ['is made with MAST_EN', [taken], 'passes'],
    ['is missed once, until it is made', [ignored, ignored, taken, ignored], 'fails, passes, fails'],
    ['is missed again after the model lost track', [ignored, blur, byCard(nobody(upload))], 'fails ×2'],
    ['is not made without MAST_EN', [ignored], 'passes', NO_MASTER],
    ['is wrong without it', [taken], 'fails', NO_MASTER],
    ['is not judged if MAST_EN is unknown', [taken, ignored], '', { command: undefined }],
    ['is not judged inside a window', [byCard(post), byCard(nobody(post))], ''],
    ['is not owed if a window is unknown', [byCard(nobody(upload))], '', VAGUE],
    ['is not judged for configuration', [byCard(retry(config(0))), byCard(nobody(config(0)))], ''],
    ['is not judged above 4 GB', [taken, ignored].map((step) => ({ ...step, addressHigh: 1 })), ''],
    ['is not owed to a card in reset', [ignored], '', { control: 0x40 }],
    ["is not owed for the chip's registers", [card(nobody(registers))], ''],
    ["binds no write to the chip's registers", [card(registers), taken, upload], 'passes ×2'],
    ['binds no write without MAST_EN', [taken, card(write(HOST + 8, [B])), write(HOST + 8, [B])], 'fails', NO_MASTER],
    ['binds no write inside a window', [byCard(post), taken, upload], 'passes'],
  ]);

  it('is reported with MAST_EN and the windows', () => {
    const { notes, ...rest } = finding([ignored]);
    expect(rest).toEqual({
      rule: 'upstream-claim',
      time: 0,
      message: "the bridge did not claim the card's memory-write 0x00100000, which lies outside its windows",
      bus: 'cardbus-a',
      signals: shown('cardbus-a'),
    });
    expect(notes.slice(0, 4)).toEqual([MASTER_NOTE, ...WINDOW_NOTES]);
    expect(finding([taken], NO_MASTER).message).toBe(
      "the bridge took the card's memory-write 0x00100000, but may not master PCI",
    );
  });
});

describe('without CGNT#, a cycle', () => {
  const unsure = write(PREFETCHABLE, [A]);
  /** Only PCI is silent for long enough to show the bridge empty. */
  const busy = [byCard(retry(config(0))), wait(3000)];
  const silence = [blur, busy, busy, write(HOST + 8, [0])];
  cases('upstream-claim', [
    ["is the card's if nothing on PCI explains it", [card(retry(download))], 'passes'],
    ["is the card's despite unknown windows", [card(upload)], 'passes', VAGUE],
    ['is not if a PCI write may explain it', [unsure, card(unsure)], '', VAGUE],
    ['nor if a PCI read may', down(read(PREFETCHABLE, [A])), '', VAGUE],
    ['nor if it carries the word that is due', [post, card(upload)], ''],
    ["but a read is the card's whatever AD held", [post, card(retry(download))], 'passes'],
    ['is not known if the past is not', [blur, card(upload)], ''],
    ["is the card's outside the windows after silence on PCI", [silence, card(upload)], 'passes'],
    ['but not with a window unknown', [silence, card(upload)], '', VAGUE],
    ["is not the card's if nobody takes it inside a window", [card(nobody(post)), card(nobody(fetch))], ''],
    ["is the bridge's if it is a configuration cycle", [card(nobody(config(0)))], 'forwarded-without-cause fails'],
  ]);

  cases('forwarded-data', [
    [
      'of an unknown master may go upstream',
      [blur, card(upload), card(write(HOST + 8, [B])), write(HOST + 8, [B])],
      '',
    ],
    [
      'is due upstream only if its master is known',
      [post, card(upload), card(write(HOST + 8, [B])), write(HOST + 8, [B])],
      'passes',
    ],
  ]);

  it('is no request as a special cycle', () => {
    const special = byBridge(nobody({ command: 'special-cycle', address: 0, data: [1] }));
    expect(verdicts('forwarded-without-cause', [special])).toBe('');
  });
});

describe('a cycle that should have stayed on PCI', () => {
  const held = retry(download);
  cases('forwarded-without-cause', [
    ['comes out as a write', [upload, card(upload)], 'fails'],
    ['comes out as a read', [held, card(download)], 'fails'],
    ['comes out while its master waits', [{ ...download, length: 300 }, at(90), card(download)], 'fails'],
    ['comes out with MEM_EN clear', [post, card(post)], 'fails', { command: 5 }],
    ['comes out once', [upload, card(upload), card(upload)], 'fails'],
    ['comes out within 4 µs', [upload, wait(3900), card(upload)], 'fails'],
    ['is not copied later', [upload, wait(3901), card(upload)], ''],
    ['is not copied by the card', [upload, byCard(upload)], ''],
    ['is not copied by a retry', [upload, card(retry(upload))], ''],
    ['is not copied at another address', [upload, card(write(HOST + 4, [A]))], ''],
    ['is not copied by another command', [{ ...upload, command: 'io-write' }, card(upload)], ''],
    ['is not told by a plain word', [write(HOST, [0]), card(write(HOST, [0]))], ''],
    ['is not told by a word that was not seen', [{ ...upload, offered: null }, card(upload)], ''],
    ['is not told if the past is not known', [blur, upload, card(upload)], ''],
    [
      'nor if only that of CardBus is',
      [blur, write(HOST + 8, [0]), wait(3000), write(HOST + 8, [0]), wait(3000), upload, card(upload)],
      '',
    ],
    ['was not claimed by the bridge at another speed', [{ ...upload, devselClocks: 1 }, card(upload)], ''],
    ['may have been without DEVSEL#', [{ ...upload, devselClocks: null }, card(upload)], 'fails'],
    ['was not if nobody claimed it', [nobody(upload), card(upload)], ''],
    ['was not above 4 GB', [{ ...upload, addressHigh: 1 }, card(upload)], ''],
    ["is not the card's own write", [card(upload), upload, card(upload)], 'passes'],
    ["nor the card's own read", [card(held), held, download, card(download)], 'passes'],
    [
      'nor a read that the card had asked for',
      [held, card(held), card(download)],
      'completed-without-forwarding fails',
    ],
    ['nor a read that was answered', [download, card(download)], 'completed-without-forwarding fails'],
    ['nor a write from before its window moved', [post, configWrite(0, 0x1c, WINDOW + 0x1000), post, card(post)], ''],
    ['nor such a read', [retry(fetch), configWrite(0, 0x1c, WINDOW + 0x1000), retry(fetch), byBridge(fetch)], ''],
    [
      'is a warning under ISAEN',
      [retry(input(PORTS + 0x100)), card(input(PORTS + 0x100))],
      'forwarded-without-cause-unconfirmed fails',
      { control: ISAEN },
    ],
  ]);

  it.each([
    ['a plain word', write(HOST, [0]), 'memory-write'],
    ['an answered read', download, 'memory-read'],
  ])('is told by CGNT# even as %s', (_, step, name) => {
    const { time, message, notes } = finding([step, byBridge(step)]);
    expect([time, message, notes[0]]).toEqual([
      160,
      `the bridge forwarded a ${name} 0x00100000, which its registers keep from this socket`,
      `it copies the ${name} 0x00100000 on PCI at 10 µs`,
    ]);
  });
});

describe('a write on its way', () => {
  const after = (step) => [post, step, second, card(second)];
  const [EXCUSED, OWED] = ['passes', 'fails'];
  cases('posted-write-order', [
    ['is excused by a write to bridge control', after(control(0)), EXCUSED],
    [
      'is excused by a write to the power state',
      after(configWrite(0, 0xa4, 0, 1)),
      EXCUSED,
      { setup: [configRead(0, 0xa4, 0, 1)] },
    ],
    ['is excused by a write to socket control', after(socketWrite(0, 0x10, 0x30)), EXCUSED],
    ['is excused by a write to ExCA power control', after(excaWrite(0, 0x02, 0x18)), EXCUSED],
    ['is excused by a write to the command register', after(command(7)), EXCUSED],
    ['is owed after a read of it', after(configRead(0, 0x04, 7, 2)), OWED],
    ['is owed after a write to an ExCA window', after(excaWrite(0, 0x18, 0)), OWED],
    ["is owed after the other function's reset", after([3, 0].map((state) => configWrite(1, 0xa4, state, 1))), OWED],
    ['is not followed without CTRDY#', after(wait(0)), '', { without: ['cardbus-a.trdy'] }],
    ['is judged when the capture ends with it', [post, card(post), cut(0)], 'passes'],
    ['is judged when the next follows at once', [post, second, card(post), at(380), card(second)], 'passes ×2'],
    ['upstream too', [card(write(HOST, [A, B])), upload, at(250), write(HOST + 4, [B])], 'passes ×2'],
  ]);
});

describe("the bridge's burst", () => {
  const timer = (clocks) => ({ buses: 0x03_0200 + clocks * 2 ** 24 });
  /** Its words move on clocks 2, 3 and so on. */
  const burst = (count, more = {}) => [write(WINDOW, words(count)), card(write(WINDOW, words(count), more))];
  const upward = (count, lostAt) => [
    card(write(HOST, words(count))),
    at(1000),
    write(HOST, words(count), { master: 0, grantLost: lostAt && START + 1000 + 30 * lostAt }),
  ];
  const onPci = (clocks) => ({ setup: [configWrite(0, 0x0d, clocks, 1)] });
  cases(
    'latency-timer',
    [
      ['ends before the timer does', burst(2), 'passes'],
      ['may move two words after it', burst(5), 'passes'],
      ['but not three', burst(6), 'fails'],
      ['is none with one word', burst(1), ''],
      ['may finish a cache line', burst(8, { command: 'memory-write-invalidate' }), ''],
      ['is not timed in a later part', burst(8, { address: WINDOW - 4, wordsBefore: 1 }), ''],
      ['is not timed by a timer of 0', burst(8), '', timer(0)],
      ['nor by an unknown one', burst(8), '', { buses: undefined }],
      ["is not the card's", [card(write(HOST, words(8)))], ''],
      ['goes on on PCI while it has GNT#', upward(8, null), '', onPci(4)],
      ['may move two words after GNT# is gone', upward(7, 6), 'passes', onPci(0)],
      ['but not three after that', upward(8, 6), 'fails', onPci(0)],
      ['may use up its timer without GNT#', upward(9, 1), 'passes', onPci(8)],
      ['but no more', upward(10, 1), 'fails', onPci(8)],
      ['is timed as a read', up(download, read(HOST, words(8), { grantLost: START })), 'fails', onPci(0)],
      ["is not timed if it may be another master's", [blur, upward(8, 1)], '', onPci(0)],
      ['nor as such a read', [blur, up(download, read(HOST, words(8), { grantLost: START }))], '', onPci(0)],
    ],
    timer(4),
  );

  it('is reported at the first word too many', () => {
    expect(finding(burst(7), timer(4))).toEqual({
      rule: 'latency-timer',
      time: 340 + 7 * 30,
      message: "the bridge's memory-write 0x20000000 moved 4 words after its latency timer ran out",
      bus: 'cardbus-a',
      signals: shown('cardbus-a'),
      notes: [expect.stringMatching(/\(1Bh\) is/)],
    });
    expect(finding(upward(8, 6), onPci(0)).notes[1]).toBe('its GNT# was gone at 11.18 µs');
  });
});
