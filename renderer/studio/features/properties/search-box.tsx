import { Search, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { useSearch } from './search.ts';

export function SearchBox(): ReactElement {
  const session = useSession();
  const query = useSearch((search) => search.query);
  const clear = (): void => useSearch.of(session).setState({ query: '' });
  return (
    <div className="field-line properties-search">
      <div className="field-box">
        <Search className="field-icon" size={13} aria-hidden />
        <input
          type="search"
          className="field-input"
          aria-label="Search properties"
          placeholder="Search properties"
          spellCheck={false}
          value={query}
          onChange={({ target }) => useSearch.of(session).setState({ query: target.value })}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') clear();
            if (key !== 'Enter') return;
            const found = '.properties-section-body :is(input, [role=switch])';
            currentTarget.closest('.properties-panel')?.querySelector<HTMLElement>(found)?.focus();
          }}
        />
        {query !== '' && <IconButton icon={X} label="End the search" tabIndex={-1} onClick={clear} />}
      </div>
    </div>
  );
}
