import * as messages from '../base/messages.ts';
import { addressKey, splitElement } from '../values/address.ts';
import { isSystemVariable } from '../values/operand.ts';
import type { Visit } from './visit.ts';

/** A log is the server's history, so it stays empty for a variable that has none. */
export function checkLogged(visit: Visit): void {
  const { node, compiled } = visit;
  const declared = compiled.scope.definitions.variables;
  for (const { name, key, parts } of node.type.logged?.(node.props) ?? []) {
    const whole = declared.get(key) ?? declared.get(addressKey(splitElement(name)?.array ?? name));
    const why = [
      isSystemVariable(name) && 'it lives in the panel, not on the server',
      parts && 'only a panel knows which variable its %…% means',
      whole?.hasHistory === false && 'its History in UserVar is no',
    ].find(Boolean);
    if (why) visit.warn(messages.notLogged({ name, why }), visit.spot('Text'));
  }
}
