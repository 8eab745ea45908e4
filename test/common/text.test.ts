import { expect, test } from 'vitest';
import { didYouMean } from '../../src/common/text.js';

test.each([
  ['idel', ' Did you mean idle?'],
  ['RESTE', ' Did you mean reset?'],
  ['wait', ''],
])('the name nearest to %s', (given, hint) => {
  expect(didYouMean(given, ['reset', 'idle'])).toBe(hint);
});
