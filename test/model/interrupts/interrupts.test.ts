import { describe, expect, it } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check, decode, ruleOf } from '../../support/run.js';
import { configRead, configWrite, enable, excaWrite, socketRead, socketWrite } from '../driver.js';
import { ALL_SERIAL, ANSWER, ASK, at, board, CLEAR, END, HELD, IO_CARD, SERIAL_IRQ } from './examples.js';

const run = (scenario) => check(drawScenario(scenario).drawing);
const broken = async (options) => (await run(board(options))).findings.map(({ rule }) => rule.replace('model/', ''));

/** A cycle every 3 µs, with the frames `during` low while the request lasts and `idle` low otherwise. */
const cycles = (during, idle = []) =>
  Array.from({ length: 16 }, (_, index) => 9500 + 3000 * index).map((time) => ({
    at: time,
    low: time > ASK && time < CLEAR ? during : idle,
  }));

describe('routing', () => {
  it.each([
    ['A', 0, 0, 17],
    ['B', 0, 0, 18],
    ['B', 0, 1, 17],
    ['A', 2, 0, 19],
    ['B', 3, 0, 17],
  ])('socket %s with SER_STEP %i and INTRTIE %i takes frame %i', async (socket, step, tie, frame) => {
    const options = { mode: ALL_SERIAL, system: (step << 30) | (tie << 29), lines: { [`${socket}_CINT#`]: HELD } };
    expect(await broken({ ...options, cycles: cycles([frame]) })).toEqual([]);
    expect(await broken({ ...options, cycles: cycles([frame + 1]) })).toEqual(['interrupt-misrouted']);
  });

  it('asks for a serial ISA interrupt by leaving its frame high', async () => {
    const options = { mode: SERIAL_IRQ, setup: IO_CARD, lines: { A_READY: HELD } };
    expect(await broken({ ...options, cycles: cycles([], [5]) })).toEqual([]);
    expect(await broken({ ...options, cycles: cycles([5], [5]) })).toEqual(['interrupt-missing']);
  });

  it('expects the chip to start a cycle in quiet mode, but not in continuous mode', async () => {
    const options = (next) => ({ mode: ALL_SERIAL, lines: { 'A_CINT#': HELD }, cycles: [{ at: 10_000, next }] });
    expect(await broken(options('quiet'))).toEqual(['interrupt-missing']);
    expect(await broken(options('continuous'))).toEqual([]);
  });

  it('follows an MFUNC pin', async () => {
    expect(await broken({ setup: IO_CARD, lines: { A_READY: HELD, MFUNC2: ANSWER } })).toEqual([]);
    expect(await broken({ setup: IO_CARD, lines: { A_READY: HELD, MFUNC2: [] } })).toEqual(['interrupt-missing']);
  });

  it('takes a pulse in edge mode', async () => {
    const setup = [...IO_CARD, excaWrite(0, 0x1e, 0)];
    expect(await broken({ setup, lines: { A_READY: HELD, IRQ5: [ASK + 90, ASK + 400] } })).toEqual([]);
    expect(await broken({ setup, lines: { A_READY: HELD, IRQ5: [] } })).toEqual(['interrupt-missing']);
  });

  it('sends an SMI in its own frame', async () => {
    const setup = [socketWrite(0, 0x10, 0), configWrite(0, 0x83, 0x03, 1)];
    const options = { mode: SERIAL_IRQ, setup, later: at(ASK, socketWrite(0, 0x10, 0x30)) };
    expect(await broken({ ...options, cycles: cycles([2]) })).toEqual([]);
    expect(await broken({ ...options, cycles: cycles([]) })).toEqual(['interrupt-missing']);
  });
});

