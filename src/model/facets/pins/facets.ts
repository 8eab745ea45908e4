import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const pinFacets = (_chip: Chip): Facet[] => [];
