import type { Size } from '#shared/paint/geometry.ts';

// An object display of our own, since the arguments of the library's input field are not known.

export const KEYPAD_SIZE: Size = { width: 264, height: 316 };

export const KEYPAD_PARAMETERS = [
  { name: 'base', desc: 'Address to write', valuetype: 'address' },
  { name: 'min', desc: 'Lowest value', valuetype: 'string' },
  { name: 'max', desc: 'Highest value', valuetype: 'string' },
  { name: 'whole', desc: 'Whole numbers only', valuetype: 'string' },
  { name: 'right', desc: 'Necessary right', valuetype: 'string' },
  { name: 'activeNode', desc: 'Activation address', valuetype: 'address' },
  { name: 'activeValue', desc: 'Activation value', valuetype: 'string' },
  { name: 'stateNode', desc: 'State address', valuetype: 'address' },
  { name: 'invertedStateNode', desc: 'Inverted state address', valuetype: 'address' },
];

/** The ID, label, column, row and width in columns of each key. */
const KEYS: readonly (readonly [string, string, number, number, number?])[] = [
  ...[7, 8, 9, 4, 5, 6, 1, 2, 3].map((digit, at) => [`key${digit}`, `${digit}`, at % 3, Math.floor(at / 3)] as const),
  ['key0', '0', 0, 3, 2],
  ['point', '.', 2, 3],
  ['back', '←', 3, 0],
  ['sign', '±', 3, 1],
  ['cancel', 'Esc', 3, 2],
  ['ok', 'OK', 3, 3],
];

const label = (more: string, size: number, text = ''): string =>
  `<text ${more} font-family="Arial" font-size="${size}" fill="#1f262d" pointer-events="none">${text}</text>`;

export const KEYPAD_ELEMENTS: readonly string[] = [
  `<rect x="0" y="0" width="${KEYPAD_SIZE.width}" height="${KEYPAD_SIZE.height}" fill="#f4f5f6" stroke="#56616c"/>`,
  '<rect x="8" y="8" width="248" height="44" fill="#ffffff" stroke="#7d868f"/>',
  label('id="address" x="12" y="20"', 10),
  label('id="typed" x="248" y="44" text-anchor="end"', 22),
  label('id="hint" x="8" y="74"', 14),
  ...KEYS.flatMap(([id, text, column, row, span = 1]) => {
    const [x, y, width] = [8 + 64 * column, 88 + 56 * row, 64 * span - 8];
    return [
      `<rect id="${id}" x="${x}" y="${y}" width="${width}" height="50" rx="3" fill="#dde1e5" stroke="#7d868f"/>`,
      label(`x="${x + width / 2}" y="${y + 31}" text-anchor="middle"`, 18, text),
    ];
  }),
];

export const KEYPAD_SCRIPT = `var query = webMI.query;
var min = parseFloat(query["min"]), max = parseFloat(query["max"]);
var typed = "", closedLocks = {};

function show(text, hint) {
  typed = text.slice(0, 15);
  webMI.gfx.setText("typed", typed);
  webMI.gfx.setText("hint", hint || ((isNaN(min) ? "" : min) + " … " + (isNaN(max) ? "" : max)));
}
function watch(name, opens) {
  if (!query[name]) return;
  closedLocks[name] = true;
  webMI.data.subscribe(query[name], function (e) {
    closedLocks[name] = Boolean(e.status || e.error) || !opens(e.value);
  });
}
function refusal(value) {
  for (var name in closedLocks) if (closedLocks[name]) return "T{Locked}";
  if (query["right"] && !webMI.hasRight(query["right"])) return "T{Locked}";
  if (isNaN(value)) return "T{Enter a number}";
  if (value < min) return "T{Below the limit of}" + " " + min;
  if (value > max) return "T{Above the limit of}" + " " + max;
  if (query["whole"] && value % 1 != 0) return "T{Enter a whole number}";
}

watch("activeNode", function (value) { return value == query["activeValue"]; });
watch("stateNode", function (value) { return (value & 3) == 0; });
watch("invertedStateNode", function (value) { return value == 1 || (value != 0 && (value & 3) == 0); });
"0123456789".split("").forEach(function (digit) {
  webMI.addEvent("key" + digit, "click", function () { show(typed + digit); });
});
webMI.addEvent("point", "click", function () { if (typed.indexOf(".") < 0) show(typed + "."); });
webMI.addEvent("back", "click", function () { show(typed.slice(0, -1)); });
webMI.addEvent("sign", "click", function () { show(typed.charAt(0) == "-" ? typed.slice(1) : "-" + typed); });
webMI.addEvent("cancel", "click", function () { webMI.display.closeWindow(); });
webMI.addEvent("ok", "click", function () {
  var value = parseFloat(typed), reason = refusal(value);
  if (reason) return show(typed, reason);
  webMI.data.write(query["base"], value);
  webMI.display.closeWindow();
});
webMI.addOnload(function () {
  webMI.gfx.setText("address", query["base"]);
  show("");
});`;
