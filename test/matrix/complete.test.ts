import { expect, test } from 'vitest';
import { listRules } from '../../src/check/catalogue.js';
import { electrical } from './electrical.js';
import { analogLimits } from './electrical-limits.js';
import { irqser } from './irqser.js';
import { model } from './model.js';
import { p2c } from './p2c.js';
import { pccard } from './pccard.js';
import { cardbus, pci } from './pci.js';
import { serial } from './serial.js';
import { sideband } from './sideband.js';

const FAMILIES = [pci, cardbus, pccard, serial, p2c, irqser, sideband, electrical, model];

/** Its limit divides a warning from another rule's error, so pci.test.ts tries both sides by itself. */
const OWN_BOUNDARY_TEST = 'pci/host-initial-latency';

const coveredBy = (kind) => new Set(FAMILIES.flatMap((family) => family[kind] ?? []).map(({ rule }) => rule));
const lacking = (rules, covered) => rules.map(({ id }) => id).filter((id) => !covered.has(id));

test('every rule has a legal capture and a fault', () => {
  expect(lacking(listRules(), coveredBy('examples'))).toEqual([]);
});

test('every digital rule with a limit is tried at it and just past it', () => {
  const limited = listRules().filter(({ min, max, analog }) => (min ?? max) && !analog);
  expect(lacking(limited, coveredBy('boundaries'))).toEqual([OWN_BOUNDARY_TEST]);
});

test('every analog rule with a limit is tried a little to either side of it', () => {
  const limited = listRules().filter(({ min, max, analog }) => (min ?? max) && analog);
  expect(lacking(limited, new Set(analogLimits.map(({ rule }) => rule)))).toEqual([]);
});
