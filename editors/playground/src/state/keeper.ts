import type { Banners } from "../banners.ts";
import { fragmentOf, stateIn } from "./link.ts";
import { fields, FIRST_VISIT, stateFrom, type State } from "./state.ts";

/** Several playgrounds may share an origin. */
const KEY = `reynir-playground-1:${location.pathname}`;
/** Safari refuses more than 100 changes of address in 30 seconds. */
const REST_MS = 400;

export interface Page {
  state(): State;
  show(state: State): void;
}

/** Keeps the page's state in the address and in the tab's storage, and opens links. */
export class Keeper {
  /** The fragment that this tab last wrote or opened. Any other is a link to open. */
  private fragment = "";
  /** Whether the page holds work that came from no link. */
  private isEdited = false;
  /** Work that links have taken the place of, the latest last. */
  private aside: State[] = [];
  private timer: number | undefined;
  private changes = 0;

  constructor(
    private readonly page: Page,
    private readonly banners: Banners,
  ) {}

  async start(): Promise<void> {
    this.page.show(this.recall());
    this.offerAside();
    addEventListener("hashchange", () => void this.follow());
    addEventListener("pagehide", () => this.store());
    document.addEventListener("visibilitychange", () => this.store());
    addEventListener("beforeunload", (event) => {
      if (!this.store()) event.preventDefault();
    });
    await this.follow();
  }

  changed(isEdit: boolean): void {
    this.isEdited ||= isEdit;
    this.changes++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), REST_MS);
  }

  /** Brings the address up to date, and returns it unless the state is too large for a link. */
  async save(): Promise<string | undefined> {
    const { changes } = this;
    const fragment = await fragmentOf(this.page.state());
    const link = new URL(fragment ?? "", location.href).href;
    // The address may by now be a link that is about to be opened.
    if (changes === this.changes && location.hash === this.fragment) {
      history.replaceState(null, "", link);
      this.fragment = location.hash;
    }
    this.store();
    return fragment && link;
  }

  private async follow(): Promise<void> {
    const fragment = location.hash;
    const isLink = fragment !== "" && fragment !== this.fragment;
    const state = isLink ? await stateIn(fragment) : undefined;
    if (fragment !== location.hash) return;
    this.fragment = fragment;
    this.banners.clear("link");
    if (typeof state === "string") {
      this.banners.show("link", "error", state);
    } else if (state) {
      if (this.isEdited) this.aside.push(this.page.state());
      this.replace(state, false);
    } else {
      // After a reload, the address may lack the last keystrokes.
      if (this.isEdited) this.changed(false);
    }
  }

  private replace(state: State, isEdited: boolean): void {
    this.page.show(state);
    this.isEdited = isEdited;
    this.changed(false);
    this.offerAside();
  }

  private offerAside(): void {
    const latest = this.aside.at(-1);
    if (!latest) {
      this.banners.clear("aside");
      return;
    }
    this.banners.show("aside", "info", "Your other work in this tab has been set aside.", {
      "Bring it back": () => {
        this.aside.pop();
        if (this.isEdited) this.aside.unshift(this.page.state());
        this.replace(latest, true);
      },
      "Discard it": () => {
        this.aside.pop();
        this.offerAside();
      },
    });
  }

  /** Returns whether a reload is safe. */
  private store(): boolean {
    const { fragment, isEdited, aside } = this;
    try {
      const state = this.page.state();
      sessionStorage.setItem(KEY, JSON.stringify({ state, fragment, isEdited, aside }));
      this.banners.clear("storage");
      return true;
    } catch {
      if (!isEdited && aside.length === 0) return true;
      const message = "The browser has no room to keep this work, so a reload may lose it.";
      this.banners.show("storage", "error", message);
      return false;
    }
  }

  private recall(): State {
    try {
      const kept = fields(JSON.parse(sessionStorage.getItem(KEY) ?? ""));
      const state = stateFrom(kept.state);
      this.aside = Array.isArray(kept.aside) ? kept.aside.map(stateFrom) : [];
      this.fragment = typeof kept.fragment === "string" ? kept.fragment : "";
      this.isEdited = kept.isEdited === true;
      return state;
    } catch {
      return FIRST_VISIT;
    }
  }
}
