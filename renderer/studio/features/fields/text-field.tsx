import { ChevronDown } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useRef, useState } from 'react';
import { placeholdersIn } from '#shared/compile/arguments.ts';
import { useSession } from '../../core/project/session.ts';
import type { Completion } from './control.ts';
import { type Checked, type ControlProps, matching, newGesture, type Suggestion } from './control.ts';
import { SuggestionList } from './suggestion-list.tsx';
import { documentUndoFor } from './undo-keys.ts';
import { useBuffer } from './use-buffer.ts';
import { useEnd } from './use-end.ts';
import '../../ui/fields.css';

export interface TextFieldProps extends ControlProps {
  readonly suggestions?: readonly Suggestion[] | undefined;
  /** `typing`: the suggestions complete what is typed. `click`: a click lists them too. `only`: nothing can be typed. */
  readonly lists?: 'typing' | 'click' | 'only' | undefined;
  /** With `only`: gives the list for what is typed. That text is a search, and never becomes the value. */
  readonly search?: ((typed: string) => readonly Suggestion[]) | undefined;
  /** For a text of many words. A suggestion then takes the place of one, and typing goes on. */
  readonly complete?: ((text: string, caret: number) => Completion | undefined) | undefined;
  /** Shown in an empty field that has no fallback. */
  readonly hint?: string | undefined;
  /** Inside the box, before and after the text. */
  readonly before?: ReactNode;
  readonly after?: ((text: string) => ReactNode) | undefined;
  readonly check?: ((text: string) => Checked) | undefined;
  /** What the arrow keys make of the text. */
  readonly step?: ((text: string, by: number) => string | undefined) | undefined;
  /** Of a text that is too long, the end is what tells it from others. */
  readonly showsEnd?: boolean | undefined;
  readonly isMasked?: boolean | undefined;
  readonly onLeave?: (() => void) | undefined;
}

/** The one text box. It and its message are two items of the `field-line` around it. */
export function TextField(props: TextFieldProps): ReactElement {
  const session = useSession();
  const { label, value, fallback, mixed, suggestions, lists = 'typing', step, search } = props;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const gesture = useRef('');
  const isParameter = (text: string): boolean => Boolean(props.takesPlaceholders) && placeholdersIn(text).length > 0;
  const buffer = useBuffer(props, (text) => (props.check && !isParameter(text) ? props.check(text) : text), box);
  const [list, setList] = useState<{ readonly typed: string; readonly active: number; readonly word?: Completion }>();
  const text = buffer.draft?.text ?? value;
  const fault = buffer.draft?.fault;
  const offer = (typed: string, among = suggestions ?? []): readonly Suggestion[] =>
    search?.(typed) ?? matching(among, typed);
  const offered = list ? offer(list.typed, list.word?.suggestions) : [];
  const isSearching = search !== undefined && list !== undefined;
  const isOpen = offered.length > 0 || isSearching;

  useEnd(box, props.showsEnd ?? false, value);

  const openList = (): void => setList({ typed: '', active: offer('').findIndex((one) => one.value === text) });
  const commit = (picked?: string): void => {
    const [word, input] = [list?.word, box.current?.querySelector('input')];
    setList(undefined);
    if (word && input && picked !== undefined) {
      input.setRangeText(picked, word.start, word.end, 'end');
      buffer.type(input.value);
    } else buffer.commit(picked);
  };
  const onArrow = (direction: 1 | -1, event: KeyboardEvent): void => {
    const next = mixed && !text ? undefined : step?.(text || (fallback ?? ''), -direction * (event.shiftKey ? 10 : 1));
    if (next !== undefined && !event.altKey && !isOpen) buffer.commit(next, gesture.current);
    else if (!list || !isOpen) openList();
    else if (offered.length > 0)
      setList({ ...list, active: (Math.max(list.active, -direction) + direction + offered.length) % offered.length });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key } = event;
    if (event.nativeEvent.isComposing) return;
    const undo = buffer.draft || (isSearching && list.typed) ? undefined : documentUndoFor(session, event);
    if (key === 'Enter') commit(offered[list?.active ?? -1]?.value);
    else if (key === 'Tab' && list?.word && isOpen) commit(offered[Math.max(0, list.active)]?.value);
    else if (key === 'ArrowDown' || key === 'ArrowUp') onArrow(key === 'ArrowDown' ? 1 : -1, event);
    else if (key === ' ' && lists === 'only' && !list?.typed) openList();
    else if (key === 'Escape') {
      if (!isOpen && !buffer.draft) event.currentTarget.blur();
      setList(undefined);
      buffer.revert();
    } else if (undo) undo();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <>
      <div ref={box} className="field-box" data-lists={lists} data-parameter={isParameter(text)}>
        {props.before}
        <input
          className="field-input"
          type={props.isMasked ? 'password' : undefined}
          aria-label={label}
          aria-description={props.description}
          aria-invalid={fault !== undefined}
          aria-errormessage={fault && `${id}-fault`}
          {...((suggestions || props.complete) && {
            role: 'combobox',
            'aria-expanded': isOpen,
            'aria-controls': isOpen ? id : undefined,
            'aria-activedescendant': list && offered[list.active] && `${id}-${list.active}`,
          })}
          value={
            isSearching
              ? list.typed
              : (lists === 'only' && suggestions?.find((one) => one.value === text)?.label) || text
          }
          placeholder={isSearching ? 'Type to search' : mixed ? 'Mixed' : fallback || props.hint}
          data-end={props.showsEnd}
          title={props.showsEnd ? value : undefined}
          readOnly={lists === 'only' && !search}
          spellCheck={false}
          autoComplete="off"
          onChange={({ target, nativeEvent }) => {
            if (search) {
              // A closed field shows its choice, which is no part of the search.
              const typed = list ? target.value : ((nativeEvent as InputEvent).data ?? '');
              return setList({ typed, active: typed.trim() === '' ? -1 : 0 });
            }
            gesture.current = newGesture();
            buffer.type(target.value);
            const word = props.complete?.(target.value, target.selectionStart ?? 0);
            if (word) setList({ typed: word.typed, active: -1, word });
            else setList(target.value === '' && lists === 'typing' ? undefined : { typed: target.value, active: -1 });
          }}
          onFocus={({ target }) => {
            gesture.current = newGesture();
            if (lists !== 'only') target.select();
          }}
          onBlur={() => {
            setList(undefined);
            buffer.leave();
            props.onLeave?.();
          }}
          onClick={() => lists !== 'typing' && (isOpen ? setList(undefined) : openList())}
          onKeyUp={({ key }) => list?.word && /^(Arrow(Left|Right)|Home|End)$/.test(key) && setList(undefined)}
          onKeyDown={onKeyDown}
        />
        {props.after?.(text || (fallback ?? ''))}
        {lists !== 'typing' && <ChevronDown className="field-chevron" size={12} aria-hidden />}
      </div>
      {isOpen && (
        <SuggestionList
          id={id}
          anchor={box}
          suggestions={offered}
          active={list?.active ?? -1}
          current={value}
          onPick={commit}
        />
      )}
      {fault && (
        <p id={`${id}-fault`} role="alert" className="field-message" data-severity="error">
          {fault}
        </p>
      )}
    </>
  );
}
