import { faceplateNamesOf } from '#shared/analysis/faceplates.ts';
import { reachablePages } from '#shared/analysis/navigation.ts';
import { OBJECT_DISPLAY_FOLDER } from '#shared/atvise/controls.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { containerOf } from '#shared/compile/container-scene.ts';
import { Expansion } from '#shared/compile/expand.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { textFilesIn } from '../../files/folder/text-files.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { loadImages } from './base/drawing.ts';
import { loseSettings } from './base/losses.ts';
import { Displays } from './displays.ts';
import { REPORT_FILE, reportOf } from './report.ts';
import { type Lock, locksOf, lostAmong } from './scripts/locks.ts';
import { DisplayWriter } from './write-display.ts';

/** The roots of the pages that only a lost lock protects. atvise can open a display without any link. */
function behindLostLocks(compiled: CompiledProject): Set<SceneNode> {
  const isLost = (node: SceneNode): boolean =>
    lostAmong(locksOf({ node, source: node.entry }, compiled, false)) !== undefined;
  const open = reachablePages(
    compiled,
    ({ cause, node, enclosing }) => cause !== 'press' || ![...enclosing, node].some(isLost),
  );
  return new Set([...reachablePages(compiled).keys()].filter((page) => !open.has(page)).map(({ root }) => root));
}

/** A display for each page, an object display for each group, and a report of what they lack. */
export async function exportAtvise({ compiled, place, progress }: ExportJob): Promise<Exported> {
  const images = await loadImages(compiled, place?.folder);
  const displays = new Displays(compiled, images, place && textFilesIn(place));
  const shut = behindLostLocks(compiled);
  for (const [index, { root, name, isWindow }] of compiled.pages.entries()) {
    const container = containerOf(compiled, root.rowId);
    const locks: Lock[] = shut.has(root) ? [{ kind: 'lost', reason: 'each way to its page has such a lock' }] : [];
    if (container) displays.add(container, root, { page: name, isInWindow: isWindow && index > 0, locks });
    await progress((0.5 * index) / compiled.pages.length);
  }
  const { init, scope } = compiled;
  if (init) {
    loseSettings(init.root, compiled, displays.loser(init.root, init.name));
    for (const node of init.root.children) displays.loser(node, init.name)('unseen', `#${node.typeName}`);
  }
  const { groups } = scope;
  const faceplates = faceplateNamesOf(compiled);
  // Outer groups first, since they bring the inner ones along.
  for (const group of groups.all.toSorted((a, b) => groups.extentOf(b).depth - groups.extentOf(a).depth)) {
    if (displays.all.some(({ container }) => container === group)) continue;
    const locks: Lock[] = faceplates.includes(group.name)
      ? [{ kind: 'lost', reason: 'what opens it is disabled' }]
      : [];
    // Without arguments, or a faceplate would have its first instance's title for all.
    displays.add(group, new Expansion(scope, group).run().root, { page: group.name, isInWindow: false, locks });
  }

  const files = new Map<string, Uint8Array>();
  const writer = new DisplayWriter(compiled, images, displays);
  for (const [index, display] of displays.all.entries()) {
    const folder = display.container.kind === 'page' ? '' : `${OBJECT_DISPLAY_FOLDER}/`;
    files.set(`${folder}${display.name}.svg`, Buffer.from(writer.write(display)));
    await progress(0.5 + (0.5 * index) / displays.all.length);
  }
  const keypad = writer.keypad();
  if (keypad) files.set(`${OBJECT_DISPLAY_FOLDER}/${keypad.name}.svg`, Buffer.from(keypad.text));
  const { text, notice } = reportOf(compiled, displays.all, displays.losses);
  files.set(REPORT_FILE, Buffer.from(text));
  return { files, notices: [notice] };
}
