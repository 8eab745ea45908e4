import type { RuleDefinition } from './definition.js';

/** The shape of `rules/cardbus.yaml`. Rules are named without their family. */
export interface Derivation {
  readonly without: readonly string[];
  readonly changes: Readonly<Record<string, Partial<RuleDefinition>>>;
  readonly timing: Partial<RuleDefinition>;
  readonly adds: readonly RuleDefinition[];
}

const RENAMED: Readonly<Record<string, string>> = { PCLK: 'CCLK', 'PRST#': 'CRST#', 'LOCK#': 'CBLOCK#' };
const PCI_NAME = /\b(?:PCLK\b|PAR\b|AD\b|(?:PRST|RST|LOCK|C\/BE|FRAME|[IT]RDY|STOP|DEVSEL|[PS]ERR|REQ|GNT|CLKRUN)#)/g;

const withCardbusNames = (text: string): string => text.replace(PCI_NAME, (name) => RENAMED[name] ?? `C${name}`);

export function deriveCardbus(
  pci: readonly RuleDefinition[],
  { without, changes, timing, adds }: Derivation,
): RuleDefinition[] {
  const inherited = pci.flatMap((rule) => {
    const name = rule.id.slice('pci/'.length);
    if (without.includes(name)) return [];
    const wording = { title: withCardbusNames(rule.title), explanation: withCardbusNames(rule.explanation) };
    const shown = rule.show && { show: rule.show.filter((role) => role !== 'idsel') };
    return [{ ...rule, id: `cardbus/${name}`, ...wording, ...shown, ...(rule.from && timing), ...changes[name] }];
  });
  return [...inherited, ...adds];
}
