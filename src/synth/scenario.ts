import { drawBoard } from './board/board.js';
import type { StruckFault } from './board/faults.js';
import type { BoardScenario } from './board/scenario.js';
import { Drawing, type PlantedFault } from './drawing.js';
import { drawIrqser, type IrqserScenario } from './irqser.js';
import { drawP2c, type P2cScenario } from './p2c.js';
import { drawPcCard, type PcCardScenario } from './pccard.js';
import { drawPci } from './pci/draw.js';
import type { PciScenario } from './pci/scenario.js';
import { drawSerial, type SerialScenario } from './serial.js';
import { drawSideband, type SidebandScenario } from './sideband.js';
import { drawSocket, type SocketScenario } from './socket.js';

/** What happens on each bus of a board, as plain data. The card side's have one item for each socket. */
export interface Scenario {
  /** A simulated PCI1520 under a driver's steps, which draws its own buses. */
  readonly board?: BoardScenario;
  readonly pci?: PciScenario;
  readonly cardbus?: readonly PciScenario[];
  readonly pccard?: readonly PcCardScenario[];
  readonly socket?: readonly SocketScenario[];
  readonly serial?: SerialScenario;
  readonly p2c?: P2cScenario;
  readonly irqser?: IrqserScenario;
  readonly sideband?: SidebandScenario;
}

export interface DrawnScenario {
  readonly drawing: Drawing;
  readonly faults: PlantedFault[];
  /** The board's faults, which name no rule. */
  readonly struck: StruckFault[];
}

/** Takes the scenario on trust; `synthesize` validates it first. */
export function drawScenario(scenario: Scenario): DrawnScenario {
  const { pci, cardbus = [], pccard = [], socket = [], serial, p2c, irqser, sideband } = scenario;
  const { drawing, struck } = scenario.board ? drawBoard(scenario.board) : { drawing: new Drawing(), struck: [] };
  // PCI comes first, since IRQSER and the side signals use its clock and lines.
  const drawn = [
    pci && drawPci(drawing, pci),
    ...cardbus.map((card) => drawPci(drawing, { bus: 'cardbus-a', ...card })),
    ...pccard.map((card) => drawPcCard(drawing, card)),
    ...socket.map((pins) => drawSocket(drawing, pins)),
    serial && drawSerial(drawing, serial),
    p2c && drawP2c(drawing, p2c),
    irqser && drawIrqser(drawing, irqser),
    sideband && drawSideband(drawing, sideband),
  ];
  return { drawing, faults: drawn.flatMap((bus) => bus?.faults ?? []), struck };
}
