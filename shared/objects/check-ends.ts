import type { Operand } from '../values/operand.ts';
import { numberOf } from '../values/value.ts';
import type { CommonProps } from './common-props.ts';
import type { ReadContext } from './property.ts';

export function constantOf(operand: Operand | undefined): number | undefined {
  return operand && 'constant' in operand ? numberOf(operand.constant) : undefined;
}

/** Reports constant limits that leave no way between them. */
export function checkEnds(
  props: Pick<CommonProps, 'limit1' | 'limit2'>,
  context: (property: 'limit1' | 'limit2') => ReadContext,
): void {
  const [low, high] = [constantOf(props.limit1), constantOf(props.limit2)];
  if (low === undefined || high === undefined || low < high) return;
  const blamed = context('limit2').cells.Limit2.trim() === '' ? 'limit1' : 'limit2';
  context(blamed).error('bad-ranges', `The minimum (${low}) must be below the maximum (${high}).`);
}
