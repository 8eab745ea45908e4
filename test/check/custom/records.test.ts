import { expect, test } from 'vitest';
import { checkCapture } from '../../../src/check/check.js';
import { mistakesIn } from '../../../src/check/custom/mistakes.js';
import { equalsUnder, liesIn } from '../../../src/check/custom/numbers.js';
import { decodeCapture } from '../../../src/check/decode.js';
import { judge, ruleOf, trace } from './support.js';

const POWER_UP = '{ write: Socket control, fields.VCCCTRL: { not: 0 } }';
const CASES = [
  ['passed', 'never: { bus: p2c, b.vpp: 12 V }'],
  ['failed', 'never: { bus: p2c, a.vcc: [3.3V, 5V] }', 64352685],
  ['unexercised', 'never: { bus: p2c, a.vcc: 3.3V }, before: { bus: socket-a, event: insertion }'],
  ['failed', 'never: { bus: card }, after: { bus: p2c }, within: 2 s', 1194417525],
  [
    'passed',
    'never: { bus: cardbus-a, command: io-read }, after: { bus: cardbus-a, command: config-read }, within: 1 us',
  ],
  [
    'passed',
    'when: { bus: cardbus-a, command: memory-write }, always: { address: { from: 0x200000, to: 0x9000ffff } }',
  ],
  [
    'failed',
    'when: { bus: cardbus-a, command: io-read }, always: { data: { every: { byteEnables: 15 } } }',
    1194424395,
  ],
  ['passed', 'when: { write: Socket mask }, always: { value: { mask: 6, is: 6 } }'],
  ['failed', 'when: { write: 4, space: socket }, always: { fields: { CDMASK: 0 } }', 4242915],
  ['passed', 'eventually: { write: 10h, value: 0xc0240000 }, before: { bus: card }'],
  ['failed', 'eventually: { write: 0x8C, value: 0x12345678 }, before: { bus: card }', 1194417525],
  ['passed', `eventually: { bus: p2c, a.vcc: 3.3V }, after: ${POWER_UP}, within: 1 ms`],
  ['failed', 'eventually: { bus: p2c }, after: { bus: socket-a, event: insertion }, within: 1 ms', 5333065],
  ['inconclusive', 'eventually: { bus: p2c, a.vcc: 5V }, after: { bus: p2c }, within: 100 s'],
  ['passed', 'eventually: { read: Vendor ID, value: 0x104c }'],
  ['failed', 'eventually: { bus: serial, address: 0x51 }'],
  ['unexercised', 'when: { bus: pci, command: special-cycle }, always: { termination: master-abort }'],
  ['skipped', 'never: { bus: card-b }'],
  ['skipped', 'never: { bus: sideband, signal: B_CRST# }'],
].map(([status, text, time], index) => ({ status, text, time, name: `r${index}` }));

const report = checkCapture(trace('boot-cardbus'), { customRules: CASES.map(({ text, name }) => ruleOf(text, name)) });

test.each(CASES)('$status: $text', async ({ status, name, time }) => {
  const { rules, findings } = await report;
  expect(rules.find(({ id }) => id === `custom/${name}`).status).toBe(status);
  if (time) expect(findings.find(({ rule }) => rule === `custom/${name}`).time).toBe(time);
});

test('a field whose wire was not captured skips the rule, and missing bits leave it undecided', async () => {
  const input = trace('pci-clean');
  const blind = await judge('never: { bus: pci, devsel: slow }', input, { map: { 'pci.devsel': 'none' } });
  expect(blind).toMatchObject({ status: 'skipped', reason: 'needs DEVSEL#' });
  const rule = 'never: { bus: pci, address: { mask: 0xf0000000, is: 0x70000000 } }';
  expect((await judge(rule, input)).status).toBe('passed');
  expect((await judge(rule, input, { map: { 'pci.ad': 'AD[15:0]' } })).status).toBe('inconclusive');
});

