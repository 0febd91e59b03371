import { Declarations, HIDDEN, type Member, type TypeSpec } from './declarations.ts';
import { typeFromText } from './st-declarations.ts';
import { all, type Element, first, textOf, within } from './xml.ts';

/** Reads a tag table that TIA Portal has exported as XML. */
export function readTagTable(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'siemens');
  for (const tag of all(root, 'Tag')) {
    const { type: text = '', addr, remark, hmiAccessible = '', hmiWriteable = '' } = tag.attributes;
    const type: TypeSpec = /^false$/i.test(hmiAccessible) ? HIDDEN : typeFromText(text, into, tag.line);
    const member: Member = { file, line: tag.line, name: textOf(tag), type, address: addr, comment: remark };
    into.variables.push({ ...member, scope: [], isReadOnly: /^false$/i.test(hmiWriteable) });
  }
  return into;
}

/** Reads the tag tables, data blocks and types that TIA Portal's Openness interface exports. */
export function readOpenness(root: Element, file: string): Declarations {
  const into = new Declarations(file, 'siemens');
  const field = (element: Element, name: string): string => textOf(first(element, 'AttributeList', name));
  const repeated: [string, Member[]][] = [];
  const membersOf = (parent: Element): Member[] =>
    all(parent, 'Member').map((element) => {
      const { Name = '', Datatype = '' } = element.attributes;
      const isOff = (name: string): boolean =>
        all(element, 'AttributeList', 'BooleanAttribute').some(
          (flag) => flag.attributes.Name === name && textOf(flag) === 'false',
        );
      // An instance of a type repeats that type's members, so the type's own file is not needed.
      const members = [...membersOf(element), ...sectionsOf(element)];
      const isAnonymous = /\bStruct$/i.test(Datatype);
      const typeName = /"([^"]+)"$/.exec(Datatype)?.[1];
      if (typeName && members.length > 0) repeated.push([typeName, members]);
      const written = typeFromText(isAnonymous ? Datatype.replace(/Struct$/i, 'Bool') : Datatype, into, element.line);
      const structure: TypeSpec = { kind: 'structure', members };
      const type = !isAnonymous ? written : written.kind === 'array' ? { ...written, element: structure } : structure;
      return {
        file,
        line: element.line,
        name: Name,
        type: isOff('ExternalAccessible') ? HIDDEN : type,
        comment: textOf(first(element, 'Comment', 'MultiLanguageText')),
        isReadOnly: isOff('ExternalWritable'),
      };
    });
  const sectionsOf = (parent: Element | undefined): Member[] =>
    all(parent, 'Sections', 'Section')
      .filter(({ attributes }) => !/^(InOut|Temp|Constant)$/.test(attributes.Name ?? ''))
      .flatMap(membersOf);

  for (const block of root.children.filter(({ name }) => /^SW\.(Types\.PlcStruct|Blocks\.(FB|\w+DB))$/.test(name))) {
    const type: TypeSpec = { kind: 'structure', members: sectionsOf(first(block, 'AttributeList', 'Interface')) };
    const name = field(block, 'Name');
    if (block.name.endsWith('DB')) into.variables.push({ file, line: block.line, name, scope: [], type });
    else into.addType(name, type);
  }
  for (const [name, members] of repeated) into.addType(name, { kind: 'structure', members });
  for (const tag of within(root, 'SW.Tags.PlcTag')) {
    const isHidden = field(tag, 'ExternalAccessible') === 'false';
    into.variables.push({
      file,
      line: tag.line,
      name: field(tag, 'Name'),
      scope: [],
      type: isHidden ? HIDDEN : typeFromText(field(tag, 'DataTypeName'), into, tag.line),
      address: field(tag, 'LogicalAddress'),
      comment: within(tag, 'Text').map(textOf).find(Boolean),
      isReadOnly: field(tag, 'ExternalWritable') === 'false',
    });
  }
  return into;
}
