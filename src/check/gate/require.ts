import { listed, plural } from '../../common/text.js';
import type { BusRun } from '../bus-run.js';
import { type RequirementResult, type RuleResult, standingOf } from '../results.js';

/** More rules than this, unmet for one reason, are counted rather than named. */
const NAMED_RULES = 3;

/** What a capture showed. */
export interface Proof {
  readonly rules: readonly RuleResult[];
  readonly runs: readonly BusRun[];
  waivedOutright(id: string): boolean;
}

/** A waiver of a time or an address leaves the rule to be proven on the rest; any other is as good as switching it off. */
function whyWaivedIsUnmet({ id, checks, waived }: RuleResult, proof: Proof): string | undefined {
  if (checks === waived) return 'every check failed and was waived';
  return proof.waivedOutright(id) ? 'failed, and its waiver names no time or address' : undefined;
}

function whyUnmet(result: RuleResult, proof: Proof): string | undefined {
  const standing = standingOf(result);
  switch (standing) {
    case 'passed':
      return undefined;
    case 'waived':
      return whyWaivedIsUnmet(result, proof);
    case 'failed':
      return `failed ${plural(result.failures, 'time')}`;
    case 'unexercised':
      return 'unexercised (its condition never arose)';
    default:
      return `${standing} (${result.reason})`;
  }
}

/** `ids` are the rules that `name` stands for. Each must pass, on every bus that lists it. */
export function requireRules(name: string, ids: readonly string[], proof: Proof): RequirementResult {
  const byReason = new Map<string, string[]>();
  const note = (reason: string | undefined, subject: string): void => {
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []), subject]);
  };
  for (const id of ids) {
    const results = proof.rules.filter((rule) => rule.id === id);
    if (results.length === 0) note('not run (the capture lacks its bus or signals)', id);
    for (const result of results) note(whyUnmet(result, proof), results.length > 1 ? `${id} on ${result.bus}` : id);
  }
  if (byReason.size === 0) return { kind: 'rule', name };
  const reasons = [...byReason].map(([reason, subjects]) => {
    if (subjects[0] === name) return reason;
    const rest = subjects.splice(NAMED_RULES);
    return `${listed(rest.length > 0 ? [...subjects, `${rest.length} more`] : subjects)} ${reason}`;
  });
  return { kind: 'rule', name, unmet: `${name} is required to pass: ${reasons.join('; ')}` };
}

function whyNoTraffic(name: string, { runs, rules }: Proof): string | undefined {
  if (name === 'supply') {
    return rules.some(({ bus, checks }) => bus === name && checks > 0) ? undefined : 'no rail was measured';
  }
  const run = runs.find((candidate) => candidate.name === name);
  if (!run) return 'it was not found in the capture';
  if (run.skipped) return `skipped (${run.skipped})`;
  if (run.allDoubtful) return 'every transfer may have been misread, so sample faster';
  const { records } = run.result();
  if (records === 0) return 'it was idle';
  return run.sawTraffic || run.bus.auxiliary || run.bus.unjudged ? undefined : 'no transaction was seen from its start';
}

export function requireTraffic(name: string, proof: Proof): RequirementResult {
  const reason = whyNoTraffic(name, proof);
  return { kind: 'bus', name, ...(reason && { unmet: `${name} is required to show traffic: ${reason}` }) };
}
