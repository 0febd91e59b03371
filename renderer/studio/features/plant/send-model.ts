import { takingTurns } from '#shared/base/turns.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { patchOf } from '#shared/host/model-patch.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { whenIdle } from '../../ui/idle.ts';
import { messageOf } from '../../ui/message-of.ts';
import { afterPaint } from '../../ui/slices.ts';

/** With more, the edit is shown before the model is worked out. */
const FEW_VARIABLES = 2000;
const LATEST_START_MS = 800;

interface Sent {
  readonly id: string;
  readonly found: CompiledProject['found'];
  readonly model: SimulationModel;
  readonly handle: string | undefined;
}

const sendingOf = definePart((): { latest?: Sent | undefined } => ({}));

/** The model of a project that has closed must not arrive after that of the next. */
const takeTurn = takingTurns();

/** While the window of a project that has just opened is built, the host would take a core from it. */
const untilIdle = (): Promise<void> => new Promise((resolve) => whenIdle(() => resolve(), LATEST_START_MS));

/** Gives the simulator the project's variables: nothing if it has them, else only those that differ. */
export function sendModel(session: Session, compiled: CompiledProject, reset: boolean): Promise<void> {
  return takeTurn(() => send(session, compiled, reset));
}

async function send(session: Session, compiled: CompiledProject, reset: boolean): Promise<void> {
  const { handle } = session.state.file;
  const { found } = compiled;
  const { latest } = sendingOf(session);
  const before = !reset && latest?.handle === handle ? latest : undefined;
  if (before?.found === found && before.model.levelsAreBits === compiled.simulation.levelsAreBits) return;
  if (found.variables.size > FEW_VARIABLES) await (latest ? afterPaint() : untilIdle());
  if (session.isDisposed) return;
  const model = compiled.simulation;
  try {
    const id = (before && (await sendChanges(before, model))) ?? (await sendWhole(model, reset, handle));
    sendingOf(session).latest = { id, found, model, handle };
  } catch (error) {
    sendingOf(session).latest = undefined;
    if (!session.isDisposed) notify('error', `The simulator did not take the project's variables. ${messageOf(error)}`);
  }
}

async function sendWhole(model: SimulationModel, reset: boolean, handle: string | undefined): Promise<string> {
  const id = crypto.randomUUID();
  await callHost('simulate', { model, reset, handle, id });
  return id;
}

/** Resolves to nothing if another window has given the simulator its own model since. */
async function sendChanges(before: Sent, model: SimulationModel): Promise<string | undefined> {
  const { kept, between } = patchOf(before.model.variables, model.variables);
  const restOf = (whole: SimulationModel): string => JSON.stringify({ ...whole, variables: whole.variables.length });
  if (between.length === 0 && restOf(model) === restOf(before.model)) return before.id;
  const id = crypto.randomUUID();
  const request = { model: { ...model, variables: between }, kept, base: before.id, id, handle: before.handle };
  return (await callHost('simulateChanges', request)).taken ? id : undefined;
}
