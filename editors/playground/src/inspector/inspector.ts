import type { EditorState } from "@codemirror/state";
import { html } from "@reynir/story-map/dom";
import { button, setText } from "../controls.ts";
import { keysOf, VIEWS, type View } from "../languages.ts";
import type { Analysis } from "../work/protocol.ts";
import { AstPanel } from "./ast-panel.ts";
import { MapPanel } from "./map-panel.ts";
import { TreePanel } from "./tree-panel.ts";
import type { Editor, Panel } from "./view.ts";

/** The tabs beside the editor. */
export class Inspector {
  view: View = "tree";
  readonly panels: { tree: TreePanel; ast: Panel; map: MapPanel };
  private readonly tabs = new Map<View, HTMLElement>();
  private readonly list = html("div", { class: "bar", role: "tablist", "aria-label": "Views" });
  private readonly body = html("div", { id: "panel", role: "tabpanel" });
  private readonly message = html("p", { class: "empty" });
  readonly element = html(
    "section",
    { class: "inspector", "aria-label": "Views" },
    this.list,
    this.body,
  );
  private offered: readonly View[] = [];
  private shown: EditorState["doc"] | undefined;

  constructor(editor: Editor, onChoice: () => void) {
    this.panels = { tree: new TreePanel(editor), ast: new AstPanel(), map: new MapPanel(editor) };
    const choose = (view: View) => {
      if (view === this.view) return;
      this.open(this.offered, view);
      this.tabs.get(view)?.focus();
      onChoice();
    };
    for (const view of keysOf(VIEWS)) {
      const attributes = { id: `tab-${view}`, role: "tab", "aria-controls": "panel" };
      this.tabs.set(view, button(VIEWS[view], choose.bind(null, view), attributes));
    }
    this.list.append(...this.tabs.values());
    this.list.addEventListener("keydown", (event) => {
      const at = this.offered.indexOf(this.view);
      const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (to === undefined || event.altKey) return;
      event.preventDefault();
      choose(this.offered.at(to % this.offered.length) ?? this.view);
    });
  }

  /** Offers some tabs, and leaves the chosen one blank until the next `show`. */
  open(offered: readonly View[], view = this.view): void {
    this.offered = offered;
    this.view = offered.includes(view) ? view : "tree";
    for (const [name, tab] of this.tabs) {
      tab.hidden = !offered.includes(name);
      tab.ariaSelected = String(name === this.view);
      tab.tabIndex = name === this.view ? 0 : -1;
    }
    this.body.setAttribute("aria-labelledby", `tab-${this.view}`);
    this.say("");
  }

  show(analysis: Analysis | undefined, { doc, selection }: EditorState): void {
    if (!analysis) {
      this.say("There is nothing to show, since the text was not checked.");
      return;
    }
    const panel = this.panels[this.view];
    if (!panel.element.isConnected) this.body.replaceChildren(panel.element);
    this.shown = doc;
    panel.show(analysis, doc, selection.main);
  }

  follow({ doc, selection }: EditorState): void {
    const panel: Panel = this.panels[this.view];
    if (doc === this.shown) panel.follow?.(selection.main);
  }

  private say(message: string): void {
    this.shown = undefined;
    setText(this.message, message);
    this.body.replaceChildren(this.message);
  }
}
