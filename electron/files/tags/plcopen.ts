import { arrayOf, Declarations, HIDDEN, type Member, named, POINTER, type TypeSpec, unusable } from './declarations.ts';
import { all, type Element, first, textOf, within } from './xml.ts';

/** Reads PLCopen XML: the global lists, and the variables of the programs. */
export function readPlcOpen(root: Element, file: string): Declarations {
  const isTwinCat = /twincat/i.test(first(root, 'fileHeader')?.attributes.productName ?? '');
  const into = new Declarations(file, isTwinCat ? 'twincat' : 'codesys');
  for (const element of within(root, 'dataType', 'union')) {
    const { name = '' } = element.attributes;
    const type: TypeSpec =
      element.name === 'union'
        ? { kind: 'structure', members: membersOf(element, name, into) }
        : typeOf(first(element, 'baseType'), name, into);
    into.addType(name, type.kind === 'structure' ? { ...type, base: baseOf(element) } : type);
  }

  const devices = new Map<Element, string>();
  const instances = new Map<string, string[]>();
  for (const configuration of all(root, 'instances', 'configurations', 'configuration')) {
    for (const part of [configuration, ...all(configuration, 'resource')]) {
      const device = [...new Set([configuration, part])].map(({ attributes }) => attributes.name).join('.');
      for (const element of within(part, 'globalVars', 'pou')) devices.set(element, device);
    }
    for (const { attributes } of within(configuration, 'pouInstance')) {
      const { name = '', typeName = '' } = attributes;
      if (!instances.has(typeName)) instances.set(typeName, []);
      instances.get(typeName)?.push(name);
    }
  }

  for (const element of within(root, 'globalVars', 'pou')) {
    const { name = '', pouType } = element.attributes;
    const sections = element.name === 'pou' ? (first(element, 'interface')?.children ?? []) : [element];
    const members = sections
      .filter((list) => /^(global|local|input|output)Vars$/.test(list.name))
      .flatMap((list) => {
        // CODESYS repeats a list of constants and variables, and only the repetition tells them apart.
        const parts = all(list, 'addData', 'data', 'MixedAttrsVarList').flatMap(({ children }) => children);
        return (parts.length > 0 ? parts : [list]).flatMap((part) => membersOf(part, name, into));
      });
    if (pouType === 'functionBlock') {
      const stored = members.filter(({ cells }) => !cells);
      into.addType(name, { kind: 'structure', members: stored, base: baseOf(first(element, 'interface')) });
    } else if (pouType !== 'function') {
      const device = devices.get(element) ?? '';
      const owners = (pouType && instances.get(name)) || [name];
      const type: TypeSpec = { kind: 'structure', members };
      if (name === '') for (const member of members) into.variables.push({ ...member, scope: [], device });
      else if (members.length > 0)
        for (const owner of owners)
          into.variables.push({ file, line: element.line, name: owner, type, scope: [], device });
    }
  }
  return into;
}

function baseOf(element: Element | undefined): string | undefined {
  return textOf(first(element, 'addData', 'data', 'Inheritance', 'Extends')) || undefined;
}

function membersOf(list: Element, owner: string, into: Declarations): Member[] {
  const isConstant = /^(true|1)$/.test(list.attributes.constant ?? '');
  return all(list, 'variable').map((variable) => {
    const { name = '', address } = variable.attributes;
    const value = first(variable, 'initialValue', 'simpleValue')?.attributes.value ?? '';
    if (isConstant) into.addConstant(owner, name, value, list.name === 'globalVars');
    const pragmas = all(variable, 'addData', 'data', 'Attributes', 'Attribute');
    const isHidden = pragmas.some(({ attributes }) => attributes.Name === 'hide');
    return {
      file: into.file,
      line: variable.line,
      name,
      type: isHidden ? HIDDEN : typeOf(first(variable, 'type'), owner, into),
      comment: textOf(first(variable, 'documentation')),
      address,
      isReadOnly: isConstant,
      ...(isConstant && { cells: { Value: value } }),
    };
  });
}

function typeOf(holder: Element | undefined, owner: string, into: Declarations): TypeSpec {
  const element = holder?.children[0];
  if (!element) return unusable('Its type is missing.');
  const base = first(element, 'baseType');
  switch (element.name) {
    case 'derived': {
      const { name = '' } = element.attributes;
      return /^(POINTER|REFERENCE) TO /i.test(name) ? POINTER : named(name.replace(/^(W?STRING)\W.*/is, '$1'));
    }
    case 'array': {
      const bounds = all(element, 'dimension').map(
        ({ attributes: own }) => [own.lower ?? '', own.upper ?? ''] as const,
      );
      return arrayOf(typeOf(base, owner, into), bounds, owner);
    }
    case 'struct':
      return { kind: 'structure', members: membersOf(element, owner, into) };
    case 'pointer':
      return POINTER;
    case 'enum': {
      const states = all(element, 'values', 'value').map(({ attributes: own }) => [own.name ?? '', own.value] as const);
      return into.enumeration(owner, states, base ? typeOf(base, owner, into) : named('INT'));
    }
    default:
      return base ? typeOf(base, owner, into) : named(element.name);
  }
}
