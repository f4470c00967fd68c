// The home page's first picture: the playground as it opens, in markup that needs neither the wasm nor element.js.
//
// The crate draws it in every build. The controls are the element's own tree under its own style sheet, so they take
// the same room at any size. The portrait is drawn for a few shapes of stage, and CSS picks the nearest and scales it
// about its centre, as the live figure scales its window.
import simplify from "simplify-js";

/**
 * @typedef {{ tag: string, class: string, text: string, attributes: [string, string][], children: Node[] }} Node
 * @typedef {{ text: string, at: number[], size: number, family: string, italic: boolean, align: "start" | "middle" | "end" }} Label
 * @typedef {{ size: number[], contours: string, arrows: string, paths: string, names: [number[], string][], frame_colour: string, labels: Label[] }} Portrait
 * @typedef {import("#crate").FirstPicture} Picture
 */

/** The sizes of stage that the portrait is drawn for, narrowest first. A page shows the first that is wide enough. */
const [TALL, PHONE, LAPTOP, WIDE, WIDEST] = [[566, 1080], [372, 365], [880, 562], [1040, 524], [1300, 520]];
/** The contours' levels and the ticks depend on the shape. */
const CONTOUR_STAGES = [TALL, PHONE, LAPTOP, WIDE, WIDEST];
/** Arrows and paths need only be drawn far enough out, and at about the right size. */
const LINE_STAGES = [TALL, PHONE, WIDEST];
/** Axes of a phone's shape may be so large that its markers would be blown up. Their lines come from the next stage. */
const SQUARE_BUT_LARGE = "(aspect-ratio > 1) and (height > 370px)";

/** For each standard frame of src/plot/callouts.rs, smallest first: a stage that has it, and the axes that it serves. */
const NAME_STAGES = /** @type {const} */ ([
  [[372, 365], "(width >= 211.5px) and (height >= 211.5px)"],
  [[420, 440], "(width >= 320px) and (height >= 320px)"],
  [[880, 400], "(height >= 290px) and (aspect-ratio >= 1.4)"],
  [[566, 1080], "(width >= 400px) and (height >= 400px)"],
  [[880, 562], "(height >= 400px) and (aspect-ratio >= 1.4)"],
  [[1100, 640], "(height >= 540px) and (aspect-ratio >= 1.4)"],
  [[1300, 800], "(height >= 700px) and (aspect-ratio >= 1.4)"],
]);

/** How far a point may be moved to save bytes, in pixels. The edges of the faint contours bear more. */
const [FINE, COARSE] = [0.4, 1];

/** Labels further below the axes than this belong to the key, whose rows depend on the width. It is left out. */
const LOWEST_LABEL = 38;

/** @param {string} text */
const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {number} number */
const short = (number) => Number(number.toFixed(2));

/**
 * A tree of controls as HTML.
 * @param {Node} node
 * @param {Record<string, string>} instead Markup to put in place of the nodes of some classes.
 * @param {string} [chosen] The value of the menu that the node is in.
 * @returns {string}
 */
function markup(node, instead, chosen) {
  if (!node.tag) return escaped(node.text);
  if (node.class in instead) return instead[node.class];
  const attributes = new Map(node.attributes);
  const value = attributes.get("value");
  if (node.class) attributes.set("class", node.class);
  if (attributes.get("checked") === "false") attributes.delete("checked");
  if (node.tag === "option" && value === chosen) attributes.set("selected", "");
  // Nothing here can be used, so what only a click or a screen reader would reveal is left out.
  const shown = node.children.filter((child) => node.tag !== "details" || child.tag === "summary");
  const kept = [...attributes].filter(([name]) => !/^(title|aria-(label|description|valuetext))$/.test(name));
  const opening = `<${node.tag}${kept.map(([name, value]) => ` ${name}="${escaped(value)}"`).join("")}>`;
  const content = shown.map((child) => markup(child, instead, node.tag === "select" ? value : chosen)).join("");
  return node.tag === "input" ? opening : `${opening}${content}</${node.tag}>`;
}

