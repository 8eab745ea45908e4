// The part of Vitest's API that the tests use, with Vitest's own `expect`, for running them outside Vitest.
import { format } from 'node:util';
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const expect = Object.assign((value, message) => chai.expect(value, message), chai.expect);

/** What has been declared and not yet taken: `{ name, steps }`. */
let declared = [];

export function takeTests() {
  const tests = declared;
  declared = [];
  // A test that leans on a hook cannot run without it, and the hook's work is what it covers.
  if (!tests.some(({ isHook }) => isHook)) return tests;
  const hooksFirst = [...tests.filter(({ isHook }) => isHook), ...tests.filter(({ isHook }) => !isHook)];
  return [{ name: 'with its hooks', steps: hooksFirst.flatMap(({ steps }) => steps) }];
}

const withEach = (declare) =>
  Object.assign(declare, {
    each: (rows) => (name, body) => {
      const spread = rows.every(Array.isArray);
      for (const [index, row] of rows.entries()) {
        declare(format('%s [%d]', name, index), () => (spread ? body(...row) : body(row)));
      }
    },
  });

export const test = withEach((name, body) => declared.push({ name, steps: [body] }));
export const it = test;
export const beforeAll = (hook) => declared.push({ isHook: true, steps: [hook] });

export const describe = withEach((name, body) => {
  const outer = declared;
  declared = [];
  body();
  const inner = takeTests().map((each) => ({ ...each, name: `${name} ${each.name}` }));
  declared = [...outer, ...inner];
});
