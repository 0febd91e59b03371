import { type CompiledProject, compileProject } from '../compile/compile.ts';
import type { SceneNode } from '../compile/scene.ts';
import { containerOfRow } from '../compile/structure.ts';
import { structureIn } from '../edit/core/edit.ts';
import { setObjectId } from '../edit/core/properties.ts';
import { subjectOf } from '../objects/kit/property-values.ts';
import { isImageName } from '../paint/painter.ts';
import type { Project } from '../project/document.ts';
import { freeName } from '../project/edits.ts';
import { followingEdits } from './follow.ts';
import { objectFor, readingOf } from './side-files.ts';

const LONGEST = 24;
const HEAD = 'tests:\n';

/** From its caption, else from the end of its variable. */
function idFor({ cells, props, typeName, entry, type }: SceneNode): string {
  const isCaption = type.role?.(props) !== 'textbox' && !entry.origins?.Text && !isImageName(cells.Text);
  const caption =
    isCaption && Object.values(type.properties).some(({ column, isSpoken }) => column === 'Text' && isSpoken)
      ? cells.Text
      : '';
  const wordsOf = (text = ''): string[] => text.replace(/T\{/g, '').match(/\p{L}[\p{L}\p{N}]*|\p{N}+/gu) ?? [];
  const sources = [caption.split(',')[0], subjectOf(props)?.name.split(/[/.]/).at(-1), `${typeName}1`];
  const words = sources.map(wordsOf).find(([first = '']) => /^\p{L}/u.test(first)) ?? [];
  const id = words.map(
    (word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1),
  );
  return id.join('').slice(0, LONGEST);
}

/** Gives the objects of a recorded test IDs, since an address like `Button[3]` changes with the drawing order. */
export function withIds(compiled: CompiledProject, item: string): { project: Project; item: string; count: number } {
  const file = { name: 'recorded.test.yaml', text: HEAD + item };
  const nodes = readingOf(compiled, file).mentions.flatMap(
    (mention) => (mention.kind === 'object' && objectFor(compiled, mention)?.node) || [],
  );
  let [project, count] = [compiled.project, 0];
  for (const node of nodes) {
    const { members = [] } = containerOfRow(structureIn(project), node.rowId) ?? {};
    if (members.find(({ row }) => row.id === node.rowId)?.name !== '') continue;
    project = setObjectId(
      project,
      node.rowId,
      freeName(
        idFor(node),
        members.map(({ name, type }) => name || type),
      ),
    ).project;
    count++;
  }
  const [edit] = followingEdits(compiled, compileProject(project, compiled), undefined, [file]);
  return { project, item: edit?.to.slice(HEAD.length) ?? item, count };
}
