import { type ComponentType, type ReactElement, use } from 'react';
import { DATA_TYPE_NAMES } from '#shared/values/data-types.ts';
import { useSession } from '../../core/project/session.ts';
import { ActionsField } from '../fields/actions-field.tsx';
import { ColorField } from '../fields/color-field.tsx';
import { FlagField } from '../fields/flag-field.tsx';
import { FontField } from '../fields/font-field.tsx';
import { ListField } from '../fields/list-field.tsx';
import { NumberField } from '../fields/number-field.tsx';
import { AlarmField, GroupField, PageLinkField, RightField, SymbolField } from '../fields/project-fields.tsx';
import { CaptionField, ChoiceField, FormatField, VariableField } from '../fields/simple-fields.tsx';
import { named, useVariables } from '../fields/suggestions.ts';
import { TextField, type TextFieldProps } from '../fields/text-field.tsx';
import { useBinding } from '../fields/use-binding.tsx';
import { AddresseeContext, commitEach, useControl } from '../property-model/control-props.ts';
import type { Field, FieldEditor } from '../property-model/field.ts';
import { numberRuleOf } from '../property-model/number-rule.ts';
import { LevelField } from '../security/level-field.tsx';
import { SheetChooser } from './sheet-chooser.tsx';

type EditorProps = TextFieldProps & { readonly field: Field };

function Operand({ field, ...props }: EditorProps): ReactElement {
  const session = useSession();
  return (
    <NumberField suggestions={useVariables()} {...useBinding(props)} rule={numberRuleOf(session, field.editor) ?? {}} />
  );
}

function ColorOrVariable(props: TextFieldProps): ReactElement {
  return <ColorField {...useBinding(props)} />;
}

function Level({ field, ...props }: EditorProps): ReactElement {
  const session = useSession();
  const { ids, latest } = use(AddresseeContext);
  const each = (field.each ?? [field]).map(({ value, fallback }) => ({ value, fallback: fallback?.text }));
  return <LevelField {...props} each={each} onCommitEach={(texts) => commitEach(session, latest(field), ids, texts)} />;
}

function Numeric({ field, ...props }: EditorProps): ReactElement {
  const session = useSession();
  const { editor } = field;
  if ('level' in editor) return <Level {...props} field={field} />;
  if ('variable' in editor && editor.variable) return <Operand {...props} field={field} />;
  return <NumberField {...props} rule={numberRuleOf(session, editor) ?? {}} />;
}

const EDITORS: Readonly<Record<FieldEditor['kind'], ComponentType<EditorProps>>> = {
  plain: TextField,
  path: (props) => <TextField {...props} showsEnd />,
  text: CaptionField,
  stateTexts: (props) => <ListField {...props} item={CaptionField} />,
  format: FormatField,
  font: FontField,
  variable: VariableField,
  flag: FlagField,
  actions: (props) =>
    'isText' in props.field.editor ? (
      <TextField {...props} hint="Nothing" />
    ) : (
      <ActionsField {...props} column={props.field.column} />
    ),
  dataType: (props) => <ChoiceField {...props} choices={DATA_TYPE_NAMES} />,
  choice: ({ field: { editor }, ...props }) => (
    <ChoiceField {...props} choices={'choices' in editor ? editor.choices : []} />
  ),
  color: ({ field: { editor }, ...props }) =>
    'perState' in editor && editor.perState ? (
      <ListField {...props} item={ColorOrVariable} />
    ) : (
      <ColorOrVariable {...props} />
    ),
  number: Numeric,
  pixels: Numeric,
  length: Numeric,
  step: (props) => <Numeric {...props} hint="None" suggestions={named(['Range'])} />,
  boundary: (props) => <Numeric {...props} hint="0" suggestions={named(['Limit1', 'Limit2'])} />,
  sheet: SheetChooser,
  variables: ({ field: { editor }, ...props }) => (
    <ListField {...props} item={VariableField} noun="curve" first={1} max={'max' in editor ? editor.max : undefined} />
  ),
  alarm: AlarmField,
  right: RightField,
  group: GroupField,
  symbol: SymbolField,
  pageLink: ({ field: { editor }, ...props }) => (
    <PageLinkField {...props} others={'others' in editor ? editor.others : []} />
  ),
};

/** The editor that fits the field. */
export function FieldControl({
  field,
  ...extras
}: Pick<EditorProps, 'field' | 'before' | 'after' | 'hint'>): ReactElement {
  const Control = EDITORS[field.editor.kind];
  return <Control {...useControl(field)} {...extras} field={field} />;
}
