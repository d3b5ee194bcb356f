// What is painted on the text: its colours, a query's matches, and the span that is pointed at.

import { StateEffect, StateField, type ChangeDesc, type Range } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  ViewPlugin,
  WidgetType,
  type DecorationSet,
  type ViewUpdate,
} from "@codemirror/view";
import { html } from "@reynir/story-map/dom";
import type { Highlights, Match } from "../../wasm/reynir.js";
import type { Span } from "../work/protocol.ts";

export const setColours = StateEffect.define<Highlights | undefined>();
export const setMatches = StateEffect.define<readonly Match[]>();
export const setLit = StateEffect.define<Span | undefined>();

/** The last colours that came, and the edits since, through which they keep to their words. */
const colours = StateField.define<(Highlights & { since?: ChangeDesc }) | undefined>({
  create: () => undefined,
  update(value, { effects, docChanged, changes }) {
    for (const effect of effects) if (effect.is(setColours)) return effect.value;
    if (!value || !docChanged) return value;
    return { ...value, since: value.since?.composeDesc(changes.desc) ?? changes.desc };
  },
});

function firstEndingAfter(spans: Uint32Array, offset: number): number {
  let [low, high] = [0, spans.length / 3];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[3 * middle + 1] ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

function coloursInView(view: EditorView): DecorationSet {
  const known = view.state.field(colours);
  if (!known) return Decoration.none;
  const { names, spans, since } = known;
  const back = since?.invertedDesc;
  const marks = names.map((name) => Decoration.mark({ class: `colour-${name}` }));
  const ranges = [];
  let at = 0;
  for (const visible of view.visibleRanges) {
    const start = back?.mapPos(visible.from, -1) ?? visible.from;
    const end = back?.mapPos(visible.to, 1) ?? visible.to;
    for (at = Math.max(at, 3 * firstEndingAfter(spans, start)); at < spans.length; at += 3) {
      const [from, to] = [spans[at] ?? 0, spans[at + 1] ?? 0];
      if (from > end) break;
      const mark = marks[spans[at + 2] ?? 0];
      if (mark && to > from) ranges.push(mark.range(from, to));
    }
  }
  const set = Decoration.set(ranges, true);
  return since ? set.map(since) : set;
}

const painter = ViewPlugin.define(
  (view) => ({
    painted: coloursInView(view),
    update({ transactions, viewportMoved, changes }: ViewUpdate) {
      const isNew = transactions.some(({ effects }) => effects.some((it) => it.is(setColours)));
      this.painted = isNew || viewportMoved ? coloursInView(view) : this.painted.map(changes);
    },
  }),
  { decorations: (it) => it.painted },
);

/** Stands for a span with no text, such as a `MISSING` node's. */
class Gap extends WidgetType {
  toDOM(): HTMLElement {
    return html("span", { class: "gap" });
  }
}
const gap = Decoration.widget({ widget: new Gap() });

function marked({ from, to }: Span, attributes: Record<string, string>): Range<Decoration> {
  return from < to ? Decoration.mark({ attributes }).range(from, to) : gap.range(from);
}

const matches = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, changes }) {
    const found = effects.find((it) => it.is(setMatches))?.value;
    const ranges = found?.map((it) =>
      marked(it, it.capture ? { class: "capture", title: `@${it.capture}` } : { class: "match" }),
    );
    return ranges ? Decoration.set(ranges, true) : value.map(changes);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, docChanged }) {
    const effect = effects.find((it) => it.is(setLit));
    if (effect?.value) return Decoration.set(marked(effect.value, { class: "lit" }));
    return effect || docChanged ? Decoration.none : value;
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export const marks = [colours, painter, matches, lit];
