import type { Target } from '../../analysis/targets.ts';
import { type Container, type Structure, structureOf } from '../../compile/structure.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { findProjectSheet } from '../../project/project-sheet.ts';
import type { SideEdit } from '../../project/side-file.ts';

/** The outcome of an edit that the canvas or the property grid makes. */
export interface Edit {
  readonly project: Project;
  /** The objects that it made, for the editor to select. */
  readonly created?: readonly RowId[];
  /** The page or definition that it made, for the editor to show. */
  readonly container?: RowId;
  /** Tells the user where the edit had to change other objects too. */
  readonly notices?: readonly string[];
  /** For the scripts and screen tests to follow. */
  readonly renamed?: { readonly target: Target; readonly name: string };
  /** It has put the pipes where they belong, so they need not follow. */
  readonly keepsJoints?: boolean;
  /** Its own changes to scripts and screen tests. */
  readonly sideEdits?: readonly SideEdit[];
}

export function structureIn(project: Project): Structure {
  const sheet = findProjectSheet(project);
  if (!sheet) throw new EditRefused('This file has no Project sheet.');
  return structureOf(sheet);
}

export function containerIn(structure: Structure, id: RowId): Container {
  const container = structure.containers.find(({ head }) => head.row.id === id);
  if (!container) throw new EditRefused('That page or group no longer exists.');
  return container;
}
