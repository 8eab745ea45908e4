import { access, BARS, configRead, configWrite, socketWrite } from '../driver.js';
import {
  at,
  bench,
  CPERREN,
  CSERREN,
  card,
  command,
  control,
  down,
  ended,
  HOST,
  ISAEN,
  MABTMODE,
  PORTS,
  PREFETCHABLE,
  read,
  secondaryStatus,
  status,
  up,
  VGAEN,
  WINDOW,
  write,
} from './bench.js';

const [A, B, C] = [0x1234_5678, 0x9abc_def0, 0x0f1e_2d3c];
const ONES = 0xffff_ffff;
const post = write(WINDOW, [A]);
const fetch = read(WINDOW, [A]);
const nobody = (step) => ended(step, 'master-abort');
const refused = (step) => ended(step, 'target-abort');
const port = (address, value = 0x5a) => access('io-write', address, value, 1);
const config = (address) => ({ command: 'config-read', address, data: [A] });
const spoiled = (step, reportParity = true) => ({ ...step, data: [{ value: A, badParity: true }], reportParity });
const words = (count) => Array.from({ length: count }, (_, index) => A + index);
const preempted = { master: 0, preempted: true };

/** The parity errors below are planted on purpose. */
const BAD_PARITY = { rules: { 'pci/data-parity': 'off', 'cardbus/data-parity': 'off' } };

const example = (rule, name, legal, faulty, time, { options, ...board } = {}) => ({
  rule: `model/${rule}`,
  name,
  legal: bench(legal, board),
  faulty: bench(faulty, board),
  time,
  options,
});

const withControl = (bits) => ({ setup: [control(bits)] });

function systemError(name, turns, pulses, bits, time) {
  const board = (more) => ({
    ...bench(turns, { setup: [command(0x0107), control(bits)], pins: ['par'] }),
    sideband: { steps: [...pulses, ...more] },
  });
  const pulse = { at: time + 275, pulse: 'SERR#', width: 30 };
  const withoutSerr = (scenario) => ({ ...scenario, pci: { ...scenario.pci, pins: ['par', 'idsel'] } });
  const [legal, faulty] = [[pulse], [{ at: 0, set: { 'SERR#': 1 } }]].map((more) => withoutSerr(board(more)));
  return { rule: 'model/serr-response', name, legal, faulty, time };
}

