import { describe, expect, it } from 'vitest';
import { configWrite, socketWrite } from '../driver.js';
import * as bench from './bench.js';

const { UNKNOWN, ASK, CLEAR, CINT, INTA, INTB, IRQ2, IRQ5, IRQ9, IRQSER, ON_IRQ5, CAME, HELD } = bench;
const { at, cycle, end, faults, findings, on, off, outcome, pulse } = bench;

const NOWHERE = 'no output';
const CINT_B = 'cardbus-b.int';
const OUTPUTS = [INTA, INTB, IRQ2, IRQ5, IRQ9, IRQSER];
const SMI = [bench.NO_SMI, at(ASK, socketWrite(0, 0x10, 0x30))];
const frames = (...names) => names.map((name) => `IRQSER's ${name} frame`).join(' or ');

/** Where a request is missed while every output stays idle. */
function destination(settings, request) {
  const options = { ...settings, lines: [CINT, CINT_B, ...OUTPUTS] };
  const found = findings(options, cycle(5000), request, cycle(20_000), end());
  return found.map(({ message }) => message.split(' never reached ')[1]).join() || NOWHERE;
}

describe("a card's interrupt", () => {
  it.each([
    [{}, 'INTA#'],
    [{ INTMODE: 0 }, 'INTA#'],
    [{ INTMODE: 2 }, 'INTA#'],
    [{ INTMODE: 3 }, frames('INTA#')],
    [{ INTMODE: 3, SER_STEP: 1 }, frames('INTB#')],
    [{ INTMODE: 3, SER_STEP: 3 }, frames('INTD#')],
    [{ INTMODE: 3, SER_STEP: UNKNOWN }, frames('INTA#', 'INTB#', 'INTC#', 'INTD#')],
    [{ INTMODE: UNKNOWN }, `INTA# or ${frames('INTA#')}`],
    [{ INTSELECT: 5 }, 'INTA#'],
    [ON_IRQ5, 'IRQ5'],
    [{ INTR: UNKNOWN, INTSELECT: 9 }, 'INTA# or IRQ9'],
    [{ ...ON_IRQ5, INTMODE: 2 }, frames('IRQ5')],
    [{ INTR: 1, INTSELECT: 3, INTMODE: 3 }, frames('IRQ3')],
    [{ INTR: 1, INTSELECT: 15, INTMODE: 2 }, frames('IRQ15')],
    [{ ...ON_IRQ5, INTMODE: 0 }, NOWHERE],
    [{ ...ON_IRQ5, INTMODE: UNKNOWN }, NOWHERE],
    [{ INTR: 1, INTSELECT: 0 }, NOWHERE],
    [{ INTR: 1, INTSELECT: 1 }, NOWHERE],
    [{ INTR: 1, INTSELECT: 2 }, NOWHERE],
    [{ INTR: 1, INTSELECT: UNKNOWN }, NOWHERE],
  ])('in socket A with %j is due on %s', (a, due) => expect(destination({ a }, on(CINT, ASK))).toBe(due));

  it.each([
    [{}, 'INTB#'],
    [{ INTRTIE: 1 }, 'INTA#'],
    [{ INTRTIE: UNKNOWN }, 'INTB# or INTA#'],
    [{ INTMODE: 3 }, frames('INTB#')],
    [{ INTMODE: 3, SER_STEP: 2 }, frames('INTD#')],
    [{ INTMODE: 3, SER_STEP: 3 }, frames('INTA#')],
    [{ INTMODE: 3, SER_STEP: 2, INTRTIE: 1 }, frames('INTC#')],
    [{ INTR: 1, INTSELECT: 9 }, 'IRQ9'],
  ])('in socket B with %j is due on %s', (b, due) => expect(destination({ b }, on(CINT_B, ASK))).toBe(due));

  it.each([
    [{ MFUNC0: 0 }, NOWHERE],
    [{ MFUNC0: UNKNOWN }, 'INTA#'],
    [{ MFUNC0: 0, MFUNC1: UNKNOWN, MFUNC3: UNKNOWN }, NOWHERE],
    [{ INTMODE: 3, MFUNC3: 0 }, NOWHERE],
    [{ INTMODE: 3, MFUNC3: UNKNOWN }, frames('INTA#')],
    [{ ...ON_IRQ5, MFUNC2: 0 }, NOWHERE],
    [{ ...ON_IRQ5, MFUNC2: UNKNOWN }, NOWHERE],
    [{ ...ON_IRQ5, MFUNC2: 0, MFUNC0: 5 }, 'IRQ5'],
  ])('needs a multifunction pin: with %j it is due on %s', (a, due) => {
    expect(destination({ a }, on(CINT, ASK))).toBe(due);
  });

  it('is taken to be wired to a channel named INTB# while the routing of MFUNC1 is not known', () => {
    const options = { b: { MFUNC1: UNKNOWN }, lines: [CINT_B, INTB] };
    expect(findings(options, on(CINT_B, ASK), end())).toMatchObject([
      {
        message: "PCI1520: socket B's functional interrupt never reached INTB#",
        notes: expect.arrayContaining([
          'the multifunction routing is not known: the channel is taken to be wired to the chip',
        ]),
      },
    ]);
  });
});

