// Latitude and longitude in even steps, at true scale along the middle of the view. An image of cells then needs no
// resampling, and no country is blown up as Mercator's projection would.

export const KM_PER_DEG = 111.2;
const UNITS_PER_DEG = 1000; // of paths
const FILL = 0.94;
const CLOSEST_PX_PER_DEG = 3000;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const narrowing = (latitude) => Math.cos((clamp(latitude, -75, 75) * Math.PI) / 180);

export class Camera {
  constructor(lon, lat, pxPerDeg, width, height) {
    Object.assign(this, { lon, lat, pxPerDeg, width, height, pxPerLon: pxPerDeg * narrowing(lat) });
  }

  static fitting([west, south, east, north], width, height) {
    const lat = (south + north) / 2;
    const pxPerDeg = FILL * Math.min(width / narrowing(lat) / (east - west), height / (north - south));
    return new Camera((west + east) / 2, lat, Math.min(pxPerDeg, CLOSEST_PX_PER_DEG), width, height);
  }

  toScreen(lon, lat) {
    return [this.width / 2 + (lon - this.lon) * this.pxPerLon, this.height / 2 - (lat - this.lat) * this.pxPerDeg];
  }

  toPosition(x, y) {
    return [this.lon + (x - this.width / 2) / this.pxPerLon, this.lat - (y - this.height / 2) / this.pxPerDeg];
  }

  // Zoomed by `factor`, with what was under the point `from` now under `to`. It never leaves the view `whole`.
  moved(from, to, factor, whole) {
    const pxPerDeg = clamp(this.pxPerDeg * factor, whole.pxPerDeg, CLOSEST_PX_PER_DEG);
    const [heldLon, heldLat] = this.toPosition(...from);
    const slack = 1 - whole.pxPerDeg / pxPerDeg;
    const [acrossDeg, downDeg] = [whole.width / whole.pxPerLon, whole.height / whole.pxPerDeg].map((each) => (each * slack) / 2);
    const lat = clamp(heldLat + (to[1] - this.height / 2) / pxPerDeg, whole.lat - downDeg, whole.lat + downDeg);
    const lon = heldLon - (to[0] - this.width / 2) / pxPerDeg / narrowing(lat);
    return new Camera(clamp(lon, whole.lon - acrossDeg, whole.lon + acrossDeg), lat, pxPerDeg, this.width, this.height);
  }

  // A path of thousandths of a degree, in pixels. Scaling the canvas instead would scale the pen too.
  project(path) {
    const projected = new Path2D();
    const [e, f] = this.toScreen(0, 0);
    projected.addPath(path, { a: this.pxPerLon / UNITS_PER_DEG, d: -this.pxPerDeg / UNITS_PER_DEG, e, f });
    return projected;
  }

  inPathUnits(x, y) {
    return this.toPosition(x, y).map((degrees) => degrees * UNITS_PER_DEG);
  }
}
