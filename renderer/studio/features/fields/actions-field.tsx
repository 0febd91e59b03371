import { Code, Minus } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import type { Column } from '#shared/project/columns.ts';
import { splitOutsideBraces } from '#shared/text/lists.ts';
import { useSession } from '../../core/project/session.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { actionChoices, settingOf } from './action-choices.ts';
import { checkActions, type Step, stepsOf, withStep } from './action-steps.ts';
import type { ControlProps } from './control.ts';
import { StepParts } from './step-parts.tsx';
import { TextField } from './text-field.tsx';

/** The builder, or the cell as text. The Action column can hold other actions for each value of the variable. */
export function ActionsField({
  column,
  ...props
}: ControlProps & { readonly column: Column | undefined }): ReactElement {
  const { label, value, mixed, onCommit } = props;
  const [asText, setAsText] = useState(false);
  // The values that have no action yet exist only here.
  const [wanted, setWanted] = useState(1);
  const own = splitOutsideBraces(value, ',');
  const entries = Array.from({ length: Math.max(wanted, own.length) }, (_, index) => own[index] ?? '');
  const canBuild = !mixed && entries.every(stepsOf);
  const modeButton = (
    <IconButton
      icon={Code}
      label={`Edit ${label} as text`}
      aria-pressed={asText || !canBuild}
      disabled={!canBuild}
      onClick={() => setAsText(!asText)}
    />
  );
  if (asText || !canBuild) {
    return (
      <>
        <TextField {...props} takesPlaceholders={false} hint="SetVar=1&#Page=start" check={checkActions} />
        {modeButton}
      </>
    );
  }

  const write = (list: readonly string[], mergeKey?: string): Promise<boolean> =>
    onCommit(list.some(Boolean) ? list.join(',') : '', mergeKey);
  const remove = (index: number): void => {
    setWanted(entries.length - 1);
    if (index < own.length) void write(own.toSpliced(index, 1));
  };
  return (
    <div className="field-stack">
      {entries.map((entry, index) => {
        const name = index === 0 ? label : `${label} at value ${index}`;
        return (
          <div key={name} className="field-stack">
            {entries.length > 1 && <p className="field-message field-heading">While the value is {index}</p>}
            <StepList
              {...props}
              label={name}
              value={entry}
              forLimit={column?.startsWith('ActionLimit') ?? false}
              lastButton={
                index === 0 ? (
                  modeButton
                ) : (
                  <IconButton icon={Minus} label={`Drop ${name}`} onClick={() => remove(index)} />
                )
              }
              onCommit={(text, mergeKey) => write(entries.with(index, text), mergeKey)}
            />
          </div>
        );
      })}
      {column === 'Action' && value !== '' && (
        <Button variant="ghost" className="field-more" onClick={() => setWanted(entries.length + 1)}>
          Other actions at value {entries.length}
        </Button>
      )}
    </div>
  );
}

interface StepListProps extends ControlProps {
  /** Also offers the actions that change the look. */
  readonly forLimit: boolean;
  readonly lastButton: ReactNode;
}

/** Actions that run one after the other. */
function StepList({ label, value, takesPlaceholders, onCommit, forLimit, lastButton }: StepListProps): ReactElement {
  // A step that lacks a part waits here, and never in the document. It lapses when the cell changes.
  const [held, setHeld] = useState<{ cell: string; index: number; step: Step }>();
  if (held && held.cell !== value) setHeld(undefined);
  const session = useSession();
  const list = useRef<HTMLDivElement>(null);
  // A step that was just chosen is no use without its part, so typing goes on there.
  const waiting = held && `${held.index} ${held.step.form.prefix}`;
  useEffect(() => {
    const step = waiting && list.current?.children[Number.parseInt(waiting, 10)];
    if (step && step.querySelector('input') === document.activeElement)
      step.querySelector<HTMLInputElement>('.field-part input')?.focus();
  }, [waiting]);
  const saved = stepsOf(value) ?? [];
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
      suggestions={step ? [{ value: step.form.prefix, label: step.form.label }] : []}
      search={(typed) => {
        const { state } = session;
        const setting = settingOf(state.compiled, activeContainer(state), state.selection);
        return actionChoices(setting, forLimit, step?.form, typed);
      }}
      onCommit={async (prefix) => {
        const form = ACTION_FORMS.find((candidate) => candidate.prefix === prefix);
        // The old argument is not carried over: a step of 5 must not turn into a write of 5 unasked.
        return form !== undefined && change(index, { form, target: '', argument: '' });
      }}
    />
  );
  const isAdding = held?.index === saved.length;

  return (
    <div ref={list} className="field-stack">
      {[...steps, ...(isAdding ? [] : [undefined])].map((step, index) => {
        const name = index === 0 ? label : `${label} ${index + 1}`;
        return (
          <div key={name} className="field-stack">
            <div className="field-line">
              {formField(name, index, step)}
              {step ? (
                <IconButton icon={Minus} label={`Remove ${name}`} onClick={() => change(index, undefined)} />
              ) : (
                lastButton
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
