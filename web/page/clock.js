// Times on the wall clock, as in text/timeline.hpp.

/**
 * @typedef {object} ClockData
 * @property {number} start The reading at time 0, in seconds from midnight.
 * @property {number | null} day The start's date, in days from 1970.
 * @property {number} unit The seconds in one unit of time.
 * @property {number} offset The seconds by which the clock is ahead of UTC at time 0.
 * @property {[number, number][]} shifts From each time on, the clocks are ahead by those seconds.
 */

export const HOUR = 3600;
export const DAY = 24 * HOUR;
const TICK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800].concat(
  [1, 2, 3, 6, 12, 24, 48, 168, 672].map((hours) => hours * HOUR),
);

/** @param {number} seconds @param {boolean} withSeconds @returns {string} */
function timeOfDay(seconds, withSeconds) {
  return [seconds / HOUR, (seconds / 60) % 60, seconds % 60]
    .slice(0, withSeconds ? 3 : 2)
    .map((part) => `${Math.floor(part)}`.padStart(2, "0"))
    .join(":");
}

export class Clock {
  /** @param {ClockData} data */
  constructor({ start, day, unit, offset, shifts }) {
    this.start = start;
    this.day = day;
    this.unit = unit;
    this.offset = offset;
    this.shifts = shifts;
  }

  /** @param {number} time @returns {boolean} */
  canShow(time) {
    return Math.abs(time * this.unit) < 200 * 365.25 * DAY;
  }

  /** @param {number} time @returns {number} */
  shift(time) {
    return this.shifts.filter(([from]) => from <= time).pop()?.[1] ?? 0;
  }

  /** @param {number} time @returns {number} */
  reading(time) {
    return this.start + time * this.unit + this.shift(time);
  }

  /** The times at which the clock shows a reading: two if it goes back. @param {number} reading */
  timesAt(reading) {
    const [before, after] = [-DAY, DAY].map((near) => {
      const shift = this.shift((reading - this.start + near) / this.unit);
      return (reading - this.start - shift) / this.unit;
    });
    const shown = [...new Set([before, after])].filter(
      (time) => Math.abs(this.reading(time) - reading) < 1,
    );
    return shown.length > 0 ? shown : [after];
  }

  /**
   * Such as "+01:00" if the clock shows this time twice, and otherwise empty.
   * @param {number} time @param {number} step @returns {string}
   */
  offsetText(time, step) {
    if (this.timesAt(Math.round(this.reading(time) / step) * step).length < 2) return "";
    const offset = this.offset + this.shift(time);
    return `${offset < 0 ? "-" : "+"}${timeOfDay(Math.abs(offset), false)}`;
  }

  /** The days and the seconds of a rounded reading. @param {number} time @param {number} step */
  face(time, step) {
    const seconds = Math.round(this.reading(time) / step) * step;
    const days = Math.floor(seconds / DAY);
    return [days, seconds - days * DAY];
  }

  /** @param {number} days From the start's. @returns {string} */
  isoDate(days) {
    return new Date(((this.day ?? 0) + days) * DAY * 1000).toISOString().slice(0, 10);
  }

  /** @param {number} days From the start's. @returns {string} */
  dayText(days) {
    if (this.day === null) return `${days > 0 ? "+" : ""}${days}d`;
    const date = this.isoDate(days);
    if (Math.abs(days) > 180) return date;
    const month = 3 * Number(date.slice(5, 7));
    return `${Number(date.slice(8))} ${"JanFebMarAprMayJunJulAugSepOctNovDec".slice(month - 3, month)}`;
  }

  /** Such as "06:10", "22 Dec 00:30" or "00:30 +1d". @param {number} time @returns {string} */
  text(time) {
    if (!this.canShow(time)) return time.toExponential(4);
    const step = this.unit < 60 ? 1 : 60;
    const [days, seconds] = this.face(time, step);
    const clock = timeOfDay(seconds, step < 60) + this.offsetText(time, step);
    const parts = [clock, days === 0 ? "" : this.dayText(days)];
    return (this.day === null ? parts : parts.reverse()).join(" ").trim();
  }

  /** @returns {string} */
  startText() {
    return this.day === null ? this.text(0) : `${this.isoDate(0)} ${this.text(0)}`;
  }

  /** For files; the time must not be before the start. @param {number} time @returns {string} */
  fullText(time) {
    if (!this.canShow(time)) return "";
    const [days, seconds] = this.face(time, 1);
    if (this.day === null) return timeOfDay(days * DAY + seconds, true);
    return `${this.isoDate(days)} ${timeOfDay(seconds, true)}${this.offsetText(time, 1)}`;
  }

  /**
   * Round clock times, at least `least` apart. Empty if a clock cannot show the range.
   * @param {number} low @param {number} high @param {number} least
   * @returns {{value: number, label: string}[]}
   */
  ticks(low, high, least) {
    const step = TICK_STEPS.find((each) => each >= least * this.unit);
    if (!step || !this.canShow(low) || !this.canShow(high) || (high - low) * this.unit < 2)
      return [];
    const first = Math.floor(this.reading(low) / step) * step;
    const times = Array.from({ length: Math.ceil((high - low) / least) + 3 }, (_, k) =>
      step <= HOUR
        ? (first + k * step - this.start - this.shift(low)) / this.unit
        : this.timesAt(first + k * step)[0],
    );
    return times
      .filter((time) => time >= low && time <= high)
      .map((value) => {
        const [days, seconds] = this.face(value, 1);
        const isDay = seconds === 0 && (this.day !== null || days !== 0);
        return { value, label: isDay ? this.dayText(days) : timeOfDay(seconds, step < 60) };
      });
  }
}
