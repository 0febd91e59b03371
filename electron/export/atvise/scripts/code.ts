import type { Column } from '#shared/project/columns.ts';

/** A constant of a script. Where instances differ in it, it is read from `webMI.query`. */
export interface Slot {
  readonly kind: 'address' | 'words' | 'color' | 'number' | 'flag' | 'string';
  /** What it is to its object, for the name of a parameter. */
  readonly name: string;
  readonly value: string;
  /** Texts with placeholders that may be where it came from. */
  readonly written: readonly { readonly column: Column; readonly text: string }[];
}

/** A display's address, which is known only when all displays have their names. A faceplate's brings its `query`. */
export interface Link {
  readonly kind: 'page' | 'faceplate' | 'keypad';
  readonly name: string;
}

/** JavaScript without indentation. A user's text is only ever in a slot. */
export type Code = readonly (string | Slot | Link)[];

export const isSlot = (piece: Code[number]): piece is Slot => typeof piece === 'object' && 'value' in piece;

/** A string between the template's parts is code, not text. */
export function js(parts: TemplateStringsArray, ...values: readonly (Code | Code[number] | number)[]): Code {
  return parts.flatMap((part, index) => {
    const value = values[index] ?? [];
    return [part, typeof value === 'number' ? `${Number(value.toFixed(3))}` : value].flat();
  });
}

export function joined(all: readonly Code[], between: string): Code {
  return all.filter((code) => code.length > 0).flatMap((code, index) => (index > 0 ? [between, ...code] : code));
}

export const lines = (...all: readonly Code[]): Code => joined(all, '\n');

export interface Branch {
  /** The last may have none. */
  readonly condition?: Code | undefined;
  readonly body: Code;
}

export function branches(all: readonly Branch[]): Code {
  if (all.every(({ body }) => body.length === 0)) return [];
  if (!all[0]?.condition) return all[0]?.body ?? [];
  const opening = ({ condition }: Branch, index: number): Code =>
    condition ? js`${index > 0 ? '} else ' : ''}if (${condition}) {` : js`} else {`;
  return lines(...all.flatMap((branch, index) => [opening(branch, index), branch.body]), js`}`);
}

export function slot(kind: Slot['kind'], name: string, value: string | number, written: Slot['written'] = []): Slot {
  return { kind, name, value: `${value}`, written };
}

/** Nothing in it can end the script or its CDATA, or be taken for a placeholder. */
export function quoted(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[<>&$\p{Cc}\u2028\u2029\ufffe\uffff]/gu, escaped);
}

export function gfx(call: string, id: string, value: Code | Code[number] | number): Code {
  return js`webMI.gfx.${call}(${quoted(id)}, ${value});`;
}

export function subscription(address: Slot, body: Code): Code {
  return lines(js`webMI.data.subscribe(${address}, function (e) {`, body, js`});`);
}

export const IS_BAD = 'e.status || e.error';

export function indented(script: string): string {
  let depth = 0;
  const indent = (line: string): string => {
    if (line.startsWith('}')) depth--;
    const own = line && '  '.repeat(depth) + line;
    if (line.endsWith('{')) depth++;
    return own;
  };
  return script.split('\n').map(indent).join('\n');
}
