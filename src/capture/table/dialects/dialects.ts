import type { Dialect } from '../dialect.js';
import { analyzerListing } from './analyzers.js';
import { digilent } from './digilent.js';
import { dsview } from './dsview.js';
import { plain } from './plain.js';
import { saleae, unnamed } from './saleae.js';
import { keysightScope, rigol, siglent, tektronixScope, tektronixSideHeader } from './scopes.js';
import { signalTap } from './signaltap.js';
import { sigrok } from './sigrok.js';
import { chipScope, vivadoIla } from './xilinx.js';

/** The first that fits a table reads it, so the least particular comes last. */
export const DIALECTS: readonly Dialect[] = [
  sigrok,
  dsview,
  digilent,
  vivadoIla,
  chipScope,
  signalTap,
  rigol,
  tektronixSideHeader,
  siglent,
  tektronixScope,
  keysightScope,
  analyzerListing,
  saleae,
  unnamed,
  plain,
];