/**
 * @param {Node} node
 * @param {string} name
 * @returns {Node[]} The nodes of this class.
 */
const ofClass = (node, name) => (node.class === name ? [node] : node.children.flatMap((child) => ofClass(child, name)));

/**
 * The controls, with a slot where the portrait goes.
 * @param {Picture} playing
 * @param {Picture} finished
 */
function controls(playing, finished) {
  const trees = { playing: playing.controls(), finished: finished.controls() };
  const timelines = Object.entries(trees).map(
    ([playback, tree]) => `<div data-playback="${playback}">${markup(ofClass(tree, "row transport")[0], {})}</div>`,
  );
  return markup(trees.playing, { surface: "<slot></slot>", curves: "", "row transport": timelines.join("") });
}

/**
 * A line of an exported path, in far fewer bytes: without the corners that no one could see, and as steps.
 * @param {string} line Its points, as in "1.25 2L3 4.5".
 * @param {number} tolerance
 */
function shortLine(line, tolerance) {
  const points = line.split("L").map((pair) => pair.split(" ").map(Number));
  const corners = simplify(points.map(([x, y]) => ({ x, y })), tolerance, true);
  const rounded = corners.map(({ x, y }) => [x, y].map((pixels) => tolerance * Math.round(pixels / tolerance)));
  const [first, ...steps] = rounded.map((point, i) => point.map((pixels, axis) => short(pixels - (rounded[i - 1]?.[axis] ?? 0))));
  return `M${first.join(" ")}${steps.length ? "l" : ""}${steps.flat().join(" ").replaceAll(" -", "-")}`;
}

/** @param {string} svg As exported. */
const bare = (svg) => svg.replace(/<title>.*|<clipPath.*| clip-path="[^"]*"| role="img"|\n/g, "");

/**
 * An exported SVG, fit to be one layer of the portrait.
 * @param {string} svg
 * @param {number} tolerance
 */
function layer(svg, tolerance) {
  return `<div class="layer">${bare(svg).replace(/M([\d. L-]+)/g, (_, line) => shortLine(line, tolerance))}</div>`;
}

/**
 * A tick's label or an axis's name. Along an axis it moves with the data; across it, it keeps its distance.
 * @param {Label} label
 * @param {number[]} size Of the axes.
 */
function label({ text, at: [x, y], size: fontSize, family, italic, align }, [width, height]) {
  const below = y > height;
  const along = short((100 * (below ? x - width / 2 : y - height / 2)) / Math.min(width, height));
  const place = `--along:${along}cqmin;--across:${short(below ? y - height : x)}px`;
  const font = `--size:${fontSize}px;font-family:${family}${italic ? ";font-style:italic" : ""}`;
  const kind = `class="${below ? "below" : "left"}${italic ? "" : " tick"}" data-align="${align}"`;
  return `<span ${kind} style="${escaped(`${place};${font}`)}">${escaped(text)}</span>`;
}

/**
 * Markup for each of the `stages`, of which CSS shows the one that suits the axes' shape.
 * @param {string} name
 * @param {Picture} picture
 * @param {number[][]} stages
 * @param {(portrait: Portrait) => string} draw
 */
function byShape(name, picture, stages, draw) {
  let narrowest = 0;
  const shapes = stages.map(([width, height], index) => {
    /** @type {Portrait} */
    const portrait = picture.portrait(width, height);
    const [across, up] = portrait.size.map((side) => short((100 * side) / Math.min(...portrait.size)));
    const relievesPhone = stages === LINE_STAGES && stages[index - 1] === PHONE;
    const suits = `(aspect-ratio > ${narrowest})${relievesPhone ? ` or (${SQUARE_BUT_LARGE})` : ""}`;
    const rule = `@container axes ${suits}{[data-${name}]{display:none}[data-${name}="${index}"]{display:block}}`;
    // A tall one is scaled by its width and the others by their height, so it serves just until the axes are square.
    narrowest = Math.max(1, short(across / up));
    const style = `--width:${across}cqmin;--height:${up}cqmin;--frame:${portrait.frame_colour}`;
    return `<style>${rule}</style><div data-${name}="${index}" style="${style}">${draw(portrait)}</div>`;
  });
  return shapes.join("");
}

