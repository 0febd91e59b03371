import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useStudio } from '../../core/project/studio.ts';
import type { ControlProps } from './control.ts';
import { rightsIn } from './rights.ts';
import { ChoiceField } from './simple-fields.tsx';

// Fields that offer what the project defines.

export function AlarmField(props: ControlProps): ReactElement {
  const alarms = useStudio(({ compiled }) => compiled.scope.definitions.alarms);
  return <ChoiceField {...props} choices={[...alarms.values()].map(({ address }) => address)} />;
}

export function RightField(props: ControlProps): ReactElement {
  return <ChoiceField {...props} choices={useStudio(useShallow(({ compiled }) => rightsIn(compiled)))} />;
}

export function PageLinkField({
  others,
  ...props
}: ControlProps & { readonly others: readonly string[] }): ReactElement {
  const pages = useStudio(useShallow(({ compiled }) => compiled.pages.map(({ name }) => name)));
  return <ChoiceField {...props} choices={[...others, ...pages.map((name) => `#Page=${name}`)]} />;
}
