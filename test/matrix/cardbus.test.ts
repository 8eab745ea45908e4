import { testFamily } from './matrix.js';
import { cardbus } from './pci.js';

testFamily(cardbus);
