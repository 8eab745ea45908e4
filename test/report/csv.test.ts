import { expect, it } from 'vitest';
import { csvRow } from '../../src/report/csv.js';

it('quotes cells that hold a separator or a quote, and leaves absent ones empty', () => {
  expect(csvRow(['a,b', 'say "hi"', null, undefined, true])).toBe('"a,b","say ""hi""",,,true\n');
});

it('writes no cell that a spreadsheet would run, but keeps negative times numbers', () => {
  expect(csvRow(['=1+1', '+1', '-1', '@A1', '\t=1', -5])).toBe("'=1+1,'+1,'-1,'@A1,\\u0009=1,-5\n");
});

it('disarms a formula behind a semicolon, a space or a line break, and in a list', () => {
  expect(csvRow(['a;=1', ' =1', 'a\n=1', ['=1']])).toBe(`"a;'=1",' =1,a\\u000a=1,'=1\n`);
});
