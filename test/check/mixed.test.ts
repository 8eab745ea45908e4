import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Drawing } from '../../src/synth/drawing.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { check, decode, findingsOf } from '../support/run.js';

const scenario = (name) => parse(readFileSync(`traces/${name}-clean.yaml`, 'utf8'));

test('every bus in one capture decodes as it does alone, in one listing ordered by time', async () => {
  const cardbus = scenario('cardbus').cardbus.map((card) => ({ ...card, bus: 'cardbus-b' }));
  const parts = [scenario('pci'), { cardbus }, scenario('pccard'), scenario('serial'), scenario('p2c')];
  const { drawing } = drawScenario(Object.assign({}, ...parts));
  const together = await decode(drawing);
  expect(together.map(({ start }) => start)).toEqual(together.map(({ start }) => start).sort((a, b) => a - b));
  for (const part of parts) {
    const alone = (await decode(drawScenario(part).drawing)).filter(({ bus }) => bus !== 'sideband');
    expect(alone.length).toBeGreaterThan(0);
    expect(together.filter(({ bus }) => bus === alone[0].bus)).toEqual(alone);
  }
});

function zoomedVideo(select1) {
  const drawing = new Drawing();
  drawing.declare('ZVSEL0#', 1, 1);
  drawing.declare('ZVSEL1#', 1, 1);
  drawing.set('ZVSEL0#', 10_000, 0);
  drawing.set('ZVSEL1#', 20_000, select1);
  drawing.extendTo(40_000);
  return drawing;
}

test('side signals alone are checked', async () => {
  expect((await check(zoomedVideo(1))).verdict).toBe('pass');
  expect(findingsOf(await check(zoomedVideo(0)))).toMatchObject([{ rule: 'sideband/zv-both-selected' }]);
});

test('a side signal that no rule judges proves nothing', async () => {
  const drawing = new Drawing();
  drawing.declare('SPKROUT', 1, 0);
  drawing.set('SPKROUT', 1000, 1);
  expect((await check(drawing)).verdict).toBe('error');
});
