// Projects in the text form. The same arguments always give the same text.
import type { Box } from '../../../shared/paint/geometry.ts';

const repeat = (count: number, line: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => line(index));

/** Whole numbers below a bound, from a linear congruential generator. */
export function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export const READOUT_SCREEN = { width: 1440, height: 840 } as const;

export const readoutAddress = (index: number): string => `/PLC/Bench/t${index}`;

export function readoutBox(index: number): Box {
  return { x: 12 + (index % 25) * 56, y: 6 + Math.floor(index / 25) * 20, width: 56, height: 20 };
}

/**
 * The peer's scene: the page `Small` with one read-out and a button to `Big`, which has `count` of them in 25 columns.
 * `simulate` is each variable's Simulate cell.
 */
export function readoutScene(count: number, simulate: (index: number) => string = () => ''): string {
  const { width, height } = READOUT_SCREEN;
  const page = (name: string): string =>
    `#Page=${name} Font=Small X=0 Y=0 DX=${width} DY=${height} Color=black Backcolor=white`;
  const readout = (index: number): string => {
    const box = readoutBox(index);
    return (
      `#Variable=v${index} X=${box.x} Y=${box.y} DX=${box.width} DY=${box.height} Text=%d ` +
      `VarValue=${readoutAddress(index)} VarType=DINT`
    );
  };
  return [
    '[Project]',
    page('Small'),
    readout(0),
    '#Button=toBig Text=Big X=100 Y=100 DX=120 DY=40 Backcolor=silver Action=#Page=Big',
    page('Big'),
    ...repeat(count, readout),
    '[Fontmap] Name Family Size',
    'Small Family=Arial Size=12',
    '[UserVar] Name Type Value Simulate',
    ...repeat(
      count,
      (index) => `${readoutAddress(index)} Type=DINT Value=${index} Simulate=${JSON.stringify(simulate(index))}`,
    ),
    '',
  ].join('\n');
}

const PLANT_PAGE_ROWS = 250;
const PLANT_COLORS = ['black', 'navy', 'green', 'maroon', 'ink'];

const PLANT_DEFINITIONS = [
  '$Group=motor X=0 Y=0 DX=72 DY=44',
  '#Signal Text={%1} X=0 Y=0 DX=72 DY=20 Color=ink Backcolor=silver',
  '#Variable X=0 Y=22 DX=72 DY=22 Color=ink Backcolor=white Text=%1.1f VarValue=/PLC/{%1}/speed VarType=REAL',
  '[UserColor] Name Color',
  'ink Color=#1c2430',
  '[Level] Option Parameter1 Parameter2 Text',
  '#Style Parameter1="bar filled"',
  '#Range1 Parameter1=Limit1 Parameter2=green',
  '#Range2 Parameter1=80% Parameter2=red',
  '#Range3 Parameter1=Limit2',
];

/** A plant of about `rows` rows: pages `p0`, `p1`, … of 250 mixed objects, a fifth of them group instances. */
export function plantScene(rows: number): string {
  const random = seeded(rows);
  const pages = Math.max(1, Math.round(rows / PLANT_PAGE_ROWS));
  const object = (page: number, index: number): string => {
    const at = `X=${8 + (index % 18) * 78} Y=${8 + Math.floor(index / 18) * 58}`;
    const box = `${at} DX=72 DY=44 Color=${PLANT_COLORS[random(PLANT_COLORS.length)]}`;
    const variable = `VarValue=/PLC/Unit${page}/v${index}`;
    const kinds = [
      `#Signal=o${index} Text="Label ${random(10_000)}" ${box} Backcolor=white`,
      `#Variable=o${index} ${box} Backcolor=white Text=%1.2f ${variable} VarType=REAL`,
      `#Button=o${index} Text=Next ${box} Backcolor=silver Action=#Page=p${(page + 1) % pages}`,
      `#VBar=o${index} Text=Level.txt ${box} Backcolor=white Limit1=0 Limit2=${100 + random(400)} ${variable} VarType=INT`,
      `#Group=motor Text=M${index} ${at} VarValue=Unit${page}/M${index}`,
    ];
    return kinds[index % kinds.length] ?? '';
  };
  const page = (number: number): string =>
    [
      `#Page=p${number} X=0 Y=0 DX=1440 DY=840 Color=black Backcolor=white`,
      ...repeat(PLANT_PAGE_ROWS - 1, (index) => object(number, index)),
    ].join('\n');
  return ['[Project]', ...repeat(pages, page), ...PLANT_DEFINITIONS, ''].join('\n');
}
