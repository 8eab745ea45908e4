import { describe, expect, it } from 'vitest';
import { UnseenCauses } from '../../../src/model/facets/pccard/unseen.js';
import { configWrite, excaRead } from '../driver.js';
import { ATTRIBUTE, RETRY, socketRig } from './socket.js';

const [EXCUSED, UNCAUSED] = [['uncaused doubts'], ['uncaused fails']];
const GARBLED = { faulted: true };

it('an unseen cause excuses cycles until the socket falls quiet or a later access arrives', () => {
  const causes = new UnseenCauses();
  const lastExcused = (kind) =>
    Array.from({ length: 99 }, (_, time) => time).findLast((time) => causes.excuses(kind, time));
  causes.add(3, 10, 20);
  causes.add(3, 5, 2);
  expect([lastExcused(3), lastExcused(0)]).toEqual([30, undefined]);
  causes.socketBusy(30, 35);
  causes.socketBusy(56, 60);
  causes.overtaken(3, 10);
  expect(lastExcused(3)).toBe(55);
  causes.add(3, 60, 2);
  causes.socketBusy(61, 70);
  expect(lastExcused(3)).toBe(72);
  causes.overtaken(3, 61);
  expect(lastExcused(3)).toBeUndefined();
});

describe('an access that cannot be followed', () => {
  const KINDS = [
    ['read', 0xd0024, 'cardRead', 0x1024],
    ['write', 0xd0024, 'cardWrite', 0x1024],
    ['read', 0x300, 'cardRead', 0x310],
    ['write', 0x300, 'cardWrite', 0x310],
  ];
  const everyKind = (s) => {
    for (const [, , cycle, place] of KINDS) s[cycle](place, 0);
    return s.complaints();
  };

  it.each(KINDS)('excuses cycles of its own kind only: %s of %i', (way, address) => {
    const s = socketRig();
    s[way](address, 0, 1, GARBLED);
    expect(everyKind(s)).toEqual(KINDS.flatMap(([w, a]) => (w === way && a === address ? EXCUSED : UNCAUSED)));
  });

  it('excuses every kind if its command is unknown', () => {
    const s = socketRig();
    s.write(0xd0024, 0, 1, { command: null });
    expect(everyKind(s)).toEqual(KINDS.flatMap(() => EXCUSED));
  });

  it.each([
    [60_060, EXCUSED],
    [60_061, UNCAUSED],
  ])('excuses for 50 µs from its end: a cycle at %i', (start, expected) => {
    const s = socketRig();
    s.write(0xd0024, 0, 1, GARBLED);
    s.cardWrite(0x1024, 0, { start });
    expect(s.complaints()).toEqual(expected);
  });

  it('excuses for as long as the socket stays busy', () => {
    const s = socketRig();
    s.write(0xd0024, 0, 1, GARBLED);
    for (const start of [50_000, 100_200, 150_401]) s.cardWrite(0x1024, 0, { start });
    expect(s.complaints()).toEqual([...EXCUSED, ...EXCUSED, ...UNCAUSED]);
  });

  it.each([
    [0xffe, UNCAUSED],
    [0x7ff, EXCUSED],
  ])('is over once a later write has surely reached the card: pins %i', (addressPins, expected) => {
    const s = socketRig({ addressPins });
    s.write(0xd0024, 0, 1, GARBLED);
    s.write(0xd0028, 1);
    s.cardWrite(0x1028, 1);
    s.cardWrite(0x1024, 0);
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    ['data', {}, 9, {}, 'uncaused doubts'],
    ['space', {}, 1, ATTRIBUTE, 'uncaused doubts'],
    ['nothing', {}, 1, {}, 'uncaused passes'],
    ['a space that REG# does not show', { attribute: true, lacks: ['reg'] }, 1, { space: 'common' }, 'uncaused passes'],
    ['nothing, in attribute memory', { attribute: true }, 1, {}, 'uncaused passes'],
  ])('may own a cycle that differs from a known write in %s', (_, options, data, fields, expected) => {
    const s = socketRig(options);
    s.write(0xd0024, 0, 1, GARBLED);
    s.write(0xd0024, 1);
    s.cardWrite(0x1024, data, fields);
    expect(s.said('uncaused')).toEqual([expected]);
  });

  it.each([
    ['attribute', 'uncaused passes'],
    ['io', 'uncaused doubts'],
  ])('may own a cycle in %s space beside a read of memory of unknown kind', (space, expected) => {
    const s = socketRig({ unset: [0x15], lacks: space === 'io' ? ['reg'] : [] });
    s.read(0xd0024, 0, 1, RETRY);
    s.read(0xd0028, 0, 1, { command: null, headless: true });
    s.cardRead(0x1024, 0, { space });
    expect(s.said('uncaused')).toEqual([expected]);
  });

  it.each([
    [0xfff, true, ['missing fails', 'missing fails']],
    [0xff, false, ['missing fails', 'missing fails']],
    [0xff, true, ['missing doubts']],
  ])('may own a cycle that fits by chance: pins %i, garbled %s', (addressPins, garbled, expected) => {
    const s = socketRig({ addressPins });
    if (garbled) s.write(0xd0128, 0, 1, GARBLED);
    s.write(0xd0024, 1);
    s.write(0xd0028, 0x0302, 2);
    s.cardWrite(0x1028, 2);
    s.cardWrite(0x1024, 1);
    expect(s.complaints().filter((said) => said.startsWith('missing'))).toEqual(expected);
  });

  it.each([
    ['read', 0xd0024, 'missing doubts'],
    ['read', 0x300, 'missing doubts'],
    ['write', 0x300, 'missing doubts'],
    ['write', 0xd0024, 'missing fails'],
  ])('may have been the first attempt of what is not posted: %s of %i', (way, address, expected) => {
    const s = socketRig().power();
    s[way](address, 0, 1, GARBLED);
    s[way](address, 0);
    expect(s.complaints()).toEqual([expected]);
  });
});

