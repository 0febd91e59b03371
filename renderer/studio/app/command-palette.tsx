import { Command as Cmdk, defaultFilter } from 'cmdk';
import { Check, Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Command } from '../core/commands/command.ts';
import { shortcutOf } from '../core/commands/keys.ts';
import { useRunAfterClose } from '../core/commands/menu.tsx';
import type { Menu } from '../core/commands/menu-entries.ts';
import { isEnabled, labelOf } from '../core/commands/run.ts';
import { roleOf, titleOf } from '../core/project/container-look.ts';
import type { Session } from '../core/project/session.ts';
import { useSession } from '../core/project/session.ts';
import { editContainer } from '../core/workbench/open-tabs.ts';
import { closeOverlay, OPEN_PALETTE } from '../core/workbench/view-commands.ts';
import { Dialog } from '../ui/dialog.tsx';
import { mainMenus } from './menus.ts';
import { VIEW_KEYS, viewKeyCommands } from './view-keys.ts';
import './command-palette.css';

/** A project can have thousands of pages. */
const MAX_SHOWN = 250;
/** Below this, the letters are only scattered through the label. */
const LEAST_SCORE = 0.05;

interface Offer {
  readonly command: Command;
  /** Its menu, or what kind of place it leads to. */
  readonly place: string;
  readonly canRun: boolean;
}

function offersIn(session: Session, { label, entries }: Menu): Offer[] {
  return entries.flatMap((entry) => {
    if (entry === 'separator') return [];
    if ('entries' in entry) return offersIn(session, entry);
    return entry === OPEN_PALETTE ? [] : [{ command: entry, place: label, canRun: isEnabled(session, entry) }];
  });
}

function jumps(session: Session): Offer[] {
  const { compiled } = session.state;
  return compiled.scope.structure.containers.map((container) => {
    const { id } = container.head.row;
    const command = {
      id: `go:${id}`,
      label: titleOf(container),
      icon: roleOf(compiled, container).icon,
      run: () => editContainer(session, id),
    };
    return { command, place: `Go to ${container.kind}`, canRun: true };
  });
}

function allOffers(session: Session): Offer[] {
  const views = Object.keys(VIEW_KEYS).map((label) => ({
    label,
    entries: viewKeyCommands(label, document.activeElement),
  }));
  return [...[...mainMenus(session), ...views].flatMap((given) => offersIn(session, given)), ...jumps(session)];
}

/** A search also finds what cannot run now, after all that can. */
function ranked(offers: readonly Offer[], search: string): readonly Offer[] {
  if (search === '') return offers.filter(({ canRun }) => canRun);
  const scoreOf = ({ command: { label }, place }: Offer): number =>
    Math.max(defaultFilter(label, search), defaultFilter(`${place} ${label}`, search) / 2);
  return offers
    .map((offer) => ({ offer, score: scoreOf(offer) }))
    .filter(({ score }) => score > LEAST_SCORE)
    .sort((a, b) => Number(b.offer.canRun) - Number(a.offer.canRun) || b.score - a.score)
    .map(({ offer }) => offer);
}

export function CommandPalette(): ReactElement {
  const session = useSession();
  const [offers] = useState(() => allOffers(session));
  const [search, setSearch] = useState('');
  const { choose, runChosen } = useRunAfterClose();
  return (
    <Dialog
      title="Command palette"
      untitled
      light
      className="command-palette"
      onClose={closeOverlay}
      onClosed={runChosen}
    >
      <Cmdk label="Search commands, pages and groups" shouldFilter={false} vimBindings={false} loop>
        <div className="command-palette-search">
          <Search size={16} aria-hidden />
          <Cmdk.Input
            data-initial-focus
            placeholder="Search commands, pages and groups"
            value={search}
            onValueChange={setSearch}
          />
        </div>
        <Cmdk.List>
          <Cmdk.Empty>Nothing matches</Cmdk.Empty>
          {ranked(offers, search.trim())
            .slice(0, MAX_SHOWN)
            .map(({ command, place, canRun }) => (
              <Cmdk.Item
                key={command.id}
                value={command.id}
                disabled={!canRun}
                onSelect={() => {
                  choose(command);
                  closeOverlay();
                }}
              >
                <span className="menu-icon">
                  {command.icon && <command.icon size={14} strokeWidth={1.75} aria-hidden />}
                </span>
                <span className="truncated">{labelOf(session, command)}</span>
                {command.checked?.(session) && <Check size={13} aria-label="On" />}
                <span className="command-palette-place">{place}</span>
                {shortcutOf(command) && <kbd className="key-cap">{shortcutOf(command)}</kbd>}
              </Cmdk.Item>
            ))}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  );
}
