import type { Copier } from '../../objects/kit/follower.ts';
import { convert } from '../../values/convert.ts';
import type { VariableStore } from './variable-store.ts';

export function copierOf(store: VariableStore): Copier {
  return {
    fit(slot, value, type) {
      const converted = convert(value, store.typeOf(slot) ?? type);
      return converted.ok ? converted.value : undefined;
    },
    write(slot, value, type, done) {
      const prepared = store.prepare(slot, value, type);
      const reason = prepared.ok
        ? store.send([{ slot, value: prepared.value }], {
            isAbsolute: true,
            onFailure: (_, failure) => done(failure.reason),
            onTaken: () => done(),
          })
        : prepared.reason;
      if (reason !== undefined || slot.address === undefined) done(reason);
    },
  };
}
