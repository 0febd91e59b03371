import { ALargeSmall, Bold, Italic } from 'lucide-react';
import type { ReactElement } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { placeholdersIn } from '#shared/compile/arguments.ts';
import { type Font, fontName, guessFont, MAX_FONT_SIZE } from '#shared/paint/font.ts';
import { useStudio } from '../../core/project/studio.ts';
import { IconButton } from '../../ui/button.tsx';
import type { ControlProps } from './control.ts';
import { NumberField } from './number-field.tsx';
import { TextField } from './text-field.tsx';

const FAMILIES = ['Arial', 'Courier New', 'Times New Roman'];

/** At the list's own size. */
function sampleOf({ family, bold, italic }: Font): string {
  return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}13px ${JSON.stringify(family)}, sans-serif`;
}

export function FontField(props: ControlProps): ReactElement {
  const { label, value, fallback = '', mixed, onCommit } = props;
  const { fonts } = useStudio(({ compiled }) => compiled.scope.definitions);
  const name = value || fallback;
  const font = fonts.get(nameKey(name))?.font ?? guessFont(name);
  const change = (part: Partial<Font>, mergeKey?: string): Promise<boolean> =>
    onCommit(fontName({ ...font, ...part }), mergeKey);
  const suggestions = [
    ...[...fonts.values()].map((own) => ({
      value: own.name,
      detail: `${own.font.family} ${own.font.size}`,
      font: sampleOf(own.font),
    })),
    ...FAMILIES.map((family) => ({
      value: fontName({ ...font, family }),
      detail: family,
      font: sampleOf({ ...font, family }),
    })).filter((guessed) => !fonts.has(nameKey(guessed.value))),
  ];
  return (
    <div className="field-stack">
      <div className="field-line">
        <TextField {...props} lists="click" suggestions={suggestions} />
      </div>
      {!mixed && placeholdersIn(name).length === 0 && (
        <div className="field-line">
          <NumberField
            label={`${label} size`}
            value={value && String(font.size)}
            fallback={String(font.size)}
            before={<ALargeSmall className="field-icon" size={14} aria-hidden />}
            rule={{ min: 1, max: MAX_FONT_SIZE, whole: true }}
            onCommit={(size, mergeKey) => (size === '' ? onCommit('') : change({ size: Number(size) }, mergeKey))}
          />
          <IconButton
            icon={Bold}
            label={`${label} bold`}
            aria-pressed={font.bold}
            onClick={() => change({ bold: !font.bold })}
          />
          <IconButton
            icon={Italic}
            label={`${label} italic`}
            aria-pressed={font.italic}
            onClick={() => change({ italic: !font.italic })}
          />
        </div>
      )}
    </div>
  );
}
