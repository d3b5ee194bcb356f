import { EditorState } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { viewing } from "../editor/setup.ts";
import type { Analysis } from "../work/protocol.ts";
import type { Panel } from "./view.ts";

const words = new MatchDecorator({
  regexp: /("(?:[^"\\]|\\.)*")(:)?|[\w.+-]+/g,
  decoration: ([, string, colon]) =>
    Decoration.mark({ class: `colour-${colon ? "property" : string ? "string" : "number"}` }),
});

const colours = ViewPlugin.define(
  (view) => ({
    marks: words.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = words.updateDeco(update, this.marks);
    },
  }),
  { decorations: (it) => it.marks },
);

/** The AST as JSON, in an editor that only reads, since that draws just the lines in view. */
export class AstPanel implements Panel {
  private readonly view = new EditorView({
    extensions: [viewing("AST as JSON"), EditorState.readOnly.of(true), colours],
  });
  readonly element = this.view.dom;

  show({ ast = "" }: Analysis): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: ast };
    this.view.dispatch({ changes, effects: this.view.scrollSnapshot() });
  }
}
