import { X } from 'lucide-react';
import { Slider } from 'radix-ui';
import type { ReactElement } from 'react';
import { clamp, parseNumber } from '#shared/text/numbers.ts';
import { IconButton } from '../../../ui/button.tsx';
import { NumberField } from '../../fields/number-field.tsx';
import type { Strip } from './strip.ts';

interface TestValueProps {
  readonly strip: Strip;
  readonly value: number | undefined;
  onChange(value: number | undefined): void;
}

/** A typed value may lie beyond the scale. */
export function TestValue({ strip: { from, to, step, drawn = from }, value, onChange }: TestValueProps): ReactElement {
  return (
    <div className="field-line strip-test" data-on={value !== undefined}>
      <span className="properties-label">Test value</span>
      <Slider.Root
        className="strip-scrub"
        min={from}
        max={to}
        step={step}
        value={[clamp(value ?? drawn, from, to)]}
        onPointerDown={() => onChange(value ?? drawn)}
        onValueChange={([next]) => onChange(next)}
      >
        <Slider.Track className="strip-scrub-track" />
        <Slider.Thumb className="strip-scrub-thumb" aria-label="Scrub the test value" />
      </Slider.Root>
      <NumberField
        label="Test value"
        description="Shown on the canvas, and never saved."
        hint="None"
        value={String(value ?? '')}
        rule={{}}
        onCommit={async (text) => {
          onChange(parseNumber(text));
          return true;
        }}
      />
      <IconButton icon={X} label="End the test" disabled={value === undefined} onClick={() => onChange(undefined)} />
    </div>
  );
}
