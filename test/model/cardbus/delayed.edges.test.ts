import { describe, expect, it } from 'vitest';
import {
  A,
  B,
  blur,
  byBridge,
  C,
  card,
  cases,
  config,
  control,
  down,
  download,
  fetch,
  finding,
  HOST,
  ISAEN,
  input,
  nobody,
  ONES,
  output,
  PORTS,
  PREFETCHABLE,
  play,
  post,
  read,
  refused,
  retry,
  START,
  shown,
  spoiled,
  up,
  VAGUE,
  WINDOW,
  WINDOW_NOTES,
  wait,
  write,
} from './play.js';

const CAUSE = 'the cause is the memory-read 0x20000000 on PCI at 10 µs';
const lanes = (byteEnables, step = fetch) => ({ ...step, byteEnables });
const unsure = read(PREFETCHABLE, [A]);
const NO_BUSES = { buses: undefined };

describe("a delayed cycle's address", () => {
  const other = read(WINDOW + 16, [B]);
  cases('forwarded-address', [
    ['is kept by a read', down(fetch), 'passes'],
    ['is kept by an I/O write', down(output()), 'passes'],
    ['is kept upstream', up(download), 'passes'],
    ['is counted once, however often either side retries', [retry(fetch), card(retry(fetch)), down(fetch)], 'passes'],
    ['is kept by a read of another kind', down(fetch, { ...fetch, command: 'memory-read-line' }), 'passes'],
    ['may be served out of turn', [retry(fetch), down(other), card(fetch), fetch], 'passes ×2'],
    ['is wrong', down(fetch, other), 'fails'],
    ['is wrong in its command', down(input(), output()), 'fails'],
    ['is not judged in a far retry', [retry(fetch), card(retry(other))], ''],
    ['is not judged after a change of the card', [retry(fetch), control(0), card(fetch), fetch], ''],
    ['is not judged if it may be for another device', down(unsure), '', VAGUE],
    ['is judged once the bridge has shown it to be its own', [retry(unsure), byBridge(unsure)], 'passes', VAGUE],
    ['but not if the past is not known', [blur, retry(unsure), byBridge(unsure)], '', VAGUE],
    ['becomes type 0 for the CardBus bus', down(config(0x02_0141), config(0x140)), 'passes'],
    ['may then have any upper bits', down(config(0x02_0141), config(0x01_0940)), 'passes'],
    ['does not stay type 1 for it', down(config(0x02_0141)), 'fails'],
    ['keeps its function', down(config(0x02_0141), config(0x040)), 'fails'],
    ['stays type 1 for a bus behind it', down(config(0x03_0941)), 'passes'],
    ['keeps its bus then', down(config(0x03_0941), config(0x02_0941)), 'fails'],
    ['is wrong then for any device', down(config(0x03_0941), config(0x140)), 'fails'],
    ['may become type 0 if the bus numbers are unknown', down(config(0x02_0141), config(0x140)), 'passes', NO_BUSES],
    ['or stay type 1', down(config(0x02_0141)), 'passes', NO_BUSES],
  ]);

  it('is reported with the lines that differ', () => {
    expect(finding(down(fetch, other))).toEqual({
      rule: 'forwarded-address',
      time: 160,
      message: 'a memory-read 0x20000000 came out on CardBus A as memory-read 0x20000010',
      bus: 'cardbus-a',
      signals: shown('cardbus-a', 4),
      notes: [CAUSE, ...WINDOW_NOTES],
    });
  });

  it.each([
    ['of the same kind', read(WINDOW + 4, [A]), 'a memory-read 0x20000000 came'],
    ['for the same address', output(PORTS + 4), 'a io-read 0x00001004 came'],
  ])('is held against the waiting request %s', (_, far, text) => {
    expect(finding([retry(input()), retry(input(PORTS + 4)), retry(fetch), card(far)]).message).toContain(text);
  });
});

