import type { ReactElement } from 'react';
import type { Command } from '../../core/commands/command.ts';
import { shortcutOf } from '../../core/commands/keys.ts';
import { runCommand } from '../../core/commands/run.ts';
import { useHostInfo } from '../../core/host/host-info.ts';
import { splitPath } from '../../core/host/paths.ts';
import { useSession } from '../../core/project/session.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { OPEN_PALETTE, RUN_MODE, SHOW_SHORTCUTS } from '../../core/workbench/view-commands.ts';
import { SHOW_TUTORIAL } from '../manual/commands.ts';
import { OPEN, recentCommand } from '../opening/commands.ts';
import { ADD_GROUP, ADD_PAGE } from '../pages/commands.ts';
import { useRecentFiles } from '../saving/recent-files.ts';
import { ExampleCard } from './example-card.tsx';
import { SizePicker } from './size-picker.tsx';
import './welcome.css';

const MOST_RECENT = 5;

interface RowProps {
  readonly command: Command;
  readonly label: string;
  readonly note?: string;
}

function Row({ command, label, note }: RowProps): ReactElement {
  const session = useSession();
  const shortcut = shortcutOf(command);
  return (
    <button type="button" className="welcome-row" onClick={() => runCommand(session, command)}>
      {command.icon && <command.icon size={14} strokeWidth={1.75} aria-hidden />}
      <span className="truncated">{label}</span> <span className="welcome-note truncated">{note}</span>
      {shortcut && <kbd className="key-cap">{shortcut}</kbd>}
    </button>
  );
}

/** For a command whose result is on the canvas and in Pages. */
function onCanvas(command: Command): Command {
  return {
    ...command,
    run(session) {
      session.setState({ documentId: undefined });
      showPanel(session, 'pages');
      return command.run(session);
    },
  };
}

export function WelcomePage(): ReactElement {
  const examples = useHostInfo((host) => host.examples);
  const recent = useRecentFiles(({ paths }) => paths);
  return (
    <div className="welcome">
      <div className="welcome-sheet">
        <h2 className="welcome-wide">Welcome to Panelwright</h2>
        <SizePicker />
        <section aria-label="Examples">
          <h3>Examples</h3>
          <div className="welcome-examples">
            {examples.map((name) => (
              <ExampleCard key={name} name={name} />
            ))}
          </div>
        </section>
        <section aria-label="First steps">
          <h3>First steps</h3>
          <Row command={SHOW_TUTORIAL} label="Build a first screen" note="in ten minutes" />
          <Row command={RUN_MODE} label="Run this project" note="on the simulator" />
          <Row command={onCanvas(ADD_PAGE)} label="Add a page" note="and drag objects onto it" />
          <Row command={onCanvas(ADD_GROUP)} label="Draw a group" note="to place many times" />
          <Row command={OPEN_PALETTE} label="Find any command" />
          <Row command={SHOW_SHORTCUTS} label="Learn the keys" />
        </section>
        <section className="welcome-wide" aria-label="Your files">
          <h3>Your files</h3>
          <Row command={OPEN} label="Open…" note="an EPAM workbook, or its text form" />
          {recent.slice(0, MOST_RECENT).map((path) => {
            const { name, folder } = splitPath(path);
            return <Row key={path} command={recentCommand(path)} label={name} note={folder} />;
          })}
        </section>
      </div>
    </div>
  );
}