export const examples = [
  example('claim-missing', 'registers', [socketWrite(0, 4, 0)], [nobody(write(BARS[0] + 4, [0]))], at(0)),
  example(
    'claim-missing-unconfirmed',
    'the last word of a window',
    [post, nobody(write(WINDOW + 0x1_0000, [A]))],
    [nobody(write(WINDOW + 0xfffc, [A]))],
    at(0),
  ),
  example(
    'claim-missing-unconfirmed',
    'VGA',
    [write(0xb8000, [A])],
    [write(0xb8000, [A], { devsel: 'subtractive' })],
    at(0),
    withControl(VGAEN),
  ),
  example(
    'claim-missing-unconfirmed',
    'ISA',
    [nobody(port(PORTS + 0x100))],
    [nobody(port(PORTS + 0xff))],
    at(0),
    withControl(ISAEN),
  ),
  example('claim-missing-unconfirmed', 'bus numbers', [nobody(config(0x04_0001))], [nobody(config(0x03_0001))], at(0)),
  example(
    'claim-speed',
    'a window',
    [post],
    [
      { ...post, devsel: 'slow' },
      { ...post, devsel: 'slow' },
    ],
    at(0),
  ),
  example('claim-without-cause', 'function 2', [nobody(configRead(2, 0, 0))], [configRead(2, 0, 0xac55_104c)], at(0)),
  example('upstream-claim', 'MAST_EN clear', [card(nobody(write(HOST, [A])))], [card(write(HOST, [A]))], at(0), {
    setup: [command(3)],
  }),
  example('upstream-claim', 'MAST_EN set', [card(write(HOST, [A]))], [card(nobody(write(HOST, [A])))], at(0)),
  example('forwarded-address', 'a posted write', [post, card(post)], [post, card(write(WINDOW + 16, [A]))], at(1)),
  example('forwarded-address', 'out of the window', [post, card(post)], [post, card(write(0x2800_0000, [A]))], at(1)),
  example(
    'forwarded-address',
    'upstream',
    [card(write(HOST, [A])), write(HOST, [A])],
    [card(write(HOST, [A])), write(HOST + 64, [A])],
    at(1),
  ),
  example(
    'forwarded-address',
    'type 1 to type 0',
    down(config(0x02_0111), config(0x110)),
    down(config(0x02_0111), config(0x010)),
    at(1),
  ),
  example(
    'forwarded-address',
    'type 1 passed on',
    down(config(0x03_0811)),
    down(config(0x03_0811), config(0x010)),
    at(1),
  ),
  example(
    'forwarded-data',
    'a split burst',
    [write(WINDOW, [A, B, C]), card(post), card(write(WINDOW + 4, [B, C]))],
    [write(WINDOW, [A, B, C]), card(post), card(write(WINDOW + 4, [B, C ^ 4]))],
    at(2, 3),
  ),
  example(
    'forwarded-data',
    'byte enables',
    [post, write(WINDOW + 4, [B]), card(write(WINDOW, [A, B]))],
    [post, card({ ...post, byteEnables: 3 })],
    at(1, 2),
  ),
  example(
    'forwarded-data',
    'an I/O write',
    down(port(PORTS + 1)),
    down(port(PORTS + 1), port(PORTS + 1, 0x5b)),
    at(1, 2),
  ),
  example(
    'forwarded-data',
    'upstream',
    [card(write(HOST, [A])), write(HOST, [A])],
    [card(write(HOST, [A])), write(HOST, [B])],
    at(1, 2),
  ),
  example(
    'posted-write-order',
    'two writes',
    [post, write(WINDOW + 8, [B]), card(post), card(write(WINDOW + 8, [B]))],
    [post, write(WINDOW + 8, [B]), card(write(WINDOW + 8, [B])), card(post)],
    at(2, 2),
  ),
  example('posted-write-order', 'a read', [post, card(post), ...down(fetch)], [post, ...down(fetch)], at(2)),
  example(
    'forwarded-without-cause',
    'a repeat',
    [post, card(ended(post, 'retry')), card(post)],
    [post, card(post), card(post)],
    at(2, 2),
  ),
  example(
    'forwarded-without-cause-unconfirmed',
    'an ISA alias',
    down(port(PORTS)),
    down(port(PORTS + 0x100)),
    at(1),
    withControl(ISAEN),
  ),
  example(
    'forwarded-without-cause-unconfirmed',
    'device 1',
    down(config(0x02_0001), config(0)),
    down(config(0x02_0801), config(0)),
    at(1),
  ),
  example(
    'forwarded-without-cause',
    'past the limit',
    [post, card(post)],
    [write(WINDOW + 0x1_0000, [A]), card(write(WINDOW + 0x1_0000, [A]))],
    at(1),
  ),
  example(
    'completed-without-forwarding',
    'a stale answer',
    [...down(fetch), ...down(fetch)],
    [...down(fetch), fetch],
    at(3, 2),
  ),
  example('read-data', 'downstream', down(fetch), down(fetch, read(WINDOW, [B])), at(2, 2)),
  example(
    'read-data',
    'upstream',
    up(read(HOST, [A]), read(HOST, [A, B])),
    up(read(HOST, [A]), read(HOST, [B, A])),
    at(2, 2),
  ),
  example(
    'read-data',
    'prefetched',
    [...down(read(PREFETCHABLE, [A]), read(PREFETCHABLE, [A, B])), read(PREFETCHABLE + 4, [B])],
    [...down(read(PREFETCHABLE, [A]), read(PREFETCHABLE, [A, B])), read(PREFETCHABLE + 4, [C])],
    at(3, 2),
  ),
  example(
    'forwarded-without-cause',
    'an I/O write run twice',
    down(port(PORTS)),
    down(port(PORTS)).toSpliced(1, 0, card(port(PORTS))),
    at(2),
  ),
  example('read-ahead', 'window 0', down(fetch), down(fetch, read(WINDOW, [A, B])), at(1, 3)),
  example(
    'abort-response',
    'all ones',
    down(read(WINDOW, [ONES]), nobody(fetch)),
    down(fetch, nobody(fetch)),
    at(2, 2),
  ),
  example(
    'abort-response',
    'MABTMODE',
    down(refused(fetch), nobody(fetch)),
    down(read(WINDOW, [ONES]), nobody(fetch)),
    at(2, 2),
    withControl(MABTMODE),
  ),
  example('abort-response', 'a target abort', down(refused(fetch)), down(fetch, refused(fetch)), at(2, 2)),
  example(
    'latency-timer',
    'CardBus',
    [write(WINDOW, words(12)), card(write(WINDOW, words(9)))],
    [write(WINDOW, words(12)), card(write(WINDOW, words(12)))],
    at(1, 11),
  ),
  example(
    'latency-timer',
    'PCI',
    [card(write(HOST, words(8))), write(HOST, words(4), preempted)],
    [card(write(HOST, words(8))), write(HOST, words(8), preempted)],
    at(1, 9),
    { setup: [configWrite(0, 0x0d, 4, 1)] },
  ),
  example(
    'status-flag-missing',
    'a master abort',
    [post, card(nobody(post)), secondaryStatus(0x2000)],
    [post, card(nobody(post)), secondaryStatus(0), secondaryStatus(0)],
    at(2, 2),
  ),
  example(
    'status-flag-missing',
    'a target abort given',
    [...down(refused(fetch)), status(0x0800)],
    [...down(refused(fetch)), status(0)],
    at(3, 2),
  ),
  example('status-flag-missing', 'bad parity', [spoiled(post), status(0x8000)], [spoiled(post), status(0)], at(1, 2), {
    options: BAD_PARITY,
  }),
  example(
    'status-flag-without-cause',
    'after clearing',
    [secondaryStatus(0x2000), configWrite(0, 0x16, 0x2000, 2), secondaryStatus(0)],
    [secondaryStatus(0x2000), configWrite(0, 0x16, 0x2000, 2), secondaryStatus(0x2000)],
    at(2, 2),
  ),
  example('perr-response', 'PERR_EN set', [spoiled(post)], [spoiled(post, false)], at(0, 3.5), {
    setup: [command(0x47)],
    options: BAD_PARITY,
  }),
  example('perr-response', 'PERR_EN clear', [spoiled(post, false)], [spoiled(post)], at(0, 3.5), {
    setup: [command(0, 1)],
    options: BAD_PARITY,
  }),
  example('perr-response', 'CPERREN', down(fetch, spoiled(fetch)), down(fetch, spoiled(fetch, false)), at(1, 3.5), {
    ...withControl(CPERREN),
    options: BAD_PARITY,
  }),
  systemError('CSERR#', [], [{ at: at(0, 0) + 5, pulse: 'A_CSERR#', width: 30 }], CSERREN, at(0) + 5),
  systemError('a posted write that nobody took', [post, card(nobody(post))], [], MABTMODE, at(1)),
];
