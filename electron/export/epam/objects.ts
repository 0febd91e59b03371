import * as losses from '#shared/base/losses.ts';
import { GEOMETRY_COLUMNS } from '#shared/compile/arguments.ts';
import { cellRef } from '#shared/compile/problems.ts';
import { BOX_KEYS } from '#shared/compile/read-properties.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { ObjectRow } from '#shared/compile/structure.ts';
import { atOrigin, boundsOf, translate } from '#shared/paint/geometry.ts';
import type { Column } from '#shared/project/columns.ts';
import { SET_ACTIVE } from '#shared/runtime/stage/triggers.ts';
import { withOption } from '#shared/text/options.ts';
import { type ActionPlace, rewriteActions } from './actions.ts';
import { dropOptions, finishCells, loseOptions } from './cells.ts';
import type { Draft } from './draft.ts';
import { type Line, makeDisplay, writesUnasked } from './line.ts';
import {
  activationGate,
  closedLevel,
  type Gate,
  grouped,
  isOperable,
  joinLocks,
  type Locks,
  stateGate,
  withGate,
  withLevels,
} from './locks.ts';
import { ownNameOf, partsOf } from './parts.ts';
import { scaleByFunction } from './scaling.ts';
import { keepsSheetWrites } from './writes.ts';

const GREYED = 'grey';

export interface Surroundings {
  readonly page: string;
  readonly closer?: ActionPlace['closer'];
  /** `levels` are those of the object that opens it. */
  faceplatePage?(group: string, levels: readonly number[]): string | undefined;
  /** In a faceplate: what would close it in Panelwright, and so has to lock what it holds in EPAM. */
  readonly inherited: Locks;
}

/** One object, page or definition on its way into EPAM's rows. */
export class ObjectRewrite {
  /** Its own, which also hold for what it contains. */
  readonly locks: Locks;
  readonly #node: SceneNode;
  readonly #draft: Draft;
  readonly #around: Surroundings;
  readonly #place: ActionPlace;
  readonly #activation: Gate | undefined;
  #isClosed = false;

