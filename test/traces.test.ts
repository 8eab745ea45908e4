import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { drawScenario } from '../src/synth/scenario.js';
import { toVcd } from '../src/synth/vcd.js';
import { check, findingsOf, ruleOf } from './support/run.js';

const names = readdirSync('traces').flatMap((file) => (file.endsWith('.yaml') ? [file.slice(0, -5)] : []));

describe.each(names)('traces/%s', (name) => {
  const { drawing, faults } = drawScenario(parse(readFileSync(`traces/${name}.yaml`, 'utf8')));

  // After changing a scenario or the generator: npx vitest run test/traces.test.ts --update
  test('is what its scenario draws', async () => {
    await expect(toVcd(drawing)).toMatchFileSnapshot(`../traces/${name}.vcd`);
  });

  test('is clean, or shows the faults that were planted in it', async () => {
    const report = await check(drawing);
    expect(report.verdict).toBe(name.endsWith('-faulty') ? 'fail' : 'pass');
    expect(findingsOf(report)).toEqual(name.endsWith('-faulty') ? expect.arrayContaining(faults) : []);
  });
});

test.each(['boot-cardbus', 'boot-pccard'])(
  'traces/%s lets the model follow an interrupt from cause to effect',
  async (name) => {
    const report = await check(readFileSync(`traces/${name}.vcd`, 'utf8'));
    expect(ruleOf(report, 'model/interrupt-missing').status).toBe('passed');
  },
);
