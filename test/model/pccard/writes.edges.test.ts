import { describe, expect, it } from 'vitest';
import { configWrite, socketWrite } from '../driver.js';
import { ATTRIBUTE, BY_CARD, RETRY, socketRig } from './socket.js';

const UNSEEN = { value: 0, unknown: 0xff };

it.each([0, 1])('a sound write to socket %i passes every check once', (socket) => {
  const s = socketRig({ socket });
  s.write(0xd0024, 0x61);
  s.cardWrite(0x1024, 0x61);
  s.idle();
  expect(s.said()).toEqual(
    ['uncaused', 'address', 'space', 'write-data', 'width', 'missing'].map((check) => `${check} passes`),
  );
});

describe('the address of a cycle', () => {
  const sent = (s, from, to, fields?) => {
    s.write(from, 0x61);
    s.cardWrite(to, 0x61, fields);
    return s.complaints();
  };

  it.each([
    [0xd0000, 0x1000, []],
    [0xd0fff, 0x1fff, []],
    [0xd0026, 0x1026, []],
    [0xd0026, 0x1024, ['address fails']],
    [0xd0024, 0x1025, ['address fails']],
    [0xd0025, 0x1024, ['address fails']],
    [0xd0024, 0x200_1024, ['address fails']],
    [0x300, 0x310, []],
    [0x31f, 0x32f, []],
    [0x300, 0x300, ['address fails']],
  ])('for PCI address %i, at %i, draws %j', (from, to, expected) => {
    expect(sent(socketRig(), from, to)).toEqual(expected);
  });

  it('of a port is compared up to A15, where the sum wraps', () => {
    for (const [to, expected] of [
      [0x3ff_0200, []],
      [0x8200, ['address fails']],
    ]) {
      const s = socketRig();
      s.exca(0x36, 0xff00, 2);
      expect(sent(s, 0x300, to, { space: 'io' })).toEqual(expected);
    }
  });

  it('takes the two low bits of the page as A25 and A24', () => {
    const s = socketRig();
    s.exca(0x40, 0x86);
    expect(sent(s, 0x860d_0024, 0x200_1024)).toEqual([]);
  });

  it('is compared up to A11 while the offset is unknown', () => {
    expect(sent(socketRig({ unset: [0x14] }), 0xd0024, 0x7024)).toEqual([]);
    expect(sent(socketRig({ unset: [0x14] }), 0xd0024, 0x7824)).toEqual(['address fails']);
  });

  it('of a port is only told odd from even while the offset is unknown', () => {
    expect(sent(socketRig({ unset: [0x36] }), 0x300, 0x456)).toEqual([]);
    expect(sent(socketRig({ unset: [0x36] }), 0x300, 0x457)).toEqual(['address fails']);
  });

  it.each([
    ['ZVENABLE', configWrite(0, 0x91, 0x40, 1), 0x10, 0x8],
    ['ZVEN', socketWrite(0, 0x10, 0x200), 0x10, 0x8],
    ['REDUCEZV', configWrite(0, 0x82, 0x10, 1), 0x40_0000, 0x20_0000],
  ])('leaves out the pins that %s gives to zoomed video', (_, step, released, kept) => {
    const flipped = (pin) => {
      const s = socketRig();
      s.step(step);
      return sent(s, 0xd0024, 0x1024 ^ pin);
    };
    expect([flipped(released), flipped(kept)]).toEqual([[], ['address fails']]);
  });

  it.each([
    [0x1, []],
    [0x3, ['address passes']],
  ])('passes only if a pin above A0 was compared: pins %i', (addressPins, expected) => {
    const s = socketRig({ addressPins });
    s.write(0xd0024, 0x61);
    s.cardWrite(0x1024, 0x61);
    expect(s.said('address')).toEqual(expected);
  });

  it('follows the window as it is reprogrammed, but not for a write that is on its way', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.exca(0x14, 0x32);
    s.write(0xd0024, 2);
    s.cardWrite(0x1024, 1);
    s.cardWrite(0x2024, 2);
    expect(s.complaints()).toEqual([]);
  });

  it.each([
    [[1, 2, 3, 4], ['address fails']],
    [
      [1, 2, 3, 4, 5],
      ['address fails', 'uncaused fails'],
    ],
    [
      [
        [1, 2],
        [3, 4],
      ],
      ['address fails'],
    ],
    [
      [[1, 2], [3, 4], 5],
      ['address fails', 'uncaused fails'],
    ],
  ])('is one finding for as many bytes as were due: %j', (cycles, expected) => {
    const s = socketRig();
    s.write(0xd0024, 0x0403_0201, 4);
    for (const data of cycles) s.cardWrite(0x2024, data);
    expect(s.complaints()).toEqual(expected);
  });

  it('does not blame the next access for the rest of a misplaced one', () => {
    const s = socketRig();
    s.write(0xd0024, 0x0201, 2);
    s.write(0xd0028, 3);
    s.cardWrite(0x2024, 1);
    s.cardWrite(0x2025, 2);
    s.cardWrite(0x1028, 3);
    expect(s.complaints()).toEqual(['address fails']);
  });

  it('excuses no more misplaced bytes than the access has', () => {
    const s = socketRig();
    s.write(0xd0024, 0x61);
    for (const place of [0x2024, 0x2025]) s.cardWrite(place, 0x61);
    expect(s.complaints()).toEqual(['address fails', 'uncaused fails']);
  });

  it('does not make a read stand for a write', () => {
    const s = socketRig();
    s.write(0xd0024, 0x61);
    s.cardRead(0x1024, 0x61);
    expect(s.complaints()).toEqual(['uncaused fails', 'missing fails']);
  });

  it('is blamed on a completed access sooner than on one that is being retried', () => {
    const s = socketRig();
    s.write(0x300, 1, 1, RETRY);
    s.write(0x304, 2);
    s.cardWrite(0x414, 2);
    expect(s.findings()[0].message).toContain('expected 0x0000314');
  });

  it('is judged for an access that is still being retried, once', () => {
    const s = socketRig().power();
    s.write(0x300, 1, 1, RETRY);
    s.cardWrite(0x410, 1);
    s.write(0x300, 1);
    expect(s.complaints()).toEqual(['address fails']);
  });

  it.each([
    ['direction', (s) => s.cardRead(0x1024, 0x61)],
    ['strobe', (s) => s.cardWrite(0x310, 0x61)],
  ])('is not blamed on an access of another %s', (_, stray) => {
    const s = socketRig();
    s.write(0xd0024, 0x61);
    stray(s);
    s.cardWrite(0x1024, 0x61);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });
});

