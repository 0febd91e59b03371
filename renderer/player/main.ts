import { systemClock } from '#shared/base/clock.ts';
import * as refusals from '#shared/base/refusals.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { loadTypes } from '#shared/objects/registry.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { connectTo } from './connection.ts';
import { watchInput } from './idle.ts';
import { loadPhrasebooks, rememberLanguage } from './languages.ts';
import { checkDocument, fetchDocument, readDocument } from './load-document.ts';
import { Player } from './player.ts';
import { releaseMemory } from './release-memory.ts';
import { storage } from './storage.ts';
import { element } from './surface/dom.ts';
import { loadUsualFonts } from './surface/fonts.ts';
import { ImageStore } from './surface/image-store.ts';

try {
  const [loaded, whenIdle] = [fetchDocument(), watchInput()];
  const data = connectTo('', {
    admit: async (): Promise<string | undefined> =>
      data.linkState === 'lost' ? checkDocument(loaded, whenIdle) : undefined,
  });
  const [{ project, hashPassword }] = await Promise.all([loaded.then(readDocument), loadUsualFonts()]);
  await loadTypes(project);
  const compiled = compileProject(project, undefined, project);
  await loadPhrasebooks(compiled);
  const runtime = new Runtime({ compiled, data, clock: systemClock, hashPassword, storage, releaseMemory });
  runtime.scripts.onMessage.add((message) => {
    const text = describeMessage(message);
    console[message.level === 'fault' ? 'error' : message.level](text);
    if (message.level === 'fault')
      runtime.onRefusal.emit({ message: refusals.scriptStopped({ reason: text }), urgent: false });
  });
  rememberLanguage(runtime);
  runtime.pages.start();
  new Player(document.body, { runtime, data, images: new ImageStore('files/', project.files) });
} catch (error) {
  document.body.replaceChildren(
    element('div', 'player', `The project could not be loaded: ${(error as Error).message}.`),
  );
}
