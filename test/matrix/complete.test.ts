import { expect, test } from 'vitest';
import { listRules } from '../../src/check/catalogue.js';
import { electrical } from './electrical.js';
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

// An analog reading has a tolerance, within which a rule is undecided, so it has no exact boundary.
test('every digital rule with a limit is tried at it and just past it', () => {
  const limited = listRules().filter(({ min, max, analog }) => (min ?? max) && !analog);
  expect(lacking(limited, coveredBy('boundaries'))).toEqual([OWN_BOUNDARY_TEST]);
});
