// biome-ignore-all lint/a11y: these are the cells of a virtual tree, which holds the focus for them

import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import { stateNamesOf } from '#shared/edit/state-names.ts';
import { counted } from '#shared/text/counted.ts';
import { addressKey } from '#shared/values/address.ts';
import { integerOf } from '#shared/values/value.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { useIsOnPlc } from '../plant/link-state.ts';
import { displayText, useIsSecret, useLiveValue } from '../plant/live-values.ts';
import { useSimulation } from '../plant/simulation.ts';
import { showUsages } from '../usages/actions.ts';
import { usesOf } from './actions.ts';
import { declarationOf, isFedAlike } from './declarations.ts';
import { type TreeRow, variableSoFar } from './editor-state.ts';

export const HEADINGS = ['Name', 'Value', 'Unit', 'Type', 'Min', 'Max', 'Source', 'Uses'] as const;
const INDENT = 14;

interface VariableCellsProps {
  readonly row: TreeRow;
  /** The version whose uses have been read. */
  readonly counting: CompiledProject | undefined;
  onToggle(): void;
}

export function VariableCells({ row, counting, onToggle }: VariableCellsProps): ReactElement {
  const { node, depth, isOpen } = row;
  const { variable } = node;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <>
      <span
        role="gridcell"
        data-column="Name"
        style={{ paddingLeft: depth * INDENT }}
        title={[node.path, variable?.description].filter(Boolean).join('\n')}
      >
        <button
          type="button"
          className="variable-chevron"
          aria-label={isOpen ? 'Close' : 'Open'}
          tabIndex={-1}
          disabled={!node.isBranch}
          onMouseDown={(event) => event.preventDefault()}
          onDoubleClick={(event) => event.stopPropagation()}
          onClick={(event) => {
            event.stopPropagation();
            onToggle();
          }}
        >
          <Chevron size={12} aria-hidden />
        </button>
        <span className="truncated">{node.label}</span>
        {!variable && <span className="variable-total">{node.variables.length.toLocaleString('en')}</span>}
      </span>
      {variable && <Details variable={variable} counting={counting} />}
    </>
  );
}

function Details({
  variable,
  counting,
}: { variable: ProjectVariable } & Pick<VariableCellsProps, 'counting'>): ReactElement {
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const settled = useStudio((studio) => studio.settled);
  const now = variableSoFar({ compiled, settled }, addressKey(variable.name));
  const { name, unit, type, expression } = now ?? variable;
  const live = useLiveValue(
    useSimulation(({ runtime }) => runtime?.store),
    variable,
  );
  // Until the preview has taken an edit, a value may come from another place than the row shows. A PLC's also depends on
  // the other sheets, such as its connection.
  const running = useSimulation((simulation) => simulation.compiled);
  const isPlcBehind = useIsOnPlc() && running?.scope.definitions.sources !== compiled.scope.definitions.sources;
  const value = running && !isPlcBehind && isFedAlike(running, compiled, name) ? live : undefined;
  const isSecret = useIsSecret(name);
  const uses = useMemo(() => counting && usesOf(counting, name), [counting, name]);
  const declared = declarationOf(now ? compiled : settled, name);
  const cell = declared?.cell ?? ((): string => '');
  const source = cell('Expression') || expression?.text || [cell('Connection'), cell('Item')].join(' ').trim();
  const number = value === undefined ? undefined : integerOf(value);
  const state = number === undefined ? undefined : stateNamesOf(compiled.project, variable)?.texts.get(number);
  const shown = isSecret ? '••••' : state ? `${state} (${number})` : displayText(value);
  const [problem] = declared?.problems ?? [];
  const text = (column: (typeof HEADINGS)[number], content: string | undefined): ReactElement => (
    <span role="gridcell" data-column={column} className="truncated" title={content}>
      {content}
    </span>
  );
  return (
    <>
      <span
        role="gridcell"
        data-column="Value"
        className="truncated"
        title={shown}
        data-bad={value === undefined || undefined}
      >
        {shown}
      </span>
      {text('Unit', unit)}
      {text('Type', type?.name)}
      {text('Min', cell('Min'))}
      {text('Max', cell('Max'))}
      <span role="gridcell" data-column="Source" title={problem?.message ?? source}>
        {problem && <SeverityIcon severity={problem.severity} />}
        <span className="truncated">{source || (declared ? '' : 'Not declared')}</span>
      </span>
      <span role="gridcell" data-column="Uses" className="trailing">
        {uses ? (
          <button
            type="button"
            tabIndex={-1}
            aria-label={`${counted(uses, 'use')} of ${name}`}
            onClick={() => showUsages(session, { kind: 'variable', name })}
          >
            {uses}
          </button>
        ) : (
          uses
        )}
      </span>
    </>
  );
}