describe('a status change', () => {
  it.each([
    [{}, 'INTA#'],
    [{ CSCSELECT: 9 }, 'IRQ9'],
    [{ CSCSELECT: 9, CSCROUTE: 1 }, 'IRQ9'],
    [{ CSCSELECT: 9, CSCROUTE: 1, CSC: 0 }, 'INTA#'],
    [{ CSCSELECT: 9, CSC: 0, INTSELECT: 5 }, 'IRQ9'],
    [{ CSCSELECT: 9, CSC: 0 }, 'IRQ9 or INTA#'],
    [{ CSCSELECT: 0, CSC: 0, INTSELECT: 5 }, NOWHERE],
    [{ CSCSELECT: 9, CSCROUTE: 1, CSC: UNKNOWN }, 'INTA# or IRQ9'],
    [{ CSCSELECT: UNKNOWN }, NOWHERE],
    [ON_IRQ5, 'INTA#'],
  ])('with %j is due on %s', (a, due) => {
    expect(destination({ a: { CSTSMASK: 1, ...a } }, at(ASK, socketWrite(0, 0x0c, 1)))).toBe(due);
  });
});

describe('an SMI', () => {
  it.each([
    [{}, 'IRQ2'],
    [{ INTMODE: 2 }, frames('SMI#')],
    [{ INTMODE: 0 }, NOWHERE],
    [{ SMIROUTE: 1 }, 'INTA#'],
    [{ SMIROUTE: 1, CSCSELECT: 9 }, 'IRQ9'],
    [{ SMIROUTE: UNKNOWN }, 'IRQ2 or INTA#'],
  ])('with %j is due on %s', (a, due) => {
    expect(destination({ a: { SMIENB: 1, ...a } }, SMI)).toBe(due);
  });
});

describe('a pulse', () => {
  const [ENOUGH, TOO_SHORT] = [[], ['dropped at 12000']];
  const card = on(CINT, ASK);
  const event = at(ASK, socketWrite(0, 0x0c, 1));

  it.each([
    ['in level mode', { a: ON_IRQ5 }, card, TOO_SHORT],
    ['in edge mode', { a: { ...ON_IRQ5, INTMODEA: 0 } }, card, ENOUGH],
    ['in an unknown mode', { a: { ...ON_IRQ5, INTMODEA: UNKNOWN } }, card, ENOUGH],
    ['if only socket B is in edge mode', { a: { ...ON_IRQ5, INTMODEB: 0 } }, card, TOO_SHORT],
    ["for socket B's card in edge mode", { b: { ...ON_IRQ5, INTMODEB: 0 } }, on(CINT_B, ASK), ENOUGH],
    ['for a status change in level mode', { a: { CSTSMASK: 1, CSCSELECT: 5 } }, event, TOO_SHORT],
    ['for a status change in edge mode', { a: { CSTSMASK: 1, CSCSELECT: 5, CSCMODE: 0 } }, event, ENOUGH],
    ['for an SMI', { a: { SMIENB: 1, SMIROUTE: 1, CSCSELECT: 5 } }, SMI, ENOUGH],
  ])('is enough or not %s', (_, settings, request, expected) => {
    const options = { ...settings, lines: [CINT, CINT_B, IRQ5] };
    expect(faults(options, request, pulse(IRQ5, 11_000, 12_000), end())).toEqual(expected);
  });
});

