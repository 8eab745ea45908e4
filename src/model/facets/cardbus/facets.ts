import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import type { Facet } from '../../facet.js';
import { SOCKETS, type Socket } from '../../registers/file.js';
import { Claims } from './claims.js';
import { Crossing } from './crossing.js';
import { ErrorReports } from './errors.js';
import { Forwarding } from './forwarding.js';
import { Routes } from './routes.js';

/** Without these on both buses, the words that cross cannot be followed. */
const DATA_ROLES = ['ad', 'cbe', 'frame', 'irdy', 'trdy'];

export function cardbusFacets(chip: Chip): Facet[] {
  const showsData = (bus: string): boolean => DATA_ROLES.every((role) => chip.context.captured(`${bus}.${role}`));
  const isFollowed = (socket: Socket): boolean => showsData('pci') && showsData(`cardbus-${SOCKET_LETTERS[socket]}`);
  const routes = SOCKETS.map((socket) => new Routes(chip, socket));
  const errors = new ErrorReports(chip, routes);
  const forwarding = SOCKETS.filter(isFollowed).map(
    (socket) => new Forwarding(socket, new Crossing(chip, routes[socket], errors)),
  );
  return [...forwarding, new Claims(chip, routes, errors), errors];
}
