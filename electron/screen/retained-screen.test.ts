import { readFileSync } from 'node:fs';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import { TextGauge } from '#shared/paint/retained/text-gauge.ts';
import { RetainedScreen } from '#shared/runtime/stage/retained-screen.ts';
import { run } from './testing/run.ts';

const GALLERY = readFileSync(new URL('../../resources/examples/gallery.pw', import.meta.url), 'utf8').replace(
  '[Project]',
  '',
);
const MOVING = `#Page=start X=0 Y=0 DX=300 DY=160 Color=black Backcolor=silver Format=Border=R2
#Group=pair X=/x Y=10 VarState=/state
#Variable Text=%3.1f X=40 Y=/y DX=/x DY=24 Backcolor=#80ffff00 Format=Border=Button VarValue=/a
#BarVertical X=100 Y=20 DX=75 DY=130 VarValue=/b Option=Low=10,High=60,MenuPosition=top-right,MenuMouseover=no,MenuOffsetY=-12
#Bar X=150 Y=/y DX=120 DY=20 Color=blue Backcolor=transparent Limit1=0 Limit2=100 Option=Fill=x VarValue=/a VarState=/other
$Group=pair DX=120 DY=70 Backcolor=white Format=Border=Shadow VarState={%1}
#Variable Text=%d X=/y Y=5 DX=30 DY=14 Font=Arial24I.FNT Backcolor=transparent VarValue=/b
#BarHorizontal X=-10 Y=30 DX=150 DY=50 VarValue=/a`;

const DRAWN = `#Page=start X=0 Y=0 DX=300 DY=200 Color=black Backcolor=silver
#Symbol Text=tank X=10 Y=10 DX=64 DY=96 Backcolor=blue VarValue=/level
#Symbol Text=valve-motor X=/x Y=40 DX=32 DY=32 Backcolor=white,gray VarValue=/open VarType=BOOL
#Pipe X=42 Y=106 DX=200 DY=60 Color=gray,blue Option="Points=0 0 0 60 200 60,Width=5" VarValue=/flows VarType=BOOL
#Line X=120 Y=/y DX=0 DY=150 Color=red Option=Rotate=/angle VarState=/state
#Rect X=180 Y=40 DX=80 DY=30 Backcolor=#80ffff00 Option=Radius=6,Rotate=/angle
#Signal Text=Turned X=200 Y=110 DX=70 DY=20 Backcolor=transparent Option=Rotate=/other`;

const picture = createCanvas(9, 7);
picture.getContext('2d').fillRect(1, 1, 5, 4);
const images = () => picture;

/** Skia smooths a line a little differently where a clip cuts it. This has each path drawn whole, and then cut. */
function smoothAlike(context) {
  let path = new Path2D();
  for (const name of ['beginPath', 'closePath', 'moveTo', 'lineTo', 'bezierCurveTo', 'rect', 'roundRect', 'arc']) {
    const trace = context[name].bind(context);
    context[name] = (...args) => {
      trace(...args);
      if (name === 'beginPath') path = new Path2D();
      // A point on this raster survives Skia's 32 bits alike, wherever the origin lies.
      else path[name](...(name.endsWith('To') ? args.map((at) => Math.round(at * 256) / 256) : args));
    };
  }
  for (const name of ['fill', 'stroke']) {
    context[name] = () => {
      const { a, b, c, d, e, f } = context.getTransform();
      const [left, top, right, bottom] = path.getBounds();
      const margin = 2 + 5 * context.lineWidth;
      const corners = [left - margin, right + margin].flatMap((x) =>
        [top - margin, bottom + margin].map((y) => [x, y]),
      );
      const [xs, ys] = [corners.map(([x, y]) => a * x + c * y + e), corners.map(([x, y]) => b * x + d * y + f)];
      const [x, y] = [Math.floor(Math.min(...xs)), Math.floor(Math.min(...ys))];
      const size = [Math.max(...xs) - x, Math.max(...ys) - y].map(Math.ceil);
      const whole = createCanvas(...size).getContext('2d');
      whole.setTransform(a, b, c, d, e - x, f - y);
      whole[`${name}Style`] = context[`${name}Style`];
      for (const key of ['lineWidth', 'lineJoin', 'lineCap']) whole[key] = context[key];
      whole.setLineDash(context.getLineDash());
      whole[name](path);
      context.save();
      context.resetTransform();
      context.drawImage(whole.canvas, x, y);
      context.restore();
    };
  }
  return context;
}

function surfaceFor({ compiled: { screen } }, scale) {
  const size = createCanvas(Math.round(screen.width * scale), Math.round(screen.height * scale));
  const gauge = new TextGauge(createCanvas(1, 1).getContext('2d'));
  return { context: smoothAlike(size.getContext('2d')), size, screen, images, gauge, newBitmap };
}

