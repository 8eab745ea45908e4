import type { Pin, Pinout } from '../../wiring/pins.js';

/** A side signal, and how its changes are told. */
export interface Line {
  /** Its name among this bus's pins. */
  readonly name: string;
  readonly label: string;
  readonly borrows?: string;
  readonly otherNames?: readonly string[];
  /** The socket whose pin it is. */
  readonly socket?: 'a' | 'b';
  /** Its meaning depends on registers or on the card, so it is called high or low and never asserted. */
  readonly plain?: boolean;
  /** It is active low, or rests high, although its label has no `#`. */
  readonly activeLow?: boolean;
  /** Quick changes are gathered into bursts. */
  readonly pace?: 'audio' | 'data';
  /** It moves with ordinary traffic, so only the model hears of it. */
  readonly unlisted?: boolean;
  /** Nothing but the PCI1520 drives it. */
  readonly chipOnly?: boolean;
}

const own = (label: string, traits: Partial<Line> = {}): Line => ({
  name: label.toLowerCase().replace('#', ''),
  label,
  ...traits,
});

const borrowed = (label: string, borrows: string, traits: Partial<Line> = {}): Line =>
  own(label, { borrows, ...traits });

const numbered = (stem: string, first: number, last: number, traits?: Partial<Line>): Line[] =>
  Array.from({ length: last - first + 1 }, (_, index) => own(`${stem}${first + index}`, traits));

function cardLines(socket: 'a' | 'b'): Line[] {
  const line = (label: string, borrows: string, traits: Partial<Line> = {}): Line =>
    borrowed(`${socket.toUpperCase()}_${label}`, borrows.replace('.', `-${socket}.`), { socket, ...traits });
  return [
    line('CRST#', 'cardbus.rst'),
    line('CINT#', 'cardbus.int'),
    line('CSTSCHG', 'cardbus.stschg'),
    line('CCLKRUN#', 'cardbus.clkrun', { unlisted: true }),
    line('CREQ#', 'cardbus.req', { unlisted: true }),
    line('RESET', 'pccard.reset'),
    line('READY/IREQ#', 'pccard.ready', { name: `${socket}_ready`, plain: true }),
    line('BVD1', 'pccard.bvd1', { plain: true, activeLow: true }),
    line('BVD2', 'pccard.bvd2', { plain: true, activeLow: true, pace: 'audio' }),
    line('WP/IOIS16#', 'pccard.iois16', { name: `${socket}_wp`, plain: true, pace: 'data', unlisted: true }),
  ];
}

/** Changes at one time are told in this order, causes first. */
export const LINES: readonly Line[] = [
  own('SUSPEND#'),
  borrowed('GRST#', 'pci.grst'),
  borrowed('PRST#', 'pci.rst'),
  borrowed('CLKRUN#', 'pci.clkrun', { unlisted: true }),
  ...cardLines('a'),
  ...cardLines('b'),
  borrowed('INTA#', 'pci.inta'),
  borrowed('INTB#', 'pci.intb'),
  borrowed('PME#', 'pci.pme'),
  own('RI_OUT#', { otherNames: ['rioutpme'] }),
  own('GPE#'),
  ...numbered('IRQ', 2, 15),
  ...numbered('LEDA', 1, 2, { chipOnly: true }),
  own('LED_SKT', { chipOnly: true }),
  own('SPKROUT', { plain: true, pace: 'audio', chipOnly: true }),
  own('CAUDPWM', { plain: true, pace: 'audio', chipOnly: true }),
  own('ZVSEL0#', { chipOnly: true }),
  own('ZVSEL1#', { chipOnly: true }),
  own('ZVSTAT', { chipOnly: true }),
  ...numbered('GPI', 0, 4, { plain: true, pace: 'data' }),
  ...numbered('GPO', 0, 4, { plain: true, pace: 'data', chipOnly: true }),
  ...numbered('MFUNC', 0, 6, { plain: true, pace: 'data' }),
  borrowed('PERR#', 'pci.perr', { unlisted: true }),
  borrowed('SERR#', 'pci.serr', { unlisted: true }),
  borrowed('A_CPERR#', 'cardbus-a.perr', { socket: 'a', unlisted: true }),
  borrowed('A_CSERR#', 'cardbus-a.serr', { socket: 'a', unlisted: true }),
  borrowed('B_CPERR#', 'cardbus-b.perr', { socket: 'b', unlisted: true }),
  borrowed('B_CSERR#', 'cardbus-b.serr', { socket: 'b', unlisted: true }),
];

export const roleOf = ({ name, borrows }: Line): string => borrows ?? `sideband.${name}`;

/** Of MFUNC0 to MFUNC6. */
export const MFUNC_ROLES: readonly string[] = LINES.filter(({ name }) => name.startsWith('mfunc')).map(roleOf);

export const isActiveLow = ({ label, activeLow }: Line): boolean => activeLow ?? label.endsWith('#');

/** A line's place in `LINES` is its wire: `32 * word + bit`. */
export const wireOf = (name: string): number => LINES.findIndex((line) => line.name === name);

/** The last word also holds pins of the PCI bus that are only looked at, and are no lines. */
export const PCI_WORD = 2;
export const CLOCK = 1 << 13;
export const FRAME = 1 << 14;
export const IRDY = 1 << 15;
export const GRANT = 1 << 16;

function pinOf({ name, label, borrows, otherNames = [] }: Line, wire: number): Pin {
  const place = { label, word: wire >>> 5, shift: wire & 31 };
  return borrows ? { ...place, borrows } : { ...place, names: [name.replace('_', ''), ...otherNames] };
}

const pciPin = (label: string, borrows: string, mask: number): Pin => ({
  label,
  borrows,
  word: PCI_WORD,
  shift: Math.log2(mask),
});

export const sidebandPinout: Pinout = {
  bus: 'sideband',
  prefixes: [],
  foundBy: LINES.map(({ name }) => [name]),
  pins: {
    ...Object.fromEntries(LINES.map((line, wire) => [line.name, pinOf(line, wire)])),
    pclk: pciPin('PCLK', 'pci.clk', CLOCK),
    frame: pciPin('FRAME#', 'pci.frame', FRAME),
    irdy: pciPin('IRDY#', 'pci.irdy', IRDY),
    gnt: { ...pciPin('GNT#', 'pci.gnt', GRANT), width: 16, perDevice: true },
  },
};
