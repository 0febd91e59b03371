/** Would run if anything took it for HTML or SVG. Short and without a slash, so that a sheet or a file can be named so. */
const marked = (name: string): string => `${name}<img src=x onerror=ran()>`;

/** Also breaks out of an attribute, a title and a text. */
const breakingOut = (name: string): string =>
  `${name}'"></title></text><img src=x onerror=ran()><script>ran()</script>`;

/** By what they name. */
export const MARKED_NAMES = {
  page: breakingOut('page'),
  group: breakingOut('group'),
  object: breakingOut('object'),
  variable: breakingOut('/PLC/variable'),
  color: breakingOut('colour'),
  font: breakingOut('font'),
  language: marked('de'),
  user: breakingOut('user'),
  right: breakingOut('right'),
  alarm: breakingOut('alarm'),
  text: breakingOut('text'),
  sheet: marked('sheet'),
  file: `${marked('file')}.pw`,
  image: `${marked('image')}.svg`,
} as const;

export const SCRIPTED_SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20" onload="ran()">
<script>ran()</script><rect width="40" height="20" fill="teal"/></svg>`;

const { page, group, object, variable, color, font, language, user, right, alarm, text, sheet, image } = MARKED_NAMES;
const q = JSON.stringify;

/** A project in the text form with markup in every name that it can have. */
export const MARKED_PROJECT = `[Project]
${q(`#Page=${page}`)} X=0 Y=0 DX=640 DY=480
${q(`#Button=${object}`)} Text=${q(text)} ${q(`Text:${language}`)}=${q(text)} Font=${q(font)} X=10 Y=10 DX=300 DY=40 Color=${q(color)} Action=${q(`#Page=${page}`)} Option=${q(`Right=${right}`)}
#Signal Text=${q(image)} X=10 Y=60 DX=40 DY=20
#VBar Text=${q(sheet)} X=10 Y=90 DX=80 DY=200 Limit1=0 Limit2=100 VarValue=${q(variable)}
${q(`#Group=${group}`)} Text=${q(text)} X=320 Y=10 VarValue=${q(variable)}

${q(`$Group=${group}`)} X=0 Y=0 DX=300 DY=300
#Signal Text={%1} X=0 Y=0 DX=300 DY=40 Backcolor=${q(color)}
${q(`#BarVertical=${object}`)} X=0 Y=50 DX=80 DY=200 VarValue={%1}

[UserVar] Name Type Value Unit Description
${q(variable)} Type=INT Value=5 Unit=${q(text)} Description=${q(text)}

[UserColor] Name Color
${q(color)} Color=teal

[FontMap] Name Family Size
${q(font)} Family=${q(font)} Size=12

[Users] Name Password Rights
${q(user)} Password=opensesame Rights=${q(right)}

[Alarms] Address Variable Condition Priority Text
${q(alarm)} Variable=${q(variable)} Condition=>1 Priority=800 Text=${q(text)}

[${sheet}] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=${q(color)}
#Range2 Parameter1=Limit2
`;
