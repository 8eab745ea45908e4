import { describe, expect, it } from 'vitest';
import { CisTracker } from '../../../../src/buses/pccard/cis/tracker.js';
import { NO_LINK, readsOf, TARGET, tuple, u32 } from './images.js';

const END = 0xff;
const FUNCID = tuple(0x21, 1, 0);
const LINKED = [...TARGET, ...FUNCID, END];
const SRAM_200 = tuple(0x01, 0x62, 0, 0xff);
const linkA = (address) => tuple(0x11, ...u32(address));
const linkC = (address) => tuple(0x12, ...u32(address));
const at = (address, ...bytes) => readsOf(bytes, 'attribute', address);
const inCommon = (address, ...bytes) => readsOf(bytes, 'common', address);

function after(...runs) {
  const tracker = new CisTracker();
  for (const read of runs.flat()) tracker.read(...read);
  return tracker;
}

const namesAt = (tracker, addresses, space = 'attribute') =>
  addresses.map((address) => tracker.tupleAt(space, address) ?? '-').join(' ');

describe('a chain', () => {
  it('owns filler, codes, lengths and bodies, up to its end', () => {
    const tracker = after(at(0, 0, ...FUNCID, END, ...FUNCID));
    expect(namesAt(tracker, [0, 2, 4, 6, 8, 10, 12])).toBe('NULL FUNCID FUNCID FUNCID FUNCID END -');
  });

  it('ends at a length of FF', () => {
    expect(namesAt(after(at(0, 0x20, 0xff, ...FUNCID)), [0, 2, 4, 6])).toBe('MANFID MANFID - -');
  });

  it('waits for a length, and for the next code', () => {
    expect(namesAt(after(at(0, 0x21), at(4, 1, 0, END)), [2, 4, 8])).toBe('FUNCID - -');
    expect(namesAt(after(at(0, 0x21, 2)), [6, 8])).toBe('FUNCID -');
  });

  it('that runs into another leaves it its tuples', () => {
    const tracker = after(at(0, ...linkC(0), ...linkC(0x10), END), inCommon(0x10, ...LINKED), inCommon(0, ...TARGET));
    for (const read of inCommon(5, 0x80, 0x10)) tracker.read(...read);
    expect(namesAt(tracker, [0xf, 0x10, 0x15], 'common')).toBe('VENDOR_0x80 LINKTARGET FUNCID');
  });
});

describe('a link', () => {
  it.each([
    [0x40, 0x40, 'FUNCID'],
    [0x40, 0x80, 'FUNCID'],
    [0x41, 0x82, 'FUNCID'],
    [0x41, 0x41, '-'],
    [0x40, 0x60, '-'],
    [0x4000, 0x8000, 'FUNCID'],
  ])('to attribute %i finds a target at %i: %s', (link, place, name) => {
    expect(namesAt(after(at(0, ...linkA(link), END), at(place, ...LINKED)), [place + 10])).toBe(name);
  });

  it('into common memory counts only addresses', () => {
    const tracker = after(at(0, ...linkC(0x40), END), inCommon(0x80, ...LINKED), inCommon(0x40, ...LINKED));
    expect(namesAt(tracker, [0x45, 0x85], 'common')).toBe('FUNCID -');
  });

  it.each([
    ['another tuple', FUNCID, '-'],
    ['a wrong signature', tuple(0x13, 0x43, 0x49, 0x54), '-'],
    ['a target', TARGET, 'FUNCID'],
    ['a target, and then a damaged one', [...TARGET, ...tuple(0x13, 0)], 'FUNCID'],
  ])('that leads to %s is followed or not', (_, head, name) => {
    const tracker = after(at(0, ...linkC(0x40), END), inCommon(0x40, ...head, ...FUNCID));
    expect(namesAt(tracker, [0x40 + head.length], 'common')).toBe(name);
  });

  it.each([
    ['an end', [...FUNCID, END], 'FUNCID'],
    ['a length of FF', [0x20, 0xff], 'FUNCID'],
    ['no end yet', FUNCID, '-'],
    ['NO_LINK', [...NO_LINK, END], '-'],
    ['a long link', [...linkA(14), END, ...TARGET, END], '-'],
  ])('to common address 0 is implied after %s or not', (_, bytes, name) => {
    expect(namesAt(after(at(0, ...bytes), inCommon(0, ...LINKED)), [5], 'common')).toBe(name);
  });

  it('is not read out of other tuples', () => {
    const tracker = after(at(0, ...tuple(0x20, ...u32(0x40)), ...NO_LINK, END), inCommon(0x40, ...LINKED));
    expect(namesAt(tracker, [0x40], 'common')).toBe('-');
  });

  it('is followed for up to 31 chains, each counted once', () => {
    const places = Array.from({ length: 32 }, (_, index) => 0x1000 * (index + 1));
    const links = tuple(0x06, 32, ...places.flatMap((place) => [1, ...u32(place)]));
    const tracker = after(at(0, ...links, END), ...places.map((place) => inCommon(place, 0x13)));
    expect(namesAt(tracker, places.slice(-2), 'common')).toBe('LINKTARGET -');
  });
});

