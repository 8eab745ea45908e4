import type { BusRecord } from '../../../buses/bus.js';
import type { P2cWord } from '../../../buses/p2c/word.js';
import type { Chip } from '../../chip.js';
import { systemControl } from '../../config/device.js';
import { CONFIG } from '../../config/space.js';
import { carried, type Facet, type RegisterAccess } from '../../facet.js';
import { SOCKETS } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { same } from './request.js';
import { PoweredSocket } from './socket.js';

const PWRSTREAM = CONFIG.field(systemControl, 'PWRSTREAM');

/** Both sockets, and the one stream of words that serves them. */
class PowerFacet implements Facet {
  private readonly sockets: readonly PoweredSocket[];
  /** The latest word, if the chip's own request was in it. */
  private stream: P2cWord | undefined = undefined;

  constructor(private readonly chip: Chip) {
    this.sockets = SOCKETS.map((socket) => new PoweredSocket(chip, socket));
  }

  record(record: BusRecord): void {
    const { kind, start } = record;
    for (const socket of this.sockets) {
      socket.advance(start, kind === 'p2c' || kind === 'socket');
      socket.record(record);
    }
    if (kind === 'p2c') this.latched(record as P2cWord);
  }

  accessed(access: RegisterAccess): void {
    this.sockets[access.socket].accessed(access);
    if (!access.write) this.readStream(access);
  }

  reset(reset: Reset): void {
    this.stream = undefined;
    for (const socket of SOCKETS) if ((reset.socket ?? socket) === socket) this.sockets[socket].reset(reset);
  }

  forget(): void {
    this.stream = undefined;
    for (const socket of this.sockets) socket.forget();
  }

  cut(time: number): void {
    for (const socket of this.sockets) socket.cut(time);
    this.forget();
  }

  private latched(word: P2cWord): void {
    const powers = [word.a, word.b];
    const supplies = this.sockets.map(({ supply }) => supply);
    const asked = supplies.map(({ pending }) => pending.some(({ origin }) => origin !== undefined));
    const causes = supplies.map(({ pending, given }, at) => pending.length > 0 || (given && !same(given, powers[at])));
    this.stream = asked.includes(true) && !word.faulted && !word.headless ? word : undefined;
    for (const socket of SOCKETS) this.sockets[socket].latched(word, powers[socket], causes[1 - socket] === true);
    this.chip.update(0, PWRSTREAM, undefined, word.start, '');
  }

  /** The bit stays set for an unknown delay after the word, so only a 0 during one is judged. */
  private readStream(access: RegisterAccess): void {
    const { chip, stream } = this;
    const seen = carried(access, PWRSTREAM);
    if (seen === undefined || !stream || access.time >= stream.end) return;
    // The first bits of a word on a free-running clock may be idle ones.
    if (access.time < (stream.start + stream.end) / 2) return;
    if (seen === 1) chip.rule('power-stream').pass();
    else {
      this.stream = undefined;
      const notes = [`the word runs from ${chip.when(stream.start)} to ${chip.when(stream.end)}`];
      chip.rule('power-stream').fail(access.time, 'PWRSTREAM reads 0 while a P2C word is being sent', { notes });
    }
  }
}

export const powerFacets = (chip: Chip): Facet[] => [new PowerFacet(chip)];
