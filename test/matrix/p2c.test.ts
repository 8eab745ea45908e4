import { testFamily } from './matrix.js';
import { p2c } from './p2c.js';

testFamily(p2c);
