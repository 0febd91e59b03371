import { attempt } from '#shared/base/attempt.ts';
import type { OwedRelease, ReleaseMemory } from '#shared/runtime/stage/momentary.ts';
import { isValue } from '#shared/values/value.ts';
import { isFields, parseJson } from '#shared/webmi/replies.ts';

const PREFIX = 'panelwright.release ';
/** After that long, a variable that holds the pressed value has it for another reason. */
const LIFETIME = 24 * 3_600_000;

/** In the browser's storage, which outlasts a reload, a closed tab and a crash. */
export const releaseMemory: ReleaseMemory = {
  load: () =>
    attempt(() =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(PREFIX))
        .flatMap((key) => {
          const owed = owedIn(parseJson(localStorage.getItem(key) ?? ''));
          if (!owed) localStorage.removeItem(key);
          return owed ?? [];
        }),
    ) ?? [],
  keep: (owed) =>
    attempt(() => localStorage.setItem(PREFIX + owed.address, JSON.stringify({ ...owed, time: Date.now() }))),
  forget: (address) => attempt(() => localStorage.removeItem(PREFIX + address)),
};

function owedIn(stored: unknown): OwedRelease | undefined {
  const { name, address, pressed, released, time } = isFields(stored) ? stored : ({} as Record<string, unknown>);
  const isWhole = typeof name === 'string' && typeof address === 'string' && isValue(pressed) && isValue(released);
  return isWhole && Date.now() - Number(time) < LIFETIME ? { name, address, pressed, released } : undefined;
}
