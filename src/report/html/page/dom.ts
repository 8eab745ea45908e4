export type Child = Node | string | false | null | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

function nodesOf(child: Child): (Node | string)[] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  return child ? [child as Node | string] : [];
}

/** Strings become text nodes: nothing on the page is ever parsed as markup. */
export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...nodesOf(children));
  return element;
}

function dress<E extends Element>(element: E, attributes: Attributes | string, children: Child[]): E {
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes)) {
    if (value !== undefined && value !== false && value !== '') element.setAttribute(name, String(value));
  }
  return fill(element, children);
}

/** An element with attributes, or with only a class. */
export const html = <K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] => dress(document.createElement(tag), attributes, children);

export const svg = <K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes | string = {},
  ...children: Child[]
): SVGElementTagNameMap[K] => dress(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export function button(attributes: Attributes | string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', attributes, children);
  element.addEventListener('click', onClick);
  return element;
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = html('input', { type: 'checkbox', checked });
  input.addEventListener('change', () => onChange(input.checked));
  return html('label', 'check', input, label);
}

/** Hands over a test that a text holds every word typed. */
export function searchBox(label: string, onSearch: (matches: (text: string) => boolean) => void): HTMLInputElement {
  const input = html('input', { type: 'search', placeholder: label, 'aria-label': label, spellcheck: 'false' });
  input.addEventListener('input', () => {
    const words = input.value.toLowerCase().split(/\s+/);
    onSearch((text) => words.every((word) => text.toLowerCase().includes(word)));
  });
  return input;
}

/** A heading that starts with `>` is aligned to the right. */
export function table(headings: readonly string[], rows: Child, kind = ''): HTMLElement {
  const cells = headings.map((text) =>
    html('th', { scope: 'col', class: text[0] === '>' && 'number' }, text.replace('>', '')),
  );
  return html(
    'div',
    'scroller',
    html('table', kind, html('thead', {}, html('tr', {}, cells)), html('tbody', {}, rows)),
  );
}

export const note = (...children: Child[]): HTMLElement => html('p', 'note', children);
export const badge = (kind: string): HTMLElement => html('span', `badge ${kind}`, kind);
export const count = (value: number): string => value.toLocaleString('en-US');
export const counted = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
