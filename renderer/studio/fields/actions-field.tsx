import { Code, Minus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { ACTION_FORMS } from '#shared/objects/actions.ts';
import { useStudio } from '../state/studio.ts';
import { IconButton } from '../ui/button.tsx';
import { checkActions, checkArgument, checkTarget, type Step, stepsOf, withStep } from './action-steps.ts';
import { ColorField } from './color-field.tsx';
import type { ControlProps } from './control.ts';
import { VariableField } from './simple-fields.tsx';
import { named, useVariables } from './suggestions.ts';
import { TextField } from './text-field.tsx';

/** `forLimit` also offers the actions that change the look. */
export function ActionsField({ forLimit, ...props }: ControlProps & { readonly forLimit: boolean }): ReactElement {
  const { label, value, mixed, takesPlaceholders, onCommit } = props;
  const [asText, setAsText] = useState(false);
  // A step that lacks a part waits here, and never in the document. It lapses when the cell changes.
  const [held, setHeld] = useState<{ cell: string; index: number; step: Step }>();
  if (held && held.cell !== value) setHeld(undefined);
  const saved = mixed ? undefined : stepsOf(value);
  const modeButton = (
    <IconButton
      icon={Code}
      label={`Edit ${label} as text`}
      aria-pressed={asText || !saved}
      disabled={!saved}
      onClick={() => setAsText(!asText)}
    />
  );
  if (asText || !saved) {
    return (
      <>
        <TextField {...props} takesPlaceholders={false} hint="SetVar=1&#Page=start" check={checkActions} />
        {modeButton}
      </>
    );
  }

  const steps = held ? saved.toSpliced(held.index, 1, held.step) : saved;
  const change = async (index: number, step: Step | undefined, mergeKey?: string): Promise<boolean> => {
    const cell = withStep(value, index, step);
    setHeld(step && cell === undefined ? { cell: value, index, step } : undefined);
    return cell === undefined || cell === value || onCommit(cell, mergeKey);
  };
  const formField = (name: string, index: number, step?: Step): ReactElement => (
    <TextField
      label={name}
      value={step?.form.prefix ?? ''}
      hint={index === 0 ? 'Nothing' : 'And then…'}
      lists="only"
      suggestions={ACTION_FORMS.filter((form) => forLimit || !form.limitOnly || form === step?.form).map((form) => ({
        value: form.prefix,
        label: form.label,
      }))}
      onCommit={async (prefix) => {
        const form = ACTION_FORMS.find((candidate) => candidate.prefix === prefix);
        // The old argument is not carried over: a step of 5 must not turn into a write of 5 unasked.
        return form !== undefined && change(index, { form, target: '', argument: '' });
      }}
    />
  );
  const isAdding = held?.index === saved.length;

  return (
    <div className="field-stack">
      {[...steps, ...(isAdding ? [] : [undefined])].map((step, index) => {
        const name = index === 0 ? label : `${label} ${index + 1}`;
        return (
          <div key={name} className="field-stack">
            <div className="field-line">
              {formField(name, index, step)}
              {step ? (
                <IconButton icon={Minus} label={`Remove ${name}`} onClick={() => change(index, undefined)} />
              ) : (
                modeButton
              )}
            </div>
            {step && (
              <StepParts
                key={step.form.prefix}
                name={name}
                step={step}
                takesPlaceholders={takesPlaceholders}
                onChange={(next, mergeKey) => change(index, next, mergeKey)}
              />
            )}
            {held?.index === index && (
              <p className="field-message" data-severity="warning">
                Not applied until it is filled in.
              </p>
            )}
          </div>
        );
      })}
    </div>
  );
}

interface StepPartsProps {
  readonly name: string;
  readonly step: Step;
  readonly takesPlaceholders: boolean | undefined;
  onChange(step: Step, mergeKey?: string): Promise<boolean>;
}

function StepParts({ name, step, takesPlaceholders, onChange }: StepPartsProps): ReactElement | null {
  const { pages, languages } = useStudio(({ compiled }) => compiled);
  const variables = useVariables();
  const kind = step.form.argument;
  if (!kind) return null;
  const noun =
    { page: 'page', language: 'language', color: 'colour', number: 'number', name: 'group' }[kind as string] ?? 'value';
  const listed = { page: pages.map((page) => page.name), language: languages }[kind as string];
  const argument: ControlProps = {
    label: `${name} ${noun}`,
    value: step.argument,
    onCommit: (text, mergeKey) => onChange({ ...step, argument: text }, mergeKey),
  };
  return (
    <>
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
            suggestions={listed ? named(listed) : kind === 'number' || kind === 'name' ? undefined : variables}
            check={(text) => checkArgument(step.form, text)}
          />
        )}
      </div>
    </>
  );
}
