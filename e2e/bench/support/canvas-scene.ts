import type { Box } from '../../../shared/paint/geometry.ts';
import { plantScene, seeded } from './scenes.ts';

const PITCH = { x: 80, y: 56 };
const COLORS = ['black', 'navy', 'green', 'maroon', 'ink'];

const columnsFor = (count: number): number => Math.ceil(Math.sqrt(count));

/** Where `crowdedScene` puts the object of this column and row. */
export function cellAt(column: number, row: number): Box {
  return { x: 8 + column * PITCH.x, y: 8 + row * PITCH.y, width: 72, height: 44 };
}

/** The page `Small`, and `Big` with `count` objects of five kinds in a seeded order. It opens with all of them in view. */
export function crowdedScene(count: number): string {
  const random = seeded(count);
  const columns = columnsFor(count);
  const object = (index: number): string => {
    const { x, y, width, height } = cellAt(index % columns, Math.floor(index / columns));
    const box = `X=${x} Y=${y} DX=${width} DY=${height} Color=${COLORS[random(COLORS.length)]}`;
    const variable = `VarValue=/PLC/Unit/v${index}`;
    const kinds = [
      `#Signal=o${index} Text="Label ${index}" ${box} Backcolor=yellow`,
      `#Variable=o${index} ${box} Backcolor=white Text=%1.2f ${variable} VarType=REAL`,
      `#Button=o${index} Text=Back ${box} Backcolor=silver Action=#Page=Small`,
      `#VBar=o${index} Text=Level.txt ${box} Backcolor=white Limit1=0 Limit2=${100 + random(400)} ${variable} VarType=INT`,
      `#Group=motor Text=M${index} X=${x} Y=${y} VarValue=Unit/M${index}`,
    ];
    return kinds[random(kinds.length)] ?? '';
  };
  const corner = cellAt(columns, Math.ceil(count / columns));
  const plant = plantScene(0);
  return [
    '[Project]',
    '#Page=Small X=0 Y=0 DX=1440 DY=840 Color=black Backcolor=white',
    `#Page=Big X=0 Y=0 DX=${corner.x} DY=${corner.y} Color=black Backcolor=white`,
    ...Array.from({ length: count }, (_, index) => object(index)),
    plant.slice(plant.indexOf('$Group=motor')),
  ].join('\n');
}
