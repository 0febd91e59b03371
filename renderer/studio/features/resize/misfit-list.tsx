import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Misfit } from '#shared/edit/pages/resize/misfits.ts';

const MAX_LISTED = 100;
const HEADINGS: Readonly<Record<Misfit['kind'], string>> = {
  text: 'Texts that no longer fit',
  outside: 'Cut off',
  font: 'Hard to read',
  touch: 'Small for a finger',
  unscaled: 'Not scaled',
};

/** Without `misfits`, no other size has been chosen yet. */
export function MisfitList({ misfits }: { readonly misfits: readonly Misfit[] | undefined }): ReactElement {
  if (!misfits?.length)
    return (
      <p className="resize-report resize-calm" role="status">
        {misfits && <CircleCheck size={20} strokeWidth={1.75} aria-hidden />}
        {misfits ? 'Everything still fits.' : 'Choose another size to see what no longer fits.'}
      </p>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className="resize-report" tabIndex={0} aria-label="To check afterwards">
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const own = misfits.filter((misfit) => misfit.kind === kind);
        return (
          own.length > 0 && (
            <div key={kind}>
              <h3>
                {heading} <span>{own.length}</span>
              </h3>
              <ul>
                {own.slice(0, MAX_LISTED).map(({ place, detail }, index) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: objects without an ID have the same place
                  <li key={index}>
                    {place} <span>{detail}</span>
                  </li>
                ))}
                {own.length > MAX_LISTED && <li>and {own.length - MAX_LISTED} more</li>}
              </ul>
            </div>
          )
        );
      })}
    </section>
  );
}
