import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';

export const cardbusFacets = (_chip: Chip): Facet[] => [];
