import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { useSettings } from '../host/settings.ts';
import { useSession } from '../project/session.ts';
import { useStudio } from '../project/studio.ts';
import type { Command } from './command.ts';
import { shortcutOf } from './keys.ts';
import { isEnabled, labelOf, runCommand } from './run.ts';

export type IconCommand = Command & { readonly icon: LucideIcon };

/** For a command whose state lies in the studio's store or the settings. */
export function CommandButton({ command }: { readonly command: IconCommand }): ReactElement {
  const session = useSession();
  const look = (): string =>
    `${labelOf(session, command)} ${isEnabled(session, command)} ${command.checked?.(session)}`;
  useStudio(look);
  useSettings(look);
  return (
    <IconButton
      icon={command.icon}
      label={labelOf(session, command)}
      shortcut={shortcutOf(command)}
      disabled={!isEnabled(session, command)}
      aria-pressed={command.checked?.(session)}
      onClick={() => runCommand(session, command)}
    />
  );
}
