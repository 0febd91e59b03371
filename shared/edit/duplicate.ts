import { nameKey } from '../base/name-key.ts';
import { readDefinitions } from '../compile/definitions.ts';
import { parseMotion } from '../compile/user-variables.ts';
import type { Point } from '../paint/geometry.ts';
import type { Project, RowId } from '../project/document.ts';
import { someOf } from '../text/excerpt.ts';
import { addressKey, splitElement } from '../values/address.ts';
import { type Fields, namedRows, USER_VAR, withNamedRows } from './copies/named-rows.ts';
import { valuesIn } from './copies/needs.ts';
import { countedUp, indicesIn, withNextIndex } from './copies/running-index.ts';
import { appendCopies, standaloneRows } from './copies/standalone.ts';
import { containerIn, type Edit, structureIn } from './core/edit.ts';

/** Copies objects with a running index. A declared variable that counts up is declared again under its new name. */
export function duplicateObjects(project: Project, containerId: RowId, ids: readonly RowId[], offset: Point): Edit {
  const structure = structureIn(project);
  const values = valuesIn(project);
  const originals = standaloneRows(project, containerId, ids);
  const copies = withNextIndex(originals, {
    values,
    definitions: readDefinitions(project.sheets),
    pageNames: new Set(structure.containers.filter(({ kind }) => kind === 'page').map(({ name }) => nameKey(name))),
    neighbours: containerIn(structure, containerId).members,
  });

  const declared = namedRows(project, USER_VAR);
  const declaredName = (text: string): string =>
    declared.has(addressKey(text)) ? text : (splitElement(text)?.array ?? text);
  // A copy has the same values in the same places. Its variables may not be declared yet, so the original tells.
  const pairs = originals.flatMap((original, index) => {
    const after = values.expanded(copies[index] ?? original);
    const before = values.expanded(original);
    return before.flatMap(({ role, text }, place) =>
      role === 'variable' && before.length === after.length
        ? [[text, after[place]?.text ?? text].map(declaredName)]
        : [],
    );
  });
  const added: Fields[] = [];
  const unaddressed: string[] = [];
  for (const [old = '', name = ''] of pairs) {
    const fields = declared.get(addressKey(old))?.[0];
    const copy = fields && !declared.has(addressKey(name)) && declarationFor(fields, old, name);
    if (!copy) continue;
    declared.set(addressKey(name), [copy]);
    added.push(copy);
    if (fields.Address && !copy.Address) unaddressed.push(name);
  }
  // A feedback cannot follow a command that was not duplicated with it.
  const known = new Set([...declared.keys(), ...pairs.flat().map(addressKey)]);
  const rows = added.map((fields) => {
    const motion = parseMotion(fields.Simulate?.trim() ?? '');
    return motion?.kind === 'follow' && !known.has(addressKey(motion.address)) ? { ...fields, Simulate: '' } : fields;
  });
  const edit = appendCopies(withNamedRows(project, USER_VAR, rows), containerId, copies, offset);
  const addressed = added.filter(({ Address }) => Address).map(({ Name, Address }) => `${Name} at ${Address}`);
  const notices = [
    ...(edit.notices ?? []),
    ...(addressed.length > 0 ? [`UserVar now has ${someOf(addressed)}. Check that against the PLC.`] : []),
    ...(unaddressed.length > 0
      ? [`Give ${someOf(unaddressed)} an Address in UserVar: the original's has no index to count up.`]
      : []),
  ];
  return { ...edit, notices };
}

/** The index that changed in the name changes in the other cells too. Two devices never get one address. */
function declarationFor(fields: Fields, old: string, name: string): Fields | undefined {
  const now = indicesIn(name);
  const indices = indicesIn(old);
  const place = indices.findIndex(({ digits }, at) => digits !== now[at]?.digits);
  const [from, to] = [indices[place], now[place]];
  if (!from || !to) return undefined;
  const counted = (text = ''): string => {
    const same = indicesIn(text).filter(({ digits }) => Number(digits) === Number(from.digits));
    const named = same.filter(({ stem }) => stem === from.stem);
    return countedUp(text, named.length > 0 ? named : same.slice(-1), Number(to.digits) - Number(from.digits));
  };
  const { Address = '', Description, Simulate = '' } = fields;
  return {
    ...fields,
    Name: name,
    ...(Address && { Address: counted(Address) === Address ? '' : counted(Address) }),
    ...(Description && { Description: counted(Description) }),
    ...(Simulate && { Simulate: Simulate.replace(/(?<=^\s*follow\s*\()[^,;]*/i, (leader) => counted(leader)) }),
  };
}
