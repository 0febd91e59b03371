import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type FormEvent, type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { readPanelSide } from '#shared/edit/pages/panel-sizes.ts';
import { misfitsAfter } from '#shared/edit/pages/resize/misfits.ts';
import { resizeProject } from '#shared/edit/pages/resize/resize.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { useImages } from '../../core/project/images.ts';
import { ScenePicture } from '../../core/project/scene-picture.tsx';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { Segments } from '../../ui/segments.tsx';
import { MisfitList } from './misfit-list.tsx';
import { PanelCards } from './panel-cards.tsx';
import './resize.css';
import { describeSize, ORIENTATIONS, readSize, SIZE_FAULT } from '../welcome/panel-size.ts';

const PICTURE = { width: 392, height: 224 };

function describeScale(from: Size, to: Size): string {
  const [across = 0, down = 0] = [to.width / from.width, to.height / from.height].map((by) => Math.round(by * 100));
  if (across === down) return `Everything at ${across}%`;
  return `${across}% across, ${down}% down, fonts and symbols ${Math.min(across, down)}%`;
}

function Preview({ compiled }: { readonly compiled: CompiledProject }): ReactElement {
  const session = useSession();
  const { pages } = compiled;
  const [index, setIndex] = useState(() =>
    Math.max(
      0,
      pages.findIndex(({ root }) => root.rowId === session.state.containerId),
    ),
  );
  const textFiles = useImages((images) => images.textFiles);
  const page = pages[index];
  const shown = useMemo(() => page && designView(page.root, compiled, '', textFiles), [page, compiled, textFiles]);
  const turn = (by: number): void => setIndex((index + by + pages.length) % pages.length);
  return (
    <figure className="resize-preview">
      {shown && <ScenePicture shown={shown} {...PICTURE} backdrop={SCREEN_COLOR} />}
      <figcaption>
        {pages.length > 1 && <IconButton icon={ChevronLeft} label="Previous page" onClick={() => turn(-1)} />}
        <span className="truncated">{page?.name}</span>
        {pages.length > 1 && <IconButton icon={ChevronRight} label="Next page" onClick={() => turn(1)} />}
      </figcaption>
    </figure>
  );
}

export function ResizeDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const { screen } = compiled;
  const [typed, setTyped] = useState({ width: String(screen.width), height: String(screen.height) });
  const [isPortrait, setPortrait] = useState(screen.height > screen.width);
  const size = readSize(typed.width, typed.height);
  const isNew = size !== undefined && describeSize(size) !== describeSize(screen);

  // A large project takes a moment, which must not hold up the typing.
  const settled = useDeferredValue(typed);
  const result = useMemo(() => {
    const { project, formulas } = resizeProject(compiled, readSize(settled.width, settled.height) ?? compiled.screen);
    if (project === compiled.project) return undefined;
    const after = compileProject(project, compiled);
    return { after, misfits: misfitsAfter(compiled, after, formulas) };
  }, [compiled, settled]);

  const orient = (orientation: string): void => {
    setPortrait(orientation === 'portrait');
    if (size && size.height > size.width !== (orientation === 'portrait'))
      setTyped({ width: typed.height, height: typed.width });
  };
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (!isNew) return;
    const label = `Resize to ${describeSize(size)}`;
    if (await transact(session, label, () => resizeProject(session.state.compiled, size))) onClose();
  };
  const field = (side: keyof Size, label: string): ReactElement => (
    <FormField
      label={label}
      inputMode="numeric"
      aria-invalid={!readPanelSide(typed[side])}
      value={typed[side]}
      onFocus={({ target }) => target.select()}
      onChange={(text) => setTyped({ ...typed, [side]: text })}
    />
  );
  return (
    <Dialog
      title="Resize project"
      description={`Scales pages, groups, drawings and fonts from ${describeSize(screen)} to another panel.`}
      className="resize-dialog"
      onClose={onClose}
    >
      <form className="resize-form" onSubmit={submit}>
        <div className="resize-body">
          <PanelCards
            size={size}
            isPortrait={isPortrait}
            onChange={({ width, height }) => setTyped({ width: String(width), height: String(height) })}
          />
          <div className="resize-size">
            {field('width', 'Width')}
            {field('height', 'Height')}
            <Segments
              label="Orientation"
              value={isPortrait ? 'portrait' : 'landscape'}
              options={ORIENTATIONS}
              onChange={orient}
            />
            {size ? (
              <p>{isNew ? describeScale(screen, size) : 'The present size'}</p>
            ) : (
              <p className="form-error" role="alert">
                {SIZE_FAULT}
              </p>
            )}
          </div>
          <div className="resize-result" aria-busy={settled !== typed}>
            <Preview compiled={result?.after ?? compiled} />
            <MisfitList misfits={result?.misfits} />
          </div>
        </div>
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" disabled={!isNew}>
            Resize
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
