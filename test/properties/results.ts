import { check, decode } from '../support/run.js';

const TIME_FIELDS = new Set(['time', 'start', 'end', 'from', 'to']);

/** All that a user is told of a capture. `content` makes the input, since a stream can be read only once. */
export async function resultsOf(content, options) {
  const report = await check(content(), options);
  const records = await decode(content(), options).catch(({ message }) => message);
  return { report, records };
}

/** The same results on an axis whose zero is `ns` later. */
export function earlierBy(ns, results) {
  // Times are given to 15 digits, which near 2^53 picoseconds is 10 ps.
  const moved = (time) => Math.round((time - ns) * 100) / 100 + 0;
  return JSON.parse(JSON.stringify(results), (key, value) => {
    if (TIME_FIELDS.has(key) && typeof value === 'number') return moved(value);
    if (key === 'changes') return value.map(([time, level]) => [moved(time), level]);
    // An instant inside a sentence moves too.
    return typeof value === 'string' ? value.replace(/\b(at|since) -?[\d.]+ [mµn]?s\b/g, '$1 TIME') : value;
  });
}

export const without = (fields, results) =>
  JSON.parse(JSON.stringify(results, (key, value) => (fields.includes(key) ? undefined : value)));
