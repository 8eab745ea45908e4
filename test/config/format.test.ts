import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { RuleSettings } from '../../src/check/rule-settings.js';
import { PRESETS } from '../../src/config/presets.js';
import { configuration, jsonSchema } from '../../src/config/schema.js';
import { loadConfig, optionsFor } from '../../src/index.js';

const V1 = 'test/config/v1/buslint.yaml';
const inV1 = (name) => resolve('test/config/v1', name);
const written = parse(readFileSync(V1, 'utf8'));

test('the JSON Schema is current; "npx vitest run test/config -u" rewrites it', async () => {
  await expect(`${JSON.stringify(jsonSchema(), undefined, 2)}\n`).toMatchFileSnapshot(
    '../../schema/buslint.schema.json',
  );
  expect(JSON.parse(readFileSync('package.json', 'utf8')).files).toContain('schema');
});

test('the frozen file uses every key', () => {
  const keysOf = (items) => [...new Set(items.flatMap(Object.keys))].sort();
  const { shape } = configuration;
  expect(keysOf([written])).toEqual(keysOf([shape]));
  for (const list of ['waivers', 'customRules'])
    expect(keysOf(written[list])).toEqual(keysOf([shape[list].unwrap().element.shape]));
});

test('a file of version 1 opens whole', async () => {
  const config = await loadConfig(V1);
  expect(config.inputs).toEqual(['buslint.yaml', 'base.yaml', 'lspci.txt'].map(inV1));
  expect(optionsFor(config, 'boot.vcd')).toEqual({
    map: { 'p2c.clock': 'D2', 'serial.scl': 'D0', 'serial.sda': '!D1', 'pci.ad[3]': '07', 'pci.lock': 'none' },
    samplePeriod: 10,
    resolution: 0,
    threshold: 0.9,
    radix: { AD: 'decimal' },
    timeUnit: 'us',
    rowPerClock: true,
    signalling: 3.3,
    cardSignalling: 5,
    probeAtDriver: true,
    allGrants: true,
    parityResponse: false,
    idselLine: 20,
    powerSwitch: 'tps2206',
    cardSpeed: 250,
    initialState: inV1('lspci.txt'),
    rules: { ...PRESETS.get('generic-pci').rules, 'pci/*': 'warning', 'pci/setup': 'error', 'custom/reset': 'off' },
    limits: { 'pci/setup': '5 ns', 'pci/target-initial-latency': '32', 'custom/reset': '2 ms' },
    require: { rules: ['pci/data-parity', 'custom/*'], buses: ['pci', 'serial'] },
    maxWarnings: 3,
    waivers: [
      {
        rule: 'pci/data-parity',
        file: inV1('bench/*.vcd'),
        time: { from: 1000, to: 2500 },
        address: { from: 0x3e0, to: 0x3ef },
        reason: 'The self-test sends bad parity',
        place: `${V1}, line 38`,
      },
      { address: { from: 0x90000040, to: 0x90000040 }, reason: 'A known erratum', place: `${V1}, line 43` },
    ],
    customRules: written.customRules,
  });
  for (const file of [inV1('fast/deep/a.vcd'), 'anywhere/a.sr']) {
    expect(optionsFor(config, file)).toMatchObject({
      radix: { AD: 'decimal', '*': 'hex' },
      limits: { 'pci/setup': '5 ns', 'serial/scl-low': '1.2 us', 'serial/rise-time': '300 ns' },
      require: { buses: ['pci', 'serial', 'p2c'] },
    });
  }
  expect(optionsFor(config, 'fast/a.vcd').radix).toEqual({ AD: 'decimal' });
});

test.each([...PRESETS])('the preset %s names only real rules', (_, options) => {
  expect(() => new RuleSettings(options)).not.toThrow();
});
