import { Check, ChevronDown, Eye, X } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ReactElement, useCallback } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { levelName, levelOfUser } from '#shared/security/security.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { useFromSettled } from '../../core/project/use-from-settled.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { openSecurityPage } from './documents.ts';
import { readPagesOutOfReach } from './readings.ts';
import { useSettledSecurity } from './use-security.ts';
import { useViewAs, viewAs, viewerOf, type Who } from './view-as.ts';
import './view-as-bar.css';

/** Names are trimmed, so no choice has this value. */
const NO_CHOICE = ' ';

interface ChoicesProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly choices: readonly { readonly value: string; readonly label: string; readonly detail?: string }[];
  onChoose(value: string): void;
}

function Choices({ label, value, choices, onChoose }: ChoicesProps): ReactElement {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value ?? NO_CHOICE} onValueChange={onChoose}>
      <DropdownMenu.Label className="view-as-heading">{label}</DropdownMenu.Label>
      {choices.map((choice) => (
        <DropdownMenu.RadioItem key={choice.value} value={choice.value} className="menu-item">
          <span className="menu-icon">{choice.value === value && <Check size={14} aria-hidden />}</span>
          <span className="menu-label truncated">{choice.label}</span>
          <span className="menu-key">{choice.detail}</span>
        </DropdownMenu.RadioItem>
      ))}
      <DropdownMenu.Separator className="menu-separator" />
    </DropdownMenu.RadioGroup>
  );
}

function OutOfReach({ who }: { readonly who: Who }): ReactElement | null {
  const containerId = useStudio((state) => state.containerId);
  const read = useCallback((settled: CompiledProject) => readPagesOutOfReach(settled, viewerOf(who, settled)), [who]);
  const { value: pages, isBehind } = useFromSettled(read);
  return pages?.has(containerId ?? '') ? (
    <span className="view-as-note trailing" aria-busy={isBehind}>
      Page out of reach
    </span>
  ) : null;
}

export function ViewAsBar(): ReactElement {
  const session = useSession();
  const security = useSettledSecurity();
  const users = useStudio(({ compiled }) => compiled.scope.definitions.users);
  const { who, isChoosing } = useViewAs();
  const { level = 0, user } = who ?? {};
  const names = [...(user === undefined || level > 0 ? [levelName(security, level)] : []), ...(user ? [user] : [])];
  const levelWith = (chosen: string): number =>
    security.authent ? levelOfUser(security, users.find(({ name }) => name === chosen)?.rights ?? []) : level;
  return (
    <div className="view-as" data-on={who !== undefined}>
      {who && <OutOfReach who={who} />}
      <DropdownMenu.Root
        modal={false}
        open={isChoosing}
        onOpenChange={(open) => useViewAs.of(session).setState({ isChoosing: open })}
      >
        <DropdownMenu.Trigger asChild>
          <Button variant="ghost" className="view-as-button">
            <Eye size={14} strokeWidth={1.75} aria-hidden />
            <span className="truncated">{who ? `Viewing as ${names.join(' · ')}` : 'View as'}</span>
            <ChevronDown size={12} aria-hidden />
          </Button>
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8} loop>
            <Choices
              label="Password level"
              value={who && String(level)}
              choices={security.levels.map((one) => ({
                value: String(one),
                label: levelName(security, one),
                detail: String(one),
              }))}
              onChoose={(chosen) => viewAs(session, { level: Number(chosen), user })}
            />
            {users.length > 0 && (
              <Choices
                label="User"
                value={who && (user ?? '')}
                choices={[
                  { value: '', label: 'Nobody' },
                  ...users.map(({ name, rights }) => ({ value: name, label: name, detail: rights.join(', ') })),
                ]}
                onChoose={(chosen) => viewAs(session, { level: levelWith(chosen), user: chosen || undefined })}
              />
            )}
            <DropdownMenu.Item className="menu-item" onSelect={() => openSecurityPage(session)}>
              <span className="menu-icon" />
              Levels and users…
            </DropdownMenu.Item>
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      {who && <IconButton icon={X} label="Stop viewing as" onClick={() => viewAs(session, undefined)} />}
    </div>
  );
}
