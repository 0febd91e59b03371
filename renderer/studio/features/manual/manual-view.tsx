import { ArrowLeft, ArrowRight, House, Maximize2, PanelRight, X } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactElement, type ReactNode, useRef } from 'react';
import { keyLabel } from '../../core/commands/keys.ts';
import { useSession } from '../../core/project/session.ts';
import { closeDocument, type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { focusEditor } from '../../ui/regions.ts';
import { pageAt } from './contents.ts';
import { FRONT_PAGE } from './links.ts';
import { Markdown } from './markdown.tsx';
import type { Page } from './page.ts';
import { Link } from './parts.tsx';
import { goBack, goForward, goTo, setQuery, useReading } from './reading.ts';
import { SearchResults } from './search-results.tsx';
import { useArrival } from './use-arrival.ts';
import './manual.css';

const KEY_STEPS: Readonly<Record<string, () => void>> = { ArrowLeft: goBack, ArrowRight: goForward };
/** The buttons at the side of a mouse. */
const BUTTON_STEPS: Readonly<Record<number, () => void>> = { 3: goBack, 4: goForward };

function selectText(element: Element | null | undefined): void {
  if (element) getSelection()?.selectAllChildren(element);
}

function Headings({ page: { path, sections } }: { readonly page: Page }): ReactNode {
  const listed = sections.filter(({ depth }) => depth === 2);
  return (
    listed.length > 1 && (
      <nav className="manual-headings" aria-label="On this page">
        <strong>On this page</strong>
        {listed.map(({ anchor, heading }) => (
          <Link key={anchor} to={{ path, anchor }}>
            {heading}
          </Link>
        ))}
      </nav>
    )
  );
}

/** Moves the manual between its tab and the side of the editor. */
function PlaceButtons({ document }: { readonly document: EditorDocument }): ReactElement {
  const session = useSession();
  const isBeside = useReading((reading) => reading.isBeside);
  const move = async (): Promise<void> => {
    if (isBeside) openDocument(session, document);
    else await closeDocument(session, document.id);
    useReading.setState({ isBeside: !isBeside, takesFocus: true });
  };
  const close = (): void => {
    useReading.setState({ isBeside: false });
    focusEditor();
  };
  if (!isBeside) {
    return (
      <Button variant="ghost" onClick={move}>
        <PanelRight size={14} strokeWidth={1.75} aria-hidden />
        Keep beside the canvas
      </Button>
    );
  }
  return (
    <>
      <IconButton icon={Maximize2} label="Show in a tab" onClick={move} />
      <IconButton icon={X} label="Close the manual" onClick={close} />
    </>
  );
}

export function ManualView({ document }: { readonly document: EditorDocument }): ReactElement {
  const { earlier, visit, later } = useReading();
  const field = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  useArrival(scroller, visit);
  const page = visit.query ? undefined : (pageAt(visit.path) ?? pageAt(FRONT_PAGE));

  const onKeyDown = (event: KeyboardEvent): void => {
    const isReading = event.target !== field.current;
    // Beside the canvas, these would delete what is selected there.
    if (isReading && /^(Delete|Backspace)$/.test(event.key)) event.preventDefault();
    const withMod: Readonly<Record<string, () => void>> = {
      f: () => field.current?.select(),
      ...(isReading && { a: () => selectText(scroller.current?.querySelector('article')) }),
    };
    const isMod = (event.ctrlKey || event.metaKey) && !event.shiftKey;
    const act = isMod ? withMod[event.key] : event.altKey && KEY_STEPS[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  };
  const onMouseUp = (event: MouseEvent): void => {
    if (event.button in BUTTON_STEPS) event.preventDefault();
    BUTTON_STEPS[event.button]?.();
  };
  const onFieldKeyDown = (event: KeyboardEvent): void => {
    const first = scroller.current?.querySelector<HTMLElement>('.manual-results a');
    if (event.key === 'Escape') setQuery('');
    else if (event.key === 'Enter') first?.click();
    else if (event.key === 'ArrowDown') first?.focus();
    else return;
    event.preventDefault();
  };

  return (
    <section className="manual" aria-label="Manual" onKeyDown={onKeyDown} onMouseUp={onMouseUp}>
      <div className="manual-bar">
        <IconButton
          icon={ArrowLeft}
          label="Back"
          shortcut={keyLabel('Alt+ArrowLeft')}
          disabled={earlier.length === 0}
          onClick={goBack}
        />
        <IconButton
          icon={ArrowRight}
          label="Forward"
          shortcut={keyLabel('Alt+ArrowRight')}
          disabled={later.length === 0}
          onClick={goForward}
        />
        <IconButton icon={House} label="Contents" onClick={() => goTo({ path: FRONT_PAGE })} />
        <span className="field-box">
          <input
            ref={field}
            className="field-input"
            aria-label="Search the manual"
            placeholder="Search the manual"
            spellCheck={false}
            value={visit.query ?? ''}
            onChange={({ target }) => setQuery(target.value)}
            onKeyDown={onFieldKeyDown}
          />
        </span>
        <PlaceButtons document={document} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it */}
      <div ref={scroller} className="manual-scroller" tabIndex={0}>
        <div className="manual-sheet">
          <article key={page?.path} className="manual-text">
            {page ? <Markdown page={page} words={visit.marked ?? []} /> : <SearchResults query={visit.query ?? ''} />}
          </article>
          {page && <Headings page={page} />}
        </div>
      </div>
    </section>
  );
}