test('x digits decide only what they cannot change', () => {
  expect([0x12n, 0x22n].map((value) => equalsUnder('0x1x', -1n, value))).toEqual([undefined, false]);
  expect([0x1fn, 0x18n, 0xfn].map((to) => liesIn('0x1x', 0n, to))).toEqual([true, undefined, false]);
});

function* leaves(value, path) {
  if (Array.isArray(value)) for (const item of value) yield* leaves(item, path);
  else if (value && typeof value === 'object') {
    for (const [key, item] of Object.entries(value)) yield* leaves(item, path ? `${path}.${key}` : key);
  } else if (value !== null && !/^0x.*x|^x$/.test(value)) yield [path, value];
}

test.each(['boot-pccard', 'cardbus-faulty', 'sideband-clean'])(
  'whatever decode prints of %s can be matched',
  async (name) => {
    const patterns = new Map();
    for await (const { bus, start, end, origin, interrupt, routed, ...fields } of decodeCapture(trace(name))) {
      if (fields.truncated) continue;
      for (const [path, value] of leaves(fields, '')) {
        if (!/fields\.[^A]/.test(path) && !patterns.has(bus + path)) patterns.set(bus + path, { bus, [path]: value });
      }
    }
    const customRules = [...patterns.values()].map((never, index) => ({ name: `r${index}`, never }));
    const { rules } = await checkCapture(trace(name), { customRules });
    const custom = rules.filter(({ bus }) => bus === 'custom');
    expect(custom.length).toBeGreaterThan(3);
    expect(customRules.filter((_, index) => custom[index].status !== 'failed')).toEqual([]);
  },
);

test.each([
  ['never: { bus: p2c, b.vp: 12V }', 'never/b.vp', 'Did you mean vpp?'],
  ['never: { bus: p2c, b: { vcc: 12V } }', 'never/b/vcc', 'never 12V'],
  ['never: { bus: pcl }', 'never/bus', 'Did you mean pci?'],
  ['never: { command: io-read }', 'never', 'no bus'],
  ['never: { bus: serial, address: 0xA0 }', 'never/address', 'greatest value is 0x7f'],
  ['never: { bus: pci, command: [io-read, io-wirte] }', 'never/command/1', 'io-write'],
  ['never: { bus: pci, address: { mask: 0xf0, is: 1 } }', 'never/address/is', 'outside the mask'],
  ['never: { bus: pci, address: { from: 2, to: 1 } }', 'never/address', 'ends before'],
  ['never: { bus: card, command: io-read }', 'never/command', 'on pccard-a'],
  ['never: { write: 0x8D }', 'never/write', '0x8c'],
  ['never: { write: Socket contrl }', 'never/write', 'Socket control'],
  ['never: { write: Socket control, fields: { VCCCTL: 1 } }', 'never/fields/VCCCTL', 'VCCCTRL'],
  ['never: { bus: pci }, when: { bus: p2c }', 'never', 'one record'],
  ['always: { bus: pci, termination: normal }', 'always', '"when"'],
  ['eventually: { bus: pci }, after: { bus: p2c }', 'after', 'deadline'],
  ['pulse: GO, min: 1 ns', 'pulse', 'SIGNAL low'],
  ['pulse: GO low', 'pulse', 'no limit'],
  ['pulse: GO low, min: "7"', 'min', 'unit'],
  ['setup: BIT, min: 1 ns', 'setup', 'before'],
  ['period: TICK, min: 1 ns, within: 1 ns', 'within', 'takes no'],
])('%s is refused', (text, path, words) => {
  const told = mistakesIn(ruleOf(text)).map((mistake) => [
    mistake.path.join('/'),
    `${mistake.cause} ${mistake.remedy}`,
  ]);
  expect(told).toEqual([[path, expect.stringContaining(words)]]);
});

test('the API refuses a mistake, and two rules of one name', async () => {
  await expect(judge('never: { bus: p2c, c: 1 }', trace('p2c-clean'))).rejects.toThrow('custom/it, never, c');
  const rule = ruleOf('never: { bus: p2c }');
  await expect(checkCapture(trace('p2c-clean'), { customRules: [rule, rule] })).rejects.toThrow('two rules');
});
