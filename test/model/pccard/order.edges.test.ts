import { describe, expect, it } from 'vitest';
import { configWrite, excaRead, excaWrite, socketWrite } from '../driver.js';
import { ATTRIBUTE, RETRY, socketRig } from './socket.js';

describe('a byte is missing', () => {
  it('once the socket has been idle for over 50 µs since its write', () => {
    const s = socketRig().power();
    s.write(0xd0024, 1);
    s.tick(70_060);
    expect(s.said()).toEqual([]);
    s.tick(70_061);
    expect(s.said()).toEqual(['missing at 20060']);
  });

  it('counting from the end of the last cycle', () => {
    const s = socketRig();
    s.write(0xd0024, 0x0201, 2);
    s.cardWrite(0x1024, 1, { start: 30_000 });
    s.tick(80_200);
    expect(s.said('missing')).toEqual([]);
    s.tick(80_201);
    expect(s.said('missing')).toEqual(['missing at 10060']);
  });

  it('in each access that was lost', () => {
    const s = socketRig().power();
    s.read(0x300, 0, 1, RETRY);
    s.write(0xd0024, 1);
    s.read(0xd0028, 1);
    expect(s.complaints()).toEqual(['missing fails', 'missing fails']);
  });

  it('once a later access reaches the card, and its late cycle is no second fault', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.write(0xd0028, 2);
    s.cardWrite(0x1028, 2);
    expect(s.said('missing')).toEqual(['missing at 10060']);
    s.cardWrite(0x1024, 1);
    expect(s.complaints()).toEqual(['uncaused doubts']);
  });

  it('once a later word of its burst reaches the card', () => {
    const s = socketRig();
    s.transaction('memory-write', 0xd0024, [1, 2]);
    s.cardWrite(0x1028, 2);
    expect(s.said('missing')).toEqual(['missing at 10060']);
  });

  it('if a later write to the same place shows by its data', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.write(0xd0024, 2);
    s.cardWrite(0x1024, 2);
    expect(s.complaints()).toEqual(['missing fails']);
  });

  it('but not if it is odd and in attribute memory', () => {
    const s = socketRig({ attribute: true }).power();
    s.write(0xd0025, 1);
    s.idle();
    expect(s.said()).toEqual([]);
    s.write(0xd0024, 0x0403_0201, 4);
    s.cardWrite(0x1024, 1);
    s.cardWrite(0x1026, 3);
    expect(s.complaints()).toEqual([]);
  });

  it('but only perhaps without both card enables', () => {
    const s = socketRig({ lacks: ['ce1'] }).power();
    s.write(0xd0024, 1);
    expect(s.complaints()).toEqual(['missing doubts']);
  });

  it.each([
    ['a read that has no cycle', (s) => s.read(0xd0024, 1), ['missing at 20060']],
    ['a write that has none', (s) => s.write(0xd0024, 1), []],
    ['a write that has one', (s) => [s.write(0xd0024, 1), s.cardWrite(0x1024, 1)], ['missing passes']],
    ['a write that is overdue', (s) => [s.write(0xd0024, 1), s.wait(60_000)], ['missing at 20060']],
  ])('at the end of the capture only if it was due: %s', (_, act, expected) => {
    const s = socketRig().power();
    act(s);
    expect(s.cut().said('missing')).toEqual(expected);
    expect(s.complaints()).toEqual([]);
  });
});

describe('order', () => {
  it('that is kept excuses nothing', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.write(0xd0028, 2);
    s.cardWrite(0x1024, 1);
    s.cardWrite(0x1028, 2);
    expect(s.said('missing')).toEqual(['missing passes']);
    s.cardWrite(0x1024, 1);
    expect(s.complaints()).toEqual(['uncaused fails']);
  });

  it('forbids a read to pass a write that was posted before it', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.delayedRead(0xd0028, 2, 1, () => s.cardRead(0x1028, 2));
    expect(s.said('missing')).toEqual(['missing at 10060']);
  });

  it.each([
    ['before', (read, write) => [read(), write()]],
    ['after', (read, write) => [write(), read()]],
  ])('lets a read reach the card %s a write that was posted between its attempts', (_, run) => {
    const s = socketRig();
    s.read(0xd0028, 0, 1, RETRY);
    s.write(0xd0024, 1);
    s.delayedRead(0xd0028, 2, 1, () =>
      run(
        () => s.cardRead(0x1028, 2),
        () => s.cardWrite(0x1024, 1),
      ),
    );
    expect(s.complaints()).toEqual([]);
  });

  it('lets a write pass a read that is being retried', () => {
    const s = socketRig();
    s.delayedRead(0xd0028, 2, 1, () => [s.write(0xd0024, 1), s.cardWrite(0x1024, 1), s.cardRead(0x1028, 2)]);
    expect(s.complaints()).toEqual([]);
  });

  it('puts a write that was refused behind one that was taken meanwhile', () => {
    const s = socketRig();
    s.write(0xd0028, 2, 1, RETRY);
    s.write(0xd0024, 1);
    s.write(0xd0028, 2);
    s.cardWrite(0x1024, 1);
    s.cardWrite(0x1028, 2);
    expect(s.complaints()).toEqual([]);
  });

  it('gives wrong data to the completed write, not to one at the same place that is being retried', () => {
    const s = socketRig();
    s.write(0xd0024, 1, 1, RETRY);
    s.write(0xd0024, 2);
    s.cardWrite(0x1024, 3);
    expect(s.findings()[0].message).toContain('expected 0x02');
  });

  it('gives a cycle to the later of two writes if only its space fits', () => {
    const s = socketRig();
    s.write(0xd0024, 1);
    s.exca(0x15, 0x7f);
    s.write(0xd0024, 1);
    s.cardWrite(0x1024, 1, ATTRIBUTE);
    expect(s.complaints()).toEqual(['missing fails']);
  });
});

