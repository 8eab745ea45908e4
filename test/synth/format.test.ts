import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError, listFaults, listRules, synthesize } from '../../src/index.js';
import { jsonSchema } from '../../src/synth/schema/scenario.js';
import { decode } from '../support/run.js';

const V1 = 'test/synth/v1';
const frozen = readdirSync(V1).filter((name) => name.endsWith('.yaml'));
const read = (name) => readFileSync(`${V1}/${name}`, 'utf8');

const objectsIn = (value) =>
  typeof value === 'object' && value !== null ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

test('the JSON Schema is current; "npx vitest run test/synth/format -u" rewrites it', async () => {
  await expect(`${JSON.stringify(jsonSchema(), undefined, 2)}\n`).toMatchFileSnapshot(
    '../../schema/scenario.schema.json',
  );
});

test('the frozen files use every key', () => {
  const used = new Set(objectsIn(frozen.map((name) => parse(read(name)))).flatMap(Object.keys));
  const keys = objectsIn(jsonSchema()).flatMap(({ properties = {} }) => Object.keys(properties));
  expect(keys.filter((key) => !used.has(key))).toEqual([]);
});

// Not a snapshot, so that no update can rewrite the promise.
test.each(frozen)('the frozen %s draws what it always has', async (name) => {
  const { content, faults } = await synthesize(`${V1}/${name}`);
  const records = (await decode(content)).filter(({ bus }) => !/sideband|socket/.test(bus));
  const lines = [
    ...faults.map(({ name, time }) => `${time} ${name}`),
    ...records.map(({ start, bus, command, address, word }) =>
      [start, bus, command, address ?? word].filter((field) => field !== undefined).join(' '),
    ),
  ];
  expect(`${lines.join('\n')}\n`).toBe(read(name.replace('.yaml', '.txt')));
});

test('every fault keeps its name, and those of the buses are named after rules', async () => {
  const names = await listFaults();
  expect(names).toEqual(expect.arrayContaining(read('faults.txt').trim().split('\n')));
  const rules = listRules().map(({ id }) => id);
  expect(names.filter((name) => !name.startsWith('board/') && !rules.includes(name))).toEqual([]);
});

const pci = (step) => `pci:\n  steps:\n    - ${step}`;
const board = (...steps) => `board:\n  steps:\n    - ${steps.join('\n    - ')}`;

describe('a mistake is told with its line', () => {
  test.each([
    ['pcii: {}', 2, 'Did you mean pci?'],
    ['', 1, 'draws nothing'],
    ['sampleRate: fast', 2, '24 MHz'],
    ['cardbus:\n  steps: []', 2, 'a list with one item for each socket'],
    ['cardbus:\n  - steps: []\n  - steps: []', 4, 'socket A is drawn twice'],
    ['board: { steps: [] }\npci: { steps: [] }', 3, 'the board draws pci itself'],
    ['pci:\n  delay: 40\n  steps: []', 3, 'misses a clock of 30 ns'],
    [pci('{ stopclock: 4 }'), 4, 'Did you mean stopClock?'],
    [pci('{ address: 4 }'), 4, 'A step needs one of the keys command, idle'],
    [pci('command: memory-read\n      adress: 4'), 5, 'Did you mean address?'],
    [pci('{ command: memory-raed }'), 4, 'Did you mean memory-read?'],
    [pci('{ command: io-read, address: -1, data: [a, b, c, d] }'), 4, '0 to 0xffffffff'],
    [pci('{ command: io-read, data: [{ valeu: 1 }] }'), 4, 'Did you mean value?'],
    [pci('{ fault: pci/setpu }'), 4, 'Did you mean setup?'],
    [pci('{ stopClock: 3 weeks }'), 4, 'as in 4.7 us'],
    [pci('{ stopClock: .inf }'), 4, 'as in 4.7 us'],
    [pci('{ idle: 1e12 }'), 4, 'at most 1000000'],
    [pci('{ command: io-read, termination: disconnect-without-data }\n    - { idle: 1 }'), 4, 'needs two words'],
    ['socket:\n  - steps: [{ insert: 16-bit 5V, at: 0, bounces: 2 }]', 3, 'at least 40000 ns'],
    ['pccard:\n  - steps: [{ space: io, direction: read, address: 0, data: 0x100 }]', 3, 'lanes: word'],
    ['serial:\n  timing: { hold: 6 us }\n  transfers: []', 3, 'hold shorter than low'],
    ['p2c:\n  steps: [{ word: 1, shutdown: true }]', 3, 'two things'],
    ['sideband:\n  steps: [{ set: { "a b": 1 } }]', 3, 'Name a line'],
    ['sideband:\n  steps: []', 1, 'draws no line'],
    [board('{ fault: read-data }', '{ config: 0 }'), 4, 'never struck'],
    [board('{ idle: 1 }', 'repeat: 2\n      steps:\n        - { interrupt: true }'), 7, 'socket a'],
    [board('{ exca: 2, write: 0x100 }'), 4, 'wider than the access'],
    [board('{ insert: 16-bit 5V }', '{ insert: cardbus 3.3V }'), 5, 'other kind of card'],
    [board('{ repeat: 99999, steps: [{ repeat: 99999, steps: [] }] }'), 4, 'over a million steps'],
    ['irqser:\n  steps:\n    - {}\n    - { at: 100 s }', 5, 'over 1,000,000 edges'],
    [`pci: ${'['.repeat(50)}${']'.repeat(50)}`, 2, 'nested too deeply'],
  ])('%j', async (text, line, words) => {
    const error = await synthesize({ name: 'a.yaml', content: `version: 1\n${text}\n` }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`a.yaml, line ${line}: `);
    expect(error.message).toContain(words);
  });

  test.each([
    ['pci: { steps: [] }', 'Write "version: 1"'],
    ['version: 2\nusb: {}', 'Update buslint'],
    ['', 'holds no scenario'],
  ])('%j', (content, words) => expect(synthesize({ name: 'a.yaml', content })).rejects.toThrow(words));
});

test('a mistake in data is told by its keys', () =>
  expect(synthesize({ pci: { steps: [{ idle: 1 }, { idle: -1 }] } })).rejects.toThrow('scenario.pci.steps[1].idle: '));

test('a flood of aliases is refused before it is parsed', () => {
  const content = `version: 1\npci: { steps: [&a { idle: 1 }${', *a'.repeat(30_000)}] }`;
  return expect(synthesize({ name: 'a.yaml', content })).rejects.toThrow('too many aliases');
});
