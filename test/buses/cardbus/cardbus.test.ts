import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findRule } from '../../../src/check/catalogue.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { legalCardbusBoard, legalCardbusSteps } from '../../../src/synth/pci/arbitraries.js';
import { drawPci } from '../../../src/synth/pci/draw.js';
import { check, decode, findingsOf } from '../../support/run.js';
import { drawn } from '../../synth/pci-support.js';

const BUS_ONLY = { rules: { 'model/*': 'off', 'sideband/*': 'off' } };
const STRICT = { ...BUS_ONLY, probeAtDriver: true, parityResponse: true, limits: { 'cardbus/hold': '1 ns' } };
const legal = fc.tuple(legalCardbusBoard, legalCardbusSteps()).map(([board, steps]) => drawn({ ...board, steps }));
const fraction = fc.double({ min: 0, max: 1, noNaN: true });

it('decodes what was drawn, in either socket', () =>
  fc.assert(
    fc.asyncProperty(legal, async ({ drawing, transactions }) => {
      expect((await decode(drawing)).filter(({ command }) => command)).toMatchObject(transactions);
    }),
  ));

it('finds nothing in legal traffic, with a clock that slows and stops, wherever the capture is cut', () =>
  fc.assert(
    fc.asyncProperty(legal, fraction, fraction, async ({ drawing }, a, b) => {
      const window = drawing.cut(Math.min(a, b) * drawing.end, Math.max(a, b) * drawing.end);
      expect(findingsOf(await check(window, STRICT))).toEqual([]);
    }),
  ));

it('keeps both sockets and PCI apart in one capture', async () => {
  const drawing = new Drawing();
  const steps = (address, ...more) => [{ command: 'memory-write', address }, ...more];
  drawPci(drawing, { steps: steps(0x10) });
  drawPci(drawing, { bus: 'cardbus-a', start: 7, steps: steps(0xa0) });
  drawPci(drawing, { bus: 'cardbus-b', start: 3, steps: steps(0xb0, { fault: 'data-parity' }) });
  const records = (await decode(drawing)).filter(({ command }) => command).slice(0, 3);
  expect(records.map(({ bus, address }) => [bus, Number(address)])).toEqual([
    ['pci', 0x10],
    ['cardbus-b', 0xb0],
    ['cardbus-a', 0xa0],
  ]);
  const { findings } = await check(drawing);
  expect(findings).toMatchObject([
    { rule: 'cardbus/data-parity', bus: 'cardbus-b', message: expect.stringMatching(/^CPAR/) },
  ]);
});

it('holds the bridge, which needs no grant, to a retried request', async () => {
  const read = { command: 'memory-read', address: 0x40 };
  const { drawing } = drawn({
    bus: 'cardbus-a',
    masters: 1,
    steps: [
      { ...read, termination: 'retry' },
      { ...read, byteEnables: 1 },
    ],
  });
  expect((await check(drawing)).findings).toMatchObject([{ rule: 'cardbus/retry-byte-enables-changed' }]);
});

it("words PCI's rules with CardBus's names, and warns on its unconfirmed timing", () => {
  expect(findRule('cardbus/address-parity').title).toBe('CAD, CC/BE# and CPAR have even parity in an address phase');
  expect(findRule('cardbus/output-valid')).toMatchObject({ max: '18 ns', severity: 'warning' });
});
