import { html } from "@reynir/story-map/dom";
import wasm from "reynir.wasm";
import { Banners } from "./banners.ts";
import { button } from "./controls.ts";
import { Playground } from "./playground.ts";
import { Keeper } from "./state/keeper.ts";
import { messageOf } from "./wording.ts";

const header = document.querySelector("header");
const main = document.querySelector("main");
const banners = new Banners();
header?.after(banners.element);

async function start(): Promise<void> {
  const response = await fetch(wasm);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Not as a stream, which would need the host to know WebAssembly's media type.
  const playground = new Playground(await WebAssembly.compile(await response.arrayBuffer()));
  const keeper = new Keeper(playground, banners);
  playground.onChange = (isEdit) => {
    banners.clear("share");
    keeper.changed(isEdit);
  };
  main?.replaceChildren(...playground.sections);
  header?.append(
    playground.chooser,
    button("Copy link", () => share(keeper), { class: "primary" }),
  );
  await Promise.all([keeper.start(), playground.loaded]);
}

async function share(keeper: Keeper): Promise<void> {
  const link = await keeper.save();
  if (!link) {
    banners.show("share", "error", "This is too large for a link. It is still kept in this tab.");
    return;
  }
  try {
    await navigator.clipboard.writeText(link);
    banners.show(
      "share",
      "info",
      "Copied. The link holds all that you have written, in every language.",
    );
  } catch {
    banners.show("share", "info", "The browser refused to copy. The link is in the address bar.");
  }
}

start()
  .catch((error: unknown) => {
    const message = `The playground could not be loaded: ${messageOf(error)}`;
    main?.replaceChildren(html("p", { class: "empty", role: "alert" }, message));
  })
  .finally(() => main?.removeAttribute("aria-busy"));
