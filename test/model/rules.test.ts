import { expect, it } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { check, decode } from '../support/run.js';
import { examples, identified, write } from './examples.js';

it('blames a wrong read on PCI', async () => {
  const [{ rule, faulty }] = examples;
  expect((await check(drawScenario(faulty).drawing)).findings).toMatchObject([{ rule, bus: 'pci' }]);
});

it('lists an access by register and field', async () => {
  const records = await decode(drawScenario(identified([write(0x04, 0x0006)])).drawing);
  expect(JSON.stringify(records.at(-1))).toContain('"MAST_EN":"1","MEM_EN":"1","IO_EN":"0"');
});
