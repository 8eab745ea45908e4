import { describe, expect, it } from 'vitest';
import { carries, functionOf, pinRoutedTo, standIn } from '../../../src/model/multifunction.js';
import { configRead, configWrite } from '../driver.js';
import { flawed, go, line, listen, play, send, serialTransfer } from './play.js';

/** Codes by pin; the others get 0. */
const route = (codes) =>
  configWrite(
    0,
    0x8c,
    Object.entries(codes).reduce((word, [pin, code]) => word | (code << (4 * Number(pin))), 0),
  );
const pins = (...numbers) => ({ roles: numbers.map((pin) => `sideband.mfunc${pin}`) });
const level = (pin, high, fields?) => line(`sideband.mfunc${pin}`, high === 1, fields);
const TRANSFER = serialTransfer({ address: 0x51 });
const detected = (bit) => configRead(0, 0xb3, bit << 3, 1);
const [INTX, IRQ3, GPE] = [2, 3, 0xe];

describe("a pin's function", () => {
  const irqs = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => `IRQ${first + index}`).join(' ');

  it.each([
    [0, `GPI0 GPO0 INTA# ${irqs(3, 5)} ZVSTAT ZVSEL0# CAUDPWM ${irqs(9, 11)} LEDA1 LEDA2 GPE# IRQ15`],
    [1, `GPI1 GPO1 INTB# ${irqs(3, 5)} ZVSTAT ZVSEL0# CAUDPWM ${irqs(9, 11)} LEDA1 LEDA2 GPE# IRQ15`],
    [2, `GPI2 GPO2 ? ${irqs(3, 5)} ZVSTAT ZVSEL0# CAUDPWM IRQ9 IRQ10 ? RI_OUT# LEDA2 GPE# IRQ7`],
    [3, `? IRQSER ${irqs(2, 15)}`],
    [4, `GPI3 GPO3 LOCK# ${irqs(3, 5)} ZVSTAT ZVSEL1# CAUDPWM IRQ9 IRQ10 ? RI_OUT# LED_SKT GPE# IRQ15`],
    [5, 'GPI4 GPO4 ? IRQ3 IRQ4 ? ZVSTAT ZVSEL1# CAUDPWM ? IRQ10 IRQ11 LEDA1 LED_SKT GPE# IRQ15'],
    [6, `? CLKRUN# ${irqs(2, 15)}`],
  ])('goes by the code of MFUNC%i', (pin, labels) => {
    const bench = play([]);
    const label = (_, code) => functionOf(go(bench, route({ [pin]: code })).chip, pin)?.label ?? '?';
    expect(functionOf(bench.chip, pin)).toBeUndefined();
    expect(Array.from({ length: 16 }, label).join(' ')).toBe(labels);
  });

  const [CODED, SERIAL] = ['INTB# pci.intb, LOCK# pci.lock', 'SDA serial.sda, SCL serial.scl'];

  it.each([
    ['nothing shows a serial bus', [], CODED],
    ['SBDETECT is set', [detected(1)], SERIAL],
    ['a transfer was seen', [TRANSFER], SERIAL],
    ['SBDETECT is clear, whatever was seen', [TRANSFER, detected(0)], CODED],
  ])('on MFUNC1 and MFUNC4, where %s', (_, steps, expected) => {
    const { chip } = play([route({ 0: INTX, 1: INTX, 4: 2 }), ...steps]);
    const shown = [0, 1, 4].map((pin) => functionOf(chip, pin)).map(({ label, role }) => `${label} ${role}`);
    expect(shown.join(', ')).toBe(`INTA# pci.inta, ${expected}`);
  });

  it('is looked up by role, as the routing and the serial bus change', () => {
    const bench = play([]);
    const after = (...steps) => {
      go(bench, steps);
      return ['pci.inta', 'pci.intb', 'irqser.line'].map((role) => pinRoutedTo(bench.chip, role));
    };
    expect(after()).toEqual([undefined, undefined, undefined]);
    expect(after(route({ 0: INTX, 1: INTX, 3: 1 }))).toEqual([0, 1, 3]);
    expect(after(TRANSFER)).toEqual([0, undefined, 3]);
  });

  it.each([
    ['the first captured pin that has it', pins(2, 4), 'sideband.gpe', 2, true],
    ['no pin if none is captured', pins(5), 'sideband.gpe', undefined, false],
    [
      'no pin if it has its own channel',
      { roles: ['sideband.mfunc2', 'sideband.gpe'] },
      'sideband.gpe',
      undefined,
      true,
    ],
    ['no pin if a decoder reads it', pins(3), 'irqser.line', undefined, false],
  ])('makes a signal of %s', (_, options, role, pin, carried) => {
    const { chip } = play([route({ 0: GPE, 2: GPE, 3: 1, 4: GPE })], options);
    expect([standIn(chip, role), carries(chip, role)]).toEqual([pin, carried]);
  });
});

