import { Command as Cmdk, defaultFilter } from 'cmdk';
import { Check, Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { roleOf, titleOf } from '../pages/container-look.ts';
import { useStudio } from '../state/studio.ts';
import { Dialog } from '../ui/dialog.tsx';
import { useRunAfterClose } from '../ui/menu.tsx';
import { editContainer } from '../workbench/open-tabs.ts';
import type { Command } from './command.ts';
import { shortcutOf } from './keys.ts';
import type { Menu } from './menu-entries.ts';
import { mainMenus } from './menus.ts';
import { isEnabled } from './run.ts';
import { closeOverlay, OPEN_PALETTE } from './view-commands.ts';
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

function offersIn({ label, entries }: Menu): Offer[] {
  return entries.flatMap((entry) => {
    if (entry === 'separator') return [];
    if ('entries' in entry) return offersIn(entry);
    return entry === OPEN_PALETTE ? [] : [{ command: entry, place: label, canRun: isEnabled(entry) }];
  });
}

function jumps(): Offer[] {
  const { compiled } = useStudio.getState();
  return compiled.scope.structure.containers.map((container) => {
    const { id } = container.head.row;
    const command = {
      id: `go:${id}`,
      label: titleOf(container),
      icon: roleOf(compiled, container).icon,
      run: () => editContainer(id),
    };
    return { command, place: `Go to ${container.kind}`, canRun: true };
  });
}

function allOffers(): Offer[] {
  const views = Object.keys(VIEW_KEYS).map((label) => ({
    label,
    entries: viewKeyCommands(label, document.activeElement),
  }));
  return [...[...mainMenus(), ...views].flatMap(offersIn), ...jumps()];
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
  const [offers] = useState(allOffers);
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
                <span className="truncated">{command.label}</span>
                {command.checked?.() && <Check size={13} aria-label="On" />}
                <span className="command-palette-place">{place}</span>
                {shortcutOf(command) && <kbd className="key-cap">{shortcutOf(command)}</kbd>}
              </Cmdk.Item>
            ))}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  );
}
