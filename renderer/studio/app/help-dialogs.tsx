import { type ReactElement, useState } from 'react';
import { keyLabel, workingKeys } from '../core/commands/keys.ts';
import { commandsIn } from '../core/commands/menu-entries.ts';
import { useHostInfo } from '../core/host/host-info.ts';
import type { Session } from '../core/project/session.ts';
import { useSession } from '../core/project/session.ts';
import { closeOverlay } from '../core/workbench/view-commands.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segments } from '../ui/segments.tsx';
import logo from '../ui/theme/logo.svg';
import { mainMenus } from './menus.ts';
import { VIEW_KEYS } from './view-keys.ts';
import './help-dialogs.css';

interface Section {
  readonly title: string;
  readonly shortcuts: readonly { readonly label: string; readonly keys: readonly string[] }[];
}

const SCOPES = [
  { value: 'keys', label: 'With a key' },
  { value: 'all', label: 'All commands' },
];

function allSections(session: Session): Section[] {
  return [
    ...mainMenus(session).map(({ label, entries }) => ({
      title: label,
      shortcuts: commandsIn(entries).map((command) => ({
        label: command.label,
        keys: workingKeys(command).map(keyLabel),
      })),
    })),
    ...Object.entries(VIEW_KEYS).map(([title, viewKeys]) => ({
      title,
      shortcuts: viewKeys.map(([label, ...keys]) => ({ label, keys: keys.map(keyLabel) })),
    })),
  ];
}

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
  const session = useSession();
  const [search, setSearch] = useState('');
  const [scope, setScope] = useState('keys');
  const words = search.toLowerCase().split(/\s+/);
  const sections = allSections(session)
    .map(({ title, shortcuts }) => ({
      title,
      shortcuts: shortcuts.filter(({ label, keys }) => {
        const text = [title, label, ...keys].join(' ').toLowerCase();
        return (scope === 'all' || keys.length > 0) && words.every((word) => text.includes(word));
      }),
    }))
    .filter(({ shortcuts }) => shortcuts.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" light className="shortcuts" onClose={closeOverlay}>
      <div className="shortcuts-bar">
        <span className="field-box">
          <input
            className="field-input"
            data-initial-focus
            aria-label="Search shortcuts"
            placeholder="Search by name or key"
            spellCheck={false}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </span>
        <Segments label="Show" value={scope} options={SCOPES} onChange={setScope} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it */}
      <section className="shortcuts-scroller" aria-label="Shortcuts" tabIndex={0}>
        {sections.length === 0 && <p className="dialog-description">Nothing matches</p>}
        <div className="shortcuts-columns">
          {sections.map(({ title, shortcuts }) => (
            <section key={title}>
              <h3>{title}</h3>
              <ul>
                {shortcuts.map(({ label, keys }) => (
                  <li key={label}>
                    <span className="truncated">{label}</span>
                    {keys.map((key) => (
                      <kbd key={key} className="key-cap">
                        {key}
                      </kbd>
                    ))}
                  </li>
                ))}
              </ul>
            </section>
          ))}
        </div>
      </section>
      <CloseButton />
    </Dialog>
  );
}

export function AboutDialog(): ReactElement {
  const version = useHostInfo((info) => info.version);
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