describe("a delayed cycle's data and byte enables", () => {
  const [one, two] = [output(PORTS, 1), output(PORTS, 2)];
  const narrow = lanes(1, unsure);
  cases('forwarded-data', [
    ['cross in a write', down(one), 'passes'],
    ['are not counted with bad parity', down(one, spoiled(one)), ''],
    ['differ in a write', down(one, two), 'fails'],
    ['differ upstream', up(output(0x80, 1), output(0x80, 2)), 'fails'],
    ['are not judged if the past is not known', [blur, down(one, two)], ''],
    ['are not judged unless the near word was seen', down({ ...one, offered: null }, two), ''],
    ['or the far one', down(one, { ...two, offered: null }), ''],
    ['find their own request among two', [retry(one), retry(two), card(two), card(one), one, two], 'passes ×2'],
    [
      'go to a request that is still unanswered',
      [retry(narrow), retry(lanes(2, unsure)), card(unsure), card(unsure)],
      'passes ×2',
    ],
    ["are not a read's to offer", [retry(read(WINDOW, [0])), card(fetch), fetch], 'passes'],
    ['keep the lanes of a read', down(lanes(1), fetch), 'fails'],
    ['may open every lane for a prefetch', down(narrow, unsure), 'passes'],
    ['but no other lanes', down(narrow, lanes(3, unsure)), 'fails'],
    ['may do so for a line read in any window', down({ ...lanes(1), command: 'memory-read-line' }, fetch), 'passes'],
    ['may do so upstream', up(lanes(1, download), download), 'passes'],
    ['may do so if PREFETCH is unknown', down(lanes(1), fetch), 'passes', { control: undefined }],
    ['may not for a port', down(input(), lanes(15, input())), 'fails'],
  ]);

  it('are reported for a write', () => {
    expect(finding(down(one, two))).toMatchObject({
      time: 220,
      message:
        'a io-write 0x00001000 came out on CardBus A as 0x00000002 with byte enables 0x1, not 0x00000001 with byte enables 0x1',
      signals: shown('cardbus-a', 0, 1),
    });
  });

  it('are reported for a read', () => {
    expect(finding([retry(lanes(1)), card(refused(read(WINDOW, [0])))])).toMatchObject({
      time: 190,
      message:
        'a memory-read 0x20000000 came out on CardBus A as one with byte enables 0xf, not one with byte enables 0x1',
      signals: shown('cardbus-a'),
      notes: [CAUSE, ...WINDOW_NOTES],
    });
  });
});

describe('a cycle that nobody asked for', () => {
  const once = [retry(output()), card(output())];
  const next = read(PREFETCHABLE + 4, [B]);
  const reads = (count, base = WINDOW) => Array.from({ length: count }, (_, index) => read(base + 64 * index, [A]));
  cases('forwarded-without-cause', [
    ['is a fault', [card(fetch)], 'fails'],
    ['is in doubt if the past is not known', [blur, card(fetch)], 'doubts'],
    ['may answer a request that was lost track of', [retry(fetch), blur, card(fetch)], 'doubts'],
    ['is nothing while it is retried', [card(retry(fetch))], ''],
    ['is unlike any waiting request', [retry(input()), card(fetch)], 'fails'],
    [
      'is not held against an answered request',
      [retry(fetch), card(fetch), card(read(WINDOW + 16, [A]))],
      'passes, fails',
    ],
    ["nor against another device's", [retry(unsure), card(fetch)], 'fails', VAGUE],
    ['follows a completed one', [down(output()), card(output())], 'passes, fails'],
    ['repeats a write, and is reported once', [once, card(output()), card(output())], 'passes, fails'],
    ['repeats it within 30 µs', [once, wait(29_900), card(output())], 'passes, fails'],
    ['may repeat it later, when the answer is discarded', [once, wait(29_901), card(output())], 'passes'],
    ['may repeat it if the past is not known', [blur, once, card(output())], 'passes'],
    ['may repeat it after a change of the card', [once, control(0), card(output())], 'passes'],
    ["may be another master's on PCI", [card(retry(output(0x80))), output(0x80), output(0x80)], 'passes'],
    ['may repeat a memory read', [retry(fetch), card(fetch), card(fetch)], 'passes'],
    [
      'may go on with a prefetch',
      [retry(unsure), card(unsure), card(next), card(read(PREFETCHABLE + 8, [C]))],
      'passes',
    ],
    ['may do so after its master is done', [down(unsure), card(next)], 'passes'],
    ['may do so behind three later reads', [down(unsure), reads(3).map((step) => down(step)), card(next)], 'passes ×4'],
    ['but not behind four', [down(unsure), reads(4).map((step) => down(step)), card(next)], 'passes ×5, fails'],
    ['is no prefetch as an I/O read', [down(unsure), byBridge(input(PREFETCHABLE + 4))], 'passes, fails'],
    ['is no prefetch after an I/O read', [retry(input()), card(input()), byBridge(read(PORTS, [A]))], 'passes, fails'],
    [
      'is not asked for by a later part of a burst',
      [{ ...retry(fetch), wordsBefore: 1 }, card(read(WINDOW + 4, [A]))],
      'fails',
    ],
    ['is told among 32 requests', [reads(32).map(retry), card(fetch), card(input())], 'passes, fails'],
    ['is in doubt among 33', [reads(33).map(retry), card(fetch)], 'doubts'],
    [
      "unless some may be another device's",
      [retry(fetch), reads(32, HOST).map(retry), card(fetch), card(input())],
      'passes, fails',
      VAGUE,
    ],
  ]);

  it('is reported with the windows', () => {
    expect(finding([card(fetch)])).toMatchObject({
      message: 'the bridge ran a memory-read 0x20000000, which nothing on PCI asked for',
      notes: WINDOW_NOTES,
    });
  });

  it('is reported with the first run', () => {
    const { time, message, notes } = finding([once, card(output())]);
    expect([time, message, notes[0]]).toEqual([
      320,
      'the bridge ran a io-write 0x00001000 twice for one request',
      'the io-write 0x00001000 on PCI at 10 µs had already run at 10.16 µs',
    ]);
  });
});

