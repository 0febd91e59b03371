import { FileError } from '#shared/project/file-error.ts';
import { MAX_ROWS } from '#shared/project/limits.ts';
import { convert } from '#shared/values/convert.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { type PathStep, type PlcTag, pathText, type TagCells, type TagList } from '#shared/values/plc-tag.ts';
import type { Declarations, Member } from './declarations.ts';
import { Enumerations } from './enumerations.ts';
import { type Bounds, type Shape, Shapes } from './shapes.ts';

export const MAX_NAME = 500;
export const MAX_DESCRIPTION = 1000;

/** What a member takes from the variables and members around it. */
type Around = Pick<PlcTag, 'path' | 'structures' | 'description' | 'isReadOnly' | 'maker' | 'device'>;

/** Makes a tag of each value and plain array. The rows are counted first, so that too many are refused at once. */
export function expand(files: readonly Declarations[]): TagList {
  const shapes = new Shapes(files);
  let rows = 0;
  const variables = files.flatMap((home) =>
    home.variables.map((variable) => {
      const shape = shapes.of(variable.type, home);
      rows += shape.rows;
      if (rows > MAX_ROWS) {
        const limit = `an import gives at most ${MAX_ROWS.toLocaleString('en')} rows`;
        throw new FileError(home.file, `too large: ${limit}, and line ${variable.line} passes that.`);
      }
      return { variable, shape, maker: home.maker };
    }),
  );

  const tags = new Map<string, PlcTag>();
  const skipped = files.flatMap((file) => file.skipped);
  const enumerations = new Enumerations();
  const told = new Set<string>();
  const visit = (member: Member, shape: Shape, around: Around, variable: Member): void => {
    const { path } = around;
    const name = pathText(path);
    const { file, line } = member.file ? member : variable;
    const skip = (reason: string): void => {
      // What is wrong with one element of an array is wrong with all, and is said once.
      const key = `${file}:${line}:${path.filter((step) => typeof step === 'string')}`;
      if (!told.has(key)) skipped.push({ file, line, name: name.slice(0, MAX_NAME), reason });
      told.add(key);
    };
    if (member.name.trim() === '') skip('It has no name.');
    else if (name.length > MAX_NAME) skip(`A name holds at most ${MAX_NAME} characters.`);
    else if (member.name.startsWith('__')) skip('It belongs to the runtime system.');
    else if (shape.kind === 'fault') skip(shape.reason);
    else if (shape.kind === 'array') {
      for (const index of indicesOf(shape.bounds))
        visit(member, shape.element, { ...around, path: [...path, index] }, variable);
    } else if (shape.kind === 'structure') {
      const structures = [...around.structures, ...(shape.name ? [{ type: shape.name, steps: path.length }] : [])];
      for (const [inner, own] of shape.members) visit(inner, own, entered({ ...around, structures }, inner), variable);
    } else {
      const { type, bounds } = shape;
      const other = tags.get(name.toLowerCase());
      const cells = around.maker === 'table' ? (member.cells ?? {}) : constantCells(member, type);
      const tag = { ...around, file, line, name, type, bounds, cells, address: member.address ?? '' };
      const states = !other && shape.enumeration && { enumeration: enumerations.nameOf(shape.enumeration, around) };
      if (!other) tags.set(name.toLowerCase(), { ...tag, ...states });
      // Two files, or two configurations of one, often describe the same variable.
      else if (other.type !== type || (other.file === file && other.device === tag.device && other.line !== line))
        skip(`It is already declared${other.type && ` as ${other.type}`} in ${other.file}, line ${other.line}.`);
    }
  };
  for (const { variable, shape, maker } of variables) {
    const { scope: path, device = '' } = variable;
    const top = { path, structures: [], description: '', isReadOnly: false, maker, device };
    visit(variable, shape, entered(top, variable), variable);
  }
  return { tags: [...tags.values()], skipped, enumerations: enumerations.all };
}

function entered(around: Around, { name, comment = '', isReadOnly = false }: Member): Around {
  const tidy = comment
    .trim()
    .slice(0, MAX_DESCRIPTION * 2)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const path: PathStep[] = [...around.path, name];
  return { ...around, path, description: tidy.slice(0, MAX_DESCRIPTION), isReadOnly: around.isReadOnly || isReadOnly };
}

function indicesOf(bounds: Bounds): number[][] {
  return bounds.reduce<number[][]>(
    (before, [low, high]) =>
      before.flatMap((head) => Array.from({ length: high - low + 1 }, (_, at) => [...head, low + at])),
    [[]],
  );
}

/** A constant brings its value, if that is a plain literal. */
function constantCells({ cells }: Member, typeName: string): TagCells {
  const [text = '', type] = [cells?.Value, dataTypeNamed(typeName)];
  const value = type?.kind === 'text' ? /^'([^'$]*)'$/.exec(text)?.[1] : text;
  return value && type?.kind !== 'array' && convert(value, type).ok ? { Value: value } : {};
}
