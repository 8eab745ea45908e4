import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const powerFacets = (_chip: Chip): Facet[] => [];
