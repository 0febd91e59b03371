import { ChevronDown } from 'lucide-react';
import { memo, type ReactElement, useEffect, useMemo, useState } from 'react';
import { createPortal } from 'react-dom';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { containerOf } from '#shared/compile/container-scene.ts';
import type { Point } from '#shared/paint/geometry.ts';
import { hasManyObjects } from '../../core/project/project-size.ts';
import { ScenePicture } from '../../core/project/scene-picture.tsx';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { useRested } from '../../core/project/use-rested.ts';
import { whenIdle } from '../../ui/idle.ts';
import { ListFilter } from '../../ui/list-parts.tsx';
import { Tooltip } from '../../ui/tooltip.tsx';
import { useInView } from '../../ui/use-in-view.ts';
import { addAt, addInView } from './adding.ts';
import { dragToCanvas } from './dragging.ts';
import {
  DEVICE_ENTRIES,
  groupEntries,
  listEntries,
  type PaletteEntry,
  SYMBOL_ENTRIES,
  TYPE_ENTRIES,
} from './entries.ts';
import './palette-panel.css';

const isSmall = (compiled: CompiledProject): boolean => !hasManyObjects(compiled);

/** The object types and the project's groups, to be dragged onto the canvas. */
export function PalettePanel(): ReactElement {
  const session = useSession();
  // Drawing every group anew would hold up the canvas of a large project.
  const compiled = useRested(isSmall);
  const container = useStudio(({ containerId = '' }) => containerOf(compiled, containerId));
  const hasContainer = useStudio(({ containerId }) => containerId !== undefined);
  const isRunning = useStudio(({ mode }) => mode === 'run');
  const groups = useMemo(
    () => [...groupEntries(session, compiled, container), ...listEntries(compiled)],
    [compiled, container, session],
  );
  const refusal = isRunning
    ? 'Switch to Design or Split to add objects.'
    : hasContainer
      ? undefined
      : 'Add a page first.';
  const [search, setSearch] = useState('');
  const words = nameKey(search).split(/\s+/).filter(Boolean);
  const sections = new Map<string, PaletteEntry[]>();
  for (const entry of [...TYPE_ENTRIES, ...groups, ...DEVICE_ENTRIES, ...SYMBOL_ENTRIES]) {
    if (!words.every((word) => nameKey(`${entry.name} ${entry.section} ${entry.keywords ?? ''}`).includes(word)))
      continue;
    if (!sections.get(entry.section)?.push(entry)) sections.set(entry.section, [entry]);
  }

  return (
    <section className="palette" aria-label="Palette">
      <ListFilter label="Search objects and symbols" value={search} onChange={setSearch} />
      <div className="palette-sections">
        {[...sections].map(([title, entries]) => (
          <Section
            key={`${title} ${words.length > 0}`}
            title={title}
            entries={entries}
            startsOpen={words.length > 0 || !SYMBOL_ENTRIES.some(({ section }) => section === title)}
            refusal={refusal}
          />
        ))}
        {sections.size === 0 && <p className="watch-empty">Nothing matches “{search.trim()}”.</p>}
      </div>
    </section>
  );
}

interface SectionProps {
  readonly title: string;
  readonly entries: readonly PaletteEntry[];
  readonly startsOpen: boolean;
  readonly refusal: string | undefined;
}

/** A closed one makes no pictures. */
function Section({ title, entries, startsOpen, refusal }: SectionProps): ReactElement {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="palette-heading">
        {title}
        <ChevronDown size={13} aria-hidden />
      </summary>
      <div className="palette-tiles">
        {isOpen && entries.map((entry) => <Tile key={entry.name} entry={entry} refusal={refusal ?? entry.refusal} />)}
      </div>
    </details>
  );
}

const LATEST_SAMPLE_MS = 300;

interface TileProps {
  readonly entry: PaletteEntry;
  readonly refusal: string | undefined;
}

const Tile = memo(function Tile({ entry, refusal }: TileProps): ReactElement {
  const session = useSession();
  const [carriedTo, carry] = useState<Point>();
  // Each sample is a small project to compile, so it waits until its tile is seen and nothing else is to do.
  const [isInView, tile] = useInView();
  const [isSampled, setSampled] = useState(false);
  useEffect(() => {
    if (!isInView || isSampled) return;
    return whenIdle(() => {
      entry.sample();
      setSampled(true);
    }, LATEST_SAMPLE_MS);
  }, [isInView, isSampled, entry]);
  const sample = isSampled ? entry.sample() : undefined;
  const picture = (
    <span className="palette-picture" style={{ background: sample?.ground }}>
      {sample && <ScenePicture shown={sample.shown} width={54} height={34} />}
    </span>
  );
  const add = (): void => {
    if (!refusal) addInView(session, entry, entry.sample().shown.box);
  };

  return (
    <>
      <Tooltip text={refusal ?? entry.help}>
        <button
          ref={tile}
          type="button"
          className="palette-tile"
          data-container-id={entry.containerId}
          aria-label={entry.name}
          // Not `disabled`, which would take away the tooltip that says why.
          aria-disabled={refusal !== undefined}
          onPointerDown={({ button, currentTarget, nativeEvent }) => {
            const cargo = { ghost: () => entry.sample().shown, drop: (at: Point) => addAt(session, entry, at), carry };
            // Not held by the tile, whose tooltip would open as if the pointer rested on it.
            if (button === 0 && !refusal) dragToCanvas(session, () => cargo, currentTarget.parentElement, nativeEvent);
          }}
          onDoubleClick={add}
          // A click that no pointer made is Enter, Space or a screen reader.
          onClick={({ detail }) => detail === 0 && add()}
        >
          {picture}
          {/* A long name may break between its words. */}
          <span className="palette-name">{entry.name.replace(/(?<=[a-z])(?=[A-Z]|button)/g, '\u200b')}</span>
        </button>
      </Tooltip>
      {carriedTo &&
        createPortal(
          <div className="palette-carried" style={{ left: carriedTo.x, top: carriedTo.y }}>
            {picture}
          </div>,
          document.body,
        )}
    </>
  );
});
