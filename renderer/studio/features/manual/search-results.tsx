import type { ReactElement } from 'react';
import { counted } from '#shared/text/counted.ts';
import { allPages } from './contents.ts';
import { Link, Marked } from './parts.tsx';
import { search, wordsOf } from './search.ts';

const MOST_LISTED = 40;

export function SearchResults({ query }: { readonly query: string }): ReactElement {
  const words = wordsOf(query);
  const hits = search(allPages(), words);
  const cut = hits.length > MOST_LISTED ? `, of which the best ${MOST_LISTED} are listed` : '';
  return (
    <section className="manual-results">
      <h1 tabIndex={-1}>Search</h1>
      <p role="status">{hits.length > 0 ? `${counted(hits.length, 'result')}${cut}` : 'Nothing matches.'}</p>
      <ul aria-label="Results">
        {hits.slice(0, MOST_LISTED).map(({ page: { path, title }, section: { anchor, heading, depth }, excerpt }) => (
          <li key={`${path}#${anchor}`}>
            <Link to={{ path, anchor, marked: words }}>{depth > 1 ? `${title} › ${heading}` : title}</Link>
            {path.includes('/guide/') && <span className="key-cap">Guide</span>}
            <p>
              <Marked text={excerpt} words={words} />
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}
