// Draws what engine/outputs/maps/layers.py describes.

import { KM_PER_DEG } from "./camera.js";

const THEMES = {
  light: { sea: "#d6e6f2", abroad: "#eceded", frontier: "#c6cacd", home: "#dcdfdc", name: "#78818a", seaName: "#4f88b3" },
  dark: { sea: "#15293a", abroad: "#20282f", frontier: "#3a454f", home: "#59636b", name: "#87929c", seaName: "#5d97c4" },
};
const INK = "#182028";
const SELECTED = "#d53200";
const MOST_PINS_AVOIDED = 150; // among more, a label would find no room
const PX2_PER_TOWN = 9000;

const css = ([red, green, blue, alpha = 255]) => `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
const rowOf = (each, row) => each[row % each.length];

export function contextOf(canvas, camera) {
  const ratio = Math.min(devicePixelRatio, 2);
  [canvas.width, canvas.height] = [Math.round(camera.width * ratio), Math.round(camera.height * ratio)];
  // The hint keeps the canvas off the GPU, which is slow where software stands in for it.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.scale(ratio, ratio);
  context.lineJoin = context.lineCap = "round";
  return context;
}

// The parts that no value changes, each on a canvas of its own.
export function sheetsOf({ base, relief, roads }, camera, isDark) {
  const theme = THEMES[isDark ? "dark" : "light"];
  const [ground, shade, lines] = [0, 1, 2].map(() => contextOf(document.createElement("canvas"), camera));
  const outline = base.outline && camera.project(base.outline);

  ground.fillStyle = theme.sea;
  ground.fillRect(0, 0, camera.width, camera.height);
  for (const country of base.countries) trace(ground, camera.project(country.path), theme.abroad, theme.frontier, 0.8);
  if (outline) trace(ground, outline, theme.home);

  const [west, south, east, north] = relief.bounds;
  const [[left, top], [right, bottom]] = [camera.toScreen(west, north), camera.toScreen(east, south)];
  if (outline) shade.clip(outline, "evenodd");
  // Much enlarged, it is only blotches.
  shade.globalAlpha = Math.min(0.6, Math.max(0.15, (6 * relief.picture.height) / (bottom - top))) * (outline ? 1 : 0.5);
  shade.imageSmoothingQuality = "high";
  shade.drawImage(relief.picture, left, top, right - left, bottom - top);

  const kmPerPx = KM_PER_DEG / camera.pxPerDeg;
  const borders = new Path2D();
  for (const region of base.regions) borders.addPath(camera.project(region.path));
  const width = kmPerPx < 1 && base.regions.length < 60 ? 1.2 : 0.7;
  trace(lines, borders, null, "#28323c30", width + 1.2); // or they would vanish on pale colours
  trace(lines, borders, null, "#ffffffa0", width);
  trace(lines, camera.project(base.lakes), theme.sea);
  if (outline) trace(lines, outline, null, "#69737d", 0.8);
  if (outline) lines.clip(outline, "evenodd");
  // From afar roads would hide the colours, and from very near they are only rough lines between junctions.
  lines.globalAlpha = Math.min(0.45, 0.8 / kmPerPx, 2.5 * kmPerPx);
  if (kmPerPx < 6) trace(lines, camera.project(roads.path), null, "#50280f", 0.9);
  return { ground: ground.canvas, shade: shade.canvas, lines: lines.canvas, outline, theme };
}

export function paint(context, scene, camera, sheets, font) {
  const lay = (sheet) => context.drawImage(sheet, 0, 0, camera.width, camera.height);
  lay(sheets.ground);
  context.save();
  if (sheets.outline) context.clip(sheets.outline, "evenodd");
  for (const layer of scene.layers) {
    if (layer.image) lay(coloured(layer, camera));
    layer.paths?.forEach((path, row) => trace(context, camera.project(path), css(layer.colors[row])));
  }
  context.restore();
  context.globalCompositeOperation = "hard-light";
  lay(sheets.shade);
  context.globalCompositeOperation = "source-over";
  lay(sheets.lines);

  for (const layer of scene.layers) {
    if (layer.path) onHalo(context, camera.project(layer.path), css(layer.color), css(layer.halo), layer.width_px);
    layer.starts?.forEach((_, row) => arrow(context, layer, row, camera));
    if (layer.at) pins(context, layer, camera);
  }
  names(context, scene, camera, sheets.theme, font);
}

function trace(context, path, fill, stroke, width) {
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
  if (fill) context.fill(path, "evenodd");
  if (stroke) context.stroke(path);
}

function onHalo(context, path, color, halo, width) {
  context.globalAlpha = 0.75;
  trace(context, path, null, halo, width + 2);
  context.globalAlpha = 1;
  trace(context, path, null, color, width);
}

function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

// An image's value at a position, or NaN.
export function sample(layer, image, lon, lat) {
  const { width, height, bounds } = layer;
  const x = ((lon - bounds[0]) / (bounds[2] - bounds[0])) * width;
  const y = ((bounds[3] - lat) / (bounds[3] - bounds[1])) * height;
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return NaN;
  const nearest = image[(y | 0) * width + (x | 0)];
  if (!layer.smooth) return nearest;
  const left = Math.max(0, Math.min(width - 2, (x - 0.5) | 0));
  const top = Math.max(0, Math.min(height - 2, (y - 0.5) | 0));
  const across = x - 0.5 - left;
  const at = top * width + left;
  const upper = image[at] + across * (image[at + 1] - image[at]);
  const lower = image[at + width] + across * (image[at + width + 1] - image[at + width]);
  const between = upper + (y - 0.5 - top) * (lower - upper);
  return Number.isFinite(between) ? between : nearest;
}

function coloured(layer, camera) {
  const context = contextOf(document.createElement("canvas"), camera);
  const { width, height } = context.canvas;
  const picture = context.createImageData(width, height);
  const pixels = new Uint32Array(picture.data.buffer);
  const palette = new Uint32Array(Uint8Array.from(layer.colors.flatMap((color) => [...color, 255].slice(0, 4))).buffer);
  const { image, opacity, levels } = layer;
  const [lowest, step, last] = levels ? [levels[0], levels[1] - levels[0], levels.length - 2] : [];
  const [[west, north], [east, south]] = [camera.toPosition(0, 0), camera.toPosition(camera.width, camera.height)];
  for (let y = 0, at = 0; y < height; y++) {
    const lat = north + ((south - north) * (y + 0.5)) / height;
    for (let x = 0; x < width; x++, at++) {
      const lon = west + ((east - west) * (x + 0.5)) / width;
      const value = sample(layer, image, lon, lat);
      if (Number.isNaN(value)) continue;
      // The colour after the scale's last is that of infinity.
      const index = !levels ? value : Number.isFinite(value) ? Math.max(0, Math.min(last, Math.floor((value - lowest) / step))) : last + 1;
      if (index < palette.length) pixels[at] = palette[index];
      if (opacity) picture.data[4 * at + 3] = sample(layer, opacity, lon, lat);
    }
  }
  context.putImageData(picture, 0, 0);
  return context.canvas;
}

// It bends to its right, so that two opposite arrows stay apart. Returns its start, control point and end.
export function curveOf(layer, row, camera) {
  const [[x0, y0], [x1, y1]] = [layer.starts, layer.ends].map((each) => camera.toScreen(...each[row]));
  return [[x0, y0], [(x0 + x1) / 2 - 0.15 * (y1 - y0), (y0 + y1) / 2 + 0.15 * (x1 - x0)], [x1, y1]];
}

function arrow(context, layer, row, camera) {
  const [start, control, [x, y]] = curveOf(layer, row, camera);
  const [heading, width] = [Math.atan2(y - control[1], x - control[0]), layer.width_px[row]];
  const barb = (turn) => [x - (5 + 1.5 * width) * Math.cos(heading + turn), y - (5 + 1.5 * width) * Math.sin(heading + turn)];
  const path = new Path2D(`M${start}Q${control} ${x} ${y}M${barb(0.5)}L${x} ${y}L${barb(-0.5)}`);
  onHalo(context, path, css(layer.color), "white", width);
}

function pins(context, layer, camera) {
  for (let row = layer.at.length - 1; row >= 0; row--) {
    const dot = circle(...camera.toScreen(...layer.at[row]), rowOf(layer.radius_px, row));
    trace(context, dot, css(rowOf(layer.fills, row)), layer.ring_px && css(layer.ring), layer.ring_px);
  }
  const row = layer.selected_row;
  if (row === null) return;
  onHalo(context, circle(...camera.toScreen(...layer.at[row]), rowOf(layer.radius_px, row) + 5), SELECTED, "white", 2.5);
}

// Pins' labels choose their places first, then the neighbours and seas, and then the towns, largest first.
function names(context, { base, layers }, camera, theme, font) {
  const { width, height } = camera;
  const taken = [[width - 20, 45, 44, 94], [width / 2, height - 6, width, 14], [60, height - 24, 120, 22]];
  const [labels, pinned] = [[], []];
  const isFree = ([x, y, across, down], boxes = [...taken, ...pinned]) =>
    x > across / 2 && x < width - across / 2 && y > down / 2 && y < height - down / 2 &&
    !boxes.some((box) => Math.abs(x - box[0]) < (across + box[2]) / 2 && Math.abs(y - box[1]) < (down + box[3]) / 2);

  // With a gap the text stands beside the point, and without one on it.
  function write(text, [x, y], gap, style, color, halo, mayCoverPins) {
    context.font = `${style} ${font}`;
    const across = context.measureText(text).width + 4;
    const [dx, dy] = [across / 2 + gap, 8 + gap];
    const sides = [[dx, 0], [-dx, 0], [0, -dy], [0, dy], [dx, -12], [-dx, -12], [dx, 12], [-dx, 12]];
    const boxes = (gap ? sides : [[0, 0]]).map(([right, down]) => [x + right, y + down, across, 15]);
    const box = boxes.find((each) => isFree(each)) ?? (mayCoverPins && boxes.find((each) => isFree(each, taken)));
    if (!box) return false;
    taken.push(box);
    Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: color, strokeStyle: halo, lineWidth: 3 });
    if (halo) context.strokeText(text, box[0], box[1]);
    context.fillText(text, box[0], box[1]);
    return true;
  }

  for (const layer of layers.filter((each) => each.at)) {
    const reach = (row) => rowOf(layer.radius_px, row) + (row === layer.selected_row ? 7 : 1);
    const spots = layer.at.map((at, row) => [...camera.toScreen(...at), 2 * reach(row), 2 * reach(row)]);
    const seen = spots.filter(([x, y]) => x > 0 && x < width && y > 0 && y < height);
    if (seen.length <= MOST_PINS_AVOIDED) pinned.push(...seen);
    labels.push(...layer.labels.map(([row, text]) => [text, spots[row], reach(row) + 1]));
  }
  for (const label of labels) write(...label, "600 13px", INK, "white", true);
  for (const { name, spots, is_sea } of base.names) {
    const [style, color] = is_sea ? ["italic 12px", theme.seaName] : ["12px", theme.name];
    spots.some(([lon, lat, roomDeg]) => roomDeg * camera.pxPerDeg > (is_sea ? 11 : 2 + 1.7 * name.length) && write(name, camera.toScreen(lon, lat), 0, style, color));
  }

  const closeness = (camera.pxPerDeg * (base.extent[3] - base.extent[1])) / height;
  let room = ((width * height) / PX2_PER_TOWN) * Math.min(1, Math.max(0.2, closeness / 3));
  for (const [name, lon, lat] of base.towns) {
    const [x, y] = camera.toScreen(lon, lat);
    if (x < 0 || x > width || y < 0 || y > height || labels.some(([text]) => text.includes(name))) continue;
    const hasPin = pinned.some((spot) => Math.hypot(spot[0] - x, spot[1] - y) < 3);
    if (!(hasPin || isFree([x, y, 12, 12])) || !write(name, [x, y], 6, "11.5px", "#28323c", "#ffffffe6")) continue;
    if (!hasPin) trace(context, circle(x, y, 2), INK, "#ffffffb8", 1);
    taken.push([x, y, 22, 22]);
    if (--room < 1) break;
  }
}