describe('a write-protected window', () => {
  it.each([
    ['driven', {}, {}, ['write-protect passes']],
    ['not driven', {}, { control: 0x10 }, []],
    ['seen in part', { lacks: ['ce1'] }, {}, []],
  ])('passes if no cycle comes and one would have shown: %s', (_, options, power, expected) => {
    const s = socketRig({ protect: true, ...options }).power(power);
    s.write(0xd0024, 1);
    s.idle();
    expect(s.said()).toEqual(expected);
  });

  it('draws one finding for a write that gets through, whatever else is wrong with it', () => {
    const s = socketRig({ protect: true }).power();
    s.write(0xd0024, 0x0201, 2);
    s.cardWrite(0x1024, 9);
    s.cardWrite(0x1025, 2);
    s.idle();
    expect(s.said('write|space|width|missing')).toEqual(['write-protect at 20160']);
  });

  it('lets reads through', () => {
    const s = socketRig({ protect: true });
    s.delayedRead(0xd0024, 1, 1, () => s.cardRead(0x1024, 1));
    s.read(0xd0024, 1);
    s.idle();
    expect(s.said('write-protect|missing')).toEqual(['missing passes', 'missing at 10680']);
  });

  it.each([
    ['the capture ends', (s) => s.cut()],
    ['power changes', (s) => s.exca(0x02, 0x90)],
  ])('has proved nothing if %s at once', (_, interrupt) => {
    const s = socketRig({ protect: true }).power();
    s.write(0xd0024, 1);
    interrupt(s);
    s.idle();
    expect(s.said()).toEqual([]);
  });

  it.each([
    [0x1024, 'write-protect doubts'],
    [0x1028, 'write-protect passes'],
  ])('is in doubt if a cycle that may have another cause comes at its address: %i', (place, expected) => {
    const s = socketRig({ protect: true });
    s.write(0xd0028, 1, 1, { faulted: true });
    s.write(0xd0024, 1);
    s.cardWrite(place, 1);
    s.idle();
    expect(s.said()).toEqual(['uncaused doubts', expected]);
  });

  it.each([
    [1, []],
    [9, ['write-data fails']],
  ])('is not blamed for a cycle that a write without protection explains: data %i', (data, expected) => {
    const s = socketRig({ protect: true });
    s.write(0xd0024, 1);
    s.exca(0x15, 0x3f);
    s.write(0xd0024, 1, 1, RETRY);
    s.cardWrite(0x1024, data);
    expect(s.complaints()).toEqual(expected);
  });
});

describe('a socket owes its bytes', () => {
  const lost = (s) => {
    s.write(0xd0024, 1);
    return s.complaints().join();
  };
  const [SURELY, PERHAPS] = ['missing fails', 'missing doubts'];
  const card = (type) => ({ card: { type, voltages: null, disputed: false } });

  it.each([
    [{}, SURELY],
    [{ control: 0x10 }, PERHAPS],
    [{ status: 0x0c }, PERHAPS],
    [{ general: 0 }, PERHAPS],
  ])('if COE, CARDPWR and RESET are all set: %j', (power, expected) => {
    expect(lost(socketRig().power(power))).toBe(expected);
  });

  it.each([
    [true, 0x40, PERHAPS],
    [false, 0, SURELY],
  ])('by the RESET pin sooner than by its bit: asserted %s', (asserted, general, expected) => {
    const s = socketRig().power({ general });
    s.line('pccard-a.reset', asserted);
    expect(lost(s)).toBe(expected);
  });

  it.each([
    ['initial', { present: true }, SURELY],
    ['initial', { present: false }, PERHAPS],
    ['identified', card('16-bit'), SURELY],
    ['identified', card('cardbus'), PERHAPS],
  ])('unless the detection pins rule out a 16-bit card: %s %j', (event, more, expected) => {
    const s = socketRig();
    s.detect(event, more);
    expect(lost(s.power())).toBe(expected);
  });

  it('no longer once Vcc has been switched off', () => {
    const s = socketRig().power();
    s.step(socketWrite(0, 0x10, 0));
    expect(lost(s)).toBe(PERHAPS);
  });

  const step = (each) => (s) => s.step(each);

  it.each([
    ['a write of another register', step(excaWrite(0, 0x05, 0)), SURELY],
    ['a read of power control', step(excaRead(0, 0x02, 0)), SURELY],
    ["the other socket's power", (s) => s.enable(1).step(excaWrite(1, 0x02, 0)), SURELY],
    ["the other socket's removal", (s) => s.detect('removal', {}, 'b'), SURELY],
    ['news of the card', (s) => s.detect('identified', card('16-bit')), SURELY],
    ['a write of power control', step(excaWrite(0, 0x02, 0x90)), PERHAPS],
    ['a write of general control', step(excaWrite(0, 0x03, 0x40)), PERHAPS],
    ['a write of socket control', step(socketWrite(0, 0x10, 0x20)), PERHAPS],
    ['a write of the power state', step(configWrite(0, 0xa4, 3, 1)), PERHAPS],
    ['a removal', (s) => [s.exca(0x16, 0), s.detect('removal')], PERHAPS],
    ['SUSPEND#', (s) => s.reset('sideband.suspend'), PERHAPS],
  ])('after a cycle, until power or the card may have gone: %s', (_, act, expected) => {
    const s = socketRig();
    s.write(0xd0020, 1);
    s.cardWrite(0x1020, 1);
    act(s);
    expect(lost(s)).toBe(expected);
  });
});
