import { expect, test, vi } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { exportReport } from './index.ts';

const MARKUP = '<script>alert(1)</script>';
const SOURCE = `#Page=Init
  #Password VarValue=/S/APP/entry Option=Master_PW=pw-master

  #Page=start DX=400 DY=300
  #Button=go Text=Start Text:de=Anfang X=0 Y=0 DX=90 DY=30 Action=#Page=<b>&SetVar:/S/APP/password_2=/P/H/fetched Option=PWL=1
  #Variable Text=%s VarValue=/S/APP/password_1
  #Variable Text=%s VarValue=/P/H/fetched
  #Variable Text=%s VarValue=/S/APP/password_3
  #Signal Text="Enter pw-master or pw-user"
  #Signal Text=Concealed VarState=/P/H/hide
  #VBar=tank Text=Level Limit1=0 Limit2=200 VarValue=/P/H/level
  #BarVertical VarValue=/P/H/level Option=High=/P/H/high
  #Trend DX=300 DY=200 VarValue=/P/H/level

  #Page=<b> DX=400 DY=300
  #Button=home Text=${MARKUP} Action=#PageHome Option=Right=lab

  [UserVar] Name Type Value Description Unit
  /S/APP/password_1 Value=pw-one Description="Service (pw-one)"
  /S/APP/password_3 Value=§
  /P/H/fetched Type=STRING Value=pw-fetched
  /P/H/hide Value=1
  /P/H/level Type=REAL Value=12.5 Description=${MARKUP} Unit=${MARKUP}

  [Users] Name Password Rights
  lab Password=pw-user Rights=lab

  [Alarms] Address Variable Condition Priority Text
  full Variable=/P/H/level Condition=>=90 Priority=800 Text=${MARKUP}

  [Faults] Variable "Alarm number" Text/File
  "[4].0" @B=17 @C=Jam

  [Level] Option Parameter1 Parameter2
  #Range1 Parameter1=Limit1 Parameter2=green
  #Range2 Parameter1=75% Parameter2=red
  #Range3 Parameter1=Limit2`;

async function report() {
  const compiled = compile(SOURCE);
  const name = `"</style>${MARKUP}`;
  const { files } = await exportReport({ project: compiled.project, compiled, name, progress: async () => {} });
  return String(files.get('report.html'));
}

const text = await report();
const section = (id) => text.match(new RegExp(`<section id="${id}">.*?</section>`, 's'))[0];
const rows = (id) =>
  section(id)
    .match(/<tr>.*?<\/tr>/gs)
    .map((row) => row.replace(/(<[^>]*>|\s)+/g, ' ').trim());

test('it has each page in each language, and every table', () => {
  const pictures = section('pages').match(/<svg .*?<\/svg>/gs);
  expect(pictures.map((svg) => /Start|Anfang|Concealed/.exec(svg)?.[0])).toEqual([
    'Start',
    'Anfang',
    undefined,
    undefined,
  ]);
  expect(section('pages')).not.toContain('Concealed');
  expect(rows('navigation')).toContain('start &#60;b&#62; go, level 1');
  expect(rows('variables')).toContain('/S/APP/password_2 start: go (writes)');
  expect(
    rows('ranges')
      .slice(1)
      .map((row) => row.replace(/&#60;script\S* /, '')),
  ).toEqual([
    'start tank VBar /P/H/level 0 200 0 to 150 150 to 200',
    'start BarVertical BarVertical /P/H/level 0 100 High: /P/H/high',
  ]);
  expect(rows('alarms')).toEqual(
    expect.arrayContaining([expect.stringMatching(/full \/P\/H\/level &#62;= 90 800$/), '17 Jam [4].0 Error']),
  );
  expect(rows('access')).toContain('start go “Start” level 1 × ● ● ● ○');
});

test('it holds no password, no markup of a user, nothing from outside, and each id once', () => {
  expect(text).not.toMatch(/pw-|§|<script|<b>&SetVar|https?:|(src|href)="(?!#|data:)/);
  expect(text.match(/<\/style>/g)).toHaveLength(1);
  const ids = Array.from(text.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(Array.from(text.matchAll(/(?:href="|url\()#([\w-]+)/g), ([, id]) => id)));
});

test('it is the same at another time in another zone', async () => {
  vi.stubEnv('TZ', 'Asia/Kathmandu');
  vi.setSystemTime(Date.UTC(2031, 5, 5, 5, 5));
  const again = await report().finally(() => [vi.unstubAllEnvs(), vi.useRealTimers()]);
  expect(again).toBe(text);
});

test.each(['Variable Alarmnummer Text', 'Variable No. Meldung'])(
  'it has the alarms of a sheet headed %s',
  async (head) => {
    const compiled = compile(`#Page=Init
    #Alarm Text=Faults VarValue=/P/H/words
    #Page=start DX=400 DY=300
    [Faults] ${head}
    "[4].0" @B=17 @C=Jam
    "[4].1"`);
    const { files } = await exportReport({ project: compiled.project, compiled, name: 'a', progress: async () => {} });
    const alarms = String(files.get('report.html')).match(/<section id="alarms">.*?<\/section>/s)[0];
    expect(alarms.replace(/(<[^>]*>|\s)+/g, ' ')).toMatch(/ 17 Jam \[4\]\.0 Error $/);
  },
);

test('each faceplate is pictured once, and listed for each instance', async () => {
  const compiled = compile(`$Group=valve DX=32 DY=32 Option=Stretch
    #Symbol=body Text=valve X=0 Y=0 DX=32 DY=32 Action=Open=face
    $Group=face DX=200 DY=120
    #Signal=title Text={%1} X=0 Y=0 DX=100 DY=30
    $Group=header DX=400 DY=40
    #Signal=title Text={%1} X=0 Y=0 DX=200 DY=40
    #Button=home Text=Home X=200 Y=0 DX=80 DY=40 Action=#PageHome Option=PWL=1
    #Page=start Text=Farm DX=400 DY=300 Option=Template=header
    #Group=valve Text=V1 X=0 Y=50
    #Group=valve Text=V2 X=50 Y=50 DX=64 DY=64
    #Line=flat X=0 Y=200 DX=100 DY=0
    #Pipe=far X=0 Y=220 DX=1 DY=1 Option="Points=0 0 300 0"
    #Rect=turned X=200 Y=100 DX=80 DY=10 Option=Rotate=/angle`);
  const { files } = await exportReport({ compiled, name: 'plant', progress: async () => {} });
  const text = String(files.get('report.html'));
  expect(text.match(/faceplate, as for valve/g)).toHaveLength(1);
  expect(text).toContain('<td>start</td><td>valve[2]</td><td>face</td>');
  expect(text).toContain('<td>header</td><td>start</td>');
});

test('headings are in the first language, or in the one that is asked for', async () => {
  const compiled = compile('#Page=start\n#Variable Text=%d VarValue=/a\n\n[Text] Key Deutsch en');
  const reportIn = async (language) =>
    Buffer.from(
      (await exportReport({ compiled, name: 'x', language, progress() {} })).files.get('report.html'),
    ).toString();
  expect(await reportIn()).toMatch(/lang="de".*Abnahmeprotokoll.*Unterschrift.*6 Berechtigungsmatrix.*Startwert/s);
  expect(await reportIn('fr')).toMatch(/lang="fr".*Sommaire.*Valeur initiale/s);
});