describe('a cycle that was not seen whole', () => {
  it.each([{ truncated: true }, { continued: true }])('is not judged, nor what was on its way: %j', (fields) => {
    const s = socketRig().power();
    s.write(0xd0024, 1);
    s.cardRead(0x2000, 9, fields);
    expect(s.complaints()).toEqual([]);
  });

  it('may be followed by others of its kind', () => {
    const s = socketRig();
    s.cardRead(0x1024, 0, { truncated: true });
    s.cardRead(0x1025, 0);
    s.cardWrite(0x1025, 0);
    expect(s.complaints()).toEqual([...EXCUSED, ...UNCAUSED]);
  });
});

describe('a change of power', () => {
  const change = (s) => s.exca(0x02, 0x90);

  it('lets a write that is on its way arrive or not', () => {
    const s = socketRig().power();
    s.write(0xd0024, 1);
    s.write(0xd0028, 1);
    change(s);
    s.cardWrite(0x1024, 1);
    expect(s.complaints()).toEqual(EXCUSED);
  });

  it('lets a read that has not been served arrive or not', () => {
    const s = socketRig().power();
    s.read(0xd0024, 1);
    change(s);
    s.cardRead(0x1024, 1);
    expect(s.complaints()).toEqual(EXCUSED);
  });

  it('lets the odd byte of a write to attribute memory still arrive', () => {
    const s = socketRig({ attribute: true });
    s.write(0xd0024, 0x0201, 2);
    s.cardWrite(0x1024, 1);
    change(s);
    s.cardWrite(0x1025, 2);
    expect(s.complaints()).toEqual(EXCUSED);
  });

  it('counts a write that has arrived, and excuses no repeat of it', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.cardWrite(0x1024, 1);
    change(s);
    expect(s.said('missing')).toEqual(['missing passes']);
    s.cardWrite(0x1024, 1);
    expect(s.complaints()).toEqual(UNCAUSED);
  });
});

describe('a reset', () => {
  it.each([
    ['pci.rst', true, []],
    ['pci.grst', true, []],
    ['sideband.suspend', true, []],
    ['pci.rst', false, ['missing fails']],
  ])('swallows what is on its way as it begins: %s asserted %s', (role, asserted, expected) => {
    const s = socketRig().power();
    s.write(0xd0024, 1);
    s.line(role, asserted);
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    [1500, EXCUSED],
    [1501, UNCAUSED],
  ])('excuses cycles for 1.5 µs from its end: after %i ns', (delay, expected) => {
    const s = socketRig().reset('pci.rst');
    s.cardWrite(0x1024, 1, { start: 10_100 + delay });
    expect(s.complaints()).toEqual(expected);
  });

  it.each([
    [0, 'uncaused doubts'],
    [1, 'uncaused passes'],
  ])('of function %i alone, from D3hot, reaches only its own socket', (socket, expected) => {
    const s = socketRig();
    s.enable(1).step(configWrite(socket, 0xa4, 3, 1));
    s.write(0xd0024, 1);
    s.step(configWrite(socket, 0xa4, 0, 1));
    s.cardWrite(0x1024, 1);
    expect(s.said('uncaused')).toEqual([expected]);
  });

  it('by GRST# ends a read that was being retried', () => {
    const s = socketRig();
    s.read(0xd0024, 0, 1, RETRY);
    s.reset('pci.grst').wait(2000).cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(UNCAUSED);
  });

  it('from D3hot ends a read that was being retried', () => {
    const s = socketRig();
    s.read(0xd0024, 0, 1, RETRY);
    s.steps(configWrite(0, 0xa4, 3, 1), configWrite(0, 0xa4, 0, 1));
    s.wait(2000).cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(UNCAUSED);
  });
});

describe('when the model starts, or starts afresh', () => {
  const NO_EXCA = { unset: [0x10, 0x14, 0x15, 0x40, 0x08, 0x36, 0x07, 0x06] };
  const loseTrack = (s) => s.line('pci.rst', false, { unknown: true });

  it.each([
    [2500, EXCUSED],
    [2501, []],
  ])('cycles may be left over for 1.5 µs: at %i', (start, expected) => {
    const s = socketRig(NO_EXCA);
    s.cardRead(0x1024, 0, { start });
    expect(s.complaints()).toEqual(expected);
  });

  it('a socket is not judged before software has reached the ExCA registers', () => {
    const s = socketRig(NO_EXCA);
    s.cardRead(0x1024, 0);
    expect(s.complaints()).toEqual([]);
    s.step(excaRead(0, 0x06, 0));
    s.cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(UNCAUSED);
  });

  it('what was on its way is forgotten, and so is whose socket it is', () => {
    const s = socketRig().power();
    s.write(0xd0024, 1);
    loseTrack(s);
    s.cardRead(0x1024, 0);
    s.wait(2000).cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(EXCUSED);
  });

  it('after a cut, cycles may be left over again', () => {
    const s = socketRig().cut();
    s.cardRead(0x1024, 0);
    expect(s.complaints()).toEqual(EXCUSED);
  });
});
