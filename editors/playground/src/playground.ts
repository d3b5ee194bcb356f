import { html } from "@reynir/story-map/dom";
import { setText } from "./controls.ts";
import { Pane } from "./editor/pane.ts";
import { isError } from "./editor/problems.ts";
import { QueryBox } from "./editor/query-box.ts";
import { Inspector } from "./inspector/inspector.ts";
import { keysOf, LANGUAGES, sampleOf, SLOTS, VIEWS, type Language } from "./languages.ts";
import type { State } from "./state/state.ts";
import { Analyst } from "./work/analyst.ts";
import type { Analysis } from "./work/protocol.ts";

/** The editors and views, and how each follows the others. */
export class Playground {
  readonly chooser = html("div", {
    class: "chooser",
    role: "radiogroup",
    "aria-label": "Language",
  });
  readonly sections: HTMLElement[];
  readonly loaded: Promise<void>;
  /** Called when the state has changed, by an edit or otherwise. */
  onChange: (isEdit: boolean) => void = () => undefined;
  private readonly query = new QueryBox();
  private readonly grammarNote = html("p", { class: "note", role: "status" });
  private readonly text: Pane;
  private readonly grammar: Pane;
  private readonly inspector: Inspector;
  private language: Language = "urd";
  private queries: State["queries"] = {};
  private workingGrammar: string | undefined;

  constructor(module: WebAssembly.Module) {
    // With a worker each, a grammar can be mended while it is still stuck on the text.
    this.text = new Pane("Text", new Analyst(module), this.query.element, {
      grammar: () => this.workingGrammar,
      wanted: () => ({ view: this.inspector.view, query: this.query.input.value }),
      edited: (changes) => {
        this.inspector.panels.tree.edited(changes);
        this.onChange(true);
      },
      moved: () => {
        this.inspector.follow(this.text.view.state);
      },
      analysed: (analysis) => {
        this.query.show(analysis?.matches);
        this.inspector.show(analysis, this.text.view.state);
      },
    });
    this.grammar = new Pane("Grammar", new Analyst(module), this.grammarNote, {
      edited: () => {
        this.onChange(true);
      },
      analysed: this.grammarAnalysed.bind(this),
    });
    this.inspector = new Inspector(this.text, () => {
      void this.text.analyse();
      this.onChange(false);
    });
    this.sections = [this.grammar.element, this.text.element, this.inspector.element];
    this.loaded = this.inspector.panels.map.loaded;

    this.query.input.addEventListener("input", () => {
      this.queries = { ...this.queries, [this.language]: this.query.input.value };
      void this.text.analyse();
      this.onChange(true);
    });
    for (const language of keysOf(LANGUAGES)) {
      const radio = html("input", { type: "radio", name: "language", value: language });
      radio.addEventListener("change", () => {
        this.open(language);
        this.onChange(false);
      });
      this.chooser.append(html("label", {}, radio, LANGUAGES[language].title));
    }
  }

  state(): State {
    const { language } = this;
    const texts: State["texts"] = {};
    for (const slot of SLOTS) {
      const text = (slot === "grammar" ? this.grammar : this.text).text(slot);
      // What is on screen is kept even if it is the sample, which a later release may change.
      const isShown = slot === language || (slot === "grammar" && language === "own");
      if (isShown || text !== sampleOf(slot)) texts[slot] = text;
    }
    const isBehind = this.workingGrammar !== this.grammar.text("grammar");
    return {
      language,
      view: this.inspector.view,
      texts,
      queries: this.queries,
      cursor: this.text.view.state.selection.main.head,
      workingGrammar: isBehind ? this.workingGrammar : undefined,
    };
  }

  show({ language, view, texts, queries, cursor, workingGrammar }: State): void {
    this.text.load(texts);
    this.grammar.load(texts);
    this.queries = queries;
    this.workingGrammar = workingGrammar ?? this.grammar.text("grammar");
    this.inspector.view = view;
    this.open(language, cursor);
  }

  private open(language: Language, cursor?: number): void {
    const { hasMap, query } = LANGUAGES[language];
    this.language = language;
    for (const radio of this.chooser.querySelectorAll("input")) {
      radio.checked = radio.value === language;
    }
    this.query.input.placeholder = `such as ${query}`;
    this.query.input.value = this.queries[language] ?? (language === "own" ? query : "");
    this.grammar.element.hidden = language !== "own";
    this.inspector.panels.tree.unfold();
    this.inspector.open(keysOf(VIEWS).filter((view) => view !== "map" || hasMap));
    this.text.open(language, cursor);
    if (language === "own") this.grammar.open("grammar");
  }

  private grammarAnalysed(analysis: Analysis | undefined): void {
    const grammar = this.grammar.text("grammar");
    const works = analysis !== undefined && !analysis.diagnostics.some(isError);
    const before = this.workingGrammar;
    if (works) this.workingGrammar = grammar;
    else if (before === grammar) this.workingGrammar = undefined;
    const isOutdated = !works && this.workingGrammar !== undefined;
    const note = "Until this grammar is mended, the text is read by the last one that worked.";
    setText(this.grammarNote, isOutdated ? note : "");
    if (this.workingGrammar !== before && this.language === "own") void this.text.analyse();
  }
}
