import { RadioGroup } from 'radix-ui';
import type { ReactElement } from 'react';
import type { Size } from '#shared/paint/geometry.ts';
import { describeSize, usualPanels } from '../welcome/panel-size.ts';

interface Props {
  readonly size: Size | undefined;
  readonly isPortrait: boolean;
  onChange(size: Size): void;
}

export function PanelCards({ size, isPortrait, onChange }: Props): ReactElement {
  const panels = usualPanels(isPortrait);
  const choose = (name: string): void => {
    const panel = panels.find((one) => describeSize(one) === name);
    if (panel) onChange(panel);
  };
  return (
    <RadioGroup.Root
      className="resize-panels"
      aria-label="Panel"
      value={size ? describeSize(size) : ''}
      onValueChange={choose}
    >
      {panels.map((panel) => {
        // Larger with the diagonal, but not in proportion, or the smallest would be a dot.
        const scale = (18 + panel.inches) / Math.hypot(panel.width, panel.height);
        return (
          <RadioGroup.Item key={panel.inches} className="resize-panel" value={describeSize(panel)}>
            <i style={{ width: panel.width * scale, height: panel.height * scale }} />
            <strong>{panel.inches}″</strong> <span>{describeSize(panel)}</span>
          </RadioGroup.Item>
        );
      })}
    </RadioGroup.Root>
  );
}
