import type { Text } from "@codemirror/state";
import { html, set } from "@reynir/story-map/dom";
import { Role } from "../../wasm/reynir.js";
import type { Outline } from "./outline.ts";

const LONGEST_TEXT = 60;

/** A line of the tree. It is used again and again, and touches the DOM only where it changes. */
export class TreeItem {
  readonly element = html("div", { role: "treeitem" }, html("span", { class: "twisty" }));
  private readonly kind = this.part("kind");
  private readonly text = this.part("text");
  private readonly span = this.part("span");
  private shape = "";

  constructor(list: HTMLElement) {
    list.append(this.element);
  }

  draw(outline: Outline, line: number, doc: Text, isActive: boolean): void {
    const { depth, role, kind, from, to } = outline.row(line);
    const [ordinal, siblings] = outline.place(line);
    const expanded = outline.hasChildren(line) ? String(!outline.isFolded(line)) : null;
    const shape = [line, role, depth, ordinal, siblings, expanded, isActive].join();
    if (shape !== this.shape) {
      this.shape = shape;
      set(this.element, {
        id: idOf(line),
        "data-line": line,
        "data-role": Role[role],
        "aria-level": depth + 1,
        "aria-posinset": ordinal,
        "aria-setsize": siblings,
        "aria-expanded": expanded,
        "aria-selected": String(isActive),
      });
      this.element.style.setProperty("--depth", String(depth));
    }
    this.kind(role === Role.Missing ? "MISSING" : kind);
    this.text(role === Role.Missing ? kind : expanded || from === to ? "" : quoted(doc, from, to));
    this.span(`${from}..${to}`);
  }

  /** Adds a part, and returns what sets its text. */
  private part(name: string): (text: string) => void {
    const node = document.createTextNode("");
    this.element.append(html("span", { class: name }, node));
    let shown = "";
    return (text) => {
      if (text !== shown) node.data = shown = text;
    };
  }
}

function quoted(doc: Text, from: number, to: number): string {
  if (to - from <= LONGEST_TEXT) return JSON.stringify(doc.sliceString(from, to));
  // The cut may fall within a surrogate pair.
  const start = doc.sliceString(from, from + LONGEST_TEXT).replace(/\p{Surrogate}$/u, "");
  return `${JSON.stringify(start)}…`;
}

export function idOf(line: number): string {
  return `line-${line}`;
}

/** The line that an event happened on. */
export function lineOf(target: EventTarget | null): number | undefined {
  const line = (target as Element).closest("[data-line]")?.getAttribute("data-line");
  return line ? Number(line) : undefined;
}
