import { afterEach, expect, test, vi } from 'vitest';
import { setCells } from '#shared/edit/core/objects.ts';
import { idOf, project } from '#shared/testing/projects.ts';
import { callHost } from '../../core/host/host.ts';
import { whenSettled } from '../../core/project/settling.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { useLink } from '../plant/link-state.ts';
import { useSimulation } from '../plant/simulation.ts';
import { OpenPlc } from './open-plc.ts';

vi.mock('../../core/host/host.ts', () => ({ callHost: vi.fn(async () => ({ token: 'armed' })) }));
vi.mock('../plant/host-client.ts', () => ({
  connectToPlc: () => ({ linkState: 'connected', onLinkChange: () => () => undefined }),
}));

const LARGE = `#Page=start
#Password=guard VarValue=/PLC/entry
#Page=motors
${'#Group=motor X=0 Y=0\n'.repeat(1100)}$Group=motor DX=40 DY=40
#Signal Text=M`;

afterEach(() => void vi.unstubAllGlobals());

test('an edit of a large project disarms before its pages are compiled, and its secrets are hidden as it settles', async () => {
  vi.stubGlobal('window', new EventTarget());
  vi.stubGlobal('location', { host: '127.0.0.1' });
  vi.stubGlobal('WebSocket', class {});
  showProject(project(LARGE), { name: 'large' });
  useSimulation.of(session).setState({ compiled: session.state.compiled });
  const plc = new OpenPlc(session, 'line', { name: 'Line', timeout: 1 }, () => undefined);
  const isArmed = () => useLink.of(session).getState().isArmed;
  await plc.arm(async () => true);
  expect(isArmed()).toBe(true);

  void transact(session, 'Edit', (before) =>
    setCells(before, new Map([[idOf(before, '#Password=guard'), { VarValue: '/PLC/typed' }]])),
  );
  expect([isArmed(), session.state.compiled.compilation.isDone]).toEqual([false, false]);
  await whenSettled(session);
  expect(callHost).toHaveBeenLastCalledWith('hidePlcValues', { id: 'line', addresses: ['/PLC/typed'] });

  // The preview still runs the version before.
  await plc.arm(async () => true);
  expect(isArmed()).toBe(false);
});
