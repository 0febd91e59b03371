import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import { addDisplay, bindVariable } from '#shared/edit/binding.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Project } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { idOf } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { labelFor, unlocked } from '../board/edits.ts';
import { dropTargetAt } from '../canvas/tools/hit.ts';
import { withinDefinition } from '../property-model/stands-for.ts';
import { addAt, addInView, ghostOfEdit } from './adding.ts';
import type { Cargo } from './dragging.ts';
import type { PaletteEntry } from './entries.ts';

/** A variable, with the edit that gives it to a project that does not have it yet. */
export interface Declared {
  readonly variable: ProjectVariable;
  declare?(project: Project): Project;
}

function compiledWith(session: Session, { declare }: Declared): CompiledProject {
  const { compiled } = session.state;
  return declare ? compileProject(declare(compiled.project), compiled) : compiled;
}

function displayOf(session: Session, declared: Declared): Pick<PaletteEntry, 'name' | 'add'> {
  const { variable } = declared;
  return {
    name: variable.name,
    add: (project, containerId, at) =>
      withinDefinition(session, () => addDisplay(compiledWith(session, declared), containerId, variable, at))(project),
  };
}

function ghostOf(session: Session, declared: Declared): Shown | undefined {
  const compiled = compiledWith(session, declared);
  return ghostOfEdit(session, compiled, (id) => addDisplay(compiled, id, declared.variable, { x: 0, y: 0 }));
}

export function bindTo(session: Session, objects: readonly Shown[], { variable, declare }: Declared): void {
  const ids = unlocked(session, objects).map(idOf);
  if (ids.length > 0)
    void transact(
      session,
      labelFor('Bind', objects),
      withinDefinition(session, (project) => ({
        ...bindVariable(declare?.(project) ?? project, ids, variable),
        created: ids,
      })),
    );
}

export function addVariableInView(session: Session, declared: Declared): void {
  const ghost = ghostOf(session, declared);
  if (ghost) addInView(session, displayOf(session, declared), ghost.box);
}

export function variableCargo(session: Session, declared: Declared, carry: (at: Point | undefined) => void): Cargo {
  return {
    ghost: () => ghostOf(session, declared),
    targetAt: (point) => dropTargetAt(session, point),
    carry,
    drop(at, target) {
      canvasElement.current?.focus();
      if (target) bindTo(session, [target], declared);
      else addAt(session, displayOf(session, declared), at);
    },
  };
}
