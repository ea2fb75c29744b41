// Readable ink on any colour that a user may choose.

const LEAST_CONTRAST = 5.5;
const inks = new Map();

function channels(hex) {
  const digits = /^#?([0-9a-f]{3}|[0-9a-f]{6})$/i.exec(hex)?.[1];
  if (!digits) return null;
  const full = digits.length === 3 ? digits.replace(/./g, "$&$&") : digits;
  return full.match(/../g).map((pair) => parseInt(pair, 16));
}

function luminance(colour) {
  const [red, green, blue] = colour.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one, other) {
  const [first, second] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(first / second, second / first);
}

// A deep shade of the fill looks best. White or black is the fallback: one always reaches 4.5.
function choose(fill) {
  const least = Math.min(...fill);
  const deep = fill.map((channel) => Math.round((channel - least * 0.85) * 0.85));
  if (contrast(fill, deep) >= LEAST_CONTRAST) return deep;
  const [white, black] = [
    [255, 255, 255],
    [0, 0, 0],
  ];
  return contrast(fill, white) >= contrast(fill, black) ? white : black;
}

export function tint(node, hex) {
  if (!inks.has(hex)) {
    const fill = channels(hex ?? "");
    inks.set(hex, fill && [fill, choose(fill)].map((colour) => `rgb(${colour.join(" ")})`));
  }
  const pair = inks.get(hex);
  if (!pair) return;
  node.classList.add("is-tinted");
  node.style.setProperty("--fill", pair[0]);
  node.style.setProperty("--on-fill", pair[1]);
}
