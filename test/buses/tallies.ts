/** `passes failures undecided` of the named rules, to be compared with `expected`, which has that form. */
export function talliesLike(expected, report, family) {
  const tallyOf = (name) => {
    const { checks, failures, undecided } = report.rules.find(({ id }) => id === `${family}/${name}`);
    return [name, `${checks - failures - undecided} ${failures} ${undecided}`];
  };
  return Object.fromEntries(Object.keys(expected).map(tallyOf));
}
