import type { Chip } from '../../chip.js';
import { type Facet, type RegisterAccess, touches } from '../../facet.js';
import { otherSocket, SOCKETS, type Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { PORT_SEL, STDZVEN, STDZVREG, ZV_ACTIVITY, ZVEN, ZVENABLE } from './fields.js';
import { isRouted, type Output } from './outputs.js';

/** Whether a socket is in zoomed video. ZVEN may be ZVENABLE under another name, or a second switch beside it. */
function isEnabled(chip: Chip, socket: Socket): boolean | undefined {
  const [legacy, standard] = [chip.get(socket, ZVENABLE), chip.get(socket, ZVEN)];
  if (standard === undefined || standard === legacy) return legacy === undefined ? undefined : legacy === 1;
  const setAt = ({ space, word, mask }: Field): number => chip.files[space].origin(socket, word, mask)?.time ?? -1;
  const standardIsLater = setAt(ZVEN) > setAt(ZVENABLE);
  if (standard === 1) return standardIsLater && chip.get(socket, STDZVEN) === 0 ? true : undefined;
  return legacy === 1 && !standardIsLater ? true : undefined;
}

function eitherEnabled(chip: Chip): boolean | undefined {
  const [a, b] = SOCKETS.map((socket) => isEnabled(chip, socket));
  return a || b ? true : a === false && b === false ? false : undefined;
}

/** Table 3-3 of the data manual. Each function has a PORT_SEL, and nothing says which counts if they differ. */
function isSelected(chip: Chip, socket: Socket): boolean | undefined {
  const [own, other] = [isEnabled(chip, socket), isEnabled(chip, otherSocket(socket))];
  if (!own || other === false) return own;
  const winner = chip.get(0, PORT_SEL);
  if (winner === undefined || winner !== chip.get(1, PORT_SEL)) return undefined;
  return winner === socket ? true : other && false;
}

export function zoomedVideoOutputs(chip: Chip): Output[] {
  const output = (role: string, level: () => boolean | undefined, subject: string, none: string): Output => ({
    role,
    rule: 'zv-select',
    demand: () => {
      const asserted = isRouted(chip, role) ? level() : undefined;
      if (asserted === undefined) return undefined;
      const notes = SOCKETS.flatMap((socket) =>
        [ZVENABLE, PORT_SEL, ...(chip.get(socket, ZVEN) ? [ZVEN] : [])].map(
          (field) => `function ${socket}: ${chip.story(socket, field)}`,
        ),
      );
      return { asserted, although: `the registers give zoomed video to ${asserted ? subject : none}`, notes };
    },
  });
  return [
    output('sideband.zvsel0', () => isSelected(chip, 0), 'socket A', 'socket B or to neither'),
    output('sideband.zvsel1', () => isSelected(chip, 1), 'socket B', 'socket A or to neither'),
    output('sideband.zvstat', () => eitherEnabled(chip), 'a socket', 'neither socket'),
  ];
}

/** Publishes socket control's zoomed-video status. Its meaning is too unsure to judge reads by. */
export function zoomedVideoStatus(chip: Chip): Facet {
  const publish = ({ time }: { time: number }): void => {
    const active = eitherEnabled(chip);
    for (const socket of SOCKETS) {
      const hidden = chip.get(socket, STDZVEN);
      chip.update(socket, STDZVREG, hidden === undefined ? undefined : 1 - hidden, time, 'STDZVEN');
      const shown = hidden === 0 && active !== undefined;
      chip.update(socket, ZV_ACTIVITY, shown ? Number(active) : undefined, time, 'the zoomed-video enables');
    }
  };
  return {
    accessed(access: RegisterAccess): void {
      if (access.write && (touches(access, ZVENABLE) || touches(access, ZVEN) || touches(access, STDZVEN)))
        publish(access);
    },
    reset: publish,
  };
}
