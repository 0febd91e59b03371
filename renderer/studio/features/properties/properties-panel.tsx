import { memo, type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { containerOf } from '#shared/compile/container-scene.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { namesSheet } from '#shared/objects/kit/property.ts';
import type { RowId } from '#shared/project/document.ts';
import { useProblems } from '../../core/project/use-problems.ts';
import { type Addressee, AddresseeContext, GridContext } from '../property-model/control-props.ts';
import { SECTIONS, type SectionName } from '../property-model/field.ts';
import { allFields, type Grid, gridOf } from '../property-model/grid.ts';
import { FieldRow, GeometryRows } from './field-row.tsx';
import { GridFrame } from './grid-frame.tsx';
import { GridHeader } from './grid-header.tsx';
import { ParameterList } from './parameter-list.tsx';
import { RangeTable } from './range-table.tsx';
import { holdsWords, isFound, useSearch } from './search.ts';
import { SearchBox } from './search-box.tsx';
import { Section } from './section.tsx';
import { SheetFormTable } from './sheet-form.tsx';
import { LimitEditor } from './strip/limit-editor.tsx';
import { type ShownView, useShownView } from './use-shown-view.ts';
import './properties-panel.css';

const LARGE_SELECTION = 100;
const SETTLE_MILLISECONDS = 200;
const NOTICED_MILLISECONDS = 300;

/** Comparing hundreds of objects at each step of a marquee would make it stutter, so that waits for a pause. */
function useIsSettled(selection: readonly RowId[]): boolean {
  const [settled, setSettled] = useState(selection);
  const isLarge = selection.length > LARGE_SELECTION;
  useEffect(() => {
    if (!isLarge) return;
    const timer = setTimeout(() => setSettled(selection), SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [selection, isLarge]);
  return !isLarge || settled === selection;
}

/** Whether it has held for long enough to be noticed, as during a drag. */
function useLasts(holds: boolean): boolean {
  const [lasts, setLasts] = useState(false);
  useEffect(() => {
    if (!holds) return setLasts(false);
    const timer = setTimeout(() => setLasts(true), NOTICED_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [holds]);
  return lasts;
}

export function PropertiesPanel(): ReactElement {
  const panel = useRef<HTMLDivElement>(null);
  const { view, isBehind, catchUp } = useShownView(panel);
  const lasts = useLasts(isBehind);
  const { problems } = useProblems();
  const [shownProblems, showProblems] = useState(problems);
  if (!isBehind && shownProblems !== problems) showProblems(problems);
  return (
    <div
      ref={panel}
      className="properties-holder"
      data-outdated={isBehind && lasts}
      onPointerMoveCapture={catchUp}
      onPointerDownCapture={catchUp}
      // At once, so that whoever gives the focus sees that the field has gone, and tries another.
      onFocusCapture={() => isBehind && flushSync(catchUp)}
    >
      <Properties view={view} problems={isBehind ? shownProblems : problems} />
    </div>
  );
}

interface PropertiesProps {
  readonly view: ShownView;
  readonly problems: readonly Problem[];
}

const Properties = memo(function Properties({ view, problems }: PropertiesProps): ReactElement {
  const { compiled, containerId, selection, entered } = view;
  const container = containerId === undefined ? undefined : containerOf(compiled, containerId);
  const isSettled = useIsSettled(selection);
  const grid = useMemo(
    () => isSettled && container && gridOf(compiled, container, selection, problems, entered),
    [isSettled, compiled, container, selection, problems, entered],
  );
  if (!isSettled) return <p className="properties-panel properties-empty">{selection.length} objects</p>;
  if (!grid) return <p className="properties-panel properties-empty">Add a page to see its properties.</p>;
  return (
    <div className="properties-panel" data-definition={container?.kind === 'group'}>
      <SearchBox />
      <GridContext value={grid}>
        <GridFrame>
          {/* Other objects get other fields, so what was being typed cannot reach them. */}
          <GridFields key={grid.ids.join()} grid={grid} />
        </GridFrame>
      </GridContext>
    </div>
  );
});

function GridFields({ grid }: { readonly grid: Grid }): ReactElement {
  const shown = useRef(grid);
  useLayoutEffect(() => {
    shown.current = grid;
  });
  const [addressee] = useState<Addressee>({
    ids: grid.ids,
    latest: (field) => allFields(shown.current).find(({ key }) => key === field.key) ?? field,
  });
  return (
    <AddresseeContext value={addressee}>
      <GridHeader grid={grid} />
      {SECTIONS.map((name) => (
        <GridSection key={name} name={name} grid={grid} />
      ))}
      <p className="properties-empty properties-unfound">No property matches the search.</p>
    </AddresseeContext>
  );
}

function GridSection({ name, grid }: { readonly name: SectionName; readonly grid: Grid }): ReactElement | null {
  const query = useSearch((search) => search.query);
  const all = allFields(grid).filter(({ section }) => section === name);
  const found = all.filter((field) => isFound(field, query));
  const fields = grid.fields.filter((field) => found.includes(field));
  const [subject] = grid.subjects;
  if (name === 'Parameters' && subject?.container.kind === 'group' && subject.object === subject.container.head)
    return holdsWords(name, query) ? <ParameterList subject={subject} /> : null;
  if (found.length === 0) return null;
  const chooser = all.find(({ editor }) => namesSheet(editor));
  const ranges = chooser && grid.ranges;
  const form = chooser && grid.form;
  return (
    <Section name={name} problems={all.flatMap(({ problems = [] }) => problems)}>
      {name === 'Limits' && <LimitEditor />}
      {name === 'Geometry' ? (
        <GeometryRows fields={fields} />
      ) : (
        fields.map((field) => <FieldRow key={field.key} field={field} />)
      )}
      {ranges && <RangeTable ranges={ranges} chooser={chooser} />}
      {form && <SheetFormTable form={form} chooser={chooser} />}
    </Section>
  );
}
