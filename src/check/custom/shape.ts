/** What a field of a record can hold. It lets a rule be refused for a field or value that no record could have. */
export type Shape = Traits &
  (
    | { readonly type: 'number'; readonly max: bigint; readonly codes?: readonly string[] }
    | { readonly type: 'word'; readonly words: readonly string[]; readonly vague?: readonly string[] }
    | { readonly type: 'flag' }
    | { readonly type: 'group'; readonly fields: Fields }
    | { readonly type: 'list'; readonly item: Shape }
  );

export type Fields = Readonly<Record<string, Shape>>;

export interface Traits {
  /** Roles of the record's bus without which the field says nothing. */
  readonly needs?: readonly string[];
  /** `null` means that there is none. Elsewhere it means that the capture does not show it. */
  readonly nullable?: boolean;
  /** Its absence means that the capture does not show it. */
  readonly expected?: boolean;
  /** It is a register's field, absent from an access that leaves its byte out. */
  readonly partial?: boolean;
}

export const upTo = (max: number | bigint, traits?: Traits): Shape => ({ type: 'number', max: BigInt(max), ...traits });
export const bits = (width: number, traits?: Traits): Shape => upTo((1n << BigInt(width)) - 1n, traits);
export const oneOf = (words: readonly string[], traits?: Traits): Shape => ({ type: 'word', words, ...traits });
export const flag = (traits?: Traits): Shape => ({ type: 'flag', ...traits });
export const group = (fields: Fields, traits?: Traits): Shape => ({ type: 'group', fields, ...traits });
export const listOf = (item: Shape, traits?: Traits): Shape => ({ type: 'list', item, ...traits });

export type Path = readonly (string | number)[];

export interface Mistake {
  /** The keys that lead to it from the rule. */
  readonly path: Path;
  readonly cause: string;
  readonly remedy: string;
}

export type Complain = (path: Path, cause: string, remedy: string) => void;
