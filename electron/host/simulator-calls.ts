import { z } from 'zod';
import { patched } from '#shared/host/model-patch.ts';
import { LINK_FAULTS, type SimulatorApi, type SimulatorState } from '#shared/host/simulator-api.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { valueSchema } from '../files/value-schema.ts';
import type { Simulator } from '../simulator/simulator.ts';
import { modelSchema } from './core/model-schema.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { type Calls, nothing, type Requests } from './core/requests.ts';

const MAX_DELAY = 60_000;

const address = z.string().min(1);
const handle = z.string().optional();
const count = z.number().int().nonnegative();

export const SIMULATOR_REQUESTS: Requests<SimulatorApi> = {
  simulate: z.object({ model: modelSchema, reset: z.boolean().optional(), handle, id: z.string().optional() }),
  simulateChanges: z.object({
    model: modelSchema,
    kept: z.object({ first: count, last: count }),
    base: z.string(),
    id: z.string(),
    handle,
  }),
  force: z.object({ address, value: valueSchema, hold: z.boolean() }),
  release: z.object({ address }),
  scriptLog: z.object({ after: count }),
  setStatus: z.object({ address, status: z.number() }),
  simulatorState: nothing,
  setFaults: z
    .object({ link: z.enum(LINK_FAULTS), delay: z.number().min(0).max(MAX_DELAY), badStatus: z.boolean() })
    .partial(),
  clearFaults: nothing,
  restartServer: nothing,
  configureSimulator: z.object({ webSocket: z.boolean(), strictPasswords: z.boolean() }).partial(),
};

export function simulatorCalls(simulator: Simulator, projects: OpenProjects): Calls<SimulatorApi> {
  const state = (): SimulatorState => ({
    faults: simulator.faults.state,
    settings: simulator.settings,
    outbox: simulator.outbox.mails,
  });
  let last: { readonly id: string | undefined; readonly model: SimulationModel } | undefined;
  const load = ({ model, reset, handle, id }: Parameters<SimulatorApi['simulate']>[0]): void => {
    last = undefined;
    simulator.update(model, { reset, place: projects.folderIfAny(handle) });
    last = { id, model };
  };
  return {
    simulatorState: state,
    setFaults(faults) {
      simulator.faults.set(faults);
      return state();
    },
    clearFaults() {
      simulator.faults.clear();
      return state();
    },
    restartServer() {
      simulator.faults.restart();
      return state();
    },
    configureSimulator(settings) {
      simulator.configure(settings);
      return state();
    },
    simulate(request) {
      load(request);
      return {};
    },
    simulateChanges({ model, kept, base, ...rest }) {
      if (last?.id !== base) return { taken: false };
      load({ ...rest, model: { ...model, variables: patched(last.model.variables, kept, model.variables) } });
      return { taken: true };
    },
    force({ address, value, hold }) {
      simulator.force(address, value, hold);
      return { held: simulator.held() };
    },
    scriptLog: ({ after }) => simulator.scripts.messagesAfter(after),
    setStatus({ address, status }) {
      simulator.setStatus(address, status);
      return {};
    },
    release({ address }) {
      simulator.release(address);
      return { held: simulator.held() };
    },
  };
}
