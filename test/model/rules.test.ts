import { describe, expect, it } from 'vitest';
import { rulesOf } from '../../src/check/catalogue.js';
import { Drawing } from '../../src/synth/drawing.js';
import { drawPci } from '../../src/synth/pci/draw.js';
import { check, decode, ruleOf } from '../support/run.js';
import { examples as cardbus } from './cardbus/examples.js';
import { examples as cards } from './cards/examples.js';
import { examples as interrupts } from './interrupts/examples.js';
import { examples as pccard } from './pccard/examples.js';
import { examples as pins } from './pins/examples.js';
import { examples as power } from './power/examples.js';
import { examples as serial } from './serial/examples.js';

const read = (address, value) => ({ command: 'config-read', address, data: [value], idsel: true });
const write = (address, value) => ({ command: 'config-write', address, data: [value], idsel: true });

/** By rule: what comes before, the address read, its right value and a wrong one. */
const EXAMPLES = {
  'model/fixed-bits': [[], 0x08, 0x06070001, 0x06070101],
  'model/fixed-bits-unconfirmed': [[], 0x80, 0x00449060, 0x00c49060],
  'model/read-back': [[write(0x10, 0x80101000)], 0x10, 0x80101000, 0x80100000],
  'model/read-back-unconfirmed': [[write(0x0c, 0x08)], 0x0c, 0x00820008, 0x00820000],
  'model/reset-value': [[{ reset: 'both' }], 0x90, 0x606600c0, 0x606602c0],
  'model/reset-value-unconfirmed': [[{ reset: 'prst' }], 0x18, 0, 0x0300],
  'model/interrupt-pin': [[write(0x80, 0x20449060)], 0x13c, 0x034001ff, 0x034002ff],
  'model/interrupt-pin-unconfirmed': [[], 0x3c, 0x034001ff, 0x034002ff],
};

function draw(steps) {
  const drawing = new Drawing();
  const { transactions } = drawPci(drawing, { steps: [read(0, 0xac55104c), ...steps] });
  return { drawing, lastStart: transactions.at(-1).start };
}

const modelFindings = (report) => report.findings.filter(({ rule }) => rule.startsWith('model/'));

it('has an example for every rule', () => {
  const ofFacets = [cardbus, cards, interrupts, pccard, pins, power, serial].flat().map(({ rule }) => rule);
  expect(new Set([...Object.keys(EXAMPLES), ...ofFacets])).toEqual(new Set(rulesOf('model').map(({ id }) => id)));
});

describe.each(Object.entries(EXAMPLES))('%s', (id, [before, address, right, wrong]) => {
  it('passes a sound chip', async () => {
    const report = await check(draw([...before, read(address, right)]).drawing);
    expect(modelFindings(report)).toEqual([]);
    expect(ruleOf(report, id).status).toBe('passed');
  });

  it('fails at the data phase of the wrong read', async () => {
    const { drawing, lastStart } = draw([...before, read(address, wrong)]);
    expect(modelFindings(await check(drawing))).toMatchObject([{ rule: id, bus: 'pci', time: lastStart + 60 }]);
  });
});

it('lists an access by register and field', async () => {
  const records = await decode(draw([write(0x04, 0x0006)]).drawing);
  expect(JSON.stringify(records.at(-1))).toContain('"MAST_EN":"1","MEM_EN":"1","IO_EN":"0"');
});
