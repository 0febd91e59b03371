import { Circle, type LucideIcon, MousePointer2, Pentagon, Route, Slash, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { CommandButton, type IconCommand } from '../../core/commands/command-button.tsx';
import type { Session } from '../../core/project/session.ts';
import { select } from '../../core/project/studio.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { type CanvasState, isDesigning, useCanvas } from '../board/canvas-state.ts';
import { IDLE } from '../board/tool.ts';
import { finishDrawing } from './tools/drawing.ts';

/** By a tool's key. */
const ICONS: Readonly<Record<string, LucideIcon>> = { L: Slash, R: Square, O: Circle, P: Pentagon, 'Shift+L': Route };

const typeInHand = ({ tool }: CanvasState): ObjectType | undefined => (tool.name === 'drawing' ? tool.type : undefined);

function toolCommand(name: string, key: string, type?: ObjectType): IconCommand {
  return {
    id: `tool.${name.toLowerCase()}`,
    label: `${name} tool`,
    icon: ICONS[key] ?? MousePointer2,
    keys: [key],
    notInProperties: true,
    enabled: isDesigning,
    checked: (session: Session) => typeInHand(useCanvas.of(session).getState()) === type,
    run(session) {
      const { tool } = useCanvas.of(session).getState();
      if (tool.name === 'drawing') finishDrawing(session, tool);
      else if (tool.name !== 'idle') return;
      if (type) select(session, []);
      useCanvas
        .of(session)
        .setState({ tool: type ? { name: 'drawing', type, points: [] } : IDLE, frameSelected: false });
      canvasElement.current?.focus();
    },
  };
}

export const TOOL_COMMANDS: readonly IconCommand[] = [
  toolCommand('Select', 'V'),
  ...OBJECT_TYPES.flatMap((type) => (type.tool ? toolCommand(type.name, type.tool.key, type) : [])),
];

export function ToolBar(): ReactElement {
  useCanvas(typeInHand);
  return (
    <div className="top-bar-side" role="toolbar" aria-label="Tools">
      {TOOL_COMMANDS.map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
    </div>
  );
}
