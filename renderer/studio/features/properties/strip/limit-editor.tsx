import { type ReactElement, use } from 'react';
import { useSession } from '../../../core/project/session.ts';
import { transact } from '../../../core/project/transactions.ts';
import { Button } from '../../../ui/button.tsx';
import { GridContext } from '../../property-model/control-props.ts';
import { limitStrip } from './limit-strip.ts';
import { StripEditor } from './strip-editor.tsx';

/** The four limits of a bar or slider, above their fields. */
export function LimitEditor(): ReactElement | null {
  const session = useSession();
  const strip = limitStrip(use(GridContext));
  if (!strip) return null;
  return (
    <>
      <div className="strip-switches">
        {strip.switches.map(({ name, isOn, toggle }) => (
          <Button
            key={name}
            aria-label={`Use ${name}`}
            aria-pressed={isOn}
            disabled={!toggle}
            onClick={() => toggle && transact(session, toggle.label, toggle.make)}
          >
            {name}
          </Button>
        ))}
      </div>
      <StripEditor strip={strip} />
    </>
  );
}
