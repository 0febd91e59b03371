import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Container, ObjectRow } from '#shared/compile/structure.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import type { Constant } from '#shared/edit/groups/make-parameter.ts';
import type { Editor } from '#shared/objects/kit/property.ts';
import type { Column } from '#shared/project/columns.ts';
import type { Project, Row, RowId } from '#shared/project/document.ts';

/** The registry's categories and the grid's own two, in the order shown. Ranges are what a bar is opened for. */
export const SECTIONS = [
  'Geometry',
  'Parameters',
  'Ranges',
  'Curves',
  'Messages',
  'Look',
  'Data',
  'Limits',
  'Colours',
  'Font',
  'Scale and needle',
  'Time axis',
  'Actions',
  'Security',
  'Indication',
  'Menu',
  'Advanced',
] as const;
export type SectionName = (typeof SECTIONS)[number];

/** The registry's editors, and those of the cells that are no properties. */
export type FieldEditor =
  | Editor
  /** The name of a structure, or another part of a variable's. */
  | { readonly kind: 'path' }
  | { readonly kind: 'plain' | 'boundary' | 'length' | 'step' }
  | { readonly kind: 'pixels'; readonly min: number; readonly variable?: boolean };

/** One value of the property grid. */
export interface Field {
  /** Fields of different objects with one key are the same property. */
  readonly key: string;
  readonly section: SectionName;
  readonly label: string;
  readonly help: string;
  readonly editor: FieldEditor;
  readonly value: string;
  readonly mixed?: boolean;
  /** With several objects, the field of each, in the order of their ids. */
  readonly each?: readonly Field[];
  /** What applies while the value is empty, and where it comes from. `isDefault` needs no mark. */
  readonly fallback?: { readonly text: string; readonly source: string; readonly isDefault?: true } | undefined;
  /** Always shown below the field. */
  readonly note?: string;
  /** The cell that holds it, if that exists. */
  readonly cell: { readonly row: Row | undefined; readonly index: number };
  /** In the Project sheet. */
  readonly column?: Column;
  readonly option?: string | undefined;
  readonly problems?: readonly Problem[];
  readonly takesPlaceholders?: boolean;
  /** Present when one click can make it a parameter. */
  readonly constant?: Constant | undefined;
  write(project: Project, ids: readonly RowId[], text: string): Edit;
}

/** One object, page or definition that the grid shows. */
export interface Subject {
  readonly compiled: CompiledProject;
  readonly container: Container;
  readonly object: ObjectRow;
  readonly node: SceneNode;
  /** The container's, with the arguments of the instance that it is edited in. */
  readonly scene: SceneNode;
}

export function defaultFallback(text: string | undefined): Field['fallback'] {
  return text ? { text, source: 'The default.', isDefault: true } : undefined;
}

export function formulaOf({ cell }: Field): string | undefined {
  return cell.row?.notes?.[cell.index]?.formula;
}

/** It holds something, and may hold nothing. */
export function canReset({ value, mixed = false, column, editor }: Field): boolean {
  return (value !== '' || mixed) && column !== 'Object' && editor.kind !== 'boundary';
}

/** Whether a row that shows the one need not change for the other. */
export function looksSame(a: Field, b: Field): boolean {
  const lookOf = (field: Field): unknown => ({
    ...field,
    cell: formulaOf(field),
    each: field.each?.map(({ value, fallback }) => [value, fallback]),
    problems: field.problems?.map(({ severity, message }) => [severity, message]),
  });
  return !a.constant && !b.constant && JSON.stringify(lookOf(a)) === JSON.stringify(lookOf(b));
}
