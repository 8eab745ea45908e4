import { describe, expect, it } from 'vitest';
import { configWrite } from '../driver.js';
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
  control,
  cut,
  finding,
  HOST,
  level,
  line,
  PREFETCHABLE,
  post,
  reset,
  retry,
  seated,
  second,
  shown,
  socketEvent,
  upload,
  VAGUE,
  WINDOW,
  WINDOW_NOTES,
  wait,
  words,
  write,
} from './play.js';

const stray = byBridge(write(WINDOW + 0x8000, [B]));
const [KNOWN, UNKNOWN] = ['fails', 'forwarded-data doubts'];
const word = (base, index) => byBridge(write(base + 4 * index, [A + index]));

describe('what the bridge holds', () => {
  /** The far burst follows closely, so that its bus is never idle. */
  const streamed = (count) => [blur, write(WINDOW, words(count)), at(200), card(write(WINDOW, words(count)))];
  const busy = byCard(retry(upload));
  cases('forwarded-without-cause', [
    ['is known once it is set up', [stray], KNOWN],
    ['is not known after a transaction that cannot be read', [blur, stray], UNKNOWN],
    ['nor after one on CardBus', [card(blur), stray], UNKNOWN],
    ['whatever the other socket carries', [{ ...blur, bus: 'cardbus-b' }, stray], KNOWN],
    ['is known after more than 4 µs of idleness', [blur, busy, wait(3901), stray], KNOWN],
    ['is not known after 4 µs', [blur, busy, wait(3900), stray], UNKNOWN],
    [
      'counts the idleness from the first record of any bus',
      [blur, upload, wait(3000), upload, wait(900), stray],
      KNOWN,
    ],
    ['does not count it across traffic', [blur, upload, wait(3000), busy, wait(3000), stray], UNKNOWN],
    ['is known after 257 matching words', [streamed(257), stray], `passes ×257, ${KNOWN}`],
    ['is not known after 256', [streamed(256), stray], `passes ×256, ${UNKNOWN}`],
    ['is known after PRST#', [blur, reset('pci.rst'), stray], KNOWN],
    ['is not known after a glitch on PRST#', [line('pci.rst', true), at(10), line('pci.rst', false), stray], UNKNOWN],
    ['is known after a write to the command register', [blur, command(7), stray], KNOWN],
    ['is known after a write to the bus numbers', [blur, configWrite(0, 0x19, 2, 1), stray], KNOWN],
    ['is known after a write to the last window', [blur, configWrite(0, 0x38, 0), stray], KNOWN],
    ['but not after CardBus traffic', [busy, blur, command(7), stray], UNKNOWN],
    ['nor by a write that cannot be read', [blur, { ...command(7), data: [{ value: 7, unknown: 8 }] }, stray], UNKNOWN],
    ['nor by a write to the other function', [blur, command(7, 1), stray], UNKNOWN],
    ['nor by a write below the bus numbers', [blur, configWrite(0, 0x16, 0, 2), stray], UNKNOWN],
    ['nor by a write above the windows', [blur, configWrite(0, 0x3c, 0, 1), stray], UNKNOWN],
    ['is not known after a cut', [cut(), stray], UNKNOWN],
    ['is known when it is set up after a cut', [busy, cut(), command(7), stray], KNOWN],
  ]);
});

