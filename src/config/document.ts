import type { Node, YAMLError } from 'yaml';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { InputError } from '../common/errors.js';

/** The keys and indexes that lead to a value. */
export type Path = readonly PropertyKey[];

const QUOTE = 'Put a value in quotes if it starts with one of ! * & [ { @ % or holds ": ".';

/** The parser searches the whole file for each alias, so their number times its length must be bounded. */
const MOST_ALIAS_SEARCH = 2e7;

/** A YAML file that knows on which line each of its values stands. */
export class YamlFile {
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(
    readonly name: string,
    private readonly text: string,
  ) {
    if ((text.match(/[\s[{,]\*[^\s*]/g)?.length ?? 0) * text.length > MOST_ALIAS_SEARCH) {
      throw new InputError({
        file: name,
        cause: 'it has too many aliases for its size',
        remedy: 'Write the values out.',
      });
    }
    this.refusePasted();
    const options = { lineCounter: this.lines, prettyErrors: false, schema: 'core', stringKeys: true } as const;
    this.document = parseDocument(text, { ...options, uniqueKeys: false });
    const [error] = [...this.document.errors, ...this.document.warnings].sort((a, b) => a.pos[0] - b.pos[0]);
    if (error) this.refuseSyntax(error);
    this.inspect();
    try {
      this.data = this.document.toJS();
    } catch {
      this.refuse([], 'its aliases repeat too much', 'Write the values out.');
    }
  }

  /** Of the value at the path, or of the nearest one around it that exists. */
  lineOf(path: Path): number {
    let node: unknown = this.document.contents;
    let place = node;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      place = pair?.key ?? node ?? place;
    }
    return this.lineAt(place);
  }

  placeOf(path: Path): string {
    return `${this.name}, line ${this.lineOf(path)}`;
  }

  refuse(path: Path, cause: string, remedy: string): never {
    return this.refuseLine(this.lineOf(path), cause, remedy);
  }

  /** Runs a check from elsewhere, and puts its complaint on the path's line. */
  at<T>(path: Path, check: () => T): T {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.refuse(path, error.problem.cause, error.problem.remedy);
    }
  }

  private lineAt(node: unknown): number {
    return isNode(node) && node.range ? this.lines.linePos(node.range[0]).line : 1;
  }

  private refuseLine(line: number, cause: string, remedy: string): never {
    throw new InputError({ file: this.name, place: `line ${line}`, cause, remedy });
  }

  /** What comes along when text is copied from a web page, and YAML would blame on something else. */
  private refusePasted(): void {
    for (const [index, line] of this.text.split('\n').entries()) {
      if (line.startsWith('```')) this.refuseLine(index + 1, 'this is a Markdown fence', 'Remove the line.');
      if (/^[ -]*(?:\w[\w./*[\]-]*:)?\u00a0/.test(line)) {
        this.refuseLine(index + 1, 'it holds a no-break space', 'Type a plain space instead.');
      }
    }
  }

  private refuseSyntax({ code, pos, message }: YAMLError): never {
    const { line } = this.lines.linePos(pos[0]);
    const indent = /^\s*/.exec(this.text.split('\n')[line - 1] ?? '')?.[0] ?? '';
    if (code === 'TAB_AS_INDENT' || indent.includes('\t')) {
      this.refuseLine(line, 'it is indented with a tab', 'YAML needs spaces.');
    }
    if (code === 'MULTIPLE_DOCS') this.refuseLine(line, 'a second document starts here', 'Remove the "---".');
    if (code === 'TAG_RESOLVE_FAILED') this.refuseMark(line, this.text.slice(pos[0], pos[1]));
    const detail = message.split('\n')[0].slice(0, 120);
    return this.refuseLine(line, `this is not valid YAML (${detail})`, `Check the indentation. ${QUOTE}`);
  }

  private refuseMark(line: number, word: string): never {
    return this.refuseLine(line, `${word[0]} has a meaning of its own in YAML`, `Write '${word}', with the quotes.`);
  }

  /** Finds what YAML would let pass, but not as it was meant. */
  private inspect(): void {
    visit(this.document, {
      Alias: (_, alias, ancestors) => {
        const target = alias.resolve(this.document);
        if (!target) this.refuseMark(this.lineAt(alias), `*${alias.source}`);
        if (ancestors.includes(target)) this.refuseLine(this.lineAt(alias), 'this alias holds itself', 'Remove it.');
      },
      Scalar: (_, scalar) => {
        if (scalar.tag === '!') this.refuseMark(this.lineAt(scalar), `!${scalar.source}`);
      },
      Map: (_, { items }) => {
        const seen = new Map<string, number>();
        for (const { key, value } of items) {
          const [name, line] = [String(key), this.lineAt(key)];
          const first = seen.get(name);
          if (first) this.refuseLine(line, `${name} was already given on line ${first}`, 'Keep one, or join the two.');
          if (name === '__proto__') this.refuseLine(line, `${name} cannot be a key`, 'Remove it.');
          seen.set(name, line);
          if (name === 'map' && isMap(value)) for (const pair of value.items) keepAsWritten(pair.value as Node);
        }
      },
    });
  }
}

/** A channel called 07 is not the number 7. */
function keepAsWritten(node: Node | null): void {
  if (isScalar(node) && node.source) node.value = node.source;
}
