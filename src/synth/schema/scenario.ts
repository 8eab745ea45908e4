import { z } from 'zod';
import type { Scenario } from '../scenario.js';
import { board } from './board.js';
import { irqser, p2c, pccard, serial, sideband, socket } from './buses.js';
import { cardbus, pci } from './pci.js';
import { frequency, keys } from './values.js';

export const SCENARIO_VERSION = 1;

export interface ValidScenario extends Scenario {
  /** In hertz. */
  readonly sampleRate?: number;
}

const perSocket = <T>(part: z.ZodType<T>): z.ZodType<T[]> =>
  z.array(part, { error: 'Give a list with one item for each socket, as in "- steps: ...".' }).min(1).max(2);

export const scenario: z.ZodType<ValidScenario> = keys(
  {
    version: z
      .literal(SCENARIO_VERSION, { error: `Write "version: ${SCENARIO_VERSION}".` })
      .describe('The version of the format.'),
  },
  {
    $schema: z.string().describe('Where an editor finds this schema.'),
    sampleRate: frequency.describe('The capture is what an analyzer sees at this rate. Default: exact times.'),
    board: board.describe("A simulated PCI1520 under a driver's steps, which draws all its buses."),
    pci: pci.describe('The PCI bus.'),
    cardbus: perSocket(cardbus).describe('CardBus, an item for each socket.'),
    pccard: perSocket(pccard).describe('16-bit cards, an item for each socket.'),
    socket: perSocket(socket).describe('The card-detect and voltage-sense pins, an item for each socket.'),
    serial: serial.describe('SCL and SDA.'),
    p2c: p2c.describe("The power switch's CLOCK, DATA and LATCH."),
    irqser: irqser.describe('Serialized interrupts.'),
    sideband: sideband.describe('Any single lines, by name.'),
  },
).meta({ title: 'buslint scenario' });

/** What `schema/scenario.schema.json` holds. */
export const jsonSchema = (): object => z.toJSONSchema(scenario, { io: 'input', target: 'draft-7' });
