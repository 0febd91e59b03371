import { scrypt } from 'node:crypto';
import type { Shipped } from '#shared/compile/compile.ts';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy, labelOf } from '#shared/compile/scene.ts';
import { USER_VAR_HEADERS } from '#shared/compile/user-variables.ts';
import { type Cells, COLUMNS, type Column } from '#shared/project/columns.ts';
import { findSheet, type Project, type RowId, trimCells } from '#shared/project/document.ts';
import { cellsKey, type GivenCells, type PlayerDocument } from '#shared/project/player-document.ts';
import { tableOf } from '#shared/project/table.ts';
import { allPages } from '#shared/security/security.ts';
import { addressKey } from '#shared/values/address.ts';
import { passwordHash, SCRYPT } from '#shared/values/password-hash.ts';
import { valueText } from '#shared/values/value.ts';
import { sha256 } from '../system/sha256.ts';
import { neededCells } from './needed-cells.ts';
import { type Conceal, PasswordCells } from './password-cells.ts';

/** An object of a page, with the group instances around it from the inside out. */
export interface PlacedNode {
  readonly key: string;
  readonly page: string;
  readonly node: SceneNode;
  readonly instances: readonly SceneNode[];
}

interface ShippedDocument {
  readonly document: PlayerDocument & Shipped;
  readonly passwords: ReadonlySet<string>;
}

type Progress = (fraction: number) => Promise<void>;

/** New texts by row and column index. */
type Rewrites = Map<RowId, Map<number, string>>;

export function placedNodes(compiled: CompiledProject): PlacedNode[] {
  return allPages(compiled).flatMap(({ name: page, root }) => {
    const walk = (node: SceneNode, around: readonly SceneNode[]): PlacedNode[] => {
      // An instance has the cells of its definition's first row.
      const instances = node.entry.row.id === node.rowId ? around : [node, ...around];
      const key = cellsKey(root.rowId, instances[0] ? labelOf(instances[0]) : '', node.entry.row.id);
      return [{ key, page, node, instances }, ...heldBy(node).flatMap((child) => walk(child, instances))];
    };
    return walk(root, []);
  });
}

function rewritten({ sheets }: Project, rewrites: Rewrites): Project {
  return {
    sheets: sheets.map((sheet) => ({
      ...sheet,
      rows: sheet.rows.map((row) => {
        const texts = rewrites.get(row.id);
        return texts ? { ...row, cells: trimCells(row.cells.map((cell, index) => texts.get(index) ?? cell)) } : row;
      }),
    })),
  };
}

/** Empties each cell that a password came through, and gives every object what it has thereby lost. */
function withoutPasswords(compiled: CompiledProject, conceal: Conceal): Project & { cells: GivenCells } {
  const { sheet, layout } = compiled.scope.structure;
  const placed = placedNodes(compiled);
  const passwords = new PasswordCells(
    compiled,
    placed.map(({ node }) => node),
  );
  const rewrites: Rewrites = new Map();
  const put = (row: RowId, index: number, text: string): unknown =>
    rewrites.set(row, (rewrites.get(row) ?? new Map()).set(index, text));

  const wanted = new Map<string, Cells>();
  for (const { key, node } of placed) {
    const changed = passwords.concealed(node, conceal);
    wanted.set(key, { ...node.cells, ...changed });
    for (const column of Object.keys(changed) as Column[]) put(node.entry.row.id, layout.columns[column], '');
  }
  const rows = new Map(sheet.rows.map((row) => [row.id, row]));
  const takesArguments = (row: RowId, index: number): boolean => rows.get(row)?.cells[index]?.includes('{%') ?? false;
  for (const { node, instances } of placed) {
    for (const index of rewrites.get(node.entry.row.id)?.keys() ?? []) {
      let taker = node.entry.row.id;
      for (const { rowId } of instances) {
        if (!takesArguments(taker, index)) break;
        put(rowId, index, '');
        taker = rowId;
      }
    }
  }
  // Also as an argument that nothing takes.
  for (const { id, cells } of sheet.rows)
    for (const [index, cell] of cells.entries())
      if (/master_pw\s*=|setvar\s*:\s*\/s\/app\/password_[^=,&]*=/i.test(cell)) put(id, index, '');

  const userVar = findSheet(compiled.project, 'UserVar');
  const table = userVar && tableOf(userVar, USER_VAR_HEADERS);
  for (const row of table?.rows ?? []) {
    const name = table?.cell(row, 'Name').trim() ?? '';
    if (!table || !passwords.holdsPassword(name)) continue;
    const text = valueText(compiled.variables.get(addressKey(name))?.initial ?? '');
    put(row.id, table.columns.Value, text && conceal(text));
  }

  const project = rewritten(compiled.project, rewrites);
  const lost = placedNodes(compileProject(project)).flatMap(({ key, node }) => {
    const cells = wanted.get(key) ?? node.cells;
    const columns = COLUMNS.filter((column) => cells[column] !== node.cells[column]);
    return columns.length > 0 ? [[key, Object.fromEntries(columns.map((column) => [column, cells[column]]))]] : [];
  });
  return { ...project, cells: Object.fromEntries(lost) };
}

function hashOf(password: string, salt: string): Promise<string> {
  const { dkLen, ...costs } = SCRYPT;
  return new Promise((resolve, reject) =>
    scrypt(password, salt, dkLen, { ...costs, maxmem: 256 * costs.N * costs.r }, (error, key) =>
      error ? reject(error) : resolve(passwordHash(key.toString('hex'))),
    ),
  );
}

/** The project as anyone at a panel may fetch it, and the passwords that it has as hashes. */
export function playerDocument(whole: CompiledProject, progress?: Progress): Promise<ShippedDocument> {
  return documentOf(neededCells(whole), progress);
}

/** The same, of what `neededCells` has left. */
export async function documentOf(needed: Project, progress?: Progress): Promise<ShippedDocument> {
  const compiled = compileProject(needed);
  const passwords = new Set<string>();
  const blanked = withoutPasswords(compiled, (password) => passwords.add(password) && '*');
  // A salt that depended on the passwords would be a quick way to test guesses.
  const salt = sha256(JSON.stringify(blanked), 'base64url').slice(0, 22);
  const hashes = new Map<string, string>();
  for (const password of passwords) {
    await progress?.(hashes.size / passwords.size);
    hashes.set(password, await hashOf(password, salt));
  }
  const concealed = hashes.size === 0 ? blanked : withoutPasswords(compiled, (password) => hashes.get(password) ?? '');
  const used = [...compiled.units.values()].flatMap(({ collected }) => [...collected.symbols]).sort();
  const symbols = used.flatMap((name) => {
    const { width, height, stretches, parts } = compiled.scope.symbols.get(name) ?? {};
    return parts ? [[name, { width, height, stretches, parts, ports: [] }]] : [];
  });
  const drawings = symbols.length > 0 && { symbols: Object.fromEntries(symbols) };
  return { document: { version: 1, salt, ...concealed, ...drawings }, passwords };
}
