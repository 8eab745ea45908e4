import type { CheckOptions } from '../check/options.js';

type Table<T> = Readonly<Record<string, T>>;

/** A key that is given again moves to the end, since the last rule pattern that matches decides. */
function joined<T>(earlier: Table<T> = {}, later: Table<T> = {}): Table<T> {
  const kept = Object.entries(earlier).filter(([key]) => !Object.hasOwn(later, key));
  return Object.fromEntries([...kept, ...Object.entries(later)]);
}

export const plainRole = (role: string): string => role.trim().toLowerCase();

/** Mapping a whole role also replaces what was said about its single bits. */
function joinedMap(earlier: Table<string> = {}, later: Table<string> = {}): Table<string> {
  const replaced = new Set(Object.keys(later).map(plainRole));
  const kept = Object.entries(earlier).filter(
    ([role]) => !replaced.has(plainRole(role)) && !replaced.has(plainRole(role).split('[')[0]),
  );
  return joined(Object.fromEntries(kept), later);
}

const union = (earlier: readonly string[] = [], later: readonly string[] = []): string[] => [
  ...new Set([...earlier, ...later]),
];

const withoutEmpty = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;

const unlessEmpty = <T extends object>(value: T): T | undefined => (Object.keys(value).length > 0 ? value : undefined);

/** The later value wins, tables are merged by key, and lists add up. */
export function mergeOptions(earlier: CheckOptions, later: CheckOptions): CheckOptions {
  const required = withoutEmpty({
    rules: unlessEmpty(union(earlier.require?.rules, later.require?.rules)),
    buses: unlessEmpty(union(earlier.require?.buses, later.require?.buses)),
  });
  return withoutEmpty({
    ...earlier,
    ...withoutEmpty(later),
    map: unlessEmpty(joinedMap(earlier.map, later.map)),
    radix: unlessEmpty(joined(earlier.radix, later.radix)),
    rules: unlessEmpty(joined(earlier.rules, later.rules)),
    limits: unlessEmpty(joined(earlier.limits, later.limits)),
    require: unlessEmpty(required),
    waivers: unlessEmpty([...(earlier.waivers ?? []), ...(later.waivers ?? [])]),
    customRules: unlessEmpty([...(earlier.customRules ?? []), ...(later.customRules ?? [])]),
  });
}
