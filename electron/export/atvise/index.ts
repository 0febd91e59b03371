import { OBJECT_DISPLAY_FOLDER } from '#shared/atvise/controls.ts';
import { containerOf } from '#shared/compile/container-scene.ts';
import { Expansion } from '#shared/compile/expand.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { Displays } from './displays.ts';
import { loadImages } from './drawing.ts';
import { lockWarning, REPORT_FILE, reportOf } from './report.ts';
import { DisplayWriter } from './write-display.ts';

/** A display for each page, an object display for each group, and a report of what they lack. */
export async function exportAtvise({ compiled, place, progress }: ExportJob): Promise<Exported> {
  const images = await loadImages(compiled, place?.folder);
  const displays = new Displays(compiled, images);
  for (const [index, { root }] of compiled.pages.entries()) {
    const container = containerOf(compiled, root.rowId);
    if (container) displays.add(container, root);
    await progress((0.5 * index) / compiled.pages.length);
  }
  const { groups } = compiled.scope;
  // Outer groups first, since they bring the inner ones along.
  for (const group of groups.all.toSorted((a, b) => groups.extentOf(b).depth - groups.extentOf(a).depth)) {
    if (displays.all.some(({ container }) => container === group)) continue;
    // Without arguments, or a faceplate would have its first instance's title for all.
    displays.add(group, new Expansion(compiled.scope, group).run().root);
  }

  const files = new Map<string, Uint8Array>();
  const writer = new DisplayWriter(compiled, images);
  for (const [index, display] of displays.all.entries()) {
    const folder = display.container.kind === 'page' ? '' : `${OBJECT_DISPLAY_FOLDER}/`;
    files.set(`${folder}${display.name}.svg`, Buffer.from(writer.write(display)));
    await progress(0.5 + (0.5 * index) / displays.all.length);
  }
  const { text, locks } = reportOf(compiled, displays.all);
  files.set(REPORT_FILE, Buffer.from(text));
  return { files, notices: [locks > 0 ? lockWarning(locks) : `${REPORT_FILE} lists what did not carry over.`] };
}
