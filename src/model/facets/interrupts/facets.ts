import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const interruptFacets = (_chip: Chip): Facet[] => [];
