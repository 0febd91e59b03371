import { GripVertical } from 'lucide-react';
import type { ReactElement } from 'react';
import { structuresIn, variableTree } from '#shared/analysis/variable-tree.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { type PlcVariable, takeVariables } from '#shared/edit/sheets/connections.ts';
import type { BrowsedItem } from '#shared/host/plant-api.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { addressKey } from '#shared/values/address.ts';
import { notify } from '../../core/host/messages.ts';
import { type Session, useSession } from '../../core/project/session.ts';
import { isDesigning } from '../board/canvas-state.ts';
import { carrier, dragToCanvas } from '../palette/dragging.ts';
import { type Structures, structureCargo } from '../palette/structures.tsx';
import { addVariableInView, type Declared, variableCargo } from '../palette/variables.ts';
import { BranchName, type TreeRow } from './lazy-tree.tsx';
import type { PlcPlace } from './plc-values.tsx';
import { variablesBelow } from './taking.ts';

function declared(session: Session, connection: string, wanted: PlcVariable): Declared | undefined {
  try {
    const { project, names } = takeVariables(session.state.history.project, connection, [wanted]);
    const compiled = compileProject(project, session.state.compiled);
    const variable = compiled.variables.get(addressKey(names[0] ?? ''));
    return variable && { variable, declare: (now) => takeVariables(now, connection, [wanted]).project };
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    notify('error', error.message);
    return undefined;
  }
}

interface GripProps {
  readonly connection: string;
  readonly variable: PlcVariable;
  readonly text: string;
  readonly indent?: number;
}

/** Dropped on the canvas, the variable is declared and shown in one undo step. */
export function PlcGrip({ connection, variable, text, indent = 0 }: GripProps): ReactElement {
  const session = useSession();
  const withDeclared = (use: (found: Declared) => void): void => {
    const found = isDesigning(session) && declared(session, connection, variable);
    if (found) use(found);
  };
  const add = (): void => withDeclared((found) => addVariableInView(session, found));
  return (
    <button
      type="button"
      className="watch-grip"
      style={{ paddingLeft: indent }}
      aria-description="Drag it onto the canvas, or press Enter to add it to the page."
      onPointerDown={({ button, currentTarget, nativeEvent }) => {
        if (button === 0)
          withDeclared((found) =>
            dragToCanvas(
              session,
              () => variableCargo(session, found, carrier(variable.name)),
              currentTarget,
              nativeEvent,
            ),
          );
      }}
      onDoubleClick={add}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        add();
      }}
    >
      <GripVertical size={12} aria-hidden />
      <span className="truncated">{text}</span>
    </button>
  );
}

/** A folder or structure of a server. Dropped on the canvas, it is declared and placed in one undo step. */
export function PlcBranch({
  place,
  row,
  onToggle,
}: {
  readonly place: PlcPlace;
  readonly row: TreeRow<BrowsedItem>;
  onToggle(): void;
}): ReactElement {
  const session = useSession();
  const path = [...row.above, row.node];
  async function find(): Promise<Structures> {
    const wanted = await variablesBelow(place, path);
    const { project, names } = takeVariables(session.state.history.project, place.connection, wanted);
    const { variables } = compileProject(project, session.state.compiled);
    let node = variableTree(names.flatMap((name) => variables.get(addressKey(name)) ?? []));
    // Down to what the names share, but never into the last step, which is a member.
    for (let [only, other] = node.children; only?.isBranch && !other; [only, other] = node.children) node = only;
    return { nodes: structuresIn(node), declare: (now) => takeVariables(now, place.connection, wanted).project };
  }
  return (
    <BranchName
      text={row.node.name}
      row={row}
      onToggle={onToggle}
      onPress={({ button, nativeEvent }) => {
        if (button === 0 && isDesigning(session))
          dragToCanvas(
            session,
            () => structureCargo(session, [], find, carrier(row.node.name)),
            document.body,
            nativeEvent,
          );
      }}
    />
  );
}
