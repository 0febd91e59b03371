import { nameKey } from '../../base/name-key.ts';
import { sameFields, sameItems } from '../../base/same-items.ts';
import type { Facts } from '../../compile/facts.ts';
import { localeOf } from '../../compile/locale-of.ts';
import type { ProjectVariable } from '../../compile/project-variable.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { drawnIn } from '../../compile/scene.ts';
import { subjectOf } from '../../objects/kit/property-values.ts';
import { PAGE_TYPE } from '../../objects/registry.ts';
import { ERROR_MARK } from '../../paint/marks.ts';
import { emptyValue } from '../../values/convert.ts';
import { numberOf } from '../../values/value.ts';
import {
  type Handling,
  LiveValues,
  type Shown,
  type Surroundings,
  type TextFiles,
  UNTOUCHED,
  valueTypeOf,
} from './appearance.ts';
import { hides } from './var-state.ts';

/** A variable that was looked up, and what was found. */
type Lookup = readonly [key: string, variable: ProjectVariable | undefined];

type Views = WeakMap<SceneNode, { readonly shown: Shown; readonly lookups: readonly Lookup[] }>;

const keptByDefinitions = new WeakMap<object, { readonly basis: readonly unknown[]; readonly views: Views }>();

/** An edit leaves most objects of a page the very same nodes, and so they can keep their views. */
function keptViews({ scope: { definitions }, secrets, languages }: Facts, language: string): Views {
  const basis = [language, languages.length, ...languages, ...secrets];
  const known = keptByDefinitions.get(definitions.sources);
  const kept = known && sameItems(known.basis, basis) ? known : { basis, views: new WeakMap() };
  keptByDefinitions.set(definitions.sources, kept);
  return kept.views;
}

/**
 * The object as the editor shows it, with UserVar's initial values or else a telling sample. It is always visible
 * itself, but what it holds may be dormant.
 */
export function designView(
  node: SceneNode,
  facts: Facts,
  language = '',
  textFiles?: TextFiles,
  handling = UNTOUCHED,
): Shown {
  const { scope, pages, variables, secrets, languages } = facts;
  const lookups: Lookup[] = [];
  const get = (key: string): ProjectVariable | undefined => {
    const variable = variables.get(key);
    lookups.push([key, variable]);
    return variable;
  };
  // A view that has asked for the open page or for a text file holds for this call alone.
  let questions = 0;
  const surroundings: Surroundings = {
    compiled: { scope, pages, variables: { get }, secrets, languages },
    language,
    locale: localeOf(facts, language),
    read: ({ key }) => get(key)?.initial,
    textFiles(name) {
      questions++;
      return textFiles?.(name) ?? 'missing';
    },
    isShown(page) {
      questions++;
      return node.type === PAGE_TYPE && page === nameKey(node.address);
    },
  };
  const views = handling === UNTOUCHED ? keptViews(facts, language) : undefined;
  const stillHolds = (lookup: Lookup): boolean => sameFields(lookup[1], variables.get(lookup[0]));

  const show = (object: SceneNode): Shown => {
    const kept = views?.get(object);
    if (kept?.lookups.every(stillHolds)) {
      for (const lookup of kept.lookups) lookups.push(lookup);
      return kept.shown;
    }
    const [asked, firstLookup] = [questions, lookups.length];
    const shown = viewOf(object, surroundings, handling, drawnIn(object).map(show));
    if (questions === asked) views?.set(object, { shown, lookups: lookups.slice(firstLookup) });
    return shown;
  };
  return awake(show(node));
}

export function awake(shown: Shown): Shown {
  return shown.dormant ? { ...shown, visible: true, dormant: false } : shown;
}

function viewOf(node: SceneNode, surroundings: Surroundings, handling: Handling, held: readonly Shown[]): Shown {
  const { type, props } = node;
  const live = new SampleValues(node, surroundings, { ...handling, ownValue: type.startValue?.(props) });
  live.value ??=
    type.sample?.(props, live) ?? (subjectOf(props) && emptyValue(valueTypeOf(node, surroundings.compiled)));
  const mark = node.faulty ? ERROR_MARK : undefined;
  const look = type.show(props, live);
  // A group of nothing but marks would be an empty frame, on a page and in the palette.
  const isAllMarks = type !== PAGE_TYPE && held.length > 0 && held.every((child) => child.dormant);
  const children = isAllMarks ? held.map(awake) : held;
  const dormant =
    isAllMarks ||
    (props.state !== undefined && hides(numberOf(live.read(props.state)) ?? 0, props.stateInverted ?? false));
  return { node, box: live.box(), look, visible: !dormant, dormant, hatched: false, blink: 0, mark, children };
}

class SampleValues extends LiveValues {
  override readonly editing = true;

  /** Limits that come from variables have no value yet. */
  override limits(): readonly [number, number] {
    const [low = 0, high = low + 100] = super.limits();
    return [low, high];
  }
}
