import type * as z from 'zod';
import type { Path, YamlFile } from './document.js';
import { choices } from './values.js';

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  string: 'text, in quotes if it looks like a number',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list, as in [a, b]',
  object: 'keys with values, indented below it',
  record: 'keys with values, indented below it',
};

/** What to do about an issue, where the schema has no advice of its own. */
function remedyFor(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys':
      return choices(issue.keys[0], Object.keys((issue.inst as z.ZodObject).shape));
    case 'invalid_value':
      return choices(String(issue.input), issue.values.map(String));
    case 'invalid_type':
      return `Give ${KINDS[issue.expected] ?? issue.expected}.`;
    case 'too_small':
      return issue.origin === 'number' || Number(issue.minimum) > 1
        ? `Give ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`
        : 'It cannot be empty.';
    case 'too_big':
      return `Give at most ${issue.maximum}.`;
    default:
      return undefined;
  }
}

const isMismatch = ({ code, path }: Issue): boolean =>
  path.length === 0 && ['invalid_type', 'invalid_value', 'invalid_union'].includes(code);

/** Of the forms that a value may take, the one that it comes nearest to is the one that was meant. */
function unfolded(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const distance = (issues: readonly Issue[]): number =>
    issues.reduce((sum, one) => sum + (one.code === 'unrecognized_keys' ? one.keys.length : 1), 0);
  const forms = issue.errors.map((issues) => issues.flatMap(unfolded));
  const [nearest] = forms.filter((issues) => !issues.some(isMismatch)).sort((a, b) => distance(a) - distance(b));
  if (nearest) return nearest.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
  return [issue.message === 'Invalid input' && forms.length > 0 ? { ...forms[0][0], path: issue.path } : issue];
}

const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce((value, step) => (value as Record<PropertyKey, unknown> | null | undefined)?.[step], data);

function causeOf(issue: Issue, value: unknown): string {
  const key = issue.path.findLast((step) => typeof step === 'string') ?? 'the file';
  const name = typeof issue.path.at(-1) === 'number' ? `this item of ${key}` : key;
  if (issue.code === 'unrecognized_keys')
    return `there is no key ${issue.keys[0]}${issue.path.length ? ` in ${key}` : ''}`;
  if (value === undefined) return `${name} is missing`;
  if (value === null) return `${name} has no value`;
  return typeof value === 'object' ? `${name} is not valid` : `"${value}" is not valid for ${key}`;
}

/** The file's data in the schema's shape, or an error for its first mistake. */
export function validated<T>(file: YamlFile, schema: z.ZodType<T>): T {
  const result = schema.safeParse(file.data, { error: remedyFor });
  if (result.success) return result.data;
  const mistakes = result.error.issues.flatMap(unfolded).map((issue) => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
    const value = valueAt(file.data, issue.path);
    return { issue, path, value, line: file.lineOf(path) };
  });
  // A key is often missing only because it is misspelt further down.
  const [{ issue, path, value }] = mistakes.sort(
    (a, b) => Number(a.value === undefined) - Number(b.value === undefined) || a.line - b.line,
  );
  const isQuoted = issue.code === 'invalid_value' && issue.values.some((valid) => String(valid) === value);
  const remedy = issue.message.replace(/^expected/, 'Give').replace(/(?<![.?])$/, '.');
  return file.refuse(path, causeOf(issue, value), isQuoted ? 'Leave out the quotes.' : remedy);
}
