import { describe, expect, it } from 'vitest';
import { BUSES } from '../../src/buses/buses.js';
import { CONNECTOR } from '../../src/wiring/connector.js';
import { wire } from '../../src/wiring/wiring.js';

/** Channels are written `scope.leaf[left:right]`, with commas between. */
function wired(list, map = {}) {
  const channels = list.split(', ').map((text, net) => {
    const [, name, left = 0, right = 0] = /^(.*?)(?:\[(\d+):(\d+)\])?$/.exec(text);
    const dot = name.lastIndexOf('.');
    const place = { name, scope: name.slice(0, Math.max(dot, 0)), leaf: name.slice(dot + 1) };
    return { ...place, kind: 'logic', width: Math.abs(left - right) + 1, left: +left, right: +right, net };
  });
  const pinouts = BUSES.map(({ pinout }) => pinout);
  const wiring = wire(channels, pinouts, { file: 'f.vcd', map, remark: () => {} });
  const named = wiring.buses.filter(({ implied }) => !implied).map(({ pinout }) => pinout.bus);
  return { ...wiring, named, bus: (name) => wiring.buses.find(({ pinout }) => pinout.bus === name) };
}

const run = (stem, first, count) => Array.from({ length: count }, (_, index) => `${stem}${first + index}`).join(', ');

describe('the sockets', () => {
  it.each([
    ['ce1_n, oe_n, a[14:0]', 'pccard-a.a', 'a'],
    ['A_CE1#, A_OE#, A_A[25:0], B_A[25:0]', 'pccard-a.a', 'A_A'],
    ['B_CE1#, B_OE#, A_A12, B_A12', 'pccard-b.a', 'B_A12'],
    ['tb.socket_b.ce1, tb.socket_b.oe', 'pccard-b.oe', 'tb.socket_b.oe'],
    ['CE1, OE, WP(IOIS16#)', 'pccard-a.iois16', 'WP(IOIS16#)'],
    ['A_CE1#, A_OE#, A_BVD1(STSCHG/RI)', 'pccard-a.bvd1', 'A_BVD1(STSCHG/RI)'],
    ['B_CE1#, B_OE#, B_READY/IREQ#', 'pccard-b.ready', 'B_READY/IREQ#'],
    ['A_CCD1#//A_CD1#, A_CCD2#//A_CD2#', 'socket-a.cd2', 'A_CCD2#//A_CD2#'],
    ['pin 7, pin 9, pin 15, pin 61', 'pccard-a.reg', 'pin 61'],
    ['P19, P20, P54, P53', 'cardbus-a.clk', 'P19'],
    ['B_PIN36, B_PIN67', 'socket-b.cd1', 'B_PIN36'],
    ['PIN[68:1]', 'cardbus-a.frame', 'PIN'],
    ['PCLK, FRAME#, IRDY#, CLOCK, DATA, LATCH, RESET_n', 'p2c.reset', 'RESET_n'],
    ['CE1, OE, RESET, CLOCK, DATA, LATCH, RESET_n', 'pccard-a.reset', 'RESET'],
    ['SUSPEND#, CLOCK, DATA, LATCH, RESET_n', 'p2c.reset', 'RESET_n'],
    ['PCLK, PRST_n, IRQSER', 'pci.rst', 'PRST_n'],
  ])('among %s, gives %s to %s', (list, role, channel) => expect(wired(list).roles[role]).toBe(channel));

  it.each([run('D', 0, 8), run('P', 1, 16), run('pin ', 0, 64), 'P7, P9', 'A_CE1#, B_OE#', 'B_CFRAME#, CIRDY#'])(
    'finds no bus in %s',
    (list) => expect(wired(list).named).toEqual([]),
  );

  it("does not take an analyzer's remaining labels for data", () => {
    const { roles } = wired(run('D', 0, 8), { 'pccard-a.ce1': 'D0', 'pccard-a.oe': 'D1' });
    expect(roles['pccard-a.d']).toBeUndefined();
  });

  it('feeds both meanings from one mapped channel, unless a role is emptied', () => {
    const map = { 'cardbus-b.frame': 'x', 'cardbus-b.irdy': 'y', 'cardbus-b.ad': 'p', 'cardbus-b.cbe': 'q' };
    const { named, bus } = wired('x, y, p[31:0], q[3:0]', { ...map, 'pccard-b.iord': 'none' });
    expect(named).toEqual(['cardbus-b']);
    expect(bus('pccard-b').captured('d')).toBe(0xbffb);
    expect([bus('pccard-b').has('oe'), bus('pccard-b').has('iord')]).toEqual([true, false]);
  });

  it("pairs CAD0 to CAD31 with the data manual's 16-bit pins", () => {
    const partner = (bit) => CONNECTOR.find(({ names }) => names.cardbus[0] === `CAD${bit}`).names.pccard[0];
    expect(Array.from({ length: 32 }, (_, bit) => partner(bit)).join(' ')).toBe(
      'D3 D4 D11 D5 D12 D6 D13 D7 D15 A10 CE2# OE# A11 IORD# A9 IOWR# A17 A24 A7 A25 A6 A5 A4 A3 A2 A1 A0 D0 D8 D1 D9 D10',
    );
  });
});
