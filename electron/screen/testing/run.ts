import { onTestFinished } from 'vitest';
import { sentenceOf } from '#shared/base/message.ts';
import { compile } from '#shared/testing/projects.ts';
import { LocalScreen } from '../local-screen.ts';

/** Runs lines of the text form against a simulator, with the steps that tests take. */
export async function run(source, given = {}) {
  const screen = await LocalScreen.open(compile(source));
  onTestFinished(() => screen.close());
  const { runtime, link } = screen;
  const refusals = [];
  runtime.onRefusal.add((refusal) => refusals.push({ ...refusal, message: sentenceOf(refusal.message) }));
  const set = async (values) => {
    for (const [name, value] of Object.entries(values)) {
      const reason = screen.set(name, value);
      if (reason) throw new Error(reason);
    }
    await link.settle();
  };
  const state = (address) => screen.states().find(({ object }) => object === address);
  const centre = (address) => {
    const [x, y, width, height] = state(address).box;
    const { box } = runtime.topPage.root;
    return { x: box.x + x + width / 2, y: box.y + y + height / 2 };
  };
  await set(given);
  runtime.pages.start();
  await link.settle();
  return {
    runtime,
    link,
    refusals,
    set,
    state,
    centre,
    get: (name) => screen.get(name),
    pages: () => runtime.pages.shown.map(({ page }) => page.name),
    async press(address) {
      runtime.pointers.down(1, centre(address));
      await link.settle();
    },
    async click(target) {
      const point = typeof target === 'string' ? centre(target) : target;
      // A finger meets what has been painted.
      runtime.damage.refresh();
      runtime.pointers.down(1, point);
      runtime.pointers.up(1, point);
      await link.settle();
    },
    async disconnect() {
      await Promise.all([link.data.close(), link.settle()]);
      await link.settle();
    },
    async reconnect() {
      link.data.connect();
      await link.settle();
    },
  };
}
