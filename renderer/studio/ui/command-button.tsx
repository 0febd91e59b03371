import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Command } from '../commands/command.ts';
import { shortcutOf } from '../commands/keys.ts';
import { isEnabled, runCommand } from '../commands/run.ts';
import { useSettings } from '../state/settings.ts';
import { useStudio } from '../state/studio.ts';
import { IconButton } from './button.tsx';

export type IconCommand = Command & { readonly icon: LucideIcon };

/** For a command whose state lies in the studio's store or the settings. */
export function CommandButton({ command }: { readonly command: IconCommand }): ReactElement {
  const look = (): string => `${command.label} ${isEnabled(command)} ${command.checked?.()}`;
  useStudio(look);
  useSettings(look);
  return (
    <IconButton
      icon={command.icon}
      label={command.label}
      shortcut={shortcutOf(command)}
      disabled={!isEnabled(command)}
      aria-pressed={command.checked?.()}
      onClick={() => runCommand(command)}
    />
  );
}
