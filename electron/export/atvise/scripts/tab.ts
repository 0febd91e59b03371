import { nameKey } from '#shared/base/name-key.ts';
import { linesOf } from '../base/drawing.ts';
import { branches, joined, js, lines, slot } from './code.ts';
import type { Scripted } from './look.ts';
import { Probe } from './probe.ts';
import type { Subject } from './subject.ts';
import { variantsOf } from './variants.ts';

/** A tab looks pressed on the pages that it opens. In a template, each page passes its own name for that. */
export function scriptedTab(subject: Subject): Scripted {
  const { node, id, images, compiled, page } = subject;
  const { type, props, box } = node;
  const pages = (type.input?.(props)?.plain?.actions ?? []).flat().flatMap((action) => {
    if (action.kind === 'homePage') return nameKey(compiled.pages[0]?.name ?? '');
    return action.kind === 'page' ? nameKey(action.name) : [];
  });
  const pictures = ['', pages[0]].map((shown) =>
    linesOf(id, images, (painter) => type.paint(painter, box, type.show(props, new Probe(subject, undefined, shown)))),
  );
  const { elements, calls } = variantsOf(pictures, subject);
  const [, pressed = []] = calls;
  if (pressed.length === 0) return { elements, code: [] };
  const isOn = pages.map((name) => js`${slot('string', 'page', page)} == ${slot('string', 'target', name)}`);
  const body = branches([{ condition: joined(isOn, ' || '), body: pressed }]);
  return { elements, code: lines(js`webMI.addOnload(function () {`, body, js`});`) };
}
