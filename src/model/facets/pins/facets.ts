import { MFUNC_ROLES } from '../../../buses/sideband/signals.js';
import type { Chip } from '../../chip.js';
import type { Facet } from '../../facet.js';
import { ClockRun } from './clock-run.js';
import { GeneralEvents } from './events.js';
import { GeneralInputs, generalOutputs, INPUT_ROLES } from './general.js';
import { LED_SOCKETS, Led } from './leds.js';
import { Outputs } from './outputs.js';
import { WakeStatus } from './wake.js';
import { wakeOutputs } from './wake-pins.js';
import { zoomedVideoOutputs, zoomedVideoStatus } from './zoomed-video.js';

/** The flags come first, and the pins that follow them last. */
export function pinFacets(chip: Chip): Facet[] {
  const { captured } = chip.context;
  const anyMfunc = MFUNC_ROLES.some(captured);
  const mayBeSeen = (role: string): boolean => captured(role) || (anyMfunc && role !== 'pci.pme');
  const [wake, events] = [new WakeStatus(chip), new GeneralEvents(chip)];
  const leds = Object.keys(LED_SOCKETS)
    .filter(mayBeSeen)
    .map((role) => new Led(chip, role, () => outputs.invalidate()));
  const pins = [...wakeOutputs(chip, wake), events, ...generalOutputs(chip), ...zoomedVideoOutputs(chip), ...leds];
  const seen = pins.filter(({ role }) => mayBeSeen(role));
  const outputs: Outputs = new Outputs(chip, seen);
  return [
    wake,
    events,
    zoomedVideoStatus(chip),
    ...leds,
    ...(INPUT_ROLES.some(mayBeSeen) ? [new GeneralInputs(chip)] : []),
    ...(mayBeSeen('pci.clkrun') ? [new ClockRun(chip)] : []),
    ...(seen.length > 0 ? [outputs] : []),
  ];
}