describe('the speed of common memory', () => {
  it.each([
    ['the slowest device', tuple(0x01, 0x64, 0, 0x51, 0, 0x63, 0, 0xff), 250],
    ['no hole', tuple(0x01, 0x00, 0, 0x63, 0, 0xff), 150],
    ['unknown if a device states none', tuple(0x01, 0x60, 0, 0x63, 0, 0xff), undefined],
    ['unknown if the list is cut', tuple(0x01, 0x63, 0, 0x61), undefined],
    ["the first DEVICE's", [...SRAM_200, ...tuple(0x01, 0x61, 0, 0xff)], 200],
    ["not attribute memory's", [...tuple(0x17, 0x61, 0, 0xff), ...SRAM_200], 200],
    ["a short DEVICE's, whose chain goes on", [...tuple(0x01, 0x63, 0), ...FUNCID], 150],
  ])('is %s', (_, bytes, speed) => {
    expect(after(at(0, ...bytes)).commonSpeed()).toBe(speed);
  });
});

describe('a byte that reads differently', () => {
  const CARD = [at(0, ...SRAM_200, ...tuple(0x20, 1, 2, 3, 4), END), inCommon(0, ...LINKED)];
  const state = (tracker) =>
    `${tracker.commonSpeed()} ${namesAt(tracker, [10, 22])} ${namesAt(tracker, [0, 5], 'common')}`;

  it.each([
    ['not at all', at(4, 0x62), '200 MANFID END LINKTARGET FUNCID'],
    ['in a plain body', at(14, 9), '200 MANFID END LINKTARGET FUNCID'],
    ['at an odd address', [...at(5, 1), ...at(5, 2)], '200 MANFID END LINKTARGET FUNCID'],
    ['outside the chain', [...at(24, 1), ...at(24, 2)], '200 MANFID END LINKTARGET FUNCID'],
    ['in a code', at(10, 0x21), '200 FUNCID - - -'],
    ['in a length', at(12, 3), '200 MANFID - - -'],
    ['in DEVICE', at(4, 0x61), 'undefined - - - -'],
    ['in DEVICE, which is then read to its end', at(4, 0x61, 0, 0xff), '250 - - - -'],
    ['in a signature', inCommon(2, 0x44), '200 MANFID END LINKTARGET -'],
  ])('%s forgets what may hang on it', (_, reads, expected) => {
    expect(state(after(...CARD, reads))).toBe(expected);
  });

  it('in a link gives up the old target', () => {
    const tracker = after(at(0, ...linkC(0x40), END), inCommon(0x40, ...LINKED), at(4, 0x80));
    expect(namesAt(tracker, [0x40], 'common')).toBe('-');
  });
});

it('forgets both spaces at a reset', () => {
  const tracker = after(at(0, ...FUNCID, END), inCommon(0, ...LINKED));
  tracker.reset();
  tracker.read('attribute', 0, END);
  expect([namesAt(tracker, [0, 2]), namesAt(tracker, [0], 'common')]).toEqual(['END -', '-']);
});

describe('what the tracker holds', () => {
  const linkedTo = (link) => at(0, ...link, END);

  it.each([
    [[], 'attribute', [0xffe], [0x1000]],
    [[], 'common', [], [0]],
    [[linkedTo(linkC(0x2000))], 'common', [0x2000, 0x20ff], [0x1fff, 0x2100]],
    [[linkedTo(linkC(0x2000))], 'attribute', [], [0x2000]],
    [[linkedTo(linkA(0x2000))], 'attribute', [0x2000, 0x21fe], [0x1ffe, 0x2200]],
    [[linkedTo(linkC(0x2000)), inCommon(0x2000, ...TARGET, END)], 'common', [0x2005], [0x2006]],
    [[linkedTo(linkC(0x2000)), inCommon(0x2000, ...TARGET, 0x20, 0xff)], 'common', [0x2006], [0x2007]],
  ])('lies in low attribute memory, or within a tuple of a chain', (runs, space, near, far) => {
    const tracker = after(...runs);
    expect([...near, ...far].filter((address) => tracker.isNearChain(space, address))).toEqual(near);
  });

  it('is not what was read far from every chain', () => {
    expect(namesAt(after(inCommon(0x40, ...LINKED), linkedTo(linkC(0x40))), [0x40], 'common')).toBe('-');
  });

  it('is at most 8192 bytes of a space, which may still change', () => {
    const tracker = after(readsOf(Array(8193).fill(0)));
    expect(namesAt(tracker, [2 * 8191, 2 * 8192])).toBe('NULL -');
    tracker.read('attribute', 0, END);
    expect(namesAt(tracker, [0, 2])).toBe('END -');
  });

  it('is at most 128 tuples of the greatest size', () => {
    const tracker = after(...Array.from({ length: 129 }, (_, index) => at(512 * index, 0x80, 254)));
    expect(namesAt(tracker, [512 * 127, 512 * 128])).toBe('VENDOR_0x80 -');
  });
});
