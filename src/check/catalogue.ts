import cardbus from '../../rules/cardbus.yaml';
import electrical from '../../rules/electrical.yaml';
import irqser from '../../rules/irqser.yaml';
import modelCardbus from '../../rules/model/cardbus.yaml';
import modelCards from '../../rules/model/cards.yaml';
import modelInterrupts from '../../rules/model/interrupts.yaml';
import modelPccard from '../../rules/model/pccard.yaml';
import modelPins from '../../rules/model/pins.yaml';
import modelPower from '../../rules/model/power.yaml';
import modelRegisters from '../../rules/model/registers.yaml';
import modelSerial from '../../rules/model/serial.yaml';
import p2c from '../../rules/p2c.yaml';
import pccard from '../../rules/pccard.yaml';
import pci from '../../rules/pci.yaml';
import serial from '../../rules/serial.yaml';
import sideband from '../../rules/sideband.yaml';
import { InputError } from '../common/errors.js';
import { didYouMean } from '../common/text.js';
import { type Derivation, deriveCardbus } from './cardbus-rules.js';
import type { RuleDefinition } from './definition.js';
import { deriveElectrical, type ElectricalRules } from './electrical-rules.js';

/** The rules that need voltages, of every family. */
export const ANALOG_RULES: readonly RuleDefinition[] = deriveElectrical(electrical as ElectricalRules);

let derived: RuleDefinition[] | undefined;

// A test holds the files to their shape, so that no run pays for validating them.
const GROUPS: Readonly<Record<string, () => unknown>> = {
  pci: () => pci,
  cardbus: () => (derived ??= deriveCardbus(pci as RuleDefinition[], cardbus as Derivation)),
  pccard: () => pccard,
  serial: () => serial,
  p2c: () => p2c,
  irqser: () => irqser,
  sideband: () => sideband,
  analog: () => ANALOG_RULES,
  model: () =>
    [modelRegisters, modelCardbus, modelPccard, modelPower, modelSerial, modelInterrupts, modelCards, modelPins].flat(),
};

/** A family's rules that need no voltages. */
export const rulesOf = (family: string): readonly RuleDefinition[] =>
  Object.hasOwn(GROUPS, family) ? (GROUPS[family]() as RuleDefinition[]) : [];

let all: readonly RuleDefinition[] | undefined;

export function listRules(): readonly RuleDefinition[] {
  all ??= Object.keys(GROUPS).flatMap(rulesOf);
  return all;
}

/** The rules that an id names; it may end in `*`. */
export function matchRules(pattern: string, custom: readonly RuleDefinition[] = []): RuleDefinition[] {
  const found = [...listRules(), ...custom].filter(({ id }) =>
    pattern.endsWith('*') ? id.startsWith(pattern.slice(0, -1)) : id === pattern,
  );
  if (found.length === 0) throw unknownRule(pattern, custom);
  return found;
}

/** Looks only in the id's own family, so that the others need not be loaded. */
export const ruleById = (id: string, custom: readonly RuleDefinition[] = []): RuleDefinition | undefined =>
  [...rulesOf(id.split('/')[0]), ...ANALOG_RULES, ...custom].find((candidate) => candidate.id === id);

export function findRule(id: string, custom: readonly RuleDefinition[] = []): RuleDefinition {
  const rule = ruleById(id, custom);
  if (!rule) throw unknownRule(id, custom);
  return rule;
}

function unknownRule(id: string, custom: readonly RuleDefinition[]): InputError {
  const hint = didYouMean(
    id,
    [...listRules(), ...custom].map((rule) => rule.id),
  );
  return new InputError({ cause: `there is no rule ${id}`, remedy: `${hint} "buslint rules" lists them all.`.trim() });
}
