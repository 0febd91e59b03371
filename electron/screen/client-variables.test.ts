import { expect, onTestFinished, test } from 'vitest';
import { sentenceOf } from '#shared/base/message.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { connectedFake } from '#shared/webmi/testing/fake-server.ts';

async function start() {
  const fake = await connectedFake();
  const runtime = new Runtime({
    compiled: compile('#Page=start\n\n#Page=service'),
    data: fake.client,
    clock: fake.clock,
  });
  onTestFinished(() => runtime.dispose());
  runtime.pages.start();
  return { runtime, tell: (variables) => fake.publish({ subscriptionid: [''], ...variables }) };
}

test("a login opens the user's default display, once", async () => {
  const { runtime, tell } = await start();
  const user = { username: 'op', defaultdisplay: 'AGENT.DISPLAYS.MAIN.Service' };
  await tell(user);
  expect(runtime.topPage.page.name).toBe('service');
  runtime.pages.open('start');
  await tell({ ...user, preferredlanguage: 'de' });
  expect(runtime.topPage.page.name).toBe('start');
});

test("the operator is told when the server's licence is exceeded", async () => {
  const { runtime, tell } = await start();
  const told = [];
  runtime.onRefusal.add(({ message }) => told.push(sentenceOf(message)));
  await tell({ CCDexceeded: true });
  expect(told).toEqual([expect.stringContaining('licence')]);
});
