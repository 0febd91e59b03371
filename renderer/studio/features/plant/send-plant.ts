import { sameItems } from '#shared/base/same-items.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { historiesShownIn, plantInputsOf, plantOf } from '#shared/compile/plant-model.ts';
import type { Steps } from '#shared/project/steps.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { hasManyObjects } from '../../core/project/project-size.ts';
import { definePart, type Session } from '../../core/project/session.ts';
import { messageOf } from '../../ui/message-of.ts';
import { inSlices, nextTask } from '../../ui/slices.ts';
import { useLink } from './link-state.ts';

interface Sent {
  /** What the request was made from. Most edits leave it as it is. */
  inputs: readonly unknown[];
  request: string;
  /** The link that has refused a model, and so is ending. */
  refusedBy?: string;
}

const sentOf = definePart((): Sent => ({ inputs: [], request: '' }));

function* readingPages({ units }: CompiledProject): Steps<void> {
  for (const { root } of units.values()) {
    historiesShownIn(root);
    yield 0;
  }
}

/** While the preview runs on the project's PLCs, their server follows its edits. A link that cannot is ended. */
export async function sendPlant(session: Session, compiled: CompiledProject): Promise<void> {
  const linkNow = (): string | undefined => useLink.of(session).getState().plant?.id;
  const id = linkNow();
  if (id === undefined || id === sentOf(session).refusedBy) return;
  try {
    await send(session, id, compiled);
  } catch (error) {
    if (linkNow() === id) {
      sentOf(session).refusedBy = id;
      notify('error', `The link to the PLCs did not take the project's variables. ${messageOf(error)}`);
      // It would show the values of the old items as good, and could be armed to write there.
      await callHost('disconnectPlc', { id }).catch(() => undefined);
    }
  }
  // A link that has opened meanwhile may have been given an older version.
  if (linkNow() !== id) await sendPlant(session, compiled);
}

async function send(session: Session, id: string, compiled: CompiledProject): Promise<void> {
  const sent = sentOf(session);
  const { handle } = session.state.file;
  const pause = hasManyObjects(compiled) ? nextTask : (): void => undefined;
  await inSlices(readingPages(compiled));
  const inputs = [id, handle, ...plantInputsOf(compiled)];
  if (sameItems(inputs, sent.inputs)) return;
  await pause();
  const request = { id, model: plantOf(compiled), handle };
  await pause();
  const text = JSON.stringify(request);
  if (text !== sent.request) {
    await pause();
    const { moved } = await callHost('updatePlant', request);
    for (const address of moved)
      notify(
        'error',
        `${address} was set to 1 before its source changed, and may still be on there. Check it on the machine.`,
      );
  }
  Object.assign(sent, { inputs, request: text });
}
