import type { ReactElement } from 'react';
import { useStudio } from '../../core/project/studio.ts';
import { checkArgument, checkName, checkTarget, type Step } from './action-steps.ts';
import { ColorField } from './color-field.tsx';
import type { ControlProps } from './control.ts';
import { VariableField } from './simple-fields.tsx';
import { named, useVariables } from './suggestions.ts';
import { TextField } from './text-field.tsx';

interface StepPartsProps {
  readonly name: string;
  readonly step: Step;
  readonly takesPlaceholders: boolean | undefined;
  onChange(step: Step, mergeKey?: string): Promise<boolean>;
}

export function StepParts({ name, step, takesPlaceholders, onChange }: StepPartsProps): ReactElement | null {
  const { pages, scope } = useStudio(({ compiled }) => compiled);
  const languages = useStudio(({ settled }) => settled.languages);
  const variables = useVariables();
  const kind = step.form.argument;
  const addressee = step.form.isNamed ? (
    <div className="field-line field-part">
      <TextField
        label={`${name} name`}
        value={step.target}
        hint="Which one"
        check={checkName}
        onCommit={(target) => onChange({ ...step, target })}
      />
    </div>
  ) : null;
  if (!kind) return addressee;
  const noun =
    { page: 'page', group: 'faceplate', language: 'language', color: 'colour', number: 'number', name: 'group' }[
      kind as string
    ] ?? 'value';
  const listed = {
    page: pages.map((page) => page.name),
    group: scope.groups.all.map((group) => group.name),
    language: languages,
  }[kind as string];
  const argument: ControlProps = {
    label: `${name} ${noun}`,
    value: step.argument,
    onCommit: (text, mergeKey) => onChange({ ...step, argument: text }, mergeKey),
  };
  return (
    <>
      {addressee}
      {kind === 'assignment' && (
        <div className="field-line field-part">
          <VariableField
            label={`${name} variable`}
            value={step.target}
            hint="Which variable"
            check={checkTarget}
            onCommit={(target) => onChange({ ...step, target })}
          />
        </div>
      )}
      <div className="field-line field-part">
        {kind === 'color' ? (
          <ColorField {...argument} takesPlaceholders={takesPlaceholders} />
        ) : (
          <TextField
            {...argument}
            hint={`Which ${noun}`}
            lists={listed && 'click'}
            suggestions={
              listed ? named(listed) : kind === 'number' || kind === 'name' || kind === 'text' ? undefined : variables
            }
            check={(text) => checkArgument(step.form, text)}
          />
        )}
      </div>
    </>
  );
}
