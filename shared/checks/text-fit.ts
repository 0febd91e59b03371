import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Definitions } from '../compile/definitions.ts';
import type { SceneNode } from '../compile/scene.ts';
import { constantOf } from '../objects/kit/check-ends.ts';
import type { Look, ObjectType } from '../objects/kit/object-type.ts';
import type { Localized } from '../objects/kit/property.ts';
import { sideSheetOf } from '../objects/kit/property.ts';
import type { Size } from '../paint/geometry.ts';
import { LiveValues, UNTOUCHED } from '../runtime/stage/appearance.ts';
import { shortened } from '../text/excerpt.ts';
import { fromInteger, type Value } from '../values/value.ts';
import { OverflowPainter } from './overflow-painter.ts';
import type { Visit } from './visit.ts';

const QUOTED_LENGTH = 60;

/** An object's values while it shows one of its texts, in a box of any size. */
class Trial extends LiveValues {
  onlyText: string | undefined;
  readonly #size: Size;

  constructor(node: SceneNode, compiled: CompiledProject, language: string, size: Size) {
    super(node, { compiled, language, read: () => undefined }, UNTOUCHED);
    this.#size = size;
  }

  override get size(): Size {
    return this.#size;
  }

  override texts(texts: Localized<readonly string[]>): string[] {
    const all = super.texts(texts);
    return all.map((text) => this.onlyText ?? text);
  }
}

interface Misfit {
  readonly text: string;
  readonly tooWide: boolean;
  readonly shrinks: boolean;
}

const textProperties = new Map<ObjectType, { key: string; kind: string | undefined }>();

function textPropertyOf(type: ObjectType): { key: string; kind: string | undefined } {
  const known = textProperties.get(type);
  if (known) return known;
  const [key = '', property] = Object.entries(type.properties).find(([, { column }]) => column === 'Text') ?? [];
  const isRead = property && (property.isSpoken || sideSheetOf(property)?.showsByValue);
  textProperties.set(type, { key, kind: isRead ? property?.editor.kind : undefined });
  return textPropertyOf(type);
}

/** Each text that the Text cell can make the object show, with its look. */
function forEachLook(node: SceneNode, live: Trial, take: (text: string, look: Look) => void): void {
  const { type, props } = node;
  const { key, kind } = textPropertyOf(type);
  const read = (props as Readonly<Record<string, unknown>>)[key];
  if (!read) return;
  const lookAt = (value: Value): Look => {
    live.value = value;
    return type.show(props, live);
  };
  if (kind === 'stateTexts') {
    for (const text of live.texts(read as Localized<readonly string[]>)) {
      live.onlyText = text;
      take(text, lookAt(0));
    }
  } else if (kind === 'format' || kind === 'sheet') {
    const values =
      read instanceof Map
        ? Array.from(read.keys(), fromInteger)
        : live.dataType?.kind === 'text'
          ? ['']
          : new Set([constantOf(props.limit1) ?? 0, constantOf(props.limit2) ?? 0]);
    for (const look of Array.from(values, lookAt)) take(look.text ?? '', look);
  } else if (kind === 'text' && typeof read === 'object' && type.role?.(props) !== 'document') {
    // A document wraps and scrolls.
    take(live.text(read as Localized<string>), lookAt(0));
  }
}

/** The object is painted as the player paints it, so this holds for every type and alignment. */
function misfitsOf(node: SceneNode, compiled: CompiledProject, language: string, size: Size): Misfit[] {
  const misfits: Misfit[] = [];
  forEachLook(node, new Trial(node, compiled, language, size), (text, look) => {
    const painter = new OverflowPainter(size, text.includes('\n') ? text.split('\n') : [text]);
    // A value would shrink to fit, which is not how the engineer meant it to look.
    const shrinks = 'holds' in look;
    const unshrunk = shrinks ? { ...look, holds: undefined } : look;
    node.type.paint(painter, size, unshrunk);
    if (painter.tooWide || painter.tooHigh)
      misfits.push({ text, tooWide: painter.tooWide, shrinks: painter.tooWide && shrinks });
  });
  return misfits;
}

/** With its Text, this decides what an object writes where. */
function settingOf({ node: { typeName, props, box, cells }, enclosing }: Visit): unknown[] {
  const stretch = enclosing.some(({ props }) => props.stretches) && enclosing.at(-1)?.box.width;
  const { Font, Format, Option, Limit1, Limit2, VarType } = cells;
  return [typeName, stretch, !props.value, box.width, box.height, Font, Format, Option, Limit1, Limit2, VarType];
}

