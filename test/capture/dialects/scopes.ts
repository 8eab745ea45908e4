import { everySample, rate, type Samples, scientific } from './samples.js';
import { type Line, sinceTrigger, TRIGGER, type Writer } from './writer.js';

const LOW = 0.08;
const SWING = 3.2;
const RIPPLE = [0, 0.04, 0, -0.04, 0.02];

/** An edge takes three samples, and is half done midway between the last old sample and the first new one. */
function volts({ probes }: Samples, at: number): number[] {
  return probes.map(({ values }) => {
    const level = ((values[at - 1] ?? values[at]) + 2 * values[at] + (values[at + 1] ?? values[at])) / 4;
    return LOW + SWING * level + RIPPLE[at % RIPPLE.length];
  });
}

const each = ({ probes }: Samples, cell: string): string[] => probes.map(() => cell);
const channels = ({ probes }: Samples): string[] => probes.map((_, index) => `CH${index + 1}`);

/** `+998.000E-06`. */
function engineering(value: number): string {
  const exponent = value === 0 ? 0 : 3 * Math.floor(Math.log10(Math.abs(value)) / 3);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${value < 0 ? '' : '+'}${(value / 10 ** exponent).toFixed(4)}E${power}`;
}

type Row = (seconds: number, levels: number[], at: number) => string[];

const rows = (samples: Samples, row: Row): string[][] =>
  everySample(samples).map((at) => row(sinceTrigger(samples, at) / 1e9, volts(samples, at), at));

const scope = (name: string, lines: (samples: Samples) => Line[], traits: Partial<Writer> = {}): Writer => ({
  name,
  origin: -TRIGGER - 0.5,
  analog: true,
  capacity: 4,
  channel: (index) => `CH${index + 1}`,
  write: (samples) => ({ lines: lines(samples), separator: ',' }),
  ...traits,
});

function rigol(samples: Samples, indexed: boolean): Line[] {
  const timing = [sinceTrigger(samples, 0), samples.period].map((ns) => scientific(ns / 1e9, 6));
  return [
    ['X', ...channels(samples), 'Start', 'Increment', ''],
    ['Sequence', ...each(samples, 'Volt'), ...timing],
    ...rows(samples, (_, levels, at) => [String(at), ...levels.map((level) => scientific(level, 2)), '']),
  ].map((row) => row.slice(indexed ? 0 : 1));
}

const padded = (value: number, decimals: number): string => `${value < 0 ? '' : ' '}${value.toFixed(decimals)}`;

function siglent(samples: Samples): Line[] {
  const perChannel = (value: string): string[] => channels(samples).map((channel) => `${channel}:${value}`);
  return [
    ['Record Length', `Analog:${samples.count}`],
    ['Sample Interval', ...perChannel((samples.period / 1e9).toFixed(13))],
    ['Vertical Units', ...perChannel('V'), '', ''],
    ['Vertical Scale', ...perChannel('1.00'), '', ''],
    ['Horizontal Units', 'us', '', '', ''],
    ['Horizontal Scale', '50.0000000000', '', '', ''],
    ['Model Number', 'SDS1104X-E', '', '', ''],
    ['Source', ...channels(samples)],
    ['Second', ...each(samples, 'Volt')],
    ...rows(samples, (seconds, levels) => [padded(seconds, 11), ...levels.map((level) => level.toFixed(5))]),
  ];
}

function tektronix(samples: Samples, peakDetect: boolean): Line[] {
  const columns = <T>(items: T[], peak: (item: T) => T): T[] =>
    items.flatMap((item) => (peakDetect ? [item, peak(item)] : [item]));
  return [
    ['Model', peakDetect ? 'MSO2014' : 'MDO3024'],
    ['Firmware Version', '1.30'],
    '',
    ['Point Format', 'Y', ''],
    ['Horizontal Units', peakDetect ? 'S' : 's', ''],
    ['Sample Interval', scientific(samples.period / 1e9, 0), ''],
    ['Record Length', String(samples.count), ''],
    ['Vertical Units', ...columns(each(samples, 'V'), () => '')],
    ...(peakDetect ? [] : [['', '', '']]),
    ['Label', '', ''],
    ['TIME', ...columns(channels(samples), (channel) => `${channel} Peak Detect`)],
    ...rows(samples, (seconds, levels) => [
      scientific(seconds, 5),
      ...columns(levels, (level) => level + 0.04).map((level) => String(Number(level.toFixed(2)))),
    ]),
  ];
}

function tektronixTbs(samples: Samples): Line[] {
  const settings = [
    ['Record Length', scientific(samples.count, 6)],
    ['Sample Interval', scientific(samples.period / 1e9, 6)],
    ['Trigger Point', scientific(TRIGGER, 12)],
    ...Array.from({ length: 3 }, () => ['', '']),
    ['Source', 'CH1'],
    ['Vertical Units', 'V'],
    ['Horizontal Units', 's'],
    ['Model Number', 'TBS1102B'],
  ];
  return rows(samples, (seconds, [level], at) => [
    ...(settings[at] ?? ['', '']),
    '',
    `  ${padded(seconds, 12)}`,
    `  ${padded(level, 5)}`,
    '',
  ]);
}

const keysight = (samples: Samples): Line[] => [
  ['x-axis', ...samples.probes.map((_, index) => String(index + 1))],
  ['second', ...each(samples, 'Volt')],
  ...rows(samples, (seconds, levels) => [seconds, ...levels].map(engineering)),
];

function saleae(samples: Samples, triggerColumn: boolean): Line[] {
  const trigger = (cell: string): string[] => (triggerColumn ? [cell] : []);
  return [
    [...trigger('Trigger [s]'), 'Time [s]', ...channels(samples)],
    ...rows(samples, (seconds, levels, at) => [
      ...trigger(at === 0 ? '0.000000000' : ''),
      seconds.toFixed(9),
      ...levels.map((level) => level.toFixed(3)),
    ]),
  ];
}

const dsview = (samples: Samples): Line[] => [
  '; CSV, generated by DSView on Tue Mar 03 09:00:00 2020',
  `; Channels (${samples.probes.length}/2)`,
  `; Sample rate: ${rate(samples)}`,
  channels(samples).map((channel) => ` ${channel} (Unit: mV)`),
  ...rows(samples, (_, levels) => levels.map((level) => (level * 1000).toFixed(5))),
];

export const SCOPES: readonly Writer[] = [
  scope('Rigol', (samples) => rigol(samples, true)),
  scope('Rigol with no index', (samples) => rigol(samples, false)),
  scope('Siglent', siglent),
  scope('Tektronix MDO', (samples) => tektronix(samples, false)),
  scope('Tektronix MSO with peak detect', (samples) => tektronix(samples, true)),
  scope('Tektronix TBS', tektronixTbs, { capacity: 1 }),
  scope('Keysight oscilloscope', keysight, { channel: (index) => String(index + 1) }),
  scope('DSView oscilloscope', dsview, { origin: -0.5, capacity: 2 }),
  scope('Saleae analog', (samples) => saleae(samples, false)),
  scope('Saleae analog with a trigger column', (samples) => saleae(samples, true)),
];
