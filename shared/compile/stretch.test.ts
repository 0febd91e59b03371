import { expect, test } from 'vitest';
import { seenBox } from '../edit/drawing/forms.ts';
import { designView } from '../runtime/stage/design-view.ts';
import { compile } from '../testing/projects.ts';

test('what is turned by a right angle stretches as it is seen', () => {
  const compiled = compile(`
    $Group=g DX=100 DY=100 Option=Stretch
    #Rect X=10 Y=40 DX=80 DY=20 Option=Rotate=90
    #Polygon X=10 Y=40 DX=5 DY=5 Option="Points=0 0 80 0 80 20,Rotate=270"

    #Page=start DX=400 DY=300
    #Group=g X=0 Y=0 DX=300 DY=100`);
  const seen = { x: 120, y: 10, width: 60, height: 80 };
  expect(designView(compiled.pages[0].root.children[0], compiled).children.map(seenBox)).toEqual([seen, seen]);
});
