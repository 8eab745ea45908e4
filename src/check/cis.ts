import { type Cis, parseCis } from '../buses/pccard/cis/cis.js';
import { isBinaryCis, isUnpacked, LARGEST_BINARY, packedImage } from '../buses/pccard/cis/image.js';
import { MAX_READINGS, type Reading, Readings } from '../buses/pccard/cis/readings.js';
import type { CaptureInput, TimeAxis } from '../capture/capture.js';
import { isSaleaeFolder } from '../capture/saleae/folder.js';
import { openSource } from '../capture/source.js';
import { InputError } from '../common/errors.js';
import { plural } from '../common/text.js';
import { formatInstant } from '../common/units.js';
import { listCapture } from './decode.js';
import type { CaptureOptions } from './options.js';
import type { DecodedRecord } from './results.js';

export const SOCKETS = ['a', 'b'] as const;
type Socket = (typeof SOCKETS)[number];

export interface CisOptions extends CaptureOptions {
  /** Look at this socket only. */
  readonly socket?: Socket;
  /** Which of a socket's cards, counted from 1. By default, the one of which most was read. */
  readonly card?: number;
}

export interface CisReport extends Cis {
  readonly file: string;
  /** Null for a binary. */
  readonly socket: Socket | null;
}

interface Card {
  readonly socket: Socket;
  readonly number: number;
  readonly reading: Reading;
  readonly cis: Cis;
}

interface Survey {
  readonly sockets: Record<Socket, Readings>;
  timeBase: TimeAxis['base'];
}

function takeCycle(record: DecodedRecord, readings: Readings): void {
  const { space, direction, truncated, start } = record;
  if (direction !== 'read' || truncated || (space !== 'attribute' && space !== 'common')) return;
  // A value with an undefined digit is no number, and stays unknown.
  const [address, even, odd] = [record.address, record.even, record.odd].map((text) => Number(text ?? Number.NaN));
  if (Number.isNaN(address)) return;
  if (!Number.isNaN(even)) readings.read(start, space, address & ~1, even);
  if (!Number.isNaN(odd) && space === 'common') readings.read(start, space, address | 1, odd);
}

async function survey(input: CaptureInput, options: CisOptions): Promise<Survey> {
  const found: Survey = { sockets: { a: new Readings(), b: new Readings() }, timeBase: 'time' };
  for await (const group of listCapture(input, options)) {
    for (const listed of group) {
      found.timeBase = listed.timeBase;
      const readings = listed.bus.endsWith('-b') ? found.sockets.b : found.sockets.a;
      if (listed.bus.startsWith('pccard-')) takeCycle(listed.record(), readings);
      else if (listed.bus.startsWith('socket-') && isRemoval(listed.record())) readings.remove();
    }
  }
  return found;
}

const isRemoval = ({ event }: DecodedRecord): boolean => event === 'removal';

const knownBytes = ({ cis }: Card): number =>
  cis.tuples.reduce((sum, { body }) => sum + 1 + (body.match(/[0-9a-f]{2}/g)?.length ?? 0), 0);

function choose(file: string, cards: readonly Card[], { socket, card }: CisOptions): Card {
  const inSocket = cards.filter((each) => each.socket === (socket ?? each.socket));
  if (inSocket.length === 0) {
    throw new InputError({
      file,
      cause: `the capture holds no read of attribute memory${socket ? ` in socket ${socket.toUpperCase()}` : ''} whose address and data are known`,
      remedy:
        cards.length > 0
          ? `Use --socket ${cards[0].socket}.`
          : 'Capture a 16-bit card from its reset on, with REG#, CE1#, OE#, D0 to D7 and the low address lines; "buslint info" shows the roles.',
    });
  }
  const wanted = inSocket.filter(({ number }) => number === (card ?? number));
  if (wanted.length > 0) return wanted.reduce((best, each) => (knownBytes(each) > knownBytes(best) ? each : best));
  const most = Math.max(...inSocket.map(({ number }) => number));
  throw new InputError({
    file,
    place: '--card',
    cause: `there is no card ${card}: the capture shows ${plural(most, 'card')} in a socket`,
    remedy: 'Give a smaller number, or leave it out.',
  });
}

function describeCard({ socket, number, reading, cis }: Card, timeBase: TimeAxis['base']): string {
  const title = cis.strings.slice(0, 2).filter(Boolean).join(' ') || plural(cis.tuples.length, 'tuple');
  const cause = reading.conflict ? `; ${reading.conflict}, so the card was changed or misread` : '';
  return `--socket ${socket} --card ${number} (${title}, from ${formatInstant(reading.start, timeBase)}${cause})`;
}

async function fromCapture(file: string, input: CaptureInput, options: CisOptions): Promise<CisReport> {
  const { sockets, timeBase } = await survey(input, options);
  const cards = SOCKETS.flatMap((socket) =>
    sockets[socket].all.map((reading, index): Card => ({ socket, number: index + 1, reading, cis: parseCis(reading) })),
  );
  const shown = choose(file, cards, options);
  const others = cards.filter((card) => card !== shown && card.socket === (options.socket ?? card.socket));
  const remarks = others.map((card) => `not shown: ${describeCard(card, timeBase)}`);
  if (others.length > 0) remarks.unshift(`several cards were read; this is ${describeCard(shown, timeBase)}`);
  if (sockets[shown.socket].overflowed) remarks.push(`only a socket's first ${MAX_READINGS} cards are kept`);
  return { file, socket: shown.socket, ...shown.cis, remarks: [...remarks, ...shown.cis.remarks] };
}

function fromBinary(file: string, content: Uint8Array, { socket, card }: CisOptions): CisReport {
  const unpacked = isUnpacked(content);
  const cis = parseCis(packedImage(unpacked ? content.filter((_, index) => index % 2 === 0) : content));
  const remarks = [...cis.remarks];
  if (unpacked) remarks.unshift('this is a dump of attribute memory with its odd addresses, which are left out');
  if (socket ?? card) remarks.unshift('a binary holds one card, so --socket and --card have no effect');
  return { file, socket: null, ...cis, remarks };
}

/** A card's tuples, from the reads in a capture or from a packed binary. The two are told apart by content. */
export async function readCis(input: CaptureInput, options: CisOptions = {}): Promise<CisReport> {
  const remarked = (report: CisReport): CisReport => {
    for (const remark of report.remarks) options.onRemark?.(remark);
    return report;
  };
  if (typeof input === 'string' && (await isSaleaeFolder(input)))
    return remarked(await fromCapture(input, input, options));
  const source = await openSource(input);
  try {
    const { name } = source;
    const head = await source.peek(LARGEST_BINARY + 1);
    const report = isBinaryCis(head)
      ? fromBinary(name, head, options)
      : await fromCapture(name, source.asInput(), options);
    return remarked(report);
  } finally {
    await source.close();
  }
}
