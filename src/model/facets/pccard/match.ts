import type { PcCardCycle } from '../../../buses/pccard/cycle.js';
import { laneMask } from '../../../common/bits.js';
import { type Access, comparedPins, type Placement, placements, spaceAgrees, wrongByte } from './access.js';

/** With these pins compared, a cycle is unlikely to fit an access by chance. */
const TELLING_PINS = 0xffe;

export const isBlocked = ({ write, route }: Access): boolean => write && route.writeProtected === true;
export const isDue = (access: Access): boolean => access.completed !== undefined && access.owed !== 0;
export const isUntouched = ({ moved }: Access): boolean => moved.length === 0;

/** Whether an attempt repeats one that was retried. */
export function repeats(attempt: Access, earlier: Access): boolean {
  const { address, command, lanes, write, value } = attempt;
  if (earlier.completed !== undefined || earlier.address !== address) return false;
  if (earlier.command !== command || earlier.lanes !== lanes) return false;
  return !write || ((earlier.value ^ value) & laneMask(lanes)) === 0;
}

export interface Match {
  readonly placement: Placement;
  /** Its space and data agree too. */
  readonly exact: boolean;
  readonly telling: boolean;
  /** If the pins and the order leave several accesses that it may belong to, all of them. */
  readonly rivals: readonly Access[];
}

/** The access that a cycle's address fits: for choice, one that agrees in all else, and whose turn it is. */
export function bestMatch(accesses: readonly Access[], cycle: PcCardCycle): Match | undefined {
  const turn = accesses.find(isDue);
  const rank = ({ access }: Placement): number => (access === turn ? 0 : isBlocked(access) ? 3 : access.owed ? 1 : 2);
  const fits = accesses.flatMap((access) => placements(access, cycle)).sort((a, b) => rank(a) - rank(b));
  const exact = fits.filter(
    (fit) => !isBlocked(fit.access) && spaceAgrees(fit.access, cycle) && !wrongByte(fit, cycle),
  );
  const placement: Placement | undefined = exact[0] ?? fits[0];
  if (!placement) return undefined;
  const { access } = placement;
  const telling = (comparedPins(access, cycle) & TELLING_PINS) === TELLING_PINS;
  const orderDecides = access.write && cycle.lanesKnown && (comparedPins(access, cycle) & 2) !== 0;
  const contested = !orderDecides && exact.some((fit) => fit.access !== access);
  return {
    placement: contested ? { ...placement, ambiguous: true } : placement,
    exact: exact.length > 0,
    telling,
    rivals: contested ? exact.map((fit) => fit.access) : [],
  };
}
