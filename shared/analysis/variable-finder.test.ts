import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { finish } from '../project/steps.ts';
import { parseText } from '../project/text-form/parse.ts';
import { compile } from '../testing/projects.ts';
import { cellsOf } from './usage.ts';
import { allUsages, usagesOf } from './usages.ts';
import { VariableFinder } from './variable-finder.ts';

const CORNERS = `#Page=a DX=400 DY=400 Color=/PLC/ink
#Signal Text=inherits X=0 Y=0 DX=90 DY=30
#Signal Text=ignores Color=red Action=SetVar:/PLC/ignored=1
#Variable Text=%d Color=red VarValue=/plc/LIST[1]
#Variable Text=%d Color=red VarValue=/PLC/%/PLC/index%/x
#Signal Color=red VarValue=/PLC/word.3
#VBar Text=Level Color=red VarValue=/PLC/level Limit1=0 Limit2=9
#Group=motor X=/PLC/position VarValue=M1
#Scrollist=rows Color=red
$Group=motor DX=90 DY=30
#Variable Text=%d VarValue=/PLC/{%1}/speed
$Scrollist=rows DX=90 DY=30 Limit1=90 VarState=/PLC/ofDefinition
#Signal Text=row
[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=/PLC/shade
#Range2 Parameter1=Limit2
[UserVar] Name Type
/PLC/list Type=INT[]
/PLC/word Type=WORD`;

const example = (name) =>
  compileProject(parseText(readFileSync(new URL(`../../resources/examples/${name}`, import.meta.url), 'utf8'), name));
const told = (usages) => usages.map((usage) => [usage.name, usage.access, usage.object?.node.address, cellsOf(usage)]);

test.each([
  ['names in odd places', () => compile(CORNERS), 1],
  ['an example', () => example('filling-line.pw'), 10],
])('finds what the index does: %s', (_, make, atOnce) => {
  const compiled = make();
  const names = [...new Set(allUsages(compiled).flatMap(({ kind, name }) => (kind === 'variable' ? name : [])))];
  expect(names.length).toBeGreaterThan(12);
  const finder = new VariableFinder();
  for (let from = 0; from < names.length; from += atOnce) {
    const some = names.slice(from, from + atOnce);
    const indexed = some.map((name) => told(usagesOf(compiled, { kind: 'variable', name })));
    expect(finish(finder.find(compiled, some)).map(told)).toEqual(indexed);
  }
});
