import { type Declarations, HIDDEN, type Member, type TypeSpec, unusable } from './declarations.ts';
import { DeclarationReader } from './st-declarations.ts';

const KEPT_SECTION = /^VAR(_INPUT|_OUTPUT|_STAT)?$/;
const OTHER_SECTION = /^VAR(_(INPUT|OUTPUT|IN_OUT|TEMP|EXTERNAL|INST|CONFIG))?$/;
const ENDS_OWNER = /^(FUNCTION|METHOD|PROPERTY|ORGANIZATION_BLOCK|END_(FUNCTION_BLOCK|PROGRAM))$/;
const ENDS_CODE = /^END_(FUNCTION|FUNCTION_BLOCK|ORGANIZATION_BLOCK)$/;
const MODIFIERS = ['PUBLIC', 'INTERNAL', 'ABSTRACT', 'FINAL'];

/** Reads the types, data blocks, global lists, programs and function blocks of a source, and passes over its code. */
export function readSource(text: string, into: Declarations, firstLine = 1, listName = ''): void {
  const reader = new DeclarationReader(text, into, firstLine);
  let add: ((member: Member) => void) | undefined;
  while (reader.peek().kind !== 'end') {
    const { key, line } = reader.next();
    // A member after a dot can be spelled like a keyword.
    if (key === '.') reader.dottedName();
    else if (key === 'TYPE') readTypes(reader, into);
    else if (key === 'DATA_BLOCK') readDataBlock(reader, into, line);
    else if (key === 'VAR_GLOBAL') {
      reader.owner = listName;
      const scope = listName ? [listName] : [];
      for (const member of section(reader, into, true)) into.variables.push({ ...member, scope });
    } else if (key === 'PROGRAM') {
      const scope = [readOwner(reader).name];
      add = (member) => into.variables.push({ ...member, scope });
    } else if (key === 'FUNCTION_BLOCK') {
      const { name, base } = readOwner(reader);
      const members: Member[] = [];
      into.addType(name, { kind: 'structure', members, base });
      // A block's constants are the same in every instance, and take no place in it.
      add = (member) => member.cells ?? members.push(member);
    } else if (key === 'BEGIN' && into.maker === 'siemens') {
      // The title of a REGION is free text, and can hold keywords.
      while (reader.peek().kind !== 'end' && !ENDS_CODE.test(reader.next().key));
      add = undefined;
    } else if (ENDS_OWNER.test(key)) add = undefined;
    else if (add && KEPT_SECTION.test(key)) section(reader, into, false).forEach(add);
    else if (OTHER_SECTION.test(key)) while (!reader.isAtBlockEnd()) reader.next();
  }
}

function readOwner(reader: DeclarationReader): { name: string; base: string | undefined } {
  while (reader.take(...MODIFIERS));
  reader.owner = reader.dottedName();
  return { name: reader.owner, base: reader.take('EXTENDS') ? reader.dottedName() : undefined };
}

function section(reader: DeclarationReader, into: Declarations, isGlobal: boolean): Member[] {
  let isConstant = false;
  do isConstant ||= reader.peek().key === 'CONSTANT';
  while (
    reader.peek(1).key !== ':' &&
    reader.take('CONSTANT', 'RETAIN', 'NON_RETAIN', 'PERSISTENT', 'DB_SPECIFIC', ...MODIFIERS)
  );
  const members = reader.members(isConstant);
  for (const { name, cells } of members) if (cells?.Value) into.addConstant(reader.owner, name, cells.Value, isGlobal);
  return members;
}

/** Siemens puts lines such as `VERSION : 0.1` between a block's name and its content. */
function skipHeader(reader: DeclarationReader): void {
  while (/^(VERSION|AUTHOR|FAMILY|NAME|NON_RETAIN|KNOW_HOW_PROTECT|READ_ONLY|UNLINKED)$/.test(reader.peek().key)) {
    const { line } = reader.next();
    if (!reader.take(':')) continue;
    while (reader.peek().line === line && reader.peek().key !== 'STRUCT' && !reader.isAtBlockEnd()) reader.next();
  }
}

function readTypes(reader: DeclarationReader, into: Declarations): void {
  while (!reader.isAtBlockEnd()) {
    const { line } = reader.peek();
    const { name, base } = readOwner(reader);
    skipHeader(reader);
    if (name === '' || !(reader.take(':') || reader.peek().key === 'STRUCT')) {
      into.skip(line, '', 'A type is written as "TYPE name : STRUCT ... END_STRUCT END_TYPE".');
      return;
    }
    const type = reader.type();
    into.addType(name, type.kind === 'structure' ? { ...type, base } : type);
    if (reader.take(':=')) reader.textUntil();
    while (reader.take(';'));
  }
}

function readDataBlock(reader: DeclarationReader, into: Declarations, line: number): void {
  const { name } = readOwner(reader);
  const isHidden = /DB_Accessible_From_OPC_UA\s*:=\s*'false'/i.test(reader.peek().pragmas);
  skipHeader(reader);
  const sections: Member[][] = [];
  while (reader.take('VAR')) sections.push(section(reader, into, false));
  const type: TypeSpec =
    sections.length > 0
      ? { kind: 'structure', members: sections.flat() }
      : reader.take('BEGIN')
        ? unusable('The data block declares nothing.')
        : reader.type();
  into.variables.push({ file: into.file, line, name, scope: [], type: isHidden ? HIDDEN : type });
  // Start values name members, which can be spelled like keywords.
  while (!reader.isAtBlockEnd()) reader.next();
}
