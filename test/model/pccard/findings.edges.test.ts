import { expect, it } from 'vitest';
import { ATTRIBUTE, BY_CARD, RETRY, socketRig } from './socket.js';

const cause = (what, lanes, window = 'memory', time = '10 µs') =>
  `the cause is the PCI ${what}, byte enables ${lanes}, at ${time}, through socket A's ExCA ${window} window 0`;
const WRITE = cause('memory-write of 0x000d0024', '0001');
const story = (pattern) => expect.stringMatching(pattern);

function finding(options, act) {
  const s = socketRig(options);
  act(s);
  s.idle();
  const [first, ...others] = s.findings();
  expect(others).toEqual([]);
  return { ...first, message: first.message.replace(/^PCI1520 socket A: /, '') };
}

/** The finding about a cycle that follows a write of 0x61. */
const written = (options, address, ...cycle) =>
  finding(options, (s) => [s.write(address, 0x61), s.cardWrite(...cycle)]);

it('a wrong address names the lowest wrong pin and the offset', () => {
  expect(written({}, 0xd0024, 0x3034, 0x61)).toMatchObject({
    rule: 'pccard-address',
    time: 10_160,
    bus: 'pccard-a',
    message: 'the card was addressed at 0x0003034, expected 0x0001024',
    signals: ['a[4]', 'we'],
    notes: [WRITE, story(/memory window 0 offset.*ADDRESS/)],
  });
  expect(written({}, 0x302, 0x332, 0x61)).toMatchObject({
    signals: ['a[5]', 'iowr'],
    notes: [cause('io-write of 0x00000300', '0100', 'I/O'), story(/I\/O window 0 offset/)],
  });
});

it('address digits that are not known are shown as such', () => {
  expect(written({ addressPins: 0xff }, 0xd0024, 0x1034, 0x61).message).toBe(
    'the card was addressed at 0xxxxxx34, expected 0x0001024',
  );
  expect(written({ unset: [0x14] }, 0xd0024, 0x1034, 0x61).message).toBe(
    'the card was addressed at 0x0001034, expected 0xxxxx024',
  );
});

it.each([
  [0xd0024, 0x1025, 0x61, 'the cycle moved the odd byte at 0x0001025, but the byte due was at 0x0001024'],
  [0xd0025, 0x1024, 0x61, 'the cycle moved the even byte at 0x0001024, but the byte due was at 0x0001025'],
  [0xd0024, 0x1024, [0x61, 0], 'the cycle moved both bytes at 0x0001024, but the byte due was at 0x0001024'],
])('wrong lanes point to the card enables: %i', (from, to, data, message) => {
  expect(written({}, from, to, data)).toMatchObject({ message, signals: ['ce1', 'ce2', 'we'] });
});

it('a wrong address is held against the first byte that is still due', () => {
  const { message } = finding({}, (s) => [s.write(0xd0024, 0, 2), s.cardWrite(0x1024, 0), s.cardWrite(0x2025, 0)]);
  expect(message).toBe('the card was addressed at 0x0002025, expected 0x0001025');
});

it('a wrong space names both spaces', () => {
  expect(written({}, 0xd0024, 0x1024, 0x61, ATTRIBUTE)).toMatchObject({
    message: 'the cycle went to attribute memory, expected common memory',
    signals: ['reg', 'we'],
    notes: [WRITE, story(/REG \(bit 14\) is 0/)],
  });
  expect(written({}, 0x300, 0x310, 0x61, ATTRIBUTE)).toMatchObject({
    message: 'the cycle went to attribute memory, expected I/O space',
    notes: [story(/^the cause/)],
  });
  expect(
    finding({ unset: [0x15] }, (s) => [s.read(0xd0024, 0, 1, RETRY), s.cardRead(0x1024, 0, { space: 'io' })]),
  ).toMatchObject({ message: 'the cycle went to I/O space, expected memory', signals: ['reg', 'iord'] });
});

it('wrong written data gives both bytes', () => {
  expect(written({}, 0xd0024, 0x1024, { value: 0x03, unknown: 0xf0 })).toMatchObject({
    message: '0xx3 was written to card address 0x0001024, expected 0x61',
    signals: ['d', 'we'],
    notes: [WRITE],
  });
});

