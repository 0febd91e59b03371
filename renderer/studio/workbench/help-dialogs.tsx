import type { ReactElement } from 'react';
import { keyLabel, workingKeys } from '../commands/keys.ts';
import { commandsIn } from '../commands/menu-entries.ts';
import { mainMenus } from '../commands/menus.ts';
import { closeOverlay } from '../commands/view-commands.ts';
import logo from '../theme/logo.svg';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { useSession } from './session.ts';
import './help-dialogs.css';

interface Section {
  readonly title: string;
  readonly shortcuts: readonly { readonly label: string; readonly keys: readonly string[] }[];
}

const GESTURES: Section = {
  title: 'Canvas',
  shortcuts: [
    { label: 'Nudge', keys: ['Arrows', 'Shift+Arrows'] },
    { label: 'Add to the selection', keys: ['Shift+Click'] },
    { label: 'Pan', keys: ['Space+Drag'] },
    { label: 'Zoom at the pointer', keys: ['Mod+Wheel'] },
    { label: 'Cancel a drag', keys: ['Escape'] },
  ],
};

function CloseButton(): ReactElement {
  return (
    <div className="dialog-buttons">
      <Button data-initial-focus onClick={closeOverlay}>
        Close
      </Button>
    </div>
  );
}

export function ShortcutsDialog(): ReactElement {
  const sections = mainMenus().map(
    ({ label, entries }): Section => ({
      title: label,
      shortcuts: commandsIn(entries)
        .map((command) => ({ label: command.plainLabel ?? command.label, keys: workingKeys(command) }))
        .filter(({ keys }) => keys.length > 0),
    }),
  );
  return (
    <Dialog title="Keyboard shortcuts" light className="shortcuts" onClose={closeOverlay}>
      <div className="shortcuts-scroller">
        <div className="shortcuts-columns">
          {[...sections, GESTURES].map(({ title, shortcuts }) => (
            <section key={title}>
              <h3>{title}</h3>
              <ul>
                {shortcuts.map(({ label, keys }) => (
                  <li key={label}>
                    <span className="truncated">{label}</span>
                    {keys.map((key) => (
                      <kbd key={key} className="key-cap">
                        {keyLabel(key)}
                      </kbd>
                    ))}
                  </li>
                ))}
              </ul>
            </section>
          ))}
        </div>
      </div>
      <CloseButton />
    </Dialog>
  );
}

export function AboutDialog(): ReactElement {
  const version = useSession((session) => session.version);
  return (
    <Dialog title="About Panelwright" untitled light className="about" onClose={closeOverlay}>
      <img src={logo} width={48} height={48} alt="" />
      <p className="dialog-title">Panelwright {version}</p>
      <p className="dialog-description">
        A studio for the operator screens of machines. Edit EPAM workbooks on a canvas and run them against a simulated
        webMI server.
      </p>
      <CloseButton />
    </Dialog>
  );
}
