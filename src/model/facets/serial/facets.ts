import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const serialFacets = (_chip: Chip): Facet[] => [];
