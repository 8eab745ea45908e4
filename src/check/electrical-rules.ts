import type { RuleDefinition } from './definition.js';

/** The shape of `rules/electrical.yaml`: rules named without a family, and what each family changes in them. */
export interface ElectricalRules {
  readonly supply: readonly RuleDefinition[];
  readonly pins: readonly (RuleDefinition & {
    readonly families: Readonly<Record<string, Partial<RuleDefinition> | null>>;
  })[];
}

export function deriveElectrical({ supply, pins }: ElectricalRules): RuleDefinition[] {
  const ofPins = pins.flatMap(({ families, ...rule }) =>
    Object.entries(families).map(
      ([family, changes]): RuleDefinition => ({ ...rule, ...changes, id: `${family}/${rule.id}`, analog: 'pins' }),
    ),
  );
  // A waveform shows logic levels, which a rail does not have.
  return [
    ...ofPins,
    ...supply.map((rule): RuleDefinition => ({ ...rule, id: `sideband/${rule.id}`, analog: 'rails', show: [] })),
  ];
}
