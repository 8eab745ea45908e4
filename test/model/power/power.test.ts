import { expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { decode } from '../../support/run.js';
import { configWrite, enable, excaWrite, socketRead, socketWrite } from '../driver.js';
import { board, examples, LONG_WAIT, US, until, word } from './examples.js';
import { broken } from './verdicts.js';

const [V3, V5] = [{ vcc: '3.3V' }, { vcc: '5V' }];
const slLayout = (excaPower) => [configWrite(0, 0x80, 0x40 | (excaPower << 2), 1), excaWrite(0, 0x00, 0x82)];

test.each([
  ['Vpp 12 V', [socketWrite(0, 0x10, 0x21)], { vcc: '5V', vpp: '12V' }, { vcc: '5V', vpp: '5V' }],
  ['ExCA 3.3 V with Vpp at Vcc', [excaWrite(0, 0x02, 0x99)], { vcc: '3.3V', vpp: '3.3V' }, { vcc: '3.3V', vpp: '5V' }],
  ['the 82365SL layout at 3.3 V', [...slLayout(0), excaWrite(0, 0x02, 0x90)], V3, V5],
  ['the 82365SL layout at 5 V', [...slLayout(1), excaWrite(0, 0x02, 0x90)], V5, V3],
  ['power off', [socketWrite(0, 0x10, 0)], {}, V3],
])('follows %s', async (_, steps, right, wrong) => {
  expect(await broken(board(steps, [word(5, right)]))).toEqual([]);
  expect(await broken(board(steps, [word(5, wrong)]))).toEqual(['model/power-word']);
});

test.each(['tps2206', 'tps2214', 'tps2216', 'tps2223', 'tps2224', 'tps2226'])(
  'reads the words of a %s',
  (powerSwitch) => {
    const bits = powerSwitch === 'tps2206' ? 9 : 11;
    const run = (b) => {
      const scenario = board([...enable(1), socketWrite(1, 0x10, 0x22)], [word(5, {}, b)]);
      return broken({ ...scenario, p2c: { ...scenario.p2c, bits } }, { powerSwitch });
    };
    return expect(Promise.all([run({ vcc: '5V', vpp: bits === 9 ? 'vcc' : '5V' }), run(V3)])).resolves.toEqual([
      [],
      ['model/power-word'],
    ]);
  },
);

test.each([
  ['writes that share a word', [socketWrite(0, 0x10, 0x20), socketWrite(0, 0x10, 0x30)], [word(5, V3)]],
  ['a refusal', [socketRead(0, 0x08, 0x3000_0820), socketWrite(0, 0x10, 0x20)], [word(5, {})]],
  [
    'a word for each socket in turn',
    [...enable(1), socketWrite(0, 0x10, 0x30), socketWrite(1, 0x10, 0x20)],
    [word(5, V3), word(20, V3, V5)],
  ],
  [
    'a step through 0 V',
    [socketWrite(0, 0x10, 0x20), until(20), socketWrite(0, 0x10, 0x30)],
    [word(5, V5), word(25, {}), word(45, V3)],
  ],
  ['a power-down that an unseen removal may explain', [socketWrite(0, 0x10, 0x30)], [word(5, V3), word(25, {})]],
])('allows %s', async (_, steps, words) => {
  expect(await broken(board(steps, words))).toEqual([]);
});

test('needs a removal to explain a power-down, if it would show', async () => {
  const run = (steps) =>
    broken(board([socketWrite(0, 0x10, 0x30)], [word(5, V3), word(30, {})], { socket: [{ seated: true, steps }] }));
  expect(await run([{ remove: true, at: 25 * US }])).toEqual([]);
  expect(await run([])).toEqual(['model/power-word-uncaused']);
});

test('links a word to its write', async () => {
  const records = await decode(drawScenario(examples[0].legal).drawing);
  const write = records.findLast(({ bus }) => bus === 'pci');
  expect(records.find(({ bus }) => bus === 'p2c').origin).toEqual({ bus: 'pci', start: write.start });
});

test('expects the first word after a reset', async () => {
  const run = (words) => {
    const asks = [{ reset: 'both' }, ...enable(0), socketRead(0, 0x08, 0x3000_0820), socketWrite(0, 0x10, 0x30)];
    return broken(board([...asks, LONG_WAIT], words));
  };
  expect(await run([word(5000, V3)])).toEqual([]);
  expect(await run([])).toEqual(['model/power-word-missing']);
});
