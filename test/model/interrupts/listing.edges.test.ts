import { describe, expect, it } from 'vitest';
import { socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, MS, CINT, INTA, INTB, IRQ5, IRQSER, STSCHG, DETECT_PINS, EMPTY } = bench;
const { at, cycle, insert, on, off, play, tick } = bench;

/** What the listing says of an interrupt under the last event. */
function notesOn(options, before, last) {
  const record = last(play({ annotate: true, ...options }, before));
  return (record.annotations ?? []).filter(({ fields }) => !fields.routed);
}
const origins = (...given) => notesOn(...given).map(({ fields }) => fields.origin);

describe('an asserted output in a listing', () => {
  const asks = on(CINT, ASK);
  const CARD = [{ bus: 'sideband', start: ASK }];

  it('names its source and when that asked', () => {
    expect(notesOn({ lines: ['cardbus-b.int', INTB] }, on('cardbus-b.int', ASK), on(INTB, 10_100))).toEqual([
      {
        lines: [expect.stringMatching(/^INTB#: socket B's functional interrupt, requested at 10/)],
        fields: { origin: CARD[0], interrupt: { socket: 'b', kind: 'functional' } },
      },
    ]);
  });

  it('says nothing without a request, or if nothing is listed', () => {
    expect(notesOn({ lines: [CINT, INTA] }, [], on(INTA, 10_100))).toEqual([]);
    expect(notesOn({ lines: [CINT, INTA], annotate: false }, asks, on(INTA, 10_100))).toEqual([]);
  });

  it('is annotated on the multifunction pin that carries it', () => {
    const pin = 'sideband.mfunc0';
    const board = play({ annotate: true, lines: [CINT], roles: [pin] }, on(pin, 100, { initial: true }), asks);
    expect(off(pin, 10_100)(board).annotations.map(({ fields }) => Object.keys(fields))).toEqual([
      ['routed'],
      ['origin', 'interrupt'],
    ]);
  });

  it('is annotated for each frame of a cycle', () => {
    const options = { a: bench.ALL_SERIAL, lines: [CINT, 'cardbus-b.int', IRQSER] };
    const both = [cycle(5000), asks, on('cardbus-b.int', 10_100)];
    expect(origins(options, both, cycle(11_000, [17, 18]))).toEqual([...CARD, { bus: 'sideband', start: 10_100 }]);
  });

  it('is put down to a source that is certainly routed there, before one that may be', () => {
    const options = { a: { INTR: 1, INTSELECT: UNKNOWN, CSTSMASK: 1, CSCSELECT: 5 }, lines: [CINT, STSCHG, IRQ5] };
    expect(origins(options, asks, on(IRQ5, 11_000))).toEqual(CARD);
    expect(origins(options, [asks, on(STSCHG, 10_500)], on(IRQ5, 11_000))).toEqual([
      { bus: 'sideband', start: 10_500 },
    ]);
  });

  it('goes back to the write that forced a flag', () => {
    const forced = at(ASK, socketWrite(0, 0x0c, 2));
    expect(origins({ a: { CDMASK: 3 }, lines: [INTA] }, forced, on(INTA, 11_000))).toEqual([
      { bus: 'pci', start: ASK },
    ]);
  });

  it('goes back to the insertion of a card, though its flag comes due later', () => {
    const options = { a: { CDMASK: 3 }, lines: [INTA], roles: DETECT_PINS };
    const inserted = [EMPTY, insert(ASK, 'cardbus', MS), tick(2 * MS)];
    expect(origins(options, inserted, on(INTA, 3 * MS))).toEqual([{ bus: 'socket-a', start: ASK }]);
  });

  it.each([
    ['PWREVENT', { PWRMASK: 1, PWREVENT: 1 }, [bench.socketEvent(200, 'initial', { present: true })]],
    ['a card-detect flag with no pins to show why', { CDMASK: 3, CD1EVENT: 1 }, []],
  ])('has no origin for %s that comes due with time', (_, a, before) => {
    const events = [before, off('pci.clk', 5000), on('pci.clk', ASK)];
    expect(notesOn({ a, lines: [INTA] }, events, on(INTA, 11_000))).toEqual([]);
  });
});
