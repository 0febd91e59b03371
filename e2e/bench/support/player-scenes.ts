// Projects for the player's benchmarks. Each starts on `Small`, whose button opens `Big`.
import { readoutAddress, readoutScene, seeded } from './scenes.ts';

const repeat = (count: number, line: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => line(index));

/** Read-out `i` counts from `first + i * stride`, one up at each step of the simulator, and starts again after `steps`. */
export interface Counting {
  readonly first: number;
  readonly stride: number;
  readonly steps: number;
}

export const COUNTING: Counting = { first: 10_000, stride: 85, steps: 80 };

/** The peer's scene, with values of five digits that tell whose they are and of which step. */
export function countingScene(count: number): string {
  const { first, stride, steps } = COUNTING;
  return readoutScene(count, (index) => {
    const from = first + index * stride;
    return `ramp(${from},${from + steps},${steps * 100}ms)`;
  });
}

const FULL_PAGE = 'Font=Small X=0 Y=0 DX=1920 DY=1080 Color=black Backcolor=white';
const START = [
  '[Project]',
  `#Page=Small ${FULL_PAGE}`,
  '#Button=toBig Text=Big X=100 Y=100 DX=120 DY=40 Backcolor=silver Action=#Page=Big',
  `#Page=Big ${FULL_PAGE}`,
];

/** Up to 5,000 read-outs, all on the screen. Read-out `i` shows `1000 + i` until it is written. */
export function crowdScene(count: number): string {
  const readout = (index: number): string =>
    `#Variable=v${index} X=${(index % 60) * 32} Y=${Math.floor(index / 60) * 12} DX=32 DY=12 Text=%d ` +
    `VarValue=${readoutAddress(index)} VarType=DINT`;
  return [
    ...START,
    ...repeat(count, readout),
    '[Fontmap] Name Family Size',
    'Small Family=Arial Size=10',
    '[UserVar] Name Type Value',
    ...repeat(count, (index) => `${readoutAddress(index)} Type=DINT Value=${1000 + index}`),
    '',
  ].join('\n');
}

const LIMITS = 'LowLow=5,Low=15,High=85,HighHigh=95,Decimals=1';
const BAR_GROUPS = {
  levels: [
    '#VBar=scaled Text=Scaled.txt X=0 Y=0 DX=40 DY=62',
    '#VBar=left Text=Plain.txt X=40 Y=0 DX=16 DY=62',
    '#VBar=right Text=Plain.txt X=56 Y=0 DX=16 DY=62',
    `#BarVertical=wide Text=Level X=72 Y=0 DX=60 DY=62 Option=${LIMITS}`,
    `#BarVertical=first Text=A X=132 Y=0 DX=30 DY=62 Option=${LIMITS}`,
    `#BarVertical=second Text=B X=162 Y=0 DX=30 DY=62 Option=${LIMITS}`,
  ],
  flows: [
    `#BarHorizontal=in Text=In X=0 Y=0 DX=96 DY=22 Option=${LIMITS}`,
    `#BarHorizontal=out Text=Out X=96 Y=0 DX=96 DY=22 Option=${LIMITS}`,
    '#VBar=feed Text=Plain.txt X=0 Y=24 DX=94 DY=18 Option=Fill=Right',
    '#VBar=drain Text=Plain.txt X=96 Y=24 DX=94 DY=18 Option=Fill=Right',
  ],
};
const RANGES = [
  '#Style Parameter1="bar filled"',
  '#Range1 Parameter1=Limit1 Parameter2=#4a6a8a',
  '#Range2 Parameter1=70% Parameter2=#f0a020',
  '#Range3 Parameter1=90% Parameter2=red',
  '#Range4 Parameter1=Limit2',
  '#Separator Parameter1=1 Parameter2=#5c6670',
  '#Border Parameter1=1 Parameter2=#5c6670',
  '#Needle Parameter1=2 Parameter2=black',
  '#BarBackColor Parameter1=white',
];

export const BAR_UNITS = 100;
export const BARS_PER_UNIT = BAR_GROUPS.levels.length + BAR_GROUPS.flows.length;