function newBitmap({ width, height }) {
  const bitmap = createCanvas(width, height);
  return { bitmap, context: smoothAlike(bitmap.getContext('2d')) };
}

/** Of 255. Skia's smoothing of a curve or a corner varies by this much with the order of moves and clips. */
const ROUNDING = 12;

/** The pixels that differ by more than rounding does. */
function differing(...surfaces) {
  const [a, b] = surfaces.map(({ context, size }) => context.getImageData(0, 0, size.width, size.height).data);
  const [wordsA, wordsB] = [new Int32Array(a.buffer), new Int32Array(b.buffer)];
  const [{ size }] = surfaces;
  const found = [];
  for (let at = 0; at < wordsA.length; at++) {
    if (wordsA[at] === wordsB[at]) continue;
    const by = Math.max(...[0, 1, 2].map((channel) => Math.abs(a[4 * at + channel] - b[4 * at + channel])));
    if (by > ROUNDING) found.push(`${at % size.width},${Math.floor(at / size.width)} by ${by}`);
  }
  return found.slice(0, 8).join('; ');
}

async function stir({ runtime, link }, random) {
  const slots = runtime.topPage.root
    .all()
    .flatMap(({ node }) => node.variables.map((one) => runtime.store.slotOf(one)));
  for (const slot of slots) {
    if (!slot?.address || random(2) === 0) continue;
    link.simulator.setStatus(slot.address, random(8) === 0 ? 0x8000_0000 : 0);
    if (typeof slot.last === 'number') link.simulator.set(slot.address, random(random(2) ? 100 : 16));
    if (typeof slot.last === 'boolean') link.simulator.set(slot.address, !slot.last);
  }
  await link.advance(100);
}

test.each(
  [
    ['moving objects', MOVING, 1, 30],
    ['moving objects', MOVING, 1.2857, 30],
    ['moving objects', MOVING, 0.6, 30],
    ['moving objects', MOVING, 2, 15],
    ['a drawing', DRAWN, 1, 12],
    ['a drawing', DRAWN, 1.2857, 12],
    ...[...GALLERY.matchAll(/^#Page=(?!Init)(\w+)/gm)].flatMap(([, page]) =>
      [1, 0.73].map((scale) => [`the gallery's ${page}`, GALLERY, scale, 2, page]),
    ),
  ].map(([name, source, scale, rounds, page]) => ({ name, source, scale, rounds, page })),
)(
  'painting only the changes of $name at scale $scale gives the picture that painting all does',
  async ({ source, scale, rounds, page }) => {
    const screen = await run(source);
    const { runtime } = screen;
    let seed = 7;
    const random = (below) => {
      seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((seed / 2 ** 32) * below);
    };
    let time = 0;
    const pages = runtime.compiled.pages.filter(({ name }) => name === (page ?? name));
    expect(pages).not.toEqual([]);
    for (const { name } of pages) {
      runtime.pages.open(name);
      await screen.link.settle();
      const roots = runtime.pages.shown.map(({ root }) => root);
      const [kept, fresh] = [surfaceFor(runtime, scale), surfaceFor(runtime, scale)];
      runtime.damage.take(time);
      const retained = new RetainedScreen(kept, roots, time);
      for (let round = 0; round < rounds; round++) {
        await stir(screen, random);
        if (runtime.topPage.root !== roots.at(-1)) break;
        time += 170;
        do {
          for (const object of runtime.damage.take(time, 1 + random(4))) retained.update(object, time);
          retained.paint();
        } while (runtime.damage.waiting > 0);
        new RetainedScreen(fresh, roots, time);
        expect.soft(differing(kept, fresh), `${name}, round ${round}`).toBe('');
        if (scale !== Math.round(scale)) continue;
        fresh.context.setTransform(scale, 0, 0, scale, 0, 0);
        runtime.paint(new CanvasPainter(fresh.context, images), { x: 0, y: 0, ...fresh.screen }, time);
        expect.soft(differing(kept, fresh), `${name}, round ${round}, as the editor paints it`).toBe('');
      }
    }
  },
);

test('a bar that moves paints its change, not its scale, and one that stays paints nothing', async () => {
  const { runtime, set } = await run('#Page=start DX=200 DY=200\n#BarVertical X=0 Y=0 DX=75 DY=180 VarValue=/v', {
    '/v': 40,
  });
  const surface = surfaceFor(runtime, 1);
  runtime.damage.take(0);
  const retained = new RetainedScreen(surface, [runtime.topPage.root], 0);
  const texts = [];
  surface.context.fillText = (text) => texts.push(text);
  for (const value of [50, 50.001]) {
    await set({ '/v': value });
    for (const object of runtime.damage.take(0)) retained.update(object, 0);
    retained.paint();
  }
  expect(texts).toEqual(['50']);
});