describe('status changes', () => {
  const event = (mask, lines, setup = []) => ({
    setup: [socketWrite(0, 0x00, 0xf), socketWrite(0, 0x04, mask), ...setup],
    later: [...at(ASK, socketWrite(0, 0x0c, 1), socketRead(0, 0x00, 1)), ...at(CLEAR, socketWrite(0, 0x00, 1))],
    lines,
  });
  const answer = [ASK + 200, CLEAR + 200];

  it('interrupt when unmasked', async () => {
    expect(await broken(event(1, { 'INTA#': answer }))).toEqual([]);
    expect(await broken(event(1, { 'INTA#': [] }))).toEqual(['interrupt-missing']);
    expect(await broken(event(0, { 'INTA#': [] }))).toEqual([]);
  });

  it('go to CSCSELECT, unless CSCROUTE governs and says PCI', async () => {
    const toIrq = [excaWrite(0, 0x05, 0x50), excaWrite(0, 0x1e, 0x02), excaWrite(0, 0x03, 0x10)];
    const lines = { 'INTA#': [], IRQ5: answer };
    expect(await broken(event(1, lines, toIrq))).toEqual([]);
    expect(await broken(event(1, lines, [...toIrq, configWrite(0, 0x93, 0x40, 1)]))).toEqual(['interrupt-misrouted']);
  });
});

describe('no finding', () => {
  const unanswered = { 'A_CINT#': HELD, 'INTA#': [] };

  it.each([
    ['for a late interrupt', { lines: { 'A_CINT#': HELD, 'INTA#': [ASK + 9000, CLEAR + 9000] } }],
    ['for one still due at the end', { lines: { 'A_CINT#': [END - 500], 'INTA#': [] } }],
    ["for another device's INTA#", { lines: { 'A_CINT#': [], 'INTA#': HELD } }],
    ['with INTA# on no pin', { setup: [configWrite(0, 0x8c, 0x1000)], lines: unanswered }],
    ['without IO_EN', { setup: [configWrite(0, 0x04, 0x0006, 2)], lines: unanswered }],
    ['in D3hot', { setup: [configWrite(0, 0xa4, 3, 2)], lines: unanswered }],
    ['under SUSPEND#', { lines: { ...unanswered, 'SUSPEND#': [ASK - 1000, CLEAR + 1000] } }],
    ['in an unpowered socket', { setup: [socketWrite(0, 0x10, 0)], lines: unanswered }],
    ["for a memory card's READY", { setup: [excaWrite(0, 0x03, 0x40)], lines: { A_READY: HELD, 'INTA#': [] } }],
  ])('%s', async (_, options) => {
    expect(await broken(options)).toEqual([]);
  });

  it('while the routing is not known', async () => {
    const scenario = { ...board({ lines: unanswered }), pci: { steps: [...enable(0), { idleUntil: END }] } };
    expect((await run(scenario)).findings).toEqual([]);
  });

  it('but no pass either, for an INTA# that stays low', async () => {
    const report = await run(board({ lines: { 'A_CINT#': HELD, 'INTA#': [ASK + 90] } }));
    expect(report.findings).toEqual([]);
    expect(ruleOf(report, 'model/interrupt-stuck').status).toBe('inconclusive');
  });
});

it('finds an IFG that will not clear', async () => {
  const later = (value) => at(45_000, configWrite(0, 0x91, 1, 1), configRead(0, 0x91, value, 1));
  expect(await broken({ lines: { 'A_CINT#': HELD }, later: later(0) })).toEqual([]);
  expect(await broken({ lines: { 'A_CINT#': HELD }, later: later(1) })).toEqual(['interrupt-flag']);
});

it.each(['INTA#', 'MFUNC0'])('links an interrupt on %s to its origin', async (pin) => {
  const records = await decode(drawScenario(board({ lines: { 'A_CINT#': HELD, [pin]: ANSWER } })).drawing);
  expect(records.filter(({ interrupt }) => interrupt)).toMatchObject([
    { start: ANSWER[0], origin: { bus: 'sideband', start: ASK }, interrupt: { socket: 'a', kind: 'functional' } },
  ]);
});
