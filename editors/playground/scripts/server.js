import { once } from "node:events";
import fs from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";

export const dist = path.join(import.meta.dirname, "../dist");

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/** Serves the files of dist/ on loopback, under the path `base`. Port 0 is any free one. */
export async function serve(port, base = "/") {
  const server = createServer(async (request, response) => {
    const [wanted] = request.url.split("?");
    try {
      const names = await fs.readdir(dist);
      const name = wanted === base ? "index.html" : names.find((it) => wanted === base + it);
      const body = await fs.readFile(path.join(dist, name));
      response.writeHead(200, { "content-type": TYPES[path.extname(name)] }).end(body);
    } catch {
      response.writeHead(404, { "content-type": TYPES[".txt"] }).end("Not found\n");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, stop: () => server.close() };
}