describe('a captured pin', () => {
  function derived(steps, options = pins(0, 1)) {
    const bench = play([], options);
    const { records } = listen(bench);
    go(bench, steps);
    return records.filter(({ unlisted }) => unlisted);
  }
  const inWords = ({ label, asserted, initial, unknown }) =>
    `${label} ${unknown ?? (asserted ? 'on' : 'off')}${initial ? ' at first' : ''}`;
  const INTA = route({ 0: INTX });
  const lost = (unknown) => level(0, 0, { unknown });

  it('gives events under its role, from the end of the write that routes it', () => {
    expect(derived([level(0, 0), flawed(INTA, { start: 9000 }), level(0, 1, { start: 9500 })])).toMatchObject([
      { kind: 'line', bus: 'sideband', role: 'pci.inta', start: 9060, end: 9060, high: false, asserted: true },
      { kind: 'line', role: 'pci.inta', start: 9500, high: true, asserted: false },
    ]);
  });

  it.each([
    ['says nothing unrouted', [level(0, 0), level(0, 1)], []],
    ['says nothing unseen', [INTA, route({ 0: GPE })], []],
    ['follows an active-low role', [INTA, level(0, 1), level(0, 0)], ['INTA# off at first', 'INTA# on']],
    ['follows an active-high role', [route({ 0: IRQ3 }), level(0, 1), level(0, 0)], ['IRQ3 on at first', 'IRQ3 off']],
    ['is told from its neighbour', [route({ 1: INTX }), level(1, 0)], ['INTB# on at first']],
    ['does not repeat itself', [INTA, level(0, 0), level(0, 0), route({ 0: INTX, 2: GPE })], ['INTA# on at first']],
    ['is pulled up if it is active low', [INTA, level(0, 0), lost('floating')], ['INTA# on at first', 'INTA# off']],
    ['floats otherwise', [route({ 0: IRQ3 }), level(0, 0), lost('floating')], ['IRQ3 off at first', 'IRQ3 floating']],
    [
      'is lost once, and found again',
      [INTA, level(0, 0), lost('undefined'), lost('toggling'), level(0, 0)],
      ['INTA# on at first', 'INTA# undefined', 'INTA# on at first'],
    ],
    [
      'gives up a role before another pin takes it',
      [level(0, 0), level(1, 0), route({ 0: IRQ3, 1: GPE }), route({ 0: GPE, 1: IRQ3 })],
      [
        'IRQ3 off at first',
        'GPE# on at first',
        'IRQ3 undefined',
        'GPE# undefined',
        'GPE# on at first',
        'IRQ3 off at first',
      ],
    ],
    ['leaves a role to an earlier pin', [route({ 0: GPE, 1: GPE }), level(1, 0), level(0, 1)], ['GPE# off at first']],
    [
      'loses its role to the serial bus',
      [route({ 1: INTX }), level(1, 0), TRANSFER],
      ['INTB# on at first', 'INTB# undefined'],
    ],
    [
      'has no level in a burst',
      [INTA, level(0, 0), send({ kind: 'burst', bus: 'sideband', role: 'sideband.mfunc0' })],
      ['INTA# on at first'],
    ],
    ['ignores other records', [INTA, line('pci.pme', true), send({ kind: 'capture-end', bus: 'sideband' })], []],
  ])('%s', (_, steps, events) => expect(derived(steps).map(inWords)).toEqual(events));

  const routed = (signal, role, state = '', more = {}) => [
    { lines: [`routed as ${signal}${state}`], fields: { routed: { signal, role, ...more } } },
  ];

  it.each([
    [0, GPE, { high: false }, routed('GPE#', 'sideband.gpe', ', asserted', { asserted: true })],
    [0, IRQ3, { high: false }, routed('IRQ3', 'sideband.irq3', ', released', { asserted: false })],
    [0, GPE, { unknown: 'undefined' }, routed('GPE#', 'sideband.gpe')],
    [0, GPE, { kind: 'burst' }, routed('GPE#', 'sideband.gpe')],
    [0, 1, {}, routed('GPO0', 'sideband.gpo0')],
    [3, 1, {}, routed('IRQSER', 'irqser.line')],
    [3, 0, {}, undefined],
  ])('MFUNC%i with code %i is annotated: %j', (pin, code, fields, annotations) => {
    const noted = (annotate) =>
      play([route({ [pin]: code })], { ...pins(pin), annotate }).line(`sideband.mfunc${pin}`, true, fields).annotations;
    expect([noted(true), noted(false)]).toStrictEqual([annotations, undefined]);
  });
});
