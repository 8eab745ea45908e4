import { irqser } from './irqser.js';
import { testFamily } from './matrix.js';

testFamily(irqser);
