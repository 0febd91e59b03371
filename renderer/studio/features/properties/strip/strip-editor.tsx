import { Trash2 } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { clamp, parseNumber, tidy } from '#shared/text/numbers.ts';
import { notify } from '../../../core/host/messages.ts';
import { useSession } from '../../../core/project/session.ts';
import { transact } from '../../../core/project/transactions.ts';
import { IconButton } from '../../../ui/button.tsx';
import type { Mark, Strip } from './strip.ts';
import { StripHandle } from './strip-handle.tsx';
import { TestValue } from './test-value.tsx';
import { usePreview } from './use-preview.ts';
import './strip.css';

interface Placed {
  readonly mark: Mark;
  readonly at: number;
  /** What its cell holds, or would after the drag. */
  readonly text: string;
}

function readingOf({ mark, at, text }: Placed): string {
  if (parseNumber(text || '0') !== undefined) return text || '0';
  return `${text} (${mark.isSample ? 'known only when running' : at})`;
}

/** Coloured stretches with boundaries to drag, and a value to try them with. */
export function StripEditor({ strip }: { readonly strip: Strip }): ReactElement {
  const session = useSession();
  const { from, to, marks, colors } = strip;
  const track = useRef<HTMLFieldSetElement>(null);
  const [chosenKey, choose] = useState<string>();
  const [dragged, setDragged] = useState<number>();
  const [tested, setTested] = useState<number>();
  const placed = marks.map((mark): Placed => {
    const { slide, field } = mark;
    if (field.key !== chosenKey || dragged === undefined || typeof slide === 'string')
      return { mark, at: mark.at, text: field.value };
    return { mark, at: tidy(slide.origin + dragged * slide.scale), text: `${dragged}${slide.unit}` };
  });
  const chosen = placed.find(({ mark }) => mark.field.key === chosenKey);
  usePreview(tested, chosen?.mark.field, dragged === undefined ? undefined : chosen?.text);

  const percent = (at: number): number => clamp((100 * (at - from)) / (to - from), 0, 100);
  const edges = [0, ...placed.map(({ at }) => percent(at)), 100];
  const stops = colors.map((color = 'transparent', index) => `${color} ${edges[index]}% ${edges[index + 1]}%`);
  const split = (at: number): void => {
    const change = strip.split(at);
    if (change) void transact(session, change.label, change.make);
    else notify('warning', 'There is no room for another boundary there.');
  };
  const remove = async ({ removal }: Mark): Promise<void> => {
    // With the focus lost, a second Delete would delete the object.
    if (removal && (await transact(session, removal.label, removal.make))) track.current?.focus();
  };

  return (
    <div className="strip">
      <fieldset
        ref={track}
        tabIndex={-1}
        className="strip-track"
        aria-label="Boundaries"
        style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }}
        onKeyDown={(event) => /^(Delete|Backspace|Arrow)/.test(event.key) && event.preventDefault()}
        onDoubleClick={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          split(from + ((clientX - left) / width) * (to - from));
        }}
      >
        {placed.map((one, index) => (
          <StripHandle
            key={one.mark.field.key}
            mark={one.mark}
            left={`${percent(one.at)}%`}
            span={to - from}
            reading={readingOf(one)}
            isChosen={one === chosen}
            onChoose={() => choose(one.mark.field.key)}
            onDrag={setDragged}
            onSplit={() => split((one.at + (placed[index + 1]?.at ?? to)) / 2)}
            onRemove={() => remove(one.mark)}
          />
        ))}
      </fieldset>
      <div className="strip-caption">
        {chosen ? (
          <p className="field-message">
            <strong>
              {chosen.mark.name}: {readingOf(chosen)}
            </strong>{' '}
            {typeof chosen.mark.slide === 'string' && chosen.mark.slide}
          </p>
        ) : (
          <p className="field-message">{strip.hint}</p>
        )}
        {chosen?.mark.removal && (
          <IconButton icon={Trash2} label={`Remove ${chosen.mark.name}`} onClick={() => remove(chosen.mark)} />
        )}
      </div>
      <TestValue strip={strip} value={tested} onChange={setTested} />
    </div>
  );
}