  constructor(node: SceneNode, draft: Draft, around: Surroundings) {
    this.#node = node;
    this.#draft = draft;
    this.#around = around;
    const { sheet, layout } = draft.compiled.scope.structure;
    const cellOf = (column: Column) =>
      cellRef(sheet, node.entry.origins?.[column] ?? node.entry.row, layout.columns[column]);
    const place: ActionPlace = {
      cellOf,
      closer: around.closer,
      lose: (column, message) => draft.losses.add(cellOf(column), message),
      lock: (column, message) => {
        this.#isClosed = true;
        place.lose(column, message);
      },
      faceplatePage: (group) => {
        place.lose('Action', losses.faceplate({ name: group }));
        return around.faceplatePage?.(group, this.locks.levels);
      },
    };
    this.#place = place;

    const { right, activation, consistencyGroup, script, level, value } = node.props;
    const isInput = Boolean(right || activation || consistencyGroup) && isOperable(node);
    if (right && isInput) place.lock('Option', losses.right({ right }));
    if (consistencyGroup && isInput) place.lock('Option', losses.commit({ group: consistencyGroup }));
    if ((right || activation) && !isInput)
      place.lose('Option', losses.notHatched({ option: right ? 'Right' : 'ActivationAddress' }));
    if (script && draft.readScript(script).includes(SET_ACTIVE))
      place.lose('Option', losses.scriptLock({ file: script }));
    if (node.type.valueNamesTextFile && value) place.lose('VarValue', losses.chosenFile());
    this.#activation = isInput ? activationGate(node, draft, place) : undefined;
    this.locks = {
      gates: [this.#activation, stateGate(node, draft, place)].filter((gate) => gate !== undefined),
      levels: this.#isClosed ? [closedLevel(draft)] : level ? [level] : [],
    };
  }

  /** Its rows from its own corner, with no locks yet. The main one stands for `source`. */
  rows(source: ObjectRow | undefined): Line[] {
    const [node, draft, place] = [this.#node, this.#draft, this.#place];
    const { type, props } = node;
    if (!keepsSheetWrites(node, draft, place)) return [];
    const parts = partsOf(node, this.#around.page, draft, place);
    if (type.vendor) loseOptions(node, place);
    return parts.map(({ line, isMain }) => {
      const { cells } = line;
      if (props.state) cells.VarState = '';
      if (props.level !== undefined) cells.Option = withOption(cells.Option, 'PWL', '');
      if (type.properties.stateInverted) cells.Option = withOption(cells.Option, 'VarStateOnOffInverted', '');
      scaleByFunction(line, draft, place);
      rewriteActions(line, draft, place, !type.runsActionUnpressed);
      // The field may have lost the entry that kept it from being scaled.
      scaleByFunction(line, draft, place);
      dropOptions(line, node, place);
      finishCells(line, draft, place);
      return isMain ? { ...line, source } : line;
    });
  }

  /** Locks the lines, and puts them at the object's place in its container. */
  placed(own: readonly Line[]): readonly Line[] {
    if (own.length === 0) return own;
    const [node, draft] = [this.#node, this.#draft];
    const name = ownNameOf(node);
    // Whoever is locked out of a faceplate must still be able to close it.
    const onlyCloses = own.some((line) => /^close\b[^&,]*$/i.test(line.cells.Action) && !writesUnasked(line));
    const inherits = node.children.length === 0 && isOperable(node) && !onlyCloses;
    const closed = { gates: [], levels: this.#isClosed ? [closedLevel(draft)] : [] };
    const { gates, levels } = joinLocks(this.locks, closed, ...(inherits ? [this.#around.inherited] : []));
    let lines = withLevels(own, levels, name, draft);
    for (const gate of gates)
      lines = gate === this.#activation ? this.#activated(lines, gate) : withGate(lines, gate, name);
    if (node.moving) return this.#moving(lines);
    return lines.map((line) => ({ ...line, box: translate(line.box, node.box) }));
  }

  /** While what takes input is hidden, a grey copy that takes none stands in its place. */
  #activated(lines: readonly Line[], gate: Gate): readonly Line[] {
    const name = ownNameOf(this.#node);
    const isInput = (line: Line): boolean => !line.holds && (line.cells.Action !== '' || writesUnasked(line));
    if (!lines.some(isInput) || lines.some((line) => line.holds)) {
      this.#place.lose('Option', losses.hiddenWhileInactive());
      return withGate(lines, gate, name);
    }
    return lines.flatMap((line) => {
      if (!isInput(line)) return line;
      const copy: Line = { ...line, name: `${line.name || name}_off`, cells: { ...line.cells }, source: undefined };
      copy.cells.Color = GREYED;
      makeDisplay(copy);
      dropOptions(copy, this.#node, this.#place);
      const shut = withGate([copy], { ...gate, isInverted: !gate.isInverted }, name);
      return [...(/invisible/i.test(line.cells.Format) ? [] : shut), ...withGate([line], gate, name)];
    });
  }

  /** A variable gives the object's corner, so rows that start elsewhere go into a group there. */
  #moving(lines: readonly Line[]): readonly Line[] {
    const { box, moving = {}, scale } = this.#node;
    const { x = 0, y = 0, width = 0, height = 0 } = boundsOf(lines.map((line) => line.box)) ?? {};
    const isAtCorner = lines.every((line) => line.box.x === 0 && line.box.y === 0);
    const around = atOrigin({ width: x + width, height: y + height });
    const whole = isAtCorner ? lines : [grouped(lines, ownNameOf(this.#node), around)];
    for (const column of GEOMETRY_COLUMNS) {
      const name = moving[BOX_KEYS[column]]?.name;
      if (name === undefined) continue;
      if (scale) this.#place.lose(column, losses.unstretched({ name }));
      if (this.#node.type.vendor && column.startsWith('D')) this.#place.lose(column, losses.stillPicture({ name }));
      else
        for (const { cells } of whole) cells[column] = this.#draft.variables.nameOf(name, this.#place.cellOf(column));
    }
    return whole.map((line) => ({ ...line, box: translate(line.box, box) }));
  }
}
