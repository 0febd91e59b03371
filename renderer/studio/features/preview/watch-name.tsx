import { GripVertical, Link, ListTree, Pencil, Plus, TextCursorInput } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import type { Command } from '../../core/commands/command.ts';
import { CommandContextMenu } from '../../core/commands/menu.tsx';
import { isEditing, runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { showVariable } from '../../core/workbench/requests.ts';
import { selectedObjects } from '../board/board.ts';
import { hasSelection, isDesigning } from '../board/canvas-state.ts';
import { carrier, dragToCanvas } from '../palette/dragging.ts';
import { addVariableInView, bindTo, variableCargo } from '../palette/variables.ts';
import { showUsages, startRename } from '../usages/actions.ts';

/** A variable's name, by which it is dragged onto the canvas. */
export function WatchName({ variable }: { readonly variable: ProjectVariable }): ReactElement {
  const session = useSession();
  const target = { kind: 'variable', name: variable.name } as const;
  const bind: Command = {
    id: 'variable.bind',
    label: 'Bind to the selection',
    icon: Link,
    keys: ['Enter'],
    enabled: hasSelection,
    run: (session) => bindTo(session, selectedObjects(session), { variable }),
  };
  const add: Command = {
    id: 'variable.add',
    label: 'Add to the page',
    icon: Plus,
    keys: ['Shift+Enter'],
    enabled: isDesigning,
    run: (session) => addVariableInView(session, { variable }),
  };
  const others: Command[] = [
    { id: 'variable.edit', label: 'Edit', icon: Pencil, run: (session) => showVariable(session, variable.name) },
    { id: 'variable.usages', label: 'Find usages', icon: ListTree, run: (session) => showUsages(session, target) },
    {
      id: 'variable.rename',
      label: 'Rename everywhere…',
      icon: TextCursorInput,
      enabled: isEditing,
      run: () => startRename(target),
    },
  ];

  return (
    <CommandContextMenu commands={[bind, add, 'separator', ...others]}>
      <button
        type="button"
        className="watch-grip"
        aria-description="Drag it onto the canvas. Enter binds it to the selection, and Shift+Enter adds it to the page."
        onPointerDown={({ button, currentTarget, nativeEvent }) => {
          if (button === 0 && isDesigning(session))
            dragToCanvas(
              session,
              () => variableCargo(session, { variable }, carrier(variable.name)),
              currentTarget,
              nativeEvent,
            );
        }}
        onDoubleClick={() => runCommand(session, add)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          void runCommand(session, hasSelection(session) && !event.shiftKey ? bind : add);
        }}
      >
        <GripVertical size={12} aria-hidden />
        <span className="truncated" title={variable.name}>
          {variable.name}
        </span>
      </button>
    </CommandContextMenu>
  );
}
