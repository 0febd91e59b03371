/** Paths come from the host, which may run on any system. */
export function splitPath(path: string): { folder: string; name: string } {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  return { folder: path.slice(0, cut), name: path.slice(cut) };
}

export const FILE_TYPES = { xlsx: 'Workbook', xlsm: 'Macro workbook', pw: 'Text' } as const;
export type FileType = keyof typeof FILE_TYPES;

const EXTENSION = /\.(xlsx|xlsm|pw)$/i;
const READ_ONLY_EXTENSION = /\.(xls|xlsb|ods|csv|tsv|txt)$/i;

/** Whether the name is that of a file which the studio can open. */
export function isProjectName(name: string): boolean {
  return stemOf(name) !== name;
}

export function typeOf(name: string): FileType | undefined {
  return EXTENSION.exec(name)?.[1]?.toLowerCase() as FileType | undefined;
}

export function stemOf(name: string): string {
  return name.replace(EXTENSION.test(name) ? EXTENSION : READ_ONLY_EXTENSION, '');
}

export function withType(name: string, type: FileType): string {
  return `${stemOf(name)}.${type}`;
}

interface Place {
  readonly path: string;
  readonly separator: string;
  readonly home: string;
}

/** What was typed or pasted, as a full path. Explorer's "Copy as path" puts quotes around it. */
export function resolveTyped(typed: string, { path, separator, home }: Place): string {
  const text = typed.trim().replace(/^"(.*)"$/, '$1');
  if (/^~($|[\\/])/.test(text)) return home + text.slice(1);
  const isAbsolute = separator === '/' ? text.startsWith('/') : /^([a-z]:|[\\/])/i.test(text);
  if (isAbsolute) return /^[a-z]:$/i.test(text) ? text + separator : text;
  return path.endsWith(separator) ? path + text : path + separator + text;
}
