import RBush from 'rbush';
import type { Box, Size } from '../../paint/geometry.ts';
import type { ImageSource } from '../../paint/painter.ts';
import { areaOf, covers, type Edges, isEmpty, meets, sameEdges, wholePixels } from '../../paint/retained/edges.ts';
import { differences, type Figure } from '../../paint/retained/figure.ts';
import { FigureCanvas, type FigureContext } from '../../paint/retained/figure-canvas.ts';
import { type Place, Recorder } from '../../paint/retained/recorder.ts';
import type { NewBitmap } from '../../paint/retained/sprites.ts';
import type { TextGauge } from '../../paint/retained/text-gauge.ts';
import type { Shown } from './appearance.ts';
import { isPainted, paintAbove, paintMenu, reachOf, SCREEN_COLOR } from './paint-shown.ts';

export interface Surface<Image> {
  readonly context: FigureContext<NoInfer<Image>>;
  /** Of the canvas, in its own pixels. */
  readonly size: Size;
  /** Of the project's screen, which fills it. */
  readonly screen: Size;
  readonly images: ImageSource<Image>;
  readonly gauge: TextGauge;
  /** Without it, symbols and pipes are drawn anew each time. */
  readonly newBitmap?: NewBitmap<Image>;
}

/** What an object paints before, or after, the objects that it holds. */
interface Layer {
  readonly order: number;
  edges: Edges;
  figures: readonly Figure[];
  /** Its whole pixels and the layers that meet them, itself too, as of that layout. */
  near: { readonly reach: Edges; readonly layers: readonly Layer[]; readonly layout: number } | undefined;
}

interface Retained {
  readonly shown: Shown;
  readonly children: readonly Retained[];
  readonly below: Layer;
  /** The same as `below` for an object that holds none. */
  readonly above: Layer;
  /** Nothing while its container is not painted. */
  container: Place | undefined;
  /** The place inside it, for as long as its box and its container stay. */
  entered: { readonly box: Box; readonly container: Place; readonly inner: Place } | undefined;
}

class LayerIndex extends RBush<Layer> {
  override toBBox({ edges }: Layer): Edges {
    return edges;
  }
  override compareMinX(a: Layer, b: Layer): number {
    return a.edges.minX - b.edges.minX;
  }
  override compareMinY(a: Layer, b: Layer): number {
    return a.edges.minY - b.edges.minY;
  }
}

const NOWHERE: Edges = { minX: 0, minY: 0, maxX: 0, maxY: 0 };
const NOTHING: readonly Figure[] = [];
const MAX_NEAR_LAYERS = 32;

/**
 * Pages on a canvas, with a record of what each object painted. When an object changes, only the pixels of the figures
 * that differ are painted again. Make a new one when the pages, the canvas, an image or a font have changed.
 */
export class RetainedScreen<Image extends Size> {
  readonly #recorder: Recorder;
  readonly #canvas: FigureCanvas<Image>;
  readonly #entries = new Map<Shown, Retained>();
  readonly #layers: Layer[] = [];
  /** Made when it is first needed, which on a still page is never. */
  #index: LayerIndex | undefined;
  /** Rises whenever a layer moves. */
  #layout = 0;
  /** Each with the layer that has changed there. Nothing while all is painted for the first time. */
  #outdated: { readonly region: Edges; readonly layer: Layer | undefined }[] | undefined;

  /** Paints all of the pages, as they are at `time`. */
  constructor(
    { context, size, screen, images, gauge, newBitmap }: Surface<Image>,
    pages: readonly Shown[],
    time: number,
  ) {
    const scale = { x: size.width / screen.width, y: size.height / screen.height };
    const clip = { minX: 0, minY: 0, maxX: size.width, maxY: size.height };
    this.#recorder = new Recorder(scale, images, gauge);
    this.#canvas = new FigureCanvas(context, scale, images, newBitmap);
    for (const page of pages) {
      const entry = this.#add(page);
      entry.container = { x: 0, y: 0, clip };
      this.#record(entry, time);
    }
    this.#canvas.paint(clip, this.#layers, SCREEN_COLOR);
    this.#canvas.finish();
    this.#outdated = [];
  }

  /** Takes note of how an object looks now. One that is not on these pages is passed over. */
  update(shown: Shown, time: number): void {
    const entry = this.#entries.get(shown);
    if (entry) this.#record(entry, time);
  }

