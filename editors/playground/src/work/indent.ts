const PIECES = /"[^"\\]*(?:\\.[^"\\]*)*"|\[\d*,?\d*\]|\{\}|[[\]{},:]/g;
/** Past this, the spaces of a deep tree would outweigh all else. */
const DEEPEST = 60;

/** Spreads compact JSON over lines. `JSON.parse` would round its numbers and reorder its keys. */
export function indented(json: string): string {
  let depth = 0;
  const newLine = (step: number) => "\n" + "  ".repeat(Math.min((depth += step), DEEPEST));
  return json.replace(PIECES, (piece) => {
    if (piece === "{" || piece === "[") return piece + newLine(1);
    if (piece === "}" || piece === "]") return newLine(-1) + piece;
    if (piece === ",") return piece + newLine(0);
    if (piece === ":") return ": ";
    return piece.startsWith("[") ? piece.replace(",", ", ") : piece;
  });
}
