import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type ChangeDesc, type Text, type Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { html } from "@reynir/story-map/dom";
import type { Edit } from "../../wasm/reynir.js";
import { button } from "../controls.ts";
import { languageOf, LANGUAGES, sampleOf, type Slot } from "../languages.ts";
import type { Analyst } from "../work/analyst.ts";
import type { Analysis, Given, Question, Span, Wanted } from "../work/protocol.ts";
import { assists } from "./assists.ts";
import { setColours, setLit, setMatches } from "./marks.ts";
import { Problems } from "./problems.ts";
import { editing, viewing } from "./setup.ts";
import { Stopwatch } from "./stopwatch.ts";

/** Work that takes longer is shown to be under way. */
const SLOW_MS = 300;

export interface PaneHost {
  /** The grammar that reads the text, if it is in the user's own language. */
  grammar?(): string | undefined;
  wanted?(): Wanted;
  edited(changes: ChangeDesc): void;
  /** The user has moved the cursor. */
  moved?(): void;
  /** It is always of the pane's present text, and absent if that could not be analysed. */
  analysed(analysis: Analysis | undefined): void;
}

/** An editor with its commands and problems. It keeps the text and history of each slot. */
export class Pane {
  readonly view = new EditorView({
    extensions: viewing(""),
    dispatchTransactions: this.update.bind(this),
  });
  readonly element: HTMLElement;
  private readonly title = html("h2");
  private readonly about = html("span", { class: "about" });
  private readonly problems = new Problems(this);
  private readonly stopwatch = new Stopwatch(this.view.dom);
  private readonly resting = new Map<Slot, EditorState>();
  private texts: Partial<Record<Slot, string>> = {};
  private slot: Slot | undefined;
  private turn = 0;
  private slowTimer: number | undefined;

  constructor(
    name: string,
    private readonly analyst: Analyst,
    underEditor: HTMLElement,
    private readonly host: PaneHost,
  ) {
    const commands = [
      button("Format", () => this.command("format")),
      button("Fix all", () => this.command("fixAll")),
      button("Reset", this.reset.bind(this), { title: "Go back to the sample" }),
    ];
    const bar = html("div", { class: "bar" }, this.title, this.about, ...commands);
    const parts = [bar, this.view.dom, underEditor, this.problems.element];
    this.element = html("section", { class: "pane", "aria-label": name }, ...parts);
    // A list of problems that grows must not cover the line that is being typed.
    new ResizeObserver(() => {
      const { hasFocus, state } = this.view;
      if (hasFocus) this.view.dispatch({ effects: this.scrollTo(state.selection.main.head) });
    }).observe(this.problems.element);
  }

  /** Forgets every text. Nothing is analysed until the next `open`. */
  load(texts: Partial<Record<Slot, string>>): void {
    this.texts = texts;
    this.slot = undefined;
    this.turn++;
    this.resting.clear();
  }

  open(slot: Slot, cursor?: number): void {
    if (this.slot) this.resting.set(this.slot, this.view.state);
    this.slot = slot;
    const { title, about } = LANGUAGES[languageOf(slot)];
    const name = slot === "grammar" ? "Grammar" : slot === "own" ? "Text" : title;
    this.title.textContent = name;
    this.about.textContent = slot === "grammar" ? `In ${title}` : about;
    this.view.setState(this.resting.get(slot) ?? this.newState(slot, name));
    const { doc, selection } = this.view.state;
    const anchor = Math.min(cursor ?? selection.main.head, doc.length);
    this.view.dispatch({ selection: { anchor }, effects: anchor > 0 ? this.scrollTo(anchor) : [] });
    this.problems.unchecked("");
    this.problems.say("");
    void this.analyse();
  }

  text(slot: Slot): string {
    const state = slot === this.slot ? this.view.state : this.resting.get(slot);
    return state?.doc.toString() ?? this.texts[slot] ?? sampleOf(slot);
  }

