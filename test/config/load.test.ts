import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError, loadConfig, optionsFor } from '../../src/index.js';
import { folder } from '../cli/support.js';

const failure = (path) => loadConfig(path).catch((error) => error);

test.each([
  ['maxWarning: 1', 2, 'no key maxWarning. Did you mean maxWarnings?'],
  ['max-warnings: 1', 2, 'Did you mean maxWarnings?'],
  ['maxWarnings: -1', 2, 'at least 0'],
  ['rules:\n  pci/setpu: off', 3, 'Did you mean pci/setup?'],
  ['rules:\n  modle/*: off', 3, 'Did you mean model/*?'],
  ['rules:\n  model: off', 3, 'Did you mean model/*?'],
  ['rules:\n  pci/setup: warnign', 3, 'Did you mean warning?'],
  ['rules:\n  pci/setup: false', 3, 'Use off, warning or error.'],
  ['rules:\n  pci/setup: off\n  pci/setup: error', 4, 'already given on line 3'],
  ['rules:\n\tpci/setup: off', 3, 'tab'],
  ['maxWarnings:\u00a01', 2, 'no-break space'],
  ['rules:\n\u00a0\u00a0pci/setup: off', 3, 'no-break space'],
  ['```', 2, 'Markdown fence'],
  ['cardSpeed: "250"', 2, 'Leave out the quotes'],
  ['rules:', 2, 'rules has no value'],
  ['rules:\n  __proto__: off', 3, 'cannot be a key'],
  ['limits:\n  pci/setup: 5', 3, 'with its unit'],
  ['limits:\n  pci/data-parity: 5', 3, 'has no limit'],
  ['limits:\n  pci/*: 5ns', 3, 'for one rule'],
  ['map:\n  serial.slc: D0', 3, 'Did you mean serial.s'],
  ['map:\n  pci.ad[32]: D0', 3, 'no bit 32'],
  ['map:\n  serial.scl: !D0', 3, "Write '!D0'"],
  ['map:\n  serial.scl: ! D0', 3, "Write '!D0'"],
  ['map:\n  serial.scl:', 3, 'serial.scl has no value'],
  ['map:\n  serial.scl: D0\n  Serial.SCL: D1', 4, 'already given'],
  ['require:\n  buses:\n    - pci\n    - serail', 5, 'Did you mean serial?'],
  ['require:\n  buses: serail', 3, 'Did you mean serial?'],
  ['require:\n  rules:\n    - custom/none', 4, 'no rule custom/none'],
  ['extends: i2c-fastmode', 2, 'Did you mean i2c-fast-mode?'],
  ['extends: ./gone.yaml', 2, 'no file ./gone.yaml'],
  ['extends: ./c.yaml', 2, 'extend each other'],
  ['powerSwitch: tps226', 2, 'Did you mean tps2226?'],
  ['signalling: 1.8', 2, 'Use 3.3 or 5.'],
  ['samplePeriod: 10', 2, 'with its unit'],
  ['probeAtDriver: yes', 2, 'true or false'],
  ['initialState: gone.txt', 2, 'no file gone.txt'],
  ['waivers:\n  - rule: pci/setup', 3, 'reason is missing'],
  ['waivers:\n  - rule: pci/setup\n    reasn: x', 4, 'Did you mean reason?'],
  ['waivers:\n  - reason: x', 3, 'every finding'],
  ['waivers:\n  - reason: x\n    time: {}', 4, 'time is empty'],
  ['waivers:\n  - reason: x\n    time: { from: 2us, to: 1us }', 4, 'ends before it starts'],
  ['waivers:\n  - reason: x\n    address: { from: 1, too: 2 }', 4, 'Did you mean to?'],
  ['waivers:\n  - reason: x\n    address: 0x1000000000000001', 4, 'below 2^53'],
  ['overrides:\n  - files: *.vcd', 3, "Write '*.vcd'"],
  ['overrides:\n  - files: old/', 3, 'Write old/**'],
  ['overrides:\n  - files: a\n    rules: { pci/hlod: off }', 4, 'Did you mean pci/hold?'],
  ['overrides:\n  - files: a\n    maxWarnings: 1', 4, 'no key maxWarnings in overrides'],
  ['customRules:\n  - name: a\n    plse: A low', 4, 'Did you mean pulse?'],
  ['customRules:\n  - pulse: A low\n    min: 1ns\n    name: A b', 5, 'A b'],
  [`customRules:\n${'  - { name: a, pulse: A low, min: 1ns }\n'.repeat(2)}`, 4, 'already defined'],
  ['---\nmaxWarnings: 1', 2, 'second document'],
  ['rules: &a\n  pci/setup: *a', 3, 'holds itself'],
])('%j is refused on line %i', async (text, line, words) => {
  const at = folder({ 'c.yaml': `version: 1\n${text}\n` });
  const error = await failure(at('c.yaml'));
  expect(error).toBeInstanceOf(InputError);
  expect(error.problem).toMatchObject({ file: at('c.yaml'), place: `line ${line}` });
  expect(error.message).toContain(words);
});

test.each([
  ['', 'no settings'],
  ['maxWarnings: 1', 'version is missing'],
  ['novelty: 1\nversion: 2', 'line 2: version 2 is newer'],
  [Buffer.from('version: 1\n# 5 µs', 'latin1'), 'line 2: this is not UTF-8'],
])('%j is no configuration', async (text, words) => {
  expect((await failure(folder({ 'c.yaml': text })('c.yaml'))).message).toContain(words);
});

test('byte-order marks, UTF-16 and line ends change nothing', async () => {
  const text = 'version: 1\nresolution: 2 µs\n';
  const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const content of [
    `\ufeff${text}`,
    wide(),
    wide().swap16(),
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
  ])
    expect(optionsFor(await loadConfig(folder({ c: content })('c')), 'a')).toEqual({ resolution: 2000 });
});

test('a file that is extended twice counts once, and a circle through a link is refused', async () => {
  const at = folder({
    'top.yaml': 'version: 1\nextends: [a.yaml, b.yaml]',
    'a.yaml': 'version: 1\nextends: base.yaml\ncardSpeed: 150',
    'b.yaml': 'version: 1\nextends: base.yaml',
    'base.yaml': 'version: 1\ncardSpeed: 100\nwaivers: [{ rule: pci/setup, reason: r }]',
    'loop.yaml': 'version: 1\nextends: link.yaml',
  });
  const options = optionsFor(await loadConfig(at('top.yaml')), 'a.vcd');
  expect(options).toMatchObject({ cardSpeed: 150, waivers: [{ place: `${at('base.yaml')}, line 3` }] });
  symlinkSync(at('loop.yaml'), at('link.yaml'));
  expect((await failure(at('loop.yaml'))).message).toContain('extend each other');
});
