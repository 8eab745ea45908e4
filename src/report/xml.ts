import { printable } from './text.js';

type Attributes = Readonly<Record<string, string | number>>;

/** What XML cannot hold even as a reference, beyond the controls: lone surrogates and two noncharacters. */
const FORBIDDEN = /[\ud800-\udfff\ufffe\uffff]/gu;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escaped = (text: string): string =>
  printable(text)
    .replace(FORBIDDEN, (found) => `\\u${found.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"]/g, (found) => ENTITIES[found]);

const opening = (name: string, attributes: Attributes): string =>
  `<${[name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(String(value))}"`)].join(' ')}`;

/** An element that holds lines of text. */
export const leaf = (name: string, attributes: Attributes, lines: readonly string[] = []): string =>
  opening(name, attributes) + (lines.length > 0 ? `>${lines.map(escaped).join('\n')}</${name}>` : '/>');

/** An element that holds others, as pieces to put on a line each. Only a piece's start is indented, never its text. */
export const branch = (name: string, attributes: Attributes, children: readonly string[]): string[] =>
  children.length > 0
    ? [`${opening(name, attributes)}>`, ...children.map((child) => `  ${child}`), `</${name}>`]
    : [leaf(name, attributes)];
