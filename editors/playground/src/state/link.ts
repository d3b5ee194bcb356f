// A state as a fragment: `#v1.`, then its JSON, deflated with zlib's checksum, in base64url.

import { stateFrom, type State } from "./state.ts";

const PREFIX = "#v1.";
const MOST_BYTES = 1_000_000;
/** Half of what Firefox takes as an address. */
const LONGEST_FRAGMENT = 500_000;
/** A browser inflates all of a chunk at once, to as much as a thousand times its size. */
const CHUNK = 1024;

/** There is no fragment for a state that is too large. */
export async function fragmentOf(state: State): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MOST_BYTES) return undefined;
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return fragment.length > LONGEST_FRAGMENT ? undefined : fragment;
}

/** The state in a fragment, or else a message that says why there is none. */
export async function stateIn(fragment: string): Promise<State | string> {
  const tooLarge = "This link is too large to open: a link holds at most 1 MB of text.";
  const damaged = "This link is damaged, and was not opened. It may have been cut short.";
  if (fragment.length > LONGEST_FRAGMENT) return tooLarge;
  if (!fragment.startsWith(PREFIX)) {
    const isNewer = /^#v[1-9]\d*\./.test(fragment);
    return isNewer ? "This link was made by a newer playground, and was not opened." : damaged;
  }
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const json = await inflate(Uint8Array.from(atob(base64), (it) => it.charCodeAt(0)));
    return json === undefined ? tooLarge : stateFrom(JSON.parse(json));
  } catch {
    return damaged;
  }
}

/** Gives up as soon as the text is past the limit. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  let at = 0;
  const chunks = new ReadableStream<BufferSource>({
    pull(stream) {
      if (at < bytes.length) stream.enqueue(bytes.subarray(at, (at += CHUNK)));
      else stream.close();
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let text = "", size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    size += value.length;
    if (size > MOST_BYTES) {
      reader.cancel().catch(() => undefined);
      return undefined;
    }
    text += decoder.decode(value, { stream: true });
  }
}
