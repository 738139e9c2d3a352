// The positions that a picture's bar runs through: a list, or evenly spaced numbers that the `rest` may follow.

const keyOf = (position) => JSON.stringify(position);

class Stops {
  constructor({ stops, before, after }) {
    Object.assign(this, { count: stops.list?.length, before, after }, stops);
  }

  // Beyond either end lies the position that the bar runs on to, if any.
  at(place) {
    if (place < 0) return this.before;
    if (place >= this.count) return this.after;
    if (this.list) return this.list[place];
    const number = this.first + place * this.step;
    return this.rest ? [number, ...this.rest] : number;
  }

  // A number between two stops has a place between theirs. null: it is not on this bar.
  placeOf(position) {
    if (this.rest) position = position[0];
    if (typeof position !== "number") {
      this.places ??= new Map(this.list?.map((stop, place) => [keyOf(stop), place]));
      return this.places.get(keyOf(position)) ?? null;
    }
    if (!this.list) return Math.min(Math.max(0, (position - this.first) / this.step), this.count - 1);
    const place = this.list.findIndex((stop) => stop >= position);
    return place < 0 ? this.count - 1 : this.list[place] === position ? place : Math.max(0, place - 0.5);
  }
}