interface Fitting {
  readonly setting: readonly unknown[];
  readonly texts: Set<string>;
}

interface Known {
  readonly bySetting: Map<string, Fitting>;
  /** Neighbours are mostly alike, and comparing with them is quicker than making a key. */
  recent: readonly Fitting[];
}

const RECENT = 8;
const knownToFit = new WeakMap<Definitions, Known>();

/** The texts that were found to fit objects like this one. A large project repeats few texts in few sizes. */
function textsThatFit(visit: Visit): Set<string> {
  const { definitions } = visit.compiled.scope;
  if (!knownToFit.has(definitions)) knownToFit.set(definitions, { bySetting: new Map(), recent: [] });
  const known = knownToFit.get(definitions) as Known;
  const setting = settingOf(visit);
  const alike = known.recent.find((one) => sameItems(one.setting, setting));
  if (alike) return alike.texts;
  const key = setting.join('\0');
  const fitting = known.bySetting.get(key) ?? { setting, texts: new Set<string>() };
  known.bySetting.set(key, fitting);
  known.recent = [fitting, ...known.recent.slice(0, RECENT - 1)];
  return fitting.texts;
}

export function checkTextFit(visit: Visit): void {
  const { faulty, moving, entry, cells, type } = visit.node;
  const { kind } = textPropertyOf(type);
  if (faulty || moving?.width || moving?.height || !kind) return;
  // An empty cell may have a default with T{...}, and a sheet has its own translations.
  const isPlain = !entry.translations && cells.Text !== '' && !cells.Text.includes('T{') && kind !== 'sheet';
  const fitting = isPlain ? textsThatFit(visit) : undefined;
  if (fitting?.has(cells.Text)) return;
  if (warnOfMisfits(visit, isPlain ? [''] : ['', ...visit.compiled.languages]) === 0) fitting?.add(cells.Text);
}

/** Gives the number of texts that do not fit. */
function warnOfMisfits(visit: Visit, languages: readonly string[]): number {
  const { node, compiled, enclosing } = visit;
  const { box, cells } = node;
  const said = new Set<string>();
  for (const language of languages) {
    const misfits = misfitsOf(node, compiled, nameKey(language), box).filter(({ text }) => !said.has(text));
    const misfit = misfits[0];
    if (!misfit) continue;
    for (const { text } of misfits) said.add(text);
    const text = misfit.text.replaceAll('\n', '|').trim();
    const first = cells.Text.includes('T{') ? compiled.scope.definitions.languages[0] : undefined;
    const where = language || first ? ` in the language ${language || first}` : '';
    const space = misfit.tooWide ? `width of ${box.width}` : `height of ${box.height}`;
    const message = messages.textOverflow({
      text: shortened(text, QUOTED_LENGTH),
      where,
      size: space,
      detail: misfit.shrinks ? 'makes it smaller, or ####' : 'cuts it off',
    });
    visit.warn(message, visit.spot('Text', nameKey(language)), { node, parent: enclosing.at(-1) });
  }
  return said.size;
}

/** What is left free around a text that was just made to fit. */
const AIR: Size = { width: 10, height: 6 };

/** The size at which all of an object's texts fit in all languages, if there is one within `most`. */
export function fittingSize(node: SceneNode, compiled: CompiledProject, most: Size): Size | undefined {
  const misfitsAt = (size: Size): Misfit[] =>
    ['', ...compiled.languages].flatMap((language) => misfitsOf(node, compiled, nameKey(language), size));
  let { width, height } = node.box;
  for (let misfits = misfitsAt(node.box); misfits.length > 0; misfits = misfitsAt({ width, height })) {
    if (misfits.some(({ tooWide }) => tooWide)) width += 2;
    else height += 2;
    if (width > Math.max(most.width, node.box.width) || height > Math.max(most.height, node.box.height))
      return undefined;
  }
  const aired = (key: keyof Size, length: number): number =>
    length === node.box[key] ? length : Math.min(length + AIR[key], most[key]);
  const wide = { width: aired('width', width), height: aired('height', height) };
  // Some controls choose a larger font in a larger box.
  return misfitsAt(wide).length === 0 ? wide : { width, height };
}
