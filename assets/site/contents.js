// What the site has recorded, and which recording shows a scenario. `ltviz/site/variants.py` writes the list.
// A scenario is held as `values`: its fields and those of its chosen scene, with the `page`.

class Contents {
  constructor({ variants, starts, ...rest }) {
    for (const variant of variants) variant.needs = Object.entries(variant.settings).map(([name, value]) => [name, keyOf(value)]);
    Object.assign(this, rest, { variants, starts: starts.map((start) => ({ ...start, variant: variants[start.variant] })) });
  }

  // The variant that agrees with `values`, at its position nearest to theirs. The fields in `exact` must be met.
  find(values, exact = [], preferred = null) {
    const keys = {};
    let best = null;
    for (const variant of this.variants) {
      if (variant.page !== values.page || !variant.needs.every(([name, key]) => (keys[name] ??= keyOf(values[name])) === key)) continue;
      const found = nearest(variant, values, exact);
      if (found && (!best || found.distance < best.distance || (found.distance === best.distance && variant === preferred))) best = found;
    }
    return best && { ...best, values: { ...values, ...fieldsAt(best.variant, best.position) } };
  }

  // The first start of a page that agrees with `wanted`, at its opening.
  start(wanted) {
    const start = this.starts.find(({ listed, values }) => listed && agrees(values, wanted));
    return start && opening(start);
  }
}

function opening({ variant, values }) {
  return { variant, position: variant.opening, values: { ...values, ...variant.settings, ...fieldsAt(variant, variant.opening) } };
}

function agrees(values, wanted) {
  return Object.entries(wanted).every(([name, value]) => keyOf(values[name]) === keyOf(value));
}

function fieldsAt({ fields }, position) {
  return Object.fromEntries(fields.map((name, i) => [name, fields.length === 1 ? position : position[i]]));
}

// An earlier field counts for more than all later ones. Of equals, the opening wins.
function nearest(variant, values, exact) {
  const { fields } = variant;
  let best = null;
  for (const position of [variant.opening, ...variant.positions]) {
    let distance = 0;
    for (let i = 0; i < fields.length; i++) {
      const [held, wanted] = [fields.length === 1 ? position : position[i], values[fields[i]]];
      const numbers = typeof held === "number" && typeof wanted === "number";
      const gap = numbers ? Math.abs(held - wanted) : held === wanted || (Array.isArray(held) && keyOf(held) === keyOf(wanted)) ? 0 : 0.5;
      distance = gap && exact.includes(fields[i]) ? Infinity : 100 * distance + (gap === 0.5 && !i ? 1e7 : gap);
    }
    if (distance < (best?.distance ?? Infinity)) best = { variant, position, distance };
  }
  return best;
}
