import type { ReactElement, ReactNode } from 'react';
import type { SceneNode } from '#shared/compile/scene.ts';
import { propertyText, setProperty } from '#shared/edit/core/properties.ts';
import { passwordSettings } from '#shared/objects/kit/password-settings.ts';
import type { Property } from '#shared/objects/kit/property.ts';
import { parseFlag } from '#shared/text/options.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Segments } from '../../ui/segments.tsx';
import type { ControlProps, Suggestion } from '../fields/control.ts';
import { FlagField } from '../fields/flag-field.tsx';
import { NumberField } from '../fields/number-field.tsx';
import { isVariable, useVariables } from '../fields/suggestions.ts';
import { TextField } from '../fields/text-field.tsx';
import { switchMode } from './actions.ts';
import { SecretField } from './secret-field.tsx';
import { useSecurity } from './use-security.ts';

const MODES = [
  { value: 'levels', label: 'Ordered levels' },
  { value: 'bits', label: 'Bits' },
];

function Setting({ label, help, children }: { label: string; help: string; children: ReactNode }): ReactElement {
  return (
    <div className="security-setting">
      <span>{label}</span>
      <div className="field-line">{children}</div>
      <p className="security-help">{help}</p>
    </div>
  );
}

interface PasswordSettingsProps {
  readonly guard: SceneNode;
  /** It is offered first. */
  readonly loginPage: string | undefined;
}

/** The cells of the `#Password` that rules. */
export function PasswordSettings({ guard, loginPage }: PasswordSettingsProps): ReactElement {
  const session = useSession();
  const { bitwise, rules } = useSecurity();
  const compiled = useStudio((state) => state.compiled);
  const variables = useVariables();
  const { whenLocked, wrongPasswordPage, timeout, keepLevel, master } = passwordSettings;
  const control = (property: Property, write = (text: string): string | true => text): ControlProps => ({
    label: property.label,
    value: propertyText(guard.cells, property),
    onCommit: (text, mergeKey) =>
      transact(
        session,
        `Set ${property.label}`,
        (project) => setProperty(project, [guard.rowId], property, write(text)),
        mergeKey,
      ),
  });
  const pages = compiled.pages
    .toSorted((a, b) => Number(b.name === loginPage) - Number(a.name === loginPage))
    .map(({ name }): Suggestion => ({ value: `#Page=${name}`, label: `Open the page ${name}` }));
  const byUsers = guard.type.followLogins !== undefined;
  const opensPage = byUsers || typeof rules?.whenLocked === 'object';
  return (
    <>
      <Setting
        label="Mode"
        help={
          bitwise
            ? `${byUsers ? 'A user has bits' : 'Each password is a bit'}, and objects name theirs.`
            : 'A level opens all that a lower one does.'
        }
      >
        <Segments
          label="Mode"
          value={bitwise ? 'bits' : 'levels'}
          options={MODES}
          onChange={() => switchMode(session)}
        />
      </Setting>
      <Setting label="Locked objects" help="What an object does while the level is not enough.">
        <TextField
          {...control(whenLocked)}
          lists="only"
          suggestions={[{ value: '', label: 'Are disabled' }, { value: 'Off', label: 'Are hidden' }, ...pages]}
        />
      </Setting>
      <Setting
        label="Wrong password"
        help={opensPage ? 'What follows a wrong password.' : 'A page opens only if locked objects open one too.'}
      >
        <TextField
          {...control(wrongPasswordPage)}
          lists="only"
          suggestions={[{ value: '', label: 'No page' }, ...pages]}
        />
      </Setting>
      <Setting label="Keep level" help="A wrong password leaves the level as it is.">
        <FlagField {...control(keepLevel, (text) => parseFlag(text) || '')} />
      </Setting>
      <Setting label="Timeout" help="Minutes without a touch until the level is 0 again.">
        <NumberField
          {...control(timeout)}
          hint="Never"
          suggestions={variables}
          rule={{ min: 0, other: { name: 'a variable', accepts: (text) => isVariable(session, text) } }}
        />
      </Setting>
      {!byUsers && (
        <Setting label="Master password" help="It opens everything.">
          <SecretField {...control(master)} />
        </Setting>
      )}
    </>
  );
}