  async analyse(doc = this.view.state.doc): Promise<void> {
    const turn = ++this.turn;
    this.element.ariaBusy = "true";
    this.slowTimer ??= setTimeout(() => {
      this.element.classList.add("slow");
    }, SLOW_MS);
    const outcome = await this.ask("analyse", this.host.wanted?.() ?? {}, doc);
    if (!outcome || turn !== this.turn) return;
    const { state } = this.view;
    const analysis = "answer" in outcome ? outcome.answer : undefined;
    const { diagnostics = [], highlights, matches } = analysis ?? {};
    this.view.dispatch(setDiagnostics(state, this.problems.underlines(state.doc, diagnostics)), {
      effects: [
        setColours.of(highlights),
        setMatches.of(typeof matches === "object" ? matches.marked : []),
      ],
    });
    if ("failure" in outcome) this.problems.unchecked(outcome.failure);
    else this.problems.show(state.doc, diagnostics);
    this.element.ariaBusy = null;
    this.element.classList.remove("slow");
    clearTimeout(this.slowTimer);
    this.slowTimer = undefined;
    this.host.analysed(analysis);
    this.stopwatch.shown();
  }

  /** Lights a span of `doc`, or nothing. */
  light(doc: Text, span: Span | undefined, isRevealed = false): void {
    if (doc !== this.view.state.doc) return;
    const scroll = span && isRevealed ? [this.scrollTo(span.from)] : [];
    this.view.dispatch({ effects: [setLit.of(span), ...scroll] });
  }

  visit(doc: Text, { from, to }: Span): void {
    if (doc !== this.view.state.doc) return;
    this.view.dispatch({ selection: { anchor: to, head: from }, effects: this.scrollTo(from) });
    this.view.focus();
  }

  apply(doc: Text, edits: readonly Edit[]): void {
    if (doc !== this.view.state.doc) return;
    this.view.dispatch({ changes: edits, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  private scrollTo(at: number) {
    return EditorView.scrollIntoView(at, { yMargin: 40 });
  }

  private newState(slot: Slot, label: string): EditorState {
    const format = () => {
      void this.command("format");
      return true;
    };
    const extensions = [
      keymap.of([{ key: "Shift-Alt-f", run: format }]),
      assists(async (question, given) => {
        const outcome = await this.ask(question, given);
        return outcome && "answer" in outcome ? outcome.answer : undefined;
      }),
      editing(label, languageOf(slot)),
    ];
    return EditorState.create({ doc: this.texts[slot] ?? sampleOf(slot), extensions });
  }

  private update(transactions: readonly Transaction[]): void {
    const edits = transactions.filter((it) => it.docChanged);
    const last = edits.at(-1);
    if (last) {
      this.stopwatch.edited();
      // First, so that the worker parses while the editor draws.
      void this.analyse(last.newDoc);
      this.problems.say("");
    }
    this.view.update(transactions);
    for (const { changes } of edits) this.host.edited(changes);
    if (!last && transactions.some((it) => it.selection)) this.host.moved?.();
  }

  /** There is no outcome if the text has changed meanwhile. */
  private async ask<Q extends Question>(question: Q, given: Given<Q>, doc = this.view.state.doc) {
    const { slot } = this;
    if (!slot) return undefined;
    const grammar = slot === "own" ? this.host.grammar?.() : undefined;
    const source = { language: languageOf(slot), text: doc.toString(), grammar };
    const outcome = await this.analyst.ask({ question, source, given });
    return slot === this.slot && doc === this.view.state.doc ? outcome : undefined;
  }

  private async command(question: "format" | "fixAll"): Promise<void> {
    const outcome = await this.ask(question, null);
    const [done, needless] =
      question === "format"
        ? ["Formatted.", "Already formatted."]
        : ["Applied every safe fix.", "There is no safe fix to apply."];
    if (!outcome) {
      this.problems.say("");
    } else if ("failure" in outcome) {
      this.problems.say(outcome.failure);
    } else {
      if (outcome.answer.length > 0) this.apply(this.view.state.doc, outcome.answer);
      this.problems.say(outcome.answer.length > 0 ? done : needless);
    }
  }

  private reset(): void {
    if (!this.slot) return;
    const { doc } = this.view.state;
    this.apply(doc, [{ from: 0, to: doc.length, insert: sampleOf(this.slot) }]);
    this.problems.say("This is the sample again. Undo brings your text back.");
  }
}
