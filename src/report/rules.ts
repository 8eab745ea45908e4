import { BUSES } from '../buses/buses.js';
import { BASES, type Limit, type RuleDefinition } from '../check/definition.js';
import { listed, plural } from '../common/text.js';
import { field, joinLines, pageOf, type TextStyle, toJson, wrap } from './text.js';

export type RulesFormat = 'text' | 'json';
export const RULES_FORMATS: readonly RulesFormat[] = ['text', 'json'];

const DECLARATIONS: Readonly<Record<NonNullable<RuleDefinition['requires']>, string>> = {
  probeAtDriver: '--probe-at-driver, which says that the probe is at the pins that drive the bus',
  allGrants: "--all-grants, which says that every master's GNT# was captured",
  parityResponse: '--parity-response, which says that every device has parity response and SERR# enabled',
};

/** A role as the data manual names it: `frame` is `FRAME#`, and `ad*` is `all of AD`. */
function signalName(need: string, family: string): string {
  const [role, busName] = need.replace(/\*$/, '').split('.').reverse();
  const bus = BUSES.find((known) => (busName ? known.pinout.bus === busName : known.family === family));
  const label = bus?.pinout.pins[role]?.label ?? role;
  return need.endsWith('*') ? `all of ${label}` : label;
}

function needsOf({ id, needs = [], requires, analog }: RuleDefinition): string[] {
  const [family] = id.split('/');
  const signals = needs.map((need) =>
    listed(
      need.split('|').map((one) => signalName(one, family)),
      'or',
    ),
  );
  if (analog) signals.unshift('an analog capture');
  return [...(signals.length > 0 ? [signals.join(', ')] : []), ...(requires ? [DECLARATIONS[requires]] : [])];
}

function limitOf(bound: string, limit: Limit | undefined): string[] {
  if (limit === undefined) return [];
  if (typeof limit !== 'object') return [`${bound} ${limit}`];
  return [
    `${bound} ${listed(
      Object.entries(limit).map(([grade, value]) => `${value} (${grade})`),
      'or',
    )}`,
  ];
}

/** The public part of a definition; the rest only steers the engine. */
function publicFields(rule: RuleDefinition): Record<string, unknown> {
  const { id, title, severity, basis, source, explanation, needs = [], requires, min, max, analog } = rule;
  return { id, title, severity, basis, source, explanation: explanation.trim(), needs, requires, min, max, analog };
}

/** What `buslint rules ID` prints. */
export function formatRule(rule: RuleDefinition, format: RulesFormat, style?: TextStyle): string {
  if (format === 'json') return toJson(publicFields(rule));
  const { colors, width } = pageOf(style);
  const row = (name: string, paragraphs: string[]): string[] => field(name, 'severity'.length, paragraphs, width);
  const limits = [...limitOf('at least', rule.min), ...limitOf('at most', rule.max)];
  const level = `--rule ${rule.id}=off|warning|error`;
  const paragraphs = rule.explanation
    .trim()
    .split(/\n+/)
    .filter((paragraph) => paragraph !== `${rule.title}.`);
  return joinLines([
    colors.bold(rule.id),
    ...wrap(`${rule.title}.`, width, '  '),
    '',
    ...paragraphs.flatMap((paragraph) => [...wrap(paragraph, width, '  '), '']),
    ...row('severity', [`${rule.severity}. ${BASES[rule.basis]}`]),
    ...row('limit', limits),
    ...row('needs', needsOf(rule)),
    ...row('source', [rule.source]),
    ...row('change', limits.length > 0 ? [level, `--limit ${rule.id}=VALUE`] : [level]),
  ]);
}

/** What `buslint rules` prints. Each rule keeps to one line, for grep. */
export function formatRules(rules: readonly RuleDefinition[], format: RulesFormat, style?: TextStyle): string {
  if (format === 'json') return toJson({ version: 1, rules: rules.map(publicFields) });
  const { colors } = pageOf(style);
  const idWidth = Math.max(...rules.map(({ id }) => id.length));
  const lines = rules.map(({ id, severity, title }) => {
    const paint = severity === 'error' ? colors.red : colors.yellow;
    return `${id.padEnd(idWidth)}  ${paint(severity.padEnd('warning'.length))}  ${title}`;
  });
  return joinLines([...lines, '', `${plural(rules.length, 'rule')}. To have one explained: buslint rules ID`]);
}