describe('the space of a cycle', () => {
  it.each([
    [{}, 0xd0024, 0x1024, 'common', ['space passes']],
    [{}, 0xd0024, 0x1024, 'attribute', ['space at 10160']],
    [{}, 0xd0024, 0x1024, 'io', ['space at 10160']],
    [{ attribute: true }, 0xd0024, 0x1024, 'attribute', ['space passes']],
    [{ attribute: true }, 0xd0024, 0x1024, 'common', ['space at 10160']],
    [{}, 0x300, 0x310, 'io', ['space passes']],
    [{}, 0x300, 0x310, 'attribute', ['space at 10160']],
    [{ attribute: true, lacks: ['reg'] }, 0xd0024, 0x1024, 'common', []],
    [{ lacks: ['reg'] }, 0x300, 0x310, 'common', ['space at 10160']],
    [{ unset: [0x15] }, 0xd0024, 0x1024, 'attribute', []],
    [{ unset: [0x15] }, 0xd0024, 0x1024, 'io', ['space at 10160']],
  ])('with %j, for %i, at %i in %s gives %j', (options, from, to, space, expected) => {
    const s = socketRig(options);
    s.read(from, 0, 1, RETRY);
    s.cardRead(to, 0, { space });
    expect(s.said('space')).toEqual(expected);
  });
});

