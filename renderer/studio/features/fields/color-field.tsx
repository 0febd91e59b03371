import { Popover } from 'radix-ui';
import { type ReactElement, useRef } from 'react';
import { HexAlphaColorPicker } from 'react-colorful';
import { nameKey } from '#shared/base/name-key.ts';
import { type Color, CSS_COLOR_NAMES, colorText, parseColor, TRANSPARENT } from '#shared/paint/color.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Tooltip } from '../../ui/tooltip.tsx';
import { colorNamed } from './color-names.ts';
import { type Checked, newGesture } from './control.ts';
import { isVariable, named } from './suggestions.ts';
import { TextField, type TextFieldProps } from './text-field.tsx';
import './color-field.css';

/** Greys and muted tones for the normal, and strong colours only for the abnormal. */
const PALETTE: Readonly<Record<string, string>> = {
  Transparent: TRANSPARENT,
  White: '#ffffff',
  'Panel grey': '#eceef0',
  'Ground grey': '#d9dcdf',
  'Line grey': '#aab1b8',
  'Equipment grey': '#5c6670',
  'Text grey': '#2b3138',
  Black: '#000000',
  'Pale blue': '#c5d6e6',
  'Value blue': '#4a6a8a',
  'Input blue': '#1f5fbf',
  'Running green': '#4f8a5b',
  'Notice yellow': '#f2d230',
  'Warning amber': '#f0a020',
  'Alarm red': '#d62b20',
  'Diagnostic violet': '#8e4fb5',
};

/** `#00rrggbb` keeps its hue in the picker. The word `transparent` has none, and a first pick should show. */
function fadedColor(text: string): Color {
  return /^#00[0-9a-f]{6}$/i.test(text) ? `#${text.slice(3)}00` : '#ffffff';
}

function Swatch({ color }: { readonly color: Color | undefined }): ReactElement {
  return <span className="color-swatch" data-known={color !== undefined} style={{ color: color ?? TRANSPARENT }} />;
}

export function ColorField(props: TextFieldProps): ReactElement {
  const session = useSession();
  const { label, value, fallback = '', mixed, onCommit } = props;
  const colors = useStudio(({ compiled }) => compiled.scope.definitions.colors);
  const gesture = useRef('');
  const colorOf = (text: string): Color | undefined => colorNamed(colors, text);
  const color = mixed ? undefined : colorOf(value || fallback || TRANSPARENT);
  const ownNames = [...colors.values()].map(({ name }) => name);
  const names = [...ownNames, TRANSPARENT, ...CSS_COLOR_NAMES];

  const check = (typed: string): Checked => {
    const text = typed.trim();
    if (text === '' || colorOf(text) || isVariable(session, text)) return text;
    if (parseColor(`#${text}`)) return `#${text}`;
    return { fault: `Enter a name, #rrggbb, #aarrggbb or a variable.${suggestion(text, names)}` };
  };
  const beginGesture = (): void => {
    gesture.current = newGesture();
  };
  const presets = (title: string, entries: readonly (readonly [name: string, text: string])[]): ReactElement => (
    <fieldset className="color-presets">
      <legend>{title}</legend>
      {entries.map(([name, text]) => (
        <Tooltip key={name} text={name}>
          <button
            type="button"
            className="color-button"
            aria-label={name}
            aria-pressed={nameKey(text) === nameKey(value)}
            onClick={() => onCommit(text)}
          >
            <Swatch color={colorOf(text)} />
          </button>
        </Tooltip>
      ))}
    </fieldset>
  );

  const picker = (
    <Popover.Root onOpenChange={beginGesture}>
      <Popover.Trigger className="color-button" aria-label={`Pick ${label}`}>
        <Swatch color={color} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="color-popover"
          aria-label={`${label} picker`}
          side="left"
          align="start"
          sideOffset={12}
          collisionPadding={8}
          onPointerDownCapture={beginGesture}
          // The picker's arrow keys must not also nudge the selection.
          onKeyDown={(event) => event.ctrlKey || event.metaKey || event.stopPropagation()}
        >
          <HexAlphaColorPicker
            color={color === TRANSPARENT ? fadedColor(value) : (color ?? '#ffffff')}
            onChange={(picked) => onCommit(colorText(picked), gesture.current)}
          />
          {ownNames.length > 0 &&
            presets(
              'This project',
              ownNames.map((name) => [name, name]),
            )}
          {presets('Palette', Object.entries(PALETTE))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
  return <TextField suggestions={named(names)} {...props} before={picker} check={check} />;
}
