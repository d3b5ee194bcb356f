import { html } from "./dom.ts";
import type { Box } from "./scene.ts";

export interface FinderHost {
  mark(keys: ReadonlySet<number>): void;
  visit(box: Box): void;
}

/** The find box. Enter goes to the next place whose name matches, and Shift+Enter to the last. */
export class Finder {
  private readonly input = html("input", {
    type: "search",
    placeholder: "Find a place",
    "aria-label": "Find a place",
  });
  private readonly count = html("output");
  readonly element = html("div", { class: "map-finder" }, this.input, this.count);
  private boxes: readonly Box[] = [];
  private found: readonly Box[] = [];
  private current = 0;

  constructor(private readonly host: FinderHost) {
    this.input.addEventListener("input", () => {
      this.current = 0;
      this.search(this.boxes);
      this.step(0);
    });
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.step(event.shiftKey ? -1 : 1);
    });
  }

  /** Marks the matches among `boxes`, without moving the view. */
  search(boxes: readonly Box[]): void {
    const wanted = this.input.value.trim().toLowerCase();
    this.boxes = boxes;
    this.found = wanted
      ? boxes.filter(({ node }) => node.label.toLowerCase().includes(wanted))
      : [];
    if (this.current >= this.found.length) this.current = 0;
    this.host.mark(new Set(this.found.map(({ key }) => key)));
    this.count.value = wanted && this.position();
  }

  private step(by: number): void {
    if (this.found.length === 0) return;
    this.current = (this.current + by + this.found.length) % this.found.length;
    this.count.value = this.position();
    const box = this.found[this.current];
    if (box) this.host.visit(box);
  }

  private position(): string {
    return this.found.length > 0 ? `${this.current + 1} of ${this.found.length}` : "No match";
  }
}
