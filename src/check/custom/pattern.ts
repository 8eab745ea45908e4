import { LINES, roleOf } from '../../buses/sideband/signals.js';
import { choices, Matcher, type Test, type Written } from './matcher.js';
import type { Truth } from './numbers.js';
import { fieldShapes, findRegister, SPACES } from './registers.js';
import type { CustomRule } from './schema.js';
import { bits, type Complain, group, type Path } from './shape.js';
import { BUS_NAMES, fieldsOf } from './vocabulary.js';

/** A record, as the rules see it. */
export interface Sighting {
  readonly bus: string;
  /** As `decode` prints them, but null where they were only assumed. */
  readonly fields: Written;
  /** It may have been misread. */
  readonly doubtful: boolean;
  /** The capture has shown where the socket and ExCA registers are mapped. */
  readonly mapped: boolean;
}

export interface Pattern {
  /** For each bus whose records can match, the roles that it needs, as in `RuleDefinition.needs`. */
  readonly buses: ReadonlyMap<string, readonly string[]>;
  /** It rests on the model's having found the PCI1520. */
  readonly needsChip: boolean;
  matches(record: Sighting): Truth;
  /** The record is of the kind that might have matched, so it counts as a check if it does not. */
  concerns(record: Sighting): boolean;
}

export type Patterns = Partial<Record<'target' | 'when' | 'after' | 'before', Pattern>>;

const NOTHING: Pattern = { buses: new Map(), needsChip: false, matches: () => undefined, concerns: () => false };

/** What `always` and `never` take over from `when`, unless they say it themselves. */
function subjectOf(when: Written | undefined, own: Written): Written {
  if (!when || 'read' in own || 'write' in own) return {};
  const keys = 'read' in when || 'write' in when ? ['bus', 'read', 'write', 'space'] : ['bus'];
  return Object.fromEntries(Object.entries(when).filter(([key]) => keys.includes(key)));
}

function registerPattern(written: Written, path: Path, complain: Complain, demanding: boolean): Pattern {
  const { bus = 'pci', read, write, space, ...rest } = written;
  const verb = 'write' in written ? 'write' : 'read';
  if ('read' in written && verb === 'write') complain([...path, 'read'], 'it has both read and write', 'Keep one.');
  if (bus !== 'pci') complain([...path, 'bus'], 'registers are reached through pci', 'Leave "bus" out.');
  if (space !== undefined && !SPACES.includes(space as string)) {
    complain([...path, 'space'], `there is no space ${space}`, choices(String(space), SPACES));
    return NOTHING;
  }
  const register = findRegister(write ?? read, space, [...path, verb], complain);
  if (!register) return NOTHING;
  const shapes = { function: bits(1), value: bits(8 * register.bytes), fields: group(fieldShapes(register)) };
  const test = new Matcher(complain, demanding).fields(rest, shapes, path);
  const offset = register.offset;
  const accessOf = ({ fields }: Sighting): Written | undefined => {
    const access = fields.pci1520 as Written | undefined;
    return access?.space === register.space ? access : undefined;
  };
  /** The model could not place it, so it may have reached the register. */
  const mayHide = ({ fields, mapped }: Sighting): boolean => {
    const command = fields.command as string | null;
    if (command === null) return true;
    if (fields.pci1520 || (fields.data as unknown[] | null)?.length === 0) return false;
    if (command.startsWith('config') !== (register.space === 'config')) return false;
    return String(fields.address).includes('x', 2) || fields.data === null || (!mapped && register.space !== 'config');
  };
  const matches = (record: Sighting): Truth => {
    if (record.bus !== 'pci') return false;
    if (record.doubtful) return undefined;
    if ((record.fields.command as string | null)?.includes(verb) === false) return false;
    const access = accessOf(record);
    if (!access) return mayHide(record) ? undefined : false;
    let truth: Truth = false;
    for (const entry of access.registers as Written[]) {
      if (Number(entry.offset) !== offset || truth) continue;
      const result = test({ ...entry, function: access.function });
      if (result !== false) truth = result;
    }
    return truth;
  };
  return {
    buses: new Map([['pci', ['ad', 'cbe']]]),
    needsChip: true,
    matches,
    concerns: (record) => !!accessOf(record),
  };
}

function busesOf(given: unknown, path: Path, complain: Complain): string[] {
  const names = [given ?? []].flat().map(String);
  if (names.length === 0)
    complain(path, 'it names no bus', 'Add one, as in "bus: pci", or a register to "read" or "write".');
  const buses = names.flatMap((name) => {
    const found = BUS_NAMES.get(name);
    if (!found) complain([...path, 'bus'], `there is no bus ${name}`, choices(name, [...BUS_NAMES.keys()]));
    return found ?? [];
  });
  return [...new Set(buses)];
}

/** A side signal that was not captured has no events, which must not pass for its having kept still. */
function linesNamed({ signal, role }: Written): string[] {
  const named = [signal, role].flat().map((name) => String(name).replace(/\s/g, '').toLowerCase());
  const lines = LINES.filter((line) => named.includes(line.label.toLowerCase()) || named.includes(roleOf(line)));
  return lines.map(({ name }) => name);
}

function compile(written: Written, path: Path, complain: Complain, demanding = false): Pattern {
  if ('read' in written || 'write' in written) return registerPattern(written, path, complain, demanding);
  const { bus: given, ...rest } = written;
  const names = busesOf(given, path, complain);
  const tests = new Map<string, Test>();
  const buses = new Map<string, string[]>();
  for (const bus of names) {
    const onBus: Complain = (at, cause, remedy) =>
      complain(at, names.length > 1 ? `on ${bus}, ${cause}` : cause, remedy);
    const matcher = new Matcher(onBus, demanding);
    tests.set(bus, matcher.fields(rest, fieldsOf(bus), path));
    buses.set(bus, [...matcher.needs, ...(bus === 'sideband' ? linesNamed(rest) : [])]);
  }
  const anyRecord = Object.keys(rest).length === 0;
  const matches = ({ bus, fields, doubtful }: Sighting): Truth => {
    const test = tests.get(bus);
    return test ? (doubtful && !anyRecord ? undefined : test(fields)) : false;
  };
  const needsChip = /"(pci1520|excaIndex)[".]/.test(JSON.stringify(rest));
  return { buses, needsChip, matches, concerns: ({ bus }) => tests.has(bus) };
}

/** The patterns of a rule over records. `target` is that of its `never`, `always` or `eventually`. */
export function patternsOf(rule: CustomRule, kind: 'never' | 'always' | 'eventually', complain: Complain): Patterns {
  const patterns: Patterns = {};
  let sound = true;
  for (const key of ['when', 'after', 'before'] as const) {
    const written = rule[key];
    const note: Complain = (...mistake) => {
      sound &&= key !== 'when';
      complain(...mistake);
    };
    if (typeof written === 'object') patterns[key] = compile(written, [key], note);
    else if (written) complain([key], `${kind} is about records, not edges`, 'Give fields, as in { bus: pci }.');
  }
  if (!sound) return patterns;
  const own = rule[kind] as Written;
  const target = compile({ ...subjectOf(rule.when, own), ...own }, [kind], complain, kind === 'always');
  const { when } = patterns;
  const stray = when && target.buses.size > 0 && [...when.buses.keys()].find((bus) => !target.buses.has(bus));
  if (stray) {
    const remedy = `"when" and "${kind}" describe one record: use "after" for an earlier one.`;
    complain([kind], `"when" selects records of ${stray}, and this describes others`, remedy);
  }
  return { ...patterns, target };
}
