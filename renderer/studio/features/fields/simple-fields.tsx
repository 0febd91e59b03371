import type { ReactElement } from 'react';
import { formatValue, parseFormat } from '#shared/paint/number-format.ts';
import type { ControlProps } from './control.ts';
import { named, useImageNames, useVariables } from './suggestions.ts';
import { TextField, type TextFieldProps } from './text-field.tsx';

const trim = (text: string): string => text.trim();

/** A text, or the name of an image in the project's folder. */
export function CaptionField(props: ControlProps): ReactElement {
  return <TextField {...props} suggestions={useImageNames()} />;
}

export function VariableField(props: TextFieldProps): ReactElement {
  return <TextField check={trim} hint="None" {...props} showsEnd lists="click" suggestions={useVariables()} />;
}

/** A cell may hold more words than are offered, such as the border R5, so others can be typed. */
export function ChoiceField({ choices, ...props }: ControlProps & { choices: readonly string[] }): ReactElement {
  return <TextField {...props} lists="click" hint="Not set" suggestions={named(choices)} check={trim} />;
}

const USUAL_FORMATS = [
  '%d',
  '%.1f',
  '%.2f',
  '%.1f %%',
  '%+d',
  '%05d',
  '%X',
  '%s',
  '%[MM:SS]TIME',
  '%[dd.mm.yyyy HH:MM]DT',
];

const EXAMPLES: Readonly<Record<string, string | number>> = {
  s: 'Text',
  TIME: 270_000,
  DATE: 1_313_625_600,
  DT: 1_313_687_735,
};

function exampleOf(format: string): string | undefined {
  const type = parseFormat(format)?.type;
  return type && formatValue(format, EXAMPLES[type] ?? 42.357);
}

export function FormatField(props: ControlProps): ReactElement {
  return (
    <TextField
      {...props}
      lists="click"
      suggestions={USUAL_FORMATS.map((value) => ({ value, detail: exampleOf(value) }))}
      after={(text) => <span className="field-after">{exampleOf(text)}</span>}
    />
  );
}
