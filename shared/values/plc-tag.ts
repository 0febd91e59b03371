/** Whose conventions name a tag on the PLC's OPC UA server. */
export type Maker = 'codesys' | 'twincat' | 'siemens' | 'rockwell' | 'table';

/** A member's name, or the indices of an array's element. */
export type PathStep = string | readonly number[];

export interface Place {
  readonly file: string;
  /** The row, in a table. */
  readonly line: number;
}

/** The cells of UserVar that a tag can bring beside its name, type and description. */
export type TagCells = Readonly<Partial<Record<'Value' | 'Unit' | 'Min' | 'Max' | 'Item', string>>>;

/** The names that a PLC gives the values of a type. */
export interface Enumeration {
  /** No other in its list has it. */
  readonly name: string;
  /** A state has no number if that depends on a constant which is in none of the files. */
  readonly states: readonly { readonly name: string; readonly number?: number | undefined }[];
}

/** One value or plain array of a PLC. */
export interface PlcTag extends Place {
  /** Such as `GVL.pumps[1].speed`. */
  readonly name: string;
  readonly path: readonly PathStep[];
  /** As UserVar's Type. It is empty if a table has no types. */
  readonly type: string;
  /** The name of its enumeration, if it has one. */
  readonly enumeration?: string;
  /** The lowest and highest index in each dimension of a plain array. */
  readonly bounds: readonly (readonly [number, number])[];
  /** The named structures around it, outermost first. Each instance is the first `steps` of the path. */
  readonly structures: readonly { readonly type: string; readonly steps: number }[];
  readonly description: string;
  /** In the PLC's memory, such as `%MW12`. */
  readonly address: string;
  readonly isReadOnly: boolean;
  readonly cells: TagCells;
  readonly maker: Maker;
  /** The controller, where the maker's node ids name it. */
  readonly device: string;
}

export interface SkippedTag extends Place {
  /** Empty if not even the name could be read. */
  readonly name: string;
  readonly reason: string;
}

export interface TagList {
  readonly tags: readonly PlcTag[];
  readonly skipped: readonly SkippedTag[];
  readonly enumerations?: readonly Enumeration[];
}

export function pathText(path: readonly PathStep[], quote = ''): string {
  return path
    .map((step, index) => (typeof step === 'string' ? `${index ? '.' : ''}${quote}${step}${quote}` : `[${step}]`))
    .join('');
}

/** The node id that the maker's server gives the tag by default. `start` replaces all that precedes the tag's name. */
export function nodeIdOf({ maker, device, name, path }: PlcTag, start?: string): string | undefined {
  const usual = {
    codesys: `nsu=CODESYSSPV3/3S/IecVarAccess;s=|var|${device && `${device}.`}`,
    twincat: 'nsu=urn:BeckhoffAutomation:Ua:PLC1;s=',
    siemens: 'nsu=http://www.siemens.com/simatic-s7-opcua;s=',
    rockwell: 'ns=6;s=',
    table: undefined,
  }[maker];
  const before = start ?? usual;
  return before === undefined ? undefined : before + (maker === 'siemens' ? pathText(path, '"') : name);
}
