import { Grid3x3, Search, ShieldCheck } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { type AccessMatrix, VERDICT_LABELS, type Verdict } from '#shared/analysis/security/matrix.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { useSession } from '../../core/project/session.ts';
import { useFromSettled } from '../../core/project/use-from-settled.ts';
import { IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { Segments } from '../../ui/segments.tsx';
import { openSecurityPage } from './documents.ts';
import { MatrixGrid } from './matrix-grid.tsx';
import { captionOf, VERDICT_ICONS } from './matrix-row.tsx';
import { readMatrix } from './readings.ts';
import './matrix.css';

const SCOPES = [
  { value: 'all', label: 'All' },
  { value: 'protected', label: 'Protected' },
  { value: 'open', label: 'Open to all' },
];

const ANYONE = { level: 0, rights: [] };

export function MatrixView(): ReactElement {
  const { value: matrix, isBehind } = useFromSettled(readMatrix);
  return (
    <div className="matrix" aria-busy={isBehind}>
      {matrix ? <Matrix matrix={matrix} /> : <EmptyState icon={Grid3x3} title="Reading the pages…" />}
    </div>
  );
}

function Matrix({ matrix }: { readonly matrix: AccessMatrix }): ReactElement {
  const session = useSession();
  const [filter, setFilter] = useState('');
  const [scope, setScope] = useState('all');
  const rows = useMemo(() => {
    const words = nameKey(filter).split(/\s+/);
    return matrix.rows.filter((row) => {
      const { address, typeName, props } = row.node;
      const text = nameKey(
        [row.page.name, address, typeName, captionOf(row), props.value?.name, props.right].join(' '),
      );
      if (!words.every((word) => text.includes(word))) return false;
      return scope === 'all' || (matrix.accessOf(row, ANYONE).verdict === 'open') === (scope === 'open');
    });
  }, [matrix, filter, scope]);

  return (
    <>
      <div className="matrix-tools">
        <div className="field-box">
          <Search className="field-icon" size={13} aria-hidden />
          <input
            className="field-input"
            aria-label="Filter objects"
            placeholder="Page, object, text or variable"
            spellCheck={false}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        </div>
        <Segments label="Objects to list" value={scope} options={SCOPES} onChange={setScope} />
        <span className="matrix-count">
          {rows.length} of {matrix.rows.length}
        </span>
        <IconButton icon={ShieldCheck} label="Passwords and users" onClick={() => openSecurityPage(session)} />
      </div>
      {rows.length > 0 ? (
        <MatrixGrid matrix={matrix} rows={rows} />
      ) : matrix.rows.length > 0 ? (
        <EmptyState icon={Search} title="No object matches" />
      ) : (
        <EmptyState
          icon={Grid3x3}
          title="Nothing to operate yet"
          hint="Buttons, switches and inputs are listed here."
        />
      )}
      <ul className="matrix-legend" aria-label="Legend">
        {Object.entries(VERDICT_ICONS).map(([verdict, Icon]) => (
          <li key={verdict}>
            <Icon size={12} data-verdict={verdict} aria-hidden />
            {VERDICT_LABELS[verdict as Verdict]}
          </li>
        ))}
      </ul>
    </>
  );
}
