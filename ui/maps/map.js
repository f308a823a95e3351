// The map in the browser: loading its parts, moving it, and telling what lies under the pointer.

import { Camera, KM_PER_DEG } from "./camera.js";
import { contextOf, curveOf, paint, sample, sheetsOf } from "./paint.js";

const MOST_FILES_KEPT = 40;
const DRAG_PX = 5;
const LONGEST_BAR_PX = 125;
const PAN_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5 };

const files = new Map(); // by address, which changes with the content
const cameras = new Map(); // by map, so that a view outlives a visit to another tab

const toPaths = (key, value) => (key === "paths" ? value.map((each) => new Path2D(each)) : ["path", "outline", "lakes"].includes(key) && value !== null ? new Path2D(value) : value);
const READERS = {
  json: (bytes) => JSON.parse(new TextDecoder().decode(bytes), toPaths),
  float32: (bytes) => new Float32Array(bytes.buffer),
  uint8: (bytes) => bytes,
  jpeg: (bytes) => createImageBitmap(new Blob([bytes])),
};

async function bytesOf({ file, is_zipped, enclosed }) {
  if (enclosed !== undefined) {
    const text = atob(enclosed);
    return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  }
  const { ok, body } = await fetch(new URL(`.${file}`, location));
  if (!ok) throw new Error(`${file} is gone`);
  return new Uint8Array(await new Response(is_zipped ? body.pipeThrough(new DecompressionStream("deflate")) : body).arrayBuffer());
}

async function fetched(reference) {
  const { file, kind } = reference;
  const content = files.get(file) ?? bytesOf(reference).then(READERS[kind]);
  files.delete(file);
  files.set(file, content);
  if (files.size > MOST_FILES_KEPT) files.delete(files.keys().next().value);
  content.catch(() => files.delete(file));
  return content;
}

// With each reference to a file replaced by its content. That under `more` adds its fields to the rest.
async function loaded(part) {
  const entries = Object.entries(part).map(async ([name, value]) => [name, value?.file ? await fetched(value) : value]);
  const { more, ...fields } = Object.fromEntries(await Promise.all(entries));
  return { ...fields, ...more };
}

class LiveMap {
  pointers = new Map();

  constructor(root) {
    this.root = root;
    [this.canvas, this.tip, this.bar] = ["canvas", ".tip", ".bar"].map((each) => root.querySelector(each));
    this.resizing = new ResizeObserver(() => this.look());
    this.resizing.observe(root);
    this.listen();
  }

  async show({ data, key, setTriggerValue }) {
    this.data = data;
    try {
      const parts = [data.base, data.relief, data.roads, ...data.layers];
      const [base, relief, roads, ...layers] = await Promise.all(parts.map(loaded));
      if (this.data !== data) return;
      const background = getComputedStyle(this.root).getPropertyValue("--st-background-color");
      this.isDark = parseInt(background.trim().slice(1, 3), 16) < 128;
      this.scene = { ...data, base, relief, roads, layers, view: `${key} ${data.focus} ${base.extent}` };
    } catch (error) {
      // The server drops a map's files once a newer map is on its way. Throwing would end the component for good.
      if (this.data === data) delete this.root.dataset.painted;
      return console.warn(error);
    }
    this.report = (click) => setTriggerValue("click", click);
    this.root.style.maxHeight = `${data.height_px}px`;
    this.canvas.ariaLabel = data.title;
    Object.assign(this.root.querySelector(".credit"), { textContent: data.credit, title: data.credits });
    this.root.querySelectorAll("button").forEach((button) => (button.ariaLabel = button.title = data.words[button.name]));
    this.tip.hidden = true;
    this.look();
    document.fonts.ready.then(() => this.font === this.fontState() || this.draw());
  }

  fontState() {
    return `${getComputedStyle(this.root).fontFamily} ${document.fonts.status}`;
  }

  // Through the camera that the visitor left, or else at the map's focus.
  look() {
    const [{ scene }, { clientWidth, clientHeight }] = [this, this.root];
    if (!scene || !clientWidth || !clientHeight) return;
    this.whole = Camera.fitting(scene.base.extent, clientWidth, clientHeight);
    const left = cameras.get(scene.view);
    this.camera = left
      ? new Camera(left.lon, left.lat, left.pxPerDeg, clientWidth, clientHeight)
      : Camera.fitting(scene.focus, clientWidth, clientHeight);
    this.draw();
  }

