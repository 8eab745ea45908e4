import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const cardFacets = (_chip: Chip): Facet[] => [];
