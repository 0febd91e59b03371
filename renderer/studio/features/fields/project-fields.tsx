import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isSvgName } from '#shared/paint/painter.ts';
import { rightsIn } from '#shared/security/rights-in.ts';
import { SYMBOLS } from '#shared/symbols/library/library.ts';
import { useStudio } from '../../core/project/studio.ts';
import type { ControlProps, Suggestion } from './control.ts';
import { ChoiceField } from './simple-fields.tsx';
import { useImageNames } from './suggestions.ts';
import { TextField } from './text-field.tsx';

// Fields that offer what the project defines.

export function AlarmField(props: ControlProps): ReactElement {
  const alarms = useStudio(({ compiled }) => compiled.scope.definitions.alarms);
  return <ChoiceField {...props} choices={[...alarms.values()].map(({ address }) => address)} />;
}

export function RightField(props: ControlProps): ReactElement {
  return <ChoiceField {...props} choices={useStudio(useShallow(({ settled }) => rightsIn(settled)))} />;
}

export function PageLinkField({
  others,
  ...props
}: ControlProps & { readonly others: readonly string[] }): ReactElement {
  const pages = useStudio(useShallow(({ compiled }) => compiled.pages.map(({ name }) => name)));
  return <ChoiceField {...props} choices={[...others, ...pages.map((name) => `#Page=${name}`)]} />;
}

export function GroupField(props: ControlProps): ReactElement {
  const names = useStudio(useShallow(({ compiled }) => compiled.scope.groups.all.map(({ name }) => name)));
  return <ChoiceField {...props} choices={names} />;
}

const LIBRARY: readonly Suggestion[] = SYMBOLS.map(({ name, label }) => ({ value: name, about: label }));

export function SymbolField(props: ControlProps): ReactElement {
  const drawings = useImageNames().filter(({ value }) => isSvgName(value));
  return <TextField {...props} lists="click" suggestions={[...drawings, ...LIBRARY]} check={(text) => text.trim()} />;
}
