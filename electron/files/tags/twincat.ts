import { arrayOf, Declarations, HIDDEN, type Member, POINTER, type TypeSpec, unusable } from './declarations.ts';
import { typeFromText } from './st-declarations.ts';
import { readSource } from './st-source.ts';
import { all, type Element, first, textOf, within } from './xml.ts';

const SYSTEM_SYMBOL = /^(TwinCAT_SystemInfoVarList|Global_Version|Constants)\./;

/** Reads a `.TcGVL`, `.TcDUT` or `.TcPOU` file: an XML shell around Structured Text. */
export function readPlcObject(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'twincat');
  for (const object of root.children)
    for (const { text, line } of all(object, 'Declaration')) readSource(text, into, line, object.attributes.Name);
  return into;
}

/** Reads a `.tmc` file. */
export function readModuleClass(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'twincat');
  const qualified = (element: Element | undefined): string =>
    [element?.attributes.Namespace?.replace(/\W/g, '_'), textOf(element)].filter(Boolean).join('.');
  const typeOf = (element: Element): TypeSpec => {
    const base = first(element, 'Type') ?? first(element, 'BaseType');
    if (base?.attributes.PointerTo || base?.attributes.ReferenceTo) return POINTER;
    const bounds = all(element, 'ArrayInfo').map((info) => {
      const low = textOf(first(info, 'LBound')) || '0';
      return [low, `${low}+${textOf(first(info, 'Elements'))}-1`] as const;
    });
    const text = /^\w+$/.test(textOf(base)) ? qualified(base) : textOf(base);
    return arrayOf(typeFromText(text, into, element.line), bounds);
  };
  const memberOf = (element: Element): Member => ({
    file,
    line: element.line,
    name: textOf(first(element, 'Name')),
    type: all(element, 'Properties', 'Property', 'Name').some((name) => textOf(name) === 'hide')
      ? HIDDEN
      : typeOf(element),
    comment: textOf(first(element, 'Comment')),
  });

  for (const element of all(root, 'DataTypes', 'DataType')) {
    const [name, members] = [first(element, 'Name'), all(element, 'SubItem').map(memberOf)];
    const isAlias = members.length === 0 && (first(element, 'BaseType') ?? first(element, 'Type'));
    const base = qualified(first(element, 'ExtendsType')) || undefined;
    const plain: TypeSpec = isAlias ? typeOf(element) : { kind: 'structure', members, base };
    const states = all(element, 'EnumInfo').map(
      (info) => [textOf(first(info, 'Text')), textOf(first(info, 'Enum')).replace(/^#x/i, '16#')] as const,
    );
    const type = states.length > 0 ? into.enumeration(qualified(name), states, plain) : plain;
    into.addType(textOf(name), type, qualified(name));
    if (name?.attributes.Namespace === undefined) into.types.delete(textOf(name).toLowerCase());
    into.addType(textOf(name), type);
  }
  for (const symbol of within(root, 'DataArea').flatMap((area) => all(area, 'Symbol'))) {
    const member = memberOf(symbol);
    const scope = member.name.split('.');
    const type = SYSTEM_SYMBOL.test(member.name) ? unusable('It belongs to the runtime system.') : member.type;
    into.variables.push({ ...member, type, name: scope.pop() ?? '', scope });
  }
  return into;
}
