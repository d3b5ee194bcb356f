// The page in the map's panel.

import { StoryMap } from "@reynir/story-map";
import "@reynir/story-map/style.css";
import type { FromPage, ToPage } from "../src/map-messages.ts";
import "./theme.css";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  setState(state: { uri: string }): void;
};

const host = acquireVsCodeApi();
let serial = -1;
const map = new StoryMap(document.body, {
  onPick(item) {
    host.postMessage(
      "node" in item ? { type: "node", id: item.node } : { type: "edge", index: item.edge, serial },
    );
  },
});

window.addEventListener("message", ({ data, origin }: MessageEvent<ToPage>) => {
  if (origin !== window.origin) return;
  switch (data.type) {
    case "show":
      void map.show(data.graph).then(() => (serial = data.serial));
      break;
    case "light":
      map.light(data.node);
      break;
    case "say":
      map.say(data.message);
      break;
    case "remember":
      host.setState({ uri: data.uri });
  }
});
host.postMessage({ type: "ready" });
