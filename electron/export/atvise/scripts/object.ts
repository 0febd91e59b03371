import type { Look } from '#shared/objects/kit/object-type.ts';
import { guessFont } from '#shared/paint/font.ts';
import { atOrigin, middleOf, type Size } from '#shared/paint/geometry.ts';
import { isImageName, type Painter } from '#shared/paint/painter.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { linesOf } from '../base/drawing.ts';
import { frozenIn, type Lose } from '../base/losses.ts';
import { type Code, lines } from './code.ts';
import { type Setting, scriptedInput } from './input.ts';
import { guardOf, type Lock, lostAmong, veilOf, visibilityOf } from './locks.ts';
import { type Scripted, scriptedLook } from './look.ts';
import { badgeOf, HIDDEN, markAt, rectOf, withAttribute } from './markup.ts';
import { Probe } from './probe.ts';
import { attempt, type Subject, Untranslatable } from './subject.ts';
import { scriptedTab } from './tab.ts';

const NOTHING: Scripted = { elements: [], code: [] };

/** It never changes, so it shows no value that could be taken for a live one. Only artwork is worth keeping. */
export function stillLook(subject: Subject): Look {
  const { node, compiled } = subject;
  const { look } = designView({ ...node, children: [], template: undefined }, compiled);
  if (isImageName(look.text ?? '') && node.cells.Text.includes(look.text ?? '')) return look;
  return node.type.show(node.props, new Probe(subject));
}

/** For what would show more than values. An empty alarm list would say that all is well. */
function paintStandIn(painter: Painter, size: Size, name: string): void {
  const box = atOrigin(size);
  painter.rect(box, { fill: '#f4f5f6' });
  if (box.width >= 100)
    painter.text(name, middleOf(box), { font: guessFont('Arial12'), color: '#56616c', align: 'center' });
}

function lookOf(subject: Subject, still: Look, lose: Lose): Scripted {
  const { node, id, images } = subject;
  const { type, props, box } = node;
  if (props.isTab && frozenIn(node).length === 0) return scriptedTab(subject);
  // A button has a variable and does not show it.
  const showsValue = props.value !== undefined && (type.dynamics !== undefined || type.role?.(props) !== 'button');
  const variable = showsValue ? props.value : undefined;
  const scripted = variable && attempt(() => scriptedLook(subject, variable));
  if (scripted && !(scripted instanceof Untranslatable)) return scripted;
  if (scripted || type.follow) lose('still', scripted?.message ?? `a script cannot show this #${type.name}`);
  const elements = linesOf(id, images, (painter) =>
    type.follow ? paintStandIn(painter, box, type.name) : type.paint(painter, box, still),
  );
  const mark =
    scripted || type.follow || frozenIn(node).length > 0 ? markAt(badgeOf(subject, still), `${id}__bad`, subject) : [];
  return { elements: [...elements, ...mark], code: [] };
}

/** Where a click meets it. */
function targetOf({ node, id }: Subject, { outline }: Look): string {
  const own = `id="${id}__target" fill="none"`;
  if (!outline) return rectOf(atOrigin(node.box), `${own} pointer-events="all"`);
  const points = outline.points.map(({ x, y }) => `${Number(x.toFixed(2))},${Number(y.toFixed(2))}`).join(' ');
  if (outline.stroke === undefined) return `<polygon ${own} points="${points}" pointer-events="all"/>`;
  return `<polyline ${own} points="${points}" stroke-width="${Math.max(10, 2 * outline.stroke)}" pointer-events="stroke"/>`;
}

/** Its script does all that the object does under all of its locks, or there is none and it stays veiled. */
function inputOf(subject: Subject, still: Look, own: readonly Lock[], setting: Setting, lose: Lose): Scripted {
  const { type, props, faulty } = subject.node;
  const input = type.input?.(props);
  const veil = veilOf(subject, badgeOf(subject, still), false);
  if (!input) {
    const shown = own.filter((lock) => lock.kind !== 'state' || !lock.isFlag);
    const hasGuard = shown.length > 0 && lostAmong(shown) === undefined;
    return shown.length > 0 ? { elements: [veil], code: hasGuard ? guardOf(shown, subject) : [] } : NOTHING;
  }
  // Its stand-in says enough.
  if (type.follow && !input.plain) return NOTHING;
  const [{ plain }, lost] = [input, lostAmong(setting.locks)];
  const target = targetOf(subject, still);
  const reason = lost ?? (faulty ? 'its row has an error' : undefined);
  const code: Code | Untranslatable =
    plain && reason === undefined
      ? attempt(() => scriptedInput(subject, plain, setting))
      : new Untranslatable(reason ?? `a script cannot take the input of a #${type.name}`);
  if (!(code instanceof Untranslatable))
    return { elements: [...(setting.locks.length > 0 ? [veil] : []), target], code };
  lose(lost === undefined ? 'input' : 'lock', code.message);
  return { elements: [veil, target], code: [] };
}

/** What the object's own VarState adds to the element `id`, which then starts hidden. */
export function stateOf(subject: Subject, own: readonly Lock[], id: string, look: Look, lose: Lose): Scripted {
  if (!subject.node.props.state) return NOTHING;
  const [lock, badge] = [own.find((one) => one.kind === 'state'), badgeOf(subject, look)];
  if (lock) return visibilityOf(lock, id, badge, subject);
  lose('visibility', subject.node.props.state.name);
  return { elements: markAt(badge, `${id}__doubt`, subject), code: [] };
}

/** Any object but a group and the library's controls. `own` are the locks of its own row. */
export function scriptedObject(subject: Subject, own: readonly Lock[], setting: Setting, lose: Lose): Scripted {
  const { node, id } = subject;
  const { type, box } = node;
  if (type.passwordRules || type.isUnseen) {
    lose('unseen', `#${type.name}`);
    return NOTHING;
  }
  const still = stillLook(subject);
  // Points and turns take an object beyond its box, which may have no size at all.
  if (!still.outline && (box.width <= 0 || box.height <= 0)) return NOTHING;
  const look = lookOf(subject, still, lose);
  const state = stateOf(subject, own, id, still, lose);
  const input = inputOf(subject, still, own, setting, lose);
  const isCut = look.elements.some((line) => line.startsWith('<image')) && !still.outline;
  const [clip, start] = [
    `<clipPath id="${id}__box">${rectOf(atOrigin(box), '')}</clipPath>`,
    `<g clip-path="url(#${id}__box)">`,
  ];
  const elements = [
    ...(isCut ? [clip, start, ...look.elements, '</g>'] : look.elements),
    ...state.elements,
    ...input.elements,
  ];
  const code = lines(look.code, state.code, input.code);
  // A label must let a click through to the button below it.
  const place = `transform="translate(${box.x} ${box.y})" pointer-events="none"`;
  const [only] = elements;
  if (!only) return NOTHING;
  if (elements.length === 1 && code.length === 0)
    return {
      elements: [withAttribute(only.replace(/ pointer-events="\w+"/, '').replace(/^<\w+/, `$& ${place}`), 'id', id)],
      code,
    };
  return { elements: [`<g id="${id}" ${place}${state.code.length > 0 ? HIDDEN : ''}>`, ...elements, '</g>'], code };
}
