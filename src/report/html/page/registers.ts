import type { Details } from '../../../check/details/data.js';
import type { FunctionState, RegisterValue, WindowRange } from '../../../model/snapshot.js';
import { type Child, counted, fill, html, note, searchBox, table } from './dom.js';

const SPACES: Readonly<Record<string, string | undefined>> = {
  config: 'configuration',
  exca: 'ExCA',
  socket: 'socket registers',
};

const isUnknown = ({ value, origin }: RegisterValue): boolean => !origin && value.includes('x', 2);

function registerRow({ offset, name, value, origin, fields }: RegisterValue): HTMLElement {
  const settings = fields.map((field) => [
    html(
      'span',
      { class: /^(0x)?[0x]+$/.test(field.value) ? 'dim' : '', title: `${field.bits}: ${field.meaning}` },
      `${field.name}=${field.value}`,
      field.code && ` (${field.code})`,
    ),
    ' ',
  ]);
  return html(
    'tr',
    {},
    html('td', 'tight', html('code', 'dim', `${offset.slice(2)}h`)),
    html('td', 'tight', name),
    html('td', 'number', value),
    html('td', 'tight dim', origin),
    html('td', 'wide fields', settings),
  );
}

function windowRow({ name, space, enabled, first, last, notes }: WindowRange): HTMLElement {
  const range = first === null ? 'not known' : `${first} to ${last}${enabled ? '' : ', if enabled'}`;
  return html(
    'tr',
    {},
    html('td', 'tight', name),
    html('td', {}, space),
    html('td', 'tight', html('code', {}, enabled === false ? 'closed' : range)),
    html('td', 'wide dim', notes.join(', ')),
  );
}

function groupsOf(state: FunctionState, matches?: (text: string) => boolean): Child {
  const group = (title: string, aside: string, body: Child): HTMLElement =>
    html(
      'details',
      { class: 'group', open: !!matches },
      html(
        'summary',
        {},
        html('span', 'title', `Socket ${state.socket.toUpperCase()}: ${title}`),
        html('span', 'dim', aside),
      ),
      body,
    );
  const spaces = [...new Set(state.registers.map(({ space }) => space))].map((space) => {
    const all = state.registers.filter((item) => item.space === space);
    const shown = all.filter(
      ({ offset, name, value, fields }) =>
        !matches || matches([`${offset}h`, name, value, ...fields.map((field) => field.name)].join(' ')),
    );
    const known = `${all.filter((item) => !isUnknown(item)).length} of ${counted(all.length, 'register')} known`;
    return (
      shown.length > 0 &&
      group(
        SPACES[space] ?? space,
        known,
        table(['Offset', 'Register', '>Value', 'Last change', 'Fields'], shown.map(registerRow)),
      )
    );
  });
  const open = `${state.windows.filter(({ enabled }) => enabled).length} known to be open`;
  return [
    spaces,
    !matches && group('windows', open, table(['Window', 'Space', 'Range', 'Notes'], state.windows.map(windowRow))),
  ];
}

export function registersSection({ registers, whyNoRegisters }: Details): Child {
  if (whyNoRegisters) return note(`The registers could not be followed: ${whyNoRegisters}.`);
  const groups = html(
    'div',
    {},
    registers.map((state) => groupsOf(state)),
  );
  const search = searchBox('Search registers or fields', (matches) => {
    fill(
      groups,
      registers.map((state) => groupsOf(state, search.value.trim() ? matches : undefined)),
    );
    if (!groups.firstChild) fill(groups, note('Nothing matches'));
  });
  return [
    note("The PCI1520 at the capture's end, as the model knows it; x is a digit that is not known."),
    html('div', 'panel', html('div', 'toolbar', search), groups),
  ];
}
