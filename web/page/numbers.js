// Adding, searching, reading and writing numbers.

/** A sum that carries its rounding error, as in numeric/sum.hpp. */
export class Sum {
  high = 0;
  low = 0;

  /** @param {number} term @returns {Sum} */
  add(term) {
    const total = this.high + term;
    const taken = total - this.high;
    this.low += this.high - (total - taken) + (term - taken);
    this.high = total;
    return this;
  }

  /** @returns {number} */
  get value() {
    return this.high + this.low;
  }
}

/** @param {number} value @param {number} low @param {number} high @returns {number} */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** The next larger number, for one of 0 or more. @param {number} value @returns {number} */
export function nextUp(value) {
  const bits = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  ++bits[0];
  return new Float64Array(bits.buffer)[0];
}

/**
 * The length of the leading run of indices for which `holds` is true, by bisection.
 * @param {number} size @param {(index: number) => boolean} holds @returns {number}
 */
export function countWhile(size, holds) {
  let low = 0;
  let high = size;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least of 1, 2, 5, 10, ... that is at least `size`. @param {number} size @returns {number} */
export function roundStep(size) {
  const power = Number(`1e${Math.floor(Math.log10(size))}`);
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/** The nearest multiple. @param {number} value @param {number} step @returns {number} */
export function roundTo(value, step) {
  return Number((Math.round(value / step) * step).toPrecision(15));
}

/**
 * The decimals that show `digits` significant digits of `size`.
 * @param {number} size @param {number} digits @returns {number}
 */
export function decimalsFor(size, digits) {
  return size === 0 ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(size))));
}

/**
 * Thousands are set apart by spaces, which no reader takes for a decimal mark.
 * @param {number} value @param {number} decimals @returns {string}
 */
export function formatFixed(value, decimals) {
  if (value === 0 && decimals > 9) return "0";
  const size = Math.abs(value);
  const plain = size < 1e15 && (decimals <= 9 || size >= 1e-4);
  const text = plain ? size.toFixed(Math.min(decimals, 20)) : size.toExponential(4);
  const grouped = text.replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
  return (value < 0 && Number(text) !== 0 ? "−" : "") + grouped;
}

/**
 * @param {{resource: number, time: number}} prices @param {{resource: number, time: number}} amounts
 * @returns {number}
 */
export function costAt(prices, { resource, time }) {
  return prices.resource * resource + prices.time * time;
}

/** With no trailing zeros. @param {number} value @param {number} [digits] @returns {string} */
export function formatNumber(value, digits = 5) {
  return formatFixed(value, decimalsFor(value, digits)).replace(/(?:\.0+|(\.\d*?)0+)(?=e|$)/, "$1");
}

/**
 * Rounded up, so that a limit stays true, and can be typed back.
 * @param {number} value @param {number} digits @returns {number}
 */
export function roundUp(value, digits) {
  const step = 10 ** -decimalsFor(value, digits);
  const nearest = roundTo(value, step);
  return nearest >= value - 1e-15 * Math.abs(value) ? nearest : roundTo(nearest + step, step);
}

/** The same for a lower limit. @param {number} value @param {number} digits @returns {number} */
export function roundDown(value, digits) {
  return -roundUp(-value, digits);
}

/** A question that has no answer. Its message is for the reader. */
export class Refusal extends Error {}

/**
 * Reads 1234.5, 1234,5, 1 234,5, 1,234.5, 1.234,5 and 1.2e3.
 * @param {string} typed @returns {number} @throws {Refusal}
 */
export function parseNumber(typed) {
  let text = typed.replace(/\s/g, "").replace(/−/g, "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [whole, fraction] = [text.replace(",", ""), text.replace(",", ".")];
    throw new Refusal(`“${text}” can be read in two ways. Type ${whole} or ${fraction}.`);
  }
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*|,\d{3})$/.test(text)) text = text.replace(/,/g, "");
  if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*|\.\d{3})$/.test(text)) text = text.replace(/\./g, "");
  text = text.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) || !Number.isFinite(Number(text))) {
    throw new Refusal(`“${typed.trim()}” is not a number. Type one such as 12.5 or 12,5.`);
  }
  return Number(text);
}
