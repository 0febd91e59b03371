import type { CompiledProject } from '#shared/compile/compile.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { definePart, type Session } from '../../core/project/session.ts';
import { messageOf } from '../../ui/message-of.ts';
import { useLink } from './link-state.ts';

const sentOf = definePart(() => ({ request: '' }));

/** While the preview runs on the project's PLCs, their server follows its edits. */
export async function sendPlant(session: Session, compiled: CompiledProject): Promise<void> {
  const { plant } = useLink.of(session).getState();
  if (!plant) return;
  const request = { id: plant.id, model: plantOf(compiled), handle: session.state.file.handle };
  const text = JSON.stringify(request);
  if (text === sentOf(session).request) return;
  try {
    const { moved } = await callHost('updatePlant', request);
    for (const address of moved)
      notify(
        'error',
        `${address} was set to 1 before its source changed, and may still be on there. Check it on the machine.`,
      );
    sentOf(session).request = text;
  } catch (error) {
    if (useLink.of(session).getState().plant?.id === plant.id)
      notify('error', `The link to the PLCs did not take the project's variables. ${messageOf(error)}`);
  }
}
