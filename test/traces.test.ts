import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { synthesize } from '../src/index.js';
import { buslint } from './cli/support.js';
import { check, findingsOf, ruleOf } from './support/run.js';

const names = readdirSync('traces').flatMap((file) => (file.endsWith('.yaml') ? [file.slice(0, -5)] : []));

describe.each(names)('traces/%s', (name) => {
  // After changing a scenario or the generator: npx vitest run test/traces.test.ts --update
  test('is what "buslint synth" draws from its scenario', async () => {
    const { status, stdout } = await buslint(['synth', `traces/${name}.yaml`]);
    expect(status).toBe(0);
    await expect(stdout).toMatchFileSnapshot(`../traces/${name}.vcd`);
  });

  test('is clean, or shows the faults that were planted in it', async () => {
    const { content, faults } = await synthesize(`traces/${name}.yaml`);
    const planted = faults.flatMap(({ rule, time }) => (rule ? [{ rule, time }] : []));
    const report = await check(content);
    expect(report.verdict).toBe(name.endsWith('-faulty') ? 'fail' : 'pass');
    expect(findingsOf(report)).toEqual(name.endsWith('-faulty') ? expect.arrayContaining(planted) : []);
  });
});

test.each(['boot-cardbus', 'boot-pccard'])(
  'traces/%s lets the model follow an interrupt from cause to effect',
  async (name) => {
    const report = await check(readFileSync(`traces/${name}.vcd`, 'utf8'));
    expect(ruleOf(report, 'model/interrupt-missing').status).toBe('passed');
  },
);