/** 500 VBars and 500 atvise bars, in groups within groups. Each moves by 5% to 8% at each step. */
export function barScene(): string {
  const random = seeded(BAR_UNITS);
  const bars = (group: keyof typeof BAR_GROUPS): string[] =>
    BAR_GROUPS[group].map(
      (bar, index) => `${bar} Font=Small Limit1=0 Limit2=100 VarValue=/PLC/{%1}/${group}${index} VarType=REAL`,
    );
  const variables = (unit: number): string =>
    Object.entries(BAR_GROUPS)
      .flatMap(([group, { length }]) => repeat(length, (index) => `/PLC/U${unit}/${group}${index}`))
      .map((address) => `${address} Type=REAL Simulate="ramp(0,100,${1250 + random(750)}ms)"`)
      .join('\n');
  return [
    ...START,
    ...repeat(
      BAR_UNITS,
      (unit) => `#Group=unit X=${(unit % 10) * 192} Y=${Math.floor(unit / 10) * 108} VarValue=U${unit}`,
    ),
    '$Group=unit X=0 Y=0 DX=192 DY=108 Color=black Backcolor=#e4e7ea',
    '#Group=levels X=0 Y=0 VarValue={%1}',
    '#Group=flows X=0 Y=63 VarValue={%1}',
    '$Group=levels X=0 Y=0 DX=192 DY=62 Color=black Backcolor=transparent',
    ...bars('levels'),
    '$Group=flows X=0 Y=0 DX=192 DY=44 Color=black Backcolor=transparent',
    ...bars('flows'),
    '[Fontmap] Name Family Size',
    'Small Family=Arial Size=9',
    '[Plain] Option Parameter1 Parameter2 Text',
    ...RANGES,
    '[Scaled] Option Parameter1 Parameter2 Text',
    ...RANGES,
    '#Values Parameter1=25 Parameter2=left',
    '[UserVar] Name Type Value Simulate',
    ...repeat(BAR_UNITS, variables),
    '',
  ].join('\n');
}

const DEVICES = ['valve-motor', 'pump', 'valve-control', 'fan', 'valve-pneumatic'];
const TANK_PORTS = [
  [24, 0],
  [48, 0],
  [72, 0],
  [48, 144],
  [0, 32],
  [0, 112],
  [96, 32],
  [96, 112],
] as const;
/** Where `processScene` has the tank that ten pipes end on. */
export const JOINED_TANK = { x: 1760, y: 456, width: 96, height: 144 };

/** 500 symbols in rows, each with a bent pipe to the next. Each of them switches at every step of the simulator. */
export function processScene(): string {
  const unit = (index: number): string => {
    const [x, y, name] = [
      8 + (index % 25) * 68,
      4 + Math.floor(index / 25) * 53,
      DEVICES[index % DEVICES.length] ?? '',
    ];
    const [from, to] = [name, DEVICES[(index + 1) % DEVICES.length]].map((one) => (one?.startsWith('valve') ? 24 : 16));
    return [
      `#Symbol Text=${name} X=${x} Y=${y} DX=32 DY=32 Color=#3c434b Backcolor=#f4f5f6,#5f6b78 VarValue=/PLC/s${index}`,
      `#Pipe X=${x + 32} Y=${y} DX=36 DY=44 Color=#98a1ab,#3f6f9f VarValue=/PLC/p${index} Option="Points=0 ${from} 10 ${from} 10 44 26 44 26 ${to} 36 ${to}"`,
    ].join('\n');
  };
  const { x, y, width, height } = JOINED_TANK;
  const joined = (index: number): string => {
    const [left = 0, top = 0] = TANK_PORTS[index % TANK_PORTS.length] ?? [];
    const away = top === 0 ? -120 : top === height ? 120 : 0;
    const out = away ? `${left} ${top + away}` : `${left + (left ? 24 : -24) + index} ${top}`;
    const end = away ? '' : ` ${left + (left ? 24 : -24) + index} ${top + 300}`;
    return `#Pipe X=${x} Y=${y} DX=${width} DY=${height} Color=#98a1ab Option="Points=${left} ${top} ${out}${end}"`;
  };
  return [
    ...START,
    ...repeat(500, unit),
    `#Symbol=tank Text=tank X=${x} Y=${y} DX=${width} DY=${height} Color=#3c434b`,
    ...repeat(10, joined),
    '[UserVar] Name Type Simulate',
    ...['s', 'p'].flatMap((kind) => repeat(500, (index) => `/PLC/${kind}${index} Type=DINT Simulate=ramp(0,2,200ms)`)),
    '',
  ].join('\n');
}
