import { type KeyboardEvent, type ReactElement, type SyntheticEvent, useEffect, useRef } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { Player } from '../../../player/player.ts';
import { commandsFor } from '../../core/commands/keys.ts';
import { runCommand } from '../../core/commands/run.ts';
import { useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { ARRANGE_COMMANDS, EDIT_COMMANDS } from '../canvas/commands.ts';
import { useIsOnPlc } from '../plant/link-state.ts';
import { useRuntime, useSimulation } from '../plant/simulation.ts';
import { RECORD } from '../tests/commands.ts';
import { recordStep, useRecording } from '../tests/recording.ts';
import { RecordingBar } from '../tests/recording-bar.tsx';
import { RESTART_COMMAND } from './commands.ts';
import { LevelChoice, UserChoice } from './preview-access.tsx';
import { PreviewChoice } from './preview-choice.tsx';
import './preview-pane.css';
import { FileText, Languages, RotateCcw } from 'lucide-react';

/** The player, on the studio's own runtime. */
export function PreviewPane(): ReactElement {
  const session = useSession();
  const holder = useRef<HTMLDivElement>(null);
  const player = useRef<Player>(undefined);
  // A player without a page would say that the screen has ended.
  const runtime = useSimulation((simulation) => (simulation.awaitsPage === 'start' ? undefined : simulation.runtime));
  const data = useSimulation((simulation) => simulation.data);
  const isOnPlc = useIsOnPlc();
  const isRecording = useRecording(({ recorder }) => recorder !== undefined);
  const images = useImages((state) => state.store);

  useEffect(() => {
    if (!holder.current || !runtime || !data) return;
    const mounted = new Player(holder.current, {
      runtime,
      data,
      images: useImages.of(session).getState().store,
      maxScale: 1,
    });
    player.current = mounted;
    return () => mounted.dispose();
  }, [runtime, data, session]);
  useEffect(() => player.current?.setImages(images), [images]);

  return (
    <section
      className="preview"
      aria-label="Preview"
      onKeyDown={keepFromCanvas}
      onCut={stop}
      onCopy={stop}
      onPaste={stop}
    >
      <div className="preview-bar">
        <span className="preview-title">Preview</span>
        {runtime && <RuntimeControls runtime={runtime} />}
        {!isOnPlc && (
          <Button
            variant="ghost"
            className="preview-record"
            aria-label={RECORD.label}
            title={RECORD.label}
            disabled={isRecording}
            onClick={() => runCommand(session, RECORD)}
          >
            <RECORD.icon size={14} aria-hidden />
            <span>Record</span>
          </Button>
        )}
        {!isOnPlc && (
          <IconButton
            icon={RotateCcw}
            label={RESTART_COMMAND.label}
            onClick={() => runCommand(session, RESTART_COMMAND)}
          />
        )}
      </div>
      {runtime && isRecording && <RecordingBar runtime={runtime} screen={holder} />}
      <div className="preview-screen" ref={holder} />
    </section>
  );
}

function stop(event: SyntheticEvent): void {
  event.stopPropagation();
}

/** Keys that are meant for the running screen must not edit the canvas's selection. Save, undo and the like pass. */
function keepFromCanvas(event: KeyboardEvent): void {
  if (commandsFor(event, [...EDIT_COMMANDS, ...ARRANGE_COMMANDS]).length > 0) stop(event);
}

/** A level that this click sets is a step of the recording. */
function recordLevelChoice(session: Session): void {
  const { recorder } = useRecording.of(session).getState();
  recorder?.takeLevelAsStep(true);
  setTimeout(() => recorder?.takeLevelAsStep(false));
}

function RuntimeControls({ runtime }: { readonly runtime: Runtime }): ReactElement {
  const session = useSession();
  const page = useRuntime(runtime, () => runtime.pages.front?.page.name);
  const language = useRuntime(runtime, () => runtime.language);
  const { pages, languages } = useRuntime(runtime, () => runtime.compiled);
  return (
    <>
      <PreviewChoice
        icon={FileText}
        label="Page shown"
        value={page ?? ''}
        choices={pages.map(({ name }) => name)}
        onChoose={(name) => {
          recordStep(session, { open: name });
          runtime.pages.open(name);
        }}
      />
      {languages.length > 0 && (
        <PreviewChoice
          icon={Languages}
          label="Language"
          value={
            languages.find((name) => nameKey(name) === language) ??
            runtime.compiled.scope.definitions.languages[0] ??
            BASE_LANGUAGE
          }
          choices={runtime.compiled.scope.definitions.languages.length > 0 ? languages : [BASE_LANGUAGE, ...languages]}
          onChoose={(name) => {
            recordStep(session, { language: name === BASE_LANGUAGE ? 'en' : name });
            runtime.setLanguage(name);
          }}
        />
      )}
      <UserChoice runtime={runtime} />
      <span className="preview-level" onClickCapture={() => recordLevelChoice(session)}>
        <LevelChoice runtime={runtime} />
      </span>
    </>
  );
}

/** For column B, when no Text sheet gives its language a name. */
const BASE_LANGUAGE = 'default';
