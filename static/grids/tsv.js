// Tab-separated text, as spreadsheets put it on the clipboard.

const quote = (text) => (/[\t\r\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

// Every line is ended, as Excel does, so that an empty last row is not lost.
export const writeBlock = (block) =>
  block.map((line) => `${line.map(quote).join("\t")}\r\n`).join("");

// Returns a rectangle: short lines are filled out with empty cells.
export function readBlock(text) {
  // A quoted cell or a plain one, then whatever ends it.
  const field = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y;
  const block = [[]];
  for (;;) {
    const [, quoted, plain, end] = field.exec(text);
    block.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end === "\t") continue;
    if (field.lastIndex >= text.length) break;
    block.push([]);
  }
  const width = block.reduce((most, line) => Math.max(most, line.length), 0);
  return block.map((line) => [...line, ...Array(width - line.length).fill("")]);
}
