import { systemClock } from '#shared/clock.ts';
import { compileProject } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { connectToOrigin } from './connection.ts';
import { element } from './dom.ts';
import { loadUsualFonts } from './fonts.ts';
import { ImageStore } from './image-store.ts';
import { Player } from './player.ts';

async function loadProject(): Promise<Project> {
  const response = await fetch('project.json');
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return response.json();
}

try {
  const data = connectToOrigin();
  const [project] = await Promise.all([loadProject(), loadUsualFonts()]);
  const runtime = new Runtime({ compiled: compileProject(project), data, clock: systemClock });
  runtime.scripts.onMessage.add((message) => {
    const text = describeMessage(message);
    console[message.level === 'fault' ? 'error' : message.level](text);
    if (message.level === 'fault') runtime.onRefusal.emit({ message: `A script has stopped. ${text}`, urgent: false });
  });
  runtime.pages.start();
  new Player(document.body, { runtime, data, images: new ImageStore('files/') });
} catch (error) {
  document.body.replaceChildren(
    element('div', 'player', `The project could not be loaded: ${(error as Error).message}.`),
  );
}