it('wrong read data is shown on PCI, with the first attempt as its cause', () => {
  const read = (s) => {
    s.read(0xd0026, 0, 1, RETRY);
    s.delayedRead(0xd0026, 0x65, 1, () => s.cardRead(0x1026, 0x61));
  };
  expect(finding({}, read)).toMatchObject({
    time: 10_680,
    bus: 'pci',
    message: 'byte 2 of a read returned 0x65, but the card gave 0x61',
    signals: ['ad[18]', 'irdy', 'trdy'],
    notes: [cause('memory-read of 0x000d0024', '0100'), 'card address 0x0001026 was read at 10.32 µs'],
  });
});

it('a wrong width names the bits that set it', () => {
  expect(finding({}, (s) => [s.write(0xd0024, 0, 2), s.cardWrite(0x1024, [0, 0])])).toMatchObject({
    message: 'the cycle was 16 bits wide, expected 8',
    signals: ['ce1', 'ce2', 'we'],
    notes: [story(/^the cause/), story(/DATASIZE \(bit 15\) is 0/)],
  });
  expect(finding(BY_CARD, (s) => [s.write(0x300, 0, 2), s.cardWrite(0x310, 0, { iois16: true })])).toMatchObject({
    message: 'the cycle was 8 bits wide, expected 16',
    notes: [story(/^the cause/), story(/IOSIS16W0 \(bit 1\) is 1/), story(/DATASIZE0/)],
  });
});

it('a write through protection names the window', () => {
  expect(written({ protect: true }, 0xd0024, 0x1024, 0x61)).toMatchObject({
    message: "a write reached the card through socket A's ExCA memory window 0, which is write-protected",
    signals: ['we'],
    notes: [WRITE, story(/WINWP \(bit 15\) is 1/)],
  });
});

it('a missing byte says how that is known', () => {
  const overtaken = (s) => [s.write(0xd0024, 1), s.write(0xd0028, 2), s.cardWrite(0x1028, 2)];
  expect(finding({}, overtaken)).toMatchObject({
    bus: 'pccard-a',
    message: 'the byte written for card address 0x0001024 did not reach the card in its turn',
    signals: ['ce1', 'ce2', 'we'],
    notes: [WRITE, 'a later access reached the card at 10.32 µs'],
  });
  expect(finding({}, (s) => s.power().read(0xd0025, 1))).toMatchObject({
    message: 'a read completed on PCI, but card address 0x0001025 was not read',
    signals: ['ce1', 'ce2', 'oe'],
    notes: [story(/^the cause/), 'the socket then stayed idle for over 50 µs'],
  });
  expect(finding({}, (s) => [s.power().read(0x300, 1), s.cut()]).notes[1]).toBe(
    'a read must reach the card before it completes',
  );
});

it('a cycle without a cause shows which windows are enabled', () => {
  expect(finding({ socket: 1 }, (s) => s.cardRead(0x1024, 0))).toMatchObject({
    time: 10_000,
    bus: 'pccard-b',
    message: 'PCI1520 socket B: a read of common memory at 0x0001024 has no cause on PCI',
    signals: ['ce1', 'ce2', 'oe'],
    notes: [
      'no PCI read through an enabled window of this socket was waiting for a card cycle',
      story(/window enable.* is 0x41/),
    ],
  });
});

it.each([
  [[], 'pccard-space'],
  [['pccard-space'], 'pccard-write-data'],
  [['pccard-space', 'pccard-write-data'], 'pccard-width'],
])('an access draws one finding, from the first rule that is on: without %j', (off, rule) => {
  const allWrong = (s) => [s.write(0xd0024, 0, 2), s.cardWrite(0x1024, [1, 1], ATTRIBUTE)];
  expect(finding({ off }, allWrong).rule).toBe(rule);
});

it.each([0x1024, 0x2024])('a listing links a cycle at %i to its cause', (place) => {
  const annotations = (annotate) => {
    const s = socketRig({ annotate });
    s.write(0xd0024, 1);
    return s.cardWrite(place, 1).annotations;
  };
  expect(annotations(false)).toBeUndefined();
  expect(annotations(true)).toEqual([
    {
      lines: ["from the PCI memory-write of 0x000d0024 at 10 µs, through socket A's ExCA memory window 0"],
      fields: { origin: { bus: 'pci', start: 10_000 } },
    },
  ]);
});
