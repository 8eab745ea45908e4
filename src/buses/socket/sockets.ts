import type { Rows, TimeAxis } from '../../capture/capture.js';
import type { Remark } from '../../common/errors.js';
import type { Socket } from '../../wiring/connector.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { Wiring } from '../../wiring/wiring.js';
import type { CardType } from './event.js';
import { Multiplexer } from './multiplexer.js';

/** A copy of a batch, in arrays that are reused. */
function copyOf(rows: Rows, spare: Rows | undefined): Rows {
  const fits = spare !== undefined && spare.times.length >= rows.count;
  const times = fits ? spare.times : new Float64Array(rows.count);
  const values = fits ? spare.values : new Int32Array(rows.count * rows.stride);
  times.set(rows.times.subarray(0, rows.count));
  values.set(rows.values.subarray(0, rows.count * rows.stride));
  const { count, stride, uncertainty, sampled } = rows;
  return { count, stride, times, values, uncertainty, sampled };
}

/**
 * Stands between the reader and the buses. It passes each batch on only after it has seen the next,
 * so that a card's first cycles are read rightly although it takes a few of them to tell its type.
 */
export class Sockets {
  private readonly multiplexers = new Map<WiredBus[], Multiplexer>();
  private held: Rows | undefined = undefined;

  constructor(
    wiring: Wiring,
    axis: TimeAxis,
    remark: Remark,
    onTraffic: (socket: Socket, time: number, type: CardType) => void,
    private readonly consume: (rows: Rows) => void,
  ) {
    for (const socket of wiring.multiplexed) {
      const [pccard, cardbus, detect] = ['pccard', 'cardbus', 'socket'].map((stem) =>
        wiring.buses.find(({ pinout }) => pinout.bus === `${stem}-${socket}`),
      );
      if (!detect && !pccard) continue;
      const multiplexer = new Multiplexer({
        socket,
        buses: { '16-bit': pccard, cardbus },
        detect,
        all: wiring.buses,
        axis,
        remark,
        onTraffic: (time, type) => onTraffic(socket, time, type),
      });
      this.multiplexers.set(
        [pccard, cardbus].filter((wires) => wires !== undefined),
        multiplexer,
      );
    }
  }

  /** Whether the bus has had its pins so far. One that shares them with no other always has. */
  hasRun(wires: WiredBus): boolean {
    for (const [buses, { used }] of this.multiplexers) if (buses.includes(wires)) return used.has(wires);
    // A bus that borrows only pins of the unnamed meaning comes into use with it.
    return (
      !wires.implied || [...this.multiplexers.values()].some(({ used }) => [...used].some(({ implied }) => implied))
    );
  }

  /** Whether a report should name the bus: it has run, or it is named in the file and the other meaning has not run. */
  counts(wires: WiredBus): boolean {
    for (const [buses, { used }] of this.multiplexers) {
      if (buses.includes(wires)) return used.has(wires) || (used.size === 0 && !wires.implied);
    }
    return this.hasRun(wires);
  }

  scan(rows: Rows): void {
    if (rows.count === 0) return;
    if (this.multiplexers.size === 0) {
      this.consume(rows);
      return;
    }
    for (const multiplexer of this.multiplexers.values()) multiplexer.look(rows);
    this.release();
    this.held = copyOf(rows, this.held);
  }

  cut(time: number): void {
    for (const multiplexer of this.multiplexers.values()) multiplexer.cut(time);
    this.release();
  }

  /** The card may have been changed in a gap. */
  restart(): void {
    this.held = undefined;
    for (const [buses, multiplexer] of this.multiplexers) this.multiplexers.set(buses, multiplexer.successor());
  }

  private release(): void {
    if (!this.held) return;
    for (const multiplexer of this.multiplexers.values()) multiplexer.blank(this.held);
    this.consume(this.held);
  }
}
