import type { Dialect } from '../dialect.js';
import { namedTiming } from '../timing.js';

/** A row of names, then rows of values, with a time column, a sample-number column or neither. */
export const plain: Dialect = {
  format: 'csv',
  layout: (head) => head.names && head.layoutAt(head.names),
  timing: namedTiming,
};
