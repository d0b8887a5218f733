// Unpacks what page_data.cpp wrote.
import { Line } from "./line.js";

/** @param {string} base64 @returns {ArrayBuffer} */
function unpack(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64).buffer;
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; ++k) bytes[k] = text.charCodeAt(k);
  return bytes.buffer;
}

/** @typedef {ReturnType<typeof readFront>} Front */

/** @param {string} json */
export function readFront(json) {
  const data = JSON.parse(json);
  const reals = (key) => new Float64Array(unpack(data[key]));
  const indices = (key) => new Uint32Array(unpack(data[key]));
  const size = data.names.length;
  // A column that is the same for all jobs is stored once.
  const column = (key) => {
    const values = reals(key);
    return values.length === size ? values : new Float64Array(size).fill(values[0]);
  };
  const { title, timeUnit, resourceUnit, makespan, keepOrder, startTime } = data;
  const { idleTime, leastResource, timeExponent, resourceExponent } = data;
  const { budget, optimal, gap, knee, kneeSaving, pieces, thinnedBy } = data;
  const points = new Line(reals("points"));
  return {
    labels: { title, timeUnit, resourceUnit },
    tolerances: data.tolerances,
    units: { idleTime, leastResource, timeExponent, resourceExponent },
    jobs: {
      size,
      names: data.names,
      guarded: new Set(indices("guarded")),
      baseTime: column("base_time"),
      deterioration: column("deterioration"),
      compression: column("compression"),
      minResource: column("min_resource"),
      maxResource: column("max_resource"),
      unitCost: column("unit_cost"),
    },
    book: {
      holdsOrders: data.holdsOrders,
      starts: reals("stageStarts"),
      sizes: indices("stageSizes"),
      jobs: indices("stageJobs"),
    },
    points,
    bound: data.bound ? new Line(reals("bound")) : null,
    firstResource: points.resource(0),
    lastResource: points.resource(points.last),
    makespan,
    keepOrder,
    startTime,
    budget,
    optimal,
    gap,
    knee,
    kneeSaving,
    pieces,
    thinnedBy,
  };
}