/**
 * The names on the picture, for each standard frame. CSS shows those of the one that the live figure will use.
 * @param {Picture} picture
 */
function names(picture) {
  const sets = NAME_STAGES.map(([[width, height], suits], index) => {
    /** @type {Portrait} */
    const { size, names } = picture.portrait(width, height);
    const placed = names.map(([at, svg]) => {
      const [across, down] = at.map((pixels, axis) => short((100 * (pixels - size[axis] / 2)) / Math.min(...size)));
      return bare(svg).replace("<svg", `<svg class="name" style="--across:${across}cqmin;--down:${down}cqmin"`);
    });
    const rule = `@container axes ${suits}{[data-names]{display:none}[data-names="${index}"]{display:block}}`;
    return `<style>${rule}</style><div data-names="${index}" hidden>${placed.join("")}</div>`;
  });
  return sets.join("");
}

/**
 * @param {Picture} playing
 * @param {Picture} finished
 */
function portrait(playing, finished) {
  const contours = byShape("contours", playing, CONTOUR_STAGES, ({ size, contours, labels }) => {
    const near = labels.filter(({ at }) => at[1] < size[1] + LOWEST_LABEL).map((one) => label(one, size));
    return layer(contours, COARSE) + near.join("");
  });
  const arrows = byShape("arrows", playing, LINE_STAGES, ({ arrows }) => layer(arrows, FINE));
  const paths = Object.entries({ playing, finished }).map(
    ([playback, picture]) => `<div data-playback="${playback}">${byShape(playback, picture, LINE_STAGES, ({ paths }) => layer(paths, FINE))}${names(picture)}</div>`,
  );
  return `<div class="portrait"><div class="axes">${contours}${arrows}${paths.join("")}</div></div>`;
}

/**
 * One markup for both themes, from two that differ only in their colours.
 * @param {string} light
 * @param {string} dark
 * @returns {{ html: string, css: string }} Each colour is a custom property, which `css` sets for the dark theme.
 */
function themed(light, dark) {
  const colour = /#[0-9a-f]{6}/g;
  if (light.replace(colour, "") !== dark.replace(colour, "")) throw new Error("the first picture's themes differ in more than colour");
  const darks = dark.match(colour) ?? [];
  const distinct = [...new Set(darks)];
  let next = 0;
  const html = light.replace(colour, (own) => `var(--dark-${distinct.indexOf(darks[next++])},${own})`);
  const properties = distinct.map((own, index) => `--dark-${index}:${own}`).join(";");
  return { html, css: `@media screen{[data-theme=dark] [data-first-picture]{${properties}}}` };
}

/**
 * @param {Buffer} wasm
 * @param {{ choose: string, controls: string, portrait: string }} sources The files of www/first-picture, bundled.
 * @returns {Promise<{ head: string, body: string }>} Markup for the page's head, and for inside its figure.
 */
export async function firstPicture(wasm, sources) {
  const { FirstPicture, initSync } = await import("../target/bindings/saddlescope-web.js");
  initSync({ module: wasm });
  const [light, dark] = [false, true].map((dark) => {
    const [playing, finished] = [new FirstPicture(dark, false), new FirstPicture(dark, true)];
    const shadow = `<style>${sources.controls}</style><div class="root" inert>${controls(playing, finished).replace(' data-theme="dark"', ' data-theme="light"')}</div>`;
    return `<template shadowrootmode="closed">${shadow}</template>${portrait(playing, finished)}`;
  });
  const { html, css } = themed(light, dark);
  const description = "The extragradient and proximal point methods circle the origin, while four quasi-Newton methods head for it.";
  return {
    head: `<style>${sources.portrait}${css}</style><script data-link="${escaped(new FirstPicture(false, false).link())}">${sources.choose}</script>`,
    body: `<div data-first-picture hidden role="img" aria-label="${description}">${html}<span class="end"></span></div>`,
  };
}
