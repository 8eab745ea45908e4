import type { BoardFacts } from '../buses/bus.js';
import type { TimeAxis } from '../capture/capture.js';
import { listed } from '../common/text.js';
import type { RuleDefinition } from './definition.js';

/** The signals that a family's rules can name. The answers never change. */
export interface Probes {
  /** The role's captured bits, counted from its own bit 0. */
  captured(role: string): number;
  hasAll(role: string): boolean;
  label(signal: string): string;
}

export interface Skip {
  readonly reason: string;
  readonly missing?: readonly string[];
}

const UNDECLARED: Readonly<Record<NonNullable<RuleDefinition['requires']>, string>> = {
  probeAtDriver: 'needs --probe-at-driver: output delays hold only at the driving pin',
  allGrants: "needs --all-grants: other masters' grants may not have been captured",
  parityResponse: 'needs --parity-response: only a device with parity response enabled must report',
};

/** What is missing of one entry of `needs`, by label; nothing if it is met. */
function unmet(need: string, probes: Probes): string | undefined {
  if (need.includes('|')) {
    const missing = need.split('|').map((choice) => unmet(choice, probes));
    return missing.every((label) => label !== undefined) ? listed([...new Set(missing)], 'or') : undefined;
  }
  const [role, index] = need.split(/[[\]*]/);
  const captured = probes.captured(role);
  // An index asks for that many further devices' wires, whichever numbers they have.
  if (index) return (captured & (captured - 1)) !== 0 ? undefined : `a second master's ${probes.label(role)}`;
  if (captured === 0) return probes.label(role);
  return need.endsWith('*') && !probes.hasAll(role) ? `all of ${probes.label(role)}` : undefined;
}

const ANSWERS = new WeakMap<Probes, Map<string, string | undefined>>();

/** Hundreds of rules share a few dozen needs, so each is looked into once. */
function allUnmet(needs: readonly string[], probes: Probes): string[] {
  const answers = ANSWERS.get(probes) ?? new Map<string, string | undefined>();
  ANSWERS.set(probes, answers);
  for (const need of needs) if (!answers.has(need)) answers.set(need, unmet(need, probes));
  return needs.map((need) => answers.get(need)).filter((label) => label !== undefined);
}

/** Why a rule cannot run on this capture, if it cannot. */
export function whySkipped(rule: RuleDefinition, probes: Probes, axis: TimeAxis, board: BoardFacts): Skip | undefined {
  const missing = allUnmet(rule.needs ?? [], probes);
  const timeless = rule.from !== undefined && axis.base === 'samples';
  if (missing.length > 0)
    return { reason: `needs ${listed(timeless ? [...missing, 'a time base'] : missing)}`, missing };
  if (timeless) return { reason: 'needs a time base: the file counts samples, so give --sample-period' };
  if (rule.from !== undefined && axis.nominal) {
    return { reason: "needs a time base: the file's clock is drawn, not measured, so give --sample-period" };
  }
  if (rule.requires && !board[rule.requires]) return { reason: UNDECLARED[rule.requires] };
  return undefined;
}
