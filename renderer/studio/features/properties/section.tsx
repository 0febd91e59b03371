import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';
import type { Problem } from '#shared/compile/problems.ts';
import { counted } from '#shared/text/counted.ts';
import type { SectionName } from '../property-model/field.ts';
import { useSearch } from './search.ts';

const useClosed = create<Partial<Record<SectionName, boolean>>>(() => ({ Advanced: true }));

interface SectionProps {
  readonly name: SectionName;
  /** Counted in the heading while the section is closed. */
  readonly problems?: readonly Problem[];
  readonly children: ReactNode;
}

export function Section({ name, problems = [], children }: SectionProps): ReactElement {
  const isSearching = useSearch(({ query }) => query.trim() !== '');
  const isClosed = useClosed((closed) => closed[name] ?? false) && !isSearching;
  return (
    <section className="properties-section">
      <h3>
        <button
          type="button"
          aria-expanded={!isClosed}
          disabled={isSearching}
          onClick={() => useClosed.setState({ [name]: !isClosed })}
        >
          {name}
          {isClosed && problems.length > 0 && (
            <span className="properties-count" data-error={problems.some(({ severity }) => severity === 'error')}>
              {counted(problems.length, 'problem')}
            </span>
          )}
          <ChevronRight className="properties-chevron" size={13} aria-hidden />
        </button>
      </h3>
      {!isClosed && <div className="properties-section-body">{children}</div>}
    </section>
  );
}