describe('an ISA alias, or a device other than 0,', () => {
  const device3 = config(0x02_1801, ONES);
  cases('forwarded-without-cause-unconfirmed', [
    ['is not in a cycle for device 0', down(config(0x02_0001), config(0)), 'passes'],
    ['is not in a plain port', down(input()), 'passes'],
    ['is not looked for in memory', down(read(WINDOW + 0x800, [A])), ''],
    ['may be answered by the bridge', [retry(device3), { ...device3, data: [0] }], ''],
    ['may be left unanswered on CardBus', down(device3, nobody(config(0))), 'passes'],
    ['must not be answered by the card', down(device3, config(0, ONES)), 'fails'],
    ['may lie on a bus behind the card', down(config(0x03_1801)), 'passes'],
    ['must stay on PCI under ISAEN', [byBridge(input(PORTS + 0x100))], 'fails', { control: ISAEN }],
  ]);

  it('is reported with its number', () => {
    const { message, notes } = finding(down(device3, config(0, ONES)));
    expect([message, notes[0]]).toEqual([
      'the card answered a config-read for device 3; it is device 0',
      'the cause is the config-read 0x00021801 on PCI at 10 µs',
    ]);
  });
});

describe('the origin of a far transaction', () => {
  const origins = (steps, options) =>
    play(steps, { annotate: true, ...options }).records.flatMap(({ annotations = [] }) => annotations);

  it.each([
    ['a read', down(fetch), 1],
    ['a far retry too', [retry(fetch), card(retry(fetch))], 1],
    ['a read upstream', up(download), 1],
    ['a read at a wrong address', down(fetch, read(WINDOW + 16, [A])), 1],
    ['a write', [post, card(post)], 1],
    ['a wrong write', [post, card(write(WINDOW, [B]))], 1],
    ['a partly wrong burst, once', [write(WINDOW, [A, B]), card(write(WINDOW, [A, C]))], 1],
    ["a read that is certainly the bridge's", [retry(unsure), byBridge(unsure)], 1, VAGUE],
    ["no read that may be the card's", down(unsure), 0, VAGUE],
    ['nothing unless it is asked for', down(fetch), 0, { annotate: false }],
  ])('is noted for %s', (_, steps, count, options = {}) => {
    expect(origins(steps, options).map(({ fields }) => fields.origin.start)).toEqual(Array(count).fill(START));
  });

  it('is the first write of a joined burst', () => {
    expect(origins([post, write(WINDOW + 4, [B]), card(write(WINDOW, [A, B]))])).toEqual([
      {
        lines: ['forwarded from the memory-write 0x20000000 on PCI at 10 µs'],
        fields: { origin: { bus: 'pci', start: START } },
      },
    ]);
  });
});
