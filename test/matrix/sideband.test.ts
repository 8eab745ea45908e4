import { testFamily } from './matrix.js';
import { sideband } from './sideband.js';

testFamily(sideband);
