/** A judge that notes all it is told: `rule passes`, `rule doubts`, `rule at 5: message [signals]`, `moment at 5`. */
export function listener(limits = {}) {
  const heard = [];
  const rule = (name) => ({
    active: true,
    limit: limits[name] ?? 0,
    pass: () => heard.push(`${name} passes`),
    doubt: () => heard.push(`${name} doubts`),
    fail(time, message, { signals = [], notes = [] } = {}) {
      const shown = signals.length > 0 ? ` [${signals}]` : '';
      heard.push([`${name} at ${time}: ${message}${shown}`, ...notes].join('; '));
    },
  });
  const moment = (name) => ({
    watched: true,
    at: (time) => heard.push(`${name} at ${time}`),
    by: (time) => heard.push(`${name} by ${time}`),
    doubt: () => heard.push(`${name} doubts`),
    forget() {},
  });
  return { heard, judge: { rule, moment, selectGrade: (grade) => heard.push(`grade ${grade}`), forgetMoments() {} } };
}

/** A tick is a nanosecond. */
export const NANOSECONDS = { base: 'time', ns: 1, per: 1 };
export const SAMPLES = { base: 'samples', ns: 1, per: 1 };
