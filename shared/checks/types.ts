import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { Finding } from '../compile/problems.ts';
import { elementOf } from '../compile/project-variable.ts';
import { targetOf } from '../objects/kit/property-values.ts';
import { parseFormat } from '../paint/number-format.ts';
import type { Column } from '../project/columns.ts';
import { convert } from '../values/convert.ts';
import { type DataType, dataTypeNamed, isSameType, scalarOf } from '../values/data-types.ts';
import type { VariableRef } from '../values/operand.ts';
import type { Survey, Visit } from './visit.ts';

const LIMITS = [
  ['limit1', 'Limit1'],
  ['limit2', 'Limit2'],
] as const;

/** What UserVar says. The type that another row gives a variable is left to `checkStatedTypes`. */
export function declaredType({ compiled }: Visit, ref: VariableRef | undefined): DataType | undefined {
  const { variables } = compiled.scope.definitions;
  return ref && (variables.get(ref.key) ?? elementOf(ref.name, variables))?.type;
}

/** Variables whose type does not suit the use that an object makes of them. */
export function checkTypes(visit: Visit): void {
  const { node, survey } = visit;
  if (node.variables.length === 0) return;
  const { props, cells, type: objectType } = node;
  const mismatch = (column: Column, message: Message): void => visit.warn(message, visit.spot(column));
  const [stated, declared] = [dataTypeNamed(cells.VarType), declaredType(visit, props.value)];
  if (props.value && stated && !declared) {
    const { at, instance } = visit.spot('VarType');
    survey.statedTypes.push({ at, instance, key: props.value.key, name: props.value.name, type: stated });
  }
  const type = stated ?? declared;

  if (type?.kind === 'text' && props.value) {
    const isText = `${props.value.name} is a ${type.name}`;
    const role = objectType.role?.(props);
    const format = role === 'textbox' ? parseFormat(cells.Text)?.type : undefined;
    if (role === 'meter' || role === 'slider')
      mismatch(stated ? 'VarType' : 'VarValue', messages.textOnGauge({ isText, objectType: objectType.name }));
    else if (format && format !== 's' && format !== 'c' && !visit.compiled.secrets.has(props.value.key))
      mismatch('Text', messages.textAsNumber({ isText, format }));
  }

  const scalar = scalarOf(type);
  for (const [key, column] of LIMITS) {
    const limit = props[key];
    const ref = limit && 'variable' in limit ? limit.variable : undefined;
    const own = declaredType(visit, ref);
    if (!own || !scalar) continue;
    // Only EPAM asks for the very same type.
    if (objectType.vendor === 'atvise' ? own.kind === 'text' : !isSameType(own, scalar))
      mismatch(column, messages.limitTypeDiffers({ ref: ref?.name, own: own.name, scalar: scalar.name }));
  }

  const state = declaredType(visit, props.state);
  if (state && state.kind !== 'integer' && state.kind !== 'boolean')
    mismatch('VarState', messages.badStateType({ state: props.state?.name, type: state.name }));

  for (const [action, column] of visit.actions) {
    if (action.kind !== 'set' || typeof action.source === 'string') continue;
    const target = action.target ?? targetOf(props);
    const wanted = action.target ? declaredType(visit, target) : type;
    if (!wanted) continue;
    if ('variable' in action.source) {
      const given = declaredType(visit, action.source.variable);
      if (given && (given.kind === 'text') !== (wanted.kind === 'text'))
        mismatch(
          column,
          messages.copiedTypeDiffers({
            variable: action.source.variable.name,
            given: given.name,
            target: target?.name,
            wanted: wanted.name,
          }),
        );
      // Compiling has already tried a constant against the row's own VarType.
    } else if (action.target || !stated) {
      const fit = convert(action.source.constant, wanted);
      if (!fit.ok) mismatch(column, messages.writeWillBeRefused({ target: target?.name, reason: fit.reason }));
    }
  }
}

/** A variable has one type: the first that a row gives it. */
export function checkStatedTypes(surveys: readonly Survey[]): Finding[] {
  const firsts = new Map<string, DataType>();
  const findings: Finding[] = [];
  for (const { statedTypes } of surveys) {
    for (const { key, name, type, at, instance } of statedTypes) {
      const first = firsts.get(key);
      if (!first) firsts.set(key, type);
      else if (!isSameType(first, type)) {
        const message = messages.earlierType({ name, first: first.name, type: type.name });
        findings.push({
          severity: 'warning',
          message,
          at,
          instance,
          subject: { name: first.name },
        });
      }
    }
  }
  return findings;
}
