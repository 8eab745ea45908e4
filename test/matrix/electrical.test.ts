import { electrical } from './electrical.js';
import { testFamily } from './matrix.js';

testFamily(electrical);