  /** Paints what the updates since the last call have changed. */
  paint(): void {
    const outdated = this.#outdated?.splice(0) ?? [];
    let [minX, minY, maxX, maxY, area] = [Infinity, Infinity, 0, 0, 0];
    for (const { region } of outdated) {
      minX = Math.min(minX, region.minX);
      minY = Math.min(minY, region.minY);
      maxX = Math.max(maxX, region.maxX);
      maxY = Math.max(maxY, region.maxY);
      area += areaOf(region);
    }
    const bounds = { minX, minY, maxX, maxY };
    const isPiledUp = area > areaOf(bounds);
    for (const { region, layer } of isPiledUp ? [{ region: bounds, layer: undefined }] : outdated)
      this.#canvas.paint(region, this.#layersFor(region, layer), SCREEN_COLOR);
    this.#canvas.finish();
  }

  #add(shown: Shown): Retained {
    const below = this.#addLayer();
    const children = shown.children.map((child) => this.#add(child));
    const entry = {
      shown,
      children,
      below,
      above: children.length > 0 ? this.#addLayer() : below,
      container: undefined,
      entered: undefined,
    };
    this.#entries.set(shown, entry);
    return entry;
  }

  #addLayer(): Layer {
    const layer = { order: this.#layers.length, edges: NOWHERE, figures: NOTHING, near: undefined };
    this.#layers.push(layer);
    return layer;
  }

  /** Follows `paintShown`. */
  #record(entry: Retained, time: number): void {
    const { shown, children, below, above, container } = entry;
    const recorder = this.#recorder;
    const { node, box, look } = shown;
    const outer = isPainted(shown, time) ? container : undefined;
    if (outer && (entry.entered?.box !== box || entry.entered.container !== outer))
      entry.entered = { box, container: outer, inner: recorder.enter(outer, box) };
    const inner = outer && entry.entered?.inner;
    const staysInside = !shown.menu && !look.outline;
    const edges = outer && (staysInside ? inner : recorder.enter(outer, reachOf(shown, box)))?.clip;
    const paintInside = (): void => {
      node.type.paint(recorder, box, look);
      if (above === below) paintAbove(recorder, shown, time);
    };
    if (staysInside) this.#draw(below, inner, edges, paintInside);
    else
      this.#draw(below, outer, edges, () => {
        recorder.within(box, paintInside, look.outline?.reach);
        if (above === below) paintMenu(recorder, shown);
      });
    if (above === below) return;
    for (const child of children) {
      if (samePlace(child.container, inner)) continue;
      child.container = inner;
      this.#record(child, time);
    }
    this.#draw(above, outer, edges, () => {
      recorder.within(box, () => paintAbove(recorder, shown, time));
      paintMenu(recorder, shown);
    });
  }

  #draw(layer: Layer, place: Place | undefined, edges: Edges | undefined, draw: () => void): void {
    const before = layer.figures;
    const isShown = place && edges && !isEmpty(edges);
    layer.figures = isShown ? this.#recorder.record(place, before, draw) : NOTHING;
    // What is hidden stays in the index, so that blinking moves nothing.
    if (isShown && !sameEdges(edges, layer.edges)) this.#move(layer, edges);
    // What has been scrolled away does not, or all of a list's rows would pile up at its edge.
    if (edges && isEmpty(edges) && layer.edges !== NOWHERE) this.#move(layer, NOWHERE);
    if (!this.#outdated) return;
    for (const region of differences(before, layer.figures)) this.#outdated.push({ region, layer });
  }

  #move(layer: Layer, edges: Edges): void {
    if (layer.edges !== NOWHERE) this.#index?.remove(layer);
    layer.edges = edges;
    if (edges !== NOWHERE) this.#index?.insert(layer);
    this.#layout++;
  }

  /** Those near the layer that has changed, which are known from the last time, if the region lies within it. */
  #layersFor(region: Edges, layer: Layer | undefined): readonly Layer[] {
    if (layer?.near?.layout === this.#layout && covers(layer.near.reach, region)) return layer.near.layers;
    const reach = layer && wholePixels(layer.edges);
    if (!layer || !reach || !covers(reach, region)) return this.#layersIn(region);
    const layers = this.#layersIn(reach);
    layer.near = layers.length <= MAX_NEAR_LAYERS ? { reach, layers, layout: this.#layout } : undefined;
    return layers;
  }

  #layersIn(region: Edges): Layer[] {
    this.#index ??= new LayerIndex().load(this.#layers.filter(({ edges }) => edges !== NOWHERE)) as LayerIndex;
    // The index also finds those that only touch the region.
    return this.#index
      .search(region)
      .filter(({ edges }) => meets(edges, region))
      .sort((a, b) => a.order - b.order);
  }
}

function samePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a && b ? a.x === b.x && a.y === b.y && sameEdges(a.clip, b.clip) : a === b;
}
