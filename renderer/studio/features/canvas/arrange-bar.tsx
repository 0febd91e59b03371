import type { ReactElement } from 'react';
import { turnOfShown } from '#shared/edit/drawing/forms.ts';
import { CommandButton } from '../../core/commands/command-button.tsx';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { selectedObjects } from '../board/board.ts';
import { ALIGN_COMMANDS, DISTRIBUTE_COMMANDS, MATCH_COMMANDS, TURN_COMMANDS } from './arrange-commands.ts';

/** In the canvas's corner while something is selected. */
export function ArrangeBar(): ReactElement | undefined {
  const count = useStudio(({ selection }) => selection.length);
  const session = useSession();
  const canTurn = useStudio(() => selectedObjects(session).some(turnOfShown));
  if (count === 0) return undefined;
  const commands = count === 1 ? ALIGN_COMMANDS : [...ALIGN_COMMANDS, ...DISTRIBUTE_COMMANDS, ...MATCH_COMMANDS];
  return (
    // A click leaves the focus where it is, so that the arrow keys go on nudging.
    <div className="canvas-arrange" role="toolbar" aria-label="Arrange" onMouseDown={(event) => event.preventDefault()}>
      {[...(canTurn ? TURN_COMMANDS : []), ...commands].map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
    </div>
  );
}
