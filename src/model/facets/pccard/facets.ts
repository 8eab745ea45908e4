import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const pccardFacets = (_chip: Chip): Facet[] => [];
