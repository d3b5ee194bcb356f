import { Text, type ChangeDesc } from "@codemirror/state";
import { html, set } from "@reynir/story-map/dom";
import { setText } from "../controls.ts";
import { counted } from "../wording.ts";
import type { Analysis, Span } from "../work/protocol.ts";
import { foldKey, Outline } from "./outline.ts";
import { Scroller } from "./scroller.ts";
import { idOf, lineOf, TreeItem } from "./tree-item.ts";
import type { Editor, Panel } from "./view.ts";

/** The lossless tree. */
export class TreePanel implements Panel {
  private readonly scroller: Scroller = new Scroller(
    this.draw.bind(this),
    (line) => this.outline.row(line).depth,
  );
  private readonly count = html("span", { class: "about" });
  private readonly trivia = html("input", { type: "checkbox", checked: "" });
  readonly element = html(
    "div",
    { class: "tree" },
    this.scroller.element,
    html("div", { class: "status" }, this.count, html("label", {}, this.trivia, "Show trivia")),
  );
  private readonly items: TreeItem[] = [];
  private readonly folds = new Map<string, Set<number>>();
  private tree = { kinds: [] as string[], rows: new Uint32Array() as Uint32Array };
  private outline = new Outline(this.tree, true, this.folds);
  private doc = Text.empty;
  private active = 0;

  constructor(private readonly editor: Editor) {
    const list = this.scroller.element;
    set(list, { role: "tree", tabindex: 0, "aria-label": "Syntax tree" });
    list.addEventListener("keydown", this.pressed.bind(this));
    list.addEventListener("pointermove", ({ target }) => {
      this.light(lineOf(target));
    });
    for (const type of ["pointerleave", "blur"]) {
      list.addEventListener(type, this.light.bind(this, undefined));
    }
    list.addEventListener("click", ({ target, detail }) => {
      const line = lineOf(target);
      if (line === undefined) return;
      this.activate(line);
      if ((target as Element).matches(".twisty")) this.toggle();
      else if (detail === 2) editor.visit(this.doc, this.outline.row(line));
    });
    this.trivia.addEventListener("change", () => {
      const row = this.outline.row(this.active);
      this.list();
      this.follow(row);
    });
  }

  show({ tree }: Analysis, doc: Text, selection: Span): void {
    if (!tree) return;
    [this.tree, this.doc] = [tree, doc];
    this.list();
    this.follow(selection);
    const { size, errors } = this.outline;
    const damage = errors > 0 ? `, ${errors.toLocaleString("en")} ERROR or MISSING` : "";
    setText(this.count, counted(size, "node or token", "nodes and tokens") + damage);
  }

  follow(selection: Span): void {
    this.active = this.outline.lineAt(selection, this.doc);
    this.scroller.show(this.outline.lines, this.active);
  }

  /** Keeps the same nodes folded through an edit. */
  edited(changes: ChangeDesc): void {
    for (const [key, starts] of this.folds) {
      const kept = [...starts].filter((at) => at <= changes.length);
      this.folds.set(key, new Set(kept.map((at) => changes.mapPos(at, 1))));
    }
  }

  unfold(): void {
    this.folds.clear();
  }

  private list(): void {
    this.outline = new Outline(this.tree, this.trivia.checked, this.folds);
  }

  private light(line: number | undefined): void {
    this.editor.light(this.doc, line === undefined ? undefined : this.outline.row(line));
  }

  private activate(line: number): void {
    this.active = Math.max(Math.min(line, this.outline.lines - 1), 0);
    this.scroller.show(this.outline.lines, this.active);
    this.editor.light(this.doc, this.outline.row(this.active), true);
  }

  private toggle(): void {
    if (!this.outline.hasChildren(this.active)) return;
    const row = this.outline.row(this.active);
    const starts = this.folds.get(foldKey(row)) ?? new Set();
    if (!starts.delete(row.from)) starts.add(row.from);
    this.folds.set(foldKey(row), starts);
    this.list();
    this.activate(this.active);
  }

  private pressed(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { outline, active } = this;
    const isFolded = outline.isFolded(active);
    const isOpen = outline.hasChildren(active) && !isFolded;
    const moves: Record<string, number | undefined> = {
      ArrowDown: active + 1,
      ArrowUp: active - 1,
      ArrowLeft: outline.parent(active),
      ArrowRight: isOpen ? active + 1 : active,
      PageDown: active + this.scroller.linesInView,
      PageUp: active - this.scroller.linesInView,
      Home: 0,
      End: outline.lines,
    };
    const { key } = event;
    const line = moves[key];
    if (key === " " || (key === "ArrowLeft" && isOpen) || (key === "ArrowRight" && isFolded)) {
      this.toggle();
    } else if (key === "Enter") {
      this.editor.visit(this.doc, outline.row(active));
    } else if (line === undefined) {
      return;
    } else {
      this.activate(line);
    }
    event.preventDefault();
  }

  private draw(first: number, end: number): void {
    const { window, element } = this.scroller;
    const count = Math.max(end - first, 0);
    for (const spare of this.items.splice(count)) spare.element.remove();
    for (let index = 0; index < count; index++) {
      const item = (this.items[index] ??= new TreeItem(window));
      item.draw(this.outline, first + index, this.doc, first + index === this.active);
    }
    const isInView = first <= this.active && this.active < end;
    set(element, { "aria-activedescendant": isInView ? idOf(this.active) : null });
  }
}
