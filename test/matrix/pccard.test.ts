import { testFamily } from './matrix.js';
import { pccard } from './pccard.js';

testFamily(pccard);