describe('written data', () => {
  const [PASSES, FAILS] = [['write-data passes'], ['write-data at 10160']];
  const WIDE = { wide: true };

  it.each([
    ['a word', WIDE, 0x1024, [0x34, 0x12], PASSES],
    ['a wrong even byte', WIDE, 0x1024, [0x35, 0x12], FAILS],
    ['a wrong odd byte', WIDE, 0x1024, [0x34, 0x92], FAILS],
    ['the upper word', WIDE, 0x1026, [0x78, 0x56], PASSES],
    ['a difference in pins that were not captured', {}, 0x1024, { value: 0x04, unknown: 0xf0 }, PASSES],
    ['a difference in the others', {}, 0x1024, { value: 0x05, unknown: 0xf0 }, FAILS],
    ['a byte that was not seen', {}, 0x1024, UNSEEN, []],
    ['a word of which half was seen', WIDE, 0x1024, [0x34, UNSEEN], PASSES],
    ['the odd half of an attribute word', { ...WIDE, attribute: true }, 0x1024, [0x34, 0xff], PASSES],
    ['the even half of an attribute word', { ...WIDE, attribute: true }, 0x1024, [0xff, 0x12], FAILS],
    ['an odd byte of attribute memory alone', { attribute: true }, 0x1025, 0xff, []],
  ])('is compared where it can be: %s', (_, options, address, data, expected) => {
    const s = socketRig(options);
    s.write(0xd0024, 0x5678_1234, 4);
    s.cardWrite(address, data);
    expect(s.said('write-data')).toEqual(expected);
  });

  it('is not compared in an odd byte of what may be attribute memory', () => {
    const s = socketRig();
    s.chip.files.exca.forget(0, 0x14 / 4, 0x4000);
    s.write(0xd0025, 0x12);
    s.cardWrite(0x1025, 0xff, ATTRIBUTE);
    expect(s.said('write-data')).toEqual([]);
  });

  it.each([
    [0x0f_0000, PASSES],
    [0x00_ffff, FAILS],
    [0xff_0000, []],
  ])('is not compared in bits %i that PCI did not show', (unknown, expected) => {
    const s = socketRig();
    s.write(0xd0026, 0x60, 1, { word: { unknown } });
    s.cardWrite(0x1026, 0x61);
    expect(s.said('write-data')).toEqual(expected);
  });

  it('may come in any order of bytes', () => {
    const s = socketRig();
    s.write(0xd0024, 0x0302_0100, 4);
    for (const lane of [3, 1, 0, 2]) s.cardWrite(0x1024 + lane, lane);
    expect(s.complaints()).toEqual([]);
  });

  it.each([0, 1])('may not come twice: byte %i', (lane) => {
    const s = socketRig();
    s.write(0xd0024 + lane, 7);
    s.cardWrite(0x1024 + lane, 7);
    s.cardWrite(0x1024 + lane, 7);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });

  it('may not take along a byte that PCI did not enable', () => {
    const s = socketRig(WIDE);
    s.write(0xd0024, 7);
    s.cardWrite(0x1024, [7, 0]);
    expect(s.complaints()).toEqual(['address fails']);
  });

  it.each([
    [BY_CARD, false, [0x12], []],
    [BY_CARD, false, [], ['missing fails']],
    [BY_CARD, false, [0x13], ['write-data fails']],
    [BY_CARD, null, [0x12], []],
    [BY_CARD, null, [], []],
    [BY_CARD, null, [0x12, 0x12], ['uncaused fails']],
    [BY_CARD, true, [], ['write-data fails']],
    [{ unset: [0x07] }, false, [0x12], []],
    [{ unset: [0x07] }, false, [], []],
    [{ ioControl: 1 }, false, [], ['write-data fails']],
  ])('in a word to a port with %j and IOIS16# %s, then odd bytes %j, draws %j', (options, iois16, again, expected) => {
    const s = socketRig(options);
    s.write(0x300, 0x1234, 2);
    s.cardWrite(0x310, [0x34, 0xff], { iois16 });
    for (const byte of again) s.cardWrite(0x311, byte, { iois16 });
    expect(s.complaints()).toEqual(expected);
  });

  it('does not come again in the even byte of a word to an 8-bit port', () => {
    const s = socketRig(BY_CARD);
    s.write(0x300, 0x1234, 2);
    s.cardWrite(0x310, [0x34, 0x12]);
    s.cardWrite(0x310, 0x34);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });
});
