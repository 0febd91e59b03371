import { Braces, CornerDownRight, RotateCcw, SquareFunction } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { GEOMETRY_COLUMNS } from '#shared/compile/arguments.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { makeParameter } from '#shared/edit/groups/make-parameter.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { IconButton } from '../../ui/button.tsx';
import { Tooltip } from '../../ui/tooltip.tsx';
import { useScrub } from '../fields/use-scrub.ts';
import { useControl } from '../property-model/control-props.ts';
import { canReset, type Field, formulaOf, looksSame } from '../property-model/field.ts';
import { numberRuleOf } from '../property-model/number-rule.ts';
import { standsFor } from '../property-model/stands-for.ts';
import { FieldControl } from './editors.tsx';

interface FieldProps {
  readonly field: Field;
}

/** More of one kind, as from a large selection, are told once. */
const MOST_ALIKE = 2;

export function ProblemList({ problems = [] }: { readonly problems: readonly Problem[] | undefined }): ReactElement[] {
  const alike = (problem: Problem): Problem[] => problems.filter(({ code }) => code === problem.code);
  return problems.flatMap((problem) => {
    const { message, severity } = problem;
    const similar = alike(problem);
    const more = similar.length > MOST_ALIKE ? ` And ${similar.length - 1} more like it: see Problems.` : '';
    return more && similar[0] !== problem ? (
      []
    ) : (
      <p key={message} className="field-message" data-severity={severity}>
        {message + more}
      </p>
    );
  });
}

/** What is said below a field. `named` is for a line that holds several. */
export function FieldNotes({ field, named }: FieldProps & { readonly named?: boolean }): ReactElement {
  const formula = formulaOf(field);
  const here = useStudio((state) => field.column && standsFor(state, field.column, field.value));
  return (
    <>
      {here !== undefined && <p className="field-message properties-note">Here: {here || 'empty'}</p>}
      {formula !== undefined && (
        <p className="field-message properties-formula">
          <SquareFunction size={12} role="img" aria-label="Formula" />
          {named && field.label}
          <code>={formula}</code>
        </p>
      )}
      <ProblemList problems={field.problems} />
      {field.note && (
        <p className="field-message properties-note" title={field.note}>
          {field.note}
        </p>
      )}
    </>
  );
}

/** It tells the help, and where an empty value comes from. That of a number can be dragged. */
function FieldLabel({ field, text = field.label }: FieldProps & { readonly text?: string }): ReactElement {
  const session = useSession();
  const control = useControl(field);
  // Replacing a formula needs an answer, which a drag cannot wait for.
  const scrub = useScrub(control, formulaOf(field) === undefined ? numberRuleOf(session, field.editor) : undefined);
  return (
    <Tooltip text={control.description} side="left">
      <span className="properties-label" {...scrub}>
        {text}
      </span>
    </Tooltip>
  );
}

function SourceMark({ field: { value, fallback } }: FieldProps): ReactElement | null {
  if (value !== '' || !fallback || fallback.isDefault) return null;
  return (
    <Tooltip text={fallback.source} side="left">
      <CornerDownRight className="properties-source" size={11} role="img" aria-label={fallback.source} />
    </Tooltip>
  );
}

export const FieldRow = memo(WholeRow, (before, after) => looksSame(before.field, after.field));

function WholeRow({ field }: FieldProps): ReactElement {
  const session = useSession();
  const { label, constant } = field;
  const { onCommit } = useControl(field);
  return (
    <div className="properties-row" data-field={field.key} data-set={canReset(field)}>
      <div className="properties-row-head">
        <FieldLabel field={field} />
        <SourceMark field={field} />
        <span className="properties-row-tools">
          {canReset(field) && (
            <IconButton
              icon={RotateCcw}
              label={`Reset ${label}`}
              shortcut="Alt+R"
              tabIndex={-1}
              onClick={() => onCommit('')}
            />
          )}
        </span>
      </div>
      <div className="field-line">
        <FieldControl field={field} />
        <FieldNotes field={field} />
      </div>
      {constant && (
        <IconButton
          className="properties-parameter-button"
          icon={Braces}
          label={`Make ${label} a parameter`}
          onClick={() => transact(session, `Make ${label} a parameter`, (project) => makeParameter(project, constant))}
        />
      )}
    </div>
  );
}

const GeometryBox = memo(
  ({ field }: FieldProps): ReactElement => (
    <FieldControl
      field={field}
      before={<FieldLabel field={field} text={field.label.charAt(0)} />}
      after={() => <SourceMark field={field} />}
    />
  ),
  (before, after) => looksSame(before.field, after.field),
);

/** The box has two fields to a line, each with its initial inside. Points and rotation follow as rows. */
export function GeometryRows({ fields }: { readonly fields: readonly Field[] }): ReactElement[] {
  // Only these four are known by their first letter.
  const isOfBox = ({ column }: Field): boolean => GEOMETRY_COLUMNS.some((one) => one === column);
  const box = fields.filter(isOfBox);
  const others = fields.filter((field) => !isOfBox(field)).map((field) => <FieldRow key={field.key} field={field} />);
  return [box.slice(0, 2), box.slice(2)]
    .filter((pair) => pair.length > 0)
    .map((pair) => (
      <div key={pair[0]?.key} className="field-line properties-geometry">
        {pair.map((field) => (
          <GeometryBox key={field.key} field={field} />
        ))}
        {pair.map((field) => (
          <FieldNotes key={field.key} field={field} named />
        ))}
      </div>
    ))
    .concat(others);
}
