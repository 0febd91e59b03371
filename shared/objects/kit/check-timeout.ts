import { about } from '../../base/message.ts';
import * as messages from '../../base/messages.ts';
import type { Operand } from '../../values/operand.ts';
import { constantOf } from './check-ends.ts';
import type { ReadContext } from './property.ts';

export function checkTimeout(
  { timeout }: { readonly timeout: Operand | undefined },
  context: (property: 'timeout') => ReadContext,
): void {
  if ((constantOf(timeout) ?? 0) < 0)
    context('timeout').error(about(messages.negativeTimeout(), { option: 'Timeout' }));
}
