import type { Chip } from '../chip.js';
import type { Facet } from '../facet.js';
import { cardbusFacets } from './cardbus/facets.js';
import { cardFacets } from './cards/facets.js';
import { interruptFacets } from './interrupts/facets.js';
import { pccardFacets } from './pccard/facets.js';
import { pinFacets } from './pins/facets.js';
import { powerFacets } from './power/facets.js';
import { serialFacets } from './serial/facets.js';

/** Causes come before their effects: power and cards set the flags that interrupts and pins follow. */
export const createFacets = (chip: Chip): Facet[] =>
  [serialFacets, powerFacets, cardFacets, cardbusFacets, pccardFacets, interruptFacets, pinFacets].flatMap((create) =>
    create(chip),
  );
