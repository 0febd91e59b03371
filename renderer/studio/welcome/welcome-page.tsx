import type { ReactElement } from 'react';
import type { Command } from '../commands/command.ts';
import { shortcutOf } from '../commands/keys.ts';
import { runCommand } from '../commands/run.ts';
import { OPEN_PALETTE, RUN_MODE, SHOW_SHORTCUTS } from '../commands/view-commands.ts';
import { OPEN, recentCommand } from '../files/commands.ts';
import { splitPath } from '../files/paths.ts';
import { useRecentFiles } from '../files/recent-files.ts';
import { ADD_GROUP, ADD_PAGE } from '../pages/commands.ts';
import { useStudio } from '../state/studio.ts';
import { showPanel } from '../workbench/layout.ts';
import { useSession } from '../workbench/session.ts';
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
  const shortcut = shortcutOf(command);
  return (
    <button type="button" className="welcome-row" onClick={() => runCommand(command)}>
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
    run() {
      useStudio.setState({ documentId: undefined });
      showPanel('pages');
      return command.run();
    },
  };
}

export function WelcomePage(): ReactElement {
  const examples = useSession((session) => session.examples);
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