describe('a change of routing under a request', () => {
  const lines = [CINT, INTA, IRQ5];
  const toIrq = (time, more?) => at(time, configWrite(0, 0x3e, 0x80, 1), more);
  const answered = [on(CINT, ASK), on(INTA, 10_100)];

  it('moves the interrupt to the new output', () => {
    const moved = [answered, toIrq(20_000), off(INTA, 20_100)];
    expect(faults({ a: { INTSELECT: 5 }, lines }, moved, on(IRQ5, 20_100), end())).toEqual([]);
    expect(faults({ a: { INTSELECT: 5 }, lines }, moved, end())).toEqual(['missing at 20000']);
  });

  it('is owed no edge for a request that began before it', () => {
    expect(outcome({ a: { INTSELECT: 5, INTMODEA: 0 }, lines }, answered, toIrq(20_000), end())).toEqual(HELD);
  });

  it('lets another output do, if the new routing is not known', () => {
    const moved = [answered, toIrq(20_000, bench.GARBLED), off(INTA, 20_100), on(IRQ5, 20_100)];
    expect(faults({ a: { INTSELECT: 5 }, lines }, moved, end())).toEqual([]);
  });

  it('lets go of one of two outputs that were possible', () => {
    const options = { a: { INTR: UNKNOWN, INTSELECT: 5 }, lines };
    const found = findings(options, answered, toIrq(20_000), off(INTA, 20_100), end());
    expect(found).toMatchObject([{ message: expect.stringMatching(/never reached IRQ5$/) }]);
  });

  it('notices that one of two possible outputs has become another', () => {
    const options = { a: { INTR: UNKNOWN, INTSELECT: 5 }, lines: [...lines, IRQ9] };
    const moved = [on(CINT, ASK), on(IRQ5, 10_100), at(20_000, bench.selectIrq(9)), off(IRQ5, 20_100)];
    expect(faults(options, moved, on(IRQ9, 20_100), end())).toEqual([]);
  });

  it('ends what is owed when the pin is taken away', () => {
    const taken = at(20_000, configWrite(0, 0x8c, 0x20, 1));
    expect(outcome({ lines }, answered, taken, off(INTA, 20_100), end())).toEqual(HELD);
  });

  it('ends what is owed when level mode does', () => {
    const events = [on(CINT, ASK), on(IRQ5, 10_100), at(20_000, bench.EDGE_MODE), off(IRQ5, 20_100), end()];
    expect(faults({ a: ON_IRQ5, lines }, events)).toEqual([]);
  });

  it('is not made by a write that leaves the routing as it was', () => {
    expect(outcome({ lines }, answered, at(20_000, configWrite(0, 0x0c, 8, 1)), end())).toEqual(HELD);
  });
});

describe('where several outputs would do', () => {
  const options = { a: { INTR: UNKNOWN, INTSELECT: 5 }, lines: [CINT, INTA, IRQ5] };

  it.each([INTA, IRQ5])('%s answers, without proving the routing', (output) => {
    const heard = outcome(options, on(CINT, ASK), on(output, 10_100), off(CINT, CLEAR));
    expect(heard.filter((text) => text !== 'unexpected passes')).toEqual(['missing passes', 'dropped passes']);
  });

  it('one that is asserted already answers', () => {
    expect(outcome(options, on(INTA, 5000), on(CINT, ASK))).toEqual(['missing passes']);
  });

  it('nothing is missed unless all were captured', () => {
    expect(outcome({ ...options, lines: [CINT, INTA] }, on(CINT, ASK), end())).toEqual([]);
  });
});

describe('an output on a multifunction pin', () => {
  const MFUNC2 = 'sideband.mfunc2';
  const options = { a: ON_IRQ5, lines: [CINT, MFUNC2] };

  it('is followed', () => {
    expect(outcome(options, on(CINT, ASK), on(MFUNC2, 10_100))).toEqual(['unexpected passes', ...CAME]);
    expect(outcome(options, on(CINT, ASK), end())).toEqual(['missing at 10000']);
  });

  it('is not judged if no output was captured at all', () => {
    expect(outcome({ a: ON_IRQ5, lines: [CINT] }, pulse(CINT, ASK, CLEAR), end())).toEqual([]);
  });
});
