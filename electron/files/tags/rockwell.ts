import {
  arrayOf,
  Declarations,
  HIDDEN,
  MAX_NESTING,
  type Member,
  named,
  type TypeSpec,
  unusable,
} from './declarations.ts';
import { all, type Element, first, textOf, within } from './xml.ts';

/** Logix counts these in microseconds or nanoseconds, unlike the IEC types of the same names. */
const COUNTS: ReadonlyMap<string, string> = new Map([
  ['TIME32', 'DINT'],
  ...['TIME', 'LTIME', 'DT', 'LDT'].map((name) => [name, 'LINT'] as const),
]);

/** Reads a Logix Designer export (`.L5X`). */
export function readL5x(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'rockwell');
  const controller = first(root, 'Controller');
  const membersOf = (elements: readonly Element[]): Member[] =>
    elements
      .filter(({ attributes }) => attributes.Hidden !== 'true' && attributes.Usage !== 'InOut')
      .map((element) => memberOf(element, file));
  for (const element of all(controller, 'DataTypes', 'DataType')) {
    const { Name = '', Family } = element.attributes;
    const members = membersOf(all(element, 'Members', 'Member'));
    into.addType(Name, Family === 'StringFamily' ? named('STRING') : { kind: 'structure', members });
  }
  for (const element of first(controller, 'AddOnInstructionDefinitions')?.children ?? []) {
    const members = membersOf([...all(element, 'Parameters', 'Parameter'), ...all(element, 'LocalTags', 'LocalTag')]);
    into.addType(element.attributes.Name ?? '', { kind: 'structure', members });
  }
  // Built-in and module types are not declared, but the values that come with a tag show their members.
  const learn = (parent: Element): void => {
    for (const element of within(parent, 'Structure', 'StructureMember')) {
      const members = membersOf(element.children);
      const isText = members.map(({ name }) => name).join() === 'LEN,DATA';
      into.addType(element.attributes.DataType ?? '', isText ? named('STRING') : { kind: 'structure', members });
      learn(element);
    }
  };
  learn(root);

  const byName = (tags: Element[]): Map<string, Element> =>
    new Map(tags.map((tag) => [tag.attributes.Name?.toLowerCase() ?? '', tag]));
  const globals = byName(all(controller, 'Tags', 'Tag'));
  const findMember = memberFinder(into);
  for (const owner of controller ? [controller, ...all(controller, 'Programs', 'Program')] : []) {
    const scope = owner === controller ? [] : [`Program:${owner.attributes.Name}`];
    const locals = byName(all(owner, 'Tags', 'Tag'));
    const typeOfAlias = (target: string, depth: number): TypeSpec | undefined => {
      if (/\.\d+$/.test(target)) return named('BOOL');
      const [name = '', ...steps] = target.toLowerCase().split(/\.|(?=\[)/);
      const tag = locals.get(name) ?? globals.get(name);
      if (!tag || depth > MAX_NESTING) return undefined;
      const { AliasFor } = tag.attributes;
      return steps.reduce(findMember, AliasFor ? typeOfAlias(AliasFor, depth + 1) : typeOf(tag));
    };
    for (const tag of all(owner, 'Tags', 'Tag')) {
      const [member, { AliasFor }] = [memberOf(tag, file), tag.attributes];
      const type =
        AliasFor && member.type !== HIDDEN
          ? (typeOfAlias(AliasFor, 0) ?? unusable(`It stands for ${AliasFor}, whose type the file does not give.`))
          : member.type;
      into.variables.push({ ...member, type, scope });
    }
  }
  return into;
}

/** Gives the type one step into another: `[3]` into an array, or a name in small letters into a structure. */
function memberFinder({ types }: Declarations): (type: TypeSpec | undefined, step: string) => TypeSpec | undefined {
  const members = new Map<string, TypeSpec>();
  for (const [key, { type }] of types)
    for (const member of type.kind === 'structure' ? type.members : [])
      members.set(`${key}.${member.name.toLowerCase()}`, member.type);
  return (type, step) => {
    if (type?.kind === 'array') return step.startsWith('[') ? type.element : undefined;
    return type?.kind === 'named' ? members.get(`${type.name.toLowerCase()}.${step}`) : undefined;
  };
}

function typeOf({ attributes }: Element): TypeSpec {
  const { DataType = '', Dimension = '', Dimensions = Dimension } = attributes;
  const sizes = Dimensions.split(/[ ,]+/).filter((size) => size !== '' && size !== '0');
  const bounds = sizes.map((size) => ['0', `${size}-1`] as const);
  return arrayOf(named(COUNTS.get(DataType) ?? DataType), bounds);
}

function memberOf(element: Element, file: string): Member {
  const { Name = '', ExternalAccess, Constant } = element.attributes;
  const description = first(element, 'Description');
  return {
    file,
    line: element.line,
    name: Name,
    type: ExternalAccess === 'None' ? HIDDEN : typeOf(element),
    comment: textOf(first(description, 'LocalizedDescription') ?? description),
    isReadOnly: ExternalAccess === 'Read Only' || Constant === 'true',
  };
}
