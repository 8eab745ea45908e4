import { testFamily } from './matrix.js';
import { serial } from './serial.js';

testFamily(serial);
