import type { BegunProject } from '#shared/compile/begun-project.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { RowId } from '#shared/project/document.ts';
import { LiveValues, type Shown } from '#shared/runtime/stage/appearance.ts';
import { isList, numberOf } from '#shared/values/value.ts';
import type { Lens } from '../../../core/project/studio-state.ts';

/** The values that the canvas draws an object with, and a test value in place of its own. */
export class TestValues extends LiveValues {
  override readonly editing = true;

  constructor(node: SceneNode, compiled: BegunProject, tested?: number) {
    const facts = factsSoFar(compiled);
    super(node, { compiled: facts, language: '', read: ({ key }) => facts.variables.get(key)?.initial });
    this.value ??= node.type.sample?.(node.props, this);
    // The rest of an array holds the ranges.
    if (tested !== undefined) this.value = isList(this.value) ? [tested, ...this.value.slice(1)] : tested;
  }

  get reading(): number | undefined {
    return numberOf(isList(this.value) ? this.value[0] : this.value);
  }

  get isWhole(): boolean {
    return this.dataType?.kind === 'integer';
  }

  override limits(): readonly [number, number] {
    const [low = 0, high = low + 100] = super.limits();
    return [low, high];
  }
}

/** Draws these rows with the test value, and as the `drafts` that a drag would make of them. */
export function testLens(ids: readonly RowId[], tested: number | undefined, drafts: readonly SceneNode[]): Lens {
  return (root, { compiled }) => {
    const visit = (shown: Shown): Shown => {
      const { rowId, address } = shown.node;
      if (shown.children.length > 0) return { ...shown, children: shown.children.map(visit) };
      if (!ids.includes(rowId)) return shown;
      const node = drafts.find((draft) => draft.rowId === rowId && draft.address === address) ?? shown.node;
      return { ...shown, look: node.type.show(node.props, new TestValues(node, compiled, tested)) };
    };
    return visit(root);
  };
}
