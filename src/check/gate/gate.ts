import { BUSES } from '../../buses/buses.js';
import { InputError } from '../../common/errors.js';
import { didYouMean, listed } from '../../common/text.js';
import { listRules } from '../catalogue.js';
import { definitionOf } from '../custom/definition.js';
import type { CheckOptions } from '../options.js';
import type { CaptureReport } from '../results.js';
import type { Session } from '../session.js';
import { requireRules, requireTraffic } from './require.js';
import { matchesId, type Waiver } from './waiver.js';
import { failedFor, limitWarnings, validateWarningLimit } from './warnings.js';

function idsMatching(pattern: string, known: readonly string[], place: string): string[] {
  const ids = known.filter((id) => matchesId(pattern, id));
  if (ids.length > 0) return ids;
  const remedy = `${didYouMean(pattern, known)} "buslint rules" lists them all.`.trim();
  throw new InputError({ place, cause: `there is no rule ${pattern}`, remedy });
}

function validateBus(name: string): void {
  const known = BUSES.map(({ pinout }) => pinout.bus);
  if (known.includes(name)) return;
  const remedy = `${didYouMean(name, known)} The buses are ${listed(known)}.`.trim();
  throw new InputError({ place: 'require', cause: `there is no bus ${name}`, remedy });
}

function validateWaiver(waiver: Waiver, place: string, known: readonly string[]): void {
  const { rule, file, time, address, reason } = waiver;
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ place, cause, remedy });
  };
  if (!reason?.trim()) refuse('the waiver has no reason', 'Say why these findings are acceptable.');
  if (file === '') refuse("the waiver's file pattern is empty", 'Give a pattern, such as boot-*.vcd.');
  if (time && (time.from ?? time.to) === undefined) refuse("the waiver's time is empty", 'Give from, to or both.');
  if ((rule ?? file ?? time ?? address) === undefined) {
    refuse('the waiver would excuse everything', 'Give it a rule, a file, a time or an address.');
  }
  for (const [name, range] of Object.entries({ time, address })) {
    if ((range?.from ?? -Infinity) <= (range?.to ?? Infinity)) continue;
    refuse(`the waiver's ${name} is no range`, 'Give two numbers, the lower one first.');
  }
  if (rule !== undefined) idsMatching(rule, known, place);
}

/** What a capture must meet beyond its rules. Mistakes in the options are refused before any file is read. */
export class Gate {
  private readonly rules: ReadonlyMap<string, readonly string[]>;
  private readonly buses: readonly string[];

  constructor(private readonly options: CheckOptions) {
    const { require: { rules = [], buses = [] } = {}, waivers = [], customRules = [], maxWarnings } = options;
    const namesRules = rules.length + waivers.length > 0;
    const known = namesRules ? [...listRules(), ...customRules.map(definitionOf)].map(({ id }) => id) : [];
    this.rules = new Map(rules.map((pattern) => [pattern, idsMatching(pattern, known, 'require')]));
    this.buses = [...new Set(buses)];
    for (const bus of this.buses) validateBus(bus);
    for (const [index, waiver] of waivers.entries()) {
      validateWaiver(waiver, waiver.place ?? `waiver ${index + 1}`, known);
    }
    validateWarningLimit(maxWarnings);
  }

  judge(report: CaptureReport, { runs, log }: Session): CaptureReport {
    const proof = { rules: report.rules, runs, waivedOutright: (id: string) => log.waivers.waivedOutright(id) };
    const requirements = [
      ...this.buses.map((name) => requireTraffic(name, proof)),
      ...[...this.rules].map(([name, ids]) => requireRules(name, ids, proof)),
    ];
    const waivers = log.waivers.results();
    const whole = {
      ...report,
      ...(requirements.length > 0 && { requirements }),
      ...(waivers.length > 0 && { waivers }),
    };
    const unmet = requirements.flatMap((requirement) => requirement.unmet ?? []);
    return limitWarnings([failedFor(whole, unmet)], this.options.maxWarnings)[0];
  }
}