describe('a long backlog', () => {
  const doubtful = [write(PREFETCHABLE, words(256)), write(PREFETCHABLE + 1024, words(512).slice(256))];
  const oneMore = write(PREFETCHABLE + 2048, [A]);
  const excused = (count) => [write(WINDOW, words(count)), control(0)];
  cases('forwarded-without-cause', [
    [
      'is followed across many far bursts',
      [write(WINDOW, words(400)), card(write(WINDOW, words(300))), card(write(WINDOW + 1200, words(400).slice(300)))],
      'passes ×400',
    ],
    ['keeps 512 doubtful words', [doubtful, word(PREFETCHABLE, 0)], '', VAGUE],
    ['then drops the older half', [doubtful, oneMore, word(PREFETCHABLE, 255)], 'fails', VAGUE],
    ['and keeps the newer', [doubtful, oneMore, word(PREFETCHABLE, 256)], '', VAGUE],
    ['is lost in a doubtful burst of 257 words', [write(HOST, words(257)), word(HOST, 0)], UNKNOWN, VAGUE],
    ['keeps 512 excused words', [excused(512), word(WINDOW, 0), stray], KNOWN],
    ['is lost with more', [excused(513), word(WINDOW, 256)], UNKNOWN],
    ['but for the last 256', [excused(513), word(WINDOW, 257)], ''],
    ['is searched 256 words deep', [write(WINDOW, words(300)), word(WINDOW, 255)], 'posted-write-order fails'],
    ['and no deeper', [write(WINDOW, words(300)), word(WINDOW, 256)], 'fails'],
  ]);
});

describe('a write still due when the capture ends', () => {
  /** The second word is accepted at 380 ns. */
  const waiting = [post, card(post), second];
  const late = cut(50_381);
  const [LOST, UNSURE] = ['passes, fails', 'passes, doubts'];
  const UNSEEN = { setup: [] };
  const crst = (asserted, letter = 'a') => level(`cardbus-${letter}.rst`, asserted);
  cases(
    'posted-write-order',
    [
      ['is lost after more than 50 µs', [waiting, late], LOST],
      ['may still come after 50 µs', [waiting, cut(50_380)], 'passes'],
      ['may still come while CardBus is busy', [waiting, card(retry(second)), late], 'passes'],
      ['is lost with the PCI clock running', [level('pci.clk', true), waiting, cut(60_000)], LOST],
      ['is in doubt with the PCI clock stopped', [waiting, line('pci.clk', false), late], UNSURE],
      ['is in doubt if no pin shows a card', [waiting, late], UNSURE, UNSEEN],
      ['is lost if CRST# shows one', [waiting, late], LOST, { setup: [crst(false)] }],
      ["is lost if socket B's CRST# does", [waiting, late], LOST, { socket: 1, setup: [crst(false, 'b')] }],
      ['is in doubt if the card has never answered', [second, late], 'doubts'],
      ['is in doubt if it has not since it was disturbed', [post, card(post), control(0), second, cut(60_000)], UNSURE],
      ['is in doubt if CRST# is first seen low', [waiting, crst(true), late], UNSURE],
      ['is in doubt if the past is not known', [blur, waiting, cut(60_000)], UNSURE],
      ['is in doubt upstream, where a grant may be missing', [card(upload), late], 'doubts'],
      ...['pci.rst', 'pci.grst', 'cardbus-a.rst', 'sideband.suspend'].map((role) => [
        `is excused once ${role} falls`,
        [waiting, line(role, true), late],
        'passes',
      ]),
      ["is not excused by the other socket's reset", [waiting, line('cardbus-b.rst', true), late], LOST],
      ["nor by the other socket's removal", [waiting, socketEvent('removal', { bus: 'socket-b' }), late], LOST],
      ['nor by a first sight of the card', [waiting, seated(true), late], LOST],
      ['is excused by a removal', [waiting, socketEvent('removal'), late], 'passes'],
      [
        'is not lost as well as astray',
        [waiting, card(write(HOST, [B])), cut(60_000)],
        'passes, forwarded-address fails',
      ],
      ['is nothing if all came out', [post, card(post), late], 'passes'],
    ],
    { setup: [seated(true)] },
  );

  it('is reported on PCI', () => {
    expect(finding([waiting, cut(60_000)], { setup: [seated(true)] })).toEqual({
      rule: 'posted-write-order',
      time: 380,
      message: 'the posted write to 0x20000040 never came out on CardBus',
      bus: 'pci',
      signals: shown('pci'),
      notes: [
        'the bridge accepted 0x9abcdef0 with byte enables 0xf in the memory-write 0x20000040 on PCI at 10.32 µs',
        'CardBus was still idle at 70 µs',
        ...WINDOW_NOTES,
      ],
    });
  });
});
