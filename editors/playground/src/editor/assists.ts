// Hover and completion, as CodeMirror asks for them.

import { autocompletion, insertCompletionText } from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, hoverTooltip, keymap } from "@codemirror/view";
import type { EditorView, Tooltip } from "@codemirror/view";
import { html } from "@reynir/story-map/dom";
import type { Answer, Given, Question } from "../work/protocol.ts";

/** There is no answer if the question failed, or the text has changed since. */
export type Ask = <Q extends Question>(
  question: Q,
  given: Given<Q>,
) => Promise<Answer<Q> | undefined>;

export function assists(ask: Ask): Extension {
  return [
    hoverTooltip((_, at) => explain(ask, at), { hideOnChange: true }),
    autocompletion({ override: [(context) => complete(ask, context)], icons: false }),
    keymap.of([
      {
        key: "Ctrl-i",
        run(view) {
          activateHover(view, view.state.selection.main.head, 1, {
            until: ({ docChanged, selection }) => docChanged || selection !== undefined,
          });
          return true;
        },
      },
      {
        key: "Escape",
        run(view) {
          view.dispatch({ effects: closeHoverTooltips });
          return false;
        },
      },
    ]),
  ];
}

async function explain(ask: Ask, at: number): Promise<Tooltip | null> {
  const hover = await ask("hover", at);
  if (!hover) return null;
  const dom = html("div", { class: "hover", role: "status" }, hover.text);
  return { pos: hover.from, end: hover.to, above: true, create: () => ({ dom }) };
}

async function complete(ask: Ask, context: CompletionContext): Promise<CompletionResult | null> {
  const { pos, explicit } = context;
  context.addEventListener("abort", () => undefined, { onDocChange: true });
  const found = await ask("complete", pos);
  // A list that opens after any space or semicolon would take the Enter meant for a new line.
  if (!found || !(explicit || found.from < pos || context.matchBefore(/[@.]|-> /))) return null;
  // Only what stands before the cursor filters the list, but the whole word is replaced.
  const rest = found.to - pos;
  const options = found.items.map(({ label, kind, detail }) => ({
    label,
    detail: detail || kind,
    apply(view: EditorView, _: unknown, from: number, to: number) {
      view.dispatch(insertCompletionText(view.state, label, from, to + rest));
    },
  }));
  return { from: found.from, options };
}
