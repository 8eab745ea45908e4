import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { BUSES } from '../../src/buses/buses.js';
import { findRule, listRules, matchRules } from '../../src/check/catalogue.js';
import { BASES } from '../../src/check/definition.js';
import { RuleSettings } from '../../src/check/rule-settings.js';

const limit = z.union([z.string(), z.record(z.string(), z.string())]).optional();
const shape = z.strictObject({
  id: z.string().regex(/^(pci|cardbus|pccard|serial|p2c|irqser|sideband|model)\/[a-z0-9-]+$/),
  title: z.string().regex(/[^.]$/),
  severity: z.enum(['error', 'warning']),
  basis: z.enum(Object.keys(BASES)),
  source: z.string(),
  explanation: z.string(),
  needs: z.array(z.string()).optional(),
  requires: z.enum(['probeAtDriver', 'allGrants', 'parityResponse']).optional(),
  show: z.array(z.string()).optional(),
  min: limit,
  max: limit,
  from: z.string().optional(),
  to: z.string().optional(),
  analog: z.enum(['pins', 'rails']).optional(),
  unit: z.enum(['V', 'V/ns']).optional(),
  ofRail: z.number().optional(),
  aboveRail: z.number().optional(),
  says: z.string().optional(),
});

test('every rule has the documented shape, a unique id and a readable limit', () => {
  const settings = new RuleSettings({});
  for (const rule of listRules()) {
    shape.parse(rule);
    expect(rule.min && rule.max, rule.id).toBeFalsy();
    expect(settings.limitsOf(rule).size > 0, rule.id).toBe(Boolean(rule.min ?? rule.max));
    if (rule.from) expect([rule.to, rule.says, rule.min ?? rule.max], rule.id).not.toContain(undefined);
  }
  expect(new Set(listRules().map(({ id }) => id)).size).toBe(listRules().length);
});

test('every rule file is in the catalogue', () => {
  for (const file of readdirSync('rules').filter((name) => name !== 'electrical.yaml'))
    expect(matchRules(`${file.replace('.yaml', '')}/*`).length).toBeGreaterThan(0);
  expect(listRules().some(({ analog }) => analog)).toBe(true);
});

test('rules name only roles that exist', () => {
  for (const { id, needs = [], show = [] } of listRules()) {
    const own = BUSES.find(({ family }) => id.startsWith(`${family}/`))?.pinout.bus;
    for (const name of [...needs, ...show].flatMap((need) => need.split('|'))) {
      const [role, bus = own] = name
        .replace(/\*|\[\d+\]/, '')
        .split('.')
        .reverse();
      expect(BUSES.find(({ pinout }) => pinout.bus === bus)?.pinout.pins, `${id} ${name}`).toHaveProperty(role);
    }
  }
});

test('a rule that rests on advice or unconfirmed facts is only a warning', () => {
  const unsure = listRules().filter(({ basis }) => ['advisory', 'sibling', 'unconfirmed'].includes(basis));
  expect(unsure.length).toBeGreaterThan(0);
  expect(unsure.filter(({ severity }) => severity !== 'warning')).toEqual([]);
});

test('a mistaken id, level or limit is refused with a remedy', () => {
  expect(() => findRule('pci/setpu')).toThrow('Did you mean pci/setup?');
  expect(() => new RuleSettings({ rules: { 'usb/*': 'off' } })).toThrow('no rule usb/*');
  expect(() => new RuleSettings({ rules: { 'pci/setup': 'loud' } })).toThrow('Use off, warning or error');
  expect(() => new RuleSettings({ limits: { 'pci/setup': '7' } })).toThrow('with its unit');
  expect(() => new RuleSettings({ limits: { 'pci/data-parity': '1' } })).toThrow('has no limit');
});

test('every rule of the model needs the PCI bus, without which no model is run', () => {
  const modelRules = matchRules('model/*');
  expect(modelRules.filter(({ needs }) => !needs.some((need) => /^pci\.(frame|irdy)$/.test(need)))).toEqual([]);
});

test('every rule is found by its id, and no property of an object is', () => {
  for (const rule of listRules()) expect(findRule(rule.id)).toBe(rule);
  expect(() => findRule('constructor/name')).toThrow('there is no rule');
});
