import { testFamily } from './matrix.js';
import { model } from './model.js';

testFamily(model);