  draw() {
    const { scene, camera } = this;
    const state = JSON.stringify([camera, this.isDark, devicePixelRatio, this.data.base]);
    if (state !== this.sheetsState) [this.sheets, this.sheetsState] = [sheetsOf(scene, camera, this.isDark), state];
    paint(contextOf(this.canvas, camera), scene, camera, this.sheets, getComputedStyle(this.root).fontFamily);
    this.font = this.fontState();

    const pxPerKm = camera.pxPerDeg / KM_PER_DEG;
    const power = 10 ** Math.floor(Math.log10(LONGEST_BAR_PX / pxPerKm));
    const km = power * [5, 2, 1].find((size) => size * power * pxPerKm <= LONGEST_BAR_PX);
    this.bar.style.width = `${km * pxPerKm}px`;
    this.bar.textContent = scene.words.km.replace("#", this.number(km, 0));
    this.root.classList.toggle("moved", cameras.has(scene.view));
    this.root.classList.toggle("dark", this.isDark);
    this.root.dataset.painted = "";
  }

  move(from, to, factor) {
    if (!this.camera) return;
    const camera = this.camera.moved(from, to, factor, this.whole);
    if (JSON.stringify(camera) === JSON.stringify(this.camera)) return;
    cameras.set(this.scene.view, (this.camera = camera));
    this.tip.hidden = true;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  nudge([right, down], factor) {
    const middle = [this.root.clientWidth / 2, this.root.clientHeight / 2];
    this.move(middle, [middle[0] + 60 * right, middle[1] + 60 * down], factor);
  }

  listen() {
    const { canvas, pointers } = this;
    const spot = (event) => [event.offsetX, event.offsetY];
    const middle = (spots) => [0, 1].map((axis) => (spots[0][axis] + spots.at(-1)[axis]) / 2);
    const spread = ([first, second]) => (second ? apart(first, second) : 1);
    let pressedAt;

    canvas.onpointerdown = (event) => {
      if (event.button) return;
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, spot(event));
      pressedAt = pointers.size === 1 && spot(event);
    };
    canvas.onpointermove = (event) => {
      if (!pointers.has(event.pointerId)) return void this.tell(spot(event));
      if (pressedAt && apart(pressedAt, spot(event)) < DRAG_PX) return;
      const before = [...pointers.values()];
      const after = [...pointers.set(event.pointerId, spot(event)).values()];
      pressedAt = false;
      this.move(middle(before), middle(after), spread(after) / spread(before));
    };
    canvas.onpointerup = (event) => {
      if (!pointers.delete(event.pointerId) || !pressedAt) return;
      // A finger cannot hover, so its first tap tells and its second chooses.
      const wasTold = event.pointerType !== "touch" || (!this.tip.hidden && apart(this.toldAt, pressedAt) < 24);
      const click = this.tell(pressedAt);
      if (click && wasTold) this.report(click);
    };
    canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerleave = (event) => (this.tip.hidden ||= event.pointerType !== "touch");
    canvas.onwheel = (event) => {
      if (event.deltaY > 0 && this.camera?.pxPerDeg <= this.whole?.pxPerDeg) return; // so the page scrolls on
      event.preventDefault();
      this.move(spot(event), spot(event), 2 ** (-event.deltaY / (event.deltaMode ? 8 : 250)));
    };
    canvas.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || !(event.key in PAN_KEYS || event.key in ZOOM_KEYS)) return;
      event.preventDefault();
      this.nudge(PAN_KEYS[event.key] ?? [0, 0], ZOOM_KEYS[event.key] ?? 1);
    };
    const [zoomIn, zoomOut, reset] = this.root.querySelectorAll("button");
    zoomIn.onclick = () => this.nudge([0, 0], 2);
    zoomOut.onclick = () => this.nudge([0, 0], 0.5);
    reset.onclick = () => cameras.delete(this.scene.view) && this.look();
  }

  // Shows what lies at this point, and returns what a click there would report.
  tell(spot) {
    if (!this.camera) return null;
    const { tip, scene, root } = this;
    const { lines, at, site = null } = this.mark(spot) ?? this.land(spot);
    const click = scene.invitation && at ? { latitude: at[1], longitude: at[0], site } : null;
    const rows = lines.filter(Boolean).map((text) => Object.assign(document.createElement("div"), { textContent: text }));
    if (click) rows.push(Object.assign(document.createElement("small"), { textContent: scene.invitation }));
    tip.replaceChildren(...rows);
    tip.hidden = !rows.length;
    tip.dir = scene.words.direction;
    tip.style.left = `${Math.max(0, spot[0] + 14 + tip.offsetWidth < root.clientWidth ? spot[0] + 14 : spot[0] - 14 - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, Math.min(spot[1] + 14, root.clientHeight - tip.offsetHeight))}px`;
    this.canvas.style.cursor = click ? "pointer" : "grab";
    this.toldAt = spot;
    return click;
  }

  // The nearest pin or arrow within reach.
  mark(spot) {
    let [found, least] = [null, 4];
    for (const layer of this.scene.layers) {
      const consider = (row, gap, fields) => {
        if (gap < least) [found, least] = [{ lines: layer.tips[row].split("\n"), ...fields }, gap];
      };
      layer.at?.forEach((at, row) => {
        const gap = apart(spot, this.camera.toScreen(...at)) - layer.radius_px[row % layer.radius_px.length];
        consider(row, gap, { at, site: layer.sites[row] });
      });
      layer.starts?.forEach((_, row) => {
        const [start, control, end] = curveOf(layer, row, this.camera);
        for (let share = 0.1; share < 0.9; share += 0.02) {
          const along = [0, 1].map((axis) => (1 - share) ** 2 * start[axis] + 2 * share * (1 - share) * control[axis] + share ** 2 * end[axis]);
          consider(row, apart(spot, along));
        }
      });
    }
    return found;
  }

  land(spot) {
    const { camera, scene } = this;
    const at = camera.toPosition(...spot);
    const probe = (this.probe ??= document.createElement("canvas").getContext("2d"));
    const holds = (path) => probe.isPointInPath(path, ...camera.inPathUnits(...spot), "evenodd");
    const region = scene.base.regions.find(({ path }) => holds(path));
    const country = region ? null : scene.base.countries.find(({ path }) => holds(path));
    if (!region && scene.base.outline) return { lines: [country?.name] };

    const town = scene.base.towns.find(([, lon, lat]) => apart(spot, camera.toScreen(lon, lat)) < 4);
    const lines = [[...new Set([town?.[0], (region ?? country)?.name])].filter(Boolean).join(scene.words.comma)];
    for (const layer of scene.layers) {
      if (layer.paths) lines.push(layer.tips[layer.paths.findIndex(holds)]);
      if (!layer.image || (layer.opacity && sample(layer, layer.opacity, ...at) < 32)) continue;
      const value = sample(layer, layer.image, ...at);
      if (!layer.levels) lines.push(layer.labels[value]);
      else if (Number.isFinite(value)) lines.push(layer.quantity.replace("#", this.number(value, layer.decimals)), layer.note);
      else lines.push(Number.isNaN(value) ? scene.words.no_value : layer.if_infinite);
    }
    return { lines, at: (region || country) && at.map((degrees) => Number(degrees.toFixed(3))) };
  }

  // To three figures at most, as the pages write it.
  number(value, decimals) {
    const places = Math.min(decimals, 2 - Math.floor(Math.log10(Math.abs(value))));
    const rounded = Math.round(value * 10 ** places) / 10 ** places;
    return rounded.toLocaleString(this.scene.words.language, { minimumFractionDigits: Math.max(places, 0), signDisplay: "negative" });
  }
}

function apart([x0, y0], [x1, y1]) {
  return Math.hypot(x1 - x0, y1 - y0);
}

export default async function (component) {
  const root = component.parentElement.querySelector(".atlas-map");
  root.map ??= new LiveMap(root);
  await root.map.show(component);
  return () => root.map.resizing.disconnect();
}
