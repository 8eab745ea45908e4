import { describe, expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check, decode } from '../../support/run.js';
import { configRead, configWrite } from '../driver.js';
import { BOOT_OPTIONS, board, booted, IMAGE, load, pause, READ, request, status, WRITE } from './examples.js';

const run = (scenario) => check(drawScenario(scenario).drawing, BOOT_OPTIONS);
const broken = async (scenario) => (await run(scenario)).findings.map(({ rule }) => rule);

describe('a transfer that software starts', () => {
  const done = (value) => [...pause(1e6), status(value)];

  test('leaves out the word address under PROT_SEL', async () => {
    const steps = [...request({ quick: true }), ...done(0x88)];
    expect(await broken(board(steps, [{ address: 0x51, data: [0x5a] }]))).toEqual([]);
    expect(await broken(board(steps, [WRITE]))).toEqual(['model/serial-transfer']);
  });

  test("may wait for another master's, whose missing acknowledge is not the chip's", async () => {
    expect(await broken(board([...request(), ...done(0x08)], [{ address: 0x2c, ack: false }, WRITE]))).toEqual([]);
  });

  test('is judged without a poll, but not while it is still due', async () => {
    expect(await broken(board(request(), [{ ...WRITE, address: 0x53 }]))).toEqual(['model/serial-transfer']);
    expect(await broken(board([...request(), ...pause(1e6)], []))).toEqual([]);
    expect(await broken(board([...request(), ...pause(11e6)], []))).toEqual(['model/serial-missing']);
  });

  test('must not leave REQBUSY or REQ_ERR set', async () => {
    expect(await broken(board([...request(), ...done(0x28), status(0x28)], [WRITE]))).toEqual(['model/serial-busy']);
    expect(await broken(board([...request(), ...done(0x0a)], [WRITE]))).toEqual(['model/serial-acknowledge']);
  });

  test('may give stale data while it runs', async () => {
    const steps = [...request({ read: true }), ...pause(300e3), configRead(0, 0xb0, 0x28a3_105a)];
    expect(await broken(board(steps, READ))).toEqual([]);
  });

  test('may have any outcome if the wires were not captured', async () => {
    const steps = [...request({ read: true }), status(0x28), ...done(0x0a), configRead(0, 0xb0, 0x77, 1)];
    expect(await broken({ pci: { steps } })).toEqual([]);
  });

  test('is linked to the write to B2h', async () => {
    const records = await decode(drawScenario(board(request(), [WRITE])).drawing);
    expect(records.at(-1).origin).toEqual({ bus: 'pci', start: records.at(-2).start });
  });
});

describe('the EEPROM load', () => {
  test('gives the registers their values', async () => {
    const reads = [configRead(0, 0x40, 0x1027_1025), configRead(1, 0x44, 0x3e1), configRead(0, 0x8c, 0x0100_1022)];
    expect(await broken(booted(load(IMAGE), ...reads, configRead(0, 0x90, 0x6064_00c0), status(0x08)))).toEqual([]);
    const { findings } = await run(booted(load(IMAGE), configRead(0, 0x40, 0x1026_1025)));
    expect(findings).toMatchObject([{ rule: 'model/read-back-unconfirmed' }]);
    expect(findings[0].notes[0]).toContain('the EEPROM load, whose byte 04h was 0x27');
  });

  test('yields to a later write', async () => {
    expect(await broken(booted(load(IMAGE), configWrite(0, 0x44, 0x3e2), configRead(0, 0x44, 0x3e3)))).toEqual([]);
  });

  test('loads nothing from a blank EEPROM', async () => {
    const blank = load([0xff, 0xff, 0xff]);
    expect(await broken(booted(blank, configRead(0, 0x40, 0)))).toEqual([]);
    expect(await broken(booted(blank, configRead(0, 0x40, 0xffff)))).toEqual(['model/read-back-unconfirmed']);
  });

  test('ends ROMBUSY', async () => {
    expect(await broken(booted(load(IMAGE), status(0x18)))).toEqual(['model/eeprom-status']);
  });
});
