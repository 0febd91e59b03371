import { arrayOf, Declarations, HIDDEN, type Member, named, POINTER, type TypeSpec } from './declarations.ts';
import { elementaryType } from './elementary-types.ts';
import { typeFromText } from './st-declarations.ts';
import { all, type Element, first, textOf } from './xml.ts';

/** Reads a CODESYS symbol configuration. */
export function readSymbolConfiguration(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'codesys');
  const memberOf = (element: Element, name = ''): Member => {
    const { type = '', access = '', directaddress } = element.attributes;
    return {
      file,
      line: element.line,
      name,
      type: /^(none|write)$/i.test(access) ? HIDDEN : named(type),
      comment: textOf(first(element, 'Comment')),
      address: directaddress,
      isReadOnly: /^read$/i.test(access),
    };
  };
  const typeOf = (element: Element): TypeSpec => {
    const { typeclass = '', iecname = '', basetype } = element.attributes;
    if (/^(pointer|reference)$/i.test(typeclass)) return POINTER;
    const bounds = all(element, 'ArrayDim').map(
      ({ attributes: own }) => [own.minrange ?? '', own.maxrange ?? ''] as const,
    );
    if (element.name === 'TypeArray') return arrayOf(named(basetype ?? ''), bounds);
    const members = all(element, 'UserDefElement');
    if (/^enum$/i.test(typeclass) || members.some(({ attributes }) => attributes.enumvalue !== undefined)) {
      const states = members.map(({ attributes: own }) => [own.iecname ?? '', own.enumvalue] as const);
      return into.enumeration(iecname, states, named(basetype ?? 'INT'));
    }
    if (basetype && members.length === 0) return named(basetype);
    if (element.name !== 'TypeUserDef') {
      const type = typeFromText(iecname, into, element.line);
      // An alias has its own name, and only its class tells what it stands for.
      return type.kind === 'named' && !elementaryType(type.name) && elementaryType(typeclass) ? named(typeclass) : type;
    }
    const stored = members.filter(({ attributes }) => !/^VAR_(IN_OUT|TEMP)$/.test(attributes.vartype ?? ''));
    return { kind: 'structure', members: stored.map((member) => memberOf(member, member.attributes.iecname)) };
  };
  for (const element of first(root, 'TypeList')?.children ?? []) {
    const { name = '', iecname = name } = element.attributes;
    into.addType(iecname, typeOf(element), name);
  }

  const device = first(root, 'Header', 'ProjectInfo')?.attributes.devicename ?? '';
  const visit = (node: Element, scope: readonly string[]): void => {
    const [{ name = '', type }, children] = [node.attributes, all(node, 'Node')];
    if (children.length === 0 && type !== undefined) into.variables.push({ ...memberOf(node, name), scope, device });
    const inner = [...scope, name];
    for (const child of children) visit(child, inner);
  };
  for (const node of all(root, 'NodeList', 'Node')) visit(node, []);
  return into;
}
