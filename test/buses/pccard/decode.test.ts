import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex } from '../../../src/common/text.js';
import { check, decode } from '../../support/run.js';
import { draw, legalScenario, read, write } from './scenarios.js';

const byte = (value) => (value === null ? null : hex(value, 2));
const cyclesIn = async (capture, options = {}) =>
  (await decode(capture, options)).filter((record) => 'space' in record);

test('what is drawn is decoded', async () => {
  await fc.assert(
    fc.asyncProperty(legalScenario, async (scenario) => {
      const { drawing, cycles } = draw(scenario);
      const bus = `pccard-${scenario.socket}`;
      expect(await cyclesIn(drawing)).toMatchObject(
        cycles.map((c) => ({ ...c, bus, address: hex(c.address, 7), even: byte(c.even), odd: byte(c.odd) })),
      );
    }),
    { numRuns: 30 },
  );
});

test('a narrow probe gives a zero-extended address, unknown bytes and remarks', async () => {
  const { drawing } = draw({ steps: [read('common', 0x12346, 0xbeef, { lanes: 'word' })] });
  const remarks = [];
  const narrow = drawing.asWires().only((name) => /^A_([AD][0-7]|CE[12]#|OE#)$/.test(name));
  expect(await cyclesIn(narrow, { onRemark: (text) => remarks.push(text) })).toMatchObject([
    { address: '0x0000046', even: '0xef', odd: '0xxx', assumed: ['space'] },
  ]);
  expect(remarks.join()).toMatch(/up to A7.*REG#/);
});

test('a strobe with no card enable, or an I/O strobe with REG# high, is no cycle', async () => {
  const { drawing, cycles } = draw({ steps: [read('common', 2, 1), read('io', 4, 2), write('common', 6, 3)] });
  drawing.set('A_CE1#', cycles[0].start - 40, 1);
  drawing.set('A_REG#', cycles[1].start - 90, 1);
  expect(await cyclesIn(drawing)).toMatchObject([{ direction: 'write' }]);
});

test('cycles at the edges of a capture are truncated, and an unfinished one has no data', async () => {
  const { drawing, cycles } = draw({ steps: [read('common', 2, 1), read('common', 4, 2)] });
  expect(await cyclesIn(drawing.cut(cycles[0].start + 9, cycles[1].end - 9))).toMatchObject([
    { truncated: true, even: '0x01' },
    { truncated: true, even: '0xxx' },
  ]);
});

test('a read of the CIS names its tuple', async () => {
  const { drawing } = draw({ steps: [{ cis: [0x01, 0x03, 0x63, 0x00, 0xff, 0x21, 0x02, 0x06, 0x00] }] });
  const records = await cyclesIn(drawing);
  expect([records[2].tuple, records[7].tuple]).toEqual([
    expect.stringContaining('DEVICE'),
    expect.stringContaining('FUNCID'),
  ]);
});

test.each([[/./], [/CE1|OE#|_A$/]])('power that goes and comes line by line is no traffic (%s)', async (probes) => {
  const { drawing, end } = draw({ steps: [read('common', 2, 1)] });
  drawing.signals().forEach(({ name, changes }, index) => {
    drawing.set(name, end + 50 * index, 0);
    drawing.set(name, end + 1e6 + 50 * index, changes[0][1]);
  });
  const seen = drawing.only((name) => probes.test(name));
  expect(await cyclesIn(seen)).toHaveLength(1);
  expect((await check(seen)).findings).toEqual([]);
});
