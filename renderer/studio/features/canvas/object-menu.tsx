import { ClipboardPaste } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Command } from '../../core/commands/command.ts';
import { CommandContextMenu } from '../../core/commands/menu.tsx';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { isEnabled } from '../../core/commands/run.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { groupCommandsForSelection } from '../groups/commands.ts';
import { USAGE_COMMANDS } from '../usages/commands.ts';
import {
  ALIGN_COMMANDS,
  DISTRIBUTE_COMMANDS,
  MARK_COMMANDS,
  MATCH_COMMANDS,
  ORDER_COMMANDS,
  TURN_COMMANDS,
  UNMARK_COMMANDS,
} from './arrange-commands.ts';
import { pasteClipboard } from './clipboard.ts';
import { EDIT_COMMANDS, ZOOM_COMMANDS } from './commands.ts';

const PASTE_HERE: Command = {
  id: 'edit.pasteHere',
  label: 'Paste here',
  icon: ClipboardPaste,
  run: (session) => pasteClipboard(session, useCanvas.of(session).getState().menuAt),
};

/** Of the commands that apply now, with a line between the sections that are left. */
function sections(session: Session, ...parts: readonly (readonly MenuEntry[])[]): MenuEntry[] {
  return parts
    .map((part) => part.filter((entry) => entry === 'separator' || 'entries' in entry || isEnabled(session, entry)))
    .filter((part) => part.length > 0)
    .flatMap((part, index): MenuEntry[] => (index > 0 ? ['separator', ...part] : part));
}

function menuEntries(session: Session, isOnCanvas: boolean): MenuEntry[] {
  const all = [...EDIT_COMMANDS, ...ORDER_COMMANDS, ...ZOOM_COMMANDS];
  const named = (...ids: string[]): Command[] => ids.flatMap((id) => all.filter((command) => command.id === id));
  const paste = isOnCanvas ? [PASTE_HERE] : named('edit.paste');
  if (session.state.selection.length === 0)
    return sections(
      session,
      [...paste, ...named('edit.addImage', 'edit.selectAll')],
      UNMARK_COMMANDS,
      named('zoom.fit', 'zoom.actual'),
    );
  const arrange = sections(
    session,
    named('arrange.forward', 'arrange.backward'),
    ALIGN_COMMANDS,
    DISTRIBUTE_COMMANDS,
    MATCH_COMMANDS,
    TURN_COMMANDS,
  );
  return sections(
    session,
    [...named('edit.text'), ...groupCommandsForSelection(session)],
    [...named('edit.cut', 'edit.copy'), ...paste, ...named('edit.duplicate', 'edit.delete')],
    [
      ...named('arrange.front', 'arrange.back'),
      ...(arrange.length > 0 ? [{ label: 'Arrange', entries: arrange }] : []),
    ],
    MARK_COMMANDS,
    USAGE_COMMANDS.filter(({ id }) => id.startsWith('usages.')),
  );
}

interface ObjectMenuProps {
  readonly isOnCanvas?: boolean;
  readonly children: ReactElement;
}

/** The context menu of the canvas and of the outline. A right click selects first, so it fits what was clicked. */
export function ObjectMenu({ isOnCanvas = false, children }: ObjectMenuProps): ReactElement {
  const session = useSession();
  return <CommandContextMenu commands={() => menuEntries(session, isOnCanvas)}>{children}</CommandContextMenu>;
}
